"""The smallest DFA for a language. Exercise 14."""

from pyautomata.port.machines import NFA
from pyautomata.port.renaming import intNFA
from pyautomata.port.subsets import nfa2dfa
from pyautomata.port.values import A


def reverseNFA(m: NFA[A]) -> NFA[A]:
    """A machine that accepts the same words, spelled backwards.

    >>> acceptsNFA(reverseNFA(m3), "baba")
    True
    """
    moves = [(r, a, q) for q, a, r in m.transitions]
    epsilons = [(r, q) for q, r in m.epsilons]
    return NFA(m.states, m.alphabet, moves, epsilons, m.finals, m.starts)


def tidyNFA(m: NFA[A]) -> NFA[int]:
    """The minimal complete DFA, by Brzozowski's double reversal.

    >>> len(tidyNFA(m3).states)
    3
    """
    return intNFA(nfa2dfa(reverseNFA(nfa2dfa(reverseNFA(m)))))
