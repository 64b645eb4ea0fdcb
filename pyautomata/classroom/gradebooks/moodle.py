"""Moodle: an assignment's grading worksheet, and the course's ordinary grade export."""

import html
import re
from functools import lru_cache
from unicodedata import normalize

from pyautomata.classroom.gradebooks.columns import (
    STUDENT_TITLES,
    chosen_column,
    columns_matching,
    decimal_mark,
    ids_in,
    name_in,
    parse_maximum,
)
from pyautomata.classroom.gradebooks.gradebook import Gradebook, StudentRow
from pyautomata.classroom.gradebooks.identifiers import identifier, name_words
from pyautomata.classroom.normalizing import folded
from pyautomata.classroom.spreadsheets.csv_files import Spreadsheet
from pyautomata.marking.verdicts import Report
from pyautomata.port.errors import AutomataError

_PARTICIPANT = re.compile(r"\D+?([0-9]+)\D{0,12}")
_COMMENTS = re.compile(r"(?i)feedback|[ck]omm?ent")
_GROUP = (
    "Group", "Gruppe", "Groupe", "Grupo", "Gruppo", "Groep", "Grupp", "Grupa", "Grup", "Ryhmä",
    "Skupina", "Csoport", "Группа", "Група", "Ομάδα", "グループ", "小组", "群組",
)  # fmt: skip
_GROUP_WORDS = name_words(" ".join([*_GROUP, "Team"]))
_EXPORTED = re.compile(
    r"(?i)(?P<item>([^:]+: )?(?P<title>.+)) \((?P<shown>Real|Percentage|Letter|Feedback)\)"
)
_TAKE_THE_WORKSHEET = (
    "Moodle's grade export has no participant numbers, groups or maximum. The assignment's "
    "grading worksheet has them: choose 'Download grading worksheet' on its submissions page"
)


def read_worksheet(table: Spreadsheet, column: str | None) -> Gradebook | None:
    """Read a grading worksheet, or give `None` if the table is not one.

    Titles depend on the site's language, but the maximum always follows the grade, and the comments
    always come last.
    """
    if (participant := _participant_column(table)) is None:
        return None
    grade = table.column("Grade")
    marks = chosen_column(table, column, {} if grade is None else {grade: []})
    if table.column("Scale") is not None:
        raise AutomataError("the assignment is graded on a scale of words, not in points")
    most = table.column("Maximum Grade")
    following = {row.text(marks + 1) for row in table.rows}
    if most is None and len(following) == 1 and re.fullmatch(r"\d[\d.,]*", min(following)):
        most = marks + 1
    titles = table.header.texts
    last = max(place for place, title in enumerate(titles) if title)
    comments = table.column("Feedback comments")
    if comments is None and last > marks and _COMMENTS.search(titles[last]):
        comments = last
    decimal = decimal_mark(table, [row.text(c) for row in table.rows for c in (most, marks)])
    name, group = table.column("Full name"), table.column(*_GROUP)
    if name is None and table.column("Identifier") is None and (group or marks) > 2:
        name = 1  # in another language: it is there if more than the status follows the number
    changeable = table.column("Grade can be changed")
    entries = [
        StudentRow(
            row,
            row.text(name),
            {"participant": found[1], **ids_in(table, row)},
            parse_maximum(row.text(most), decimal, row),
            "the grade cannot be changed" if folded(row.text(changeable)) == "no" else "",
            row.text(group),
        )
        for row in table.rows
        if (found := _PARTICIPANT.fullmatch(row.text(participant)))
    ]
    return Gradebook(table, "moodle", entries, marks, decimal, comments)


