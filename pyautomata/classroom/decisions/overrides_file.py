"""Reading the marker's decisions from a CSV file.

A file that the review page saved has an `id` column. Its rows say which work each decision was made
on and which decisions it replaces, so they join those that the record holds. A file without that
column was typed by hand, and takes the place of all that the record holds.
"""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple, get_args

from pyautomata.classroom.decisions import fingerprints
from pyautomata.classroom.decisions.applying import (
    described,
    spare_answers,
    with_decisions,
    without_decisions,
)
from pyautomata.classroom.decisions.decision import Decision, DecisionKind, in_force, merged
from pyautomata.classroom.decisions.student_lookup import (
    NamedStudent,
    StudentIndex,
    UnknownStudentError,
)
from pyautomata.classroom.normalizing import folded, normalized_id
from pyautomata.classroom.points import format_points, read_points
from pyautomata.classroom.record import Record
from pyautomata.classroom.spreadsheets.csv_files import CsvFile, read_csv, unescape_formula
from pyautomata.port.errors import AutomataError

KINDS: dict[str, DecisionKind] = {kind: kind for kind in get_args(DecisionKind)}
CURRENT = "current"
"""In the `work` column, it says that the marker has seen the work as it is now."""


class _OverrideRow(NamedTuple):
    """The columns of the file. Only the first three must be there."""

    student: str
    exercise: str
    points: str
    comment: str
    kind: str
    choice: str
    work: str
    id: str
    replaces: str


def with_overrides(
    record: Record, path: Path, warn: Callable[[str], None], can_ask: bool = False
) -> Record:
    """Add the decisions in a CSV file to the record's list, without applying them.

    A typed row that does not identify exactly one student is an error, unless `can_ask` says that
    the review page is being made and can ask the marker who was meant.
    """
    try:
        expected = "the columns student, exercise, points, comment"
        table = read_csv(path, lambda cells: set(_OverrideRow._fields[:3]) <= set(cells), expected)
        saved, typed = _Reader(record, path, can_ask).read(table)
    except AutomataError as error:
        raise type(error)(f"{path}: {error}") from None
    for each in [*saved, *typed]:
        if (each.points or 0) > (most := _full_marks(record, each)):
            what = f"exercise {each.exercise}" if each.exercise else "the total"
            points, full_marks = format_points(each.points or 0), format_points(most)
            given = f"{points} points where {full_marks} is full marks"
            warn(f"{path} gives {_name(record, each)} {given} ({what})")
    withdrawn = []
    if table.column("id") is None:
        mentioned = {id for each in typed for id in [each.id, *each.replaces]}
        stored = in_force(record.decisions, record.renamed).values()
        withdrawn = [each for several in stored for each in several if each.id not in mentioned]
    if withdrawn:
        listed = "; ".join(
            f"{_name(record, each)}, {each.exercise or each.kind} ({described(each)})"
            for each in withdrawn
        )
        warn(f"{path} takes the place of the record's decisions, so these are withdrawn: {listed}")
    taken_back = [Decision(*each.subject).replacing([each]) for each in withdrawn]
    return replace(record, decisions=merged(record.decisions, saved, typed, taken_back))


def _full_marks(record: Record, decision: Decision) -> float:
    worths = {record.key(question): question.worth for question in record.questions}
    return worths.get(decision.exercise, math.inf) if decision.exercise else record.out_of


def _name(record: Record, decision: Decision) -> str:
    reports = record.by_student().get(decision.owner)
    return reports[0].student or reports[0].name if reports else decision.owner


