"""Plain solutions to the 20 exercises. Each uses only what the chapters have shown by then.

The folds in the chapters are written from this file, by `make refresh`. The library has its own
versions, in `pyautomata/port/`, which also take care over unusual arguments.
"""

from pyautomata.prelude import *


# Exercise 1
def reach(step: Step[A], qs: States[A]) -> frozenset[A]:
    done = set()
    frontier = set(qs)
    while frontier:
        q = frontier.pop()
        done.add(q)
        for r in step(frozenset({q})):
            if r not in done:
                frontier.add(r)
    return frozenset(done)


# Exercise 2
def smallStep(qs: States[int]) -> frozenset[int]:
    return frozenset({r for q, a, r in toy_ts if q in qs})


# Exercise 3
def oneStep(ts: Transitions[A], qs: States[A]) -> frozenset[A]:
    return frozenset({r for q, a, r in ts if q in qs})


# Exercise 4
def reachableFSM(m: FSM[A]) -> frozenset[A]:
    return reach(lambda qs: oneStep(m.transitions, qs), m.starts)


# Exercise 5
def pruneFSM(m: FSM[A]) -> FSM[A]:
    states = reachableFSM(m)
    transitions = [(q, a, r) for q, a, r in m.transitions if q in states]
    return FSM(states, m.alphabet, transitions, m.starts, m.finals & states)


# Exercise 6
def reverseFSM(m: FSM[A]) -> FSM[A]:
    transitions = [(r, a, q) for q, a, r in m.transitions]
    return FSM(m.states, m.alphabet, transitions, m.finals, m.starts)


# Exercise 7
def tidyFSM(m: FSM[A]) -> FSM[A]:
    backwards = reverseFSM(pruneFSM(m))
    return reverseFSM(pruneFSM(backwards))


# Exercise 8
def eStep(es: Epsilons[A], qs: States[A]) -> frozenset[A]:
    return frozenset({r for q, r in es if q in qs})


def eClose(es: Epsilons[A], qs: States[A]) -> frozenset[A]:
    return reach(lambda ps: eStep(es, ps), qs)


# Exercise 9
def ddelta(ts: Transitions[A], a: Sym, qs: States[A]) -> frozenset[A]:
    on_a = [(q, b, r) for q, b, r in ts if b == a]
    return oneStep(on_a, qs)


# Exercise 10
def eddelta(ts: Transitions[A], es: Epsilons[A], a: Sym, qs: States[A]) -> frozenset[A]:
    before = eClose(es, qs)
    after = ddelta(ts, a, before)
    return eClose(es, after)


# Exercise 11
def eNext(
    ts: Transitions[A], es: Epsilons[A], as_: Iterable[Sym], qss: Iterable[States[A]]
) -> frozenset[frozenset[A]]:
    return frozenset({eddelta(ts, es, a, qs) for qs in qss for a in as_})


# Exercise 12
def nfa2dfa(m: NFA[A]) -> NFA[frozenset[A]]:
    ts, es = m.transitions, m.epsilons
    start = eClose(es, m.starts)
    states = reach(lambda qss: eNext(ts, es, m.alphabet, qss), {start})
    transitions = [(qs, a, eddelta(ts, es, a, qs)) for qs in states for a in m.alphabet]
    finals = {qs for qs in states if qs & m.finals}
    return NFA(states, m.alphabet, transitions, [], {start}, finals)


# Exercise 13
def intNFA(m: NFA[A]) -> NFA[int]:
    numbers = {q: i for i, q in enumerate(toList(m.states))}

    def number(q):
        return numbers[q]

    return NFA(
        mapS(number, m.states),
        m.alphabet,
        mapTrans(number, m.transitions),
        mapEps(number, m.epsilons),
        mapS(number, m.starts),
        mapS(number, m.finals),
    )


# Exercise 14
def reverseNFA(m: NFA[A]) -> NFA[A]:
    transitions = [(r, a, q) for q, a, r in m.transitions]
    epsilons = [(r, q) for q, r in m.epsilons]
    return NFA(m.states, m.alphabet, transitions, epsilons, m.finals, m.starts)


# Given
def tidyNFA(m: NFA[A]) -> NFA[int]:
    """The minimal complete DFA, by Brzozowski's double reversal.

    >>> len(tidyNFA(m3).states)
    3
    """
    return intNFA(nfa2dfa(reverseNFA(nfa2dfa(reverseNFA(m)))))


# Exercise 15
def stringNFA(w: Iterable[Sym]) -> NFA[int]:
    transitions = [(i, a, i + 1) for i, a in enumerate(w)]
    return NFA(range(len(w) + 1), set(w), transitions, [], {0}, {len(w)})


