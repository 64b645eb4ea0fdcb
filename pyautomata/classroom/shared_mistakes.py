"""Grouping a class's wrong answers by mistake, and finding the exercises that most got wrong."""

from collections import Counter
from dataclasses import dataclass

from pyautomata.classroom.decisions.fingerprints import short_hash
from pyautomata.classroom.needs_attention import SEVERAL_FILES, attention_reason
from pyautomata.classroom.record import Question, Record
from pyautomata.marking.verdicts import OWN_FAULT, Mark, Report


@dataclass(frozen=True)
class SharedMistake:
    """One way to get one exercise wrong, and the submissions that go wrong in that way.

    `exercise` and `submissions` are indexes into the record's questions and submissions.
    """

    id: str
    """It is the same whenever, and in whichever class, the mistake is made."""
    exercise: int
    submissions: list[int]


def mistakes(record: Record) -> list[SharedMistake]:
    """Each mistake once, the commonest first."""
    groups: dict[tuple[str, int], list[int]] = {}
    for place, report in enumerate(record.submissions):
        for exercise, (question, mark) in enumerate(record.answers(report)):
            if id := mistake_id(record, report, question, mark):
                groups.setdefault((id, exercise), []).append(place)
    found = [SharedMistake(id, exercise, places) for (id, exercise), places in groups.items()]
    return sorted(found, key=lambda mistake: (-len(mistake.submissions), mistake.exercise))


def most_failed(record: Record) -> list[tuple[Question, int]]:
    """Exercises that students get wrong themselves, with how many do; the commonest first."""
    counts = Counter(m.exercise for m in mistakes(record) for _ in m.submissions)
    ranked = sorted(counts, key=lambda exercise: (-counts[exercise], exercise))
    return [(record.questions[exercise], counts[exercise]) for exercise in ranked]


def mistake_id(record: Record, report: Report, question: Question, mark: Mark) -> str:
    """An id that answers share if they are wrong in the same way, or "" if there is none."""
    if (
        mark.verdict not in OWN_FAULT
        or report.problem
        or attention_reason(record, report, mark) == SEVERAL_FILES
    ):
        return ""
    # A record with no version has no `behaviour`, so the failing call and its outcome stand for it.
    behaviour = mark.behaviour or (mark.verdict, mark.call, mark.result or mark.message)
    return "mistake-" + short_hash(question.text, behaviour)
