"""Giving states other names. Exercise 13."""

from collections.abc import Callable

from pyautomata.port.machines import FSM, NFA, Epsilons, Trans, Transitions
from pyautomata.port.values import A, B, mapS, toList


def mapTrans(f: Callable[[A], B], ts: Transitions[A]) -> tuple[Trans[B], ...]:
    """The transitions, with both ends renamed.

    >>> mapTrans(Left, [(0, "a", 1)])
    ((Left(0), 'a', Left(1)),)
    """
    return tuple((f(q), a, f(r)) for q, a, r in ts)


def mapEps(f: Callable[[A], B], es: Epsilons[A]) -> tuple[tuple[B, B], ...]:
    """The ε-transitions, with both ends renamed.

    >>> mapEps(Just, [(0, 1)])
    ((Just(0), Just(1)),)
    """
    return tuple((f(q), f(r)) for q, r in es)


def intFSM(m: FSM[A]) -> FSM[int]:
    """The same machine, with its states numbered from 0 in ascending order.

    >>> intFSM(charFSM("a")).transitions
    ((0, 'a', 1),)
    """
    n = {q: i for i, q in enumerate(toList(m.states))}.__getitem__
    moves = mapTrans(n, m.transitions)
    return FSM(mapS(n, m.states), m.alphabet, moves, mapS(n, m.starts), mapS(n, m.finals))


def intNFA(m: NFA[A]) -> NFA[int]:
    """The same machine, with its states numbered from 0.

    >>> sorted(intNFA(thompson(m3)).states)
    [0, 1, 2, 3, 4, 5, 6, 7]
    """
    n = {q: i for i, q in enumerate(toList(m.states))}.__getitem__
    moves, epsilons = mapTrans(n, m.transitions), mapEps(n, m.epsilons)
    return NFA(mapS(n, m.states), m.alphabet, moves, epsilons, mapS(n, m.starts), mapS(n, m.finals))
