"""The HTML feedback page for each student, which shows only that student's work."""

from base64 import b64encode
from collections.abc import Iterator
from typing import NamedTuple

from pyautomata.classroom.downloads.layouts import feedback_path, own_name
from pyautomata.classroom.needs_attention import SEVERAL_FILES, unsettled_reasons
from pyautomata.classroom.points import (
    ACCEPTED,
    ADJUSTED,
    deserves_praise,
    format_points,
    outcome,
    outcome_lines,
)
from pyautomata.classroom.record import Question, Record, counted
from pyautomata.classroom.reports.html_parts import KINDS, diagrams, draw_ahead, kind, template
from pyautomata.classroom.reports.syntax_highlighting import coloured
from pyautomata.marking.verdicts import Mark, Report


def feedback_pages(record: Record) -> Iterator[tuple[str, bytes]]:
    """Each page's path, as the student's system wants it, and its contents."""
    draw_ahead(record)
    taken: set[str] = set()
    for reports in record.students():
        first = reports[0]
        wanted = stem = _page_name(first)
        copies = 1
        while stem.casefold() in taken:  # some file systems ignore case
            stem = f"{wanted} ({(copies := copies + 1)})"
        taken.add(stem.casefold())
        page = template("feedback.html.j2").render(
            record=record,
            name=first.student or first.name,
            reports=counted(reports),
            outcome_lines=outcome_lines,
            deserves_praise=deserves_praise,
            badge=_badge,
            notes_on=_notes_on,
            own_name=own_name,
            is_undecided=lambda report: SEVERAL_FILES in unsettled_reasons(record, report),
            coloured=coloured,
            diagrams=diagrams,
            picture=_picture,
        )
        yield f"{stem}.html", page.encode("utf-8", "replace")


def _page_name(report: Report) -> str:
    if path := feedback_path(report):
        return path.removesuffix(".html")
    name = "_".join(dict.fromkeys(filter(None, [report.student or report.name, report.id])))
    name = "".join(c if c.isprintable() and c not in '<>:"/\\|?*' else "_" for c in name)
    return name.encode()[:200].decode("utf-8", "ignore").strip(". ") or "student"


class _Badge(NamedTuple):
    """How an answer is shown: the name of its colour, its sign in a tile, and its words."""

    style: str
    sign: str
    words: str
    is_accepted: bool = False


def _badge(question: Question, mark: Mark) -> _Badge:
    """Choose how to show an answer. Points set by the marker take priority over the verdict."""
    if outcome(question, mark) == ACCEPTED:
        return _Badge("pass", KINDS["pass"][0], "accepted by your marker", is_accepted=True)
    if outcome(question, mark) == ADJUSTED:
        return _Badge("blocked", format_points(question.points(mark)), "marked by hand")
    if mark.verdict == "not-attempted" and not question.worth:
        return _Badge(kind(mark), KINDS[kind(mark)][0], "optional")
    return _Badge(kind(mark), *KINDS[kind(mark)])


def _notes_on(report: Report) -> list[str]:
    """A report's notes, no longer listing as "not checked" any file that the marker counted."""
    placed = {mark.number for mark in report.displaced}
    counted = {own_name(m.file, report.system) for m in report.exercises if m.number in placed}
    notes = []
    for note in report.notes:
        heading, _, files = note.partition(": ")
        if heading != "not checked":
            notes.append(note)
        elif left := [name for name in files.split(", ") if name.split("/")[-1] not in counted]:
            notes.append(f"{heading}: {', '.join(left)}")
    return notes


def _picture(svg: str) -> dict[str, str]:
    return {"src": "data:image/svg+xml;base64," + b64encode(svg.encode()).decode()}
