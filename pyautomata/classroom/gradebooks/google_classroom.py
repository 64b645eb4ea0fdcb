"""Google Classroom's grades, where rows headed "Date" and "Points" come before the students."""

from pyautomata.classroom.gradebooks.columns import chosen_column, column_maximum, ids_in, name_in
from pyautomata.classroom.gradebooks.gradebook import Gradebook, StudentRow
from pyautomata.classroom.normalizing import folded
from pyautomata.classroom.spreadsheets.csv_files import Spreadsheet, SpreadsheetRow

_HEADINGS = ("date", "points", "class average")


def read(table: Spreadsheet, column: str | None) -> Gradebook | None:
    """Read a Google Classroom export, or give `None` if the table is not one.

    Every column after the email address belongs to an assignment.
    """
    email = table.column("Email Address")
    if email is None:
        return None

    def heading(row: SpreadsheetRow) -> str:
        return folded(" ".join(row.texts[: email + 1]))

    points = next((row for row in table.rows if heading(row) == "points"), None)
    if points is None:
        return None
    titles = enumerate(table.header.texts)
    offered: dict[int, list[str]] = {p: [] for p, title in titles if title and p > email}
    marks = chosen_column(table, column, offered)
    most, decimal = column_maximum(table, marks, points.text(marks), points)
    entries = [
        StudentRow(row, name_in(table, row), ids_in(table, row), most)
        for row in table.rows
        if heading(row) not in _HEADINGS
    ]
    return Gradebook(table, "google-classroom", entries, marks, decimal)
