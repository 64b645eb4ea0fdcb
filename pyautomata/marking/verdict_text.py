"""Verdicts as plain text, for the student who earned them."""

from collections.abc import Sequence
from itertools import groupby
from textwrap import indent

from pyautomata.course.chapters import chapter_of
from pyautomata.course.exercises import EXERCISES
from pyautomata.marking.counterexample_text import example
from pyautomata.marking.name_advice import missing_import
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


def details(mark: Finding, language: str) -> list[str]:
    """The sentence, the counterexample, any advice, what was excused, and the notes."""
    blocks = [mark.message] if mark.message else []
    if mark.call and mark.verdict != "not-attempted":
        blocks += example(mark, language)
    blocks += missing_import(mark.message)
    blocks += [f"Excused: {said}" for said in mark.excused]
    return blocks + [f"Note: {note}" for note in mark.notes]


def student_view(report: Report) -> list[str]:
    """Progress, then the next thing to do, then the rest in brief."""
    marks = report.exercises
    blocks = [f"{label(report.name)}  [{progress_bar(report)}]  {_score(report)}"]
    if report.problem:
        return [*blocks, "The file could not be checked:\n" + indent(report.problem, "  ")]
    todo = [mark for mark in marks if mark.verdict != "pass"]
    if first := min(todo, key=lambda mark: mark.verdict == "blocked", default=None):
        blocks.append("Next: " + described(first, report.language) + _help(first, report.language))
    rest = [mark for mark in todo if mark is not first]
    blocks += [described(mark, report.language) for mark in rest if mark.verdict in OWN_FAULT]
    summary = _waiting(rest)
    shown = [mark for mark in todo if mark is first or mark.verdict in OWN_FAULT]
    for mark in (mark for mark in marks if mark not in shown):
        summary += [f"Excused in {mark.number}: {said}" for said in mark.excused]
        summary += [f"Note on {mark.number}: {note}" for note in mark.notes]
    summary += [f"Note: {note}" for note in report.notes]
    blocks += ["\n".join(summary)] * bool(summary)
    if report.passed == len(marks) == len(EXERCISES) and _is_a_program(report.language):
        chapter, page = chapter_of(marks[-1].number + 1)
        blocks.append(
            "That is every exercise. Well done: you have built a regex engine from nothing.\n"
            f"Chapter {chapter}, {page}, goes the other way, from machines to regexes."
        )
    return blocks


def described(mark: Mark, language: str) -> str:
    """One exercise's verdict, with its details."""
    heading = f"exercise {mark.number}, {mark.title}: {mark.verdict}"
    return "\n".join([heading, *(indent(block, "  ") for block in details(mark, language))])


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
    score += f" ({excused} excused)" * bool(excused)
    return score + f", and {confirmed} more will once what they call is mended" * bool(confirmed)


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


def _help(mark: Mark, language: str) -> str:
    if not _is_a_program(language):
        return ""
    chapter, page = chapter_of(mark.number)
    return f"\n  Read chapter {chapter}, {page}. For a hint: pyautomata hint {mark.number}"


def _is_a_program(language: str) -> bool:
    return language in ("python", "haskell")
