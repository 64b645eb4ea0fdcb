"""Canvas's gradebook export."""

import re

from pyautomata.classroom.gradebooks.columns import (
    chosen_column,
    columns_matching,
    decimal_mark,
    ids_in,
    name_in,
    not_numeric_error,
    parse_maximum,
)
from pyautomata.classroom.gradebooks.gradebook import Gradebook, StudentRow
from pyautomata.classroom.normalizing import folded
from pyautomata.classroom.spreadsheets.csv_files import Spreadsheet

_ASSIGNMENT = re.compile(r"(?P<title>.*?)\s*\((?P<id>\d+)\)", re.DOTALL)
_LOCKED = {"ex": "they are excused", "n/a": "Canvas shows N/A for them"}


def read(table: Spreadsheet, column: str | None) -> Gradebook | None:
    """Read a Canvas export, or give `None` if the table is not one.

    The rows under the header that have no id say how marks are posted, and give the maximum.
    """
    key, assignments = table.column("ID"), columns_matching(table, _ASSIGNMENT)
    above = [row for row in table.rows if not row.text(key)]
    possible = [row for row in above if "points possible" in folded(" ".join(row.texts))]
    has_sis = table.column("SIS User ID", "SIS Login ID") is not None
    if key is None or not (has_sis or (assignments and (possible or table.column("Section")))):
        return None
    offered = {place: found.groups() for place, found in assignments.items()}
    marks = chosen_column(table, column, offered)
    if any(folded(row.text(marks)) in ("complete", "incomplete") for row in table.rows):
        because = "it holds 'complete' or 'incomplete'. In Canvas, display its grade as points"
        raise not_numeric_error(table, marks, because)
    possible += [row for row in table.rows[:2] if row in above and row.text(marks)[:1].isdigit()]
    decimal = decimal_mark(table, [text for row in possible for text in row.texts])
    most = parse_maximum(possible[0].text(marks), decimal, possible[0]) if possible else None
    entries = [
        StudentRow(
            row,
            name_in(table, row),
            {"canvas": row.text(key), **ids_in(table, row)},
            most,
            _LOCKED.get(folded(row.text(marks)), ""),
        )
        for row in table.rows
        if row.text(key)
    ]
    return Gradebook(table, "canvas", entries, marks, decimal)
