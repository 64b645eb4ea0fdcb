"""Documents of steps, tables and pictures, such as a worked solution, in LaTeX or Markdown."""

import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import PurePath
from typing import Any
from urllib.parse import quote

from pyautomata.formats import latex_text
from pyautomata.formats.pictures import Picture, draw
from pyautomata.formats.tikz_writer import LIBRARIES
from pyautomata.language.dialect import Syntax
from pyautomata.methods.step_display import MAX_DRAWN, Panel, markdown_text
from pyautomata.methods.step_text import Text
from pyautomata.port.display import label
from pyautomata.port.errors import AutomataError
from pyautomata.port.machines import Machine, transition_table
from pyautomata.port.regex import Regex
from pyautomata.port.validity import require_well_formed

DOCUMENTS = (".tex", ".md")
_PREAMBLE = rf"""\documentclass{{article}}
\usepackage[margin=2.2cm]{{geometry}}
\usepackage{{array,longtable,tikz}}
\usetikzlibrary{{{LIBRARIES}}}
\setlength{{\parindent}}{{0pt}}
\setlength{{\parskip}}{{1ex}}
\renewcommand{{\arraystretch}}{{1.25}}
\raggedright
"""
_LINE, _MAX_COLUMNS, _MAX_ROWS = 95, 14, 30
"""About how many characters fit across a page, and the most columns and rows of one `tabular`."""


@dataclass(frozen=True)
class Heading:
    """The heading of a section, such as one question."""

    text: str


Block = Heading | Panel | Picture | str
"""A string is a paragraph."""


def blocks_of(x: Machine[Any] | Regex | Picture, extension: str) -> list[Block]:
    """A value alone in a document. A machine is a diagram in LaTeX, and a table in Markdown."""
    if isinstance(x, Picture):
        return [x]
    if isinstance(x, Regex):
        return [Panel("", [Text(x)])]
    require_well_formed(x)
    return [draw(x) if extension == ".tex" else Panel("", table=transition_table(x))]


def document_files(
    blocks: Sequence[Block], name: str, *, title: str = "", syntax: Syntax = None
) -> dict[str, bytes]:
    """The contents of each file by its name: the document, and the pictures of a Markdown one."""
    if (extension := PurePath(name).suffix.lower()) not in DOCUMENTS:
        raise AutomataError(f"cannot write {name}: the name must end in one of .tex .md")
    laid_out = list(_with_pictures(blocks, syntax))
    if extension == ".tex":
        return {name: latex(laid_out, title).encode()}
    parts, pictures = [f"# {markdown_text(title)}"] if title else [], dict[str, bytes]()
    for block in laid_out:
        match block:
            case Heading(text):
                parts.append(f"## {markdown_text(text)}")
            case Panel():
                parts.append(block.markdown())
            case Picture():
                file = f"{PurePath(name).stem}-figure-{len(pictures) + 1}.svg"
                try:
                    pictures[file] = block.svg().encode()
                    parts.append(f"![State diagram]({quote(file, errors='surrogateescape')})")
                except AutomataError as error:
                    warnings.warn(f"{name}: a picture is left out: {error}", stacklevel=2)
            case str():
                parts.append(markdown_text(block))
    return {name: ("\n\n".join(filter(None, parts)) + "\n").encode(), **pictures}


def _with_pictures(blocks: Sequence[Block], syntax: Syntax) -> Iterator[Block]:
    """The blocks, with each panel followed by the picture of its machine, if that is readable."""
    for block in blocks:
        yield block.in_syntax(syntax) if syntax and isinstance(block, Panel) else block
        if isinstance(block, Panel) and block.machine and len(block.machine.states) <= MAX_DRAWN:
            picture = draw(block.machine, syntax=syntax)
            if picture.fits_a_page:
                yield picture


def latex(blocks: Sequence[Block], title: str = "") -> str:
    """A whole LaTeX document. Its body defines no commands, so any part can be pasted elsewhere."""
    parts = [f"\\section*{{{latex_text.text(title)}}}"] if title else []
    for block in blocks:
        match block:
            case Heading(text):
                parts.append(f"\\subsection*{{{latex_text.text(text)}}}")
            case Panel(caption, lines, table):
                body = [latex_text.typeset(_one_line(line)) for line in lines]
                body += _tables(table) if table else []
                if caption:
                    keep = "\\par\\nopagebreak" if body else ""
                    parts.append(f"\\medskip\\textbf{{{latex_text.typeset(caption)}}}{keep}")
                parts += body
            case Picture():
                parts.append(f"\\nopagebreak{{\\centering\n{block.tikz()}\\par}}")
            case str():
                parts.append(latex_text.typeset(block))
    return "\n\n".join([_PREAMBLE + "\\begin{document}", *parts, "\\end{document}\n"])


def _one_line(text: str) -> str:
    return text if isinstance(text, Text) else label(text)


def _tables(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    """A table. One with too many columns is cut into several, which repeat the rows' names."""
    if len(rows[0]) <= _MAX_COLUMNS:
        yield _table(rows)
        return
    kept = 2 if rows[0][:2] in (["", "state"], ["", "states"], ["", "pair"]) else 1
    for first in range(kept, len(rows[0]), step := _MAX_COLUMNS - kept):
        yield _table([[*row[:kept], *row[first : first + step]] for row in rows])


def _table(rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    room = _LINE - 3 * len(widths)
    widest = max(w for w in range(1, _LINE) if sum(min(w, width) for width in widths) <= room)
    wrapped = rf">{{\raggedright\arraybackslash}}p{{{widest / _LINE:.2f}\linewidth}}"
    columns = "".join("l" if width <= widest else wrapped for width in widths)
    heading, *body = (" & ".join(map(_cell, row)) + r" \\" for row in rows)
    is_long = sum(1 + max(map(len, row)) // (widest + 1) for row in rows) > _MAX_ROWS
    kind, rule = ("longtable", r"\hline\endhead") if is_long else ("tabular", r"\hline")
    lines = "".join(f"  {line}\n" for line in [heading, rule, *body])
    return f"\\begin{{{kind}}}{{{columns}}}\n{lines}\\end{{{kind}}}"


def _cell(text: str) -> str:
    return latex_text.typeset(text) if isinstance(text, Text) else latex_text.name(label(text))
