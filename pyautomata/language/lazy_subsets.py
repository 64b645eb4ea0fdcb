"""The subset construction, with each DFA state built only when it is visited.

A DFA state is the set of the NFA's nodes that are active, or "lit". `Sets` holds it as a frozenset,
and `Bits` as an integer, which is faster for small NFAs. `Nested` is for NFAs whose edges hold
whole automata, as those for regexes with `&` or `~` do.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from pyautomata.language.lazy_dfa import Automaton
from pyautomata.language.work_budget import Budget
from pyautomata.port.values import A

MAX_BITS = 4096
"""The most edges for which `Bits` is used. Larger NFAs, such as those for word lists, tend to have
few active states at once, which suits `Sets`."""


def reached(neighbours: Mapping[A, list[A]], nodes: Iterable[A]) -> frozenset[A]:
    """The nodes, and all that can be reached from them."""
    found = frozenset(nodes)
    if not (todo := [n for n in found if n in neighbours]):
        return found
    seen = set(found)
    for node in todo:
        for target in neighbours.get(node, ()):
            if target not in seen:
                seen.add(target)
                todo.append(target)
    return frozenset(seen)


@dataclass
class Graph:
    """An NFA on numbered nodes. An edge may read any of several symbols, or a whole language."""

    starts: set[int]
    finals: set[int]
    edges: list[tuple[int, str, int]] = field(default_factory=list)
    epsilons: defaultdict[int, list[int]] = field(default_factory=lambda: defaultdict(list))
    inner: list[tuple[int, Automaton, int]] = field(default_factory=list)

    def arrows(self) -> Iterator[tuple[int, int]]:
        """The two ends of each edge and each ε-transition."""
        yield from ((q, r) for q, _, r in self.edges)
        yield from ((q, r) for q, targets in self.epsilons.items() for r in targets)

    def exits(self) -> dict[int, list[tuple[str, int]]]:
        """The label and the target of each edge that leaves each node."""
        exits: dict[int, list[tuple[str, int]]] = {}
        for source, label, target in self.edges:
            exits.setdefault(source, []).append((label, target))
        return exits

    def closure(self, nodes: Iterable[int], budget: Budget | None = None) -> frozenset[int]:
        """Everything that ε-transitions lead to."""
        found = reached(self.epsilons, nodes)
        if budget:
            followed = sum(map(len, filter(None, map(self.epsilons.get, found))))
            budget.work(15 + 3 * len(found) + followed)
        return found

    def determinised(self) -> Automaton:
        """The kind of subset automaton that suits this graph."""
        if self.inner:
            return Nested(self)
        return Bits(self) if len(self.edges) <= MAX_BITS else Sets(self)


class Sets(Automaton):
    """A state is the set of lit nodes."""

    def __init__(self, graph: Graph) -> None:
        self.graph, self.exits = graph, graph.exits()

    @cached_property
    def start(self) -> frozenset[int]:
        return self.graph.closure(self.graph.starts)

    def step(self, state: frozenset[int], symbol: str, budget: Budget) -> frozenset[int] | None:
        exits = self.exits
        targets = [r for q in state for label, r in exits.get(q, ()) if symbol in label]
        budget.work(3 * (len(state) + len(targets)))
        return self.graph.closure(targets, budget) or None

    def moves(self, state: frozenset[int], budget: Budget) -> dict[str, frozenset[int]]:
        row: dict[str, Any] = {}
        budget.work(10 + len(state))
        for node in state:
            for label, target in self.exits.get(node, ()):
                budget.work(2 + len(label))
                for symbol in label:
                    row.setdefault(symbol, []).append(target)
        for symbol, targets in row.items():
            row[symbol] = self.graph.closure(targets, budget)
        return row

    def accepting(self, state: frozenset[int]) -> bool:
        return not state.isdisjoint(self.graph.finals)

    def weight(self, state: frozenset[int]) -> int:
        return len(state)


class Bits(Automaton):
    """A state is an integer: bit i says that edge i can be taken next, and the top bit accepts.

    Most edges lead only to the next edge in the list, so one shift moves all of those at once.
    Where the other edges, the jumps, lead is worked out as needed and remembered.
    """

    def __init__(self, graph: Graph) -> None:
        self.graph, self.accept = graph, 1 << len(graph.edges)
        self.exits = dict.fromkeys(graph.finals, self.accept)
        labelled, masks = defaultdict[str, int](int), defaultdict[str, int](int)
        for i, (source, label, _) in enumerate(graph.edges):
            self.exits[source] = self.exits.get(source, 0) | 1 << i
            labelled[label] |= 1 << i
        for label, edges in labelled.items():
            for symbol in label:
                masks[symbol] |= edges
        jumps = sum(
            1 << i
            for i, (_, _, target) in enumerate(graph.edges)
            if target in graph.epsilons or self.exits.get(target) != 2 << i
        )
        self.split = {a: (mask & ~jumps, mask & jumps) for a, mask in masks.items()}
        self.landings: dict[int, int] = {}
        self.steps = 10 + len(masks) * (4 + len(graph.edges) // 500)

    def lit(self, nodes: Iterable[int], budget: Budget | None = None) -> int:
        """The state in which these nodes are lit."""
        state = 0
        for node in self.graph.closure(nodes, budget):
            state |= self.exits.get(node, 0)
        return state

    def _landed(self, taken: int, budget: Budget) -> int:
        """The state after taking some edges. It is remembered, until there are too many."""
        if len(self.landings) > 50_000:
            self.landings.clear()
        budget.work(10 + 4 * taken.bit_count())
        edges = self.graph.edges
        self.landings[taken] = state = self.lit([edges[i][2] for i in set_bits(taken)], budget)
        return state

    @cached_property
    def start(self) -> int:
        return self.lit(self.graph.starts)

    def step(self, state: int, symbol: str, budget: Budget) -> int | None:
        shifts, jumps = self.split.get(symbol, (0, 0))
        if (landed := self.landings.get(state & jumps)) is None:
            landed = self._landed(state & jumps, budget)
        return (state & shifts) << 1 | landed or None

    def moves(self, state: int, budget: Budget) -> dict[str, int]:
        budget.work(self.steps)
        row, landings = {}, self.landings
        for symbol, (shifts, jumps) in self.split.items():
            if (landed := landings.get(state & jumps)) is None:
                landed = self._landed(state & jumps, budget)
            if after := (state & shifts) << 1 | landed:
                row[symbol] = after
        return row

    def accepting(self, state: int) -> bool:
        return state >= self.accept

    def weight(self, state: int) -> int:
        return state.bit_length() >> 9


def set_bits(n: int) -> Iterator[int]:
    """The places of an integer's ones."""
    while n:
        yield (i := n.bit_length() - 1)
        n ^= 1 << i


