"""Removing the states that cannot matter. Exercises 4 to 7."""

from pyautomata.port.machines import FSM
from pyautomata.port.reachability import oneStep, reach
from pyautomata.port.values import A


def reachableFSM(m: FSM[A]) -> frozenset[A]:
    """The states that can be reached from the starts.

    >>> sorted(reachableFSM(eg0))
    [1, 3, 7, 9]
    """
    return reach(lambda qs: oneStep(m.transitions, qs), m.starts)


def pruneFSM(m: FSM[A]) -> FSM[A]:
    """Only the reachable states, with their transitions and finals.

    >>> sorted(pruneFSM(eg1).states)
    [1, 2, 3, 4, 6, 7, 8, 9]
    """
    qs = reachableFSM(m)
    kept = [(q, a, r) for q, a, r in m.transitions if q in qs]
    return FSM(qs, m.alphabet, kept, m.starts, m.finals & qs)


def reverseFSM(m: FSM[A]) -> FSM[A]:
    """A machine that accepts the same words, spelled backwards.

    >>> reverseFSM(stringFSM("ab")).transitions
    ((1, 'a', 0), (2, 'b', 1))
    """
    moves = [(r, a, q) for q, a, r in m.transitions]
    return FSM(m.states, m.alphabet, moves, m.finals, m.starts)


def tidyFSM(m: FSM[A]) -> FSM[A]:
    """Only the live states: those on a path from a start to a final.

    >>> sorted(tidyFSM(eg1).states)
    [1, 3, 7, 9]
    """
    return reverseFSM(pruneFSM(reverseFSM(pruneFSM(m))))
