"""Applying the marker's decisions to a record, and listing those that need another look.

A decision is kept but not applied if the work has changed since it was made, or if two markers
disagree. That student is then `waiting`, and gets no mark in a gradebook until the marker decides
again.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from pyautomata.classroom.decisions import fingerprints
from pyautomata.classroom.decisions.decision import Decision, DecisionSubject, in_force
from pyautomata.classroom.points import format_points
from pyautomata.classroom.record import Question, Record
from pyautomata.classroom.shared_mistakes import mistake_id
from pyautomata.marking.verdicts import Mark, Report

CHANGED = "The work has changed since you decided, so that decision is waiting for you"
DISPUTED = "Two decisions disagree, so neither counts until you choose"
JOINED = "Has made a mistake that you marked before, and gets the same"
NOBODY = "Kept, but about a student or an exercise that is not in these marks"

Notices = dict[str, list[str]]
"""Under each of the headings above, a few words on each case."""


def without_decisions(record: Record) -> Record:
    """The record as the checker made it. The list of decisions stays, but none is applied."""
    return replace(
        record, submissions=[_without_markers_changes(report) for report in record.submissions]
    )


def with_decisions(record: Record) -> tuple[Record, Notices]:
    """The record with its decisions applied, and what the marker should be told about them."""
    record = without_decisions(record)
    if not record.decisions:
        return record, {}
    applier = _Applier(record)
    done = {
        id(before): after
        for key, reports in record.by_student().items()
        for before, after in zip(reports, applier.apply_to_student(key, reports), strict=True)
    }
    applier.notice_leftovers()
    return replace(record, submissions=[done[id(r)] for r in record.submissions]), applier.notices


def spare_answers(record: Record, report: Report, mark: Mark) -> list[Mark]:
    """The files that the marker may count in place of an answer, each with what it would get."""
    return [spare for spare in [*report.spare, *record.spare] if spare.number == mark.number]


def described(decision: Decision) -> str:
    """What was decided, in a few words."""
    unit = "point" if decision.points == 1 else "points"
    points = "" if decision.points is None else f"{format_points(decision.points, places=6)} {unit}"
    comment = f'"{decision.comment:.60}"' if decision.comment else ""
    return " and ".join(filter(None, [points, comment, decision.choice]))


def _without_markers_changes(report: Report) -> Report:
    marks = fingerprints.checkers_marks(report)
    blank: dict[str, Any] = {"override": None, "comment": ""}
    marks = [replace(m, **blank) if m.override is not None or m.comment else m for m in marks]
    blank |= {"displaced": [], "chosen": False, "gradebook_row": "", "waiting": False}
    return replace(report, exercises=marks, **blank)


class _Applier:
    """Applies the decisions to one student at a time."""

    def __init__(self, record: Record) -> None:
        self.record = record
        self.in_force = in_force(record.decisions, record.renamed)
        self.by_member: dict[tuple[str, str], list[Decision]] = {}
        for subject, decisions in self.in_force.items():
            for decision in decisions if subject.kind == "mistake" else []:
                for member in decision.work.split():
                    self.by_member.setdefault((subject.exercise, member), []).append(decision)
        self.notices: Notices = {}
        self.name, self.waiting = "", False

    def apply_to_student(self, key: str, reports: list[Report]) -> list[Report]:
        """One student's reports, with the decisions about them applied."""
        self.name, self.waiting = reports[0].student or reports[0].name, False
        answers = [
            self._decided_answers(key, reports, place)
            for place in range(len(self.record.questions))
        ]
        submissions = [fingerprints.of_submission(report) for report in reports]
        totals = self._points_and_comments(
            DecisionSubject("total", key), submissions, has_id=bool(reports[0].id)
        )
        options = [fingerprints.of_chosen(reports, report) for report in reports]
        chosen = self._choice(DecisionSubject("chosen", key), options) if len(reports) > 1 else None
        row = self._choice(DecisionSubject("gradebook", key), [fingerprints.of_identity(reports)])
        decided = []
        for place, report in enumerate(reports):
            marks = [each[place] for each in answers]
            pairs = zip(report.exercises, marks, strict=True)
            decided.append(
                replace(
                    report,
                    exercises=marks,
                    displaced=[before for before, after in pairs if before.file != after.file],
                    chosen=bool(chosen and chosen.work == options[place]),
                    gradebook_row=row.choice if row else "",
                    waiting=self.waiting,
                    **totals[place],
                )
            )
        return decided

    def notice_leftovers(self) -> None:
        """Report the decisions about students or exercises that are not in the record."""
        students = self.record.by_student()
        exercises = {"", *map(self.record.key, self.record.questions)}
        for subject, decisions in self.in_force.items():
            is_known = subject.owner in students and subject.exercise in exercises
            if subject.kind != "mistake" and not is_known:
                self.name = subject.owner
                self._notice(NOBODY, subject, decisions)

    def _decided_answers(self, key: str, reports: list[Report], place: int) -> list[Mark]:
        """The mark for one exercise in each of a student's reports."""
        question = self.record.questions[place]
        subject = DecisionSubject("answer", key, self.record.key(question))
        marks = [
            self._counted_answer(subject, report, report.exercises[place]) for report in reports
        ]
        pairs = list(zip(reports, marks, strict=True))
        works = [fingerprints.of_answer(report, mark) for report, mark in pairs]
        personal = self._points_and_comments(subject, works, has_id=bool(reports[0].id))
        decided = []
        for (report, mark), work, own in zip(pairs, works, personal, strict=True):
            shared = self._fields_for_mistake(key, question, report, mark, work, own)
            if (
                own.get("override", 0)
                >= question.worth
                > shared.get("override", question.earned(mark))
            ):
                shared = {}  # its comment explains a loss that this student does not have
            decided.append(replace(mark, **shared | own) if shared or own else mark)
        return decided

    def _counted_answer(self, answer: DecisionSubject, report: Report, mark: Mark) -> Mark:
        """The mark of the file that the marker chose as this answer, or else the checker's mark."""
        spares = spare_answers(self.record, report, mark)
        options = {fingerprints.of_file_in_place_of(mark, spare): spare for spare in spares}
        decision = self._choice(answer._replace(kind="file"), list(options))
        return options[decision.work] if decision else mark

    def _fields_for_mistake(
        self,
        key: str,
        question: Question,
        report: Report,
        mark: Mark,
        work: str,
        personal: dict[str, Any],
    ) -> dict[str, Any]:
        """The `override` and `comment` that the marker gave to everyone with this mistake.

        Another seed or release may group wrong answers differently. A decision then stays with the
        answers that it was made on.
        """
        if not (mistake := mistake_id(self.record, report, question, mark)):
            return {}
        subject = DecisionSubject("mistake", mistake, self.record.key(question))
        member = fingerprints.of_member(key, work)
        decisions = self.in_force.get(subject) or self.by_member.get((subject.exercise, member), [])
        shared = self._agreed_fields(subject, decisions)
        is_new = not any(member in decision.work.split() for decision in decisions)
        if is_new and shared.keys() - personal.keys():
            self._notice(JOINED, subject, decisions)
        return shared

    def _points_and_comments(
        self, subject: DecisionSubject, works: list[str], has_id: bool
    ) -> list[dict[str, Any]]:
        """For each of these pieces of work, the `override` and `comment` that it is given."""
        applying: list[list[Decision]] = [[] for _ in works]
        for decision in self.in_force.get(subject, []):
            places = fingerprints.matching(decision.work, works, has_id)
            for place in places:
                applying[place].append(decision)
            if not places:
                self._wait(CHANGED, subject, [decision])
        return [self._agreed_fields(subject, decisions) for decisions in applying]

    def _agreed_fields(self, subject: DecisionSubject, decisions: list[Decision]) -> dict[str, Any]:
        """Combine decisions on one subject, or wait for the marker if they conflict.

        Points from one marker and a comment from another combine. Two different numbers of points,
        or two different comments, conflict.
        """
        if not decisions:
            return {}
        fields: dict[str, set[Any]] = {
            "override": {each.points for each in decisions} - {None},
            "comment": {each.comment for each in decisions} - {""},
        }
        if any(len(values) > 1 for values in fields.values()):
            self._wait(DISPUTED, subject, decisions)
            return {}
        return {name: value for name, values in fields.items() for value in values}

    def _choice(self, subject: DecisionSubject, options: Sequence[str]) -> Decision | None:
        """The decision that picks one of these options, which are fingerprints."""
        decisions = self.in_force.get(subject, [])
        if outdated := [each for each in decisions if each.work not in options]:
            self._wait(CHANGED, subject, outdated)
        current = [each for each in decisions if each.work in options]
        if len({(each.work, each.choice) for each in current}) > 1:
            self._wait(DISPUTED, subject, current)
            return None
        return current[0] if current else None

    def _wait(self, why: str, subject: DecisionSubject, decisions: list[Decision]) -> None:
        self.waiting = True
        self._notice(why, subject, decisions)

    def _notice(self, heading: str, subject: DecisionSubject, decisions: list[Decision]) -> None:
        what = f"exercise {subject.exercise}" if subject.exercise else subject.kind
        said = f"{self.name}, {what} ({', or '.join(map(described, decisions))})"
        self.notices.setdefault(heading, []).append(said)
