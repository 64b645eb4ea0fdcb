"""Machines of set shapes, each aimed at a kind of mistake that random machines seldom show.

Each function takes a size, an alphabet, and a word one symbol shorter than the size. Its machine
has the states 0 to size - 1, and starts at 0.
"""

from collections.abc import Callable
from itertools import pairwise, product
from typing import TypeAlias

from pyautomata.port.machines import NFA

Shape: TypeAlias = Callable[[int, str, str], NFA[int]]


def path(size: int, alphabet: str, word: str) -> NFA[int]:
    """One long word. It outlasts a bounded loop, and its names run past an offset such as 100."""
    transitions = [(q, a, q + 1) for q, a in enumerate(word)]
    return NFA(range(size), alphabet, transitions, [], {0}, {size - 1})


def epsilon_path(size: int, alphabet: str, word: str) -> NFA[int]:
    """One symbol, with a long chain of ε-transitions before it and another after it."""
    epsilons = list(pairwise(range(size)))
    q, r = epsilons.pop((size - 1) // 2)
    return NFA(range(size), alphabet, [(q, word[0], r)], epsilons, {0}, {size - 1})


def counter(size: int, alphabet: str, word: str) -> NFA[int]:
    """Counts the word's first symbol, modulo its size.

    The product of two that count different symbols reaches every pair of states. So it shows any
    two pairs that are given one name, as they are by 10 * q + r.
    """
    pairs = product(range(size), alphabet)
    transitions = [(q, a, (q + (a == word[0])) % size) for q, a in pairs]
    return NFA(range(size), alphabet, transitions, [], {0}, {0})


def cycles(size: int, alphabet: str, word: str) -> NFA[int]:
    """A choice of cycles of 3, 4, 5, ... states. Its DFA is one far longer cycle."""
    transitions, finals, first, length = [], [], 1, 3
    while first + length <= size:
        steps = pairwise([0, *range(first, first + length), first])
        transitions += [(q, word[0], r) for q, r in steps]
        finals.append(first + length - 1)
        first, length = first + length, length + 1
    return NFA(range(size), alphabet, transitions, [], {0}, finals)


def nth_from_end(size: int, alphabet: str, word: str) -> NFA[int]:
    """Looks for a symbol at some distance from the end. Its DFA has 2 ** (size - 1) states."""
    transitions = [(0, a, 0) for a in alphabet] + [(0, word[0], 1)]
    transitions += [(q, a, q + 1) for q, a in product(range(1, size - 1), alphabet)]
    return NFA(range(size), alphabet, transitions, [], {0}, {size - 1})


def fork(size: int, alphabet: str, word: str) -> NFA[int]:
    """The start leads to all the others at once.

    If its name is theirs run together, as 12 is for 1 and 2, then code that names a set of states
    by joining its members takes two sets for one.
    """
    return NFA(range(size), alphabet, [(0, word[0], q) for q in range(1, size)], [], {0}, {1})


def useless_cycles(size: int, alphabet: str, word: str) -> NFA[int]:
    """One symbol, beside a cycle that cannot be reached and a cycle that leads to no final.

    Random machines have few such parts, and their languages do not tell of them.
    """
    a, b, half = word[0], alphabet[-1], (size + 2) // 2
    transitions = [(0, a, 1)]
    for cycle in filter(None, [range(2, half), range(half, size)]):
        transitions += [(q, a, r) for q, r in pairwise([*cycle, cycle[0]])]
    transitions += [(half - 1, b, 1), (1, b, size - 1)]
    return NFA(range(size), alphabet, transitions, [], {0}, {1})
