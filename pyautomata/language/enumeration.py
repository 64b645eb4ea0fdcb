"""Listing and counting a language's words, and testing whether there are finitely many.

Only the DFA states that the answer needs are built.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from typing import Any

from pyautomata.language.lazy_dfa import Automaton
from pyautomata.language.lazy_subsets import Graph, Sets, reached
from pyautomata.language.work_budget import Budget
from pyautomata.port.values import A

Moves = Callable[[frozenset[int]], list[tuple[str, frozenset[int]]]]


def renewing(items: Iterator[A], budget: Budget) -> Iterator[A]:
    """Yield the items, resetting the budget's work after each, so that they can go on for ever."""
    for item in items:
        yield item
        budget.renew_steps()


def counts(automaton: Automaton, budget: Budget) -> Iterator[int]:
    """How many words have each length, until no path is left. States are built as they are met."""
    paths, targets = Counter({automaton.start: 1}), dict[Any, list[Any]]()
    while paths:
        yield sum(n for q, n in paths.items() if automaton.accepting(q))
        before, paths = paths, Counter()
        budget.work(30)
        for q, n in before.items():
            if q not in targets:
                targets[q] = list(automaton.moves(q, budget).values())
                budget.spend(sum(1 + automaton.weight(r) for r in targets[q]), len(targets))
            budget.work(15 + len(targets[q]) * (4 + n.bit_length() // 1000))
            for r in targets[q]:
                paths[r] += n


def is_finite(graph: Graph) -> bool:
    """Whether the language is finite: no useful edge that reads a symbol lies on a cycle.

    Cycles are found with Kosaraju's algorithm for strongly connected components.
    """
    after, before = _neighbours(graph.arrows()), _neighbours((r, q) for q, r in graph.arrows())
    finished, seen, todo = [], set(), [(q, False) for q in graph.starts]
    while todo:
        q, leaving = todo.pop()
        if leaving:
            finished.append(q)
        elif q not in seen:
            seen.add(q)
            todo += [(q, True), *((r, False) for r in after[q])]
    unplaced, component = seen & reached(before, graph.finals), {}
    for root in reversed(finished):
        members = [root]
        for q in members:
            if q in unplaced:
                unplaced.remove(q)
                component[q] = root
                members += before[q]
    return not any(q in component and component[q] == component.get(r) for q, _, r in graph.edges)


def words(graph: Graph, budget: Budget) -> Iterator[str]:
    """The accepted words, shortest first and then in alphabetical order."""
    reachable = reached(_neighbours(graph.arrows()), graph.starts)
    by_symbol = _neighbours((r, q) for q, _, r in graph.edges if q in reachable)
    by_epsilon = _neighbours((r, q) for q in reachable for r in graph.epsilons.get(q, ()))
    subsets = Sets(graph)
    moves = lru_cache(2**10)(lambda lit: sorted(subsets.moves(lit, budget).items(), reverse=True))
    finishing = [graph.finals & reachable]  # item n holds the nodes that accept n more symbols
    while finishing[-1]:
        if not subsets.start.isdisjoint(finishing[-1]):
            yield from _of_one_length(subsets.start, moves, finishing)
        after = reached(by_epsilon, finishing[-1])
        before = [q for r in after for q in by_symbol[r]]
        finishing.append(set(before))
        budget.work(20 + 5 * len(after) + len(before))
        budget.spend(len(finishing[-1]))


def _of_one_length(start: frozenset[int], moves: Moves, finishing: list[set[int]]) -> Iterator[str]:
    """The words of one length, depth first, skipping states that cannot accept at that length."""
    length = len(finishing) - 1
    spelled, todo = [""] * (length + 1), [(0, "", start)]
    while todo:
        read, spelled[read], lit = todo.pop()
        if read == length:
            yield "".join(spelled)
        else:
            useful = finishing[length - read - 1]
            todo += [(read + 1, a, qs) for a, qs in moves(lit) if not useful.isdisjoint(qs)]


def _neighbours(pairs: Iterable[tuple[int, int]]) -> defaultdict[int, list[int]]:
    found = defaultdict(list)
    for q, r in pairs:
        found[q].append(r)
    return found
