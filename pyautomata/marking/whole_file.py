"""From a file that is ready to load to its report, wherever it is run."""

from collections.abc import Iterable, Sequence

from pyautomata.course.catalogue import MARKED
from pyautomata.course.exercises import EXERCISES, exercise
from pyautomata.marking.blame import Marker
from pyautomata.marking.call_graph import Outline
from pyautomata.marking.name_advice import clashes, sections
from pyautomata.marking.trials import Rules
from pyautomata.marking.verdict_text import number_list
from pyautomata.marking.verdicts import OWN_FAULT, Mark, Verdict
from pyautomata.runners.python.source_file import PythonFile
from pyautomata.runners.subject import Subject

MAX_NOTES = 10


def marks_and_notes(
    subject: Subject, numbers: Sequence[int], rules: Rules
) -> tuple[list[Mark], list[str]]:
    """Load the file and mark it. The notes are on whatever else in it does not work."""
    with subject:
        outline = Outline(subject.definitions)
        marks = Marker(subject, outline, rules).marks([*map(exercise, numbers)])
    marked = {entry.name for entry in MARKED}
    others = [why for what, why in subject.unusable.items() if what not in marked]
    if isinstance(subject, PythonFile):
        others += [clash.sentence for clash in clashes(sections(subject.source))]
    return marks, list(dict.fromkeys(others + _shared_helpers(outline, marks)))[:MAX_NOTES]


def _shared_helpers(outline: Outline, marks: list[Mark]) -> list[str]:
    """We have no version of a student's own helper to experiment with, so can only point to it."""
    wrong = {mark.number for mark in marks if mark.verdict in OWN_FAULT}
    users: dict[str, list[int]] = {}
    for each in EXERCISES:
        for helper in sorted(outline.helpers(each.entries)):
            users.setdefault(helper, []).append(each.number)
    return [
        f"exercises {number_list(using)} go wrong, and they alone use {helper}; "
        "one slip there may be why"
        for helper, using in users.items()
        if len(using) > 1 and wrong.issuperset(using)
    ]


def all_alike(numbers: Iterable[int], verdict: Verdict, problem: str) -> list[Mark]:
    """One verdict for every exercise, when the file as a whole could not be checked."""
    return [Mark(verdict, problem, number=n, title=exercise(n).title) for n in numbers]
