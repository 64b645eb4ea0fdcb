"""Rewrites line numbers in messages, from those of the assembled file to those of the editors."""

import re
from collections.abc import Callable
from typing import Self

from tutorial.site.engine.student_file import Work, locate

LINE = re.compile(r"\bline (\d+)")
_IMPORTS = "; a page has only the standard library, pyautomata and Hypothesis"


class Rewording:
    """Rewords messages for the reader of one editor.

    `place` names that editor, as in "exercise 3". `find` takes a line number in the file, and
    returns the name of the editor that holds the line and its number within that editor.
    """

    def __init__(self, place: str, find: Callable[[int], tuple[str, int]]) -> None:
        self._place, self.find = place, find
        self.line: int | None = None
        """The first line of the reader's own editor that a message has named."""

    @classmethod
    def for_exercise(cls, number: int, work: Work) -> Self:
        """For messages about the assembled file."""

        def find(line_in_file: int) -> tuple[str, int]:
            part, line = locate(work, line_in_file)
            return part.place, line

        return cls(f"exercise {number}", find)

    def __call__(self, message: str) -> str:
        text = LINE.sub(self._renumbered, message)
        return text + _IMPORTS if "No module named" in text else text

    def _renumbered(self, found: re.Match[str]) -> str:
        place, line = self.find(int(found[1]))
        if place != self._place:
            return f"line {line} of {place}"
        self.line = self.line or line
        return f"line {line}"
