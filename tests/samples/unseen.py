"""A sample submission: right throughout, written without sight of the checker's inputs."""

from collections import defaultdict, deque
from collections.abc import Iterable
from functools import partial, reduce
from itertools import chain, count, pairwise, product
from string import ascii_lowercase

from pyautomata import (
    FSM,
    NFA,
    Alt,
    And,
    Cat,
    Dot,
    E,
    F,
    Just,
    Left,
    Not,
    Nothing,
    PreconditionError,
    Q,
    Regex,
    Regex0,
    Regex1,
    Right,
    S,
    Star,
    asFSM,
    isDeterministic,
    isThompson,
    mapEps,
    mapS,
    mapTrans,
    stringFSM,
    thompson,
    toList,
    toy_ts,
)
from pyautomata.prelude import QF, A, B, Either, Epsilons, Maybe, States, Step, Sym, Transitions


def successors(pairs):
    """Turn (key, target) pairs into a dictionary from each key to its targets."""
    table = defaultdict(set)
    for key, target in pairs:
        table[key].add(target)
    return table


def lookup_all(table, keys):
    return frozenset(chain.from_iterable(table.get(key, ()) for key in keys))


def by_state_and_symbol(ts):
    return successors(((src, a), dst) for src, a, dst in ts)


def flipped(edges):
    # works for both (q, a, r) and (q, r)
    return [edge[::-1] for edge in edges]


def rename(f, m):
    return NFA(
        mapS(f, m.states),
        m.alphabet,
        mapTrans(f, m.transitions),
        mapEps(f, m.epsilons),
        mapS(f, m.starts),
        mapS(f, m.finals),
    )


def glue(m, n, starts, finals):
    """Everything in m and n as one machine, with the starts and finals given."""
    ts = [*m.transitions, *n.transitions]
    es = [*m.epsilons, *n.epsilons]
    return NFA(m.states | n.states, m.alphabet | n.alphabet, ts, es, starts, finals)


# Exercise 1
def reach(step: Step[A], qs: States[A]) -> frozenset[A]:
    seen = set(qs)
    queue = deque(seen)
    while queue:
        fresh = set(step(frozenset([queue.popleft()]))) - seen
        seen |= fresh
        queue.extend(fresh)
    return frozenset(seen)


# Exercise 2
def smallStep(qs: States[int]) -> frozenset[int]:
    return oneStep(toy_ts, qs)


# Exercise 3
def oneStep(ts: Transitions[A], qs: States[A]) -> frozenset[A]:
    return lookup_all(successors((src, dst) for src, _, dst in ts), qs)


# Exercise 4
def reachableFSM(m: FSM[A]) -> frozenset[A]:
    return reach(partial(oneStep, m.transitions), m.starts)


# Exercise 5
def pruneFSM(m: FSM[A]) -> FSM[A]:
    keep = reachableFSM(m)
    # if the source is reachable then so is the target
    ts = list(filter(lambda t: t[0] in keep, m.transitions))
    return FSM(keep, m.alphabet, ts, m.starts, m.finals & keep)


# Exercise 6
def reverseFSM(m: FSM[A]) -> FSM[A]:
    return FSM(m.states, m.alphabet, flipped(m.transitions), m.finals, m.starts)


# Exercise 7
def tidyFSM(m: FSM[A]) -> FSM[A]:
    for _ in range(2):
        m = reverseFSM(pruneFSM(m))
    return m


# Exercise 8
def eStep(es: Epsilons[A], qs: States[A]) -> frozenset[A]:
    return lookup_all(successors(es), qs)


def eClose(es: Epsilons[A], qs: States[A]) -> frozenset[A]:
    # not eStep, which would build the dictionary again for every state
    return reach(partial(lookup_all, successors(es)), qs)


# Exercise 9
def ddelta(ts: Transitions[A], a: Sym, qs: States[A]) -> frozenset[A]:
    return oneStep([t for t in ts if t[1] == a], qs)


# Exercise 10
def eddelta(ts: Transitions[A], es: Epsilons[A], a: Sym, qs: States[A]) -> frozenset[A]:
    close = partial(eClose, list(es))
    return close(ddelta(ts, a, close(qs)))


# Given
def moveFSM(m: FSM[A], a: Sym) -> FSM[A]:
    lit = ddelta(m.transitions, a, m.starts)
    return FSM(m.states, m.alphabet, m.transitions, lit, m.finals)


def moveNFA(m: NFA[A], a: Sym) -> NFA[A]:
    lit = eddelta(m.transitions, m.epsilons, a, m.starts)
    return NFA(m.states, m.alphabet, m.transitions, m.epsilons, lit, m.finals)


def acceptsFSM(m: FSM[A], w: Iterable[Sym]) -> bool:
    lit = reduce(moveFSM, w, m).starts
    return bool(lit & m.finals)


