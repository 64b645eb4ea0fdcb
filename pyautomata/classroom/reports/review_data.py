"""Building the JSON data for the review page's script. `pages/data.js` declares its types.

To keep the page small, each distinct finding, picture and line of code is stored once and referred
to by its index.
"""

import hashlib
import json
from typing import Any

from pyautomata.classroom import attachments
from pyautomata.classroom.decisions import fingerprints
from pyautomata.classroom.decisions.decision import latest
from pyautomata.classroom.decisions.student_lookup import names_of
from pyautomata.classroom.downloads.layouts import own_name
from pyautomata.classroom.gradebooks.gradebook import Gradebook
from pyautomata.classroom.gradebooks.matching import match_rows
from pyautomata.classroom.needs_attention import ATTENTION_REASONS, attention_reason
from pyautomata.classroom.points import outcome_lines, standing
from pyautomata.classroom.record import Question, Record
from pyautomata.classroom.reports.html_parts import KINDS, diagrams, kind, template
from pyautomata.classroom.reports.syntax_highlighting import coloured
from pyautomata.classroom.shared_mistakes import SharedMistake, mistake_id
from pyautomata.marking.verdicts import Mark, Report

MAX_PICTURES = 40 * 2**20
"""Characters of SVG. They pack to about a fifth."""
MAX_EXTRA_PICTURES = 6 * 2**20
"""How much of that may go to right machines and to regexes, which a marker seldom opens."""
SLOWER = 2
"""How many times a picture counts towards that if Graphviz, which is slow, has to lay it out."""
_NOBODY = Report("", "", "", [])


class _Pool(dict[str, int]):
    """Numbers each distinct text, in the order in which they come."""

    size = 0

    def __missing__(self, text: str) -> int:
        self[text] = len(self)
        self.size += len(text)
        return self[text]


