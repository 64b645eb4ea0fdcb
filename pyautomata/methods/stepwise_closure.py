"""The ε-closure of each state, found by following ε-transitions one round at a time."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from pyautomata.methods.step_display import Panel, Working
from pyautomata.methods.step_limits import check_limit
from pyautomata.port.display import label, labels
from pyautomata.port.machines import Machine, to_nfa
from pyautomata.port.validity import require_well_formed
from pyautomata.port.values import toList

MAX_STATES = 200


@dataclass(frozen=True)
class Closures(Working):
    """`steps[q][n]` holds the states that are first reached from q by n ε-transitions."""

    steps: dict[Any, tuple[frozenset[Any], ...]]

    @property
    def closures(self) -> dict[Any, frozenset[Any]]:
        """The ε-closure of each state."""
        return {q: frozenset().union(*rounds) for q, rounds in self.steps.items()}

    def _panels(self) -> Iterator[Panel]:
        name, closures = labels(self.steps), self.closures
        longest = max(map(len, self.steps.values()), default=1)
        table = [["state", *(f"round {n}" for n in range(1, longest)), "closure"]]
        for q, rounds in self.steps.items():
            padding = ["-"] * (longest - len(rounds))
            table.append([name[q], *map(label, rounds[1:]), *padding, label(closures[q])])
        caption = "Begin with the state itself. Each round adds the new states that are one ε away"
        yield Panel(caption, table=table)


def closure_steps(machine: Machine[Any]) -> Closures:
    """The states that each round adds to each state's ε-closure.

    >>> sorted(closure_steps(m3).closures[0])
    [0, 1, 5]
    """
    require_well_formed(machine)
    m = to_nfa(machine)
    check_limit(len(m.states), limit=MAX_STATES, unit="states", method="the table of closures")

    def rounds(q: Any) -> Iterator[frozenset[Any]]:
        seen = frontier = frozenset({q})
        while frontier:
            yield frontier
            frontier = frozenset(r for p, r in m.epsilons if p in frontier) - seen
            seen |= frontier

    return Closures({q: tuple(rounds(q)) for q in toList(m.states)})
