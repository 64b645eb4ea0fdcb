"""A sample of right answers to docs/examples/python, with habits that its model does not have."""

from collections import deque, namedtuple
from itertools import product

DFA = namedtuple("DFA", "states alphabet delta start accepting")


class Trap:
    """A state that is equal to no other."""


def accepts(m, w):
    q = m.start
    if not w:
        return q in m.accepting
    return (q, w[0]) in m.delta and accepts(m._replace(start=m.delta[q, w[0]]), w[1:])


def reachable(m):
    seen, queue = {m.start: None}, deque([m.start])
    while queue:
        q = queue.popleft()
        for r in [m.delta[q, a] for a in m.alphabet if (q, a) in m.delta]:
            if r not in seen:
                seen[r] = None
                queue.append(r)
    return list(seen)


def prune(m):
    number = {q: i for i, q in enumerate(reachable(m))}
    delta = {(number[q], a): number[m.delta[q, a]] for q, a in m.delta if q in number}
    finals = [number[q] for q in number if q in m.accepting]
    return DFA(range(len(number)), sorted(m.alphabet), delta, 0, finals)


def complete(m):
    trap = Trap()
    m.states.add(trap)
    for key in product(m.states, m.alphabet):
        m.delta.setdefault(key, trap)
    return m


def complement(m):
    m = complete(m)
    m.accepting.symmetric_difference_update(m.states)
    return m


def union(m, n):
    def pair(p, q):
        return frozenset({("m", p), ("n", q)})

    both = list(product(m.states, n.states))
    delta = {
        (pair(p, q), a): pair(m.delta[p, a], n.delta[q, a]) for p, q in both for a in m.alphabet
    }
    finals = {pair(p, q) for p, q in both if not (p not in m.accepting and q not in n.accepting)}
    return DFA({pair(*x) for x in both}, m.alphabet, delta, pair(m.start, n.start), finals)
