"""What each function must do, said without using the port's algorithms.

A law takes a function's result and then its arguments. Laws about languages are exact: they hold
for words of every length. Most also say which states the result has, since their names are part of
what a function promises.
"""

import operator
import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from itertools import chain, product
from string import ascii_lowercase
from typing import Any

from pyautomata.assignment import oracles, recognisers
from pyautomata.assignment.operations import OPERATIONS
from pyautomata.assignment.oracles import M
from pyautomata.assignment.recognisers import Recogniser, first_difference, of_machine, of_words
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
from pyautomata.port.values import E, F, Just, Left, Nothing, Q, Right, order

TOY_TRANSITIONS = [(n, digit, int(str(n * int(digit))[-1])) for n in range(10) for digit in "37"]


def builds(
    operation: str, *shapes: Callable[[M], bool], states: Callable[..., Iterable[Any]] | None = None
) -> Callable[..., bool]:
    """The law of a construction: one of the `OPERATIONS`, over the arguments' alphabets.

    The result has each of the `shapes`, and the states that `states` gives for the arguments.
    """

    def law(result: M, *args: Any) -> bool:
        return (
            not flaw(result)
            and result.alphabet == {a for x in args for a in getattr(x, "alphabet", x)}
            and (states is None or result.states == set(states(*args)))
            and all(shape(result) for shape in shapes)
            and OPERATIONS[operation].counterexample(args, result) is None
        )

    return law


def spells(result: M, word: str) -> bool:
    """A chain for just this word, in which a state is the number of symbols that have been read."""
    chain_of_states = builds("word", oracles.is_thompson, states=lambda w: range(len(w) + 1))
    return chain_of_states(result, word) and all(r == q + 1 for q, r in oracles.arrows(result))


def side_by_side(m: M, n: M) -> set[Any]:
    """The states of two machines, kept apart."""
    return {*map(Left, m.states), *map(Right, n.states)}


def pairs(m: M, n: M) -> Iterable[Any]:
    """Each state of one machine with each state of the other."""
    return product(m.states, n.states)


def with_nothing(m: M) -> set[Any]:
    """The old states, and a new one."""
    return {Nothing, *map(Just, m.states)}


def with_ends(m: M, n: M | None = None) -> set[Any]:
    """The old states of one machine or of two, and a new start and final."""
    return {Q, F, *map(E, side_by_side(m, n) if n else m.states)}


def from_q_to_f(m: M) -> bool:
    """Thompson, with `Q` as its start and `F` as its final."""
    return oracles.is_thompson(m) and Q in m.starts and F in m.finals


def determinises(result: M, m: M) -> bool:
    """A DFA in which each word leads to the set of all the states that it leads to in `m`."""
    es = to_nfa(m).epsilons
    return (
        builds("same", oracles.is_dfa)(result, m)
        and result.starts == {frozenset(oracles.closure(es, m.starts))}
        and result.states == oracles.closure(oracles.arrows(result), result.starts)
        and all(rs == oracles.after(m.transitions, es, a, qs) for qs, a, rs in result.transitions)
    )


def copies(result: M, m: M, names: dict[Any, Any] | None = None) -> bool:
    """The same machine, or the part of it whose states are in `names`, under those names."""
    new = {q: q for q in m.states} if names is None else names
    return _parts(result) == (
        set(new.values()),
        m.alphabet,
        {(new[q], a, new[r]) for q, a, r in m.transitions if q in new and r in new},
        {(new[q], new[r]) for q, r in to_nfa(m).epsilons if q in new and r in new},
        {new[q] for q in m.starts if q in new},
        {new[q] for q in m.finals if q in new},
    )


def _parts(m: M) -> tuple[Any, ...]:
    return m.states, m.alphabet, set(m.transitions), set(to_nfa(m).epsilons), m.starts, m.finals


def numbers(result: M, m: M) -> bool:
    """The same machine, in which a state's number is its place in Haskell's order."""
    places = {q: i for i, q in enumerate(sorted(m.states, key=order))}
    return oracles.is_numbered(result) and copies(result, m, places)


def reverses(result: M, m: M) -> bool:
    """The same words backwards, by the same transitions turned round."""
    return (
        builds("reverse", states=lambda m: m.states)(result, m)
        and {(r, q) for q, r in oracles.arrows(result)} == set(oracles.arrows(m))
        and (result.starts, result.finals) == (m.finals, m.starts)
    )


def moves(result: M, m: M, a: str) -> bool:
    """The same machine, but starting wherever `a` leads."""
    lit = oracles.after(m.transitions, to_nfa(m).epsilons, a, m.starts)
    return copies(result, replace(m, starts=lit))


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
