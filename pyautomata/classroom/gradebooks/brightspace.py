"""Brightspace's grade export, with headers like "HW 1 Points Grade <Numeric MaxPoints:10>"."""

import re

from pyautomata.classroom.gradebooks.columns import (
    chosen_column,
    column_maximum,
    columns_matching,
    ids_in,
    name_in,
    not_numeric_error,
)
from pyautomata.classroom.gradebooks.gradebook import Gradebook, StudentRow
from pyautomata.classroom.normalizing import folded
from pyautomata.classroom.spreadsheets.csv_files import Spreadsheet

_ITEM = re.compile(
    r"(?i)(?P<title>.+?) (?P<value>Points Grade|Weighted Grade|Text Grade|(Grade|Scheme) Symbol)"
    r"\s*(<(?P<type>\w+)[^<>]*>)?"
)
_MAXIMUM = re.compile(r"(?i)<[^<>]*\bMax ?Points:\s*([^\s<>]+)[^<>]*>$")
_EXPORT_NAMES = (
    "Brightspace's download has no id that its gradebook holds, so export the grades with "
    "Last Name, First Name and both key fields"
)


def read(table: Spreadsheet, column: str | None) -> Gradebook | None:
    """Read a Brightspace export, or give `None` if the table is not one.

    Brightspace puts `#` before each id and username, so that spreadsheets keep it as text.
    """
    items = columns_matching(table, _ITEM)
    is_export = table.column("End-of-Line Indicator") is not None
    if not is_export and not any(item["type"] for item in items.values()):
        return None
    in_points = {
        p: [item["title"]] for p, item in items.items() if folded(item["value"]) == "points grade"
    }
    marks = chosen_column(table, column, in_points)
    item = items.get(marks)
    if item and (marks not in in_points or folded(item["type"] or "numeric") != "numeric"):
        raise not_numeric_error(table, marks, "export the Points Grade of a numeric grade item")
    written = _MAXIMUM.search(table.header.text(marks))
    most, decimal = column_maximum(table, marks, written[1] if written else "", table.header)
    entries = []
    for row in table.rows:
        ids = {kind: id for kind, text in ids_in(table, row).items() if (id := text.lstrip("#"))}
        entries.append(StudentRow(row, name_in(table, row), ids, most))
    advice = "" if any(entry.name for entry in entries) else _EXPORT_NAMES
    return Gradebook(table, "brightspace", entries, marks, decimal, advice=advice)
