"""The review page: one HTML file that holds a whole class, and works offline.

The grid and the list of mistakes are plain HTML. What the panel shows is packed as gzipped JSON,
in which each distinct finding, picture and line of code stands once. `pages/data.js` has its types.
"""

import gzip
import hashlib
import json
import re
from base64 import b64encode
from collections import Counter
from dataclasses import replace
from itertools import groupby
from typing import Any

from markupsafe import Markup

from pyautomata.classroom.doubts import DOUBTS, doubt
from pyautomata.classroom.downloads.layouts import own_name, short_names
from pyautomata.classroom.downloads.submissions import plainly
from pyautomata.classroom.mistakes import Mistake, mistakes
from pyautomata.classroom.overrides import Roll
from pyautomata.classroom.points import standing, summary, which
from pyautomata.classroom.record import Question, Record
from pyautomata.classroom.reports.colouring import coloured
from pyautomata.classroom.reports.markup import PAGES, diagrams, draw_ahead, kind, template
from pyautomata.classroom.reports.terminal import conditions
from pyautomata.marking.verdicts import Mark, Report

MAX_PICTURES = 40 * 2**20
"""Characters of SVG. They pack to about a fifth."""
MIN_BANNER = 5
"""The fewest cells that a sentence fits across."""
_SCRIPTS = ["data.js", "dom.js", "edits.js", "editors.js", "panel.js", "lists.js", "main.js"]


class _Pool(dict[str, int]):
    """Numbers each distinct text, in the order in which they come."""

    size = 0

    def __missing__(self, text: str) -> int:
        self[text] = len(self)
        self.size += len(text)
        return self[text]


def as_html(record: Record) -> str:
    """The whole page."""
    draw_ahead(record)
    named = _row_names(record)
    in_order = sorted(record.submissions, key=lambda report: plainly(named[report.name]))
    record, names = replace(record, submissions=in_order), [named[r.name] for r in in_order]
    found, script = mistakes(record), _script()
    packer = _Packer(record, found, names)
    data = packer.data()
    return template("review.html.j2").render(
        record=record,
        names=names,
        used={kind(mark) for report in record.submissions for mark in report.exercises},
        mistakes=found,
        exercises=_hardest_first(record, found),
        conditions=conditions(record),
        banner=_banner,
        data=_packed(data),
        pictures=_packed(list(packer.pictures)),
        script=Markup(script),
        script_hash=b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )


def _packed(value: object) -> str:
    text = json.dumps(value, separators=(",", ":"))
    return b64encode(gzip.compress(text.encode(), 6, mtime=0)).decode()


def _script() -> str:
    """The modules as one. They import only each other, and each comes after those that it uses."""
    text = "\n".join((PAGES / name).read_text("utf-8") for name in _SCRIPTS)
    return re.sub(r"(?m)^import [^;]*;\n", "", text)


def _row_names(record: Record) -> dict[str, str]:
    """For each report, the student's name, with the least that tells it from the others."""
    students = record.students()
    shared = Counter(reports[0].student for reports in students)
    names = {}
    for reports in students:
        files = short_names([report.file for report in reports], reports[0].system)
        for report, file in zip(reports, files, strict=True):
            name = report.student + f" ({report.id})" * (shared[report.student] > 1)
            is_enough = report.student and files.count(file) == 1
            names[report.name] = name + f": {file}" * (len(files) > 1) if is_enough else report.name
    return names


def _banner(record: Record, report: Report) -> tuple[list[int], str]:
    """A run of cells in the grid that one sentence explains, and that sentence."""
    marks = report.exercises
    runs = groupby(range(len(marks)), lambda place: marks[place].verdict == "not-attempted")
    span = max((list(run) for is_missing, run in runs if is_missing), key=len, default=[])
    words = "not attempted: " + which(record, report, lambda m: m.verdict == "not-attempted")
    if report.problem:
        span, words = list(range(len(marks))), report.problem.partition("\n")[0][:120]
    return (span, words) if len(span) >= MIN_BANNER else ([], "")


def _hardest_first(record: Record, found: list[Mistake]) -> list[dict[str, Any]]:
    """How each exercise went, among the submissions that could be checked."""
    reports = [report for report in record.submissions if not report.problem]
    distinct = Counter(mistake.exercise for mistake in found)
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


class _Packer:
    def __init__(self, record: Record, found: list[Mistake], names: list[str]) -> None:
        self.record, self.mistakes, self.names, self.roll = record, found, names, Roll(record)
        self.findings, self.pictures, self.lines = _Pool(), _Pool(), _Pool()
        self.show: Any = vars(template("finding.html.j2").module)["finding"]

    def data(self) -> dict[str, Any]:
        record = self.record
        places = {id(report): place for place, report in enumerate(record.submissions)}
        files = {id(r): [places[id(s)] for s in rs] for rs in record.students() for r in rs}
        students = [self._student(places[id(r)], r, files[id(r)]) for r in record.submissions]
        work = [
            (r.name, r.id, r.source, [m.source for m in r.exercises]) for r in record.submissions
        ]
        identity = json.dumps([record.title, [q.title for q in record.questions], work])
        return {
            "key": hashlib.sha256(identity.encode()).hexdigest()[:32],
            "questions": [
                vars(q) | {"label": record.label(q), "heading": record.heading(q)}
                for q in record.questions
            ],
            "students": students,
            "doubts": DOUBTS,
            "mistakes": [vars(mistake) for mistake in self.mistakes],
            "findings": list(self.findings),
            "lines": list(self.lines),
        }

    def _student(self, place: int, report: Report, files: list[int]) -> dict[str, Any]:
        shown = "id compiler problem setup notes chosen override comment".split()
        return {name: getattr(report, name) for name in shown} | {
            "name": self.names[place],
            "file": own_name(report.file, report.system),
            "key": self.roll.name(place),
            "files": files,
            "summary": summary(self.record, report),
            "code": self._code(report.source, report.language),
            "cells": [self._cell(report, *answer) for answer in self.record.answers(report)],
        }

    def _cell(self, report: Report, question: Question, mark: Mark) -> dict[str, Any]:
        language = mark.language or report.language
        machines = mark.machines | mark.marker_machines
        room = self.pictures.size < MAX_PICTURES
        drawn = diagrams(mark, machines, language) if room else []
        notes = mark.marker_notes + ["The page has no room for more pictures."] * bool(
            machines and not room
        )
        finding = self.show(mark, language, drawn, self._picture, notes)
        return {
            "kind": kind(mark),
            "standing": standing(mark),
            "doubt": doubt(self.record, report, mark) if question.worth else "",
            "earned": question.earned(mark),
            "override": mark.override,
            "comment": mark.comment,
            "finding": self.findings["" if report.problem else str(finding)],
            "lines": mark.lines,
            "file": own_name(mark.file, report.system),
            "code": self._code(mark.source, language),
        }

    def _picture(self, svg: str) -> dict[str, int]:
        return {"data-picture": self.pictures[svg]}

    def _code(self, source: str, language: str) -> list[int]:
        return [self.lines[line] for line in coloured(source, language)] if source else []
