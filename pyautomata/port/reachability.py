"""What can be reached, one step at a time. Exercises 1 to 3."""

from collections.abc import Callable, Iterable
from typing import TypeAlias

from pyautomata.port.machines import States, Trans, Transitions
from pyautomata.port.values import A, frozen_set, toList

Step: TypeAlias = Callable[[frozenset[A]], Iterable[A]]


def reachPrime(step: Step[A], qs: States[A]) -> frozenset[A]:
    """Everything reachable from `qs`, by stepping the whole set until it stops growing.

    >>> sorted(reachPrime(succs, {7}))
    [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]
    """
    qs = frozen_set(qs)
    while (grown := qs.union(step(qs))) != qs:
        qs = grown
    return qs


def reach(step: Step[A], qs: States[A]) -> frozenset[A]:
    """Everything reachable from `qs`, calling `step` once on each state's singleton.

    >>> sorted(reach(lambda ns: {n // 2 for n in ns}, {12}))
    [0, 1, 3, 6, 12]
    """
    done: set[A] = set()
    todo = toList(qs)
    while todo:
        q = todo.pop()
        if q not in done:
            done.add(q)
            todo.extend(step(frozenset({q})))
    return frozenset(done)


def succs(ns: Iterable[int]) -> frozenset[int]:
    """The successor of each number, mod 10.

    >>> sorted(succs({0, 9}))
    [0, 1]
    """
    return frozenset((n + 1) % 10 for n in ns)


toy_ts: tuple[Trans[int], ...] = tuple((n, str(m), m * n % 10) for n in range(10) for m in (3, 7))
"""The digit m takes n to the last digit of m * n."""


def smallStep(qs: States[int]) -> frozenset[int]:
    """The targets of the transitions in `toy_ts` that leave `qs`.

    >>> sorted(smallStep({1}))
    [3, 7]
    """
    qs = frozenset(qs)
    return frozenset(r for q, _, r in toy_ts if q in qs)


def oneStep(ts: Transitions[A], qs: States[A]) -> frozenset[A]:
    """The targets of the transitions in `ts` that leave `qs`.

    >>> sorted(oneStep([(0, "a", 1), (1, "b", 2)], {0}))
    [1]
    """
    qs = frozenset(qs)
    return frozenset(r for q, _, r in ts if q in qs)
