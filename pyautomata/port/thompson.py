"""Thompson's construction: machines with one way in and one way out. Exercises 15 to 18."""

from collections.abc import Iterable
from string import ascii_lowercase

from pyautomata.port.errors import PreconditionError
from pyautomata.port.machines import NFA, Epsilons, Sym, mkNFA
from pyautomata.port.renaming import mapEps, mapTrans
from pyautomata.port.values import QF, A, B, E, Either, F, Left, Q, Right, mapS, toList


def thompson(m: NFA[A]) -> NFA[QF[A]]:
    """The same language, between a new start `Q` and a new final `F`.

    >>> thompson(stringNFA("a")).epsilons
    ((Q, E(0)), (E(1), F))
    """
    enter = [(Q, E(s)) for s in toList(m.starts)]
    leave = [(E(f), F) for f in toList(m.finals)]
    epsilons: Epsilons[QF[A]] = [*enter, *mapEps(E, m.epsilons), *leave]
    states: set[QF[A]] = {Q, F, *mapS(E, m.states)}
    return NFA(states, m.alphabet, mapTrans(E, m.transitions), epsilons, {Q}, {F})


def isThompson(m: NFA[A]) -> bool:
    """Whether there is one start with no way in, and one final with no way out.

    >>> isThompson(m3), isThompson(asNFA(eg0))
    (True, False)
    """
    arrows = [*((q, r) for q, _, r in m.transitions), *m.epsilons]
    stray = any(r in m.starts or q in m.finals for q, r in arrows)
    return len(m.starts) == 1 and len(m.finals) == 1 and not stray


def stringNFA(w: Iterable[Sym]) -> NFA[int]:
    """A Thompson NFA that accepts just `w`, over the symbols of `w`.

    >>> acceptsNFA(stringNFA("ab"), "ab"), acceptsNFA(stringNFA("ab"), "a")
    (True, False)
    """
    w = list(w)
    chain = [(i, a, i + 1) for i, a in enumerate(w)]
    return mkNFA(range(len(w) + 1), w, chain, [], [0], [len(w)])


nullNFA: NFA[bool] = mkNFA([False, True], "", [], [], [True], [False])
"""A Thompson NFA that accepts nothing, over no symbols."""

dotNFA: NFA[bool] = mkNFA(
    [False, True], ascii_lowercase, [(False, a, True) for a in ascii_lowercase], [], [False], [True]
)
"""A Thompson NFA that accepts any one of the letters a to z."""


def concatNFA(m: NFA[A], n: NFA[B]) -> NFA[Either[A, B]]:
    """A word of the first machine, then a word of the second, joined by ε-transitions.

    >>> concatNFA(stringNFA("a"), stringNFA("b")).epsilons
    ((Left(1), Right(0)),)
    """
    bridges = [(Left(f), Right(s)) for f in toList(m.finals) for s in toList(n.starts)]
    return NFA(
        mapS(Left, m.states) | mapS(Right, n.states),
        m.alphabet | n.alphabet,
        mapTrans(Left, m.transitions) + mapTrans(Right, n.transitions),
        [*mapEps(Left, m.epsilons), *bridges, *mapEps(Right, n.epsilons)],
        mapS(Left, m.starts),
        mapS(Right, n.finals),
    )


def tconcatNFA(m: NFA[A], n: NFA[B]) -> NFA[Either[A, B]]:
    """Two Thompson NFAs in a row: the first's final replaces the second's start.

    >>> tconcatNFA(stringNFA("a"), stringNFA("b")).transitions
    ((Left(0), 'a', Left(1)), (Left(1), 'b', Right(1)))
    """
    if not (isThompson(m) and isThompson(n)):
        raise PreconditionError(
            "tconcatNFA: both machines must be Thompson; apply thompson first, or use concatNFA"
        )
    [joint] = m.finals

    def glue(q: B) -> Either[A, B]:
        return Left(joint) if q in n.starts else Right(q)

    return NFA(
        mapS(Left, m.states) | mapS(glue, n.states),
        m.alphabet | n.alphabet,
        mapTrans(Left, m.transitions) + mapTrans(glue, n.transitions),
        mapEps(Left, m.epsilons) + mapEps(glue, n.epsilons),
        mapS(Left, m.starts),
        mapS(glue, n.finals),
    )


def starNFA(m: NFA[A]) -> NFA[QF[A]]:
    """A Thompson NFA for any number of the machine's words, one after another.

    >>> [acceptsNFA(starNFA(stringNFA("ab")), w) for w in ["", "a", "abab"]]
    [True, False, True]
    """
    t = thompson(m)
    again = [(E(f), E(s)) for f in toList(m.finals) for s in toList(m.starts)]
    epsilons: Epsilons[QF[A]] = [(Q, F), *again, *t.epsilons]
    return NFA(t.states, t.alphabet, t.transitions, epsilons, t.starts, t.finals)


def unionNFA(m: NFA[A], n: NFA[B]) -> NFA[Either[A, B]]:
    """Two machines side by side, accepting what either accepts.

    >>> toList(unionNFA(m3, stringNFA("a")).finals)
    [Left(5), Right(1)]
    """
    return NFA(
        mapS(Left, m.states) | mapS(Right, n.states),
        m.alphabet | n.alphabet,
        mapTrans(Left, m.transitions) + mapTrans(Right, n.transitions),
        mapEps(Left, m.epsilons) + mapEps(Right, n.epsilons),
        mapS(Left, m.starts) | mapS(Right, n.starts),
        mapS(Left, m.finals) | mapS(Right, n.finals),
    )


def tunionNFA(m: NFA[A], n: NFA[B]) -> NFA[QF[Either[A, B]]]:
    """A Thompson NFA that accepts what either machine accepts.

    >>> isThompson(tunionNFA(m3, stringNFA("a")))
    True
    """
    return thompson(unionNFA(m, n))
