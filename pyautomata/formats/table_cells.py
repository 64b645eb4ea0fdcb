"""Splitting the lines of a typed table into cells: Markdown, LaTeX, CSV, or plain spaces."""

import csv
import re
from collections.abc import Callable, Iterator

Splitter = Callable[[str], list[str]]

RULE = re.compile(
    r"(?:[-=+|:_,;\s─-╿]|\\hline)*(?:-{3}|={3}|_{3}|[─━═]|\\hline)(?:[-=+|:_,;\s─-╿]|\\hline)*"
    r"|\s*\|?\s*:?-+:?\s*(?:\|\s*:?-+:?\s*)+\|?\s*"
    r"|\s*(?:```|~~~|\\(?:begin|end)\{|\\(?:top|mid|bottom)rule|\\centering).*"
)
"""A line that only frames the table."""

_BARS = re.compile(r"(?<!\\)(?:\|\||[|│┃║])")
_WRAPPERS = re.compile(r"(`+) ?(.+?) ?\1|(\*\*|\$)(.+)\3")
_LATEX = {
    r"\\(?:(?:long)?rightarrow|to)\b": "→",
    r"\\(?:emptyset|varnothing)\b": "∅",
    r"\\(?:(?:var)?epsilon|lambda)\b": "ε",
    r"\^?\\(?:ast|star)\b|\^\*|\\\*": "*",
    r"\\(?=[{}|_])|\$(?=.)|(?<=.)\$": "",
}


def delimited(lines: list[str]) -> Iterator[Splitter]:
    """A splitter for each delimiter that the lines have. These keep empty cells."""
    if any(map(_BARS.search, lines)):
        yield _BARS.split
    if any(line.rstrip().endswith("\\\\") for line in lines):
        yield lambda line: re.sub(r"\\\\.*|\\hline", "", line).split("&")
    for delimiter in "\t;,":
        if any(delimiter in line for line in lines):
            yield _separated_by(delimiter)


def at_wide_gaps(line: str) -> list[str]:
    """Split at tabs and at runs of two or more spaces, as in the tables that we print."""
    return re.split(r"\s{2,}|\t", line.strip())


def at_any_gap(line: str) -> list[str]:
    """Split at every space, except inside brackets and after commas."""
    closed_up = re.sub(r",\s+(?=\S)", ",", _BARS.sub(" ", line))
    return rejoined(closed_up.split(), " ")


def rejoined(pieces: list[str], delimiter: str) -> list[str]:
    """The pieces, put together again where a split fell inside brackets.

    >>> rejoined("q0,{q0,q1},-".split(","), ",")
    ['q0', '{q0,q1}', '-']
    """
    groups: list[list[str]] = []
    depth = 0
    for piece in pieces:
        if depth > 0:
            groups[-1].append(piece)
        else:
            groups.append([piece])
        depth = max(0, depth + sum(map(piece.count, "{([")) - sum(map(piece.count, "})]")))
    return pieces if depth else [delimiter.join(group) for group in groups]


def plain(cell: str) -> str:
    """A cell without the markup of Markdown or LaTeX.

    >>> plain(" `q0` "), plain("**q1**"), plain(r"$\\to q_0$")
    ('q0', 'q1', '→ q_0')
    """
    cell = cell.strip()
    if wrapped := _WRAPPERS.fullmatch(cell):
        cell = wrapped[2] or wrapped[4]
    if ("\\" in cell or "$" in cell or "^" in cell) and not cell.startswith("'"):
        for command, meaning in _LATEX.items():
            cell = re.sub(command, meaning, cell)
    return cell.strip()


def _separated_by(delimiter: str) -> Splitter:
    def split(line: str) -> list[str]:
        try:
            [cells] = csv.reader([line], delimiter=delimiter, skipinitialspace=True)
        except csv.Error:
            return [line]
        return rejoined(cells, delimiter)

    return split
