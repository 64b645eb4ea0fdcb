"""Which lists of parts make a machine, and which of them a type could have."""

from collections.abc import Sequence
from itertools import combinations, permutations
from typing import get_args

from pyautomata.assignment.machine_views import MachineView, Part
from pyautomata.assignment.types import Declarations, Named, TupleOf


def part_in_doubt(parts: Sequence[str]) -> tuple[str, ...] | None:
    """The names of a part that a machine needs just one of, if it has none or several."""
    needed = ("start", "starts"), ("finals", "final"), ("transitions",)
    return next((names for names in needed if sum(name in parts for name in names) != 1), None)


def possible_views(declarations: Declarations, name: str) -> list[MachineView]:
    """Every meaning that the types of its fields allow. There is none if it is no machine."""
    whole, constructors = declarations.expanded(Named(name)), declarations[name].constructors
    count = len(whole.items) if isinstance(whole, TupleOf) else 0
    count = len(constructors[0].fields) if len(constructors) == 1 else count
    chosen = (parts for parts in combinations(get_args(Part), count) if not part_in_doubt(parts))
    views = (MachineView(declarations, name, order) for x in chosen for order in permutations(x))
    return [view for view in views if not view.misfit()]
