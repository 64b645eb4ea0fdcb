"""From a machine to a regex, by Kleene's algorithm."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import Any

from pyautomata.methods.gnfa import GNFA, edge_labels, generalised
from pyautomata.methods.simplifier import either, in_a_row, star
from pyautomata.methods.step_display import Panel, Working
from pyautomata.methods.step_limits import check_growth, check_limit
from pyautomata.methods.step_text import Formula, Text
from pyautomata.port.display import labels
from pyautomata.port.machines import Machine
from pyautomata.port.regex import Regex, Regex0, Regex1, Star
from pyautomata.port.values import toList

MAX_STATES = 80


@dataclass(frozen=True)
class Kleene(Working):
    """`steps[k][i, j]` is R^k_ij: the words from state i to state j, through none above k."""

    states: tuple[Any, ...]
    """State number i is `states[i]`."""
    steps: dict[int, dict[tuple[int, int], Regex]]
    accepting: tuple[tuple[int, int], ...]
    """Each pair of a start and a final."""
    regex: Regex

    def _panels(self) -> Iterator[Panel]:
        names = list(labels(self.states).values())
        if names != [str(i) for i in range(len(names))]:
            yield Panel("The states' numbers", [f"{i} is {name}" for i, name in enumerate(names)])
        rows = [[_entry(-1, i, j), Text(r)] for (i, j), r in self.steps[-1].items()]
        yield Panel(
            "k = -1: single edges, and ε from a state to itself", table=[["entry", "regex"], *rows]
        )
        for k in range(len(names)):
            R = self.steps[k - 1]
            rows = [
                [_entry(k, i, j), Text(R[i, k] >> Star(R[k, k]) >> R[k, j] | R[i, j]), Text(r)]
                for (i, j), r in self.steps[k].items()
            ]
            rule = Formula(f"R_i,{k} (R_{k},{k})* R_{k},j | R_i,j")
            heading = ["entry", Text(rule), "simplified"]
            yield Panel(f"k = {k}: paths may now pass through state {k}", table=[heading, *rows])
        terms = " | ".join(_entry(len(names) - 1, i, j) for i, j in self.accepting)
        yield Panel("The regex", [Text(Formula(f"{terms} = "), self.regex) if terms else "∅"])


def _entry(k: int, i: int, j: int) -> Text:
    return Text(Formula(f"R^{k}_{i},{j}"))


def kleene_steps(machine: Machine[Any] | GNFA[Any]) -> Kleene:
    """The table of R^k_ij, with the states numbered in ascending order.

    >>> m = FSM({0, 1}, "01", [(0, "0", 0), (0, "1", 1), (1, "0", 0)], {0}, {0})
    >>> print(pretty(kleene_steps(m).steps[0][1, 1]))
    00*1|ε
    """
    g = generalised(machine)
    check_limit(len(g.states), limit=MAX_STATES, unit="states", method="Kleene's algorithm")
    qs, edges = toList(g.states), edge_labels(g, g.states)
    pairs = list(product(range(len(qs)), repeat=2))
    R = {
        (i, j): either(edges.get((qs[i], qs[j]), Regex0), Regex1 if i == j else Regex0)
        for i, j in pairs
    }
    steps = {-1: R}
    for k in range(len(qs)):
        loop = star(R[k, k])
        detours = {(i, j): in_a_row(R[i, k], loop, R[k, j]) for i, j in pairs}
        R = steps[k] = {ij: R[ij] if r is Regex0 else either(r, R[ij]) for ij, r in detours.items()}
        check_growth(sum(r.size for r in R.values()))
    accepting = tuple((i, j) for i, j in pairs if qs[i] in g.starts and qs[j] in g.finals)
    return Kleene(tuple(qs), steps, accepting, either(*(R[ij] for ij in accepting)))
