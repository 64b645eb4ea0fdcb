"""Matching each student to their rows in a gradebook.

A student owns a row if one of their identifiers equals the row's identifier of the same kind, they
fit no other row, and nobody else fits that one. Rows that are only similar are offered to the
marker, who decides.
"""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from pathlib import PurePosixPath

from pyautomata.classroom.gradebooks import blackboard, moodle
from pyautomata.classroom.gradebooks.gradebook import Gradebook, StudentRow
from pyautomata.classroom.gradebooks.identifiers import (
    Identifier,
    IdentifierKind,
    identifier,
    name_words,
)
from pyautomata.classroom.record import Record, counted
from pyautomata.marking.verdicts import Report

NOT_FOUND = "Not in the gradebook"
SEVERAL_ROWS = "No mark, since more than one row fits them"
CONTESTED = "No mark, since someone else fits the same row"
TAKEN = "No mark, since you gave their row to someone else"
NO_SUCH_ROW = "No mark, since the row that you gave them is not in this gradebook"

MAX_POSSIBLE = 10
_FILE_TYPES = (".py", ".hs", ".lhs", ".ipynb", ".zip", ".txt", ".pdf", ".docx")
_ANY_KIND: tuple[IdentifierKind, ...] = ("number", "username", "email", "name")


@dataclass(frozen=True)
class RowMatch:
    """Where one student's mark goes. Rows are given by their labels."""

    reports: list[Report]
    rows: list[str] = field(default_factory=list)
    """The rows that are certainly theirs. A group has one for each member."""
    possible: list[str] = field(default_factory=list)
    """Rows that might be theirs, for the marker to choose from. The likeliest come first."""
    reason: str = ""
    """Why they have no row, if they have none."""


def match_rows(book: Gradebook, record: Record) -> list[RowMatch]:
    """A match for each of `record.students()`, in the same order."""
    claims = [_claim(book, reports) for reports in record.students()]
    given = Counter(row for claim in claims if _given_row(claim.reports) for row in claim.rows)
    claimed = Counter(row for claim in claims for row in claim.rows)

    def settled(claim: RowMatch) -> RowMatch:
        is_given = bool(_given_row(claim.reports))
        rows = [row for row in claim.rows if is_given or row not in given]
        if claim.rows and not rows:
            return RowMatch(claim.reports, possible=claim.rows, reason=TAKEN)
        if any((given if is_given else claimed)[row] > 1 for row in rows):
            return RowMatch(claim.reports, possible=claim.rows, reason=CONTESTED)
        return replace(claim, rows=rows)

    found = list(map(settled, claims))
    if all(match.rows for match in found):
        return found
    owned = {row for match in found for row in match.rows}
    free = {label: _spellings(e) for label, e in book.by_label.items() if label not in owned}
    return [match if match.rows else _with_similar_rows(match, free) for match in found]


def _given_row(reports: list[Report]) -> str:
    return next((r.gradebook_row for r in [*counted(reports), *reports] if r.gradebook_row), "")


def _claim(book: Gradebook, reports: list[Report]) -> RowMatch:
    """The rows that would be this student's if there were nobody else in the class."""
    if label := _given_row(reports):
        given = [label] if label in book.by_label else book.groups.get(label)
        return RowMatch(reports, given) if given else RowMatch(reports, reason=NO_SUCH_ROW)
    report = reports[0]
    if report.system == "moodle" and moodle.is_worksheet(book):
        owners = moodle.owners(book, report)
    else:
        owners = [[entry] for entry in _rows_that_fit(book, report)]
    labels = [book.label(entry) for owner in owners for entry in owner]
    rows = [label for label in labels if label in book.by_label]
    if len(owners) == 1 and rows:
        return RowMatch(reports, rows)
    return RowMatch(reports, possible=rows, reason=SEVERAL_ROWS if owners else NOT_FOUND)


def _rows_that_fit(book: Gradebook, report: Report) -> list[StudentRow]:
    """The rows that share an id with the student, or failing that their name."""
    ids = [each for each in _ids(report) if each.text]
    if found := _distinct(entry for each in ids for entry in book.find(each)):
        return found
    # Another system's gradebook may well be another class's, so a name is not enough there.
    if not report.system or book.system not in (report.system, ""):
        return []
    named, kinds = book.find(identifier("name", report.student)), {each.kind for each in ids}
    if len(named) == 1 and any(each.kind in kinds for each in named[0].identifiers):
        return []  # a namesake, since the ids differ
    return named


def _ids(report: Report) -> list[Identifier]:
    """What the download knows the student by. Some may be empty."""
    ids = [identifier("username", report.username), identifier("email", report.email)]
    match report.system:
        case "canvas" if report.student != "anon":  # an anonymous id is in no gradebook
            ids.append(identifier("canvas", report.id))
        case "blackboard":
            ids += [identifier("username", name) for name in blackboard.usernames(report)]
        case "gradescope" if report.id != report.email:
            ids.append(identifier("number", report.id))
        case "":  # nothing says what kind of identifier a folder is named by
            ids += [identifier(kind, name) for kind in _ANY_KIND for name in _own_names(report)]
    return ids


def _own_names(report: Report) -> list[str]:
    """The name of the student's folder, or of their one file with and without its extension."""
    path = PurePosixPath(report.student or report.name)
    suffix = path.suffix.lower()
    is_folder = f"{path.name}/" in report.file and suffix != ".zip"
    return [path.name, path.stem] if suffix in _FILE_TYPES and not is_folder else [path.name]


def _distinct(entries: Iterable[StudentRow]) -> list[StudentRow]:
    return list({entry.row.number: entry for entry in entries}.values())


def _spellings(entry: StudentRow) -> set[str]:
    """The words of a row's identifiers, and its name run together, as in Canvas's downloads."""
    texts = [entry.name, entry.group, *(id.partition("@")[0] for id in entry.ids.values())]
    parts = ["".join(name_words(part)) for part in entry.name.split()]
    joined = {"".join(parts), "".join(parts[-1:] + parts[:-1])}
    return name_words(" ".join(texts)) | joined


def _with_similar_rows(match: RowMatch, free: dict[str, set[str]]) -> RowMatch:
    """The match with the unowned rows that have most words in common with the student."""
    report = match.reports[0]
    known = [_own_names(report)[-1], report.id, report.username, report.email.partition("@")[0]]
    theirs = name_words(" ".join(known))
    shared = {label: count for label, ours in free.items() if (count := len(ours & theirs))}
    alike = sorted(shared, key=lambda label: -shared[label])[:MAX_POSSIBLE]
    return replace(match, possible=list(dict.fromkeys([*match.possible, *alike])))
