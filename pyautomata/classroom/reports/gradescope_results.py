"""One submission's marks as the `results.json` that Gradescope reads from an autograder."""

import json

from pyautomata.classroom.points import (
    deserves_praise,
    format_total,
    outcome_lines,
    standing,
)
from pyautomata.classroom.record import Question, Record
from pyautomata.classroom.reports.terminal import conditions, explained
from pyautomata.marking.verdicts import Mark, Report
from pyautomata.port.errors import AutomataError

_NOT_MARKED = (
    "Your work has not been marked, because of a problem with the autograder and not with your "
    "work. This is not a mark of 0. Please tell your teacher."
)


def as_gradescope(record: Record) -> str:
    """The text of `results.json` for a record that holds one submission."""
    require_one_submission([report.name for report in record.submissions])
    [report] = record.submissions
    if (total := record.total(report)) is None:
        return without_a_score(_NOT_MARKED)
    if report.setup:  # the marker gave the points, and the advice on the set-up is not for students
        lines = [report.comment, f"Total: {format_total(record, report)}, set by the marker."]
        return with_only_a_score(total, "\n".join(filter(None, lines)))
    lines = [report.problem, *report.notes, report.comment, *outcome_lines(record, report)]
    lines += [f"Total: {format_total(record, report)}."]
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


def require_one_submission(names: list[str]) -> None:
    """Refuse to make Gradescope's results for more than one submission."""
    if len(names) > 1:
        some = ", ".join(names[:3])
        raise AutomataError(f"Gradescope takes one submission, but there are {len(names)}: {some}")


def _test(record: Record, report: Report, question: Question, mark: Mark) -> dict[str, object]:
    points = question.points(mark)
    full = mark.earned if mark.override is None else points >= question.worth
    lines = [standing(mark), *explained(record, report, question, mark)]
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
