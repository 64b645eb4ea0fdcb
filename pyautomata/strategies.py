"""Hypothesis strategies for words, regexes and machines, to test your own code with.

They favour what code tends to get wrong: loops, several starts or none, arrows into starts and
out of finals, ε-cycles, and states whose names are not 0 to n - 1. Every machine is well formed.

>>> from hypothesis import given
>>> @given(nfas(), words())
... def test_reversing(m, w):
...     assert acceptsNFA(reverseNFA(m), w[::-1]) == acceptsNFA(m, w)
>>> test_reversing()

An `alphabet` is its symbols, such as `"01"`, or a strategy for them. `states` is a strategy for
one state's name; without it, each machine has names of one type, which is most often `int`.
"""

from collections.abc import Hashable, Iterable, Sequence
from itertools import pairwise, product
from typing import Any, TypeAlias

from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from pyautomata.port.machines import FSM, NFA, Trans, asFSM
from pyautomata.port.regex import Alt, And, Cat, Dot, Not, Regex, Regex0, Regex1, S, Star
from pyautomata.port.values import A, E, F, Just, Left, Nothing, Q, Right

__all__ = ["dfas", "fsms", "nfas", "regexes", "thompson_nfas", "words"]

Alphabet: TypeAlias = Iterable[str] | st.SearchStrategy[Iterable[str]]
Names: TypeAlias = st.SearchStrategy[Hashable] | None

_SETS = [frozenset(s) for s in [{2}, {1, 3}, (), {1}, {1, 2, 3}]]
_ODD_NAMES: list[list[Any]] = [
    [7, 2, 10, -1, 5],
    ["q1", "q10", "Q2", 'é"', "\\1"],
    [(1, 0), (0, 1), (0, 0), (1, 1), (0, 2)],
    _SETS,
    [Right(0), Left(1), Left(-1), Right(2), Left(0)],
    [Just(1), Nothing, Just(0), Just(3), Just(2)],
    [F, E(1), Q, E(0), E(2)],
    [
        E(Left(_SETS[0])),
        Q,
        E(Right((True, Nothing))),
        E(Left(_SETS[1])),
        E(Right((False, Just(0)))),
    ],
]


@st.composite
def words(
    draw: st.DrawFn, alphabet: Alphabet = "ab", *, min_size: int = 0, max_size: int = 6
) -> str:
    """Words over an alphabet."""
    symbols = _symbols(draw, alphabet)
    return draw(st.text(symbols, min_size=min_size, max_size=max_size))


@st.composite
def regexes(
    draw: st.DrawFn,
    alphabet: Alphabet = "ab",
    *,
    max_depth: int = 3,
    operators: Sequence[type[Regex]] = (Star, Not, Cat, Alt, And),
    constants: Sequence[Regex] = (Regex0, Regex1, Dot),
) -> Regex:
    """Regexes with up to `max_depth` levels of operators, over short words and the constants."""
    symbols = _symbols(draw, alphabet)
    letters = [S(a) for a in symbols]
    pairs = [S(a + b) for a, b in pairwise(symbols + symbols[:1])]
    leaves = st.sampled_from([*letters, *letters, S(""), *constants, *pairs])

    def regex(depth: int) -> Regex:
        is_leaf = not (depth and operators) or draw(st.integers(0, depth * depth)) == 0
        if is_leaf:
            return draw(leaves)
        operator: Any = draw(st.sampled_from(operators))
        made: Regex = operator(*[regex(depth - 1) for _ in operator.__match_args__])
        return made

    if max_depth < 0:
        raise InvalidArgument(f"max_depth={max_depth} must be at least 0")
    return regex(max_depth)


@st.composite
def fsms(
    draw: st.DrawFn,
    alphabet: Alphabet = "ab",
    *,
    min_states: int = 0,
    max_states: int = 5,
    states: Names = None,
) -> FSM[Any]:
    """FSMs, which need not be deterministic."""
    return asFSM(_machine(draw, alphabet, min_states, max_states, states, with_epsilons=False))


@st.composite
def nfas(
    draw: st.DrawFn,
    alphabet: Alphabet = "ab",
    *,
    min_states: int = 0,
    max_states: int = 5,
    states: Names = None,
) -> NFA[Any]:
    """NFAs, most of which have ε-transitions."""
    return _machine(draw, alphabet, min_states, max_states, states, with_epsilons=True)


