"""A gradebook as the rest of the program sees it, whichever system it came from."""

from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property

from pyautomata.classroom.gradebooks.identifiers import Identifier, IdentifierKind, identifier
from pyautomata.classroom.spreadsheets.csv_files import Spreadsheet, SpreadsheetRow


@dataclass(frozen=True)
class StudentRow:
    """One student's row in a gradebook, with the name, ids and maximum that were read from it."""

    row: SpreadsheetRow
    name: str
    ids: dict[IdentifierKind, str]
    """Their other identifiers as the gradebook writes them, with the most lasting first."""
    full_marks: float | None
    """Full marks, if the gradebook says."""
    locked: str = ""
    """Why the system wants the mark left as it is."""
    group: str = ""
    """The group with which they hand in, on Moodle."""

    @cached_property
    def identifiers(self) -> set[Identifier]:
        """Everything that the student can be matched by."""
        written: dict[IdentifierKind, str] = {**self.ids, "name": self.name}
        return {identifier(kind, text) for kind, text in written.items() if text}

    def described(self, count: int | None = 1) -> str:
        """The name, with this many of the ids, as in "Jo Park (1234)"."""
        name, ids = " ".join(self.name.split()), ", ".join(list(self.ids.values())[:count])
        if not name and "participant" in self.ids:
            return f"Participant {ids}"
        return f"{name} ({ids})" if name and ids else name or ids


@dataclass(frozen=True)
class Gradebook:
    """The table, and what its rows and columns mean."""

    table: Spreadsheet
    system: str
    """As in `Report.system`. It is empty for a plain table."""
    entries: list[StudentRow]
    marks: int
    """The column to fill in."""
    decimal: str
    comments: int | None = None
    warnings: list[str] = field(default_factory=list)
    """What the marker should know about the column before uploading it."""
    advice: str = ""
    """What to do if students cannot be found in this kind of export."""

    def label(self, entry: StudentRow) -> str:
        """What the marker's decisions call a row. It does not depend on where the row is."""
        return entry.described(count=1 if self._alike[entry.described()] == 1 else None)

    @cached_property
    def by_label(self) -> dict[str, StudentRow]:
        """The rows by label. Rows with the same name and ids are ambiguous, and are left out."""
        counts = Counter(map(self.label, self.entries))
        return {label: e for e in self.entries if counts[label := self.label(e)] == 1}

    @property
    def labels(self) -> list[str]:
        """The label of every row that a student can be given."""
        return list(self.by_label)

    @cached_property
    def groups(self) -> dict[str, list[str]]:
        """The labels of each group's rows, by what the marker's decisions call that group."""
        groups: dict[str, list[str]] = {}
        for label, entry in self.by_label.items():
            if entry.group:
                groups.setdefault(f"everyone in {entry.group}", []).append(label)
        return groups

    def find(self, wanted: Identifier) -> list[StudentRow]:
        """The rows that have this identifier."""
        return self._index.get(wanted, [])

    @cached_property
    def _alike(self) -> Counter[str]:
        return Counter(entry.described() for entry in self.entries)

    @cached_property
    def _index(self) -> dict[Identifier, list[StudentRow]]:
        index: dict[Identifier, list[StudentRow]] = {}
        for entry in self.entries:
            for each in entry.identifiers:
                index.setdefault(each, []).append(entry)
        return index
