"""From the bytes of one submission to its report, by running it in another process."""

import math
import re
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import PurePath

from pyautomata.course.catalogue import MARKED, OUR_ANSWERS
from pyautomata.course.editions import from_another_edition
from pyautomata.course.excuses import follows_the_handout
from pyautomata.course.exercises import EXERCISES
from pyautomata.formats.text import decode_text
from pyautomata.marking.trials import Rules
from pyautomata.marking.verdicts import Report, Verdict
from pyautomata.marking.whole_file import all_alike, marks_and_notes
from pyautomata.port.errors import AutomataError, ParseError
from pyautomata.runners.errors import Hang, SetupError
from pyautomata.runners.haskell.student_runner import StudentHaskell
from pyautomata.runners.processes.isolation import MEMORY_MIB, Isolation
from pyautomata.runners.python.notebook_files import (
    answers_in,
    in_cells,
    is_notebook,
    joined_source,
)
from pyautomata.runners.python.runner import Python
from pyautomata.runners.source_text import language_of, source_text
from pyautomata.runners.subject import Subject

_NOT_FOUND = re.compile(r"(?:No module named|Could not find module)\s+\W([\w.]+)")


@dataclass(frozen=True)
class Settings:
    """What is the same for everyone in a class."""

    isolation: Isolation
    exercises: tuple[int, ...] = tuple(e.number for e in EXERCISES)
    seed: int | None = 0
    """It picks the inputs that are tried besides the core. With `None`, there are none."""
    lenient: bool | None = None
    """Whether the handout's mistakes are excused. If `None`, only on the course's template."""
    memory_mib: int = MEMORY_MIB
    """The most that a submission's process may use."""
    seconds: float = math.inf
    """The time for one file. When it runs out, the exercises that are left get `timeout`."""


def check(
    name: str,
    file: str,
    data: bytes,
    settings: Settings,
    neighbours: Sequence[str] = (),
    more_notebooks: Mapping[str, bytes] | None = None,
) -> Report:
    """Load one file in a process of its own, and mark it from outside.

    `neighbours` are the names of the student's other files. If the file is a notebook,
    `more_notebooks` are those that make one program with it.
    """
    try:
        if more_notebooks:
            notebooks = {file: data, **more_notebooks}
            source = joined_source({path: decode_text(raw) for path, raw in notebooks.items()})
        else:
            source = source_text(file, data)
    except AutomataError as error:
        return unchecked(name, file, str(error), settings)
    checked = _checked_notebook if is_notebook(file) else _checked
    report = replace(checked(name, file, source, settings), source=source)
    said = " ".join([report.problem, *report.notes, *(mark.message for mark in report.exercises)])
    programs = {PurePath(other).stem for other in neighbours if language_of(other)}
    notes = [
        f"the file imports the student's own {module}, which is not read; it must stand alone"
        for module in sorted(set(_NOT_FOUND.findall(said)))
        if any(re.search(rf"(^|_){re.escape(module)}$", stem) for stem in programs)
    ]
    return replace(report, notes=notes + report.notes)


def unchecked(
    name: str,
    file: str,
    problem: str,
    settings: Settings,
    verdict: Verdict = "error",
    setup: bool = False,
) -> Report:
    """The report on a file that could not be run."""
    problem = problem[:2000]
    marks = all_alike(settings.exercises, verdict, problem)
    return Report(name, file, language_of(file), marks, problem, setup)


def _checked_notebook(name: str, file: str, source: str, settings: Settings) -> Report:
    """Only what the answers need is run, and messages give a line's place in its cell."""
    code = answers_in(source, [entry.name for entry in MARKED])
    report, placed = _checked(name, file, code, settings), partial(in_cells, source=source)
    marks = [
        replace(mark, message=placed(mark.message), notes=[*map(placed, mark.notes)])
        for mark in report.exercises
    ]
    notes = [*map(placed, report.notes)]
    return replace(report, exercises=marks, notes=notes, problem=placed(report.problem))


def _checked(name: str, file: str, source: str, settings: Settings) -> Report:
    if not source.strip():
        return unchecked(name, file, "the file is empty", settings, "not-attempted")
    language, subject = language_of(file), None
    lenient = (
        follows_the_handout(source, language) if settings.lenient is None else settings.lenient
    )
    rules = Rules(settings.seed, lenient, time.monotonic() + settings.seconds)
    try:
        subject = _subject(language, source, settings)
        marks, notes = marks_and_notes(subject, settings.exercises, rules)
        report = Report(name, file, language, marks, notes=notes)
    except SetupError as error:
        problem = f"the marker's set-up needs mending: {error}"
        report = unchecked(name, file, problem, settings, setup=True)
    except Hang as error:
        report = unchecked(name, file, str(error), settings, "timeout")
    except AutomataError as error:
        report = unchecked(name, file, str(error), settings)
    return replace(report, compiler=subject.compiler if subject else "")


def _subject(language: str, source: str, settings: Settings) -> Subject:
    signatures = [entry.signature for entry in MARKED]
    isolation = replace(settings.isolation, memory_mib=settings.memory_mib)
    if language == "python":
        return Python(source, signatures, isolation, OUR_ANSWERS)
    if language != "haskell":
        raise ParseError("this is not a Haskell (.hs, .lhs) or a Python (.py, .ipynb) file")
    if problem := from_another_edition(source):
        raise AutomataError(problem)
    return StudentHaskell(source, signatures, isolation)
