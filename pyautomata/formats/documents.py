"""Documents of steps, tables and pictures, such as a worked solution, in LaTeX or Markdown."""

import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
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
\setlength{{\lineskip}}{{1ex}}
\tikzset{{every picture/.style={{baseline=(current bounding box.center)}}}}
\raggedright
"""
_LINE, _GAP, _MAX_ROWS = 90, 3, 30
"""About how many characters fit across a page and between columns, and rows in one `tabular`."""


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
    for before, block in pairwise([None, *blocks]):
        match block:
            case Heading(text):
                parts.append(f"\\subsection*{{{latex_text.text(text)}}}")
            case Panel(caption, lines, table):
                body = [latex_text.typeset(_one_line(line)) for line in lines]
                body += _tables(table) if table else []
                if caption:
                    parts.append(f"\\medskip\\textbf{{{latex_text.typeset(caption)}}}")
                if body and (caption or isinstance(before, str)):
                    parts[-1] += "\\par\\nopagebreak"
                parts += body
            case Picture() if isinstance(before, Panel) and before.table:
                parts[-1] += f"\\qquad\n{block.tikz()}"  # beside the table, if there is room
            case Picture():
                parts.append(block.tikz())
            case str():
                parts.append(latex_text.typeset(block))
    return latex_around(*parts)


def latex_around(*parts: str) -> str:
    """A whole LaTeX document, with these paragraphs of LaTeX as its body."""
    return "\n\n".join([_PREAMBLE + "\\begin{document}", *parts, "\\end{document}\n"])


def _one_line(text: str) -> str:
    return text if isinstance(text, Text) else label(text)


def _tables(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    """A table. One that is too wide is cut into several, which repeat the rows' names."""
    columns = list(zip(*rows, strict=True))
    kept = 2 if rows[0][1:2] in (["state"], ["states"], ["pair"], ["to"]) else 1
    part = columns[:kept]
    for column in columns[kept:]:
        if len(part) > kept and sum(_narrowest(c) + _GAP for c in [*part, column]) > _LINE:
            yield _table(part)
            part = columns[:kept]
        part.append(column)
    yield _table(part)


def _narrowest(column: Sequence[str]) -> int:
    """The width that a column needs. A regex can be wrapped more tightly than a name."""
    return max(min(latex_text.width(cell), 10 if isinstance(cell, Text) else 26) for cell in column)


def _table(columns: Sequence[Sequence[str]]) -> str:
    """A table in which the widest columns are wrapped, as far as is needed to fit the page."""
    full, least = [max(map(latex_text.width, c)) for c in columns], list(map(_narrowest, columns))
    for widest in range(_LINE, 0, -1):
        widths = [max(low, min(high, widest)) for low, high in zip(least, full, strict=True)]
        if sum(widths) + _GAP * len(widths) <= _LINE:
            break
    layout = "".join(
        "l"
        if width == whole
        else rf">{{\raggedright\arraybackslash}}p{{{width / _LINE:.2f}\linewidth}}"
        for width, whole in zip(widths, full, strict=True)
    )
    rows = list(zip(*columns, strict=True))
    heading, *body = (" & ".join(map(_cell, row)) + r" \\" for row in rows)
    is_long = sum(1 + max(map(len, row)) // (max(widths) + 1) for row in rows) > _MAX_ROWS
    kind, rule = ("longtable", r"\hline\endhead") if is_long else ("tabular", r"\hline")
    lines = "".join(f"  {line}\n" for line in [heading, rule, *body])
    return f"\\begin{{{kind}}}{{{layout}}}\n{lines}\\end{{{kind}}}"


def _cell(text: str) -> str:
    return (
        latex_text.typeset(text)
        if isinstance(text, Text)
        else latex_text.name(label(text), may_wrap=True)
    )
