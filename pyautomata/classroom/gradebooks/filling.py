"""Filling a gradebook in. No mark is guessed: whoever is left out is named."""

import re
from collections import Counter
from collections.abc import Iterator
from pathlib import PurePosixPath

from pyautomata.classroom.doubts import SEVERAL, open_doubts
from pyautomata.classroom.downloads.layouts import possible_usernames
from pyautomata.classroom.downloads.submissions import plainly
from pyautomata.classroom.gradebooks.reading import Entry, Gradebook
from pyautomata.classroom.overrides import loosely
from pyautomata.classroom.points import figure, score, summary
from pyautomata.classroom.record import Record, counted
from pyautomata.classroom.spreadsheets import guarded
from pyautomata.marking.verdicts import Report
from pyautomata.port.errors import AutomataError

MAX_COMMENT = 500
_OUR_COMMENT = re.compile(r"(^|\s+)[\d.]+ of [\d.]+ points\..*", re.DOTALL)
_NOT_A_SCORE = re.compile(r"\d (Percentage|Letter|Text|Complete/Incomplete)\]")

Index = dict[str, list[Entry]]


def filled(book: Gradebook, record: Record) -> tuple[bytes, list[str]]:
    """The new file, and sentences for the marker about what went into it."""
    changes: dict[int, dict[int, str]] = {}
    left_out: dict[str, list[str]] = {}
    cautioned: dict[str, list[str]] = {}
    pairs = matched(book, record)
    claims = Counter(entry.row.number for _, entries in pairs for entry in entries)
    for reports, entries in pairs:
        report = counted(reports)[0]
        who = _with_id(report.student, report.id)
        if why := _why_no_mark(record, reports, entries, claims):
            left_out.setdefault(why, []).append(who)
            continue
        [entry] = entries
        changes[entry.row.number] = cells = _cells(book, entry, record, report)
        for caution in _cautions(book, entry, record, report, cells[book.marks]):
            cautioned.setdefault(caution, []).append(who)
    if absent := [_with_id(e.name, e.key) for e in book.entries if not claims[e.row.number]]:
        left_out["In the gradebook, but with no submission"] = absent
    column, count = book.table.header.text(book.marks), f"{len(changes)} of {len(book.entries)}"
    notes = [f"Filled in {column!r} for {count} students, {_scaling(book, record)}"]
    if _NOT_A_SCORE.search(column):
        notes.append("Blackboard does not show this column as a score; check how it reads points")
    notes += [f"{note}: {'; '.join(names)}" for note, names in (left_out | cautioned).items()]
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


def _why_no_mark(
    record: Record, reports: list[Report], entries: list[Entry], claims: Counter[int]
) -> str:
    """Empty if the student gets one. `claims` counts the students that each row may belong to."""
    report, *others = counted(reports)
    if not entries:
        return "Not in the gradebook"
    if len(entries) > 1 or claims[entries[0].row.number] > 1:
        return "No mark, since students and rows do not pair off"
    if others:
        return "No mark until you choose one of their files, on the review page"
    if SEVERAL in open_doubts(record, report):
        return SEVERAL
    if record.total(report) is None:
        return "No mark, because of a set-up problem"
    return f"Left as it was, since {entries[0].locked}" if entries[0].locked else ""


def _cells(book: Gradebook, entry: Entry, record: Record, report: Report) -> dict[int, str]:
    total = record.total(report)
    assert total is not None
    scaled = min(total / record.out_of, 1) * entry.most if entry.most else total
    cells = {book.marks: figure(scaled).replace(".", book.decimal)}
    if book.comments is not None:
        theirs = _OUR_COMMENT.sub("", entry.row.text(book.comments))
        cells[book.comments] = guarded(f"{theirs} {_comment(record, report)}".strip())
    return cells


def _cautions(
    book: Gradebook, entry: Entry, record: Record, report: Report, mark: str
) -> Iterator[str]:
    """What the marker should know about a mark that is filled in."""
    before = entry.row.text(book.marks)
    if book.decimal in before:
        before = before.rstrip("0").removesuffix(book.decimal)
    if before != mark and re.search(r"\d", before):  # Blackboard writes "Needs Grading" there
        yield "An earlier mark is replaced"
    if entry.most and (record.total(report) or 0) > record.out_of:
        yield "Cut to the maximum"
    if report.problem and mark == "0":
        yield "Given 0 for a file that could not be checked"
    if report.system == book.system == "moodle" and _names_differ(entry, report):
        yield "The gradebook has another name, so it may be another assignment's"
    yield from open_doubts(record, report)


def _names_differ(entry: Entry, report: Report) -> bool:
    """Moodle numbers students afresh for each assignment. Blind marking calls all "Participant"."""
    identifier = entry.row.text(0)
    known, words = plainly(f"{entry.name} {identifier}"), re.findall(r"\w+", report.student)
    return entry.name != identifier and not any(plainly(word) in known for word in words)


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
