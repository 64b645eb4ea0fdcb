"""From the bytes of one submission to its report, by running it in another process."""

import math
import re
import time
from collections.abc import Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, replace
from pathlib import PurePath

from pyautomata.assignment.assignment import Assignment
from pyautomata.marking.second_core import second_core
from pyautomata.marking.trials import Rules
from pyautomata.marking.verdicts import Report, Verdict
from pyautomata.marking.whole_file import all_alike, marks_and_notes
from pyautomata.port.errors import AutomataError, ParseError
from pyautomata.runners.errors import Hang, SetupError
from pyautomata.runners.languages import LANGUAGES, language_of
from pyautomata.runners.processes.isolation import MEMORY_MIB, Isolation
from pyautomata.runners.source_text import Source, read_program
from pyautomata.runners.subject import Subject

_NOT_FOUND = re.compile(r"(?:No module named|Could not find module)\s+\W([\w.]+)")


@dataclass(frozen=True)
class Settings:
    """The marker's choices, which are the same for everyone in a class."""

    isolation: Isolation
    exercises: tuple[int, ...] = ()
    """The numbers of the exercises to mark. If there are none, all are marked."""
    seed: int | None = 0
    """It picks the inputs that are tried besides the core. With `None`, there are none."""
    lenient: bool | None = None
    """Whether mistakes that have an excuse are let off. If `None`, the assignment decides."""
    memory_mib: int = MEMORY_MIB
    """The most that a submission's process may use."""
    seconds: float = math.inf
    """The time for one file. When it runs out, the exercises that are left get `timeout`."""
    has_second_core: bool = False
    """Whether one file may use two cores. That changes no verdict."""


@dataclass(frozen=True)
class Checker:
    """Marks programs for one assignment."""

    assignment: Assignment
    settings: Settings

    @property
    def numbers(self) -> Sequence[int]:
        """The exercises that are marked."""
        return self.settings.exercises or [each.number for each in self.assignment.exercises]

    def check(
        self, name: str, files: Mapping[str, bytes], neighbours: Sequence[str] = ()
    ) -> Report:
        """Load one program in a process of its own, and mark it from outside.

        `files` has the program's file by its path, or the notebooks that make one program together.
        `neighbours` are the names of the student's other files.
        """
        file = next(iter(files))
        try:
            source = read_program(files, self.assignment.tasks)
        except AutomataError as error:
            return self.unchecked(name, file, str(error))
        report = _located(self._checked(name, file, source.code), source)
        return replace(report, notes=_on_neighbours(report, neighbours) + report.notes)

    def unchecked(
        self, name: str, file: str, problem: str, verdict: Verdict = "error", setup: bool = False
    ) -> Report:
        """The report on a file that could not be run."""
        problem = problem[:2000]
        marks = all_alike(self.assignment, self.numbers, verdict, problem)
        return Report(name, file, language_of(file), marks, problem, setup)

    def _checked(self, name: str, file: str, code: str) -> Report:
        if not code.strip():
            return self.unchecked(name, file, "the file is empty", "not-attempted")
        language, subject, settings = language_of(file), None, self.settings
        lenient = settings.lenient
        if lenient is None:
            lenient = self.assignment.deserves_leniency(code, language)
        rules = Rules(self.assignment, settings.seed, lenient, time.monotonic() + settings.seconds)
        try:
            subject = self._subject(language, code)
            with self._cores(subject, rules) as rules:
                marks, notes = marks_and_notes(subject, self.numbers, rules)
            report = Report(name, file, language, marks, notes=notes)
        except SetupError as error:
            problem = f"the marker's set-up needs mending: {error}"
            report = self.unchecked(name, file, problem, setup=True)
        except Hang as error:
            report = self.unchecked(name, file, str(error), "timeout")
        except AutomataError as error:
            report = self.unchecked(name, file, str(error))
        return replace(report, compiler=subject.compiler if subject else "")

    def _cores(self, subject: Subject, rules: Rules) -> AbstractContextManager[Rules]:
        if not self.settings.has_second_core:
            return nullcontext(rules)
        tasks = [task for n in self.numbers for task in self.assignment.exercise(n).tasks]
        return second_core(subject, tasks, rules)

    def _subject(self, language: str, code: str) -> Subject:
        interface = self.assignment.interface
        if language not in interface.models:
            allowed = (LANGUAGES[key] for key in interface.models)
            kinds = " or ".join(f"a {each.name} ({', '.join(each.extensions)})" for each in allowed)
            raise ParseError(f"this is not {kinds} file")
        if problem := self.assignment.why_not_this_assignment(code, language):
            raise AutomataError(problem)
        isolation = replace(self.settings.isolation, memory_mib=self.settings.memory_mib)
        return LANGUAGES[language].runner(code, interface, isolation)


def _located(report: Report, source: Source) -> Report:
    """The report with the program's text, and with line numbers as the student will find them."""
    locate = source.locate
    marks = [
        replace(
            mark,
            message=locate(mark.message),
            notes=[*map(locate, mark.notes)],
            advice=[*map(locate, mark.advice)],
        )
        for mark in report.exercises
    ]
    notes, problem = [*map(locate, report.notes)], locate(report.problem)
    return replace(report, exercises=marks, notes=notes, problem=problem, source=source.text)


def _on_neighbours(report: Report, neighbours: Sequence[str]) -> list[str]:
    """A note for each import that failed because it is of another of the student's files."""
    said = " ".join([report.problem, *report.notes, *(mark.message for mark in report.exercises)])
    programs = {PurePath(other).stem for other in neighbours if language_of(other)}
    return [
        f"the file imports the student's own {module}, which is not read; it must stand alone"
        for module in sorted(set(_NOT_FOUND.findall(said)))
        if any(re.search(rf"(^|_){re.escape(module)}$", stem) for stem in programs)
    ]
