"""What `check` needs to know about the work that was set."""

from argparse import Namespace
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from pyautomata.classroom.downloads.submissions import Submission, gather, programs
from pyautomata.classroom.record import Question, Record
from pyautomata.classroom.run import Marking, Work
from pyautomata.cli.outputs import own_files
from pyautomata.course.chapters import chapter_of
from pyautomata.course.exercises import EXERCISES, exercise
from pyautomata.marking.checker import Settings, check, unchecked
from pyautomata.marking.verdicts import Report
from pyautomata.runners.isolation import best_isolation

FUNCTIONS = [entry.name for each in EXERCISES for entry in each.entries]


@dataclass(frozen=True)
class Assignment:
    """How to find the work and mark it, and the record that the marks go into."""

    blank: Record
    find: Callable[[], tuple[list[Submission], list[str]]]
    """Gives the submissions as they are now, and a sentence on each file that fits nowhere."""
    mark: Marking
    key: object
    """Its `repr` changes if anything but the work would change a verdict."""


def tutorial(args: Namespace, **limits: Any) -> Assignment:
    """The tutorial's exercises, in Haskell or Python. `limits` are further `Settings`."""
    chosen = list(map(exercise, sorted(set(args.exercise)))) if args.exercise else EXERCISES
    isolation = best_isolation()
    numbers = tuple(each.number for each in chosen)
    settings = Settings(isolation, numbers, args.seed, args.lenient, **limits)
    blank = Record(
        "Tutorial 9",
        [Question(each.number, each.title, reading=_reading(each.number)) for each in chosen],
        [],
        seed=args.seed,
        isolation=isolation.value,
        isolation_level=isolation.name,
    )

    def find() -> tuple[list[Submission], list[str]]:
        return gather(args.paths, partial(programs, functions=FUNCTIONS), own_files(args)), []

    return Assignment(blank, find, partial(_mark_program, settings), settings)


def _reading(number: int) -> str:
    chapter, page = chapter_of(number)
    return f"chapter {chapter} of pyautomata's tutorial, {page}"


def _mark_program(settings: Settings, work: Work) -> Report:
    [(file, data)] = work.files.items()
    if isinstance(data, str):
        return unchecked(work.name, file, data, settings)
    return check(work.name, file, data, settings, work.others)
