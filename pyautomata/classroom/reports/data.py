"""Reports for other programs: CSV, and Gradescope's `results.json`."""

import csv
import io
import json
import re

from pyautomata.classroom.points import deserves_praise, figure, score, standing, summary, which
from pyautomata.classroom.record import Question, Record
from pyautomata.classroom.reports.terminal import conditions, explained
from pyautomata.classroom.spreadsheets import guarded
from pyautomata.marking.verdicts import Mark, Report
from pyautomata.port.errors import AutomataError

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
"""Characters that command a terminal, or that change the direction of the text after them."""
_NOT_MARKED = (
    "Your work has not been marked, because of a problem with the autograder and not with your "
    "work. This is not a mark of 0. Please tell your teacher."
)


def as_csv(record: Record) -> str:
    """A row for each submission. Programs read this, so a new column goes at the end."""
    out = io.StringIO()
    table = csv.writer(out)
    verdicts = [f"exercise {record.label(question)}" for question in record.questions]
    points = [f"points {record.label(question)}" for question in record.questions]
    header = ["name", "file", "passed", *verdicts, "problem", "notes", "isolation"]
    header += ["id", "total", "out of", "excused", "follow-through confirmed", "overridden"]
    table.writerow(map(_cell, [*header, "comments", "compiler", *points, "waiting"]))
    for report in record.submissions:
        table.writerow(map(_cell, _row(record, report)))
    return out.getvalue()


def _cell(text: str) -> str:
    """One line of text, which neither a spreadsheet nor a terminal will take for a command."""
    return guarded(_CONTROL.sub(lambda found: ascii(found[0])[1:-1], " ".join(text.split())))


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
        "yes" if report.waiting else "",
    ]


def as_gradescope(record: Record) -> str:
    """The results for one submission."""
    only_one([report.name for report in record.submissions])
    [report] = record.submissions
    if (total := record.total(report)) is None:
        return without_a_score(_NOT_MARKED)
    if report.setup:  # the marker gave the points, and the advice on the set-up is not for students
        lines = [report.comment, f"Total: {score(record, report)}, set by the marker."]
        return with_only_a_score(total, "\n".join(filter(None, lines)))
    lines = [report.problem, *report.notes, report.comment, *summary(record, report)]
    lines += [f"Total: {score(record, report)}."]
    lines += ["Every answer passes. Well done."] if deserves_praise(record, report) else []
    results = {
        "score": total,
        "output": "\n".join(filter(None, [*lines, conditions(record)])),
        "output_format": "text",
        "tests": [_test(record, report, *answer) for answer in record.answers(report)],
    }
    return json.dumps(results, indent=1) + "\n"


def with_only_a_score(points: float, why: str) -> str:
    """Gradescope's results when there is a mark, but no verdict on any exercise."""
    return json.dumps({"score": points, "output": why, "output_format": "text", "tests": []}) + "\n"


def without_a_score(why: str) -> str:
    """Gradescope's results for work that was not marked.

    Its format has no way to say so: any score is taken as the mark, and with no score it adds up
    the tests. So these results have neither.
    """
    return json.dumps({"output": why, "output_format": "text"}) + "\n"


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
