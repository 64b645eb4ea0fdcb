"""The subset construction, and what it means to be deterministic. Exercises 11 and 12."""

from collections.abc import Iterable
from itertools import product

from pyautomata.port.machines import FSM, NFA, Epsilons, States, Sym, Transitions
from pyautomata.port.reachability import reach
from pyautomata.port.running import ddelta, eClose, eddelta
from pyautomata.port.values import A, toList


def next_(
    ts: Transitions[A], as_: Iterable[Sym], qss: Iterable[States[A]]
) -> frozenset[frozenset[A]]:
    """The superstates one symbol away from those in `qss`.

    >>> toList(next_(toy_ts, "37", [{1}]))
    [frozenset({3}), frozenset({7})]
    """
    ts = tuple(ts)
    return frozenset(ddelta(ts, a, qs) for qs, a in product(map(frozenset, qss), as_))


def fsm2dfa(m: FSM[A]) -> FSM[frozenset[A]]:
    """A DFA whose states are the sets of states that can be lit together.

    >>> [sorted(qs) for qs in toList(fsm2dfa(eg1).states)]
    [[1, 2], [3, 6], [4, 7], [8, 9]]
    """
    ts, as_ = m.transitions, toList(m.alphabet)
    starts = {m.starts}
    qss = reach(lambda pss: next_(ts, as_, pss), starts)
    moves = [(qs, a, ddelta(ts, a, qs)) for qs in toList(qss) for a in as_]
    finals = {qs for qs in qss if qs & m.finals}
    return FSM(qss, as_, moves, starts, finals)


def eNext(
    ts: Transitions[A], es: Epsilons[A], as_: Iterable[Sym], qss: Iterable[States[A]]
) -> frozenset[frozenset[A]]:
    """The superstates one symbol away from those in `qss`, following ε-transitions.

    >>> toList(eNext(m3.transitions, m3.epsilons, "ab", [{0, 1, 5}]))
    [frozenset(), frozenset({2, 3})]
    """
    ts, es = tuple(ts), tuple(es)
    return frozenset(eddelta(ts, es, a, qs) for qs, a in product(map(frozenset, qss), as_))


def nfa2dfa(m: NFA[A]) -> NFA[frozenset[A]]:
    """A complete DFA for the same language, whose states are superstates.

    >>> [sorted(qs) for qs in toList(nfa2dfa(m3).states)]
    [[], [0, 1, 5], [1, 4, 5], [2, 3]]
    """
    ts, es, as_ = m.transitions, m.epsilons, toList(m.alphabet)
    starts = {eClose(es, m.starts)}
    qss = reach(lambda pss: eNext(ts, es, as_, pss), starts)
    moves = [(qs, a, eddelta(ts, es, a, qs)) for qs in toList(qss) for a in as_]
    finals = {qs for qs in qss if qs & m.finals}
    return NFA(qss, as_, moves, [], starts, finals)


def isComplete(m: NFA[A]) -> bool:
    """Whether every state has a transition on every symbol.

    >>> isComplete(m3), isComplete(asNFA(eg1))
    (False, True)
    """
    exits = {(q, a) for q, a, _ in m.transitions}
    return all((q, a) in exits for q in m.states for a in m.alphabet)


def isDeterministic(m: NFA[A]) -> bool:
    """Whether there is one start, no ε, and at most one target per state and symbol.

    >>> isDeterministic(stringNFA("ab")), isDeterministic(m3)
    (True, False)
    """
    exits = {(q, a) for q, a, _ in m.transitions}
    return len(m.starts) == 1 and not m.epsilons and len(exits) == len(set(m.transitions))


def isDFA(m: NFA[A]) -> bool:
    """Whether there is one start, no ε, and exactly one target per state and symbol.

    >>> isDFA(m3), isDFA(nfa2dfa(m3))
    (False, True)
    """
    return isDeterministic(m) and isComplete(m)
