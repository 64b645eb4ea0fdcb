"""Checking many submissions at once, keeping what is finished if the run is interrupted."""

import hashlib
import json
import multiprocessing
import shutil
import signal
import sys
from collections.abc import Callable, Generator, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from pyautomata.classroom.downloads.submissions import Submission
from pyautomata.formats.text import write_whole
from pyautomata.marking.verdicts import Report
from pyautomata.port.errors import AutomataError
from pyautomata.resources import HASKELL, PACKAGE, cache_folder


class Work(NamedTuple):
    """One submission, read and ready to go to another process."""

    name: str
    files: dict[str, bytes | str]
    """By path, each file's contents, or why there are none."""
    others: tuple[str, ...] = ()

    @classmethod
    def of(cls, submission: Submission) -> "Work":
        """Read a submission's files."""
        files: dict[str, bytes | str] = {}
        for item in submission.items:
            try:
                files[item.name] = item.read()
            except AutomataError as error:
                files[item.name] = str(error)
        return cls(submission.name, files, submission.others)


Marking = Callable[[Work], Report]
"""Marks one submission. It is sent to other processes, so it must pickle."""


class _Task(NamedTuple):
    place: int
    entry: Path
    mark: Marking
    work: Work


class Classroom:
    """One run. Each finished report goes to a journal, under a hash of all that it depends on.

    `key` is whatever else decides the verdicts, such as the settings. Its `repr` is hashed.
    """

    def __init__(self, submissions: Sequence[Submission], mark: Marking, key: object) -> None:
        self.submissions, self.mark = submissions, mark
        checker = sorted([*PACKAGE.rglob("*.py"), *HASKELL.rglob("*.hs"), *HASKELL.glob("*.ghci")])
        self.journal = cache_folder("unfinished") / _digest(key, [f.read_bytes() for f in checker])
        self.journal.mkdir(mode=0o700, exist_ok=True)
        self.resumed = 0

    def run(self, jobs: int) -> Generator[tuple[int, Report], None, None]:
        """Each submission's place in the list and its report, as they finish."""
        if (workers := min(jobs, len(self.submissions))) <= 1:
            yield from map(self._signed, map(_do, self._tasks()))
            return
        context = multiprocessing.get_context("spawn")
        with context.Pool(workers, _leave_signals_to_the_parent) as pool:
            yield from map(self._signed, pool.imap_unordered(_do, self._tasks()))
            pool.close()
            pool.join()

    def forget(self) -> None:
        """Drop the journal, once the report is safely written."""
        shutil.rmtree(self.journal, ignore_errors=True)

    def _tasks(self) -> Iterator[_Task]:
        for place, work in enumerate(map(Work.of, self.submissions)):
            entry = self.journal / _digest(work)
            self.resumed += entry.exists()
            yield _Task(place, entry, self.mark, work)

    def _signed(self, done: tuple[int, Report]) -> tuple[int, Report]:
        place, report = done
        return place, self.submissions[place].signed(report)


def _do(task: _Task) -> tuple[int, Report]:
    place, entry, mark, work = task
    if entry.exists():
        return place, Report.from_dict(json.loads(entry.read_bytes()))
    report = mark(work)
    if not report.setup and entry.parent.exists():
        write_whole(entry, json.dumps(report, default=vars).encode())
    return place, report


def _digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode("utf-8", "replace")).hexdigest()[:32]


def _leave_signals_to_the_parent() -> None:
    """On Ctrl-C the parent terminates each worker, which then unwinds and kills its child."""
    signal.signal(signal.SIGINT, lambda *_: None)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