def acceptsNFA(m: NFA[A], w: Iterable[Sym]) -> bool:
    lit = reduce(moveNFA, w, m).starts
    return bool(eClose(m.epsilons, lit) & m.finals)


def next_(
    ts: Transitions[A], as_: Iterable[Sym], qss: Iterable[States[A]]
) -> frozenset[frozenset[A]]:
    ts = tuple(ts)
    found = (ddelta(ts, a, qs) for qs, a in product(map(frozenset, qss), as_))
    return frozenset(map(frozenset, found))


def fsm2dfa(m: FSM[A]) -> FSM[frozenset[A]]:
    ts, as_ = m.transitions, toList(m.alphabet)
    starts = {m.starts}
    qss = reach(lambda pss: next_(ts, as_, pss), starts)
    moves = [(qs, a, ddelta(ts, a, qs)) for qs in toList(qss) for a in as_]
    finals = {qs for qs in qss if qs & m.finals}
    return FSM(qss, as_, moves, starts, finals)


# Exercise 11
def eNext(
    ts: Transitions[A], es: Epsilons[A], as_: Iterable[Sym], qss: Iterable[States[A]]
) -> frozenset[frozenset[A]]:
    move = partial(eddelta, list(ts), list(es))
    return frozenset(move(a, qs) for a, qs in product(as_, map(frozenset, qss)))


# Exercise 12
def nfa2dfa(m: NFA[A]) -> NFA[frozenset[A]]:
    symbols = toList(m.alphabet)
    first = eClose(m.epsilons, m.starts)
    rows = {}

    def explore(qss):
        # reach hands over one superstate at a time, so fill in its row as we go
        (qs,) = qss
        rows[qs] = {a: eddelta(m.transitions, m.epsilons, a, qs) for a in symbols}
        return frozenset(rows[qs].values())

    supers = reach(explore, {first})
    ts = [(qs, a, rs) for qs in toList(supers) for a, rs in rows[qs].items()]
    accepting = {qs for qs in supers if not qs.isdisjoint(m.finals)}
    return NFA(supers, m.alphabet, ts, [], {first}, accepting)


# Exercise 13
def intNFA(m: NFA[A]) -> NFA[int]:
    number = dict(zip(toList(m.states), count()))
    return rename(number.get, m)


# Exercise 14
def reverseNFA(m: NFA[A]) -> NFA[A]:
    ts, es = map(flipped, (m.transitions, m.epsilons))
    return NFA(m.states, m.alphabet, ts, es, m.finals, m.starts)


# Given
def tidyNFA(m: NFA[A]) -> NFA[int]:
    return intNFA(nfa2dfa(reverseNFA(nfa2dfa(reverseNFA(m)))))


# Exercise 15
def stringNFA(w: Iterable[Sym]) -> NFA[int]:
    letters = list(w)
    places = range(len(letters) + 1)
    ts = [(i, a, j) for a, (i, j) in zip(letters, pairwise(places), strict=True)]
    return NFA(set(places), set(letters), ts, [], {0}, {places[-1]})


def any_one_of(symbols):
    ts = [(False, a, True) for a in toList(symbols)]
    return NFA({False, True}, symbols, ts, [], {False}, {True})


nullNFA: NFA[bool] = NFA({False, True}, set(), [], [], {True}, {False})
dotNFA: NFA[bool] = any_one_of(set(ascii_lowercase))


# Exercise 16
def tconcatNFA(m: NFA[A], n: NFA[B]) -> NFA[Either[A, B]]:
    if not all(map(isThompson, (m, n))):
        raise PreconditionError("tconcatNFA: both machines have to be Thompson NFAs")
    (joint,) = m.finals
    front = rename(Left, m)
    back = rename(lambda q: Left(joint) if q in n.starts else Right(q), n)
    return glue(front, back, front.starts, back.finals)


# Exercise 17
def starNFA(m: NFA[A]) -> NFA[QF[A]]:
    t = thompson(m)
    again = product(map(E, toList(m.finals)), map(E, toList(m.starts)))
    es = [*t.epsilons, (Q, F), *again]
    return NFA(t.states, t.alphabet, t.transitions, es, t.starts, t.finals)


# Exercise 18
def unionNFA(m: NFA[A], n: NFA[B]) -> NFA[Either[A, B]]:
    top, bottom = rename(Left, m), rename(Right, n)
    return glue(top, bottom, top.starts | bottom.starts, top.finals | bottom.finals)


def tunionNFA(m: NFA[A], n: NFA[B]) -> NFA[QF[Either[A, B]]]:
    return thompson(unionNFA(m, n))


