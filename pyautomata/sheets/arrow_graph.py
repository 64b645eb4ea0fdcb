"""A machine as nothing but arrows, so that every edit to it is an edit to an arrow.

A start is an ε-arrow from `START`, and a final is an ε-arrow to `END`.
"""

from collections.abc import Iterable
from typing import Self, TypeAlias

from pyautomata.port.machines import FSM, Machine, to_nfa

START, END = "\0start", "\0end"
Arrow: TypeAlias = tuple[str, str, str]


class Arrows:
    """The arrows keep their order, so that every search of them ends in the same way."""

    def __init__(self, arrows: Iterable[Arrow]) -> None:
        self.all = dict.fromkeys(arrows)
        self.targets: dict[tuple[str, str], list[str]] = {}
        """Where each state goes on each label."""
        for q, a, r in self.all:
            self.targets.setdefault((q, a), []).append(r)

    @classmethod
    def of(cls, machine: Machine[str]) -> Self:
        m = to_nfa(machine)
        starts = [(START, q) for q in sorted(m.starts)]
        finals = [(q, END) for q in sorted(m.finals)]
        return cls([*m.transitions, *((q, "", r) for q, r in [*starts, *m.epsilons, *finals])])

    def edited(self, removed: Arrow | None, added: Arrow | None) -> "Arrows":
        """A copy without one arrow, and with another."""
        copy = Arrows(())
        copy.all, copy.targets = self.all.copy(), self.targets.copy()
        if removed:
            del copy.all[removed]
            copy.targets[removed[:2]] = [r for r in self.targets[removed[:2]] if r != removed[2]]
        if added:
            copy.all[added] = None
            copy.targets[added[:2]] = [*copy.targets.get(added[:2], ()), added[2]]
        return copy

    def machine(self, states: Iterable[str]) -> FSM[str]:
        """The drawing that these arrows stand for."""
        moves = list(filter(is_transition, self.all))
        finals = [q for q, _, r in self.all if r == END]
        return FSM(states, "".join(a for _, a, _ in moves), moves, self.starts, finals)

    @property
    def starts(self) -> list[str]:
        return self.targets.get((START, ""), [])

    def after(self, lit: Iterable[str], symbol: str) -> set[str]:
        """What is lit after one more symbol. `END` is lit whenever a final is."""
        targets, found = self.targets, set()
        todo = [r for q in lit for r in targets.get((q, symbol), ())]
        for q in todo:
            if q not in found:
                found.add(q)
                todo += targets.get((q, ""), ())
        return found

    def accepts(self, word: str) -> bool:
        lit = self.after([START], "")
        for symbol in word:
            lit = self.after(lit, symbol)
        return END in lit

    def lights(self, word: str) -> list[set[str]]:
        """What is lit at first, and after each symbol."""
        found = [self.after([START], "")]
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

    def exits(self, q: str, symbol: str) -> list[tuple[str, str]]:
        """The label and target of each arrow that can be taken when this symbol comes next."""
        return [(a, r) for a in (symbol, "") for r in self.targets.get((q, a), ())]


def is_transition(arrow: Arrow) -> bool:
    """Whether an arrow joins two states, and does not just mark a start or a final."""
    return arrow[0] != START and arrow[2] != END
