"""Reading and formatting points, and describing in words where a student gained or lost them."""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from decimal import ROUND_HALF_UP, Decimal
from itertools import groupby

from pyautomata.classroom.record import Question, Record
from pyautomata.marking.verdicts import Mark, Report
from pyautomata.port.errors import AutomataError

ACCEPTED, ADJUSTED = "accepted by the marker", "points set by the marker"


def read_points(text: str) -> float:
    """Parse a number of points, which may be written with a decimal comma.

    >>> read_points("3"), read_points(" 0,5")
    (3, 0.5)
    """
    if not re.fullmatch(r"\+?(\d{1,9}([.,]\d*)?|[.,]\d+)([eE][-+]?0?\d)?", text.strip()):
        raise AutomataError(f"{text!r} is not a number of points, such as 0, 2 or 0.5")
    points = round(float(text.replace(",", ".")), 6)
    return int(points) if points.is_integer() else points


def format_points(points: float, places: int = 2) -> str:
    """Points as every report prints them: taken to six places, and then rounded half up.

    The review page follows the same rule, in `reports/pages/dom.js`.

    >>> format_points(10.0), format_points(2 / 3), format_points(4.625), format_points(1.005)
    ('10', '0.67', '4.63', '1.01')
    """
    rounded = Decimal(f"{points:.6f}").quantize(Decimal(10) ** -places, ROUND_HALF_UP)
    return f"{rounded.normalize():f}"


def format_total(record: Record, report: Report) -> str:
    """A report's total, as in "17 of 20 points"."""
    total = record.total(report)
    return (
        "not marked"
        if total is None
        else f"{format_points(total)} of {format_points(record.out_of)} points"
    )


def with_worths(record: Record, worths: Iterable[tuple[str, float]]) -> Record:
    """The record with these exercises, each given by its number or title, worth these points."""
    questions = list(record.questions)
    for name, worth in worths:
        place = record.place(name)
        questions[place] = replace(questions[place], worth=worth)
    return replace(record, questions=questions)


def standing(mark: Mark) -> str:
    """The verdict in words, noting an excused pass or a confirmed follow-through."""
    if mark.follow_through:
        return f"{mark.verdict}, follow-through confirmed"
    return "pass, excused" if mark.verdict == "pass" and mark.excused else mark.verdict


def outcome(question: Question, mark: Mark) -> str:
    """What a student is told about an answer: the verdict, unless the marker has overruled it."""
    if mark.override is None or mark.override == question.earned(mark):
        return standing(mark)
    return ACCEPTED if mark.override >= question.worth else ADJUSTED


def deserves_praise(record: Record, report: Report) -> bool:
    """Whether every answer passes, and the marker has taken nothing away."""
    kept = (m.verdict == "pass" and q.points(m) >= q.worth for q, m in record.answers(report))
    return all(kept) and (record.total(report) or 0) >= record.out_of and not report.waiting


def exercise_ranges(record: Record, report: Report, wanted: Callable[[Mark], object]) -> str:
    """List the exercises whose marks satisfy `wanted`, as in "3, 4, 10 to 20"."""
    parts: list[str] = []
    most_listed = 5 if record.kind == "sheet" else 2  # "q3a to q5" does not say what is between
    for keep, group in groupby(record.answers(report), lambda answer: bool(wanted(answer[1]))):
        if not keep:
            continue
        numbered = enumerate(question for question, _ in group)
        for _, run in groupby(numbered, lambda item: item[1].number - item[0]):
            labels = [record.label(question) for _, question in run]
            parts += [f"{labels[0]} to {labels[-1]}"] if len(labels) > most_listed else labels
    return ", ".join(parts)


def outcome_lines(record: Record, report: Report) -> list[str]:
    """A line for each outcome other than a plain pass, as in "not attempted: 10 to 20".

    Exercises that are worth nothing are left out. There are no lines at all if the file could not
    be checked, or if the marker has set the total to full marks.
    """
    if report.problem or (report.override is not None and report.override >= record.out_of):
        return []
    outcomes = {
        mark.number: outcome(question, mark)
        for question, mark in record.answers(report)
        if question.worth or not record.out_of
    }
    names = {
        "fail": "wrong",
        "not-attempted": "not attempted",
        "pass, excused": "excused",
        "blocked, follow-through confirmed": "follow-through confirmed",
    }

    def line(kind: str) -> str:
        exercises = exercise_ranges(record, report, lambda mark: outcomes.get(mark.number) == kind)
        return f"{names.get(kind, kind)}: {exercises}"

    return [line(kind) for kind in dict.fromkeys(outcomes.values()) if kind != "pass"]