class ReviewData:
    """Builds the page's data from a record to which no decision has been applied.

    `names` has the name to show for each of the record's submissions.
    """

    def __init__(self, record: Record, names: list[str], book: Gradebook | None) -> None:
        self.record, self.names, self.book = record, names, book
        self.places = {id(report): place for place, report in enumerate(record.submissions)}
        self.findings, self.pictures, self.lines = _Pool(), _Pool(), _Pool()
        self.extras_left = MAX_EXTRA_PICTURES
        self.show: Any = vars(template("finding.html.j2").module)["finding"]

    def data(self, mistakes: list[SharedMistake]) -> dict[str, Any]:
        """Build all the data except the pictures, which this collects in `self.pictures`."""
        record = self.record
        students = record.by_student()
        found = match_rows(self.book, record) if self.book else [None] * len(students)
        rows = {
            self.places[id(report)]: self._student(key, reports, report)
            | {"gradebook": m and {"rows": m.rows, "possible": m.possible, "reason": m.reason}}
            for (key, reports), m in zip(students.items(), found, strict=True)
            for report in reports
        }
        return {
            "key": _hash_of_class(record),
            "questions": [self._question(question) for question in record.questions],
            "students": [rows[place] for place in sorted(rows)],
            "attentionReasons": ATTENTION_REASONS,
            "kinds": KINDS,
            "mistakes": [
                {
                    "ids": [each.id, *each.alike],
                    "exercises": each.exercises,
                    "likeness": each.likeness,
                }
                for each in mistakes
            ],
            "spare": self._spare(_NOBODY, record.spare),
            "gradebookRows": self.book.labels if self.book else [],
            "gradebookGroups": self.book.groups if self.book else {},
            "decisions": [vars(each) for each in latest(record.decisions, record.renamed)],
            "renamed": record.renamed,
            "changedAt": record.changed_at,
            "renumberedAt": record.renumbered_at,
            "findings": list(self.findings),
            "lines": list(self.lines),
        }

    def _question(self, question: Question) -> dict[str, Any]:
        label = self.record.label(question)
        return vars(question) | {
            "label": label,
            "key": self.record.key(question),
            "heading": self.record.heading(question),
            "names": [label, question.title],
            "work": fingerprints.short_hash(question.title, question.text),
        }

    def _student(self, key: str, reports: list[Report], report: Report) -> dict[str, Any]:
        shown = "id compiler problem setup notes".split()
        return {name: getattr(report, name) for name in shown} | {
            "name": self.names[self.places[id(report)]],
            "file": own_name(report.file, report.system),
            "key": key,
            "names": sorted(names_of(key, report)),
            "work": fingerprints.of_submission(report),
            "isEmpty": not (report.source or any(mark.source for mark in report.exercises)),
            "asChosen": fingerprints.of_chosen(reports, report) if len(reports) > 1 else "",
            "identity": fingerprints.of_identity(reports),
            "member": fingerprints.of_student(key),
            "files": [self.places[id(each)] for each in reports],
            "attachments": [
                {"name": own_name(path, report.system), "link": f"{attachments.FOLDER}/{copy}"}
                for path, copy in report.attachments.items()
                if attachments.STORED_NAME.fullmatch(copy)  # a record may have been edited
            ],
            "outcomeLines": outcome_lines(self.record, report),
            "code": self._code(report.source, report.language),
            "cells": [self._cell(report, *answer) for answer in self.record.answers(report)],
            "spare": self._spare(report, report.spare),
        }

    def _spare(self, report: Report, marks: list[Mark]) -> list[dict[str, Any]]:
        return [
            self._cell(report, question, mark)
            | {"exercise": place, "option": fingerprints.of_file(mark)}
            for place, question in enumerate(self.record.questions)
            for mark in marks
            if mark.number == question.number
        ]

    def _cell(self, report: Report, question: Question, mark: Mark) -> dict[str, Any]:
        language = mark.language or report.language
        finding = self._finding(mark, language)
        can_be_displaced = report.spare or self.record.spare
        return {
            "kind": kind(mark),
            "standing": standing(mark),
            "attentionReason": attention_reason(self.record, report, mark)
            if question.worth
            else "",
            "earned": question.earned(mark),
            "work": fingerprints.of_answer(report, mark),
            "text": fingerprints.of_original(mark) if can_be_displaced else "",
            "mistake": mistake_id(self.record, report, question, mark),
            "finding": self.findings["" if report.problem else finding],
            "lines": mark.lines,
            "file": own_name(mark.file, report.system),
            "code": self._code(mark.listing or mark.source, language),
        }

    def _finding(self, mark: Mark, language: str) -> str:
        """What the checker found, with the pictures for which there is room and time."""
        machines = mark.machines | mark.marker_machines
        is_extra = bool(machines) and not mark.machines and self.record.kind == "sheet"
        has_room = self.pictures.size < MAX_PICTURES and not (is_extra and self.extras_left <= 0)
        before = self.pictures.size
        drawn = diagrams(mark, machines, language) if has_room else []
        no_room = ["The page has no room for more pictures."] if machines and not has_room else []
        finding = self.show(mark, language, drawn, self._picture, mark.marker_notes + no_room)
        if is_extra:
            self.extras_left -= (self.pictures.size - before) * (1 if mark.positions else SLOWER)
        return str(finding)

    def _picture(self, svg: str) -> dict[str, int]:
        return {"data-picture": self.pictures[svg]}

    def _code(self, source: str, language: str) -> list[int]:
        return [self.lines[line] for line in coloured(source, language)] if source else []


def _hash_of_class(record: Record) -> str:
    """`pages/earlier-page.js` finds saved edits under this hash, so it must stay just as it is."""
    work = [(r.name, r.id, r.source, [m.source for m in r.exercises]) for r in record.submissions]
    identity = json.dumps([record.title, [q.title for q in record.questions], work])
    return hashlib.sha256(identity.encode()).hexdigest()[:32]
