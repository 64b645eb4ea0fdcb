"""The report as plain text: the next thing to do for one file, and a grid for a class."""

from collections import Counter
from collections.abc import Sequence
from textwrap import indent

from pyautomata.marking.checker import Settings
from pyautomata.marking.explaining import SIGNS, described, progress_bar, student_view
from pyautomata.marking.verdicts import OWN_FAULT, Report
from pyautomata.port.display import aligned, label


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


def _class_view(reports: Sequence[Report]) -> list[str]:
    rows = [["student", "exercises", "pass", ""]]
    rows += [
        [label(r.name), progress_bar(r), str(r.passed), r.problem.partition("\n")[0][:70]]
        for r in reports
    ]
    blocks = [aligned(rows), "  ".join(f"{sign} {verdict}" for verdict, sign in SIGNS.items())]
    if worst := most_failed(reports)[:5]:
        blocks.append(
            "Most failed: " + "; ".join(f"{n} {title} ({count})" for n, title, count in worst)
        )
    for r in reports:
        faults = [described(m, r.language) for m in r.exercises if m.verdict in OWN_FAULT]
        notes = [f"Note: {note}" for note in r.notes]
        if said := ([r.problem] if r.problem else faults) + notes:
            blocks.append(label(r.name) + "\n" + indent("\n".join(said), "  "))
    return blocks
