"""How big an input is."""

from collections.abc import Sequence
from dataclasses import dataclass

from pyautomata.assignment.inputs.shapes import Shape


@dataclass(frozen=True)
class Size:
    """The size of an input's machines, words and regexes."""

    states: Sequence[int]
    """What to choose from, for the number of states and for the length of a word."""
    depth: int = 3
    """The most levels of operators in a regex."""
    shape: Shape | None = None
    """The shape of its machines, if they may have it. Then `states` is for each machine in turn."""

    @classmethod
    def above(cls, n: int) -> "Size":
        """A size at which paths and words are a little longer than `n`."""
        return cls(range(n + 2, n + 5), depth=4)

    @classmethod
    def shaped(cls, shape: Shape, *states: int) -> "Size":
        """A size at which the machines have one shape, and these numbers of states in turn."""
        return cls(states, depth=4, shape=shape)


SIZES = {
    "small": Size((1, 2, 2, 2, 3, 3, 3, 3, 3, 4, 4, 4, 4, 5, 5, 5)),
    "medium": Size(range(10, 31), depth=4),
}
