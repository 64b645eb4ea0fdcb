"""A sample submission: right throughout, in a beginner's style, with a loop for everything."""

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
    Nothing,
    Q,
    Regex0,
    Regex1,
    Right,
    S,
    Star,
    toy_ts,
)

LETTERS = "abcdefghijklmnopqrstuvwxyz"


def reach(step, qs):
    seen = []
    waiting = list(qs)
    while len(waiting) > 0:
        q = waiting.pop(0)
        if q in seen:
            continue
        seen.append(q)
        for r in step({q}):
            waiting.append(r)
    return frozenset(seen)


def smallStep(qs):
    result = set()
    for q, _, r in toy_ts:
        if q in qs:
            result.add(r)
    return frozenset(result)


def oneStep(ts, qs):
    result = set()
    for p in qs:
        for q, _, r in ts:
            if p == q:
                result.add(r)
    return frozenset(result)


def reachableFSM(m):
    found = set(m.starts)
    changed = True
    while changed:
        changed = False
        for q, _, r in m.transitions:
            if q in found and r not in found:
                found.add(r)
                changed = True
    return frozenset(found)


def pruneFSM(m):
    good = reachableFSM(m)
    ts = []
    for q, a, r in m.transitions:
        if q in good and r in good:
            ts.append((q, a, r))
    finals = []
    for f in m.finals:
        if f in good:
            finals.append(f)
    return FSM(good, m.alphabet, ts, m.starts, finals)


def reverseFSM(m):
    ts = []
    for q, a, r in m.transitions:
        ts.append((r, a, q))
    return FSM(m.states, m.alphabet, ts, m.finals, m.starts)


def tidyFSM(m):
    pruned = pruneFSM(m)
    backwards = reverseFSM(pruned)
    live = pruneFSM(backwards)
    return reverseFSM(live)


def eStep(es, qs):
    result = set()
    for q, r in es:
        if q in qs:
            result.add(r)
    return frozenset(result)


def eClose(es, qs):
    old = frozenset()
    new = frozenset(qs)
    while new != old:
        old = new
        new = old | eStep(es, old)
    return new


def ddelta(ts, a, qs):
    result = set()
    for q, b, r in ts:
        if q in qs and b == a:
            result.add(r)
    return frozenset(result)


def eddelta(ts, es, a, qs):
    before = eClose(es, qs)
    after = ddelta(ts, a, before)
    return eClose(es, after)


def eNext(ts, es, symbols, qss):
    result = set()
    for qs in qss:
        for a in symbols:
            result.add(eddelta(ts, es, a, qs))
    return result


def nfa2dfa(m):
    start = eClose(m.epsilons, m.starts)
    states = [start]
    ts = []
    finals = []
    for qs in states:
        for a in m.alphabet:
            rs = eddelta(m.transitions, m.epsilons, a, qs)
            ts.append((qs, a, rs))
            if rs not in states:
                states.append(rs)
        for q in qs:
            if q in m.finals:
                finals.append(qs)
    return NFA(states, m.alphabet, ts, [], [start], finals)


def intNFA(m):
    number = {}
    for q in m.states:
        number[q] = len(number)
    ts = []
    for q, a, r in m.transitions:
        ts.append((number[q], a, number[r]))
    es = []
    for q, r in m.epsilons:
        es.append((number[q], number[r]))
    starts = [number[q] for q in m.starts]
    finals = [number[q] for q in m.finals]
    return NFA(number.values(), m.alphabet, ts, es, starts, finals)


def reverseNFA(m):
    ts = []
    for q, a, r in m.transitions:
        ts.append((r, a, q))
    es = []
    for q, r in m.epsilons:
        es.append((r, q))
    return NFA(m.states, m.alphabet, ts, es, m.finals, m.starts)


def stringNFA(w):
    states = [0]
    ts = []
    for i in range(len(w)):
        states.append(i + 1)
        ts.append((i, w[i], i + 1))
    return NFA(states, set(w), ts, [], [0], [len(w)])


nullNFA = NFA([0, 1], [], [], [], [0], [1])
dotNFA = NFA([0, 1], LETTERS, [(0, a, 1) for a in LETTERS], [], [0], [1])


