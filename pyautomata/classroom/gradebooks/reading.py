"""Where the students and the marks are, in a gradebook from Moodle, Canvas or Blackboard."""

import re
from dataclasses import dataclass
from pathlib import Path

from pyautomata.classroom.points import read_points
from pyautomata.classroom.spreadsheets import Row, Table, folded, read_table
from pyautomata.port.errors import AutomataError

_IDS = (
    "SIS User ID",
    "SIS Login ID",
    "Student ID",
    "ID number",
    "SID",
    "Username",
    "Email address",
    "Email",
)
_PARTICIPANT = re.compile(r"\D+?([0-9]+)\D{0,12}")
_CANVAS_COLUMN = re.compile(r"(?P<title>.*?)\s*\((?P<id>\d+)\)", re.DOTALL)
_BLACKBOARD_COLUMN = re.compile(
    r"(?P<title>.*?)\s*(\[[^][]*?(?P<sum>(?i:up to ))?(?P<most>\d[\d.,]*)[^][]*\])?\s*\|(?P<id>\w+)"
)
_COMMENTS = re.compile(r"(?i)feedback|[ck]omm?ent")


@dataclass(frozen=True)
class Entry:
    """A student's row."""

    row: Row
    name: str
    key: str
    """What the system's own downloads call them."""
    ids: tuple[str, ...]
    """The institution's numbers, usernames and addresses for them."""
    most: float | None
    """Full marks, if the gradebook says."""
    locked: str = ""
    """Why the mark must be left as it is."""

    @property
    def label(self) -> str:
        """What the marker's decisions call this row."""
        return f"{self.name} ({self.key or self.ids[0]})"


@dataclass(frozen=True)
class Gradebook:
    """The table, and what its rows and columns mean."""

    table: Table
    system: str
    entries: list[Entry]
    marks: int
    """The column to fill in."""
    comments: int | None
    decimal: str

    @property
    def labels(self) -> list[str]:
        """The label of every student's row, in the gradebook's order."""
        return [entry.label for entry in self.entries]


def read_gradebook(path: Path, column: str | None = None) -> Gradebook:
    """A system's export. `column` is needed unless just one column can be meant."""

    def is_header(cells: list[str]) -> bool:
        known = {"identifier", "id", *map(folded, _IDS), folded(column or "id")}
        return len(cells) > 1 and not known.isdisjoint(cells)

    try:
        expected = "Identifier (Moodle), ID (Canvas) or Username (Blackboard)"
        advice = f", or {column!r}" if column else "; in another language, give --column"
        table = read_table(path, is_header, expected + advice)
        if not table.rows:
            raise AutomataError("it lists no students")
        if (identifier := _moodle_identifier(table)) is not None:
            return _moodle(table, identifier, column)
        return _canvas(table, column) if table.column("ID") is not None else _other(table, column)
    except AutomataError as error:
        raise type(error)(f"{path}: {error}") from None


def _moodle_identifier(table: Table) -> int | None:
    """In any language, the first column is one word followed by each student's number.

    In German its title is "ID", which in Canvas is the second column's.
    """
    if (found := table.column("Identifier")) is not None:
        return found
    if table.column("ID") or table.column("Username") or table.column(*_IDS) == 0:
        return None
    cells = [row.text(0) for row in table.rows]
    word, *others = {re.sub(r"\d+", "", cell) for cell in cells}
    return 0 if len(word) > 2 and not others and all(map(_PARTICIPANT.fullmatch, cells)) else None


def _moodle(table: Table, identifier: int, column: str | None) -> Gradebook:
    """Whatever they are called, the maximum follows the grade, and the comments come last."""
    marks = table.column(column or "Grade")
    if marks is None:
        raise _no_column(column, table.header.texts)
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
    decimal = _decimal(table, [row.text(c) for row in table.rows for c in (most, marks)])
    name, changeable = table.column("Full name"), table.column("Grade can be changed")
    entries = [
        Entry(
            row,
            row.text(name) or row.text(identifier),
            found[1],
            _ids(table, row),
            _number(row.text(most), decimal, row),
            "the grade cannot be changed" * (folded(row.text(changeable)) == "no"),
        )
        for row in table.rows
        if (found := _PARTICIPANT.fullmatch(row.text(identifier)))
    ]
    if any(entry.most for entry in entries):
        for entry in entries:
            if not entry.most:
                raise AutomataError(f"row {entry.row.number}: it has no maximum, and others do")
    return Gradebook(table, "moodle", entries, marks, comments, decimal)


