"""Reports for other programs: CSV, and Gradescope's `results.json`."""

import csv
import io
import json

from pyautomata.classroom.points import figure, score, standing, summary, which
from pyautomata.classroom.record import Question, Record
from pyautomata.classroom.reports.terminal import conditions, explained
from pyautomata.classroom.spreadsheets import guarded
from pyautomata.marking.verdicts import Mark, Report
from pyautomata.port.errors import AutomataError


def as_csv(record: Record) -> str:
    """A row for each submission. Programs read this, so a new column goes at the end."""
    out = io.StringIO()
    table = csv.writer(out)
    verdicts = [f"exercise {record.label(question)}" for question in record.questions]
    points = [f"points {record.label(question)}" for question in record.questions]
    header = ["name", "file", "passed", *verdicts, "problem", "notes", "isolation"]
    header += ["id", "total", "out of", "excused", "follow-through confirmed", "overridden"]
    table.writerow([*header, "comments", "compiler", *points])
    for report in record.submissions:
        table.writerow(guarded(" ".join(cell.split())) for cell in _row(record, report))
    return out.getvalue()


def _row(record: Record, report: Report) -> list[str]:
    marks, total = report.exercises, record.total(report)
    comments = [f"{record.label(q)}: {m.comment}" for q, m in record.answers(report) if m.comment]
    overridden = which(record, report, lambda mark: mark.override is not None)
    return [
        report.name,
        report.file,
        str(report.passed),
        *(mark.verdict for mark in marks),
        report.problem,
        "; ".join([*report.notes, *(note for mark in marks for note in mark.notes)]),
        record.isolation_level,
        report.id,
        "" if total is None else figure(total, 6),
        figure(record.out_of, 6),
        which(record, report, lambda mark: mark.verdict == "pass" and mark.excused),
        which(record, report, lambda mark: mark.follow_through),
        ", ".join(filter(None, [overridden, "total" * (report.override is not None)])),
        "; ".join(filter(None, [report.comment, *comments])),
        report.compiler,
        *(
            "" if report.setup and mark.override is None else figure(question.points(mark), 6)
            for question, mark in record.answers(report)
        ),
    ]


def as_gradescope(record: Record) -> str:
    """The results for one submission."""
    only_one([report.name for report in record.submissions])
    [report] = record.submissions
    lines = [report.problem, *report.notes, report.comment, *summary(record, report)]
    lines += [f"Total: {score(record, report)}."]
    lines += ["Every answer passes. Well done."] * (report.passed == len(record.questions))
    results = {
        "score": record.total(report) or 0,
        "output": "\n".join(filter(None, [*lines, conditions(record)])),
        "output_format": "text",
        "tests": [_test(record, report, *answer) for answer in record.answers(report)],
    }
    return json.dumps(results, indent=1) + "\n"


def only_one(names: list[str]) -> None:
    """Refuse to make Gradescope's results for more than one submission."""
    if len(names) > 1:
        some = ", ".join(names[:3])
        raise AutomataError(f"Gradescope takes one submission, but there are {len(names)}: {some}")


def _test(record: Record, report: Report, question: Question, mark: Mark) -> dict[str, object]:
    points = question.points(mark)
    full = mark.earned if mark.override is None else points >= question.worth
    lines = [standing(mark), *explained(report, question, mark)]
    if question.reading and not mark.earned and not report.problem:
        lines.append(f"Read {question.reading}.")
    return {
        "name": record.heading(question),
        "score": points,
        "max_score": question.worth,
        "status": "passed" if full else "failed",
        "output": "\n".join(lines),
        "output_format": "text",
    }
