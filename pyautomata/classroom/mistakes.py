"""What a class got wrong: the mistakes that students share, and the exercises that were hard."""

from collections import Counter
from dataclasses import dataclass

from pyautomata.classroom.doubts import SEVERAL, doubt
from pyautomata.classroom.record import Question, Record
from pyautomata.marking.verdicts import OWN_FAULT, Mark


@dataclass(frozen=True)
class Mistake:
    """One way to get one exercise wrong. It holds places in the record's lists."""

    exercise: int
    submissions: list[int]


def mistakes(record: Record) -> list[Mistake]:
    """Each mistake once, the commonest first."""
    groups: dict[tuple[int, object], list[int]] = {}
    for place, report in enumerate(record.submissions):
        for exercise, mark in enumerate(report.exercises):
            was_marked = not report.problem and doubt(record, report, mark) != SEVERAL
            if was_marked and mark.verdict in OWN_FAULT:
                groups.setdefault((exercise, _behaviour(mark)), []).append(place)
    found = [Mistake(exercise, places) for (exercise, _), places in groups.items()]
    return sorted(found, key=lambda mistake: (-len(mistake.submissions), mistake.exercise))


def most_failed(record: Record) -> list[tuple[Question, int]]:
    """Exercises that students get wrong themselves, with how many do; the commonest first."""
    counts = Counter(m.exercise for m in mistakes(record) for _ in m.submissions)
    ranked = sorted(counts, key=lambda exercise: (-counts[exercise], exercise))
    return [(record.questions[exercise], counts[exercise]) for exercise in ranked]


def _behaviour(mark: Mark) -> object:
    """Older records do not say, so there the failing call and its outcome stand for it."""
    return mark.behaviour or (mark.verdict, mark.call, mark.result or mark.message)
