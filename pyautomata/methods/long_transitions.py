"""Splitting transitions that read several symbols, called rules, into one transition per symbol."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from pyautomata.methods.state_names import unused_name
from pyautomata.methods.step_display import Panel, Working
from pyautomata.port.display import label, labels
from pyautomata.port.machines import NFA, Machine, Trans, to_nfa
from pyautomata.port.validity import require_well_formed


@dataclass(frozen=True)
class Splitting(Working):
    """Each long rule with the transitions that replace it, and the machine that results."""

    steps: tuple[tuple[Trans[Any], tuple[Trans[Any], ...]], ...]
    machine: NFA[Any]

    def _panels(self) -> Iterator[Panel]:
        name = labels(self.machine.states)

        def written(rule: Trans[Any]) -> str:
            return f"({name[rule[0]]}, {rule[1]}) → {name[rule[2]]}"

        for rule, parts in self.steps:
            yield Panel(f"Split {written(rule)}", list(map(written, parts)))
        if not self.steps:
            yield Panel("No rule reads more than one symbol")


def split_rules(machine: Machine[Any]) -> Splitting:
    """An ordinary NFA for a machine whose transitions may read any word, even the empty one.

    >>> print(split_rules(FSM({1, 2}, "ab", [(1, "aba", 2)], {1}, {2})))
    Split (1, aba) → 2
      (1, a) → 1.1
      (1.1, b) → 1.2
      (1.2, a) → 2
    """
    m = to_nfa(machine)
    states, added = set(m.states), dict.fromkeys(m.states, 0)
    moves: list[Trans[Any]] = []
    steps = []
    for q, word, r in m.transitions:
        path = [q]
        for _ in word[1:]:
            added[q] = added.get(q, 0) + 1
            path.append(unused_name(f"{label(q)}.{added[q]}", states))
            states.add(path[-1])
        moves += (parts := tuple(zip(path, word, [*path[1:], r], strict=False)))
        if len(word) > 1:
            steps.append(((q, word, r), parts))
    epsilons = [*m.epsilons, *((q, r) for q, word, r in m.transitions if not word)]
    require_well_formed(result := NFA(states, m.alphabet, moves, epsilons, m.starts, m.finals))
    return Splitting(tuple(steps), result)
