"""Names for the states of an input, of the type that the function takes.

Code often relies on names without meaning to: on their starting at 0, on their order, or on some
name being unused. So the names vary, and some are of the type that the answer's states have.
"""

from collections.abc import Iterator, Sequence
from itertools import chain, count, islice
from string import ascii_letters
from typing import Any

from pyautomata.assignment.inputs.dice import Dice
from pyautomata.assignment.inputs.signature import TEXT, Signature, UnsupportedTypeError
from pyautomata.assignment.types import (
    ANY,
    BOOL,
    CHAR,
    INT,
    STRING,
    ListOf,
    Named,
    SetOf,
    TupleOf,
    Type,
)
from pyautomata.port.machines import FSM, NFA, Machine

_ODD_NUMBERS = ([7, 2, 10, -1, 5], [-1, 1, 0, 3, -2], [1, 2, 12, 21, 11], [-3, 2, 0, -1, 4])
"""With gaps and below zero. Code that joins names as text mistakes {1, 2} for {12}."""
_ODD_TEXTS = (["q1", "q10", "Q2", "q", "q1'"], ["a", "b", "ab", "a,b", ""])
_AWKWARD_TEXTS = (["q1", "q10", "Q2", "qq", "q1'"], ['é"', "\\1", "a,b", "' ", ""])
"""None is a single letter, since the port's `show` would take that for a `Char`."""


def plain_names(signature: Signature, type_: Type, size: int, skip: int = 0) -> list[Any]:
    """The first names of a type. There are fewer than asked for if the type has no more."""
    if "unused-names" in signature.given and type_ in (ANY, INT, TEXT, STRING):
        numbers = range(skip + 1, skip + size + 1)
        return [-n if type_ in (ANY, INT) else f"given{n}" for n in numbers]
    return list(islice(_all_names(signature, type_), skip, skip + size))


def draw_names(dice: Dice, signature: Signature, size: int, awkward: bool) -> list[Any]:
    """Names for the scene's states, of which the other machines of an input use some too."""
    type_ = signature.state_type
    options: list[Sequence[Any]] = [[]] * 8
    if "unused-names" in signature.given:
        return dice.shuffled(plain_names(signature, type_, size))
    if type_ in (ANY, INT):
        options += [range(1, size + 1), *_ODD_NUMBERS]
    if type_ in (ANY, TEXT, STRING):
        options += _AWKWARD_TEXTS if awkward else _ODD_TEXTS
    if type_ == ANY and signature.types.view_of(result := signature.function.result):
        answers = signature.plain(signature.types.member_type(result))
        options += [plain_names(signature, answers, size)] * 3
    names = dice.pick(options)
    names = names if len(names) >= size else plain_names(signature, type_, size)
    return dice.shuffled(names[:size]) if dice.one_in(2) else list(names[:size])


def renamed(m: Machine[Any], names: Any, has_epsilons: bool) -> Machine[Any]:
    """A machine with `names[q]` in place of each state."""
    states, starts, finals = ([names[q] for q in qs] for qs in (m.states, m.starts, m.finals))
    transitions = [(names[q], a, names[r]) for q, a, r in m.transitions]
    if not has_epsilons:
        return FSM(states, m.alphabet, transitions, starts, finals)
    epsilons = [(names[q], names[r]) for q, r in getattr(m, "epsilons", ())]
    return NFA(states, m.alphabet, transitions, epsilons, starts, finals)


def _all_names(signature: Signature, type_: Type) -> Iterator[Any]:
    if type_ in (ANY, INT):
        return count()
    if type_ in (TEXT, STRING):
        return (f"q{n}" for n in count())
    if type_ in (BOOL, CHAR):
        return iter([False, True] if type_ == BOOL else ascii_letters)
    match type_:
        case ListOf(item) | SetOf(item):
            collect = tuple if isinstance(type_, ListOf) else frozenset
            few = list(islice(_all_names(signature, item), 10))
            masks = range(2 ** len(few))
            return (collect(x for i, x in enumerate(few) if mask >> i & 1) for mask in masks)
        case TupleOf(items):
            return _tuples(signature, items)
        case Named():
            options = signature.constructors(type_)
            flat = [
                c for c in options if not any(signature.is_recursive(f, type_) for f in c.fields)
            ]
            each = [(c, _tuples(signature, c.fields)) for c in flat]
            rounds = (
                [signature.built(c, fields) for c, more in each for fields in islice(more, 1)]
                for _ in range(1000)
            )
            return chain.from_iterable(rounds)
    raise UnsupportedTypeError("we cannot make states of the type that it takes")


def _tuples(signature: Signature, types: Sequence[Type]) -> Iterator[tuple[Any, ...]]:
    """Tuples in which the first part takes many values, and the others take two."""
    if not types:
        return iter([()])
    rests = list(islice(_tuples(signature, types[1:]), 2))
    firsts = _all_names(signature, signature.plain(types[0]))
    return ((first, *rest) for first in firsts for rest in rests)
