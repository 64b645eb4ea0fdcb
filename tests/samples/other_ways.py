"""A sample submission: right throughout, and unlike the port wherever it can be."""

from __future__ import annotations

import itertools
import string
import sys
from dataclasses import dataclass

from pyautomata import FSM, NFA, Alt, And, Cat, Dot, Not, Regex0, Regex1, S, mkNFA, thompson, toy_ts

print("loading", '{"ready": []}')


@dataclass(frozen=True)
class Side:
    which: int
    state: object


def reach(step, qs):
    seen, frontier = set(qs), set(qs)
    while frontier:
        frontier = set(step(frontier)) - seen
        seen |= frontier
    return seen


def smallStep(qs):
    return oneStep(toy_ts, qs)


def oneStep(ts, qs):
    print('{"id": 1, "value": true}')
    return {t[2] for t in ts if t[0] in qs}


def reachableFSM(m):
    return reach(lambda qs: oneStep(m.transitions, qs), m.starts)


def keep(m, qs):
    ts = [[q, a, r] for q, a, r in set(m.transitions) if {q, r} <= qs]
    return FSM(qs, m.alphabet, ts, m.starts & qs, m.finals & qs)


def pruneFSM(m):
    return keep(m, reachableFSM(m))


def reverseFSM(m):
    return FSM(m.states, m.alphabet, [t[::-1] for t in m.transitions[::-1]], m.finals, m.starts)


def tidyFSM(m):
    return keep(m, reachableFSM(m) & reachableFSM(reverseFSM(m)))


def eStep(es, qs):
    return oneStep([(q, "", r) for q, r in es], qs)


def eClose(es, qs):
    grown = set(qs) | eStep(es, qs)
    return grown if grown == qs else eClose(es, grown)


def ddelta(ts, a, qs):
    return {r for q, b, r in ts if q in qs and a == b}


def eddelta(ts, es, a, qs):
    return eClose(es, ddelta(ts, a, eClose(es, qs)))


def eNext(ts, es, symbols, qss):
    return {frozenset(eddelta(ts, es, a, qs)) for qs in qss for a in symbols}


def nfa2dfa(m):
    found, ts = [eClose(m.epsilons, m.starts)], []
    for i, qs in enumerate(found):
        for a in m.alphabet:
            rs = eddelta(m.transitions, m.epsilons, a, qs)
            found += [rs] * (rs not in found)
            ts.append((f"s{i}", a, f"s{found.index(rs)}"))
    finals = [f"s{i}" for i, qs in enumerate(found) if qs & m.finals]
    return NFA([f"s{i}" for i in range(len(found))], m.alphabet, ts, [], ["s0"], finals)


def rename(f, m):
    ts, es = [(f(q), a, f(r)) for q, a, r in m.transitions], [map(f, e) for e in m.epsilons]
    return NFA(map(f, m.states), m.alphabet, ts, es, map(f, m.starts), map(f, m.finals))


def intNFA(m):
    return rename(list(m.states).index, m)


def reverseNFA(m):
    ts, es = [t[::-1] for t in m.transitions], [e[::-1] for e in m.epsilons]
    return NFA(m.states, m.alphabet, ts, es, m.finals, m.starts)


def stringNFA(w):
    n = len(w)
    return NFA(range(n + 2), w, zip(range(n), w, itertools.count(1)), [(n, n + 1)], [0], [n + 1])


nullNFA = NFA([None, 0.5], "", [], [], [None], [0.5])
dotNFA = NFA(
    "io", string.ascii_lowercase, [("i", a, "o") for a in string.ascii_lowercase], [], "i", "o"
)


def beside(m, n):
    m, n = rename(lambda q: Side(0, q), m), rename(lambda q: Side(1, q), n)
    parts = m.states | n.states, m.alphabet | n.alphabet, m.transitions + n.transitions
    return m, n, parts, m.epsilons + n.epsilons


def tconcatNFA(m, n):
    m, n, parts, es = beside(m, n)
    return NFA(*parts, [*es, *itertools.product(m.finals, n.starts)], m.starts, n.finals)


def starNFA(m):
    [start], [final], hub = m.starts, m.finals, object()
    es = [*m.epsilons, (hub, start), (final, hub), (hub, hub)]
    return thompson(NFA({*m.states, hub}, m.alphabet, m.transitions, es, [hub], [hub]))


def unionNFA(m, n):
    m, n, parts, es = beside(m, n)
    return thompson(NFA(*parts, es, m.starts | n.starts, m.finals | n.finals))


def completeNFA(m):
    qs = {*m.states, sink := object()}
    ts = [*m.transitions, *itertools.product(qs, m.alphabet, [sink])]
    return NFA(qs, m.alphabet, ts, m.epsilons, m.starts, m.finals)


def productNFA(m, n):
    pairs = itertools.product
    ts = [
        ((t[0], u[0]), t[1], (t[2], u[2]))
        for t, u in pairs(m.transitions, n.transitions)
        if t[1] == u[1]
    ]
    es = [((q, p), (r, p)) for q, r in m.epsilons for p in n.states]
    es += [((p, q), (p, r)) for q, r in n.epsilons for p in m.states]
    ends = pairs(m.starts, n.starts), pairs(m.finals, n.finals)
    return NFA(pairs(m.states, n.states), m.alphabet | n.alphabet, ts, es, *ends)


def negate(m):
    d = nfa2dfa(mkNFA(m.states, dotNFA.alphabet, m.transitions, m.epsilons, m.starts, m.finals))
    return thompson(NFA(d.states, d.alphabet, d.transitions, [], d.starts, d.states - d.finals))


def regex2nfa(r):
    if isinstance(r, S):
        return stringNFA(r.word)
    leaves = {Regex0: nullNFA, Regex1: stringNFA(""), Dot: dotNFA}
    make = {Alt: unionNFA, And: productNFA, Cat: tconcatNFA, Not: negate}.get(type(r), starNFA)
    return intNFA(leaves[r] if r in leaves else make(*map(regex2nfa, r.operands)))


sys.exit("that is all")
