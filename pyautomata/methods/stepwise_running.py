"""Running a machine on a word, and showing the active ("lit") states after each symbol."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from pyautomata.methods.step_display import Panel, Working
from pyautomata.port.display import labels, symbol_label
from pyautomata.port.machines import Machine, to_nfa
from pyautomata.port.running import eClose, eddelta
from pyautomata.port.validity import require_well_formed


@dataclass(frozen=True)
class Run(Working):
    """`steps[n]` holds the states that are lit after the first n symbols."""

    word: str
    steps: tuple[frozenset[Any], ...]
    lit_finals: frozenset[Any]

    @property
    def accepted(self) -> bool:
        """Whether a final state is lit at the end."""
        return bool(self.lit_finals)

    def _panels(self) -> Iterator[Panel]:
        name = labels([*self.steps, self.lit_finals])
        read = ["", *map(symbol_label, self.word)]
        rows = [[a, name[qs]] for a, qs in zip(read, self.steps, strict=True)]
        verdict = f"accepted, at {name[self.lit_finals]}" if self.accepted else "rejected"
        yield Panel(f"{self.word!r} is {verdict}", table=[["read", "lit"], *rows])


def run_steps(machine: Machine[Any], word: str) -> Run:
    """The lit states before and after each symbol.

    >>> print(run_steps(m3, "ab"))
    'ab' is accepted, at {5}
      read  lit
            {0,1,5}
      a     {2,3}
      b     {1,4,5}
    """
    require_well_formed(machine)
    m = to_nfa(machine)
    steps = [eClose(m.epsilons, m.starts)]
    for a in word:
        steps.append(eddelta(m.transitions, m.epsilons, a, steps[-1]))
    return Run(word, tuple(steps), steps[-1] & m.finals)
