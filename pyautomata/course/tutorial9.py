"""Tutorial 9 as an assignment, put together from the catalogue."""

from dataclasses import replace
from inspect import isfunction
from pathlib import Path

import pyautomata
from pyautomata import methods
from pyautomata.assignment.assignment import Assignment, Exercise
from pyautomata.assignment.interface import Interface
from pyautomata.assignment.wire import compact_json
from pyautomata.course.catalogue import CATALOGUE, SET_NOTATION
from pyautomata.course.data_types import TYPES
from pyautomata.course.editions import from_another_edition
from pyautomata.course.excuses import follows_the_handout
from pyautomata.course.familiar_calls import familiar_calls
from pyautomata.course.hints import HINTS
from pyautomata.course.inputs import SUCCS
from pyautomata.course.solutions import own_functions
from pyautomata.course.starters import haskell_starter, python_starter
from pyautomata.course.stray_states import explain_stray_state
from pyautomata.course.wrong_sets import explain_wrong_set
from pyautomata.resources import REFERENCE

_CHAPTERS = {
    3: "01-reachability",
    7: "02-machines",
    10: "03-epsilon",
    12: "04-subsets",
    14: "05-minimising",
    18: "06-thompson",
    19: "07-boolean",
    20: "08-regexes",
}
"""The chapters that have exercises, each under the number of its last one."""
_TASKS = [twin.task for twin in CATALOGUE.values() if twin.exercise]
_MARKED = [task for task in _TASKS if task.criteria.role != "helper"]
_OUR_ANSWERS = (
    *(task.function.python_name for task in _TASKS),
    *(f"methods.{name}" for name in methods.__all__ if isfunction(getattr(methods, name))),
    "Language.minimal",
)
"""What a student's answer may not hand its work to: twins, and all else that builds a machine."""
_IN_PYTHON_STARTER = frozenset(twin.python_name for twin in own_functions())


def _exercise(number: int) -> Exercise:
    name = next(name for last, name in _CHAPTERS.items() if number <= last)
    chapter, page = f"chapter {int(name[:2])}", f"tutorial/{name}.md"
    return Exercise(
        number,
        tuple(task for task in _MARKED if task.exercise == number),
        hints=HINTS[number],
        reading=f"{chapter} of pyautomata's tutorial, {page}",
        help=f"Read {chapter}, {page}. For a hint: pyautomata hint {number}",
    )


TUTORIAL_9 = Assignment(
    title="Tutorial 9",
    interface=Interface(
        TYPES,
        tuple(task.function for task in _MARKED),
        file_stem="tutorial9",
        models={"haskell": REFERENCE, "python": Path(__file__).with_name("model.py")},
        watched=_OUR_ANSWERS,
        starter_names=_IN_PYTHON_STARTER,
        importable=frozenset(pyautomata.__all__) - _IN_PYTHON_STARTER,
        make_set="set",
        explores_types=False,
        named_values={compact_json(TYPES.codec.to_json(SUCCS)): "succs"},
    ),
    exercises=tuple(map(_exercise, HINTS)),
    cases=Path(__file__).with_name("inputs") / "stored",
    helpers=tuple(task for task in _TASKS if task not in _MARKED),
    given=frozenset(name for twin in CATALOGUE.values() for name in (twin.name, twin.python_name)),
    abbreviations=frozenset(SET_NOTATION),
    starters={"python": python_starter, "haskell": haskell_starter},
    on_completion=(
        "That is every exercise. Well done: you have built a regex engine from nothing.\n"
        "Chapter 9, tutorial/09-back-to-regexes.md, goes the other way, from machines to regexes."
    ),
    why_not_this_assignment=lambda source, language: (
        from_another_edition(source) if language == "haskell" else None
    ),
    deserves_leniency=follows_the_handout,
    explain=lambda attempt: explain_wrong_set(attempt) or explain_stray_state(attempt),
    familiar_calls=familiar_calls,
)

EVERY_FUNCTION = replace(
    TUTORIAL_9.interface, functions=tuple(twin.function for twin in CATALOGUE.values()), watched=()
)
"""The interface that the conformance suite calls: the given functions as well as the exercises."""
