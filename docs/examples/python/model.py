"""Homework 3: deterministic finite automata."""

from collections.abc import Hashable
from dataclasses import dataclass

State = Hashable
Symbol = str


@dataclass
class DFA:
    """A word is rejected if it needs a transition that `delta` does not have."""

    states: set[State]
    alphabet: set[Symbol]
    delta: dict[tuple[State, Symbol], State]
    start: State
    accepting: set[State]


def accepts(dfa: DFA, word: str) -> bool:
    """Whether the machine accepts the word."""
    state = dfa.start
    for symbol in word:
        if (state, symbol) not in dfa.delta:
            return False
        state = dfa.delta[state, symbol]
    return state in dfa.accepting


def reachable(dfa: DFA) -> set[State]:
    """The states that some word leads to, from the start."""
    found = {dfa.start}
    waiting = [dfa.start]
    while waiting:
        state = waiting.pop()
        for (source, _), target in dfa.delta.items():
            if source == state and target not in found:
                found.add(target)
                waiting.append(target)
    return found


def prune(dfa: DFA) -> DFA:
    """A machine for the same language, in which every state can be reached."""
    kept = reachable(dfa)
    moves = {(q, a): r for (q, a), r in dfa.delta.items() if q in kept}
    return DFA(kept, dfa.alphabet, moves, dfa.start, dfa.accepting & kept)


def complete(dfa: DFA) -> DFA:
    """A machine for the same language, with a transition from every state on every symbol."""
    sink = _unused_name(dfa.states)
    states = dfa.states | {sink}
    moves = {(q, a): dfa.delta.get((q, a), sink) for q in states for a in dfa.alphabet}
    return DFA(states, dfa.alphabet, moves, dfa.start, dfa.accepting)


def _unused_name(taken: set[State]) -> State:
    name = "sink"
    while name in taken:
        name += "'"
    return name


def complement(dfa: DFA) -> DFA:
    """A machine for the words over the same alphabet that this one rejects."""
    total = complete(dfa)
    rejecting = total.states - total.accepting
    return DFA(total.states, total.alphabet, total.delta, total.start, rejecting)


def union(left: DFA, right: DFA) -> DFA:
    """A machine for the words that either accepts. Both are complete, over one alphabet."""
    pairs: set[State] = set()
    moves: dict[tuple[State, Symbol], State] = {}
    accepting: set[State] = set()
    for p in left.states:
        for q in right.states:
            pairs.add((p, q))
            if p in left.accepting or q in right.accepting:
                accepting.add((p, q))
            for a in left.alphabet:
                moves[(p, q), a] = left.delta[p, a], right.delta[q, a]
    return DFA(pairs, left.alphabet, moves, (left.start, right.start), accepting)
