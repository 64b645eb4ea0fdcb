"""Generators of states, machines, words and regexes. They favour the awkward cases."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from pyautomata.course.inputs.choices import Chooser
from pyautomata.port.machines import FSM, NFA, Trans, asFSM, asNFA, to_nfa
from pyautomata.port.regex import Alt, And, Cat, Not, Regex, S, Star
from pyautomata.port.running import eClose
from pyautomata.port.values import E, F, Just, Left, Nothing, Q, Right, toList

_SETS = [frozenset(s) for s in [{2}, {1, 3}, (), {1}, {1, 2, 3}]]
NAMES: list[list[Any]] = [
    [0, 1, 2, 3, 4],
    [7, 2, 10, -1, 5],
    _SETS,
    [Right(0), Left(1), Left(-1), Right(2), Left(0)],
    [Just(1), Nothing, Just(0), Just(3), Just(2)],
    [F, E(1), Q, E(0), E(2)],
    [(1, 0), (0, 1), (0, 0), (1, 1), (0, 2)],
    ["q1", "q10", "Q2", 'é"', "\\1"],
    [
        E(Left(_SETS[0])),
        Q,
        E(Right((True, Nothing))),
        E(Left(_SETS[1])),
        E(Right((False, Just(0)))),
    ],
]
"""Ways to name up to five states. Most are out of order, to catch code that forgets to sort."""

PLAIN_ALPHABETS = ["a", "ab", "b", "abc", "bc", ""]
ODD_ALPHABETS = ["\"'\\", "1é😀"]


def names(c: Chooser, sometimes_many: bool = False) -> list[Any]:
    """From none to five states, all of one type; or thirteen, to catch a search that gives up."""
    if sometimes_many and c.odds(1, 7):
        return list(range(13))
    count = c.of([1, 2, 3, 4, 5, 0], [2, 4, 5, 4, 2, 2])
    return c.of(NAMES, [6] + [1] * (len(NAMES) - 1))[:count]


def pool(c: Chooser) -> list[Any]:
    """States that all the arguments of one call share."""
    c.pool = c.pool or names(c, sometimes_many=True) or [0]
    return c.pool


def alphabet(c: Chooser) -> str:
    """Up to three symbols."""
    options = PLAIN_ALPHABETS + ([] if c.plain else ODD_ALPHABETS)
    return c.of(options, [4, 12, 1, 2, 2, 1, 1, 1][: len(options)])


def symbol(c: Chooser) -> str:
    """A symbol that transitions usually have."""
    return c.of("abz" if c.plain else "abzé", [8, 6, 1, 1][: 3 if c.plain else 4])


def any_symbol(c: Chooser) -> str:
    """A character from the first thousand, which include all that Haskell escapes by name."""
    return chr(ord("a") ^ c.of(range(1024 if c.odds(1, 1) else 128)))


def word(c: Chooser) -> str:
    """A short word."""
    return "".join(c.many(lambda: symbol(c), 2, 6))


def text(c: Chooser) -> str:
    """A word, sometimes of symbols that need escaping."""
    if c.plain or not c.odds(1, 3):
        return word(c)
    return "".join(c.many(lambda: c.of("a*|( \"'\\é1ε.\n\x0eH😀A"), 3, 6))


def spine(c: Chooser, sources: list[Any], targets: list[Any]) -> list[tuple[Any, Any]]:
    """Often a path through the last few states, since random edges seldom make a long one."""
    links = list(zip(sources, targets[1:] if sources == targets else targets, strict=False))
    return links[c.of(range(min(3, len(links)))) :] if links and c.odds(1, 1) else []


def transitions(
    c: Chooser, sources: list[Any], symbols: str, targets: list[Any]
) -> list[Trans[Any]]:
    """Transitions, with the occasional repeat."""
    if not (sources and symbols and targets):
        return []
    path = [(q, c.of(symbols), r) for q, r in spine(c, sources, targets)]
    mean = 2 if path else 2 * len(sources)
    return c.many(lambda: (c.of(sources), c.of(symbols), c.of(targets)), mean, 8) + path


def epsilons(c: Chooser, sources: list[Any], targets: list[Any]) -> list[tuple[Any, Any]]:
    """ε-transitions, which often form a chain or a cycle."""
    if not (sources and targets):
        return []
    path = spine(c, sources, targets) if c.odds(2, 1) else []
    pairs = c.many(lambda: (c.of(sources), c.of(targets)), 1 if path else 3, 5)
    return [(q, r) for q, r in pairs + path[::-1] if q != r or not c.plain]


def fsm(c: Chooser, sometimes_large: bool = False) -> FSM[Any]:
    """Any well-formed FSM. The simplest starts at its first state and ends at its last."""
    qs, symbols = names(c, sometimes_large), alphabet(c)
    ts = transitions(c, qs, symbols, qs)
    starts = frozenset(qs[:1]) ^ (c.subset(qs) if c.odds(2, 3) else frozenset())
    return FSM(qs, symbols, ts, starts, frozenset(qs[-1:]) ^ c.subset(qs))


def path_nfa(c: Chooser) -> NFA[Any]:
    """A Thompson NFA that is little more than one path, so that losing any arrow loses a word.

    The paths of one call spell the same word, with their ε-transitions in different places.
    """
    if c.spelled is None:
        c.spelled = c.of(["a", "", "ab", "ba", "aa"], [4, 3, 3, 1, 1])
    steps = [""] * c.of(range(3 if c.spelled else 4))
    for a in c.spelled:
        steps += [a, *[""] * c.of(range(3), [3, 2, 2])]
    qs = list(range(len(steps) + 1))
    arrows = [(q, a, q + 1) for q, a in enumerate(steps)]
    arrows += c.many(
        lambda: (c.of(qs[:-1]), c.of(["a", "b", ""]), c.of(qs[1:])), 1, 2 * bool(steps)
    )
    es = [(q, r) for q, a, r in arrows if not a and q != r]
    ts = [t for t in arrows if t[1]]
    return NFA(qs, [a for _, a, _ in ts], ts, es, qs[:1], qs[-1:])


def _wants_path(c: Chooser) -> bool:
    return c.odds(1, 2) if not c.arguments else c.odds(1, 5) != (c.spelled is not None)


def nfa(c: Chooser) -> NFA[Any]:
    """Any well-formed NFA."""
    if _wants_path(c):
        return path_nfa(c)
    m = asNFA(fsm(c))
    qs = toList(m.states)
    return replace(m, epsilons=tuple(epsilons(c, qs, qs)))


def thompson_nfa(c: Chooser) -> NFA[Any]:
    """A Thompson NFA. With one state, its start is also its final."""
    if _wants_path(c):
        return path_nfa(c)
    qs, symbols = names(c) or [0], alphabet(c)
    ts = transitions(c, qs[:-1], symbols, qs[1:])
    return NFA(qs, symbols, ts, epsilons(c, qs[:-1], qs[1:]), qs[:1], qs[-1:])


def deterministic_nfa(c: Chooser) -> NFA[Any]:
    """A deterministic machine, which is complete about half of the time."""
    qs, symbols, total = names(c) or [0], alphabet(c), c.odds(1, 1)
    ts = [(q, a, c.of(qs)) for q in qs for a in symbols if total or c.odds(2, 1)]
    return NFA(qs, symbols, ts + ts[:1] * c.odds(1, 5), [], qs[:1], c.subset(qs))


def deterministic_fsm(c: Chooser) -> FSM[Any]:
    """The same, as an FSM."""
    return asFSM(deterministic_nfa(c))


def mostly(
    usual: Callable[[Chooser], Any], rare: Callable[[Chooser], Any]
) -> Callable[[Chooser], Any]:
    """Inputs that meet a precondition, and unless they must be plain, some that break it."""
    return lambda c: rare(c) if not c.plain and c.odds(1, 3) else usual(c)


def word_for_machine(c: Chooser) -> str:
    """A word for the machine just generated, often spelled by a path that ends in a final."""
    m = to_nfa(c.arguments[-1])
    if not m.starts or c.odds(1, 4):
        return word(c)
    moves = [*m.transitions, *((q, "", r) for q, r in m.epsilons)]
    here, walked, accepted = c.of(toList(m.starts)), "", None
    for _ in range(c.of(range(9))):
        if exits := [(a, r) for q, a, r in moves if q == here]:
            a, here = c.of(exits)
            walked += a
        if eClose(m.epsilons, {here}) & m.finals:
            accepted = walked
    return walked if accepted is None else accepted


def operator_pairs() -> list[Regex]:
    """Each operator in each place under each other: one case's result must suit the next."""
    a, b = S("a"), S("b")
    inner = [a, S(""), Star(a), Not(a), Cat(a, b), Alt(a, b), And(a, a)]
    found: list[Regex] = [operator(r) for operator in (Star, Not) for r in inner]
    for operator, leaf in [(Cat, a), (Cat, b), (Alt, b), (And, a)]:
        found += [operator(*pair) for r in inner for pair in [(r, leaf), (leaf, r)]]
    return found


def regex(c: Chooser, depth: int = 3, leaf: Callable[[Chooser], str] | None = None) -> Regex:
    """A regex of up to `depth` levels of operators."""
    operators: list[Any] = [None, Star, Not, Cat, Alt, And]
    operator = c.of(operators, [[0, 9, 5, 1][depth], 3, 2, 4, 3, 2]) if depth else None
    if operator:
        return operator(*(regex(c, depth - 1, leaf) for _ in operator.__match_args__))  # type: ignore[no-any-return]
    if c.constants and c.odds(1, 3):
        return c.of(c.constants)
    if leaf:
        return S(leaf(c))
    return S(c.of(["a", "b", "", "ab", "ba", "a" if c.plain else "0"], [6, 4, 2, 2, 1, 1]))