nullNFA: NFA[bool] = NFA({False, True}, [], [], [], {False}, {True})

dotNFA: NFA[bool] = NFA(
    {False, True}, ascii_lowercase, [(False, a, True) for a in ascii_lowercase], [], {False}, {True}
)


# Exercise 16
def tconcatNFA(m: NFA[A], n: NFA[B]) -> NFA[Either[A, B]]:
    [final] = m.finals

    def rename(q):
        if q in n.starts:
            return Left(final)
        return Right(q)

    return NFA(
        mapS(Left, m.states) | mapS(rename, n.states),
        m.alphabet | n.alphabet,
        mapTrans(Left, m.transitions) + mapTrans(rename, n.transitions),
        mapEps(Left, m.epsilons) + mapEps(rename, n.epsilons),
        mapS(Left, m.starts),
        mapS(rename, n.finals),
    )


# Exercise 17
def starNFA(m: NFA[A]) -> NFA[QF[A]]:
    [start] = m.starts
    [final] = m.finals
    t = thompson(m)
    epsilons = [*t.epsilons, (Q, F), (E(final), E(start))]
    return NFA(t.states, t.alphabet, t.transitions, epsilons, t.starts, t.finals)


# Exercise 18
def unionNFA(m: NFA[A], n: NFA[B]) -> NFA[Either[A, B]]:
    return NFA(
        mapS(Left, m.states) | mapS(Right, n.states),
        m.alphabet | n.alphabet,
        mapTrans(Left, m.transitions) + mapTrans(Right, n.transitions),
        mapEps(Left, m.epsilons) + mapEps(Right, n.epsilons),
        mapS(Left, m.starts) | mapS(Right, n.starts),
        mapS(Left, m.finals) | mapS(Right, n.finals),
    )


def tunionNFA(m: NFA[A], n: NFA[B]) -> NFA[QF[Either[A, B]]]:
    return thompson(unionNFA(m, n))


# Exercise 19
def completeNFA(m: NFA[A]) -> NFA[Maybe[A]]:
    states = mapS(Just, m.states) | {Nothing}
    old = mapTrans(Just, m.transitions)
    exits = {(q, a) for q, a, r in old}
    new = [(q, a, Nothing) for q in states for a in m.alphabet if (q, a) not in exits]
    return NFA(
        states,
        m.alphabet,
        [*old, *new],
        mapEps(Just, m.epsilons),
        mapS(Just, m.starts),
        mapS(Just, m.finals),
    )


def productNFA(m: NFA[A], n: NFA[B]) -> NFA[tuple[A, B]]:
    def pairs(qs, ps):
        return {(q, p) for q in qs for p in ps}

    transitions = []
    for q, a, r in m.transitions:
        for p, b, s in n.transitions:
            if a == b:
                transitions.append(((q, p), a, (r, s)))
    m_moves = [((q, p), (r, p)) for q, r in m.epsilons for p in n.states]
    n_moves = [((q, p), (q, s)) for q in m.states for p, s in n.epsilons]
    return NFA(
        pairs(m.states, n.states),
        m.alphabet | n.alphabet,
        transitions,
        m_moves + n_moves,
        pairs(m.starts, n.starts),
        pairs(m.finals, n.finals),
    )


def intersectNFA(m: NFA[A], n: NFA[B]) -> NFA[tuple[A, B]]:
    return productNFA(m, n)


# Given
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


# Exercise 20
def regex2nfa(r: Regex) -> NFA[int]:
    if r == Regex0:
        return intNFA(nullNFA)
    if r == Regex1:
        return stringNFA("")
    if r == Dot:
        return intNFA(dotNFA)
    match r:
        case S(word):
            return stringNFA(word)
        case Cat(left, right):
            return intNFA(tconcatNFA(regex2nfa(left), regex2nfa(right)))
        case Alt(left, right):
            return intNFA(tunionNFA(regex2nfa(left), regex2nfa(right)))
        case And(left, right):
            return intNFA(productNFA(regex2nfa(left), regex2nfa(right)))
        case Star(inner):
            return intNFA(starNFA(regex2nfa(inner)))
        case Not(inner):
            m = regex2nfa(inner)
            wider = NFA(m.states, ascii_lowercase, m.transitions, m.epsilons, m.starts, m.finals)
            return intNFA(thompson(complementNFA(nfa2dfa(wider))))


def minimalDFA(r: Regex) -> FSM[int]:
    return tidyFSM(asFSM(tidyNFA(regex2nfa(r))))
