"""From a file that is ready to load to its report, wherever it is run."""

from collections.abc import Iterable, Sequence

from pyautomata.assignment.assignment import Assignment
from pyautomata.marking.blame import Marker
from pyautomata.marking.call_graph import CallGraph
from pyautomata.marking.trials import Rules
from pyautomata.marking.verdict_text import number_list
from pyautomata.marking.verdicts import OWN_FAULT, Mark, Verdict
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
    notes += subject.notes_on_file() + _shared_helpers(marker.graph, marks)
    return marks, list(dict.fromkeys(notes))[:MAX_NOTES]


def _shared_helpers(graph: CallGraph, marks: list[Mark]) -> list[str]:
    """We have no version of a student's own helper to experiment with, so can only point to it."""
    wrong = {mark.number for mark in marks if mark.verdict in OWN_FAULT}
    users: dict[str, list[int]] = {}
    for each in graph.assignment.exercises:
        for helper in sorted(graph.helpers(each.tasks)):
            users.setdefault(helper, []).append(each.number)
    return [
        f"exercises {number_list(using)} go wrong, and they alone use {helper}; "
        "one slip there may be why"
        for helper, using in users.items()
        if len(using) > 1 and wrong.issuperset(using)
    ]


def all_alike(
    assignment: Assignment, numbers: Iterable[int], verdict: Verdict, problem: str
) -> list[Mark]:
    """One verdict for every exercise, when the file as a whole could not be checked."""
    return [Mark(verdict, problem, number=n, title=assignment.exercise(n).title) for n in numbers]
