"""Opening a gradebook, and telling which system it is from."""

from dataclasses import replace
from pathlib import Path

from pyautomata.classroom.gradebooks import (
    blackboard,
    brightspace,
    canvas,
    google_classroom,
    gradescope,
    moodle,
    plain,
)
from pyautomata.classroom.gradebooks.columns import STUDENT_TITLES
from pyautomata.classroom.gradebooks.gradebook import Gradebook
from pyautomata.classroom.normalizing import folded
from pyautomata.classroom.spreadsheets.csv_files import Spreadsheet, read_csv
from pyautomata.classroom.spreadsheets.xlsx_files import Worksheet, is_workbook, read_worksheets
from pyautomata.port.errors import AutomataError

# Each gives None for a table that is not its system's. Those with the surest signs come first.
_READERS = (
    brightspace.read,
    moodle.read_export,
    blackboard.read,
    gradescope.read,
    canvas.read,
    google_classroom.read,
    moodle.read_worksheet,
)


def read_gradebook(path: Path, column: str | None = None) -> Gradebook:
    """A system's export, as CSV or .xlsx. `column` is needed unless just one can be meant."""
    known = STUDENT_TITLES | {folded(column)} if column else STUDENT_TITLES

    def is_header(cells: list[str]) -> bool:
        return len(cells) > 1 and not known.isdisjoint(cells)

    expected = "a column of students, such as Identifier, ID, Username, Email or Name"
    expected += f", or {column!r}" if column else "; in another language, give --column"
    try:
        if is_workbook(path):
            return _from_workbook(read_worksheets(path, is_header, expected), column)
        return _from_table(read_csv(path, is_header, expected), column)
    except AutomataError as error:
        raise type(error)(f"{path}: {error}") from None


def refuse_other_kind(gradebook: Path, output: Path) -> None:
    """Stop if the copy's name would not say what it is: a workbook, or a CSV file."""
    suffix = output.suffix.lower()
    if is_workbook(gradebook):
        if suffix != ".xlsx":
            raise AutomataError(f"{gradebook} is a workbook, so -o must name an .xlsx file")
    elif suffix == ".xlsx":
        raise AutomataError(f"{gradebook} is not an .xlsx workbook, so -o must name a .csv file")


def _from_table(table: Spreadsheet, column: str | None) -> Gradebook:
    if not table.rows:
        raise AutomataError("it lists no students")
    books = (read(table, column) for read in _READERS)
    book = next(filter(None, books), None) or plain.read(table, column)
    entries = [entry for entry in book.entries if entry.identifiers]
    if not entries:
        raise AutomataError("it lists no students under a header such as Name, Username or Email")
    if any(entry.full_marks for entry in entries):
        for entry in entries:
            if not entry.full_marks:
                raise AutomataError(f"row {entry.row.number}: it has no maximum, and others do")
    return replace(book, entries=entries)


def _from_workbook(sheets: list[Worksheet], column: str | None) -> Gradebook:
    """The only sheet that can be filled in, or of several the one that the workbook opens at."""
    books, errors = [], []
    for sheet in sorted(sheets, key=lambda sheet: not sheet.active):
        try:
            books.append((sheet, _from_table(sheet, column)))
        except AutomataError as error:
            errors.append(f"sheet {sheet.title!r}: {error}")
    if not books:
        raise AutomataError(errors[0])
    (sheet, book), *others = books
    if others and not sheet.active:
        titles = ", ".join(repr(each.title) for each, _ in books)
        raise AutomataError(f"the sheets {titles} all fit; save it with the right one showing")
    if len(sheets) > 1:
        book.warnings.append(f"Of the sheets that list students, only {sheet.title!r} is filled in")
    return book
