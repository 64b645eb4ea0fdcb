"""A marker's own table, with a column of names, numbers, usernames or email addresses."""

import re

from pyautomata.classroom.gradebooks.columns import (
    chosen_column,
    column_maximum,
    columns_matching,
    decimal_mark,
    ids_in,
    name_in,
    parse_maximum,
)
from pyautomata.classroom.gradebooks.gradebook import Gradebook, StudentRow
from pyautomata.classroom.normalizing import folded
from pyautomata.classroom.spreadsheets.csv_files import Spreadsheet, SpreadsheetRow

_MARKS = re.compile(r"(?i)(grade|marks?|score|points)")
_WITH_MAXIMUM = re.compile(
    r"(?i)(?P<title>.+?)[\s,([]+(out of|max(imum)?)[\s:.]*(?P<most>\d[\d.,]*)[])]?"
)
_MAXIMUM = re.compile(r"points possible|out of|max(imum)?( points| marks?| grade| score)?")


def read(table: Spreadsheet, column: str | None) -> Gradebook:
    """Read a table that no known system made.

    The maximum may be in the header, as in "HW 1 (out of 10)", in a row, or in the next column.
    """
    stated = columns_matching(table, _WITH_MAXIMUM)
    offered: dict[int, list[str]] = {place: [] for place in columns_matching(table, _MARKS)}
    offered |= {place: [found["title"]] for place, found in stated.items()}
    marks = chosen_column(table, column, offered)
    maxima = [row for row in table.rows if _states_maxima(row)]
    if maxima and marks not in stated:
        most, decimal = column_maximum(table, marks, maxima[0].text(marks), maxima[0])
    else:
        written = stated[marks]["most"] if marks in stated else ""
        most, decimal = column_maximum(table, marks, written, table.header)
    beside = not most and _MAXIMUM.fullmatch(folded(table.header.text(marks + 1)))
    if beside:
        decimal = decimal_mark(table, [r.text(c) for r in table.rows for c in (marks + 1, marks)])
    entries = []
    for row in table.rows:
        ids = ids_in(table, row)
        if number := row.text(table.column("ID", "Identifier")):
            ids.setdefault("number", number)
        if row not in maxima:
            own = parse_maximum(row.text(marks + 1), decimal, row) if beside else most
            entries.append(StudentRow(row, name_in(table, row), ids, own))
    return Gradebook(table, "", entries, marks, decimal, table.column("Feedback", "Comments"))


def _states_maxima(row: SpreadsheetRow) -> bool:
    """Whether a row gives each column's maximum. "Max" alone may be a name, so does not count."""
    heading, *others = [folded(text) for text in row.texts if text]
    only_numbers = all(re.fullmatch(r"[\d.,]+", text) for text in others)
    return heading != "max" and bool(_MAXIMUM.fullmatch(heading)) and only_numbers
