"""The report as a CSV table, with a row of verdicts and points for each submission."""

import csv
import io
import re

from pyautomata.classroom.points import (
    exercise_ranges,
    format_points,
)
from pyautomata.classroom.record import Record
from pyautomata.classroom.spreadsheets.csv_files import escape_formula
from pyautomata.marking.verdicts import Report

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
"""Characters that command a terminal, or that change the direction of the text after them."""


def as_csv(record: Record) -> str:
    """A row for each submission. Programs read this, so a new column goes at the end."""
    out = io.StringIO()
    table = csv.writer(out)
    verdicts = [f"exercise {record.label(question)}" for question in record.questions]
    points = [f"points {record.label(question)}" for question in record.questions]
    header = ["name", "file", "passed", *verdicts, "problem", "notes", "isolation"]
    header += ["id", "total", "out of", "excused", "follow-through confirmed", "overridden"]
    table.writerow(map(_cell, [*header, "comments", "compiler", *points, "waiting"]))
    for report in record.submissions:
        table.writerow(map(_cell, _row(record, report)))
    return out.getvalue()


def _cell(text: str) -> str:
    """One line of text, which neither a spreadsheet nor a terminal will take for a command."""
    return escape_formula(_CONTROL.sub(lambda found: ascii(found[0])[1:-1], " ".join(text.split())))


def _row(record: Record, report: Report) -> list[str]:
    marks, total = report.exercises, record.total(report)
    comments = [f"{record.label(q)}: {m.comment}" for q, m in record.answers(report) if m.comment]
    overridden = exercise_ranges(record, report, lambda mark: mark.override is not None)
    return [
        report.name,
        report.file,
        str(report.passed),
        *(mark.verdict for mark in marks),
        report.problem,
        "; ".join([*report.notes, *(note for mark in marks for note in mark.notes)]),
        record.isolation_level,
        report.id,
        "" if total is None else format_points(total, places=6),
        format_points(record.out_of, places=6),
        exercise_ranges(record, report, lambda mark: mark.verdict == "pass" and mark.excused),
        exercise_ranges(record, report, lambda mark: mark.follow_through),
        ", ".join(filter(None, [overridden, "" if report.override is None else "total"])),
        "; ".join(filter(None, [report.comment, *comments])),
        report.compiler,
        *(
            ""
            if report.setup and mark.override is None
            else format_points(question.points(mark), places=6)
            for question, mark in record.answers(report)
        ),
        "yes" if report.waiting else "",
    ]
