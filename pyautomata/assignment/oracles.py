"""Facts about machines, worked out plainly, sharing no code with what they are used to judge."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain, product
from typing import Any, TypeAlias

from pyautomata.port.machines import Machine, to_nfa

M: TypeAlias = Machine[Any]
Pairs: TypeAlias = Iterable[tuple[Any, Any]]
LENGTH = 4


def closure(edges: Pairs, qs: Iterable[Any]) -> set[Any]:
    """The states at the end of any path from `qs`."""
    targets = defaultdict(list)
    for q, r in edges:
        targets[q].append(r)
    found = new = set(qs)
    while new := {r for q in new for r in targets[q]} - found:
        found |= new
    return found


def arrows(m: M) -> list[tuple[Any, Any]]:
    """The two ends of every transition, ε or not."""
    return [*((q, r) for q, _, r in m.transitions), *to_nfa(m).epsilons]


def mentioned_states(m: M) -> set[Any]:
    """The starts, the finals and the ends of arrows: all the states of a type that lists none."""
    return {*m.starts, *m.finals, *(q for arrow in arrows(m) for q in arrow)}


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
    count = 0
    while count < (count := len(set(group.values()))):  # until no group splits
        rows = {q: (group[q], *(group.get(target.get((q, a))) for a in m.alphabet)) for q in group}
        numbers = {row: i for i, row in enumerate(rows.values())}
        group = {q: numbers[row] for q, row in rows.items()}
    return count == len(m.states) == len(closure(arrows(m), m.starts))


def accepts(m: M, word: str) -> bool:
    """Whether some path spells the word."""
    es = to_nfa(m).epsilons
    lit: Iterable[Any] = closure(es, m.starts)
    for a in word:
        lit = after(m.transitions, es, a, lit)
    return not m.finals.isdisjoint(lit)
