"""Turning points and comments that were written directly into a record into decisions.

Older records have no list of decisions, only the `override` and `comment` fields, and a marker's
own script may still set those fields. They would be lost when decisions are next applied.
"""

from dataclasses import replace

from pyautomata.classroom.decisions import fingerprints
from pyautomata.classroom.decisions.applying import with_decisions
from pyautomata.classroom.decisions.decision import Decision, in_force
from pyautomata.classroom.record import Record
from pyautomata.marking.verdicts import Mark, Report


def with_fields_as_decisions(record: Record) -> Record:
    """The record, with a decision for each field that differs from what its decisions give."""
    expected = with_decisions(record)[0].by_student()
    existing = in_force(record.decisions, record.renamed)
    added = []

    def add(decision: Decision, options: list[str]) -> None:
        """Add a decision, replacing earlier ones unless they are about other work in `options`."""
        others = set(options) - {decision.work}
        earlier = [each for each in existing.get(decision.subject, []) if each.work not in others]
        added.append(decision.replacing(earlier))

    for key, reports in record.by_student().items():
        submissions = [fingerprints.of_submission(report) for report in reports]
        for saved, derived, whole in zip(reports, expected[key], submissions, strict=True):
            if _fields(saved) != _fields(derived):
                add(Decision("total", key, "", *_fields(saved), work=whole), submissions)
            if saved.chosen and not derived.chosen and len(reports) > 1:
                work = fingerprints.of_chosen(reports, saved)
                add(Decision("chosen", key, choice=saved.file.split("/")[-1], work=work), [])
            if saved.gradebook_row not in ("", derived.gradebook_row):
                work = fingerprints.of_identity(reports)
                add(Decision("gradebook", key, choice=saved.gradebook_row, work=work), [])
            for place, (question, mark) in enumerate(record.answers(saved)):
                if _fields(mark) != _fields(derived.exercises[place]):
                    works = [fingerprints.of_answer(r, r.exercises[place]) for r in reports]
                    work, exercise = fingerprints.of_answer(saved, mark), record.key(question)
                    add(Decision("answer", key, exercise, *_fields(mark), work=work), works)
    return replace(record, decisions=[*record.decisions, *added])


def _fields(marked: Report | Mark) -> tuple[float | None, str]:
    return marked.override, marked.comment
