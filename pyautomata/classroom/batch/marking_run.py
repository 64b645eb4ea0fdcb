"""Marking many submissions in parallel, and keeping the finished ones if the run is interrupted."""

import re
from collections.abc import Callable, Generator, Sequence
from contextlib import closing
from functools import partial
from typing import NamedTuple

from pyautomata.classroom.batch.journal import Journal
from pyautomata.classroom.batch.processors import usable_processors
from pyautomata.classroom.downloads.archives import DownloadedFile
from pyautomata.classroom.downloads.submissions import Submission
from pyautomata.classroom.record import Question
from pyautomata.marking.verdicts import Mark, Report
from pyautomata.port.errors import AutomataError

KILLED = "the process that was marking it was killed twice, as happens when memory runs out"
_SUBMISSION_KILLED = re.compile(r"the process ended with status (-9|137)\b")
"""What a verdict says if SIGKILL ended the submission's own process, bare or under bubblewrap."""


class LoadedSubmission(NamedTuple):
    """A submission whose files have been read, so that it can be sent to another process."""

    name: str
    files: dict[str, bytes | str]
    """By path, each file's contents, or why there are none."""
    others: tuple[str, ...] = ()

    @classmethod
    def of(cls, submission: Submission) -> "LoadedSubmission":
        """Read a submission's files."""
        return cls(submission.name, contents_of(submission.items), submission.others)


def contents_of(items: Sequence[DownloadedFile]) -> dict[str, bytes | str]:
    """Map each file's path to its bytes, or to a message if it cannot be read."""
    files: dict[str, bytes | str] = {}
    for item in items:
        try:
            files[item.name] = item.read()
        except AutomataError as error:
            files[item.name] = str(error)
    return files


MarkFunction = Callable[[LoadedSubmission], Report]
"""Marks one submission. It is sent to other processes, so it must pickle."""


class MarkingRun:
    """One run over a list of submissions, which resumes an earlier run if that was interrupted.

    `key` holds everything besides the students' files that affects the verdicts. A run reuses only
    the reports of a run with the same key.
    """

    def __init__(
        self,
        submissions: Sequence[Submission],
        mark: MarkFunction,
        key: object,
        questions: Sequence[Question],
    ) -> None:
        self.submissions, self.mark, self.questions = submissions, mark, questions
        self.journal = Journal(key)
        self.resumed = 0

    def run(self, jobs: int | None) -> Generator[tuple[int, Report], None, None]:
        """Yield each submission's index and its report, in the order in which they finish."""
        tasks = enumerate(map(LoadedSubmission.of, self.submissions))
        do = partial(_recall_or_mark, self.journal, self.mark)
        results: Generator[
            tuple[tuple[int, LoadedSubmission], tuple[Report, bool] | None], None, None
        ]
        if (workers := min(jobs or usable_processors(), len(self.submissions))) <= 1:
            results = ((task, do(task)) for task in tasks)
        else:
            from pyautomata.classroom.batch.workers import in_workers  # slow to import

            results = in_workers(do, tasks, workers)
        with closing(results):
            for (place, work), result in results:
                report, recalled = result or (self._not_marked(work), False)
                self.resumed += recalled
                yield place, self.submissions[place].signed(report)

    def forget(self) -> None:
        """Drop the journal, once the report is safely written."""
        self.journal.remove()

    def _not_marked(self, work: LoadedSubmission) -> Report:
        """The report for work whose worker was killed. It has no total, as it may be right."""
        problem = f"the work of {work.name} is not marked: {KILLED}"
        marks = [Mark("error", problem, number=q.number, title=q.title) for q in self.questions]
        return Report(work.name, next(iter(work.files), ""), "", marks, problem, setup=True)


def _recall_or_mark(
    journal: Journal, mark: MarkFunction, task: tuple[int, LoadedSubmission]
) -> tuple[Report, bool]:
    """Take a report from the journal or mark the work. The flag is true if it was recalled."""
    _, work = task
    if report := journal.get(work):
        return report, True
    report = mark(work)
    if any(_SUBMISSION_KILLED.search(each.message) for each in report.exercises):
        report = mark(work)  # if it happens again, it is taken to be the submission's own doing
    if not report.setup:
        journal.put(work, report)
    return report, False
