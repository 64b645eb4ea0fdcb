"""Verdicts as plain text, for the student who earned them."""

from collections.abc import Mapping, Sequence
from functools import partial
from itertools import groupby
from textwrap import indent

from pyautomata.marking.counterexample_text import example, printed
from pyautomata.marking.verdicts import OWN_FAULT, Finding, Mark, Report
from pyautomata.port.display import label

SIGNS = {
    "pass": "#",
    "fail": "F",
    "blocked": "b",
    "not-attempted": ".",
    "timeout": "T",
    "error": "E",
}


def details(mark: Finding, language: str, is_own_assignment: bool = False) -> list[str]:
    """The sentence, the counterexamples, any advice, what was excused, and the notes."""
    blocks = [mark.message] if mark.message else []
    if mark.call and mark.verdict != "not-attempted":
        blocks += example(mark, language, is_own_assignment) + printed(mark)
    if mark.fuller:
        blocks += ["", mark.fuller_heading]
        blocks += example(mark.fuller, language, is_own_assignment)
    blocks += mark.advice
    blocks += [f"Excused: {said}" for said in mark.excused]
    return blocks + [f"Note: {note}" for note in mark.notes]


def student_view(
    report: Report,
    helps: Mapping[int, str] | None = None,
    on_completion: str = "",
    is_own_assignment: bool = False,
) -> list[str]:
    """Progress, then the next thing to do, then the rest in brief.

    `helps` says where a student who is stuck on each exercise can turn.
    """
    marks = report.exercises
    blocks = [f"{label(report.name)}  [{progress_bar(report)}]  {_score(report)}"]
    if report.problem:
        return [*blocks, "The file could not be checked:\n" + indent(report.problem, "  ")]
    in_full = partial(described, language=report.language, is_own_assignment=is_own_assignment)
    todo = [mark for mark in marks if mark.verdict != "pass"]
    if first := min(todo, key=lambda mark: mark.verdict == "blocked", default=None):
        lines = ["Next: " + in_full(first), (helps or {}).get(first.number)]
        blocks.append("\n  ".join(filter(None, lines)))
    rest = [mark for mark in todo if mark is not first]
    blocks += [in_full(mark) for mark in rest if mark.verdict in OWN_FAULT]
    summary = _waiting(rest)
    shown = [mark for mark in todo if mark is first or mark.verdict in OWN_FAULT]
    for mark in (mark for mark in marks if mark not in shown):
        summary += [f"Excused in {mark.number}: {said}" for said in mark.excused]
        summary += [f"Note on {mark.number}: {note}" for note in mark.notes]
    summary += [f"Note: {note}" for note in report.notes]
    blocks += ["\n".join(summary)] if summary else []
    return [*blocks, on_completion] if on_completion and not todo else blocks


def described(mark: Mark, language: str, is_own_assignment: bool = False) -> str:
    """One exercise's verdict, with its details."""
    heading = f"exercise {mark.number}, {mark.title}: {mark.verdict}"
    blocks = details(mark, language, is_own_assignment)
    return "\n".join([heading, *(indent(block, "  ") for block in blocks)])


def progress_bar(report: Report) -> str:
    """A sign for each exercise."""
    return "".join(SIGNS[mark.verdict] for mark in report.exercises)


def number_list(numbers: Sequence[int]) -> str:
    """
    >>> number_list([1, 2, 4, 10, 11, 12])
    '1, 2, 4, 10 to 12'
    """
    runs = [[n for _, n in run] for _, run in groupby(enumerate(numbers), lambda p: p[1] - p[0])]
    return ", ".join(f"{r[0]} to {r[-1]}" if r[2:] else ", ".join(map(str, r)) for r in runs)


def _score(report: Report) -> str:
    excused = sum(mark.verdict == "pass" and bool(mark.excused) for mark in report.exercises)
    confirmed = sum(mark.follow_through for mark in report.exercises)
    score = f"{report.passed} of {len(report.exercises)} pass"
    score += f" ({excused} excused)" if excused else ""
    return (
        f"{score}, and {confirmed} more will once what they call is mended" if confirmed else score
    )


def _waiting(marks: list[Mark]) -> list[str]:
    """A line for each group of exercises that are waiting for the same thing."""
    groups: dict[str, list[int]] = {}
    for mark in marks:
        by = number_list(mark.blocked_by)
        if mark.verdict == "blocked":
            heading = f"Right, but blocked by {by}" if mark.follow_through else f"Blocked by {by}"
            groups.setdefault(heading, []).append(mark.number)
    groups["Not attempted"] = [mark.number for mark in marks if mark.verdict == "not-attempted"]
    return [f"{heading}: {number_list(numbers)}" for heading, numbers in groups.items() if numbers]
