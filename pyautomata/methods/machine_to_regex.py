"""Converting a machine to a regex by state elimination, Kleene's algorithm or Arden's rule."""

from collections.abc import Callable
from typing import Any

from pyautomata.methods.arden import Arden, arden_regex, arden_steps
from pyautomata.methods.elimination import Elimination, elimination_regex, elimination_steps
from pyautomata.methods.gnfa import GNFA
from pyautomata.methods.kleene import Kleene, kleene_steps
from pyautomata.port.errors import AutomataError
from pyautomata.port.machines import Machine
from pyautomata.port.regex import Regex

METHODS: dict[str, Callable[[Any], Elimination | Kleene | Arden]] = {
    "elimination": elimination_steps,
    "kleene": kleene_steps,
    "arden": arden_steps,
}


def to_regex(machine: Machine[Any] | GNFA[Any], method: str = "elimination") -> Regex:
    """A regex for a machine's language. Elimination usually gives the shortest.

    For the working, call `elimination_steps`, `kleene_steps` or `arden_steps` instead.

    >>> print(pretty(to_regex(m3, "kleene")))
    (ab)*
    """
    if method not in METHODS:
        raise AutomataError(f"there is no method {method!r}; choose from {', '.join(METHODS)}")
    if method == "kleene":
        return kleene_steps(machine).regex
    return arden_regex(machine) if method == "arden" else elimination_regex(machine)
