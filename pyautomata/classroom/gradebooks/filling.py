"""Writing marks and comments into a gradebook, and naming every student who is left out."""

import re
from collections import defaultdict
from collections.abc import Iterator

from pyautomata.classroom.gradebooks.comments import TOTAL, comment, with_comment
from pyautomata.classroom.gradebooks.gradebook import Gradebook, StudentRow
from pyautomata.classroom.gradebooks.matching import NOT_FOUND, RowMatch, match_rows
from pyautomata.classroom.needs_attention import SEVERAL_FILES, unsettled_reasons
from pyautomata.classroom.points import format_points
from pyautomata.classroom.record import Record, counted
from pyautomata.classroom.spreadsheets.xlsx_files import Worksheet
from pyautomata.marking.verdicts import Report
from pyautomata.port.errors import AutomataError

WAITING = "No mark until you settle a decision on the review page"
_HOW_TO_PLACE = "`report marks.json --gradebook FILE -o review.html` lets you place them"
_NUMBER = re.compile(r"[-+]?(\d[\d.,]*|[.,]\d+)([eE][-+]?\d+)?")
_NO_MARK_YET = re.compile(r"(?i)[-–—]*|(needs (grading|marking)|in progress).*")

Notes = defaultdict[str, list[str]]
"""For each thing to say, the students that it is said of."""


def fill_gradebook(book: Gradebook, record: Record) -> tuple[bytes, list[str]]:
    """The filled-in file, and notes for the marker on what was filled in and who was left out."""
    found = match_students(book, record)
    changes: dict[int, dict[int, str]] = {}
    left_out: Notes = defaultdict(list)
    cautioned: Notes = defaultdict(list)
    for match in found:
        report = counted(match.reports)[0]
        if why := match.reason or _why_no_mark(record, match.reports):
            left_out[why].append(_name_and_id(report))
            continue
        for label in match.rows:
            entry = book.by_label[label]
            who = _name_and_id(report) if len(match.rows) == 1 else f"{label} in {report.student}"
            if why := _why_locked(book, entry):
                left_out[f"Left as it was, since {why}"].append(who)
                continue
            changes[entry.row.number] = cells = _changed_cells(book, entry, record, report)
            for caution in _cautions(book, entry, record, report, cells):
                cautioned[caution].append(who)
    owned = {label for match in found for label in match.rows}
    possible = {label for match in found for label in match.possible}
    for entry in book.entries:
        label = book.label(entry)
        if label not in owned:
            matchless = "that is certainly theirs" if label in possible else ""
            left_out[f"In the gradebook, but with no submission {matchless}".strip()].append(label)
        if entry.row.number not in changes and _NUMBER.fullmatch(entry.row.text(book.marks)):
            left_out["Given no mark now, but the row keeps an earlier one; check it"].append(label)
    column, count = book.table.header.text(book.marks), f"{len(changes)} of {len(book.entries)}"
    notes = [*book.warnings, *_as_sentences(cautioned)]
    if isinstance(book.table, Worksheet) and any(changes.values()):
        notes += book.table.losses()
    notes.append(f"Filled in {column!r} for {count} students, {_describe_scaling(book, record)}")
    notes += _as_sentences(left_out)
    if unplaced := sum(bool(match.reason) for match in found):
        notes.append(f"{unplaced} of the submissions found no row; {_HOW_TO_PLACE}")
    if book.advice and (unplaced or not book.entries[0].full_marks):
        notes.append(book.advice)
    return book.table.changed(changes), notes


def match_students(book: Gradebook, record: Record) -> list[RowMatch]:
    """Each student's rows, or an error if this gradebook cannot take these marks at all."""
    found = match_rows(book, record)
    if found and all(match.reason == NOT_FOUND for match in found):
        first_student = _name_and_id(record.submissions[0])
        raise AutomataError(
            f"nobody is in both the gradebook, which begins {book.label(book.entries[0])}, and the "
            f"marks, which begin {first_student}. If it is the right gradebook, "
            f"{_HOW_TO_PLACE}. {book.advice}".removesuffix(". ")
        )
    if not record.out_of and book.entries[0].full_marks:
        raise AutomataError("the exercises are worth no points, so there is nothing to scale")
    return found


