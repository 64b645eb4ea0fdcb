"""The report as plain text: the next thing to do for one file, and a grid for a class."""

from collections import Counter
from collections.abc import Sequence
from textwrap import indent

from pyautomata.port.display import aligned, label
from pyautomata.verify.marking.checker import Settings
from pyautomata.verify.marking.verdicts import OWN_FAULT, Finding, Mark, Report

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


def most_failed(reports: Sequence[Report]) -> list[tuple[int, str, int]]:
    """Exercises that students get wrong themselves, with how many do; the commonest first."""
    marks = [m for r in reports if not r.problem for m in r.exercises if m.verdict in OWN_FAULT]
    counts = Counter((m.number, m.title) for m in marks)
    return sorted(((*key, n) for key, n in counts.items()), key=lambda row: (-row[2], row[0]))


def as_text(reports: Sequence[Report], settings: Settings) -> str:
    """Control characters are escaped, so that a submission cannot draw on the terminal."""
    blocks = student_view(reports[0]) if len(reports) == 1 else _class_view(reports)
    blocks.append(f"Seed {settings.seed}. Isolation: {settings.isolation.value}.")
    return "\n".join(map(label, "\n\n".join(blocks).split("\n"))) + "\n"


def student_view(report: Report) -> list[str]:
    """Progress, then the next thing to do, then the rest in brief."""
    marks = report.exercises
    blocks = [f"{label(report.name)}  [{_bar(report)}]  {report.passed} of {len(marks)} pass"]
    if report.problem:
        return [*blocks, "The file could not be checked:\n" + indent(report.problem, "  ")]
    todo = [mark for mark in marks if mark.verdict != "pass"]
    if first := min(todo, key=lambda mark: mark.verdict == "blocked", default=None):
        hint = f"\n  For a hint: pyautomata hint {first.number}"
        blocks.append("Next: " + _entry(first, report.language) + hint)
    rest = [mark for mark in todo if mark is not first]
    blocks += [_entry(mark, report.language) for mark in rest if mark.verdict in OWN_FAULT]
    blocked = [f"{m.number} (by {_numbers(m.blocked_by)})" for m in rest if m.verdict == "blocked"]
    waiting = [mark.number for mark in rest if mark.verdict == "not-attempted"]
    summary = ["Blocked: " + ", ".join(blocked)] * bool(blocked)
    summary += ["Not attempted: " + _numbers(waiting)] * bool(waiting)
    summary += [
        f"Note on {m.number}: {note}" for m in marks if m.verdict == "pass" for note in m.notes
    ]
    summary += [f"Note: {note}" for note in report.notes]
    return [*blocks, "\n".join(summary)] if summary else blocks


def _class_view(reports: Sequence[Report]) -> list[str]:
    rows = [["student", "exercises", "pass", ""]]
    rows += [
        [label(r.name), _bar(r), str(r.passed), r.problem.partition("\n")[0][:70]] for r in reports
    ]
    blocks = [aligned(rows), "  ".join(f"{sign} {verdict}" for verdict, sign in SIGNS.items())]
    if worst := most_failed(reports)[:5]:
        blocks.append(
            "Most failed: " + "; ".join(f"{n} {title} ({count})" for n, title, count in worst)
        )
    for r in reports:
        faults = [_entry(m, r.language) for m in r.exercises if m.verdict in OWN_FAULT]
        notes = [f"Note: {note}" for note in r.notes]
        if said := ([r.problem] if r.problem else faults) + notes:
            blocks.append(label(r.name) + "\n" + indent("\n".join(said), "  "))
    return blocks


def _entry(mark: Mark, language: str) -> str:
    heading = f"exercise {mark.number}, {mark.title}: {mark.verdict}"
    return "\n".join([heading, *(indent(line, "  ") for line in details(mark, language))])


def _bar(report: Report) -> str:
    return "".join(SIGNS[mark.verdict] for mark in report.exercises)


def _numbers(numbers: Sequence[int]) -> str:
    return ", ".join(map(str, numbers))
