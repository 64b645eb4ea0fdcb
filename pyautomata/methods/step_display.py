"""Displaying the steps of a method as plain text, as Markdown, or as HTML in a notebook."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from html import escape
from textwrap import indent
from typing import Any

from pyautomata.language.dialect import Syntax
from pyautomata.methods.gnfa import GNFA
from pyautomata.methods.step_text import Text
from pyautomata.port.display import aligned, label
from pyautomata.port.machines import Machine, transition_table

MAX_DRAWN = 20
"""A document leaves out the picture of a machine with more states than this, and has its table."""


@dataclass(frozen=True)
class Panel:
    """A caption, and under it some lines or a table. A table's first row is its heading."""

    caption: str
    lines: Sequence[str] = ()
    table: Sequence[Sequence[str]] = ()
    machine: Machine[Any] | GNFA[Any] | None = None
    """The machine after this step, for a document that can hold pictures."""

    def in_syntax(self, syntax: Syntax) -> "Panel":
        """The same panel, with its regexes and formulas written in another syntax."""

        def written(text: str) -> str:
            return Text(*text.parts, syntax=syntax) if isinstance(text, Text) else text

        table = [list(map(written, row)) for row in self.table]
        lines = list(map(written, self.lines))
        return replace(self, caption=written(self.caption), lines=lines, table=table)

    def __str__(self) -> str:
        table = [aligned([list(map(label, row)) for row in self.table])] if self.table else []
        body = [indent(part, "  ") for part in [*map(label, self.lines), *table]]
        return "\n".join([label(self.caption), *body])

    def markdown(self) -> str:
        """GitHub-flavoured Markdown, without the picture. State names and regexes stay text."""
        blocks = [f"**{markdown_text(self.caption)}**"] if self.caption else []
        if self.lines:
            blocks.append("\n".join("    " + label(line) for line in self.lines))
        if self.table:
            heading, *rows = ([_code(cell) for cell in row] for row in self.table)
            lines = [heading, ["---"] * len(heading), *rows]
            blocks.append("\n".join("| " + " | ".join(cells) + " |" for cells in lines))
        return "\n\n".join(blocks)


def machine_panel(caption: str, machine: Machine[Any]) -> Panel:
    """A panel that shows a machine."""
    return Panel(caption, table=transition_table(machine), machine=machine)


def markdown_text(text: str) -> str:
    """One line of text, with a backslash before anything that Markdown would act on."""
    escaped = re.sub(r"[\\`*_<>\[\]&$~|#]", r"\\\g<0>", label(text).strip())
    return re.sub(r"^(\d*)([-+=.)])", r"\1\\\2", escaped)  # a list item, or a heading's underline


class Working(ABC):
    """The steps of a method. `print` it, call `markdown()`, or leave it at the end of a cell."""

    @abstractmethod
    def _panels(self) -> Iterator[Panel]:
        """The steps as captions, lines and tables. Each method's result implements this."""

    def panels(self, syntax: Syntax = None) -> list[Panel]:
        """The steps, ready to lay out. In "textbook" syntax, union is written `+`."""
        return [panel.in_syntax(syntax) if syntax else panel for panel in self._panels()]

    def __str__(self) -> str:
        return self.text()

    def text(self, syntax: Syntax = None) -> str:
        """Plain text, as on the board."""
        return "\n\n".join(map(str, self.panels(syntax)))

    def markdown(self, syntax: Syntax = None) -> str:
        """GitHub-flavoured Markdown. State names and regexes stay text."""
        return "\n\n".join(panel.markdown() for panel in self.panels(syntax)) + "\n"

    def _repr_markdown_(self) -> str:
        return self.markdown()

    def _repr_html_(self) -> str:
        html = []
        for panel in self._panels():
            html.append(f"<p><b>{escape(panel.caption)}</b></p>")
            if panel.lines:
                html.append("<pre>" + escape("\n".join(panel.lines)) + "</pre>")
            rows = [_html_row("td" if i else "th", row) for i, row in enumerate(panel.table)]
            if rows:
                html += ["<table>", *rows, "</table>"]
        return '<div class="tex2jax_ignore mathjax_ignore">' + "".join(html) + "</div>"


def _code(cell: str) -> str:
    """A code span whose fence is longer than any run of backticks inside."""
    text = label(cell).replace("|", "\\|")
    fence = "`" * (1 + max(map(len, re.findall("`+", text)), default=0))
    pad = " " if "`" in text else ""
    return f"{fence}{pad}{text}{pad}{fence}" if text else ""


def _html_row(tag: str, cells: Sequence[str]) -> str:
    opening = f'<{tag} style="text-align:left;font-family:monospace">'
    return "<tr>" + "".join(f"{opening}{escape(cell)}</{tag}>" for cell in cells) + "</tr>"
