"""A sample model with a plain class, no annotations, and states that come from a counter."""

count = 0


def fresh():
    global count
    count += 1
    return count


class Fsm:
    def __init__(self, alphabet, states, start, final, transitions):
        self.sigma = alphabet
        self.states = states
        self.start = start
        self.final = final
        self.transitions = transitions


def char(string):
    """A machine for one word, of at most one symbol."""
    first, last = fresh(), fresh()
    return Fsm(list(string), [first, last], first, [last], [(first, string or "epsilon", last)])


def concat(left, right):
    links = [(q, "epsilon", right.start) for q in left.final]
    moves = left.transitions + links + right.transitions
    return Fsm(symbols_of(left, right), left.states + right.states, left.start, right.final, moves)


def union(left, right):
    first = fresh()
    links = [(first, "epsilon", left.start), (first, "epsilon", right.start)]
    states = [first, *left.states, *right.states]
    moves = links + left.transitions + right.transitions
    return Fsm(symbols_of(left, right), states, first, left.final + right.final, moves)


def symbols_of(left, right):
    return sorted(set(left.sigma) | set(right.sigma))


def star(nfa):
    hub = fresh()
    nfa.states.append(hub)
    nfa.transitions.append((hub, "epsilon", nfa.start))
    for q in nfa.final:
        nfa.transitions.append((q, "epsilon", hub))
    return Fsm(nfa.sigma, nfa.states, hub, [hub], nfa.transitions)


def move(c, s, nfa):
    """The states that one transition on c leads to, from those in s."""
    targets = []
    for source, letter, target in nfa.transitions:
        if source in s and letter == c and target not in targets:
            targets.append(target)
    return targets


def e_closure(s, nfa):
    closure = list(s)
    for q in closure:
        for source, letter, target in nfa.transitions:
            if source == q and letter == "epsilon" and target not in closure:
                closure.append(target)
    return closure


def nfa_to_dfa(nfa):
    first = frozenset(e_closure([nfa.start], nfa))
    subsets, moves = [first], []
    for subset in subsets:
        for c in nfa.sigma:
            after = frozenset(e_closure(move(c, list(subset), nfa), nfa))
            moves.append((subset, c, after))
            if after not in subsets:
                subsets.append(after)
    finals = [subset for subset in subsets if subset & set(nfa.final)]
    return Fsm(nfa.sigma, subsets, first, finals, moves)


def accept(nfa, string):
    current = e_closure([nfa.start], nfa)
    for c in string:
        current = e_closure(move(c, current, nfa), nfa)
    return any(q in nfa.final for q in current)


if __name__ == "__main__":
    print(accept(star(char("a")), input()))
