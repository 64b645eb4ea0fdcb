"""Regex text while it is being respelled, and the choices that say how to read it."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import Literal, NamedTuple, Self, TypeAlias

from pyautomata.port.errors import AutomataError, ParseError

Syntax: TypeAlias = Literal["textbook", "unix"] | None
Edit: TypeAlias = tuple[int, int, str]
"""Where a piece of text starts and ends, and what takes its place."""

ESCAPED, BLANK = "\ue000", "\ue001"
"""What hides an escape, and the inside of a class or a count, from a search."""
ENDS_OPERAND = r"[^\s|&~(+·]"
BEGINS_OPERAND = r"[^\s|&)*+?·^{]"


class Dialect(NamedTuple):
    """How to read regex text."""

    syntax: Syntax = None
    alphabet: frozenset[str] | None = None
    """The alphabet that somebody gave."""
    sigma: frozenset[str] | None = None
    """What Σ stands for: that alphabet, or else the alphabet of a machine that is at hand."""

    @classmethod
    def of(cls, syntax: Syntax, alphabet: Iterable[str] | None) -> Self:
        """From a caller's arguments, which are checked."""
        if syntax not in (None, "textbook", "unix"):
            raise AutomataError(f'syntax must be "textbook" or "unix", not {syntax!r}')
        given = None if alphabet is None else frozenset(alphabet)
        if odd := [a for a in given or () if not isinstance(a, str) or len(a) != 1]:
            raise AutomataError(
                f"each symbol of an alphabet is one character, and {odd[0]!r} is not"
            )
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


class Spelling(NamedTuple):
    """`text` is what `typed` has become. Its character i came from `typed[places[i]]`."""

    typed: str
    text: str
    places: Sequence[int]

    @classmethod
    def of(cls, typed: str) -> Self:
        return cls(typed, typed, range(len(typed) + 1))

    @property
    def masked(self) -> str:
        """The text with its escapes hidden, so that a search finds only unescaped characters."""
        return re.sub(r"(?s)\\.", 2 * ESCAPED, self.text)

    def edited(self, edits: Iterable[Edit]) -> Self:
        """After some edits, which do not overlap."""
        pieces, places, done = [], list[int](), 0
        for start, end, new in sorted(edits):
            pieces += [self.text[done:start], new]
            places += [*self.places[done:start], *[self.places[start]] * len(new)]
            done = end
        if not pieces:
            return self
        text = "".join(pieces) + self.text[done:]
        return self._replace(text=text, places=[*places, *self.places[done:]])

    def replaced(self, pattern: str, new: Callable[[str], str]) -> Self:
        """With each match of the pattern replaced, except where it is escaped."""
        found = re.finditer(rf"(?s)\\.|({pattern})", self.text)
        return self.edited((*match.span(), new(match[1])) for match in found if match[1])

    def as_typed(self, start: int, end: int) -> str:
        """What was typed for this part of the text."""
        return self.typed[self.places[start] : max(self.places[end], self.places[start] + 1)]

    def column(self, at: int) -> int:
        return self.places[at] + 1

    def error(self, at: int, message: str) -> ParseError:
        """An error that shows what was typed around a place, and points at it."""
        place = self.places[at]
        start = max(0, place - 30)
        excerpt = "".join(c if c.isprintable() else " " for c in self.typed[start : place + 30])
        pointer = " " * (place - start) + "^"
        return ParseError(f"column {place + 1}: {message}\n  {excerpt}\n  {pointer}")