class _Reader:
    """Turns the rows of one overrides file into decisions about one record."""

    def __init__(self, record: Record, path: Path, can_ask: bool) -> None:
        self.record, self.can_ask = without_decisions(record), can_ask
        self.source, self.saved_at = path.name, path.stat().st_mtime
        self.index = StudentIndex(self.record)
        self.stored = in_force(record.decisions, record.renamed)

    def read(self, table: CsvFile) -> tuple[list[Decision], list[Decision]]:
        """The decisions that the page saved, and those that were typed."""
        columns = [table.column(title, title + "s") for title in _OverrideRow._fields]
        rows = {
            row.number: _OverrideRow(*(unescape_formula(row.text(c)) for c in columns))
            for row in table.rows
        }
        overlong = {row.number for row in table.rows if any(row.texts[len(table.header.cells) :])}
        saved: list[Decision] = []
        typed: dict[tuple[object, ...], _TypedDecision] = {}
        for number, row in rows.items():
            try:
                if number in overlong:
                    raise AutomataError(
                        "it has more cells than the header; put quotes round a comment"
                    )
                if row.id:
                    saved.append(self._read_saved_row(row))
                    continue
                for each in self._read_typed_row(row, number):
                    same = each.decision.subject, () if each.decision.choice else tuple(each.places)
                    typed[same] = _combined(typed[same], each) if same in typed else each
            except AutomataError as error:
                raise AutomataError(f"row {number}: {error}") from None
        # Points for an answer are about the file that is chosen as that answer, so files go first.
        files = [
            self._tied_to_work(x, self.record) for x in typed.values() if x.decision.kind == "file"
        ]
        placed = replace(self.record, decisions=merged(self.record.decisions, saved, files))
        placed = with_decisions(placed)[0]
        rest = [self._tied_to_work(x, placed) for x in typed.values() if x.decision.kind != "file"]
        return saved, [*files, *rest]

    def _read_saved_row(self, row: _OverrideRow) -> Decision:
        """Read a row that the review page saved. It is kept even if its student is now absent."""
        decision = self._decision(row)
        if decision.kind != "mistake" and row.student not in self.index.exact:
            # A spreadsheet may have dropped the zeros at the start of an id.
            with suppress(UnknownStudentError):
                key = self.index.find(row.student).key
                decision = (
                    replace(decision, owner=key) if normalized_id(key).isdigit() else decision
                )
        replaces = row.replaces.split()
        return replace(decision, work=row.work, id=row.id, replaces=replaces).as_edited()

    def _read_typed_row(self, row: _OverrideRow, number: int) -> list["_TypedDecision"]:
        """Read a typed row. A `chosen` row that also has a total or comment gives two decisions."""
        decision = self._decision(row)
        if decision.kind == "mistake":
            raise AutomataError("a decision on a mistake needs the id that the review page gives")
        if decision.exercise:
            question = self.record.questions[self.record.place(decision.exercise)]
            is_by_number = folded(decision.exercise) != folded(question.title)
            if is_by_number and self.saved_at < self.record.renumbered_at:
                raise AutomataError(
                    "the exercises have been renumbered since this file was saved; in place of "
                    f"{decision.exercise}, write the function's name or its new number"
                )
            decision = replace(decision, exercise=self.record.key(question))
        try:
            key, places = self.index.find(row.student)
        except UnknownStudentError:
            if not self.can_ask:
                raise
            key, places = NamedStudent(row.student, [])
        decisions = [replace(decision, owner=key)]
        if decision.kind == "chosen":
            files = [self.index.students[key][place].file.split("/")[-1] for place in places]
            choice = Decision("chosen", key, choice=" or ".join(files) or key, source=self.source)
            decisions = [choice, replace(decision, kind="total", owner=key, choice="")]
        return [
            _TypedDecision(each, places, row, number) for each in decisions if not each.is_empty
        ]

    def _decision(self, row: _OverrideRow) -> Decision:
        """What a row says, before its student and exercise are looked up."""
        if row.points and not row.exercise:
            raise AutomataError('it has points but no exercise; for the whole, write "total"')
        exercise = folded(row.exercise) or "total"
        usual = exercise if exercise in ("total", "chosen") else "answer"
        if (kind := KINDS.get(folded(row.kind) or usual)) is None:
            raise AutomataError(f"the kind {row.kind!r} is not one of {', '.join(KINDS)}")
        return Decision(
            kind,
            row.student,
            row.exercise if kind in ("answer", "mistake", "file") else "",
            read_points(row.points) if row.points else None,
            row.comment.replace("\r\n", "\n").replace("\r", "\n"),
            row.choice,
            source=self.source,
        )

    def _tied_to_work(self, typed: "_TypedDecision", record: Record) -> Decision:
        """Give a typed decision its work's fingerprint, and make it replace the stored ones.

        A row that repeats a stored decision gives that same decision. Any other is taken to be
        about the work that the record held when the file was last saved.
        """
        decision = typed.decision
        works = self._fingerprints(decision, record)
        meant = [works[place] for place in typed.places] if len(works) > 1 else works
        stored = self.stored.get(decision.subject, [])
        if not decision.choice:  # points for the student's other programs stay as they are
            stored = [each for each in stored if each.work in meant or each.work not in works]
        is_confirmed = folded(typed.row.work) == CURRENT
        for each in stored:
            if each.value == decision.value and len(stored) == 1 and not is_confirmed:
                return each
        changed_at = self.record.changed_at.get(decision.owner, {}).get(decision.exercise, 0)
        is_known = len(set(meant)) == 1 and self.saved_at >= changed_at
        work = meant[0] if is_known else fingerprints.UNKNOWN
        return replace(decision, work=work).replacing(stored)

    def _fingerprints(self, decision: Decision, record: Record) -> list[str]:
        """The fingerprints of the work that a decision may be about, one for each report."""
        if not (reports := self.index.students.get(decision.owner)):
            return []
        match decision.kind:
            case "answer":
                place = record.place(decision.exercise)
                placed = record.by_student()[decision.owner]
                return [fingerprints.of_answer(r, r.exercises[place]) for r in placed]
            case "total":
                return [fingerprints.of_submission(report) for report in reports]
            case "chosen":
                return [fingerprints.of_chosen(reports, report) for report in reports]
            case "file":
                return self._file_options(decision)[:1]
        return [fingerprints.of_identity(reports)]

    def _file_options(self, decision: Decision) -> list[str]:
        report = self.index.students[decision.owner][0]
        mark = report.exercises[self.record.place(decision.exercise)]
        return [
            fingerprints.of_file_in_place_of(mark, spare)
            for spare in spare_answers(self.record, report, mark)
            if f"/{spare.file}".endswith(f"/{decision.choice}")
        ]


class _TypedDecision(NamedTuple):
    """A decision from a typed row. `places` says which of the student's reports it may mean."""

    decision: Decision
    places: list[int]
    row: _OverrideRow
    number: int


def _combined(first: _TypedDecision, second: _TypedDecision) -> _TypedDecision:
    """Merge two rows on one subject, such as one with the points and one with the comment."""
    pairs = list(zip(first.decision.value, second.decision.value, strict=True))
    if first.places != second.places or any(len({*pair} - {None, ""}) > 1 for pair in pairs):
        only_one = "; only one can be chosen" if first.decision.choice else ""
        raise AutomataError(f"it disagrees with row {first.number}{only_one}")
    a, b = first.decision, second.decision
    points = b.points if a.points is None else a.points
    return first._replace(decision=replace(a, points=points, comment=a.comment or b.comment))
