"""Where a generator's choices come from.

A generator is an ordinary function that asks a `Chooser` questions, and the first answer to
each question is always the simplest. So one generator serves Hypothesis, a seeded random
source, and an exhaustive walk through the smallest inputs.
"""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from pyautomata.port.regex import Dot, Regex, Regex0, Regex1

T = TypeVar("T")
Pick = Callable[[Sequence[int]], int]
"""Given the weights of some options, the index of the one chosen."""

CONSTANTS = (Regex0, Regex1, Dot)


class Chooser:
    """The choices behind one call.

    `plain` keeps to what the handout allows: the letters a to z, and no ε-loops.
    `constants` are the regex constants that the implementation has.
    The other fields let the arguments of one call fit each other.
    """

    def __init__(self, pick: Pick, plain: bool, constants: Sequence[Regex]) -> None:
        self.pick, self.plain, self.constants = pick, plain, constants
        self.arguments: list[Any] = []
        self.pool: list[Any] = []
        self.spelled: str | None = None

    def of(self, options: Sequence[T], weights: Sequence[int] | None = None) -> T:
        """One of the options."""
        return options[self.pick(weights or [1] * len(options)) if len(options) > 1 else 0]

    def odds(self, yes: int, no: int) -> bool:
        """True, at the given odds."""
        return self.of([False, True], [no, yes])

    def many(self, make: Callable[[], T], mean: int, most: int) -> list[T]:
        """A list of about `mean` things."""
        things: list[T] = []
        while len(things) < most and self.odds(mean, 1):
            things.append(make())
        return things

    def subset(self, options: Sequence[T]) -> frozenset[T]:
        """Any subset of the first five options."""
        bits = self.of(range(2 ** min(5, len(options))))
        return frozenset(x for i, x in enumerate(options) if bits >> i & 1)
