"""A marking job, which tells `check` how to find the submissions and how to mark each one."""

from argparse import Namespace
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from hashlib import sha256
from typing import Any, NamedTuple

from pyautomata.classroom.batch.marking_run import LoadedSubmission, MarkFunction
from pyautomata.classroom.downloads.archives import DownloadedFile
from pyautomata.classroom.downloads.given_files import GivenFiles
from pyautomata.classroom.downloads.programs import programs
from pyautomata.classroom.downloads.submissions import Submission, find_submissions
from pyautomata.classroom.record import Question, Record, left_out_lines
from pyautomata.cli.assignment_choice import AssignmentChoice
from pyautomata.cli.output_options import own_files
from pyautomata.marking.checker import Checker, Settings
from pyautomata.marking.verdicts import Mark, Report
from pyautomata.runners.processes.isolation import best_isolation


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
    mark_on_two_cores: MarkFunction | None = None
    """Does the same as `mark`, sooner, if the job has a way to."""


def programs_job(choice: AssignmentChoice, args: Namespace, **limits: Any) -> MarkingJob:
    """An assignment's exercises, answered by programs. `limits` are further `Settings`."""
    assignment, isolation = choice.load(), best_isolation()
    numbers = tuple(sorted({assignment.number_of(each) for each in args.exercise or ()}))
    chosen = list(map(assignment.exercise, numbers)) or assignment.exercises
    settings = Settings(isolation, numbers, args.seed, args.lenient, **limits)
    blank = Record(
        assignment.title,
        [
            Question(
                each.number, each.title, worth=each.points, reading=each.reading, help=each.help
            )
            for each in chosen
        ],
        [],
        seed=args.seed,
        isolation=isolation.value,
        isolation_level=isolation.name,
        on_completion=assignment.on_completion if len(chosen) == len(assignment.exercises) else "",
        is_own_assignment=bool(choice.own),
        left_out=[] if numbers else left_out_lines(assignment.left_out),
    )

    def find() -> FoundWork:
        given = GivenFiles(assignment.interface.support, list(assignment.tasks))
        choose = partial(programs, functions=list(assignment.tasks), given=given)
        return FoundWork(find_submissions(args.paths, choose, own_files(args), given))

    mark = partial(_mark_program, choice, settings)
    sooner = partial(_mark_program, choice, replace(settings, has_second_core=True))
    return MarkingJob(blank, find, mark, (choice, settings), mark_on_two_cores=sooner)


def _mark_program(choice: AssignmentChoice, settings: Settings, work: LoadedSubmission) -> Report:
    checker, files = Checker(choice.load(), settings), {}
    for file, data in work.files.items():
        if isinstance(data, str):
            return checker.unchecked(work.name, file, data)
        files[file] = data
    report = checker.check(work.name, files, work.others)
    digest = sha256(b"".join(files.values())).hexdigest()[:16]
    return report if report.source else replace(report, digest=digest)
