"""What each function must do, said without using the port's algorithms.

A law takes a function's result and then its arguments. Laws about languages compare the
accepted words of up to `LENGTH` symbols, which are found by trying every path.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, product
from string import ascii_lowercase
from typing import Any, TypeAlias

from pyautomata.methods.derivatives import matches
from pyautomata.port.machines import NFA, Machine, to_nfa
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

M: TypeAlias = Machine[Any]
Pairs: TypeAlias = Iterable[tuple[Any, Any]]
LENGTH = 4


def closure(edges: Pairs, qs: Iterable[Any]) -> set[Any]:
    """The states at the end of any path from `qs`."""
    edges, found = list(edges), set(qs)
    while new := {r for q, r in edges if q in found} - found:
        found |= new
    return found


def arrows(m: M) -> list[tuple[Any, Any]]:
    """The two ends of every transition, ε or not."""
    return [*((q, r) for q, _, r in m.transitions), *to_nfa(m).epsilons]


def live(m: M) -> set[Any]:
    """The states on a path from a start to a final."""
    return closure(arrows(m), m.starts) & closure([(r, q) for q, r in arrows(m)], m.finals)


def after(ts: Iterable[Any], es: Pairs, a: str, qs: Iterable[Any]) -> frozenset[Any]:
    """The ends of the paths from `qs` that spell `a`."""
    before = closure(es, qs)
    return frozenset(closure(es, {r for q, b, r in ts if q in before and b == a}))


def words(m: M, length: int = LENGTH, only: Iterable[str] | None = None) -> set[str]:
    """The short words that a machine accepts, over its alphabet or just some of it."""
    usable = {"", *(m.alphabet if only is None else only)}
    exits = defaultdict(set)
    for q, a, r in [*m.transitions, *((q, "", r) for q, r in to_nfa(m).epsilons)]:
        if a in usable:
            exits[q].add((a, r))
    seen = frontier = {(q, "") for q in m.starts}
    while frontier:
        longer = {(r, w + a) for q, w in frontier for a, r in exits[q] if len(w + a) <= length}
        frontier = longer - seen
        seen = seen | frontier
    return {w for q, w in seen if q in m.finals}


def all_words(alphabet: Iterable[str], length: int = LENGTH) -> Iterator[str]:
    """Every word up to a length, shortest first."""
    letters = sorted(alphabet)
    return map("".join, chain.from_iterable(product(letters, repeat=n) for n in range(length + 1)))


def joined(us: set[str], vs: set[str]) -> set[str]:
    """The short words of the concatenation."""
    return {u + v for u in us for v in vs if len(u + v) <= LENGTH}


def starred(us: set[str]) -> set[str]:
    """The short words of the star."""
    found = {""}
    while new := joined(found, us) - found:
        found |= new
    return found


def is_thompson(m: M) -> bool:
    """One start with no way in, and one final with no way out."""
    sources, targets = {q for q, _ in arrows(m)}, {r for _, r in arrows(m)}
    return len(m.starts) == 1 == len(m.finals) and not (m.starts & targets or m.finals & sources)


def fan_outs(m: M) -> set[int]:
    """How many targets the pairs of a state and a symbol have."""
    counts = Counter((q, a) for q, a, _ in set(m.transitions))
    return {counts[pair] for pair in product(m.states, m.alphabet)}


def is_complete(m: M) -> bool:
    """Every state has a transition on every symbol."""
    return 0 not in fan_outs(m)


def is_deterministic(m: M) -> bool:
    """One start, no ε, and never a choice."""
    return len(m.starts) == 1 and not to_nfa(m).epsilons and fan_outs(m) <= {0, 1}


def is_dfa(m: M) -> bool:
    """Deterministic and complete."""
    return is_deterministic(m) and is_complete(m)


def is_numbered(m: M) -> bool:
    """The states are 0 to n - 1."""
    return m.states == set(range(len(m.states))) and all(type(q) is int for q in m.states)


def is_minimal(m: M) -> bool:
    """In a deterministic machine: all states are reachable, and no two accept the same words."""
    target = {(q, a): r for q, a, r in m.transitions}
    group: dict[Any, Any] = {q: q in m.finals for q in m.states}
    for _ in m.states:
        rows = {q: (group[q], *(group.get(target.get((q, a))) for a in m.alphabet)) for q in group}
        numbers = {row: i for i, row in enumerate(rows.values())}
        group = {q: numbers[row] for q, row in rows.items()}
    return len(set(group.values())) == len(m.states) == len(closure(arrows(m), m.starts))


def accepts(m: M, word: str) -> bool:
    """Whether some path spells the word."""
    es = to_nfa(m).epsilons
    lit: Iterable[Any] = closure(es, m.starts)
    for a in word:
        lit = after(m.transitions, es, a, lit)
    return not m.finals.isdisjoint(lit)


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