@st.composite
def dfas(
    draw: st.DrawFn,
    alphabet: Alphabet = "ab",
    *,
    min_states: int = 1,
    max_states: int = 5,
    states: Names = None,
    complete: bool = True,
) -> NFA[Any]:
    """NFAs for which `isDFA` holds; or, if they need not be `complete`, `isDeterministic`."""
    qs, symbols = _states(draw, max(1, min_states), max_states, states), _symbols(draw, alphabet)
    exits = product(qs, symbols)
    ts = [(q, a, draw(st.sampled_from(qs))) for q, a in exits if complete or draw(st.booleans())]
    return NFA(qs, symbols, ts, [], qs[:1], _subset(draw, qs))


@st.composite
def thompson_nfas(
    draw: st.DrawFn,
    alphabet: Alphabet = "ab",
    *,
    min_states: int = 1,
    max_states: int = 5,
    states: Names = None,
) -> NFA[Any]:
    """NFAs for which `isThompson` holds. With one state, the start is also the final."""
    qs, symbols = _states(draw, max(1, min_states), max_states, states), _symbols(draw, alphabet)
    arrows = _arrows(draw, qs, qs[:-1], [*symbols, ""], qs[1:])
    return _nfa(qs, symbols, arrows, qs[:1], qs[-1:])


def _machine(
    draw: st.DrawFn, alphabet: Alphabet, least: int, most: int, names: Names, with_epsilons: bool
) -> NFA[Any]:
    """Draw an NFA. The simplest one starts in its first state and accepts in its last."""
    qs, symbols = _states(draw, least, most, names), _symbols(draw, alphabet)
    arrows = _arrows(draw, qs, qs, [*symbols, ""] if with_epsilons else symbols, qs)
    if with_epsilons and qs:
        trail = draw(st.lists(st.sampled_from(qs), max_size=3))
        is_cycle = draw(st.booleans())
        arrows += [(q, "", r) for q, r in pairwise(trail + trail[:1] if is_cycle else trail)]
    starts = _subset(draw, qs) if draw(st.booleans()) else qs[:1]
    finals = _subset(draw, qs) if draw(st.booleans()) else qs[-1:]
    return _nfa(qs, symbols, arrows, starts, finals)


def _symbols(draw: st.DrawFn, alphabet: Alphabet) -> list[str]:
    symbols = sorted(set(draw(alphabet) if isinstance(alphabet, st.SearchStrategy) else alphabet))
    if any(not isinstance(a, str) or len(a) != 1 for a in symbols):
        raise InvalidArgument(f"each symbol of an alphabet is one character, unlike in {symbols}")
    return symbols


def _states(draw: st.DrawFn, least: int, most: int, names: Names) -> list[Any]:
    """Draw distinct state names, often out of order, to catch code that relies on the order."""
    if not 0 <= least <= most:
        raise InvalidArgument(f"no machine of this kind has from {least} to {most} states")
    sizes = [n for n in range(least, most + 1) for _ in range(min(n + 1, 3))]
    size = draw(st.sampled_from(sizes))
    if names is not None:
        return draw(st.lists(names, min_size=size, max_size=size, unique=True))
    numbers = list(range(size))
    naming = draw(st.sampled_from(["in order", "shuffled", "odd"]))
    if naming == "odd" and size <= len(_SETS):
        return draw(st.sampled_from(_ODD_NAMES))[:size]
    return draw(st.permutations(numbers)) if naming == "shuffled" else numbers


def _arrows(
    draw: st.DrawFn, qs: list[A], sources: list[A], labels: list[str], targets: list[A]
) -> list[Trans[A]]:
    """Draw transitions. Often add a path through all the states, which chance seldom gives."""
    if not (possible := list(product(sources, labels, targets))):
        return []
    path = pairwise(qs) if draw(st.booleans()) else ()
    links = [(q, draw(st.sampled_from([None, *labels * 4])), r) for q, r in path]
    along = [(q, a, r) for q, a, r in links if a is not None]
    return draw(st.lists(st.sampled_from(possible), max_size=2 * len(qs) - len(along))) + along


def _subset(draw: st.DrawFn, qs: list[A]) -> list[A]:
    return [q for q in qs if draw(st.booleans())]


def _nfa(
    qs: list[A], symbols: list[str], arrows: list[Trans[A]], starts: list[A], finals: list[A]
) -> NFA[A]:
    """Build an NFA, taking each arrow with an empty label as an ε-transition."""
    epsilons = [(q, r) for q, a, r in arrows if not a]
    return NFA(qs, symbols, [t for t in arrows if t[1]], epsilons, starts, finals)
