"""The subset construction, shown as the table that a student would fill in."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations
from typing import Any

from pyautomata.methods.step_display import Panel, Working
from pyautomata.methods.step_limits import check_limit
from pyautomata.port.display import labels, symbol_label
from pyautomata.port.machines import FSM, Machine, Sym, to_nfa
from pyautomata.port.running import eClose, eddelta
from pyautomata.port.validity import require_well_formed
from pyautomata.port.values import toList

MAX_ROWS = 2**12


@dataclass(frozen=True)
class Row:
    """A set of states, and the set after each symbol."""

    states: frozenset[Any]
    targets: dict[Sym, frozenset[Any]]
    final: bool
    reachable: bool


@dataclass(frozen=True)
class SubsetTable(Working):
    """The rows, and the DFA that the reachable ones make."""

    steps: tuple[Row, ...]
    machine: FSM[frozenset[Any]]

    def _panels(self) -> Iterator[Panel]:
        name = labels(row.states for row in self.steps)
        table = [["", "states", *map(symbol_label, toList(self.machine.alphabet)), ""]]
        for row in self.steps:
            mark = "→" if row.states in self.machine.starts else ""
            mark += "*" if row.final else ""
            targets = (name[qs] for qs in row.targets.values())
            table.append([mark, name[row.states], *targets, "" if row.reachable else "unreachable"])
        if all(row.reachable for row in self.steps):
            table = [cells[:-1] for cells in table]
        caption = "The subset construction: close, read the symbol, and close again"
        yield Panel(caption, table=table, machine=self.machine)


def subset_table(machine: Machine[Any], all_subsets: bool = False) -> SubsetTable:
    """The reachable rows in the order that they are found, or a row for every subset.

    >>> print(subset_table(m3))
    The subset construction: close, read the symbol, and close again
          states   a      b
      →*  {0,1,5}  {2,3}  {}
          {2,3}    {}     {1,4,5}
          {}       {}     {}
      *   {1,4,5}  {2,3}  {}
    """
    require_well_formed(machine)
    m = to_nfa(machine)

    def row(qs: frozenset[Any], reachable: bool) -> Row:
        targets = {a: eddelta(m.transitions, m.epsilons, a, qs) for a in toList(m.alphabet)}
        return Row(qs, targets, bool(qs & m.finals), reachable)

    if all_subsets:
        check_limit(
            len(m.states),
            limit=MAX_ROWS.bit_length() - 1,
            unit="states",
            method="a table of all subsets",
        )
    found, rows = [eClose(m.epsilons, m.starts)], {}
    for qs in found:
        if qs not in rows:
            rows[qs] = row(qs, reachable=True)
            found += rows[qs].targets.values()
            check_limit(len(rows), limit=MAX_ROWS, unit="rows", method="the subset table")
    moves = [(qs, a, rs) for qs in rows for a, rs in rows[qs].targets.items()]
    dfa = FSM(rows, m.alphabet, moves, found[:1], [qs for qs in rows if rows[qs].final])
    if not all_subsets:
        return SubsetTable(tuple(rows.values()), dfa)
    sizes = range(len(m.states) + 1)
    subsets = [frozenset(qs) for n in sizes for qs in combinations(toList(m.states), n)]
    return SubsetTable(tuple(rows.get(qs) or row(qs, reachable=False) for qs in subsets), dfa)
