"""A form of a machine that is quick to edit and to run, used to explain and repair answers.

Everything is an arrow (source, label, target). A start state has an ε-arrow from `START`, and a
final state has an ε-arrow to `END`. So making a state final, like any other edit, just adds or
removes an arrow.
"""

from collections.abc import Iterable
from typing import Self, TypeAlias

from pyautomata.port.machines import FSM, Machine, to_nfa

START, END = "\0start", "\0end"
Arrow: TypeAlias = tuple[str, str, str]


class ArrowGraph:
    """A machine's arrows. They keep their order, so that searches give repeatable results."""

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

    def edited(self, removed: Arrow | None, added: Arrow | None) -> "ArrowGraph":
        """A copy with one arrow removed and one added. Either may be `None`."""
        copy = ArrowGraph(())
        copy.all, copy.targets = self.all.copy(), self.targets.copy()
        if removed:
            del copy.all[removed]
            copy.targets[removed[:2]] = [r for r in self.targets[removed[:2]] if r != removed[2]]
        if added:
            copy.all[added] = None
            copy.targets[added[:2]] = [*copy.targets.get(added[:2], ()), added[2]]
        return copy

    def machine(self, states: Iterable[str]) -> FSM[str]:
        """Convert the arrows back to a machine with these states."""
        moves = list(filter(is_transition, self.all))
        finals = [q for q, _, r in self.all if r == END]
        return FSM(states, "".join(a for _, a, _ in moves), moves, self.starts, finals)

    @property
    def starts(self) -> list[str]:
        return self.targets.get((START, ""), [])

    def after(self, lit: Iterable[str], symbol: str) -> set[str]:
        """The states that are active after reading `symbol` in the states `lit`.

        ε-arrows are followed, so the result includes `END` whenever it includes a final state.
        """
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

    def active_states(self, word: str) -> list[set[str]]:
        """The states that are active at the start, and after each symbol of the word."""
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
