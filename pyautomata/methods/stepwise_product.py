"""The product of two DFAs, shown as the table that a student would fill in."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from pyautomata.methods.step_display import Panel, Working
from pyautomata.methods.step_limits import check_limit
from pyautomata.port.display import labels, symbol_label
from pyautomata.port.errors import PreconditionError
from pyautomata.port.machines import FSM, Machine, Sym, to_nfa
from pyautomata.port.subsets import isDeterministic
from pyautomata.port.validity import require_well_formed
from pyautomata.port.values import toList

MAX_ROWS = 2**12
Pair = tuple[Any, Any]


@dataclass(frozen=True)
class ProductTable(Working):
    """`steps[pair][a]` is the pair that `a` leads to. The pairs are in the order they are found."""

    steps: dict[Pair, dict[Sym, Pair]]
    machine: FSM[Pair]

    def _panels(self) -> Iterator[Panel]:
        name, alphabet = labels(self.steps), toList(self.machine.alphabet)
        table = [["", "pair", *map(symbol_label, alphabet)]]
        for pair, targets in self.steps.items():
            mark = "→" if pair in self.machine.starts else ""
            mark += "*" if pair in self.machine.finals else ""
            cells = (name[targets[a]] if a in targets else "-" for a in alphabet)
            table.append([mark, name[pair], *cells])
        caption = "The product: move in both machines at once. A pair is final if both states are"
        yield Panel(caption, table=table, machine=self.machine)


def product_table(first: Machine[Any], second: Machine[Any]) -> ProductTable:
    """The reachable part of the product, which accepts the words that both machines accept.

    >>> product_table(stringFSM("a"), stringFSM("ab")).steps
    {(0, 0): {'a': (1, 1)}, (1, 1): {}}
    """
    for machine in (first, second):
        require_well_formed(machine)
        if not isDeterministic(to_nfa(machine)):
            raise PreconditionError(
                "product_table: a machine is not deterministic; determinise it first, with nfa2dfa"
            )
    left, right = ({(q, a): r for q, a, r in m.transitions} for m in (first, second))
    alphabet = toList(first.alphabet | second.alphabet)
    found = [(p, q) for p in first.starts for q in second.starts]
    rows: dict[Pair, dict[Sym, Pair]] = {}
    for p, q in found:
        if (p, q) not in rows:
            shared = (a for a in alphabet if (p, a) in left and (q, a) in right)
            rows[p, q] = {a: (left[p, a], right[q, a]) for a in shared}
            found += rows[p, q].values()
            check_limit(len(rows), limit=MAX_ROWS, unit="rows", method="the product table")
    moves = [(pair, a, target) for pair in rows for a, target in rows[pair].items()]
    finals = [(p, q) for p, q in rows if p in first.finals and q in second.finals]
    return ProductTable(rows, FSM(rows, alphabet, moves, found[:1], finals))
