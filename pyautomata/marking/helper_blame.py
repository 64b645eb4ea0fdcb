"""Finding a helper of the student's own that is likely to be why exercises go wrong.

We have no version of such a helper to experiment with, so this changes no verdict. The evidence is
which exercises use it, and where their errors are raised.
"""

import re
from dataclasses import dataclass, replace

from pyautomata.marking.call_graph import CallGraph
from pyautomata.marking.verdict_text import number_list
from pyautomata.marking.verdicts import OWN_FAULT, Mark
from pyautomata.wording import listed

WRONG_FOR_EACH_RIGHT = 3
"""A slip may not show in every use, so one user may be right for so many that are wrong."""
MAX_NAMED = 5
_PLACE = re.compile(r"\(line (\d+)\)|\.hs:\(?(\d+)")


@dataclass(frozen=True)
class Suspect:
    """A helper, and the exercises whose faults it would explain."""

    name: str
    wrong: tuple[int, ...]
    others: int = 0
    """How many exercises use it and are not known to go wrong."""
    raises: bool = False
    """Those exercises stop with an error inside it."""


def with_helpers_blamed(graph: CallGraph, marks: list[Mark]) -> tuple[list[Mark], list[str]]:
    """The marks, with `helper` set where the evidence points to one, and a note on each helper."""
    blamed: dict[int, str] = {}
    notes = []
    while suspects := _suspects(graph, [mark for mark in marks if mark.number not in blamed]):
        best = max(suspects, key=_strength)
        alike = [each.name for each in suspects if replace(each, name=best.name) == best]
        blamed |= dict.fromkeys(best.wrong, " or ".join(alike))
        notes.append(_note(best, listed(alike)))
    return [_blaming(graph, mark, blamed.get(mark.number, "")) for mark in marks], notes


def _suspects(graph: CallGraph, marks: list[Mark]) -> list[Suspect]:
    wrong = {mark.number: mark for mark in marks if mark.verdict in OWN_FAULT}
    if len(wrong) < 2:
        return []
    silent = {mark.number for mark in marks if not (mark.earned or mark.number in wrong)}
    users: dict[str, list[int]] = {}
    for exercise in graph.assignment.exercises:
        for helper in sorted(graph.helpers(exercise.tasks)):
            users.setdefault(helper, []).extend({exercise.number} - silent)
    found = []
    for helper, numbers in users.items():
        failing = tuple(n for n in numbers if n in wrong)
        raising = tuple(n for n in failing if _stops_in(graph, helper, wrong[n]))
        others = len(numbers) - len(failing)
        if len(raising) > 1:
            found.append(Suspect(helper, raising, raises=True))
        elif len(failing) > 1 and len(failing) >= WRONG_FOR_EACH_RIGHT * others:
            found.append(Suspect(helper, failing, others))
    return found


def _stops_in(graph: CallGraph, helper: str, mark: Mark) -> bool:
    """Whether an exercise's error gives one of the helper's lines."""
    place = _PLACE.search(mark.message) if mark.verdict == "error" else None
    line = int(place[1] or place[2]) if place else 0
    return any(d.name == helper and line in d.lines for d in graph.definitions)


def _strength(suspect: Suspect) -> tuple[bool, int, int]:
    return suspect.raises, len(suspect.wrong), -suspect.others


def _note(suspect: Suspect, names: str) -> str:
    exercises = f"exercises {number_list(suspect.wrong)}"
    if suspect.raises:
        return f"{exercises} stop with an error inside {names}; one slip there may be why"
    who = "all" if suspect.others else "alone"
    return f"{exercises} go wrong, and they {who} use {names}; one slip there may be why"


def _blaming(graph: CallGraph, mark: Mark, helper: str) -> Mark:
    """With advice to look at the helper that is blamed, or else at any that a wrong answer uses."""
    if helper:
        placed = listed((_placed(graph, name) for name in helper.split(" or ")), "or")
        advice = f"Look first at your {placed}: other exercises that use it go wrong too."
        return replace(mark, helper=helper, advice=[*mark.advice, advice])
    if mark.verdict not in OWN_FAULT or not mark.call:
        return mark
    tasks = graph.assignment.exercise(mark.number).tasks
    called = [task for task in tasks if re.match(rf"{re.escape(task.name)}\b", mark.call)]
    if not (used := sorted(graph.helpers(called or tasks))[:MAX_NAMED]):
        return mark
    placed = listed(_placed(graph, name) for name in used)
    advice = f"This answer uses your {placed}, so the slip may be there."
    return replace(mark, advice=[*mark.advice, advice])


def _placed(graph: CallGraph, name: str) -> str:
    """A helper's name and line. Of two with one name, Python uses the later."""
    starts = [d.lines.start for d in graph.definitions if d.name == name]
    ends = {d.lines.stop for d in graph.definitions if d.name == name}
    # A Haskell function's signature and clauses are definitions that follow one another.
    return f"{name} (line {max(set(starts) - ends)})"
