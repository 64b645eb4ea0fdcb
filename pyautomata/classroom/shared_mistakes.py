"""Grouping a class's wrong answers by mistake, and finding the exercises that most got wrong."""

from collections import Counter
from dataclasses import dataclass, replace

from pyautomata.classroom.decisions.fingerprints import short_hash
from pyautomata.classroom.needs_attention import SEVERAL_FILES, attention_reason
from pyautomata.classroom.record import Question, Record
from pyautomata.marking.verdicts import OWN_FAULT, Mark, Report


@dataclass(frozen=True)
class SharedMistake:
    """One way to get an exercise wrong, and the submissions that go wrong in that way.

    A slip in a student's own helper is one mistake, in all the exercises that it costs.
    `exercises` and `submissions` are indexes into the record's questions and submissions.
    """

    id: str
    """It is the same whenever, and in whichever class, the mistake is made."""
    exercises: tuple[int, ...]
    submissions: list[int]
    alike: tuple[str, ...] = ()
    """The ids of other mistakes that `grouped_mistakes` has put with this one."""
    likeness: str = ""
    """What they all have in common."""

    @property
    def exercise(self) -> int:
        """The first of its exercises."""
        return self.exercises[0]


def mistakes(record: Record) -> list[SharedMistake]:
    """Each mistake once, the commonest first."""
    groups: dict[tuple[str, tuple[int, ...]], list[int]] = {}
    for place, report in enumerate(record.submissions):
        for exercise, (question, mark) in enumerate(record.answers(report)):
            if id := mistake_id(record, report, question, mark):
                exercises = _with_same_helper(report, mark) or (exercise,)
                if exercise == exercises[0]:
                    groups.setdefault((id, exercises), []).append(place)
    found = [SharedMistake(id, exercises, places) for (id, exercises), places in groups.items()]
    return sorted(found, key=_commonest_first)


def grouped_mistakes(record: Record) -> list[SharedMistake]:
    """`mistakes`, with those merged that are alike, such as in needing the same kind of repair.

    A mistake goes by the most telling likeness that it shares with another. These groups depend on
    who is in the class, so no decision is ever saved on one: the page saves a decision on each of
    its mistakes. A mistake that joins the group later therefore gets nothing.
    """
    found = mistakes(record)
    likenesses = [_likenesses(record, mistake) for mistake in found]
    counts = Counter(each for keys in likenesses for each in keys)
    while True:
        choices = [next((key for key in keys if counts[key] > 1), None) for keys in likenesses]
        if not (lonely := [key for key, n in Counter(choices).items() if key and n == 1]):
            break
        for likeness in lonely:  # the others that have it went by something more telling
            counts[likeness] = 0
    groups: dict[object, SharedMistake] = {}
    for mistake, key in zip(found, choices, strict=True):
        if key is None:
            groups[mistake.id, mistake.exercises] = mistake
        elif group := groups.get(key):
            everyone = sorted(group.submissions + mistake.submissions)
            groups[key] = replace(group, submissions=everyone, alike=(*group.alike, mistake.id))
        else:
            groups[key] = replace(mistake, likeness=key[1])
    return sorted(groups.values(), key=_commonest_first)


def _likenesses(record: Record, mistake: SharedMistake) -> list[tuple[int, str]]:
    """The likenesses that every answer with this mistake has, each with the exercise."""
    first, *rest = (record.submissions[i].exercises[mistake.exercise] for i in mistake.submissions)
    shared = (text for text in first.likenesses if all(text in mark.likenesses for mark in rest))
    return [(mistake.exercise, text) for text in shared]


def _commonest_first(mistake: SharedMistake) -> tuple[int, int]:
    return -len(mistake.submissions), mistake.exercise


def most_failed(record: Record) -> list[tuple[Question, int]]:
    """Exercises that students get wrong themselves, with how many do; the commonest first."""
    counts = Counter(e for m in mistakes(record) for e in m.exercises for _ in m.submissions)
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
    if exercises := _with_same_helper(report, mark):
        marks = (report.exercises[exercise] for exercise in exercises)
        return "mistake-" + short_hash(sorted((m.title, m.behaviour or m.message) for m in marks))
    # A record with no version has no `behaviour`, so the failing call and its outcome stand for it.
    behaviour = mark.behaviour or (mark.verdict, mark.call, mark.result or mark.message)
    return "mistake-" + short_hash(question.text, behaviour)


def _with_same_helper(report: Report, mark: Mark) -> tuple[int, ...]:
    """The places of the answers whose fault is put down to the same helper as this one's."""
    if not mark.helper:
        return ()
    return tuple(place for place, each in enumerate(report.exercises) if each.helper == mark.helper)
