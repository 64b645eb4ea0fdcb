"""How a file's author drew their machine, apart from what the machine does."""

from collections.abc import Mapping
from typing import NamedTuple, TypeAlias

Point: TypeAlias = tuple[float, float]


class Appearance(NamedTuple):
    """Both parts are keyed by a state's name as text, and either may leave states out."""

    positions: Mapping[str, Point] = {}
    """Where each state is. The unit is free, x grows to the right, and y grows downwards."""
    captions: Mapping[str, str] = {}
    """Any text that is attached to a state besides its name, which JFLAP calls its label."""


NO_APPEARANCE = Appearance()