def read_export(table: Spreadsheet, column: str | None) -> Gradebook | None:
    """The export of the whole gradebook, whose headers are like "Assignment: HW 1 (Real)"."""
    items = columns_matching(table, _EXPORTED)
    is_export = table.column("Last downloaded from this course") is not None
    if not is_export and not any(folded(item["shown"]) == "real" for item in items.values()):
        return None
    offered = {
        place: [item["item"], item["title"]]
        for place, item in items.items()
        if folded(item["shown"]) == "real" and not folded(item["item"]).endswith(" total")
    }
    marks, comments = chosen_column(table, column, offered), None
    if item := items.get(marks):
        if folded(item["shown"]) != "real":
            raise AutomataError(f"{item[0]!r} is not in points; export the grades as Real")
        comments = table.column(f"{item['item']} (Feedback)")
    entries = [
        StudentRow(row, name_in(table, row), ids_in(table, row), full_marks=None)
        for row in table.rows
    ]
    decimal = decimal_mark(table, [row.text(marks) for row in table.rows])
    return Gradebook(table, "moodle", entries, marks, decimal, comments, advice=_TAKE_THE_WORKSHEET)


def is_worksheet(book: Gradebook) -> bool:
    """Whether the rows have the numbers that are in a download's folders."""
    return "participant" in book.entries[0].ids


def owners(book: Gradebook, report: Report) -> list[list[StudentRow]]:
    """The rows of each group or participant in a worksheet that the folder may belong to.

    A folder's number is a group's or a participant's, and the two overlap. So a group is found by
    its name alone, and a participant by the number only if the name agrees.
    """
    groups: dict[str, list[StudentRow]] = {}
    for entry in book.entries:
        if entry.group and _as_folder(report.student) in _folders(entry.group):
            groups.setdefault(entry.group, []).append(entry)
    numbered = book.find(identifier("participant", report.id))
    return list(groups.values()) or [[e] for e in numbered if _name_agrees(e, report.student)]


def _participant_column(table: Spreadsheet) -> int | None:
    """Find the column of cells like "Participant 123", which marks a table as a worksheet.

    In any language it comes first, and has one word followed by each student's number. Its title is
    not enough: in German that is "ID", which is also the title of Canvas's second column.
    """
    if (found := table.column("Identifier")) is not None:
        return found if any(_PARTICIPANT.fullmatch(r.text(found)) for r in table.rows) else None
    first = folded(table.header.text(0))
    if len(table.header.cells) < 4 or table.column("ID") or first in STUDENT_TITLES - {"id"}:
        return None
    cells = [row.text(0) for row in table.rows]
    word, *others = {re.sub(r"\d+", "", cell) for cell in cells}
    is_word = len(word) > 3 and not word.isupper()  # not the start of a student number, as CS0042
    return 0 if is_word and not others and all(map(_PARTICIPANT.fullmatch, cells)) else None


@lru_cache(maxsize=4096)
def _as_folder(name: str) -> str:
    """A name as Moodle puts it in a folder's: with spaces for underscores, and some signs gone."""
    return folded(re.sub(r"""[&<>"`|':\\/]""", "", normalize("NFC", name).replace("_", " ")))


@lru_cache(maxsize=4096)
def _folders(group: str) -> frozenset[str]:
    """Moodle escapes a group's name as HTML on the way to a folder, so "R&D" can be "Ramp;D"."""
    plain = html.unescape(group)
    return frozenset({_as_folder(plain), _as_folder(html.escape(plain, quote=False))})


def _name_agrees(entry: StudentRow, folder: str) -> bool:
    """Whether a folder that has this participant's number is named for them too."""
    anonymous = ["Participant", re.sub(r"\d+", "", entry.row.text(0))]
    names = {_as_folder(name) for name in [entry.name, *anonymous] if name}
    if entry.group:  # older versions give each member a folder, called "<group>-<name>"
        names |= {f"{group}-{name}" for group in _folders(entry.group) for name in names}
        return _as_folder(folder) in names
    if _as_folder(folder) in names:
        return True
    if not entry.name:  # an anonymous worksheet, and a download made once names were revealed
        return not re.search(r"\d", folder) and name_words(folder).isdisjoint(_GROUP_WORDS)
    # A site may add a username or a middle name, and a spreadsheet may garble the accents.
    pairs = [(entry.name, folder), (_ascii(entry.name), _ascii(folder))]
    both = [
        (name_words(_as_folder(ours)), name_words(_as_folder(theirs))) for ours, theirs in pairs
    ]
    return any(a and b and (a <= b or b <= a) for a, b in both)


def _ascii(text: str) -> str:
    return normalize("NFC", text).encode("ascii", "ignore").decode()
