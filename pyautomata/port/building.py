"""Building FSMs from smaller ones, without ε-transitions. All of this is given."""

from collections.abc import Iterable
from itertools import product

from pyautomata.port.errors import PreconditionError
from pyautomata.port.machines import FSM, Sym, asNFA, mkFSM
from pyautomata.port.renaming import mapTrans
from pyautomata.port.subsets import isDeterministic
from pyautomata.port.values import A, B, Either, Just, Left, Maybe, Nothing, Right, mapS, toList


def charFSM(c: Sym) -> FSM[bool]:
    """A machine that accepts one symbol.

    >>> charFSM("a").transitions
    ((False, 'a', True),)
    """
    return mkFSM([False, True], [c], [(False, c, True)], [False], [True])


def stringFSM(w: Iterable[Sym]) -> FSM[int]:
    """A chain that accepts one word.

    >>> stringFSM("ab").transitions
    ((0, 'a', 1), (1, 'b', 2))
    """
    w = list(w)
    return mkFSM(range(len(w) + 1), w, [(i, a, i + 1) for i, a in enumerate(w)], [0], [len(w)])


epsFSM: FSM[int] = stringFSM("")
"""A machine that accepts the empty word."""

nullFSM: FSM[int] = mkFSM([], "", [], [], [])
"""A machine with no states, which accepts nothing."""


def unionFSM(m: FSM[A], n: FSM[B]) -> FSM[Either[A, B]]:
    """Two machines side by side, accepting what either accepts.

    >>> toList(unionFSM(eg0, epsFSM).starts)
    [Left(1), Right(0)]
    """
    return FSM(
        mapS(Left, m.states) | mapS(Right, n.states),
        m.alphabet | n.alphabet,
        mapTrans(Left, m.transitions) + mapTrans(Right, n.transitions),
        mapS(Left, m.starts) | mapS(Right, n.starts),
        mapS(Left, m.finals) | mapS(Right, n.finals),
    )


def concatFSM(m: FSM[A], n: FSM[B]) -> FSM[Either[A, B]]:
    """A word of the first machine, then a word of the second.

    >>> acceptsFSM(concatFSM(charFSM("a"), charFSM("b")), "ab")
    True
    """
    both = unionFSM(m, n)
    bridges = [
        (Left(f), a, Right(r))
        for f in toList(m.finals)
        for q, a, r in n.transitions
        if q in n.starts
    ]
    early = mapS(Left, m.finals) if n.starts & n.finals else frozenset()
    moves, finals = [*both.transitions, *bridges], early | mapS(Right, n.finals)
    return FSM(both.states, both.alphabet, moves, mapS(Left, m.starts), finals)


def starFSM(m: FSM[A]) -> FSM[Maybe[A]]:
    """Any number of the machine's words, one after another.

    >>> acceptsFSM(starFSM(stringFSM("ab")), "abab")
    True
    """
    finals: set[Maybe[A]] = {Nothing, *mapS(Just, m.finals)}
    restarts = [
        (f, a, Just(r)) for f in toList(finals) for q, a, r in m.transitions if q in m.starts
    ]
    moves = [*mapTrans(Just, m.transitions), *restarts]
    return FSM({Nothing, *mapS(Just, m.states)}, m.alphabet, moves, {Nothing}, finals)


def completeFSM(m: FSM[A]) -> FSM[Maybe[A]]:
    """The same language, with every missing transition sent to the sink `Nothing`.

    >>> completeFSM(stringFSM("a")).transitions
    ((Just(0), 'a', Just(1)), (Nothing, 'a', Nothing), (Just(1), 'a', Nothing))
    """
    states: set[Maybe[A]] = {Nothing, *mapS(Just, m.states)}
    moves = mapTrans(Just, m.transitions)
    exits = {(q, a) for q, a, _ in moves}
    pairs = product(toList(states), toList(m.alphabet))
    missing = [(q, a, Nothing) for q, a in pairs if (q, a) not in exits]
    return FSM(states, m.alphabet, [*moves, *missing], mapS(Just, m.starts), mapS(Just, m.finals))


def complementFSM(m: FSM[A]) -> FSM[Maybe[A]]:
    """The words over its alphabet that a deterministic machine rejects.

    >>> [acceptsFSM(complementFSM(charFSM("a")), w) for w in ["", "a", "aa"]]
    [True, False, True]
    """
    if not isDeterministic(asNFA(m)):
        raise PreconditionError(
            "complementFSM: the machine is not deterministic; determinise it first, with fsm2dfa"
        )
    c = completeFSM(m)
    return FSM(c.states, c.alphabet, c.transitions, c.starts, c.states - c.finals)


def productFSM(m: FSM[A], n: FSM[B]) -> FSM[tuple[A, B]]:
    """Two machines in step, accepting what both accept.

    >>> productFSM(stringFSM("a"), stringFSM("ab")).transitions
    (((0, 0), 'a', (1, 1)),)
    """
    return FSM(
        product(m.states, n.states),
        m.alphabet | n.alphabet,
        [((q, p), a, (r, s)) for q, a, r in m.transitions for p, b, s in n.transitions if a == b],
        product(m.starts, n.starts),
        product(m.finals, n.finals),
    )


def intersectFSM(m: FSM[A], n: FSM[B]) -> FSM[tuple[A, B]]:
    """The words that both machines accept.

    >>> acceptsFSM(intersectFSM(eg0, stringFSM("33")), "33")
    True
    """
    return productFSM(m, n)
