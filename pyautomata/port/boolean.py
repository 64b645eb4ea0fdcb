"""Complement and intersection of NFAs. Exercise 19."""

from itertools import product

from pyautomata.port.errors import PreconditionError
from pyautomata.port.machines import NFA
from pyautomata.port.renaming import mapEps, mapTrans
from pyautomata.port.subsets import isDeterministic
from pyautomata.port.values import A, B, Just, Maybe, Nothing, mapS, toList


def completeNFA(m: NFA[A]) -> NFA[Maybe[A]]:
    """The same language, with every missing transition sent to the sink `Nothing`.

    >>> isComplete(completeNFA(m3))
    True
    """
    states: set[Maybe[A]] = {Nothing, *mapS(Just, m.states)}
    moves = mapTrans(Just, m.transitions)
    exits = {(q, a) for q, a, _ in moves}
    pairs = product(toList(states), toList(m.alphabet))
    missing = [(q, a, Nothing) for q, a in pairs if (q, a) not in exits]
    starts, finals = mapS(Just, m.starts), mapS(Just, m.finals)
    return NFA(states, m.alphabet, [*moves, *missing], mapEps(Just, m.epsilons), starts, finals)


def complementNFA(m: NFA[A]) -> NFA[Maybe[A]]:
    """The words over its alphabet that a deterministic machine rejects.

    >>> [acceptsNFA(complementNFA(nfa2dfa(m3)), w) for w in ["ab", "ba"]]
    [False, True]
    """
    if not isDeterministic(m):
        raise PreconditionError(
            "complementNFA: the machine is not deterministic; determinise it first, with nfa2dfa"
        )
    c = completeNFA(m)
    return NFA(c.states, c.alphabet, c.transitions, c.epsilons, c.starts, c.states - c.finals)


def productNFA(m: NFA[A], n: NFA[B]) -> NFA[tuple[A, B]]:
    """Two machines in step, accepting what both accept.

    >>> [acceptsNFA(productNFA(m3, stringNFA("ab")), w) for w in ["", "ab"]]
    [False, True]
    """
    left = [((q, p), (r, p)) for (q, r), p in product(m.epsilons, toList(n.states))]
    right = [((q, p), (q, s)) for q, (p, s) in product(toList(m.states), n.epsilons)]
    both = [((q, p), (r, s)) for (q, r), (p, s) in product(m.epsilons, n.epsilons)]
    return NFA(
        product(m.states, n.states),
        m.alphabet | n.alphabet,
        [((q, p), a, (r, s)) for q, a, r in m.transitions for p, b, s in n.transitions if a == b],
        left + right + both,
        product(m.starts, n.starts),
        product(m.finals, n.finals),
    )


def intersectNFA(m: NFA[A], n: NFA[B]) -> NFA[tuple[A, B]]:
    """The words that both machines accept.

    >>> acceptsNFA(intersectNFA(m3, stringNFA("abab")), "abab")
    True
    """
    return productNFA(m, n)
