"""A sample of right answers that alter their arguments, and use sets and lists freely."""

from itertools import count

names = count()


class Fsm:
    def __init__(self, alphabet, states, start, final, transitions):
        self.sigma, self.states, self.start = alphabet, states, start
        self.final, self.transitions = final, transitions


def char(string):
    states = [next(names) for _ in range(len(string) + 1)]
    moves = [[states[0], c, states[1]] for c in string]
    return Fsm(set(string), states, states[0], {states[-1]}, moves)


def absorb(a, b):
    a.sigma = {*a.sigma, *b.sigma}
    a.states += b.states
    a.transitions += b.transitions


def concat(a, b):
    absorb(a, b)
    while a.final:
        a.transitions.append([a.final.pop(), "epsilon", b.start])
    a.final = b.final
    return a


def wrapped(a, starts, finals):
    a.start, end = next(names), next(names)
    a.states += [a.start, end]
    a.transitions += [(a.start, "epsilon", q) for q in starts]
    a.transitions += [(q, "epsilon", end) for q in finals]
    a.final = [end]
    return a


def union(a, b):
    absorb(a, b)
    return wrapped(a, [a.start, b.start], [*a.final, *b.final])


def star(a):
    a = wrapped(a, [a.start], a.final)
    a.transitions += [(a.start, "epsilon", a.final[0]), (a.final[0], "epsilon", a.start)]
    return a


def move(c, s, nfa):
    return {t[2] for t in nfa.transitions if t[1] == c and t[0] in s}


def e_closure(s, nfa):
    found = set(s)
    while more := {t[2] for t in nfa.transitions if t[0] in found and t[1] == "epsilon"} - found:
        found |= more
    return found


def nfa_to_dfa(nfa):
    def closed(qs):
        return sorted(e_closure(qs, nfa), key=repr)

    dfa = Fsm(nfa.sigma, [], closed([nfa.start]), [], [])
    stack = [dfa.start]
    while stack:
        if (qs := stack.pop()) in dfa.states:
            continue
        dfa.states.append(qs)
        if any(q in nfa.final for q in qs):
            dfa.final.append(qs)
        for c in nfa.sigma:
            if rs := closed(move(c, qs, nfa)):
                dfa.transitions.append([qs, c, rs])
                stack.append(rs)
    return dfa


def accept(nfa, string):
    dfa = nfa_to_dfa(nfa)
    qs = dfa.start
    for c in string:
        qs = next((t[2] for t in dfa.transitions if t[:2] == [qs, c]), None)
    return qs in dfa.final
