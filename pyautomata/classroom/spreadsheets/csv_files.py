"""Reading CSV files in any common encoding and separator, and editing single cells in place.

The `Spreadsheet` interface, which Excel workbooks also implement, is defined here too.
"""

import codecs
import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from pyautomata.classroom.normalizing import folded
from pyautomata.formats.text import decode_text
from pyautomata.port.errors import ParseError

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_SEPARATORS = ",;\t|"
_FORMULA = ("=", "+", "-", "@")
LINES_ABOVE_HEADER = 20

Changes = Mapping[int, Mapping[int, str]]
"""New text for cells, by the number of the row and then by column."""


class Cell(NamedTuple):
    """What a cell holds, and where it is written in a CSV file, with its quotes."""

    whole: str
    start: int = 0
    end: int = 0
    formula: bool = False
    """In a workbook, the cell is calculated, and `whole` is its last result."""

    @property
    def text(self) -> str:
        """What it holds, without the spaces around it."""
        return self.whole.strip()


@dataclass(frozen=True)
class SpreadsheetRow:
    """A row of cells. `number` counts from 1, as a spreadsheet program does."""

    number: int
    cells: list[Cell]

    @property
    def texts(self) -> list[str]:
        """The text in every cell."""
        return [cell.text for cell in self.cells]

    def text(self, column: int | None) -> str:
        """The text in a column. It is empty if there is no such column, or the row stops short."""
        return self.cell(column).text

    def cell(self, column: int | None) -> Cell:
        """The cell in a column, or an empty one."""
        return self.cells[column] if column is not None and column < len(self.cells) else Cell("")


@dataclass(frozen=True)
class Spreadsheet(ABC):
    """A header, and the rows below it that are not blank, from a CSV file or a workbook."""

    header: SpreadsheetRow
    rows: list[SpreadsheetRow]

    def column(self, *titles: str) -> int | None:
        """Where the first of these titles is, without regard to case or spacing."""
        header = list(map(folded, self.header.texts))
        return next((header.index(t) for t in map(folded, titles) if t in header), None)

    @abstractmethod
    def changed(self, changes: Changes) -> bytes:
        """The file with new text in some cells."""

    @abstractmethod
    def storable(self, text: str) -> str:
        """Text with a question mark for each character that the file cannot hold."""


@dataclass(frozen=True)
class CsvFile(Spreadsheet):
    """A CSV file, with its original text and encoding so that it can be written back exactly."""

    content: str
    encoding: str
    separator: str

    def changed(self, changes: Changes) -> bytes:
        """The file with new text in some cells. Every other byte is kept."""
        pieces, done = [], 0
        for row in self.rows:
            width = len(row.cells)
            for column, text in sorted(changes.get(row.number, {}).items()):
                _, start, end, _ = row.cells[min(column, len(row.cells) - 1)]
                if column < width:
                    pieces.append(self.content[done:start])
                else:  # the row stops short
                    pieces.append(self.content[done:end] + self.separator * (column + 1 - width))
                    width = column + 1
                pieces.append(self._written(text, self.content.startswith('"', start)))
                done = end
        return "".join([*pieces, self.content[done:]]).encode(self.encoding, "surrogateescape")

    def storable(self, text: str) -> str:
        """Text with a question mark for each character that the encoding lacks."""
        return text.encode(self.encoding, "replace").decode(self.encoding)

    def _written(self, text: str, quoted: bool) -> str:
        if quoted or any(c in text for c in self.separator + '"\r\n'):
            return '"' + text.replace('"', '""') + '"'
        return text


def read_csv(path: Path, is_header: Callable[[list[str]], bool], expected: str) -> CsvFile:
    """Read the table under the first row for which `is_header` is true.

    `is_header` is given the row's cells after `folded`. `expected` describes a header, for the
    error that is raised if there is none.
    """
    content, encoding = _decoded(path.read_bytes())
    candidates = [
        (row.number, -len(row.cells), separator, row)
        for separator in _SEPARATORS
        for _, row in zip(range(LINES_ABOVE_HEADER), _rows(content, separator), strict=False)
        if is_header(list(map(folded, row.texts)))
    ]
    if not candidates:
        raise ParseError(f"it has no header with {expected}")
    _, _, separator, header = min(candidates, key=lambda candidate: candidate[:2])
    rows = [row for row in _rows(content, separator) if row.number > header.number]
    for row in rows:
        written = (content[cell.start : cell.end].strip() for cell in row.cells)
        if any(text.startswith('"') and text.count('"') % 2 for text in written):
            raise ParseError(f"row {row.number}: a quotation mark is not closed")
    return CsvFile(header, [row for row in rows if any(row.texts)], content, encoding, separator)


def escape_formula(text: str) -> str:
    """Text with a quote in front, if a spreadsheet would take it for a formula."""
    return "'" + text if text.lstrip().startswith(_FORMULA) else text


def unescape_formula(text: str) -> str:
    """The inverse of `escape_formula`."""
    return text[1:] if text.startswith("'") and text[1:].startswith(_FORMULA) else text


def _decoded(data: bytes) -> tuple[str, str]:
    """Text that encodes back to the same bytes, with its line ends and any byte-order mark."""
    if data.startswith(_WORKBOOKS):
        raise ParseError("it is a workbook; save it as CSV")
    decode_text(data)  # it says what the file is, if that is not text
    encoding = next(
        (name for mark, name in _BYTE_ORDER_MARKS.items() if data.startswith(mark)), "utf-8"
    )
    if encoding == "utf-8" and b"\0" in data:
        encoding = "utf-16-be" if data[::2].count(0) > data[1::2].count(0) else "utf-16-le"
    try:
        return data.decode(encoding), encoding
    except UnicodeError:
        return data.decode("cp1252", "surrogateescape"), "cp1252"


def _rows(content: str, separator: str) -> Iterator[SpreadsheetRow]:
    """Parse rows, noting where each cell is in the text, which the `csv` module cannot do."""
    s = re.escape(separator)
    pattern = re.compile(rf'( *"([^"]*(?:""[^"]*)*)" *|[^{s}\r\n]*)({s}|\r\n|\r|\n|\Z)')
    start = len(content) - len(content.removeprefix("\ufeff").removeprefix("ï»¿"))
    number, cells = 1, []
    for found in pattern.finditer(content, start):
        text = found[1] if found[2] is None else found[2].replace('""', '"')
        cells.append(Cell(text, *found.span(1)))
        if found[3] != separator:
            yield SpreadsheetRow(number, cells)
            number, cells = number + 1, []
