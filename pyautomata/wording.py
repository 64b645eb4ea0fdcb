"""Small helpers that put lists and numbers into English sentences."""

import re
from collections.abc import Iterable
from functools import lru_cache


def listed(items: Iterable[str], conjunction: str = "and") -> str:
    """Join items as a sentence would: "a", "a and b", "a, b and c". No items give ""."""
    words = list(items)
    if len(words) <= 1:
        return "".join(words)
    return f"{', '.join(words[:-1])} {conjunction} {words[-1]}"


def plural(count: int, noun: str) -> str:
    """A count with its noun, whose plural must be regular: "1 state", "2 states"."""
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


@lru_cache(maxsize=4096)
def natural_order(name: str) -> tuple[list[str | tuple[int, str]], str]:
    """A sort key that compares the numbers in names by their values, so q2 comes before q10."""
    parts = re.split(r"([0-9]+)", name)
    numbers = [part.lstrip("0") for part in parts]
    return [(len(numbers[i]), numbers[i]) if i % 2 else x for i, x in enumerate(parts)], name
