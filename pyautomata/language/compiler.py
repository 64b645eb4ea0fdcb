"""Compiling a regex or a machine to a DFA whose states are built on demand."""

from functools import reduce
from itertools import count
from operator import or_
from typing import Any

from pyautomata.language.lazy_dfa import Automaton, Complement, Intersection, Suffixes, TableDFA
from pyautomata.language.lazy_subsets import Graph, Sets
from pyautomata.language.minimise import minimise
from pyautomata.language.traversal import crawl, write_down
from pyautomata.language.work_budget import Budget
from pyautomata.port.machines import NFA, Machine, to_nfa
from pyautomata.port.regex import (
    Alt,
    And,
    Cat,
    Dot,
    Not,
    Regex,
    Regex1,
    S,
    Star,
    check_size,
    subexpressions,
)
from pyautomata.port.values import order

MAX_LAYERS = 8
MAX_WORD = 200
"""The longest word in a list of `Suffixes`, whose cost grows with the square of the length."""


def flattened(automaton: Automaton, budget: Budget) -> Automaton:
    """The automaton itself, or its minimal DFA if it is nested too deeply to run quickly."""
    return automaton if automaton.depth <= MAX_LAYERS else minimal_table(automaton, budget)


def minimal_table(automaton: Automaton, budget: Budget) -> TableDFA:
    """The minimal DFA. A `TableDFA` is not charged to the budget, since it is built already."""
    if isinstance(automaton, TableDFA):
        return minimise(automaton)
    table = write_down(automaton, budget)
    return table if isinstance(automaton, Suffixes) else minimise(table, budget)


def from_machine(m: Machine[Any]) -> Automaton:
    """A `TableDFA` if the machine is deterministic, and otherwise a lazy subset construction."""
    number = dict(zip(m.states, count()))
    if len(m.starts) == 1 and not (isinstance(m, NFA) and m.epsilons):
        rows: list[dict[str, int]] = [{} for _ in number]
        for q, a, r in m.transitions:
            rows[number[q]][a] = number[r]
        if sum(map(len, rows)) == len(m.transitions):
            return TableDFA(rows, {number[q] for q in m.finals}, *(number[q] for q in m.starts))
    return _graph(to_nfa(m), number).determinised()


def superstates(m: NFA[Any], max_states: int) -> NFA[frozenset[Any]]:
    """The same DFA as the port's `nfa2dfa`, built faster and with a limit on its states."""
    names = list(m.states)
    table, found = crawl(Sets(_graph(m, dict(zip(names, count())))), Budget(max_states))
    qss, none = [frozenset(names[n] for n in nodes) for nodes in found], frozenset[Any]()
    alphabet, rows = sorted(m.alphabet), list(zip(qss, table.rows, strict=True))
    if none not in qss and any(len(row) < len(alphabet) for row in table.rows):
        rows.append((none, {}))
    rows.sort(key=lambda item: order(item[0]))
    moves = [(qs, a, qss[row[a]] if a in row else none) for qs, row in rows for a in alphabet]
    return NFA(dict(rows), alphabet, moves, [], qss[:1], [qss[i] for i in table.finals])


def _graph(m: NFA[Any], number: dict[Any, int]) -> Graph:
    starts, finals = {number[q] for q in m.starts}, {number[q] for q in m.finals}
    graph = Graph(starts, finals, [(number[q], a, number[r]) for q, a, r in m.transitions])
    for q, r in m.epsilons:
        graph.epsilons[number[q]].append(number[r])
    return graph


def from_regex(regex: Regex, alphabet: frozenset[str], budget: Budget) -> Automaton:
    """Compile a regex by Thompson's construction.

    Each `And` and `Not` is compiled first, innermost first, to an automaton of its own, which then
    serves as one edge of the NFA around it.
    """
    if (words := _word_list(regex)) and alphabet.issuperset("".join(words)):
        return from_words(words, budget)
    made: dict[int, Automaton] = {}

    def automaton(r: Regex) -> Automaton:
        return made.get(id(r)) or _thompson(r, alphabet, made, budget).determinised()

    for r in subexpressions(regex):
        if isinstance(r, Not) and id(r) not in made:
            made[id(r)] = flattened(Complement(automaton(r.operand), alphabet), budget)
        elif isinstance(r, And) and id(r) not in made:
            made[id(r)] = flattened(Intersection.of(automaton(r.left), automaton(r.right)), budget)
    return automaton(regex)


def from_words(words: list[str], budget: Budget) -> Automaton:
    """An automaton that accepts exactly these words."""
    if max(map(len, words)) <= MAX_WORD:
        return Suffixes(words)
    choice = reduce(or_, map(S, words))
    return _thompson(choice, frozenset("".join(words)), {}, budget).determinised()


def _word_list(regex: Regex) -> list[str]:
    """The words, if the regex is just a choice between some."""
    check_size(regex.size)
    words, todo = [], [regex]
    for r in todo:
        if isinstance(r, Alt):
            todo += r.operands
        elif isinstance(r, S):
            words.append(r.word)
        elif r is Regex1:
            words.append("")
        else:
            return []
    return words


def _thompson(
    regex: Regex, alphabet: frozenset[str], made: dict[int, Automaton], budget: Budget
) -> Graph:
    """Thompson's construction from the top down: each part is laid between two given nodes."""
    graph, fresh = Graph({0}, {1}), count(2)
    edges, everything, classes = graph.edges, "".join(alphabet), dict[int, str]()

    def connect(source: int, label: str, target: int) -> None:
        if edges and edges[-1][0] == source and edges[-1][2] == target:  # a|b is one edge
            label = edges.pop()[1] + label
        if label:
            edges.append((source, label, target))

    todo = [(0, regex, 1)]
    while todo:
        source, r, target = todo.pop()
        if isinstance(r, S) and r.word:
            if alphabet.issuperset(r.word):  # a class may list symbols that are not in use
                for symbol in r.word[:-1]:
                    edges.append((source, symbol, source := next(fresh)))
                connect(source, r.word[-1], target)
        elif isinstance(r, Alt):
            todo += [(source, r.right, target), (source, r.left, target)]
        elif isinstance(r, Cat):
            middle = next(fresh)
            todo += [(middle, r.right, target), (source, r.left, middle)]
        elif isinstance(r, Star):
            loop = next(fresh)
            graph.epsilons[source].append(loop)
            graph.epsilons[loop].append(target)
            todo.append((loop, r.operand, loop))
        elif isinstance(r, And) and r.left is Dot:  # as in [^ab]
            if id(r) not in classes:
                classes[id(r)] = "".join(a for a in everything if made[id(r)].accepts(a, budget))
            connect(source, classes[id(r)], target)
        elif isinstance(r, (And, Not)):
            graph.inner.append((source, made[id(r)], target))
        elif r is Dot:
            connect(source, everything, target)
        elif r is Regex1 or isinstance(r, S):
            graph.epsilons[source].append(target)
    return graph
