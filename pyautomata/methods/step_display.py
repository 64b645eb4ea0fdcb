"""Displaying the steps of a method as plain text, as Markdown, or as HTML in a notebook."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import escape
from textwrap import indent

from pyautomata.port.display import aligned, label


@dataclass(frozen=True)
class Panel:
    """A caption, and under it some lines or a table. A table's first row is its heading."""

    caption: str
    lines: Sequence[str] = ()
    table: Sequence[Sequence[str]] = ()


class Working(ABC):
    """The steps of a method. `print` it, call `markdown()`, or leave it at the end of a cell."""

    @abstractmethod
    def _panels(self) -> Iterator[Panel]:
        """The steps as captions, lines and tables. Each method's result implements this."""

    def __str__(self) -> str:
        def text(panel: Panel) -> str:
            table = [aligned([list(map(label, row)) for row in panel.table])] if panel.table else []
            body = [indent(part, "  ") for part in [*map(label, panel.lines), *table]]
            return "\n".join([label(panel.caption), *body])

        return "\n\n".join(map(text, self._panels()))

    def markdown(self) -> str:
        """GitHub-flavoured Markdown. State names and regexes stay text."""
        blocks = []
        for panel in self._panels():
            caption = re.sub(r"[\\`*_<>\[\]&$~|]", r"\\\g<0>", label(panel.caption))
            blocks.append(f"**{caption}**")
            if panel.lines:
                blocks.append("\n".join("    " + label(line) for line in panel.lines))
            if panel.table:
                heading, *rows = ([_code(cell) for cell in row] for row in panel.table)
                lines = [heading, ["---"] * len(heading), *rows]
                blocks.append("\n".join("| " + " | ".join(cells) + " |" for cells in lines))
        return "\n\n".join(blocks) + "\n"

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
