"""A marking job, which tells `check` how to find the submissions and how to mark each one."""

from argparse import Namespace
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from hashlib import sha256
from typing import Any, NamedTuple

from pyautomata.classroom.batch.marking_run import LoadedSubmission, MarkFunction
from pyautomata.classroom.downloads.archives import DownloadedFile
from pyautomata.classroom.downloads.programs import programs
from pyautomata.classroom.downloads.submissions import Submission, find_submissions
from pyautomata.classroom.record import Question, Record
from pyautomata.cli.output_options import own_files
from pyautomata.course.chapters import chapter_of
from pyautomata.course.exercises import EXERCISES, exercise
from pyautomata.marking.checker import Settings, check, unchecked
from pyautomata.marking.verdicts import Mark, Report
from pyautomata.runners.processes.isolation import best_isolation

FUNCTIONS = [entry.name for each in EXERCISES for entry in each.entries]


class FoundWork(NamedTuple):
    """What the paths on the command line hold."""

    submissions: list[Submission]
    unmatched: Sequence[str] = ()
    """A sentence on each file that will not be marked."""
    unowned: Sequence[DownloadedFile] = ()
    """The files that belong to no student."""


@dataclass(frozen=True)
class MarkingJob:
    """How to find the work and mark it, and the record that the marks go into."""

    blank: Record
    find: Callable[[], FoundWork]
    """Gives the submissions as they are now."""
    mark: MarkFunction
    key: object
    """Its `repr` changes if anything but the work would change a verdict."""
    mark_unowned: Callable[[Sequence[DownloadedFile]], list[Mark]] = lambda _: []
    """Gives what the files that belong to no student would get."""


def tutorial_job(args: Namespace, **limits: Any) -> MarkingJob:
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

    def find() -> FoundWork:
        return FoundWork(
            find_submissions(args.paths, partial(programs, functions=FUNCTIONS), own_files(args))
        )

    return MarkingJob(blank, find, partial(_mark_program, settings), settings)


def _reading(number: int) -> str:
    chapter, page = chapter_of(number)
    return f"chapter {chapter} of pyautomata's tutorial, {page}"


def _mark_program(settings: Settings, work: LoadedSubmission) -> Report:
    files: dict[str, bytes] = {}
    for file, data in work.files.items():
        if isinstance(data, str):
            return unchecked(work.name, file, data, settings)
        files[file] = data
    (file, data), *more = files.items()
    report = check(work.name, file, data, settings, work.others, dict(more))
    return report if report.source else replace(report, digest=sha256(data).hexdigest()[:16])
