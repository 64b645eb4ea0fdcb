"""Excel workbooks (.xlsx), with a way to change some cells and keep the others.

openpyxl is slow to import, so it is imported only when there is a workbook to read.
"""

import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pyautomata.classroom.normalizing import folded
from pyautomata.classroom.spreadsheets.csv_files import (
    LINES_ABOVE_HEADER,
    Cell,
    Changes,
    Spreadsheet,
    SpreadsheetRow,
)
from pyautomata.port.errors import AutomataError, ParseError

MAX_UNPACKED_MIB = 100
_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# What openpyxl drops or alters when it saves: the name of a part of the zip, and a sign within it.
_FRAGILE = {
    "pictures": (r"xl/media/.+", rb""),
    "charts": (r"xl/charts/.+", rb""),
    "shapes": (r"xl/drawings/[^/]+\.xml", rb"<(\w+:)?(sp|cxnSp)[ >]"),
    "macros": (r"xl/vbaProject\.bin", rb""),
    "controls and embedded files": (r"xl/(ctrlProps|activeX|embeddings)/.+", rb""),
    "slicers and data connections": (r"xl/(slicers/|timelines/|connections).+", rb""),
    "threaded comments": (r"xl/threadedComments/.+", rb""),
    "array formulas that spill": (r"xl/metadata\.xml", rb""),
    "sparklines, and newer formatting or validation rules": (
        r"xl/worksheets/[^/]+\.xml",
        rb"<(\w+:)?extLst",
    ),
}


@dataclass(frozen=True)
class Worksheet(Spreadsheet):
    """One sheet of a workbook."""

    data: bytes
    """The whole workbook."""
    title: str
    active: bool
    """This sheet was showing when the workbook was saved."""

    def changed(self, changes: Changes) -> bytes:
        """The workbook with new values in some cells. Numbers are stored as numbers."""
        if not any(changes.values()):
            return self.data
        with _opened(self.data, rich_text=True) as workbook:
            for number, cells in changes.items():
                for column, text in cells.items():
                    _store(workbook[self.title].cell(number, column + 1), text)
            workbook.save(saved := io.BytesIO())
        return saved.getvalue()

    def storable(self, text: str) -> str:
        """Text with a question mark for each character that XML does not allow."""
        return _NOT_IN_XML.sub("?", text)

    def losses(self) -> list[str]:
        """A sentence on each thing that a changed copy may lack."""
        with zipfile.ZipFile(io.BytesIO(self.data)) as archive:

            def has(part: str, sign: bytes) -> bool:
                names = (name for name in archive.namelist() if re.fullmatch(part, name))
                return any(re.search(sign, archive.read(name)) for name in names)

            said = []
            if lost := [what for what, where in _FRAGILE.items() if has(*where)]:
                said.append(
                    f"The copy may have lost or altered the workbook's {'; '.join(lost)}. "
                    "To keep them, paste the filled columns into the original"
                )
            if has(r"xl/worksheets/[^/]+\.xml", rb"<(\w+:)?f[ >]"):
                said.append(
                    "The workbook's formulas are kept without their results: "
                    "open and save the copy in a spreadsheet before another program reads it"
                )
        return said


def is_workbook(path: Path) -> bool:
    """Whether the file is a zip, as every .xlsx is, whatever it is called."""
    with path.open("rb") as file:
        return file.read(4) == b"PK\x03\x04"


def read_worksheets(
    path: Path, is_header: Callable[[list[str]], bool], expected: str
) -> list[Worksheet]:
    """Read every sheet that has a header. `is_header` and `expected` are as for `read_csv`."""
    data, found = path.read_bytes(), []
    with (
        _opened(data, read_only=True) as formulas,
        _opened(data, read_only=True, data_only=True) as results,
    ):
        for sheet in formulas.worksheets:
            rows = list(_rows(sheet, results[sheet.title]))
            top = (row for row in rows if row.number <= LINES_ABOVE_HEADER)
            if header := next((r for r in top if is_header(list(map(folded, r.texts)))), None):
                below = [row for row in rows if row.number > header.number]
                found.append(Worksheet(header, below, data, sheet.title, sheet is formulas.active))
    if not found:
        raise ParseError(f"it has no header with {expected}")
    return found


@contextmanager
def _opened(data: bytes, **options: bool) -> Iterator[Any]:
    """Open a workbook, turning any failure inside the `with` block into a `ParseError`.

    openpyxl reads lazily, and a damaged file can make it raise nearly any exception.
    """
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_MIB * 2**20:
                raise ParseError(f"it unpacks to over {MAX_UNPACKED_MIB} MiB; save it as CSV")
        with warnings.catch_warnings(action="ignore"):  # `losses` says the same more plainly
            yield openpyxl.load_workbook(io.BytesIO(data), **options)
    except AutomataError:
        raise
    except Exception as error:
        raise ParseError(f"it is not a readable .xlsx workbook ({error}); save it as CSV") from None


def _rows(formulas: Any, results: Any) -> Iterator[SpreadsheetRow]:
    """The rows that are not blank. A formula that has no stored result is read as its own text."""
    for sheet in (formulas, results):
        sheet.reset_dimensions()  # the size that a sheet states is often wrong
    for number, (written, values) in enumerate(zip(formulas.rows, results.values, strict=True), 1):
        cells = [
            Cell(_text(cell.value if value is None else value), formula=cell.data_type == "f")
            for cell, value in zip(written, values, strict=True)
        ]
        if any(cell.text for cell in cells):
            yield SpreadsheetRow(number, cells)


def _text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.15g}"  # as many digits as Excel keeps
    return "" if value is None else str(value)


def _store(cell: Any, text: str) -> None:
    from openpyxl.cell import MergedCell

    if isinstance(cell, MergedCell):
        raise AutomataError(f"cell {cell.coordinate} is merged with another; unmerge them")
    if re.fullmatch(r"\d+([.,]\d+)?", text):
        cell.value = float(text.replace(",", "."))
    else:
        cell.value = text
        cell.data_type = "s"  # even if it begins with "="