def _canvas(table: Table, column: str | None) -> Gradebook:
    """The rows under the header that have no id say how marks are posted, and the maximum."""
    marks, key = _chosen_column(table, column, _CANVAS_COLUMN), table.column("ID")
    possible = [row for row in table.rows if "points possible" in folded(" ".join(row.texts))]
    possible += [
        row for row in table.rows[:2] if not row.text(key) and row.text(marks)[:1].isdigit()
    ]
    decimal = _decimal(table, [text for row in possible for text in row.texts])
    most = _number(possible[0].text(marks), decimal, possible[0]) if possible else None
    entries = [
        Entry(
            row,
            _name(table, row) or row.text(0),
            row.text(key),
            _ids(table, row),
            most,
            "they are excused" * (row.text(marks).upper() == "EX"),
        )
        for row in table.rows
        if row.text(key)
    ]
    return Gradebook(table, "canvas", entries, marks, None, decimal)


def _other(table: Table, column: str | None) -> Gradebook:
    """Blackboard's export, or any table that has a column of ids."""
    marks, key = _chosen_column(table, column, _BLACKBOARD_COLUMN), table.column("Username")
    found = _BLACKBOARD_COLUMN.fullmatch(table.header.text(marks))
    written = (found and found["most"]) or ""
    decimal = _decimal(table, [written, *(row.text(marks) for row in table.rows)])
    most = _number(written, decimal, table.header)
    entries = [
        Entry(row, _name(table, row) or ids[0], row.text(key), ids, most)
        for row in table.rows
        if (ids := _ids(table, row))
    ]
    comments = table.column("Feedback to Learner", "Feedback to User", "Feedback", "Comments")
    if comments is not None and found:  # they belong to the nearest column of marks before them
        between = table.header.texts[marks + 1 : comments]
        if comments < marks or any(map(_BLACKBOARD_COLUMN.fullmatch, between)):
            comments = None
    system = "blackboard" if key is not None else ""
    return Gradebook(table, system, entries, marks, comments, decimal)


def _chosen_column(table: Table, column: str | None, pattern: re.Pattern[str]) -> int:
    """By its whole header, its title or its id; or the only column of marks that there is."""
    titles = table.header.texts
    found = {place: match for place, t in enumerate(titles) if (match := pattern.fullmatch(t))}
    if column:
        wanted = folded(column)
        places = [place for place, title in enumerate(titles) if folded(title) == wanted]
        places = places or [p for p, m in found.items() if wanted in (folded(m["title"]), m["id"])]
    else:
        places = [place for place, match in found.items() if not _is_computed(match)]
    if len(places) > 1:
        raise _no_column(None, [titles[place] for place in places])
    if not places:
        raise _no_column(column, [titles[place] for place in found] or titles)
    return places[0]


def _is_computed(header: re.Match[str]) -> bool:
    is_total = folded(header["title"]) in ("total", "weighted total")
    return is_total or bool(header.groupdict().get("sum"))


def _no_column(column: str | None, titles: list[str]) -> AutomataError:
    problem = f"it has no column {column!r}" if column else "say where the marks go with --column"
    return AutomataError(f"{problem}; choose from {', '.join(map(repr, filter(None, titles)))}")


def _name(table: Table, row: Row) -> str:
    first, last = table.column("First Name", "FirstName"), table.column("Last Name", "LastName")
    whole = row.text(table.column("Student", "Full name", "Name"))
    return whole or f"{row.text(first)} {row.text(last)}".strip()


def _ids(table: Table, row: Row) -> tuple[str, ...]:
    named = [text for title in _IDS if (text := row.text(table.column(title)))]
    addresses = [text for text in row.texts if re.fullmatch(r"[^@\s]+@[^@\s]+", text)]
    return (*named, *addresses, *(address.partition("@")[0] for address in addresses))


def _decimal(table: Table, samples: list[str]) -> str:
    """The decimal mark that the numbers use. If none has one, semicolons imply a comma."""
    for sample in samples:
        if found := re.fullmatch(r"\d[\d.,]*?([.,])(\d{1,2}|\d{4,})", sample):
            return found[1]
    return "," if table.separator == ";" else "."


def _number(text: str, decimal: str, row: Row) -> float | None:
    """A maximum, if one is given. Canvas writes 0 for none."""
    if not text:
        return None
    if re.fullmatch(r"\d([.,]\d+)?[eE][-+]?0?\d", text):
        return read_points(text) or None
    thousands = re.escape("." if decimal == "," else ",")
    if not re.fullmatch(
        rf"(\d+|\d{{1,3}}({thousands}(?!\d{{3}}$)\d{{3}})+)([{decimal}]\d*)?", text
    ):
        raise AutomataError(f"row {row.number}: cannot tell what number the maximum {text!r} is")
    return float(re.sub(thousands, "", text).replace(decimal, ".")) or None