def tconcatNFA(m, n):
    states = [Left(q) for q in m.states] + [Right(q) for q in n.states]
    ts = []
    for q, a, r in m.transitions:
        ts.append((Left(q), a, Left(r)))
    for q, a, r in n.transitions:
        ts.append((Right(q), a, Right(r)))
    es = []
    for q, r in m.epsilons:
        es.append((Left(q), Left(r)))
    for q, r in n.epsilons:
        es.append((Right(q), Right(r)))
    for f in m.finals:
        for s in n.starts:
            es.append((Left(f), Right(s)))
    starts = [Left(q) for q in m.starts]
    finals = [Right(q) for q in n.finals]
    return NFA(states, m.alphabet | n.alphabet, ts, es, starts, finals)


def starNFA(m):
    states = [Q, F] + [E(q) for q in m.states]
    ts = [(E(q), a, E(r)) for q, a, r in m.transitions]
    es = [(Q, F)]
    for q, r in m.epsilons:
        es.append((E(q), E(r)))
    for s in m.starts:
        es.append((Q, E(s)))
        for f in m.finals:
            es.append((E(f), E(s)))
            es.append((E(f), F))
    return NFA(states, m.alphabet, ts, es, [Q], [F])


def unionNFA(m, n):
    states, ts, es, starts, finals = [], [], [], [], []
    for side, machine in [(Left, m), (Right, n)]:
        for q in machine.states:
            states.append(side(q))
            if q in machine.starts:
                starts.append(side(q))
            if q in machine.finals:
                finals.append(side(q))
        for q, a, r in machine.transitions:
            ts.append((side(q), a, side(r)))
        for q, r in machine.epsilons:
            es.append((side(q), side(r)))
    return NFA(states, m.alphabet | n.alphabet, ts, es, starts, finals)


def oneWayInAndOut(m):
    states = [Q, F] + [E(q) for q in m.states]
    ts = [(E(q), a, E(r)) for q, a, r in m.transitions]
    es = [(E(q), E(r)) for q, r in m.epsilons]
    for s in m.starts:
        es.append((Q, E(s)))
    for f in m.finals:
        es.append((E(f), F))
    return NFA(states, m.alphabet, ts, es, [Q], [F])


def tunionNFA(m, n):
    return oneWayInAndOut(unionNFA(m, n))


def completeNFA(m):
    states = [Nothing] + [Just(q) for q in m.states]
    ts = [(Just(q), a, Just(r)) for q, a, r in m.transitions]
    for a in m.alphabet:
        ts.append((Nothing, a, Nothing))
        for q in m.states:
            if len(ddelta(m.transitions, a, {q})) == 0:
                ts.append((Just(q), a, Nothing))
    es = [(Just(q), Just(r)) for q, r in m.epsilons]
    return NFA(states, m.alphabet, ts, es, map(Just, m.starts), map(Just, m.finals))


def productNFA(m, n):
    states, starts, finals = [], [], []
    for q in m.states:
        for p in n.states:
            states.append((q, p))
            if q in m.starts and p in n.starts:
                starts.append((q, p))
            if q in m.finals and p in n.finals:
                finals.append((q, p))
    ts = []
    for q, a, r in m.transitions:
        for p, b, s in n.transitions:
            if a == b:
                ts.append(((q, p), a, (r, s)))
    es = []
    for q, r in m.epsilons:
        for p in n.states:
            es.append(((q, p), (r, p)))
        for p, s in n.epsilons:
            es.append(((q, p), (r, s)))
    for p, s in n.epsilons:
        for q in m.states:
            es.append(((q, p), (q, s)))
    return NFA(states, m.alphabet | n.alphabet, ts, es, starts, finals)


def regex2nfa(r):
    if r == Regex0:
        return nullNFA
    if r == Regex1:
        return stringNFA("")
    if r == Dot:
        return dotNFA
    if isinstance(r, S):
        return stringNFA(r.word)
    first = regex2nfa(r.operands[0])
    if isinstance(r, Star):
        return intNFA(starNFA(first))
    if isinstance(r, Alt):
        return intNFA(tunionNFA(first, regex2nfa(r.right)))
    if isinstance(r, And):
        return intNFA(productNFA(first, regex2nfa(r.right)))
    if isinstance(r, Cat):
        return intNFA(tconcatNFA(first, regex2nfa(r.right)))
    wide = NFA(first.states, LETTERS, first.transitions, first.epsilons, first.starts, first.finals)
    d = intNFA(nfa2dfa(wide))
    finals = [q for q in d.states if q not in d.finals]
    return intNFA(oneWayInAndOut(NFA(d.states, LETTERS, d.transitions, [], d.starts, finals)))
