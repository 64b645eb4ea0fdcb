"""Machines given by functions, which need not have finitely many states.

A rule takes a state and a symbol, and gives the next state. Where it does not apply, it
returns `None` or raises a `LookupError`.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Generic

from pyautomata.methods.step_display import Panel, Working
from pyautomata.port.display import symbol_label
from pyautomata.port.errors import LimitError
from pyautomata.port.machines import FSM, Sym, Trans
from pyautomata.port.reachability import reach
from pyautomata.port.values import A, order, toList

MAX_STEPS = 1_000_000
MAX_STATES = 10_000


@dataclass(frozen=True)
class Search(Working):
    """`steps[n]` is how often the search stood in some state with n symbols read."""

    method: str
    word: str
    accepted: bool
    steps: tuple[int, ...]

    @property
    def total(self) -> int:
        """All the steps."""
        return sum(self.steps)

    def _panels(self) -> Iterator[Panel]:
        read = ["", *map(symbol_label, self.word)]
        rows = [[a, f"{n:,}"] for a, n in zip(read, self.steps, strict=True)]
        verdict = "accepts" if self.accepted else "rejects"
        yield Panel(
            f"{self.method} {verdict} in {self.total:,} steps", table=[["read", "steps"], *rows]
        )


class FunctionNFA(Generic[A]):
    """An NFA with any number of rules, so that "on any symbol, stay here" is just one.

    >>> ends_in_a = FunctionNFA(
    ...     {0},
    ...     [lambda q, a: 0 if q == 0 else None, lambda q, a: 1 if (q, a) == (0, "a") else None],
    ...     lambda q: q == 1,
    ... )
    >>> ends_in_a.accepts("xya"), len(ends_in_a.to_fsm("ab").transitions)
    (True, 3)
    """

    def __init__(
        self,
        starts: Iterable[A],
        rules: Iterable[Callable[[A, Sym], A | None]],
        is_final: Callable[[A], bool],
    ) -> None:
        self.starts, self.rules, self.is_final = toList(starts), list(rules), is_final

    def targets(self, q: A, a: Sym) -> list[A]:
        """Where each rule that applies leads, in the order of the rules."""
        found = []
        for rule in self.rules:
            with suppress(LookupError):
                if (r := rule(q, a)) is not None:
                    found.append(r)
        return found

    def accepts(self, word: str) -> bool:
        """Whether some run ends in a final state."""
        return self.breadth_first(word).accepted

    def breadth_first(self, word: str, max_steps: int = MAX_STEPS) -> Search:
        """Follow all the runs at once. A state is visited at most once for each symbol."""
        lit, total = set(self.starts), len(self.starts)
        steps = [total]
        for a in word:
            lit = {r for q in lit for r in self.targets(q, a)}
            steps.append(len(lit))
            _check(total := total + len(lit), max_steps)
        return Search("Breadth-first search", word, any(map(self.is_final, lit)), tuple(steps))

    def backtracking(self, word: str, max_steps: int = MAX_STEPS) -> Search:
        """Follow one run at a time, and go back when it fails. This can take exponential time."""
        steps, total, accepted = [0] * (len(word) + 1), 0, False
        todo = [(q, 0) for q in reversed(self.starts)]
        while todo and not accepted:
            q, read = todo.pop()
            steps[read] += 1
            _check(total := total + 1, max_steps)
            if read == len(word):
                accepted = bool(self.is_final(q))
            else:
                todo += [(r, read + 1) for r in reversed(self.targets(q, word[read]))]
        return Search("Backtracking", word, accepted, tuple(steps))

    def to_fsm(self, alphabet: Iterable[Sym], max_states: int = MAX_STATES) -> FSM[A]:
        """The reachable part, written down. An error if it has more than `max_states` states."""
        symbols, visited = toList(alphabet), set[A]()
        moves: set[Trans[A]] = set()

        def step(qs: frozenset[A]) -> list[A]:
            visited.update(qs)
            if len(visited) > max_states:
                raise LimitError(
                    f"the machine passes the limit of {max_states:,} states "
                    "(max_states), and may be infinite"
                )
            found = [(q, a, r) for q in qs for a in symbols for r in self.targets(q, a)]
            moves.update(found)
            return [r for _, _, r in found]

        states = reach(step, self.starts)
        finals = filter(self.is_final, states)
        return FSM(states, symbols, sorted(moves, key=order), self.starts, finals)


class FunctionDFA(FunctionNFA[A]):
    """One start and one rule. With a counter for its state it accepts aⁿbⁿ, which no FSM can.

    >>> def count(state, symbol):
    ...     last, owed = state
    ...     if symbol == "a" == last or (symbol == "b" and owed):
    ...         return symbol, owed + (1 if symbol == "a" else -1)
    >>> anbn = FunctionDFA(("a", 0), count, lambda state: state[1] == 0)
    >>> [anbn.accepts(w) for w in ["", "aabb", "aab", "abab"]]
    [True, True, False, False]
    """

    def __init__(
        self, start: A, delta: Callable[[A, Sym], A | None], is_final: Callable[[A], bool]
    ) -> None:
        super().__init__([start], [delta], is_final)


def _check(steps: int, max_steps: int) -> None:
    if steps > max_steps:
        raise LimitError(f"the search passes the limit of {max_steps:,} steps (max_steps)")
