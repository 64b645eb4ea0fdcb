"""From a file that is ready to load to its report, wherever it is run."""

from collections.abc import Iterable, Sequence

from pyautomata.assignment.assignment import Assignment
from pyautomata.marking.blame import Marker
from pyautomata.marking.helper_blame import with_helpers_blamed
from pyautomata.marking.trials import Rules
from pyautomata.marking.verdicts import Mark, Verdict
from pyautomata.runners.subject import Subject

MAX_NOTES = 10


def marks_and_notes(
    subject: Subject, numbers: Sequence[int], rules: Rules
) -> tuple[list[Mark], list[str]]:
    """Load the file and mark it. The notes are on whatever else in it does not work."""
    with subject:
        marker = Marker(subject, rules)
        marks = marker.marks([rules.assignment.exercise(number) for number in numbers])
    notes = [why for what, why in subject.unusable.items() if what not in rules.assignment.tasks]
    marks, on_helpers = with_helpers_blamed(marker.graph, marks)
    notes += subject.notes_on_file() + on_helpers
    return marks, list(dict.fromkeys(notes))[:MAX_NOTES]


def all_alike(
    assignment: Assignment, numbers: Iterable[int], verdict: Verdict, problem: str
) -> list[Mark]:
    """One verdict for every exercise, when the file as a whole could not be checked."""
    return [Mark(verdict, problem, number=n, title=assignment.exercise(n).title) for n in numbers]
