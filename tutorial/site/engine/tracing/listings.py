"""The student's code as the viewer lists it, one top-level statement at a time."""

import ast
from collections.abc import Callable
from typing import Any

from tutorial.site.engine.tracing.probes import Site

Place = Callable[[int], tuple[str, int]]
"""Given a line of the file, the name of the editor that holds it and its number there."""


class Listings:
    """Collects the statements that a trace runs through."""

    def __init__(self, source: str, place: Place) -> None:
        self._lines, self._place = source.split("\n"), place
        self._statements = ast.parse(source).body
        self._numbers: dict[int, int] = {}
        self._first_lines: list[int] = []
        self.shown: list[dict[str, Any]] = []

    def find(self, line: int) -> tuple[int, int]:
        """The number of the listing that has a line of the file, and the line's index in it."""
        statement = next(s for s in self._statements if line <= (s.end_lineno or 0))
        first = statement.lineno
        if first not in self._numbers:
            self._numbers[first] = len(self.shown)
            self._first_lines.append(first)
            place, first_in_editor = self._place(first)
            text = "\n".join(self._lines[first - 1 : statement.end_lineno])
            hidden = [n - first for n in _docstring_lines(statement)]
            self.shown.append(
                {"place": place, "first": first_in_editor, "text": text, "hidden": hidden}
            )
        return self._numbers[first], max(0, line - first)

    def marked(self, site: Site, line: int) -> tuple[int, int]:
        """The text to mark for a step, as offsets into its listing. `line` is where its frame was.

        JavaScript counts in UTF-16, and `ast` in UTF-8.
        """
        node = site.node
        if node is None or isinstance(node, ast.FunctionDef | ast.ExceptHandler):
            if node:
                line = (node.end_lineno or 0) if site.kind == "ended" else node.lineno
            text = self._lines[line - 1].encode()
            ends = [(line, len(text) - len(text.lstrip())), (line, len(text))]
        else:
            ends = [(node.lineno, node.col_offset), (node.end_lineno, node.end_col_offset)]
        first = self._first_lines[self.find(ends[0][0])[0]]
        start, end = (self._between(first, 0, *end).encode("utf-16-le") for end in ends)
        return len(start) // 2, len(end) // 2

    def text_of(self, node: Any) -> str:
        """A piece of code as the student wrote it, on one line."""
        text = self._between(node.lineno, node.col_offset, node.end_lineno, node.end_col_offset)
        return " ".join(line.strip() for line in text.split("\n"))

    def _between(self, line: int, column: int, last_line: int, last_column: int) -> str:
        lines = [text.encode() for text in self._lines[line - 1 : last_line]]
        lines[-1] = lines[-1][:last_column]
        return b"\n".join(lines)[column:].decode()


def _docstring_lines(statement: ast.stmt) -> list[int]:
    """The lines that hold only a docstring, which would push the code out of view."""
    return [
        line
        for node in ast.walk(statement)
        if isinstance(node, ast.FunctionDef) and ast.get_docstring(node) and len(node.body) > 1
        for line in range(node.body[0].lineno, (node.body[0].end_lineno or 0) + 1)
        if node.lineno < line < node.body[1].lineno
    ]