# Exercise 19
def completeNFA(m: NFA[A]) -> NFA[Maybe[A]]:
    j = rename(Just, m)
    states = j.states | {Nothing}
    table = by_state_and_symbol(j.transitions)
    ts = list(j.transitions)
    for q, a in product(toList(states), toList(j.alphabet)):
        if (q, a) not in table:
            ts.append((q, a, Nothing))
    return NFA(states, j.alphabet, ts, j.epsilons, j.starts, j.finals)


# Given
def complementNFA(m: NFA[A]) -> NFA[Maybe[A]]:
    if not isDeterministic(m):
        raise PreconditionError(
            "complementNFA: the machine is not deterministic; determinise it first, with nfa2dfa"
        )
    c = completeNFA(m)
    return NFA(c.states, c.alphabet, c.transitions, c.epsilons, c.starts, c.states - c.finals)


# Exercise 19
def productNFA(m: NFA[A], n: NFA[B]) -> NFA[tuple[A, B]]:
    def pairs(ps, qs):
        return set(product(ps, qs))

    def move_or_stay(k):
        return [(edge, True) for edge in k.epsilons] + [((q, q), False) for q in toList(k.states)]

    ts = [
        ((p, q), a, (p2, q2))
        for (p, a, p2), (q, b, q2) in product(m.transitions, n.transitions)
        if a == b
    ]
    es = []
    for ((p, p2), m_moved), ((q, q2), n_moved) in product(move_or_stay(m), move_or_stay(n)):
        if m_moved or n_moved:
            es.append(((p, q), (p2, q2)))
    starts, finals = pairs(m.starts, n.starts), pairs(m.finals, n.finals)
    return NFA(pairs(m.states, n.states), m.alphabet | n.alphabet, ts, es, starts, finals)


def intersectNFA(m: NFA[A], n: NFA[B]) -> NFA[tuple[A, B]]:
    return productNFA(m, n)


# Exercise 20
def regex2nfa(r: Regex) -> NFA[int]:
    return regex2nfaOver(ascii_lowercase, r)


def everything_else(sigma, m):
    """A Thompson NFA for the words over sigma that m rejects."""
    ts = [t for t in m.transitions if t[1] in sigma]
    over_sigma = NFA(m.states, sigma, ts, m.epsilons, m.starts, m.finals)
    return thompson(complementNFA(intNFA(nfa2dfa(over_sigma))))


def regex2nfaOver(sigma: Iterable[Sym], regex: Regex) -> NFA[int]:
    sigma = frozenset(sigma)
    leaves = {Regex0: nullNFA, Regex1: stringNFA(""), Dot: any_one_of(sigma)}
    joiners = {Alt: tunionNFA, And: intersectNFA, Cat: tconcatNFA}

    def build(r):
        if type(r) in joiners:
            m = joiners[type(r)](build(r.left), build(r.right))
        elif isinstance(r, Star):
            m = starNFA(build(r.operand))
        elif isinstance(r, Not):
            m = everything_else(sigma, build(r.operand))
        elif isinstance(r, S):
            m = stringNFA(r.word)
        else:
            m = leaves[r]
        return intNFA(m)

    return build(regex)


def minimalDFA(r: Regex) -> FSM[int]:
    return tidyFSM(asFSM(tidyNFA(regex2nfa(r))))


# Given
def prop_stringFSM(u: str, w: str) -> bool:
    return all(acceptsFSM(stringFSM(u), x) == (x == u) for x in [u, w])


def prop_stringNFA(u: str, w: str) -> bool:
    return all(acceptsNFA(stringNFA(u), x) == (x == u) for x in [u, w])


def prop_reverseFSM(u: str, w: str) -> bool:
    m = reverseFSM(stringFSM(u))
    return all(acceptsFSM(m, x) == (x == u[::-1]) for x in [u[::-1], u, w])


def prop_tconcatNFA(u: str, v: str, w: str) -> bool:
    m = tconcatNFA(stringNFA(u), stringNFA(v))
    return all(acceptsNFA(m, x) == (x == u + v) for x in [u + v, u, v, w])


def prop_tunionNFA(u: str, v: str, w: str) -> bool:
    m = tunionNFA(stringNFA(u), stringNFA(v))
    return all(acceptsNFA(m, x) == (x in (u, v)) for x in [u, v, u + v, w])


def prop_intersectNFA(u: str, v: str, w: str) -> bool:
    m = intersectNFA(unionNFA(stringNFA(u), stringNFA(v)), unionNFA(stringNFA(v), stringNFA(w)))
    return all(acceptsNFA(m, x) == (x == v or u == w) for x in [u, v, w])


def prop_starNFA(u: str, w: str) -> bool:
    m = starNFA(stringNFA(u))
    words = ["", u, u + u, u + w, w]
    return all(acceptsNFA(m, x) == (x in [u * n for n in range(len(x) + 1)]) for x in words)
