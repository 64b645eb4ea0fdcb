"""The standard operations on languages, by name, each with an exact test of a function's result."""

import operator
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, Literal, TypeAlias

from pyautomata.assignment import oracles
from pyautomata.assignment.recognisers import (
    Recogniser,
    combined,
    complement,
    concatenation,
    first_difference,
    of_machine,
    of_words,
    optional,
    plus,
    star,
)

Kind: TypeAlias = Literal["machine", "word", "truth value"]
"""A machine is an `FSM` or an `NFA`. A word is a string, so a symbol is a word too."""


@dataclass(frozen=True)
class Operation:
    """What a function may be said to compute.

    >>> OPERATIONS["star"].counterexample([stringFSM("ab")], stringFSM(""))
    'ab'
    """

    takes: tuple[Kind, ...]
    gives: Kind
    counterexample: Callable[[Sequence[Any], Any], str | None]
    """Given the arguments and the result, the shortest word on which the result is wrong.

    That may be the empty word. It is `None` if the result is right on words of every length.
    """


def _construction(takes: tuple[Kind, ...], language: Callable[..., Recogniser]) -> Operation:
    """An operation that gives a machine, for the language that it makes of its arguments."""

    def counterexample(args: Sequence[Any], result: Any) -> str | None:
        symbols = {a for _, a, _ in result.transitions}
        for kind, x in zip(takes, args, strict=True):
            symbols.update(x if kind == "word" else x.alphabet)
        return first_difference(of_machine(result), language(*args), symbols)

    return Operation(takes, "machine", counterexample)


def _unary(language: Callable[[Recogniser], Recogniser]) -> Operation:
    return _construction(("machine",), lambda m: language(of_machine(m)))


def _binary(language: Callable[[Recogniser, Recogniser], Recogniser]) -> Operation:
    return _construction(
        ("machine", "machine"), lambda m, n: language(of_machine(m), of_machine(n))
    )


def _misjudged_word(args: Sequence[Any], result: Any) -> str | None:
    m, word = args
    return None if result is oracles.accepts(m, word) else "".join(word)


OPERATIONS: dict[str, Operation] = {
    "same": _construction(("machine",), of_machine),
    "complement": _construction(("machine",), lambda m: complement(of_machine(m), m.alphabet)),
    "reverse": _construction(("machine",), partial(of_machine, backwards=True)),
    "star": _unary(star),
    "plus": _unary(plus),
    "optional": _unary(optional),
    "concatenation": _binary(concatenation),
    "union": _binary(partial(combined, operator.or_)),
    "intersection": _binary(partial(combined, operator.and_)),
    "difference": _binary(partial(combined, lambda in_left, in_right: in_left and not in_right)),
    "symmetric-difference": _binary(partial(combined, operator.xor)),
    "word": _construction(("word",), lambda word: of_words("".join(word))),
    "empty-word": _construction((), lambda: of_words("")),
    "nothing": _construction((), of_words),
    "accepts": Operation(("machine", "word"), "truth value", _misjudged_word),
}
"""A complement is taken over its argument's alphabet."""
