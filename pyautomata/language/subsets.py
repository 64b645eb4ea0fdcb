"""The subset construction, done lazily, with three ways to hold a set of lit states."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from pyautomata.language.automata import Automaton
from pyautomata.port.values import A

MAX_BITS = 4096
"""Larger NFAs, such as those for word lists, tend to have few states lit at once."""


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

    def closure(self, nodes: Iterable[int]) -> frozenset[int]:
        """Everything that ε-transitions lead to."""
        return reached(self.epsilons, nodes)

    def determinised(self) -> Automaton:
        """The kind of subset automaton that suits this graph."""
        if self.inner:
            return Nested(self)
        return Bits(self) if len(self.edges) <= MAX_BITS else Sets(self)


class Sets(Automaton):
    """A state is the set of lit nodes."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self.exits: dict[int, list[tuple[str, int]]] = {}
        for source, label, target in graph.edges:
            self.exits.setdefault(source, []).append((label, target))

    @cached_property
    def start(self) -> frozenset[int]:
        return self.graph.closure(self.graph.starts)

    def step(self, state: frozenset[int], symbol: str) -> frozenset[int] | None:
        exits = self.exits
        targets = [r for q in state for label, r in exits.get(q, ()) if symbol in label]
        return self.graph.closure(targets) or None

    def moves(self, state: frozenset[int]) -> dict[str, frozenset[int]]:
        row: dict[str, Any] = {}
        for node in state:
            for label, target in self.exits.get(node, ()):
                for symbol in label:
                    row.setdefault(symbol, []).append(target)
        for symbol, targets in row.items():
            row[symbol] = self.graph.closure(targets)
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
        self.masks: dict[str, int] = {}
        self.exits = dict.fromkeys(graph.finals, self.accept)
        for i, (source, label, _) in enumerate(graph.edges):
            self.exits[source] = self.exits.get(source, 0) | 1 << i
            for symbol in label:
                self.masks[symbol] = self.masks.get(symbol, 0) | 1 << i
        jumps = sum(
            1 << i
            for i, (_, _, target) in enumerate(graph.edges)
            if target in graph.epsilons or self.exits.get(target) != 2 << i
        )
        self.split = {a: (mask & ~jumps, mask & jumps) for a, mask in self.masks.items()}
        self.landings = _Landings(self)

    def lit(self, nodes: Iterable[int]) -> int:
        """The state in which these nodes are lit."""
        state = 0
        for node in self.graph.closure(nodes):
            state |= self.exits.get(node, 0)
        return state

    @cached_property
    def start(self) -> int:
        return self.lit(self.graph.starts)

    def step(self, state: int, symbol: str) -> int | None:
        shifts, jumps = self.split.get(symbol, (0, 0))
        return (state & shifts) << 1 | self.landings[state & jumps] or None

    def moves(self, state: int) -> dict[str, int]:
        row, landings = {}, self.landings
        for symbol, (shifts, jumps) in self.split.items():
            if after := (state & shifts) << 1 | landings[state & jumps]:
                row[symbol] = after
        return row

    def accepting(self, state: int) -> bool:
        return state >= self.accept

    def weight(self, state: int) -> int:
        return state.bit_length() >> 9


class _Landings(dict[int, int]):
    """For a set of edges, the state after taking them. It forgets when it grows large."""

    def __init__(self, owner: Bits) -> None:
        self.owner = owner

    def __missing__(self, taken: int) -> int:
        if len(self) > 50_000:
            self.clear()
        edges = self.owner.graph.edges
        state = self[taken] = self.owner.lit(edges[i][2] for i in _set_bits(taken))
        return state


def _set_bits(n: int) -> Iterator[int]:
    while n:
        yield (i := n.bit_length() - 1)
        n ^= 1 << i


class Nested(Automaton):
    """A state is the lit nodes, and the state of each run that is under way in an inner edge."""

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
                    todo += [target] * automaton.accepting(start)
        return (frozenset(lit), frozenset(runs)) if lit or runs else None

    @cached_property
    def start(self) -> Any:
        return self._settled(self.graph.starts, set())

    def step(self, state: Any, symbol: str) -> Any:
        nodes, runs = state
        stepped = ((i, self.graph.inner[i][1].step(q, symbol)) for i, q in runs)
        alive = {(i, r) for i, r in stepped if r is not None}
        return self._settled(self.plain.step(nodes, symbol) or (), alive)

    def moves(self, state: Any) -> dict[str, Any]:
        nodes = self.plain.moves(state[0])
        runs: defaultdict[str, set[tuple[int, Any]]] = defaultdict(set)
        for i, q in state[1]:
            for symbol, r in self.graph.inner[i][1].moves(q).items():
                runs[symbol].add((i, r))
        return {a: self._settled(nodes.get(a, ()), runs[a]) for a in {*nodes, *runs}}

    def accepting(self, state: Any) -> bool:
        return self.plain.accepting(state[0])

    def weight(self, state: Any) -> int:
        return 8 + len(state[0]) + sum(2 + self.graph.inner[i][1].weight(q) for i, q in state[1])
