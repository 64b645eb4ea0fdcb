"""Checking many submissions at once, keeping what is finished if the run is interrupted."""

import hashlib
import json
import multiprocessing
import shutil
import signal
import sys
from collections.abc import Generator, Iterator, Sequence
from dataclasses import asdict, replace
from pathlib import Path
from typing import NamedTuple

from pyautomata.classroom.submissions import Submission
from pyautomata.formats.text import write_whole
from pyautomata.marking.checker import Settings, check, unchecked
from pyautomata.marking.verdicts import Report
from pyautomata.port.errors import AutomataError
from pyautomata.resources import HASKELL, PACKAGE, cache_folder


class Task(NamedTuple):
    """One submission, ready to go to another process."""

    place: int
    journal: Path
    name: str
    file: str
    data: bytes | str
    """The contents, or why there are none."""
    neighbours: tuple[str, ...]
    settings: Settings


class Classroom:
    """One run. Each finished report goes to a journal, under a hash of all that it depends on."""

    def __init__(self, submissions: Sequence[Submission], settings: Settings, key: object) -> None:
        self.submissions, self.settings = submissions, settings
        checker = sorted([*PACKAGE.rglob("*.py"), *HASKELL.rglob("*.hs"), *HASKELL.glob("*.ghci")])
        this_run = _digest(key, settings, [f.read_bytes() for f in checker])
        self.journal = cache_folder("unfinished") / this_run
        self.journal.mkdir(mode=0o700, exist_ok=True)
        self.resumed = 0

    def run(self, jobs: int) -> Generator[tuple[int, Report], None, None]:
        """Each submission's place in the list and its report, as they finish."""
        if (workers := min(jobs, len(self.submissions))) == 1:
            yield from map(self._noted, map(_work, self._tasks()))
            return
        context = multiprocessing.get_context("spawn")
        with context.Pool(workers, _leave_signals_to_the_parent) as pool:
            yield from map(self._noted, pool.imap_unordered(_work, self._tasks()))
            pool.close()
            pool.join()

    def forget(self) -> None:
        """Drop the journal, once the report is safely written."""
        shutil.rmtree(self.journal, ignore_errors=True)

    def _tasks(self) -> Iterator[Task]:
        for place, submission in enumerate(self.submissions):
            name, file = submission.name, submission.item.name
            data: bytes | str
            try:
                data = submission.item.read()
            except AutomataError as error:
                data = str(error)
            entry = self.journal / _digest(name, file, data)
            self.resumed += entry.exists()
            yield Task(place, entry, name, file, data, submission.others, self.settings)

    def _noted(self, done: tuple[int, Report]) -> tuple[int, Report]:
        place, report = done
        if not (others := self.submissions[place].others):
            return done
        note = f"not checked: {', '.join(others):.500}"
        return place, replace(report, notes=[note, *report.notes])


def _work(task: Task) -> tuple[int, Report]:
    place, entry, name, file, data, neighbours, settings = task
    if entry.exists():
        return place, Report.from_dict(json.loads(entry.read_bytes()))
    if isinstance(data, str):
        return place, unchecked(name, file, data, settings)
    report = check(name, file, data, settings, neighbours)
    if not report.setup and entry.parent.exists():
        write_whole(entry, json.dumps(asdict(report)).encode())
    return place, report


def _digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode("utf-8", "replace")).hexdigest()[:32]


def _leave_signals_to_the_parent() -> None:
    """On Ctrl-C the parent terminates each worker, which then unwinds and kills its child."""
    signal.signal(signal.SIGINT, lambda *_: None)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
