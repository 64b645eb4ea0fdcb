"""Reports for other programs: JSON, CSV and Gradescope's `results.json`."""

import csv
import io
import json
from collections.abc import Sequence
from dataclasses import asdict

from pyautomata.marking.checker import Settings
from pyautomata.marking.explaining import details
from pyautomata.marking.verdicts import Report


def as_json(reports: Sequence[Report], settings: Settings) -> str:
    """Everything that was found."""
    submissions = [asdict(report) for report in reports]
    whole = {
        "seed": settings.seed,
        "isolation": settings.isolation.value,
        "submissions": submissions,
    }
    return json.dumps(whole, indent=1) + "\n"


def as_csv(reports: Sequence[Report], settings: Settings) -> str:
    """A row for each student, and a column for each exercise."""
    out = io.StringIO()
    table = csv.writer(out)
    numbers = [f"exercise {n}" for n in settings.exercises]
    table.writerow(["name", "file", "passed", *numbers, "problem", "notes", "isolation"])
    for r in reports:
        verdicts = [mark.verdict for mark in r.exercises]
        notes = "; ".join([*r.notes, *(note for mark in r.exercises for note in mark.notes)])
        cells = [r.name, r.file, str(r.passed), *verdicts, r.problem, notes]
        table.writerow([*map(_as_text, cells), settings.isolation.name])
    return out.getvalue()


def _as_text(cell: str) -> str:
    """One line, with a quote in front if a spreadsheet would take it for a formula."""
    line = " ".join(cell.split())
    return "'" + line if line.startswith(("=", "+", "-", "@")) else line


def as_gradescope(reports: Sequence[Report], settings: Settings) -> str:
    """One point for each exercise, for one submission."""
    [report] = reports
    tests = [
        {
            "name": f"Exercise {mark.number}: {mark.title}",
            "score": int(mark.verdict == "pass"),
            "max_score": 1,
            "status": "passed" if mark.verdict == "pass" else "failed",
            "output": "\n".join([mark.verdict, *details(mark, report.language)]),
            "output_format": "text",
        }
        for mark in report.exercises
    ]
    output = "\n".join(
        filter(None, [report.problem, *report.notes, f"Isolation: {settings.isolation.value}"])
    )
    return json.dumps({"output": output, "output_format": "text", "tests": tests}, indent=1) + "\n"
