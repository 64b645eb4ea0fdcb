"""Deterministic automata whose states are worked out only when they are visited.

A state is any hashable value, and `None` is the dead state.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any, Self


class Automaton(ABC):
    """A DFA that may be far too large to write down."""

    depth = 0
    """How many layers of other automata each step goes through."""

    @property
    @abstractmethod
    def start(self) -> Any:
        """The state before anything is read. Never `None`."""

    @abstractmethod
    def step(self, state: Any, symbol: str) -> Any:
        """The state after one symbol."""

    @abstractmethod
    def moves(self, state: Any) -> dict[str, Any]:
        """A new dict of the state after each symbol, leaving out the dead state."""

    @abstractmethod
    def accepting(self, state: Any) -> bool:
        """Whether a word that ends here is accepted."""

    def weight(self, state: Any) -> int:
        """Roughly how many cells of memory the state takes."""
        return 0

    def accepts(self, word: Iterable[str]) -> bool:
        """Run on a word, remembering only the present state."""
        state, step = self.start, self.step
        for symbol in word:
            if (state := step(state, symbol)) is None:
                return False
        return self.accepting(state)


class Table(Automaton):
    """A DFA that has been written down. States are row numbers."""

    def __init__(self, rows: list[dict[str, int]], finals: set[int], first: int = 0) -> None:
        self.rows, self.finals, self.first = rows, finals, first

    @property
    def start(self) -> int:
        return self.first

    def step(self, state: int, symbol: str) -> int | None:
        return self.rows[state].get(symbol)

    def moves(self, state: int) -> dict[str, int]:
        return self.rows[state].copy()

    def accepting(self, state: int) -> bool:
        return state in self.finals

    def __reduce__(self) -> tuple[Any, ...]:
        """Leave the linked form out: `pickle` would recurse along it."""
        return Table, (self.rows, self.finals, self.first)

    @cached_property
    def _linked(self) -> dict[Any, Any]:
        """The start, as a dict that leads straight to other dicts: one lookup a symbol."""
        nodes: list[dict[Any, Any]] = [{} for _ in self.rows]
        for node, row in zip(nodes, self.rows, strict=True):
            node.update((a, nodes[r]) for a, r in row.items())
        for q in self.finals:
            nodes[q]["is final"] = True
        return nodes[self.first]

    def accepts(self, word: Iterable[str]) -> bool:
        node = self._linked
        try:
            for symbol in word:
                node = node[symbol]
        except KeyError:
            return False
        return "is final" in node


class _Together(Automaton):
    """Several automata in step. A state is the number and the state of each that is alive."""

    def __init__(self, parts: Sequence[Automaton], depth: int) -> None:
        self.parts, self.depth = parts, depth

    @classmethod
    def of(cls, left: Automaton, right: Automaton) -> Self:
        """A long chain of one operator stays one layer deep."""
        parts = [a.parts if isinstance(a, cls) else [a] for a in (left, right)]
        depths = [a.depth + (not isinstance(a, cls)) for a in (left, right)]
        return cls([*parts[0], *parts[1]], max(depths))

    @abstractmethod
    def _survives(self, alive: int) -> bool:
        """Whether the whole is alive when this many parts are."""

    @property
    def start(self) -> tuple[tuple[int, Any], ...]:
        return tuple(enumerate(part.start for part in self.parts))

    def step(self, state: Any, symbol: str) -> Any:
        alive = [(i, r) for i, q in state if (r := self.parts[i].step(q, symbol)) is not None]
        return tuple(alive) if self._survives(len(alive)) else None

    def moves(self, state: Any) -> dict[str, Any]:
        row: dict[str, list[tuple[int, Any]]] = {}
        for i, q in state:
            for symbol, r in self.parts[i].moves(q).items():
                row.setdefault(symbol, []).append((i, r))
        return {a: tuple(alive) for a, alive in row.items() if self._survives(len(alive))}

    def weight(self, state: Any) -> int:
        return sum(2 + self.parts[i].weight(q) for i, q in state)


class Union(_Together):
    """The words of any part."""

    def _survives(self, alive: int) -> bool:
        return alive > 0

    def accepting(self, state: Any) -> bool:
        return any(self.parts[i].accepting(q) for i, q in state)


class Intersection(_Together):
    """The words of every part."""

    def _survives(self, alive: int) -> bool:
        return alive == len(self.parts)

    def accepting(self, state: Any) -> bool:
        return all(self.parts[i].accepting(q) for i, q in state)


class Complement(Automaton):
    """The other words over an alphabet. Where the part has died, the state is `self`."""

    def __init__(self, part: Automaton, alphabet: frozenset[str]) -> None:
        self.part, self.alphabet, self.depth = part, alphabet, part.depth + 1

    @property
    def start(self) -> Any:
        return self.part.start

    def step(self, state: Any, symbol: str) -> Any:
        if symbol not in self.alphabet:
            return None
        after = None if state is self else self.part.step(state, symbol)
        return self if after is None else after

    def moves(self, state: Any) -> dict[str, Any]:
        row = {} if state is self else self.part.moves(state)
        return {a: row.get(a, self) for a in self.alphabet}

    def accepting(self, state: Any) -> bool:
        return state is self or not self.part.accepting(state)

    def weight(self, state: Any) -> int:
        return 0 if state is self else self.part.weight(state)
