"""What each function must do, said without using the port's algorithms.

A law takes a function's result and then its arguments. Laws about languages compare the
accepted words of up to `LENGTH` symbols, which are found by trying every path.
"""

import re
from collections.abc import Callable, Iterable
from itertools import chain
from string import ascii_lowercase
from typing import Any

from pyautomata.assignment.oracles import (
    LENGTH,
    M,
    all_words,
    is_deterministic,
    is_dfa,
    is_minimal,
    live,
    words,
)
from pyautomata.methods.derivatives import matches
from pyautomata.port.machines import NFA, to_nfa
from pyautomata.port.regex import (
    Alt,
    And,
    Cat,
    Dot,
    Not,
    Regex,
    Regex0,
    S,
    Star,
    fold,
    symbols,
    uses,
)
from pyautomata.port.validity import flaw

TOY_TRANSITIONS = [(n, digit, int(str(n * int(digit))[-1])) for n in range(10) for digit in "37"]


def joined(us: set[str], vs: set[str]) -> set[str]:
    """The short words of the concatenation."""
    return {u + v for u in us for v in vs if len(u + v) <= LENGTH}


def starred(us: set[str]) -> set[str]:
    """The short words of the star."""
    found = {""}
    while new := joined(found, us) - found:
        found |= new
    return found


def builds(language: Callable[..., set[str]], *shapes: Callable[[M], bool]) -> Callable[..., bool]:
    """The law of a construction: from the words of its arguments come the words of its result."""

    def law(result: M, *machines: M) -> bool:
        return (
            not flaw(result)
            and result.alphabet == {a for m in machines for a in m.alphabet}
            and words(result) == language(*map(words, machines))
            and all(shape(result) for shape in shapes)
        )

    return law


def keeps(*shapes: Callable[[M], bool]) -> Callable[..., bool]:
    """The law of a construction that keeps the language."""
    return builds(set, *shapes)


def accepts_just(m: M, *expected: str) -> bool:
    """The machine accepts these words and no others, over just their symbols."""
    longest = max(map(len, expected), default=0)
    fits = not flaw(m) and m.alphabet == set("".join(expected))
    return fits and words(m, longest + 1) == set(expected)


def reverses(result: M, m: M) -> bool:
    """The same words, backwards."""
    return builds(lambda ws: {w[::-1] for w in ws})(result, m)


def complements(result: M, m: M) -> bool:
    """All the other words over the alphabet."""
    return builds(lambda ws: set(all_words(m.alphabet)) - ws, is_dfa)(result, m)


def moves(result: M, m: M, a: str) -> bool:
    """What is left to read after `a`."""
    return words(result, LENGTH - 1) == {w[1:] for w in words(m) if w.startswith(a)}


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


def means(m: M, r: Regex, sigma: str = ascii_lowercase) -> bool:
    """The machine agrees with derivatives, and with `re`, over the regex's symbols and one more."""
    probe = symbols(r) | set(sorted(set(sigma) - symbols(r))[-1:])
    length = LENGTH if len(probe) <= 2 else LENGTH - 1
    accepted, pattern = words(m, length, probe), as_pattern(r, sigma)
    return not flaw(m) and all(
        (w in accepted) == matches(r, w, sigma)
        and (pattern is None or (w in accepted) == bool(re.fullmatch(pattern, w)))
        for w in all_words(probe, length)
    )


def minimises(m: M, r: Regex) -> bool:
    """The regex's language, in as few states as a deterministic machine can have."""
    smallest = is_deterministic(m) and is_minimal(m) and live(m) == m.states
    return means(m, r) and (smallest or not m.states)
