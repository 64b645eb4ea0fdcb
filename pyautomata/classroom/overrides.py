"""The marker's own points and comments, from a CSV file."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

from pyautomata.classroom.points import figure, read_points
from pyautomata.classroom.record import Record
from pyautomata.classroom.spreadsheets import Row, Table, folded, read_table, unguarded
from pyautomata.marking.verdicts import Report
from pyautomata.port.errors import AutomataError

COLUMNS = ("student", "exercise", "points", "comment")
TOTAL, CHOSEN = "total", "chosen"
"""In place of an exercise: the whole submission, and the choice of it among a student's several."""

Changes = dict[tuple[int, int | None], dict[str, Any]]
"""New fields for a report, by its place; and for a mark, by its place too."""


class Roll:
    """Finds the reports that an id or a name may mean."""

    def __init__(self, record: Record) -> None:
        self._reports = record.submissions
        self._exact: dict[str, set[int]] = {}
        self._loose: dict[str, set[int]] = {}
        for place, report in enumerate(self._reports):
            for name in {report.name, report.student, report.id, report.email} - {""}:
                self._exact.setdefault(name, set()).add(place)
                self._loose.setdefault(loosely(name), set()).add(place)

    def place(self, name: str) -> int:
        """The one report that is meant. Of a student's several, an id means none in particular."""
        places = self._exact.get(name) or self._loose.get(loosely(name))
        if not places:
            raise AutomataError(f"nobody has the id or name {name!r}")
        if len(places) > 1:
            names = " or ".join(repr(self._reports[place].name) for place in sorted(places)[:5])
            raise AutomataError(f"{name!r} is ambiguous: write {names}")
        return min(places)

    def name(self, place: int) -> str:
        """What to write for a report: its id if that is enough, or else its name."""
        report = self._reports[place]
        return report.id if self._exact.get(report.id) == {place} else report.name


def loosely(name: str) -> str:
    """A name or an id, less what typing or a spreadsheet may change.

    >>> loosely(" Ann  LEE"), loosely("00123"), loosely("123.0")
    ('ann lee', '123', '123')
    """
    name = folded(unicodedata.normalize("NFKC", name))
    return number[1] if (number := re.fullmatch(r"0*(\d+)([.,]0+)?", name)) else name


def with_overrides(record: Record, path: Path, warn: Callable[[str], None]) -> Record:
    """The record with a file's overrides, in place of any that it had."""
    try:
        table = read_table(path, _is_header, "the columns " + ", ".join(COLUMNS))
        changes = _changes(record, table)
    except AutomataError as error:
        raise type(error)(f"{path}: {error}") from None
    reports = [_changed(report, place, changes) for place, report in enumerate(record.submissions)]
    record = replace(record, submissions=reports)
    for several in record.students():
        if len(chosen := [report.name for report in several if report.chosen]) > 1:
            raise AutomataError(f"{path}: only one of {' and '.join(chosen)} can be chosen")
    for (place, exercise), new in changes.items():
        worth = record.out_of if exercise is None else record.questions[exercise].worth
        if new.get("override", 0) > worth:
            what = "the total" if exercise is None else record.heading(record.questions[exercise])
            given = f"{figure(new['override'])} points where {figure(worth)} is full marks"
            warn(f"{path} gives {reports[place].name} {given} ({what})")
    return record


def _is_header(cells: list[str]) -> bool:
    """Comments may be left out."""
    return set(COLUMNS[:3]) <= set(cells)


def _changes(record: Record, table: Table) -> Changes:
    roll, columns = Roll(record), [table.column(title, title + "s") for title in COLUMNS]
    changes: Changes = {}
    set_by: dict[tuple[object, str], Row] = {}
    for row in table.rows:
        student, exercise, points, comment = (unguarded(row.text(c)) for c in columns)
        try:
            if any(row.texts[len(table.header.cells) :]):
                raise AutomataError("it has more cells than the header; put quotes round a comment")
            target = roll.place(student), _exercise(record, exercise, points)
            new = _fields(exercise, points, comment)
            for name, value in new.items():
                earlier = set_by.setdefault((target, name), row)
                if changes.setdefault(target, {}).setdefault(name, value) != value:
                    raise AutomataError(f"it disagrees with row {earlier.number}")
        except AutomataError as error:
            raise AutomataError(f"row {row.number}: {error}") from None
    return changes


def _exercise(record: Record, exercise: str, points: str) -> int | None:
    if points and not exercise:
        raise AutomataError(f'it has points but no exercise; for the whole, write "{TOTAL}"')
    return None if folded(exercise) in ("", TOTAL, CHOSEN) else record.place(exercise)


def _fields(exercise: str, points: str, comment: str) -> dict[str, Any]:
    new: dict[str, Any] = {"chosen": True} if folded(exercise) == CHOSEN else {}
    if points:
        new["override"] = read_points(points)
    if comment:
        new["comment"] = comment.replace("\r\n", "\n").replace("\r", "\n")
    return new


def _changed(report: Report, place: int, changes: Changes) -> Report:
    blank: dict[str, Any] = {"override": None, "comment": ""}
    marks = [
        replace(mark, **blank | changes.get((place, exercise), {}))
        for exercise, mark in enumerate(report.exercises)
    ]
    whole: dict[str, Any] = blank | {"chosen": False} | changes.get((place, None), {})
    return replace(report, exercises=marks, **whole)
