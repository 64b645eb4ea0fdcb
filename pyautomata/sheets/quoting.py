"""Writing words, symbols, numbers and long lists in the feedback on a sheet."""

from collections.abc import Sequence

from pyautomata.port.display import label, symbol_label
from pyautomata.wording import listed

MAX_WORD = 200
_NUMBERS = "no one two three four five six seven eight nine".split()


def quoted(word: str) -> str:
    """
    >>> quoted("01"), quoted("")
    ('"01"', 'the empty word ε')
    """
    if len(word) > MAX_WORD:
        return f'"{label(word[:MAX_WORD])}…" ({len(word):,} symbols)'
    return f'"{label(word)}"' if word else "the empty word ε"


def symbol(a: str) -> str:
    """A transition's label as it is shown: a bare symbol, a quoted word, or ε."""
    return quoted(a) if len(a) > 1 else symbol_label(a) if a else "ε"


def number(n: int) -> str:
    """A number in words if it is below ten, and otherwise in digits."""
    return _NUMBERS[n] if n < len(_NUMBERS) else f"{n:,}"


def short_list(items: Sequence[str], conjunction: str = "and", most: int = 6) -> str:
    """The first `most` items in a sentence, with a count of any that are left out.

    >>> short_list("abc", "or"), short_list("abcd", most=2)
    ('a, b or c', 'a, b and 2 more')
    """
    if len(items) > most:
        items = [*items[:most], f"{len(items) - most:,} more"]
    return listed(items, conjunction)
