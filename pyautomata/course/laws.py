"""What each function must do, said without using the port's algorithms.

A law takes a function's result and then its arguments. Laws about languages are exact: they hold
for words of every length. Where the handout draws a construction, the result must also have that
diagram.
"""

import operator
import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import partial
from itertools import chain
from string import ascii_lowercase
from typing import Any

from pyautomata.assignment import oracles, recognisers
from pyautomata.assignment.operations import OPERATIONS
from pyautomata.assignment.oracles import M
from pyautomata.assignment.recognisers import Recogniser, first_difference, of_machine, of_words
from pyautomata.course import diagrams
from pyautomata.course.diagrams import Diagram
from pyautomata.port.machines import NFA, to_nfa
from pyautomata.port.regex import (
    Alt,
    And,
    Cat,
    Dot,
    Not,
    Regex,
    Regex0,
    Regex1,
    S,
    Star,
    fold,
    symbols,
    uses,
)
from pyautomata.port.validity import flaw

TOY_TRANSITIONS = [(n, digit, int(str(n * int(digit))[-1])) for n in range(10) for digit in "37"]


def builds(
    operation: str, *shapes: Callable[[M], bool], drawn: Callable[..., Diagram] | None = None
) -> Callable[..., bool]:
    """The law of a construction: one of the `OPERATIONS`, over the arguments' alphabets.

    The result has each of the `shapes`, and the diagram that `drawn` gives for the arguments.
    """

    def law(result: M, *args: Any) -> bool:
        return (
            not flaw(result)
            and result.alphabet == {a for x in args for a in getattr(x, "alphabet", x)}
            and (drawn is None or diagrams.of(result) == drawn(*args))
            and all(shape(result) for shape in shapes)
            and OPERATIONS[operation].counterexample(args, result) is None
        )

    return law


spells = builds("word", oracles.is_thompson, drawn=diagrams.chain)
copies = builds("same", drawn=diagrams.of)
numbers = builds("same", oracles.is_numbered, drawn=diagrams.numbered)
reverses = builds("reverse", drawn=diagrams.reverse)
completes = builds("same", oracles.is_complete, drawn=diagrams.completed)
complements = builds("complement", oracles.is_dfa, drawn=diagrams.complemented)
intersects = builds("intersection", drawn=diagrams.in_step)
unites = builds("union", drawn=diagrams.side_by_side)


def determinises(result: M, m: M) -> bool:
    """A DFA in which each word leads to the set of all the states that it leads to in `m`."""
    es = to_nfa(m).epsilons
    return (
        builds("same", oracles.is_dfa)(result, m)
        and result.starts == {frozenset(oracles.closure(es, m.starts))}
        and result.states == oracles.closure(oracles.arrows(result), result.starts)
        and all(rs == oracles.after(m.transitions, es, a, qs) for qs, a, rs in result.transitions)
    )


def moves(result: M, m: M, a: str) -> bool:
    """The same machine, but starting wherever `a` leads."""
    lit = oracles.after(m.transitions, to_nfa(m).epsilons, a, m.starts)
    return result.alphabet == m.alphabet and diagrams.of(result) == diagrams.of(m)._replace(
        starts=set(lit)
    )


def decides(result: bool, m: M, word: str) -> bool:
    """Whether the machine accepts the word."""
    return OPERATIONS["accepts"].counterexample((m, word), result) is None


def filters(result: M, qs: Any, alphabet: str, ts: Any, *rest: Any) -> bool:
    """Just the parts that name known states and symbols, and no ε-loop."""
    *es, ss, fs = rest
    known = set(qs)
    kept = [(q, a, r) for q, a, r in ts if {q, r} <= known and a in alphabet]
    free = [e for e in chain(*es) if len(set(e) & known) == 2]
    return to_nfa(result) == NFA(qs, alphabet, kept, free, known & set(ss), known & set(fs))


def as_pattern(r: Regex, sigma: Iterable[str]) -> str | None:
    """The regex for Python's `re`, unless it has `And` or `Not`."""

    def translate(part: Regex, operands: list[str]) -> str:
        match part:
            case S(word):
                return re.escape(word)
            case Alt() | Cat():
                return "(?:" + ("|" if isinstance(part, Alt) else "").join(operands) + ")"
            case Star():
                return f"(?:{operands[0]})*"
        any_symbol = "(?:" + "|".join(["(?!)", *map(re.escape, sigma)]) + ")"
        return {Regex0: "(?!)", Dot: any_symbol}.get(part, "")

    return None if uses(r, And, Not) else fold(r, translate)


def _recogniser(r: Regex, sigma: Iterable[str]) -> Recogniser:
    """The regex's language, from the definition of each operator."""
    constants = {Regex0: of_words(), Regex1: of_words(""), Dot: of_words(*sigma)}
    operators: dict[type, Callable[..., Recogniser]] = {
        Alt: partial(recognisers.combined, operator.or_),
        And: partial(recognisers.combined, operator.and_),
        Cat: recognisers.concatenation,
        Not: partial(recognisers.complement, alphabet=sigma),
        Star: recognisers.star,
    }

    def meaning(part: Regex, operands: list[Recogniser]) -> Recogniser:
        if operands:
            return operators[type(part)](*operands)
        return of_words(part.word) if isinstance(part, S) else constants[part]

    return fold(r, meaning)


def _alphabet(r: Regex, sigma: str) -> set[str]:
    """The symbols of a regex's machine. `Dot` and `Not` bring in `sigma`, and `Not` no others."""

    def of_part(part: Regex, operands: list[set[str]]) -> set[str]:
        if part == Dot or isinstance(part, Not):
            return set(sigma)
        return set(part.word) if isinstance(part, S) else set().union(*operands)

    return fold(r, of_part)


def means(m: M, r: Regex, sigma: str = ascii_lowercase) -> bool:
    """The machine accepts just the words of the regex."""
    if flaw(m) or m.alphabet != _alphabet(r, sigma):
        return False
    # Of the symbols that the regex does not name and the machine treats alike, one is enough.
    arrows = defaultdict(set)
    for q, a, target in m.transitions:
        arrows[a].add((q, target))
    unnamed = {frozenset(arrows[a]): a for a in sorted(set(sigma) - symbols(r))}
    tried = symbols(r) | set(unnamed.values())
    return first_difference(of_machine(m), _recogniser(r, tried & set(sigma)), tried) is None


def translates(m: M, r: Regex, sigma: str = ascii_lowercase) -> bool:
    """The regex's language, as a numbered Thompson NFA."""
    return oracles.is_thompson(m) and oracles.is_numbered(m) and means(m, r, sigma)


def minimises(m: M, r: Regex) -> bool:
    """The regex's language, in as few states as a deterministic machine can have."""
    smallest = oracles.is_deterministic(m) and oracles.is_minimal(m) and oracles.live(m) == m.states
    return means(m, r) and (smallest or not m.states)
