"""Finding the student whom a marker means by an id, a name or an address."""

from typing import NamedTuple

from pyautomata.classroom.normalizing import normalized_id
from pyautomata.classroom.record import Record
from pyautomata.marking.verdicts import Report
from pyautomata.port.errors import AutomataError


class UnknownStudentError(AutomataError):
    """A name matches no student, or more than one."""


class NamedStudent(NamedTuple):
    """The student whom a name matches: their key, and the indexes of their matching reports."""

    key: str
    places: list[int]


def names_of(key: str, report: Report) -> set[str]:
    """Everything by which a marker may call the student who has this key and this report."""
    return {key, report.name, report.student, report.id, report.email} - {""}


class StudentIndex:
    """Every name by which the students in a record can be called."""

    def __init__(self, record: Record) -> None:
        self.students = record.by_student()
        self.exact: dict[str, dict[str, list[int]]] = {}
        self.loose: dict[str, dict[str, list[int]]] = {}
        for key, reports in self.students.items():
            for place, report in enumerate(reports):
                names = names_of(key, report)
                for index, texts in [
                    (self.exact, names),
                    (self.loose, set(map(normalized_id, names))),
                ]:
                    for text in texts:
                        index.setdefault(text, {}).setdefault(key, []).append(place)
        for old, key in record.renamed.items():
            if key in self.students:
                self.exact.setdefault(old, {key: list(range(len(self.students[key])))})

    def find(self, name: str) -> NamedStudent:
        """The student with this name, id or address. It is an error unless there is exactly one."""
        found = self.exact.get(name) or self.loose.get(normalized_id(name))
        if not found:
            raise UnknownStudentError(f"nobody has the id or name {name!r}")
        if len(found) > 1:
            names = " or ".join(repr(self.students[key][0].name) for key in list(found)[:5])
            raise UnknownStudentError(f"{name!r} is ambiguous: write {names}")
        return NamedStudent(*next(iter(found.items())))
