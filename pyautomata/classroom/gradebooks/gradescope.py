"""Gradescope's grades, for the whole course or for one assignment."""

from pyautomata.classroom.gradebooks.columns import (
    chosen_column,
    decimal_mark,
    ids_in,
    name_in,
    parse_maximum,
)
from pyautomata.classroom.gradebooks.gradebook import Gradebook, StudentRow
from pyautomata.classroom.normalizing import folded
from pyautomata.classroom.spreadsheets.csv_files import Spreadsheet


def read(table: Spreadsheet, column: str | None) -> Gradebook | None:
    """Read a Gradescope export, or give `None` if the table is not one.

    Each column of marks has a column of maxima, called "HW 1 - Max Points" or just "Max Points".
    """
    maxima = {
        place: table.column("Max Points" if title == "total score" else f"{title} - Max Points")
        for place, title in enumerate(map(folded, table.header.texts))
    }
    offered: dict[int, list[str]] = {p: [] for p, most in maxima.items() if most is not None}
    if not offered:
        return None
    marks = chosen_column(table, column, offered)
    most = maxima[marks]
    decimal = decimal_mark(table, [row.text(c) for row in table.rows for c in (most, marks)])
    # The maximum may be blank for a student with no submission there, but it is the same for all.
    given = {parse_maximum(row.text(most), decimal, row) for row in table.rows} - {None}
    usual = given.pop() if len(given) == 1 else None
    entries = [
        StudentRow(
            row,
            name_in(table, row),
            ids_in(table, row),
            parse_maximum(row.text(most), decimal, row) or usual,
        )
        for row in table.rows
    ]
    return Gradebook(table, "gradescope", entries, marks, decimal)