class Nested(Automaton):
    """A state is the lit nodes, plus the state of each inner automaton that is being run."""

    def __init__(self, graph: Graph) -> None:
        self.graph, self.plain = graph, Sets(graph)
        self.depth = 1 + max(automaton.depth for _, automaton, _ in graph.inner)
        self.entries: dict[int, list[int]] = {}
        for i, (source, _, _) in enumerate(graph.inner):
            self.entries.setdefault(source, []).append(i)

    def _settled(self, nodes: Iterable[int], runs: set[tuple[int, Any]]) -> Any:
        """Leave each inner edge that accepts, and enter each whose source is lit."""
        inner, lit = self.graph.inner, set()
        todo = [*nodes, *(inner[i][2] for i, q in runs if inner[i][1].accepting(q))]
        while todo:
            if (node := todo.pop()) not in lit:
                lit.add(node)
                todo += self.graph.epsilons.get(node, ())
                for i in self.entries.get(node, ()):
                    _, automaton, target = inner[i]
                    runs.add((i, start := automaton.start))
                    if automaton.accepting(start):
                        todo.append(target)
        return (frozenset(lit), frozenset(runs)) if lit or runs else None

    @cached_property
    def start(self) -> Any:
        return self._settled(self.graph.starts, set())

    def step(self, state: Any, symbol: str, budget: Budget) -> Any:
        nodes, runs = state
        budget.work(30 + 12 * self.depth * len(runs))
        stepped = ((i, self.graph.inner[i][1].step(q, symbol, budget)) for i, q in runs)
        alive = {(i, r) for i, r in stepped if r is not None}
        return self._settled(self.plain.step(nodes, symbol, budget) or (), alive)

    def moves(self, state: Any, budget: Budget) -> dict[str, Any]:
        nodes = self.plain.moves(state[0], budget)
        runs: defaultdict[str, set[tuple[int, Any]]] = defaultdict(set)
        for i, q in state[1]:
            for symbol, r in self.graph.inner[i][1].moves(q, budget).items():
                runs[symbol].add((i, r))
        row = {}
        for symbol in {*nodes, *runs}:
            row[symbol] = lit, under_way = self._settled(nodes.get(symbol, ()), runs[symbol])
            budget.work(30 + 5 * len(lit) + 12 * self.depth * len(under_way))
        return row

    def accepting(self, state: Any) -> bool:
        return self.plain.accepting(state[0])

    def weight(self, state: Any) -> int:
        return 8 + len(state[0]) + sum(2 + self.graph.inner[i][1].weight(q) for i, q in state[1])
