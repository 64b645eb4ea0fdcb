"""Regex text that remembers where each character came from as it is rewritten.

This lets errors and warnings point at the column that the user typed.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, Self, TypeAlias

from pyautomata.port.errors import ParseError

Edit: TypeAlias = tuple[int, int, str]
"""Where a piece of text starts and ends, and what takes its place."""

ESCAPED, BLANK = "\ue000", "\ue001"
"""Placeholders that keep a search from matching inside an escape, a class or a count."""
OPERAND_END = r"[^\s|&~(+·]"
OPERAND_START = r"[^\s|&)*+?·^{]"
"""Patterns for a character that can end an operand, and for one that can start an operand."""


class TrackedText(NamedTuple):
    """`text` is the rewritten form of `typed`. Its character i came from `typed[places[i]]`."""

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
        """A copy with these edits applied. They must not overlap."""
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
