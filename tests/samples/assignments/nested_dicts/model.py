"""A sample model whose types are in a given file, and whose states and symbols are all strings."""

from automata import NFA, Empty, Kind, Letter, Regex, Then, new_state


def closure(nfa: NFA, states: set[str]) -> set[str]:
    found = set(states)
    for q in states:
        _visit(nfa, q, found)
    return found


def _visit(nfa, q, found):
    for r in nfa.moves.get(q, {}).get(None, ()):
        if r not in found:
            found.add(r)
            _visit(nfa, r, found)


def least_target(nfa: NFA, state: str, symbol: str) -> str | None:
    return min(nfa.moves.get(state, {}).get(symbol, ()), default=None)


def successors(nfa: NFA) -> dict[str, set[str]]:
    return {q: {r for rs in row.values() for r in rs} for q, row in nfa.moves.items()}


def kind(nfa: NFA) -> Kind:
    for row in nfa.moves.values():
        for symbol, targets in row.items():
            if symbol is None or len(targets) > 1:
                return Kind.NONDETERMINISTIC
    return Kind.DETERMINISTIC


def then(left: NFA, right: NFA) -> NFA:
    moves = left.moves | right.moves
    for q in left.finals:
        moves[q].setdefault(None, set()).add(right.start)
    return NFA(moves, left.start, right.finals)


def from_regex(regex: Regex) -> NFA:
    if isinstance(regex, Then):
        return then(from_regex(regex.first), from_regex(regex.second))
    start, end = new_state(), new_state()
    if isinstance(regex, Empty):
        return NFA({start: {}}, start, frozenset({start}))
    if isinstance(regex, Letter):
        return NFA({start: {regex.value: {end}}, end: {}}, start, frozenset({end}))
    inner = from_regex(regex.inner)
    for q in inner.finals:
        inner.moves[q].setdefault(None, set()).add(start)
    return NFA(inner.moves | {start: {None: {inner.start}}}, start, frozenset({start}))
