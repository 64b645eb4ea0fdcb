"""How the lit states change as a machine reads a word. Exercises 8 to 10."""

from collections.abc import Iterable
from functools import reduce

from pyautomata.port.machines import FSM, NFA, Epsilons, States, Sym, Transitions
from pyautomata.port.reachability import oneStep, reach
from pyautomata.port.values import A


def eStep(es: Epsilons[A], qs: States[A]) -> frozenset[A]:
    """The targets of the ε-transitions that leave `qs`.

    >>> sorted(eStep(m3.epsilons, {0}))
    [1, 5]
    """
    qs = frozenset(qs)
    return frozenset(r for q, r in es if q in qs)


def eClose(es: Epsilons[A], qs: States[A]) -> frozenset[A]:
    """Everything reachable from `qs` by any number of ε-transitions.

    >>> sorted(eClose(m3.epsilons, {0}))
    [0, 1, 5]
    """
    es = tuple(es)
    return reach(lambda ps: eStep(es, ps), qs)


def ddelta(ts: Transitions[A], a: Sym, qs: States[A]) -> frozenset[A]:
    """The targets of the transitions on the symbol `a` that leave `qs`.

    >>> sorted(ddelta(toy_ts, "3", {1, 2}))
    [3, 6]
    """
    return oneStep([(q, b, r) for q, b, r in ts if b == a], qs)


def eddelta(ts: Transitions[A], es: Epsilons[A], a: Sym, qs: States[A]) -> frozenset[A]:
    """Where `a` leads from `qs`, with any number of ε-transitions on either side of it.

    >>> sorted(eddelta(m3.transitions, m3.epsilons, "b", {2}))
    [1, 4, 5]
    """
    es = tuple(es)
    return eClose(es, ddelta(ts, a, eClose(es, qs)))


def moveFSM(m: FSM[A], a: Sym) -> FSM[A]:
    """The machine that is left after reading one symbol.

    >>> sorted(moveFSM(eg1, "7").starts)
    [4, 7]
    """
    lit = ddelta(m.transitions, a, m.starts)
    return FSM(m.states, m.alphabet, m.transitions, lit, m.finals)


def moveNFA(m: NFA[A], a: Sym) -> NFA[A]:
    """The machine that is left after reading one symbol.

    >>> sorted(moveNFA(m3, "a").starts)
    [2, 3]
    """
    lit = eddelta(m.transitions, m.epsilons, a, m.starts)
    return NFA(m.states, m.alphabet, m.transitions, m.epsilons, lit, m.finals)


def acceptsFSM(m: FSM[A], w: Iterable[Sym]) -> bool:
    """Whether a final state is lit after reading the word.

    >>> acceptsFSM(eg0, "77"), acceptsFSM(eg0, "37")
    (True, False)
    """
    lit = reduce(moveFSM, w, m).starts
    return bool(lit & m.finals)


def acceptsNFA(m: NFA[A], w: Iterable[Sym]) -> bool:
    """Whether a final state is lit after reading the word.

    >>> acceptsNFA(m3, "abab"), acceptsNFA(m3, "aba")
    (True, False)
    """
    lit = reduce(moveNFA, w, m).starts
    return bool(eClose(m.epsilons, lit) & m.finals)
