"""Which rows of a gradebook belong to which student."""

from dataclasses import dataclass

from pyautomata.classroom.gradebooks.filling import matched
from pyautomata.classroom.gradebooks.reading import Gradebook
from pyautomata.classroom.record import Record
from pyautomata.marking.verdicts import Report
from pyautomata.port.errors import AutomataError


@dataclass(frozen=True)
class Match:
    """Where one student's mark goes. Rows are given by their labels."""

    reports: list[Report]
    rows: list[str]
    """The rows that are certainly theirs. A group has one for each member."""
    possible: list[str]
    """Rows that might be theirs, for the marker to choose from."""
    reason: str
    """Why they have no row, if they have none."""


def matches(book: Gradebook, record: Record) -> list[Match]:
    """A match for each of `record.students()`, in the same order."""
    try:
        pairs = matched(book, record)
    except AutomataError:
        pairs = [(reports, []) for reports in record.students()]
    found = []
    for reports, entries in pairs:
        labels = [entry.label for entry in entries]
        if len(labels) == 1:
            found.append(Match(reports, labels, [], ""))
        else:
            reason = "Several rows fit" if labels else "Not in the gradebook"
            found.append(Match(reports, [], labels, reason))
    return found
