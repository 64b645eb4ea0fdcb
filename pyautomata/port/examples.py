"""The handout's example machines."""

from pyautomata.port.machines import FSM, NFA, States, mkFSM, mkNFA
from pyautomata.port.reachability import toy_ts


def g0(ss: States[int], fs: States[int]) -> FSM[int]:
    """The toy transitions as a machine, with the given starts and finals.

    >>> acceptsFSM(g0([1], [9]), "33")
    True
    """
    return mkFSM(range(10), "37", toy_ts, ss, fs)


eg0: FSM[int] = g0([1], [9])
"""The toy machine that starts at 1."""

eg1: FSM[int] = g0([1, 2], [9])
"""The toy machine that starts at 1 and at 2."""

m3: NFA[int] = mkNFA(
    range(6), "ab", [(1, "a", 2), (3, "b", 4)], [(0, 1), (2, 3), (0, 5), (4, 5), (4, 1)], [0], [5]
)
"""An NFA for (ab)*."""
