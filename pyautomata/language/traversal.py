"""Visiting the states of a lazy DFA: to tabulate it, find a word, or compare it with another."""

from collections.abc import Generator
from typing import Any, TypeAlias

from pyautomata.language.lazy_dfa import Automaton, TableDFA
from pyautomata.language.work_budget import Budget

Search: TypeAlias = Generator[None, None, str | None]
"""A search that pauses now and then, and in the end gives a word, or `None` if there is none."""

_Pair: TypeAlias = tuple[Any, Any, int, str]
"""Two states, the index of the pair from which they were reached, and the symbol that was read."""


def write_down(automaton: Automaton, budget: Budget) -> TableDFA:
    """All the reachable states, as a table."""
    return crawl(automaton, budget)[0]


def crawl(automaton: Automaton, budget: Budget) -> tuple[TableDFA, list[Any]]:
    """The table of all reachable states, and the state that each of its rows stands for."""
    states, rows = [automaton.start], []
    numbers = {states[0]: 0}
    moves, weight = automaton.moves, automaton.weight
    for state in states:
        rows.append(row := moves(state, budget))
        cells = len(row)
        for symbol, target in row.items():
            if (number := numbers.get(target)) is None:
                number = numbers[target] = len(states)
                states.append(target)
                cells += weight(target)
            row[symbol] = number
        budget.spend(cells, len(states))
    finals = {i for i, yes in enumerate(map(automaton.accepting, states)) if yes}
    return TableDFA(rows, finals), states


def any_word(automaton: Automaton, budget: Budget) -> Search:
    """Search for an accepted word, depth first so as not to list all the shorter words."""
    found: list[_Pair] = [(automaton.start, None, -1, "")]
    seen, todo = {automaton.start}, [0]
    while todo:
        if automaton.accepting(state := found[here := todo.pop()][0]):
            return _word_to(here, found)
        cells = len(row := automaton.moves(state, budget))
        for symbol, target in sorted(row.items(), reverse=True):
            if target not in seen:
                seen.add(target)
                todo.append(len(found))
                found.append((target, None, here, symbol))
                cells += automaton.weight(target)
        budget.spend(cells, len(seen))
        budget.work(10 + 2 * len(row))
        yield
    return None


def hopcroft_karp(left: Automaton, right: Automaton, budget: Budget) -> Search:
    """The shortest, then alphabetically first, word that just one accepts.

    Pairs of states are met in that order of their words. A pair is skipped if a chain of
    earlier pairs already joins its states. If a word z separated the skipped pair, z would
    separate one of the earlier pairs too, so skipping never loses the first difference.
    """
    # Union-find, in which a class is a list: empty if it is a root, else holding its parent.
    pairs: list[_Pair] = [(left.start, right.start, -1, "")]
    dead: list[Any] = []
    first: list[Any] = []
    lefts, rights = {None: dead, pairs[0][0]: first}, {None: dead, pairs[0][1]: first}
    for here, (p, q, _, _) in enumerate(pairs):
        if (p is not None and left.accepting(p)) != (q is not None and right.accepting(q)):
            return _word_to(here, pairs)
        ps, qs = (
            {} if p is None else left.moves(p, budget),
            {} if q is None else right.moves(q, budget),
        )
        cells = len(ps)
        for symbol in sorted(ps | qs):
            r, s = ps.get(symbol), qs.get(symbol)
            x, y = lefts.get(r), rights.get(s)
            if x is None or y is None:
                lefts[r] = rights[s] = x if x is not None else y if y is not None else []
                cells += left.weight(r) if x is None else 0
                cells += right.weight(s) if y is None else 0
            elif x is y or (x := _root(x)) is (y := _root(y)):
                continue
            else:
                x.append(y)
            pairs.append((r, s, here, symbol))
        budget.spend(cells, len(pairs))
        budget.work(10 + 2 * len(ps))
        yield
    return None


def _root(node: list[Any]) -> list[Any]:
    while node:
        if node[0]:
            node[0] = node[0][0]  # halve the path for next time
        node = node[0]
    return node


def _word_to(here: int, pairs: list[_Pair]) -> str:
    """The word that leads to a pair."""
    symbols = []
    while here > 0:
        _, _, here, symbol = pairs[here]
        symbols.append(symbol)
    return "".join(reversed(symbols))
