"""The review page: one HTML file that holds a whole class, and works offline.

The grid and the list of mistakes are plain HTML. The rest is packed by `review_data`.
"""

import gzip
import hashlib
import json
import re
from base64 import b64encode
from collections import Counter
from dataclasses import replace
from graphlib import TopologicalSorter
from itertools import groupby
from typing import Any

from markupsafe import Markup

from pyautomata.classroom.decisions.applying import with_decisions, without_decisions
from pyautomata.classroom.downloads.layouts import short_names
from pyautomata.classroom.gradebooks.gradebook import Gradebook
from pyautomata.classroom.normalizing import without_accents
from pyautomata.classroom.points import exercise_ranges
from pyautomata.classroom.record import Record
from pyautomata.classroom.reports.html_parts import PAGES, draw_ahead, kind, template
from pyautomata.classroom.reports.review_data import ReviewData
from pyautomata.classroom.reports.terminal import conditions
from pyautomata.classroom.shared_mistakes import SharedMistake, grouped_mistakes
from pyautomata.marking.verdicts import Report

MIN_BANNER = 5
"""The fewest cells that a sentence fits across."""
_IMPORT = re.compile(r'(?m)^import [^;]*"\./([\w.-]+)";\n')


def as_html(record: Record, book: Gradebook | None = None) -> str:
    """The whole page. With a gradebook, the marker can give students their rows in it.

    It holds the checker's verdicts and the list of decisions, and applies the decisions itself.
    """
    draw_ahead(record)
    named = _row_names(record)
    in_order = sorted(record.submissions, key=lambda report: without_accents(named[report.name]))
    record, names = replace(record, submissions=in_order), [named[r.name] for r in in_order]
    checked, decided = without_decisions(record), with_decisions(record)[0]
    found, script = grouped_mistakes(decided), _script()
    packer = ReviewData(checked, names, book)
    data = packer.data(found)
    return template("review.html.j2").render(
        record=checked,
        decided=decided,
        totals=[decided.total(report) for report in decided.submissions],
        names=names,
        used={kind(mark) for r in decided.submissions for mark in [*r.exercises, *r.displaced]},
        mistakes=found,
        exercises=_hardest_first(decided, found),
        conditions=conditions(record),
        banner=_banner,
        data=_packed(data),
        pictures=_packed(list(packer.pictures)),
        script=Markup(script),
        script_hash=b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )


def _packed(value: object) -> str:
    text = json.dumps(value, separators=(",", ":"))
    return b64encode(gzip.compress(text.encode(), compresslevel=6, mtime=0)).decode()


def _script() -> str:
    """The page's modules as one script, with each after those that it imports."""
    texts = {path.name: path.read_text("utf-8") for path in sorted(PAGES.glob("*.js"))}
    order = TopologicalSorter({name: _IMPORT.findall(text) for name, text in texts.items()})
    return _IMPORT.sub("", "\n".join(texts[name] for name in order.static_order()))


def _row_names(record: Record) -> dict[str, str]:
    """Name each row by its student, adding an id or a file's name only to tell rows apart."""
    students = record.students()
    shared = Counter(reports[0].student for reports in students)
    names = {}
    for reports in students:
        files = short_names([report.file for report in reports], reports[0].system)
        for report, file in zip(reports, files, strict=True):
            name = report.student
            if shared[report.student] > 1:
                name += f" ({report.id})"
            if len(files) > 1:
                name += f": {file}"
            is_enough = report.student and files.count(file) == 1
            names[report.name] = name if is_enough else report.name
    return names


def _banner(record: Record, report: Report) -> tuple[list[int], str]:
    """The cells in a row of the grid to cover with one sentence, and that sentence.

    It says that the file could not be checked, or that a run of exercises was not attempted.
    """
    marks = report.exercises
    runs = groupby(range(len(marks)), lambda place: marks[place].verdict == "not-attempted")
    span = max((list(run) for is_missing, run in runs if is_missing), key=len, default=[])
    words = "not attempted: " + exercise_ranges(
        record, report, lambda m: m.verdict == "not-attempted"
    )
    if report.problem:
        span, words = list(range(len(marks))), report.problem.partition("\n")[0][:120]
    return (span, words) if len(span) >= MIN_BANNER else ([], "")


def _hardest_first(record: Record, found: list[SharedMistake]) -> list[dict[str, Any]]:
    """How each exercise went, among the submissions that could be checked."""
    reports = [report for report in record.submissions if not report.problem]
    distinct = Counter(exercise for mistake in found for exercise in mistake.exercises)
    rows: list[dict[str, Any]] = [
        {
            "place": place,
            "question": question,
            "kinds": Counter(kind(report.exercises[place]) for report in reports),
            "right": sum(report.exercises[place].earned for report in reports)
            / (len(reports) or 1),
            "mistakes": distinct[place],
        }
        for place, question in enumerate(record.questions)
    ]
    return sorted(rows, key=lambda row: row["right"])
