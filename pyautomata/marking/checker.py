"""From the bytes of one submission to its report."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import PurePath

from pyautomata.course.exercises import EXERCISES, exercise
from pyautomata.marking.marker import MARKED, Marker, all_alike
from pyautomata.marking.verdicts import Finding, Report, Verdict
from pyautomata.port.errors import AutomataError, ParseError
from pyautomata.runners.definitions import haskell_definitions, python_definitions
from pyautomata.runners.isolation import MEMORY_MIB, Isolation
from pyautomata.runners.process import Hang
from pyautomata.runners.programs import language_of, source_text
from pyautomata.runners.python import StudentPython
from pyautomata.runners.student_haskell import StudentHaskell
from pyautomata.runners.subject import SetupError


@dataclass(frozen=True)
class Settings:
    """What is the same for everyone in a class."""

    isolation: Isolation
    exercises: tuple[int, ...] = tuple(e.number for e in EXERCISES)
    seed: int = 0
    lenient: bool | None = None
    """Whether the handout's mistakes are excused. If `None`, only on the course's template."""
    memory_mib: int = MEMORY_MIB
    """The most that a submission's process may use."""
    seconds: float = math.inf
    """The time for one file. When it runs out, the exercises that are left get `timeout`."""


def check(
    name: str, file: str, data: bytes, settings: Settings, neighbours: Sequence[str] = ()
) -> Report:
    """Load one file in a process of its own, and mark it from outside.

    `neighbours` are the names of the student's other files.
    """
    language = language_of(file)
    try:
        source = source_text(file, data)
        if not source.strip():
            return unchecked(name, file, "the file is empty", settings, "not-attempted")
        if not language:
            raise ParseError("this is not a Haskell (.hs, .lhs) or a Python (.py) file")
        load = StudentHaskell if language == "haskell" else StudentPython
        definitions = haskell_definitions if language == "haskell" else python_definitions
        with load(source, MARKED, settings.isolation) as subject:
            marker = Marker(subject, definitions(source), settings.seed)
            marks = [marker.mark(exercise(number)) for number in settings.exercises]
            marked = {entry.name for entry in MARKED if entry.role == "required"}
            others = [why for what, why in subject.unusable.items() if what not in marked]
            notes = list(dict.fromkeys(others))[:10]
            return Report(name, file, language, marks, notes=notes, source=source)
    except SetupError as error:
        stems = [PurePath(other).stem for other in neighbours]
        if error.module and any(stem.endswith(error.module) for stem in stems):
            problem = f"the file imports the student's own {error.module}; it must stand alone"
            return unchecked(name, file, problem, settings)
        problem = f"the marker's set-up needs mending: {error}"
        return unchecked(name, file, problem, settings, setup=True)
    except Hang as error:
        return unchecked(name, file, str(error), settings, "timeout")
    except AutomataError as error:
        return unchecked(name, file, str(error), settings)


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
    marks = all_alike([exercise(n) for n in settings.exercises], Finding(verdict, problem))
    return Report(name, file, language_of(file), marks, problem, setup)
