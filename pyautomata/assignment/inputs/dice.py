"""The one source of chance, so that Hypothesis or a seeded generator can make the choices."""

import random
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TypeVar

T = TypeVar("T")


@dataclass(frozen=True)
class Dice:
    """Makes choices. Code that uses it lists the simplest first, which is how inputs shrink."""

    below: Callable[[int], int]
    """Gives a number from 0 up to, but not including, its argument."""

    @classmethod
    def seeded(cls, seed: str) -> "Dice":
        """Dice that always fall in the same way."""
        return cls(random.Random(seed).randrange)

    def pick(self, options: Sequence[T]) -> T:
        """One of the options."""
        return options[self.below(len(options)) if len(options) > 1 else 0]

    def one_in(self, n: int) -> bool:
        """Whether something rare happens."""
        return self.below(n) == n - 1

    def shuffled(self, items: Iterable[T]) -> list[T]:
        """The items in some order, for the price of one choice."""
        result = list(items)
        if len(result) > 1 and (seed := self.below(1000)):
            random.Random(seed).shuffle(result)
        return result
