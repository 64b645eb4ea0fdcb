"""Filling a gradebook in. No mark is guessed: whoever is left out is named."""

import re
from collections import Counter
from pathlib import PurePosixPath

from pyautomata.classroom.gradebooks import Entry, Gradebook
from pyautomata.classroom.layouts import possible_usernames
from pyautomata.classroom.overrides import loosely
from pyautomata.classroom.points import figure, score, summary
from pyautomata.classroom.record import Record, counted
from pyautomata.classroom.spreadsheets import guarded
from pyautomata.marking.verdicts import Report
from pyautomata.port.errors import AutomataError

MAX_COMMENT = 500
_OUR_COMMENT = re.compile(r"(^|\s+)[\d.]+ of [\d.]+ points\..*", re.DOTALL)

Index = dict[str, list[Entry]]


def filled(book: Gradebook, record: Record) -> tuple[bytes, list[str]]:
    """The new file, and sentences for the marker about what went into it."""
    changes: dict[int, dict[int, str]] = {}
    named: dict[str, list[str]] = {}
    pairs = matched(book, record)
    claims = Counter(entry.row.number for _, entries in pairs for entry in entries)
    for reports, entries in pairs:
        report, *more = counted(reports)
        total = record.total(report)
        if not entries:
            note = "Not in the gradebook"
        elif len(entries) > 1 or claims[entries[0].row.number] > 1:
            note = "No mark, since students and rows do not pair off"
        elif more:
            note = "No mark until you choose one of their files, on the review page"
        elif total is None:
            note = "No mark, because of a set-up problem"
        elif entries[0].locked:
            note = f"Left as it was, since {entries[0].locked}"
        else:
            changes[entries[0].row.number] = cells = _cells(book, entries[0], record, report, total)
            note = _caution(book, entries[0], cells[book.marks], report, total > record.out_of)
        if note:
            named.setdefault(note, []).append(_with_id(report.student, report.id))
    if absent := [_with_id(e.name, e.key) for e in book.entries if not claims[e.row.number]]:
        named["In the gradebook, but with no submission"] = absent
    column = book.table.header.text(book.marks)
    notes = [f"Filled in {column!r} for {len(changes)} of {len(book.entries)} students, "]
    notes[0] += _scaling(book, record)
    notes += [f"{note}: {'; '.join(names)}" for note, names in named.items()]
    return book.table.changed(changes), notes


def matched(book: Gradebook, record: Record) -> list[tuple[list[Report], list[Entry]]]:
    """Each student's reports, with the rows that may be theirs.

    A system's own ids mean nothing to another. So work from elsewhere is matched by the
    institution's ids, and work that has only a file's or a folder's name by that name.
    """
    keys: Index = {}
    ids: Index = {}
    names: Index = {}
    for entry in book.entries:
        for index, texts in [(keys, [entry.key]), (ids, entry.ids), (names, _orders(entry.name))]:
            for text in set(map(loosely, texts)) - {""}:
                index.setdefault(text, []).append(entry)

    def rows(report: Report) -> list[Entry]:
        usernames = possible_usernames(report.file) if report.system == "blackboard" else []
        own = [name for name in usernames if name.endswith(report.id)] + [report.id]
        if report.system and report.system == book.system:
            tries = [(keys, text) for text in own]
        elif report.system:
            shared = own if report.system in ("blackboard", "gradescope") else []
            tries = [(ids, text) for text in [*shared, report.email]]
        else:
            path = PurePosixPath(report.student)
            tries = [(index, t) for t in (path.name, path.stem) for index in (ids, keys, names)]
        return next(filter(None, (index.get(loosely(text)) for index, text in tries)), [])

    pairs = [(reports, rows(reports[0])) for reports in record.students()]
    if book.entries and not any(entries for _, entries in pairs):
        ours, theirs = record.submissions[0], book.entries[0]
        raise AutomataError(
            f"nobody is in both the gradebook, which begins {_with_id(theirs.name, theirs.key)}, "
            f"and the marks, which begin {_with_id(ours.student, ours.id)}"
        )
    if not record.out_of and any(entry.most for entry in book.entries):
        raise AutomataError("the exercises are worth no points, so there is nothing to scale")
    return pairs


def _scaling(book: Gradebook, record: Record) -> str:
    maxima = " or ".join(map(figure, sorted({e.most for e in book.entries if e.most})))
    ours = figure(record.out_of)
    if not maxima:
        return f"out of {ours} since it gives no maximum"
    return f"out of {ours}" if maxima == ours else f"scaled from {ours} to {maxima}"


def _orders(name: str) -> list[str]:
    """Canvas writes "Lee, Ann"."""
    return [name, " ".join(reversed(name.split(", ")))]


def _with_id(name: str, id: str) -> str:
    return name if id in name else f"{name} ({id})"


def _cells(
    book: Gradebook, entry: Entry, record: Record, report: Report, total: float
) -> dict[int, str]:
    scaled = min(total / record.out_of, 1) * entry.most if entry.most else total
    cells = {book.marks: figure(scaled).replace(".", book.decimal)}
    if book.comments is not None:
        theirs = _OUR_COMMENT.sub("", entry.row.text(book.comments))
        cells[book.comments] = guarded(f"{theirs} {_comment(record, report)}".strip())
    return cells


def _caution(book: Gradebook, entry: Entry, mark: str, report: Report, over: bool) -> str:
    """What the marker should know about a mark that is filled in."""
    before = entry.row.text(book.marks)
    if book.decimal in before:
        before = before.rstrip("0").removesuffix(book.decimal)
    if before not in ("", mark):
        return "An earlier mark is replaced"
    if over and entry.most:
        return "Cut to the maximum"
    return "Given 0 for a file that could not be checked" * bool(report.problem and mark == "0")


def _comment(record: Record, report: Report) -> str:
    """The total, the marker's words, and where points were lost."""
    said = [
        f"{record.label(q)}: {mark.comment}" for q, mark in record.answers(report) if mark.comment
    ]
    problem = "" if report.setup else report.problem.partition("\n")[0]
    lost = [line[0].upper() + line[1:] for line in [*summary(record, report), problem] if line]
    parts = [score(record, report), report.comment, *said, *lost]
    text = " ".join(p if p.endswith((".", "!", "?")) else p + "." for p in parts if p)
    text = " ".join(text.split())
    text = text if len(text) <= MAX_COMMENT else text[: MAX_COMMENT - 3] + "..."
    # Moodle and Blackboard show a comment as HTML.
    return re.sub(r"<(?=[\w/!?])", "&lt;", re.sub(r"&(?=#?\w+;)", "&amp;", text))
