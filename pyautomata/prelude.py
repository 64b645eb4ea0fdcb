"""The type names in the twins' signatures, and one guard, for use in a student's own file."""

from pyautomata.port.machines import Epsilons, States, Sym, Trans, Transitions
from pyautomata.port.reachability import Step
from pyautomata.port.translation import shallow
from pyautomata.port.values import QF, A, B, Either, Maybe

__all__ = [
    "QF",
    "A",
    "B",
    "Either",
    "Epsilons",
    "Maybe",
    "States",
    "Step",
    "Sym",
    "Trans",
    "Transitions",
    "shallow",
]