def _as_sentences(notes: Notes) -> list[str]:
    return [f"{note}: {'; '.join(names)}" for note, names in notes.items()]


def _name_and_id(report: Report) -> str:
    name = report.student or report.name
    return name if report.id in ("", name) else f"{name} ({report.id})"


def _describe_scaling(book: Gradebook, record: Record) -> str:
    maxima = " or ".join(
        map(format_points, sorted({e.full_marks for e in book.entries if e.full_marks}))
    )
    ours = format_points(record.out_of)
    if not maxima:
        return f"out of {ours} since it gives no maximum: they are not scaled"
    return f"out of {ours}" if maxima == ours else f"scaled from {ours} to {maxima}"


def _why_no_mark(record: Record, reports: list[Report]) -> str:
    """Why a student cannot be given a mark yet, or "" if their total is final."""
    report, *others = counted(reports)
    if any(each.waiting for each in reports):
        return WAITING
    if others:
        return "No mark until you choose one of their files, on the review page"
    if SEVERAL_FILES in unsettled_reasons(record, report):
        return SEVERAL_FILES
    return "No mark, because of a set-up problem" if record.total(report) is None else ""


def _why_locked(book: Gradebook, entry: StudentRow) -> str:
    """Why a row's mark must not be overwritten, or "" if it holds a number or no mark yet."""
    cell = entry.row.cell(book.marks)
    if entry.locked:
        return entry.locked
    if cell.formula or cell.text.startswith("="):
        return "the cell holds a formula"
    # Blackboard writes the state of an attempt there, in the site's language.
    is_state = book.system == "blackboard" and not book.warnings
    if is_state or _NUMBER.fullmatch(cell.text) or _NO_MARK_YET.fullmatch(cell.text):
        return ""
    return f"the cell holds {cell.text!r}, which is not a number"


def _scaled(total: float, entry: StudentRow, record: Record) -> float:
    return min(total / record.out_of, 1) * entry.full_marks if entry.full_marks else total


def _present_mark(book: Gradebook, entry: StudentRow) -> float | None:
    text = entry.row.text(book.marks).replace(book.decimal, ".")
    return float(text) if re.fullmatch(r"\d+(\.\d*)?", text) else None


def _changed_cells(
    book: Gradebook, entry: StudentRow, record: Record, report: Report
) -> dict[int, str]:
    """The new text of those cells in the row that must change."""
    total, present = record.total(report), _present_mark(book, entry)
    assert total is not None

    def is_the_mark(points: float) -> bool:
        rounding = 0.006 + _scaled(0.006, entry, record)  # of the mark, and of the total
        return present is not None and abs(_scaled(points, entry, record) - present) <= rounding

    mark, cells = format_points(_scaled(total, entry, record)), {}
    if float(mark) != present:
        cells[book.marks] = mark.replace(".", book.decimal)
    cell = entry.row.cell(book.comments)
    if book.comments is not None and book.comments != book.marks and not cell.formula:
        text = book.table.storable(comment(record, report))
        column = book.table.header.text(book.marks).partition("[")[0]  # without its maximum
        if (new := with_comment(cell.whole, text, column, record, is_the_mark)) != cell.whole:
            cells[book.comments] = new
    return cells


def _cautions(
    book: Gradebook, entry: StudentRow, record: Record, report: Report, cells: dict[int, str]
) -> Iterator[str]:
    """What the marker should know about a mark that is filled in."""
    total = record.total(report) or 0
    if book.marks in cells and re.search(r"\d", entry.row.text(book.marks)):
        yield "An earlier mark is replaced"
    if book.comments in cells and len(TOTAL.findall(cells[book.comments])) > 1:
        yield "The comment has another total too, which is kept since it may be yours"
    if entry.full_marks and total > record.out_of:
        yield "Cut to the maximum"
    if report.problem and not total:
        yield "Given 0 for a file that could not be checked"
    yield from unsettled_reasons(record, report)
