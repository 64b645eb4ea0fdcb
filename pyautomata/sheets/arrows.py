"""A machine as nothing but arrows, so that every edit to it is an edit to an arrow.

A start is an ε-arrow from `START`, and a final is an ε-arrow to `END`.
"""

from collections.abc import Iterable, Iterator
from typing import Self, TypeAlias

from pyautomata.language.subsets import reached
from pyautomata.port.machines import FSM, Machine, to_nfa

START, END = "\0start", "\0end"
Arrow: TypeAlias = tuple[str, str, str]


class Arrows:
    """The arrows keep their order, so that every search of them ends in the same way."""

    def __init__(self, arrows: Iterable[Arrow]) -> None:
        self.all = dict.fromkeys(arrows)
        self.targets: dict[tuple[str, str], list[str]] = {}
        self.epsilons: dict[str, list[str]] = {}
        for q, a, r in self.all:
            if a:
                self.targets.setdefault((q, a), []).append(r)
            else:
                self.epsilons.setdefault(q, []).append(r)

    @classmethod
    def of(cls, machine: Machine[str]) -> Self:
        m = to_nfa(machine)
        starts = [(START, q) for q in sorted(m.starts)]
        finals = [(q, END) for q in sorted(m.finals)]
        return cls([*m.transitions, *((q, "", r) for q, r in [*starts, *m.epsilons, *finals])])

    def machine(self, states: Iterable[str]) -> FSM[str]:
        """The drawing that these arrows stand for."""
        moves = list(filter(is_transition, self.all))
        finals = [q for q, _, r in self.all if r == END]
        return FSM(states, "".join(a for _, a, _ in moves), moves, self.starts, finals)

    @property
    def starts(self) -> list[str]:
        return self.epsilons.get(START, [])

    def first(self) -> frozenset[str]:
        """What is lit before anything is read. `END` is lit whenever a final is."""
        return reached(self.epsilons, [START])

    def after(self, lit: frozenset[str], symbol: str) -> frozenset[str]:
        """What is lit after one more symbol."""
        return reached(self.epsilons, [r for q in lit for r in self.targets.get((q, symbol), ())])

    def lights(self, word: str) -> list[frozenset[str]]:
        """What is lit at first, and after each symbol."""
        found = [self.first()]
        for symbol in word:
            found.append(self.after(found[-1], symbol))
        return found

    def accepting_path(self, word: str) -> list[Arrow]:
        """A shortest way from `START` to `END` that reads the word. Empty if there is none."""
        paths: dict[tuple[str, int], tuple[Arrow, int] | None] = {(START, 0): None}
        todo = [(START, 0)]
        for q, read in todo:
            for a, r in self.exits(q, word[read : read + 1]):
                if (place := (r, read + len(a))) not in paths:
                    paths[place] = (q, a, r), read
                    todo.append(place)
        path, back = [], paths.get((END, len(word)))
        while back:
            path.append(back[0])
            back = paths[back[0][0], back[1]]
        return path[::-1]

    def exits(self, q: str, symbol: str) -> Iterator[tuple[str, str]]:
        """The label and target of each arrow that can be taken when this symbol comes next."""
        yield from ((symbol, r) for r in self.targets.get((q, symbol), ()))
        yield from (("", r) for r in self.epsilons.get(q, ()))


def is_transition(arrow: Arrow) -> bool:
    """Whether an arrow joins two states, and does not just mark a start or a final."""
    return arrow[0] != START and arrow[2] != END
