"""Drawing a machine, with the states 0 to n - 1, that meets some demands.

The product of two random machines seldom accepts anything. So a machine is grown around a path
that spells a given word, and the machines of one input are given the same word.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import Any

from pyautomata.assignment import oracles
from pyautomata.assignment.inputs.dice import Dice
from pyautomata.assignment.preconditions import meets
from pyautomata.port.machines import NFA, Machine

SMALL = 6
"""A machine with more states than this is one long path, with few other transitions."""
_IMPLIED = {
    "complete-dfa": {"complete", "no-choice", "one-start", "no-epsilon"},
    "dfa": {"no-choice", "one-start", "no-epsilon"},
    "thompson": {"one-start", "one-final"},
}
_STYLES = ("", "", "", "", "", "dfa", "complete-dfa", "thompson")


def draw_machine(
    dice: Dice, size: int, alphabet: str, word: str, demands: Collection[str]
) -> NFA[int]:
    """A machine that usually accepts the word, and that starts at 0 if it starts anywhere."""
    if not size:
        return NFA([], alphabet, [], [], [], [])
    # Left to chance, there would be few DFAs, and few machines that miss being one by an arrow.
    style = "" if {*_IMPLIED, "complete", "only-epsilon"} & {*demands} else dice.pick(_STYLES)
    growing = _Growing(dice, size, alphabet, _with_implied([*demands, style]))
    growing.grow(word)
    growing.demands = _with_implied(demands)
    if style and dice.one_in(3):
        growing.add_any()
    return growing.machine()


def meets_demands(m: Machine[Any], demands: Collection[str]) -> bool:
    """Whether a machine that was not drawn here is one that might have been."""
    has_choice = "no-choice" in demands and not oracles.fan_outs(m) <= {0, 1}
    has_symbols = "only-epsilon" in demands and bool(m.transitions)
    return meets(m, demands) and not (has_choice or has_symbols)


def _with_implied(demands: Collection[str]) -> set[str]:
    return set(demands).union(*(_IMPLIED.get(name, ()) for name in demands))


@dataclass
class _Growing:
    """A machine under construction. The label of an ε-transition is the empty string."""

    dice: Dice
    size: int
    alphabet: str
    demands: set[str]
    arrows: dict[tuple[int, str], list[int]] = field(default_factory=dict)
    starts: set[int] = field(default_factory=lambda: {0})
    finals: set[int] = field(default_factory=set)

    def grow(self, word: str) -> None:
        dice, states = self.dice, range(self.size)
        end = self._add_path(self._spelling(word)) if not dice.one_in(16) else dice.pick(states)
        self.finals = {states[-1] if "thompson" in self.demands else end}
        most = 2 * self.size if self.size <= SMALL else dice.pick([0, 2, 4])
        for _ in range(dice.below(most + 1)):
            self.add_any()
        is_dense = "no-choice" in self.demands and self.size <= SMALL and dice.one_in(2)
        for q, a in product(states, self.alphabet):
            is_wanted = "complete" in self.demands or (is_dense and not dice.one_in(4))
            if is_wanted and (q, a) not in self.arrows:
                self._add(q, a, dice.pick(states))
        for ends, single in (self.starts, "one-start"), (self.finals, "one-final"):
            if single not in self.demands:
                ends.update(dice.pick(states) for _ in range(dice.pick([0, 0, 1, 1, 2])))
                if dice.one_in(32):
                    ends.clear()

    def add_any(self) -> None:
        if labels := self._labels():
            states = range(self.size)
            self._add(self.dice.pick(states), self.dice.pick(labels), self.dice.pick(states))

    def machine(self) -> NFA[int]:
        arrows = [(q, a, r) for (q, a), targets in self.arrows.items() for r in targets]
        kept: Collection[int] = range(self.size)
        if "reachable" in self.demands:
            kept = oracles.closure([(q, r) for q, _, r in arrows], self.starts)
        arrows = self.dice.shuffled(sorted(arrow for arrow in arrows if arrow[0] in kept))
        number = {q: i for i, q in enumerate(sorted(kept))}
        return NFA(
            number.values(),
            self.alphabet,
            [(number[q], a, number[r]) for q, a, r in arrows if a],
            [(number[q], number[r]) for q, a, r in arrows if not a],
            [number[q] for q in self.starts],
            [number[q] for q in self.finals if q in kept],
        )

    def _labels(self) -> list[str]:
        symbols = [] if "only-epsilon" in self.demands else list(self.alphabet)
        return symbols if "no-epsilon" in self.demands else [*symbols, ""]

    def _spelling(self, word: str) -> list[str]:
        """The labels of a path for a word: perhaps with some ε among them, or with nothing else."""
        labels, dice = self._labels(), self.dice
        path = [a for a in word if a in labels]
        if "" in labels and (labels == [""] or (self.size > SMALL and dice.one_in(3))):
            return [""] * max(len(word) - 1, 1) + path[-1:]
        for _ in range(dice.pick([0, 0, 1, 2]) if "" in labels else 0):
            path.insert(dice.below(len(path) + 1), "")
        return path

    def _add_path(self, labels: Sequence[str]) -> int:
        """Add a path from state 0, and give its end."""
        q, last = 0, self.size - 1
        is_straight = self.size > SMALL or not self.dice.one_in(3)
        for i, a in enumerate(labels):
            r = (q + 1) % self.size if is_straight else self.dice.below(self.size)
            if "thompson" in self.demands:
                r = last if i == len(labels) - 1 else max(min(r or q, last - 1), 1) % self.size
            if self._add(q, a, r):
                q = r
            elif a and (q, a) in self.arrows:
                q = self.arrows[q, a][0]
        return q

    def _add(self, q: int, a: str, r: int) -> bool:
        """Add a transition if the demands allow it, and say whether the machine now has it."""
        targets = self.arrows.get((q, a), [])
        forbidden_by = {
            "no-choice": bool(targets),
            "thompson": r == 0 or q == self.size - 1,
            "no-way-back": r == 0,
            "no-epsilon-loop": not a and q == r,
            "no-epsilon-cycle": not a and q >= r,
        }
        if r not in targets and not any(forbidden_by.get(name) for name in self.demands):
            self.arrows[q, a] = targets = [*targets, r]
        return r in targets
