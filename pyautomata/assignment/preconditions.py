"""The conditions that an assignment may put on a function's arguments, by name."""

from collections.abc import Callable
from typing import Any

from pyautomata.assignment import oracles

PRECONDITIONS: dict[str, Callable[[Any], bool]] = {
    "dfa": oracles.is_deterministic,
    "complete-dfa": oracles.is_dfa,
    "thompson": oracles.is_thompson,
}
