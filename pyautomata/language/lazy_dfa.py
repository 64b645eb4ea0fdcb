"""DFAs whose states are built only when they are visited, and Boolean operations on them.

A state is any hashable value, and `None` is the dead state.
"""

from abc import ABC, abstractmethod
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import groupby
from operator import itemgetter
from typing import Any, Self

from pyautomata.language.work_budget import Budget


class Automaton(ABC):
    """A DFA that may be far too large to write down."""

    depth = 0
    """How many layers of other automata each step goes through."""

    @property
    @abstractmethod
    def start(self) -> Any:
        """The state before anything is read. Never `None`."""

    @abstractmethod
    def step(self, state: Any, symbol: str, budget: Budget) -> Any:
        """The state after one symbol. The budget is charged unless that takes constant time."""

    @abstractmethod
    def moves(self, state: Any, budget: Budget) -> dict[str, Any]:
        """A new dict of the state after each symbol, leaving out the dead state.

        The budget is charged for the work, and for the caller's one look at each new state.
        """

    @abstractmethod
    def accepting(self, state: Any) -> bool:
        """Whether a word that ends here is accepted."""

    def weight(self, state: Any) -> int:
        """Roughly how many cells of memory the state takes."""
        return 0

    def accepts(self, word: str, budget: Budget) -> bool:
        """Run on a word, remembering only the present state."""
        state, step = self.start, self.step
        for symbol in word:
            if (state := step(state, symbol, budget)) is None:
                return False
        return self.accepting(state)


class TableDFA(Automaton):
    """A DFA whose transitions are all stored in a table. States are row numbers."""

    def __init__(self, rows: list[dict[str, int]], finals: set[int], first: int = 0) -> None:
        self.rows, self.finals, self.first = rows, finals, first

    @property
    def start(self) -> int:
        return self.first

    def step(self, state: int, symbol: str, budget: Budget) -> int | None:
        return self.rows[state].get(symbol)

    def moves(self, state: int, budget: Budget) -> dict[str, int]:
        budget.work(5 + 2 * len(self.rows[state]))
        return self.rows[state].copy()

    def accepting(self, state: int) -> bool:
        return state in self.finals

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle the table without `_linked`, which is too deeply nested for `pickle`."""
        return TableDFA, (self.rows, self.finals, self.first)

    @cached_property
    def _linked(self) -> dict[Any, Any]:
        """The start state as a dict from symbols to other such dicts, for one lookup per symbol."""
        nodes: list[dict[Any, Any]] = [{} for _ in self.rows]
        for node, row in zip(nodes, self.rows, strict=True):
            node.update((a, nodes[r]) for a, r in row.items())
        for q in self.finals:
            nodes[q]["is final"] = True
        return nodes[self.first]

    def accepts(self, word: str, budget: Budget) -> bool:
        node = self._linked
        try:
            for symbol in word:
                node = node[symbol]
        except KeyError:
            return False
        return "is final" in node


class Suffixes(Automaton):
    """The DFA for a finite list of words.

    A state is the sorted suffixes that remain of the words that match the input so far.

    Different states accept different words, so this is the minimal DFA already.
    """

    def __init__(self, words: Iterable[str]) -> None:
        self.words = tuple(sorted(set(words)))

    @property
    def start(self) -> tuple[str, ...]:
        return self.words

    def step(self, state: tuple[str, ...], symbol: str, budget: Budget) -> tuple[str, ...] | None:
        budget.work(2 * len(state))
        return tuple(word[1:] for word in state if word[:1] == symbol) or None

    def moves(self, state: tuple[str, ...], budget: Budget) -> dict[str, tuple[str, ...]]:
        budget.work(10 + 5 * len(state))
        if len(state) == 1:
            return {word[0]: (word[1:],)} if (word := state[0]) else {}
        alike = groupby(filter(None, state), itemgetter(0))
        return {symbol: tuple([word[1:] for word in words]) for symbol, words in alike}

    def accepting(self, state: tuple[str, ...]) -> bool:
        return not state[0]

    def weight(self, state: tuple[str, ...]) -> int:
        return len(state)

    def accepts(self, word: str, budget: Budget) -> bool:
        at = bisect_left(self.words, word)
        return self.words[at : at + 1] == (word,)


class _Together(Automaton):
    """A product of automata. A state holds the index and state of each part that is not dead."""

    def __init__(self, parts: Sequence[Automaton], depth: int) -> None:
        self.parts, self.depth = parts, depth

    @classmethod
    def of(cls, left: Automaton, right: Automaton) -> Self:
        """Combine two automata. A chain of one operator is flattened, to keep `depth` small."""
        parts = [a.parts if isinstance(a, cls) else [a] for a in (left, right)]
        depths = [a.depth + (not isinstance(a, cls)) for a in (left, right)]
        return cls([*parts[0], *parts[1]], max(depths))

    @abstractmethod
    def _survives(self, alive: int) -> bool:
        """Whether the whole is alive when this many parts are."""

    @property
    def start(self) -> tuple[tuple[int, Any], ...]:
        return tuple(enumerate(part.start for part in self.parts))

    def step(self, state: Any, symbol: str, budget: Budget) -> Any:
        budget.work(10 + 5 * len(state))
        alive = [
            (i, r) for i, q in state if (r := self.parts[i].step(q, symbol, budget)) is not None
        ]
        return tuple(alive) if self._survives(len(alive)) else None

    def moves(self, state: Any, budget: Budget) -> dict[str, Any]:
        row: dict[str, list[tuple[int, Any]]] = {}
        for i, q in state:
            for symbol, r in self.parts[i].moves(q, budget).items():
                row.setdefault(symbol, []).append((i, r))
        budget.work(20 + sum(8 + 4 * len(alive) for alive in row.values()))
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
    """Accepts the words over an alphabet that `part` rejects.

    The dead state of `part` becomes an accepting state, which is represented by `self`.
    """

    def __init__(self, part: Automaton, alphabet: frozenset[str]) -> None:
        self.part, self.alphabet, self.depth = part, alphabet, part.depth + 1

    @property
    def start(self) -> Any:
        return self.part.start

    def step(self, state: Any, symbol: str, budget: Budget) -> Any:
        if symbol not in self.alphabet:
            return None
        after = None if state is self else self.part.step(state, symbol, budget)
        return self if after is None else after

    def moves(self, state: Any, budget: Budget) -> dict[str, Any]:
        row = {} if state is self else self.part.moves(state, budget)
        budget.work(10 + 2 * len(self.alphabet))
        return {a: row.get(a, self) for a in self.alphabet}

    def accepting(self, state: Any) -> bool:
        return state is self or not self.part.accepting(state)

    def weight(self, state: Any) -> int:
        return 0 if state is self else self.part.weight(state)
