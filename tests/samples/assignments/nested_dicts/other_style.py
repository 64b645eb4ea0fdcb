"""A sample of right answers with a defaultdict, missing keys, and objects for states."""

from collections import defaultdict
from dataclasses import dataclass

import automata


@dataclass(frozen=True)
class Place:
    path: str


def arrows(m):
    return [(q, a, r) for q in m.moves for a in m.moves[q] for r in m.moves[q][a]]


def machine(triples, start, finals):
    moves = defaultdict(lambda: defaultdict(list))
    for q, a, r in triples:
        moves[q][a].append(r)
    return automata.NFA(moves, start, list(finals))


def closure(m, qs):
    while more := {r for q, a, r in arrows(m) if q in qs and a is None} - qs:
        qs |= more
    return qs


def least_target(m, p, b):
    for q, a, r in sorted(arrows(m), key=lambda arrow: arrow[2]):
        if (q, a) == (p, b):
            return r
    return None


def successors(m):
    found = defaultdict(set)
    for q, _, r in arrows(m):
        found[q].add(r)
    return found


def kind(m):
    exits = [(q, a) for q, a, _ in arrows(m)]
    has_choice = len(set(exits)) < len(exits) or any(a is None for _, a in exits)
    return automata.Kind(2 if has_choice else 1)


def then(m, n):
    links = [(q, None, n.start) for q in m.finals]
    return machine(arrows(m) + links + arrows(n), m.start, n.finals)


def from_regex(regex, path=""):
    here, there = Place(path), Place(path + "!")
    match regex:
        case automata.Letter(a):
            return machine([(here, a, there)], here, [there])
        case automata.Then(first, second):
            return then(from_regex(first, path + "1"), from_regex(second, path + "2"))
        case automata.Star(inner):
            m = from_regex(inner, path + "*")
            links = [(here, None, m.start), *((q, None, here) for q in m.finals)]
            return machine(arrows(m) + links, here, [here])
    return machine([], here, [here])
