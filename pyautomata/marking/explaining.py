"""Verdicts as plain text, for the student who earned them."""

from collections.abc import Sequence
from textwrap import indent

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
    """The sentence, the call to paste, what it gives, and the notes."""
    lines = [mark.message] if mark.message else []
    if mark.call and mark.verdict != "not-attempted":
        lines += [("ghci> " if language == "haskell" else ">>> ") + mark.call]
        lines += [mark.result] * bool(mark.result)
    return lines + [f"Note: {note}" for note in mark.notes]


def student_view(report: Report) -> list[str]:
    """Progress, then the next thing to do, then the rest in brief."""
    marks = report.exercises
    blocks = [
        f"{label(report.name)}  [{progress_bar(report)}]  {report.passed} of {len(marks)} pass"
    ]
    if report.problem:
        return [*blocks, "The file could not be checked:\n" + indent(report.problem, "  ")]
    todo = [mark for mark in marks if mark.verdict != "pass"]
    if first := min(todo, key=lambda mark: mark.verdict == "blocked", default=None):
        hint = f"\n  For a hint: pyautomata hint {first.number}"
        blocks.append("Next: " + described(first, report.language) + hint)
    rest = [mark for mark in todo if mark is not first]
    blocks += [described(mark, report.language) for mark in rest if mark.verdict in OWN_FAULT]
    blocked = [
        f"{m.number} (by {number_list(m.blocked_by)})" for m in rest if m.verdict == "blocked"
    ]
    waiting = [mark.number for mark in rest if mark.verdict == "not-attempted"]
    summary = ["Blocked: " + ", ".join(blocked)] * bool(blocked)
    summary += ["Not attempted: " + number_list(waiting)] * bool(waiting)
    summary += [
        f"Note on {m.number}: {note}" for m in marks if m.verdict == "pass" for note in m.notes
    ]
    summary += [f"Note: {note}" for note in report.notes]
    return [*blocks, "\n".join(summary)] if summary else blocks


def described(mark: Mark, language: str) -> str:
    heading = f"exercise {mark.number}, {mark.title}: {mark.verdict}"
    return "\n".join([heading, *(indent(line, "  ") for line in details(mark, language))])


def progress_bar(report: Report) -> str:
    return "".join(SIGNS[mark.verdict] for mark in report.exercises)


def number_list(numbers: Sequence[int]) -> str:
    return ", ".join(map(str, numbers))
