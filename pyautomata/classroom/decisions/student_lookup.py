"""Finding the student whom a marker means by an id, a name or an address."""

import re
import unicodedata
from typing import NamedTuple

from pyautomata.classroom.record import Record
from pyautomata.classroom.spreadsheets.csv_files import folded
from pyautomata.port.errors import AutomataError


class UnknownStudentError(AutomataError):
    """A name means nobody, or more than one student."""


class NamedStudent(NamedTuple):
    """A student's key, and the places among their reports of those that a name can mean."""

    key: str
    places: list[int]


class StudentIndex:
    """Every name by which the students in a record can be called."""

    def __init__(self, record: Record) -> None:
        self.students = record.by_student()
        self.exact: dict[str, dict[str, list[int]]] = {}
        self.loose: dict[str, dict[str, list[int]]] = {}
        for key, reports in self.students.items():
            for place, report in enumerate(reports):
                names = {key, report.name, report.student, report.id, report.email} - {""}
                for index, texts in [(self.exact, names), (self.loose, set(map(loosely, names)))]:
                    for text in texts:
                        index.setdefault(text, {}).setdefault(key, []).append(place)
        for old, key in record.renamed.items():
            if key in self.students:
                self.exact.setdefault(old, {key: list(range(len(self.students[key])))})

    def find(self, name: str) -> NamedStudent:
        """The one student who is meant."""
        found = self.exact.get(name) or self.loose.get(loosely(name))
        if not found:
            raise UnknownStudentError(f"nobody has the id or name {name!r}")
        if len(found) > 1:
            names = " or ".join(repr(self.students[key][0].name) for key in list(found)[:5])
            raise UnknownStudentError(f"{name!r} is ambiguous: write {names}")
        return NamedStudent(*next(iter(found.items())))


def loosely(name: str) -> str:
    """A name or an id, less what typing or a spreadsheet may change.

    >>> loosely(" Ann  LEE"), loosely("00123"), loosely("123.0")
    ('ann lee', '123', '123')
    """
    name = folded(unicodedata.normalize("NFKC", name))
    return number[1] if (number := re.fullmatch(r"0*(\d+)([.,]0+)?", name)) else name
