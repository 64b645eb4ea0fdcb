"""Words, symbols and lists, as they stand in a sentence."""

from collections.abc import Sequence

from pyautomata.port.display import label, symbol_label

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
    """What a transition reads."""
    return quoted(a) if len(a) > 1 else symbol_label(a) if a else "ε"


def number(n: int) -> str:
    return _NUMBERS[n] if n < len(_NUMBERS) else f"{n:,}"


def listed(items: Sequence[str], last: str = "and", most: int = 6) -> str:
    """
    >>> listed("abc", "or"), listed("abcd", most=2)
    ('a, b or c', 'a, b and 2 more')
    """
    *rest, final = [*items[:most], f"{len(items) - most:,} more"] if len(items) > most else items
    return f"{', '.join(rest)} {last} {final}" if rest else final
