"""The options that say how to read regex text: its syntax and its alphabet."""

from collections.abc import Iterable
from typing import Literal, NamedTuple, Self, TypeAlias

from pyautomata.port.errors import AutomataError

Syntax: TypeAlias = Literal["textbook", "unix"] | None


class Dialect(NamedTuple):
    """How to read regex text."""

    syntax: Syntax = None
    alphabet: frozenset[str] | None = None
    """The alphabet that somebody gave."""
    sigma: frozenset[str] | None = None
    """What Σ stands for: that alphabet, or else the alphabet of a machine that is at hand."""

    @classmethod
    def of(cls, syntax: Syntax, alphabet: Iterable[str] | None) -> Self:
        """Check a caller's `syntax` and `alphabet` arguments, and make a dialect of them."""
        if syntax not in (None, "textbook", "unix"):
            raise AutomataError(f'syntax must be "textbook" or "unix", not {syntax!r}')
        given = None if alphabet is None else checked_symbols(alphabet)
        return cls(syntax, given, given)

    @property
    def textbook(self) -> bool:
        return self.syntax == "textbook"

    def has(self, symbols: str) -> bool:
        """Whether an alphabet was given, and all of these are in it."""
        return self.alphabet is not None and self.alphabet.issuperset(symbols)

    def lacks(self, symbols: str) -> bool:
        """Whether an alphabet was given, and one of these is not in it."""
        return self.alphabet is not None and not self.alphabet.issuperset(symbols)


def checked_symbols(symbols: Iterable[str]) -> frozenset[str]:
    """The symbols as a set. Raises an error unless each is a single character."""
    alphabet = frozenset(symbols)
    if odd := [a for a in alphabet if not isinstance(a, str) or len(a) != 1]:
        raise AutomataError(f"each symbol of an alphabet is one character, and {odd[0]!r} is not")
    return alphabet
