"""Blackboard's Grade Center download, whose headers are like "HW 1 [Total Pts: 10 Score] |43"."""

import re

from pyautomata.classroom.gradebooks.columns import (
    chosen_column,
    column_maximum,
    columns_matching,
    ids_in,
    name_in,
)
from pyautomata.classroom.gradebooks.gradebook import Gradebook, StudentRow
from pyautomata.classroom.normalizing import folded
from pyautomata.classroom.spreadsheets.csv_files import Spreadsheet
from pyautomata.marking.verdicts import Report

_COLUMN = re.compile(
    r"(?P<title>.*?)\s*(\[[^][]*?(?P<sum>(?i:up to ))?(?P<most>\d[\d.,]*)[^][]*\])?\s*\|(?P<id>\w+)"
)
_NOT_A_SCORE = re.compile(r"\d (Percentage|Letter|Text|Complete/Incomplete)\]")
_ATTEMPT = re.compile(r"([^/]+?)_[^_/]+_\d{4}(-\d\d){5}")


def read(table: Spreadsheet, column: str | None) -> Gradebook | None:
    """Read a Blackboard export, or give `None` if no header ends in a column id."""
    if not (columns := columns_matching(table, _COLUMN)):
        return None
    offered = {
        place: [found["title"], found["id"]]
        for place, found in columns.items()
        if column or not (found["sum"] or folded(found["title"]) in ("total", "weighted total"))
    }
    marks = chosen_column(table, column, offered)
    written = (columns[marks]["most"] or "") if marks in columns else ""
    most, decimal = column_maximum(table, marks, written, table.header)
    entries = []
    for row in table.rows:
        ids = ids_in(table, row)
        if username := ids.get("username"):  # it comes first, since every download has it
            ids = {"username": username, **ids}
        exempt = "they are exempt" if folded(row.text(marks)).startswith("exempt") else ""
        entries.append(StudentRow(row, name_in(table, row), ids, most, exempt))
    comments = table.column("Feedback to Learner", "Feedback to User", "Feedback", "Comments")
    if comments is not None and marks != max((p for p in columns if p < comments), default=None):
        comments = None  # they belong to the nearest column of marks before them
    warnings = []
    if _NOT_A_SCORE.search(table.header.text(marks)):
        warnings.append(
            "Blackboard does not show this column as a score; check how it reads points"
        )
    return Gradebook(table, "blackboard", entries, marks, decimal, comments, warnings)


def usernames(report: Report) -> list[str]:
    """What the student's username may be.

    A receipt states it, along with their name. Without one there is only a file's name, where
    `<assignment>_<username>` does not show whether the username begins at an earlier underscore.
    """
    found = _ATTEMPT.search(report.file) if report.student == report.id else None
    parts = found[1].split("_") if found else []
    endings = ("_".join(parts[start:]) for start in range(1, len(parts)))
    return [report.id, *(ending for ending in endings if ending.endswith(f"_{report.id}"))]
