"""Carrying the marker's decisions over from the earlier record, when a class is marked again."""

from dataclasses import replace

from pyautomata.classroom.decisions import fingerprints
from pyautomata.classroom.decisions.applying import without_decisions
from pyautomata.classroom.record import Record
from pyautomata.marking.verdicts import Report


def is_same_class(earlier: Record, record: Record) -> bool:
    """Whether two records have a question and a student in common.

    Two of a teacher's own assignments may well share a function. So these must also have the same
    title, or a student whose work is unchanged.
    """
    if earlier.is_own_assignment != record.is_own_assignment:
        return False
    has_other_title = record.is_own_assignment and earlier.title != record.title
    if has_other_title and _all_work(earlier).isdisjoint(_all_work(record)):
        return False
    questions, asked_before = ({(q.title, q.text) for q in r.questions} for r in (record, earlier))
    is_same_work = earlier.kind == record.kind and not questions.isdisjoint(asked_before)
    return is_same_work and bool(
        earlier.by_student().keys() & record.by_student().keys() or _new_keys(earlier, record)
    )


def carried_over(earlier: Record, record: Record, now: float) -> Record:
    """The new record with the earlier one's decisions, and with a note of whose work has changed.

    `now` is the time at which the marking began, in seconds since 1970.
    """
    earlier = without_decisions(earlier)
    students, new_keys = record.by_student(), _new_keys(earlier, record)
    renamed = {old: new_keys.get(new, new) for old, new in earlier.renamed.items()} | new_keys
    changed_at = {new_keys.get(key, key): times for key, times in earlier.changed_at.items()}
    for old_key, reports in earlier.by_student().items():
        if (key := new_keys.get(old_key, old_key)) in students:
            before, after = _fingerprints(earlier, reports), _fingerprints(record, students[key])
            has_id = bool(reports[0].id)
            changed = {
                part: now
                for part in before.keys() & after.keys()
                if not all(fingerprints.matching(w, after[part], has_id) for w in before[part])
            }
            if changed:
                changed_at[key] = dict(sorted((changed_at.get(key, {}) | changed).items()))
    return replace(
        record,
        decisions=earlier.decisions,
        renamed={old: new for old, new in renamed.items() if old not in students},
        changed_at=changed_at,
        renumbered_at=now if _is_renumbered(earlier, record) else earlier.renumbered_at,
    )


def _is_renumbered(earlier: Record, record: Record) -> bool:
    """Whether a number that meant one of a teacher's own exercises now means another."""
    titles = {question.number: question.title for question in earlier.questions}
    return record.is_own_assignment and any(
        titles.get(question.number, question.title) != question.title
        for question in record.questions
    )


def _all_work(record: Record) -> set[str]:
    """The fingerprints of the programs in which anything was attempted."""
    return {
        fingerprints.of_submission(report)
        for report in record.submissions
        if report.source and any(mark.verdict != "not-attempted" for mark in report.exercises)
    }


def _fingerprints(record: Record, reports: list[Report]) -> dict[str, list[str]]:
    """A student's fingerprints, by the exercise's key. Those of the whole work are under ""."""
    return {"": [fingerprints.of_submission(report) for report in reports]} | {
        record.key(question): [fingerprints.of_answer(r, r.exercises[place]) for r in reports]
        for place, question in enumerate(record.questions)
    }


def _new_keys(earlier: Record, record: Record) -> dict[str, str]:
    """The new key of each student whose key has grown or shrunk, and whose work is the same.

    For example, `ann` becomes `labA/ann` when the first file from `labB` arrives.
    """
    before, after = without_decisions(earlier).by_student(), record.by_student()

    def work(reports: list[Report]) -> list[str]:
        return sorted(map(fingerprints.of_submission, reports))

    arrived = {key: work(after[key]) for key in after.keys() - before.keys()}
    renamed = {}
    for old in sorted(before.keys() - after.keys()):
        related = [new for new in arrived if _is_part_of(old, new) or _is_part_of(new, old)]
        if len(same := [new for new in related if arrived[new] == work(before[old])]) == 1:
            renamed[old] = same[0]
    return renamed


def _is_part_of(short: str, long: str) -> bool:
    return long.endswith((f"/{short}", f": {short}", f" ({short})"))
