"""Trying one file's functions on two cores.

A copy of this process loads the file for itself, and works back from the last function until it
meets the original, which works forwards. The copy takes only functions that can keep no data
between calls, so a verdict does not depend on who found it. If the copy fails in any way, the
original does the work itself.
"""

import mmap
import os
import pickle
import signal
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from typing import Any, BinaryIO, NoReturn

from pyautomata.assignment.assignment import Task
from pyautomata.marking.blame import Marker
from pyautomata.marking.trials import Outcome, Rules
from pyautomata.runners.model import close_models
from pyautomata.runners.subject import Subject

MIN_TASKS = 4
"""With fewer functions, a second load of the file costs more than it saves."""
_FREE, _ORIGINAL, _COPY = 0, 1, 2


class _SharedWork:
    """Who has taken each function. If both take one at the same moment, it is just tried twice."""

    def __init__(self, tasks: Sequence[Task]) -> None:
        self.places = {task: place for place, task in enumerate(tasks)}
        self.takers = mmap.mmap(-1, len(tasks))
        self.received: dict[int, Outcome] = {}

    def outcome(self, task: Task, pipe: BinaryIO) -> Outcome | None:
        """For the original: what the copy finds, or `None` if the original must try it."""
        if (place := self.places.get(task)) is None:
            return None
        if self.takers[place] != _COPY:
            self.takers[place] = _ORIGINAL
            return None
        with suppress(EOFError, pickle.UnpicklingError):
            while place not in self.received:
                self.received.update(pickle.load(pipe))
        return self.received.get(place)

    def work_backwards(self, subject: Subject, rules: Rules, pipe: BinaryIO) -> None:
        """For the copy. It stops at a loop, since the original may give the rest less time."""
        marker = Marker(subject, rules)
        for task, place in reversed(self.places.items()):
            if self.takers[place] == _FREE and not marker.graph.reaches(task, subject.keeping_data):
                self.takers[place] = _COPY
                outcome = marker.as_written(task)
                pickle.dump({place: outcome}, pipe)
                pipe.flush()
                if outcome.finding.verdict == "timeout":
                    return


@contextmanager
def second_core(subject: Subject, tasks: Sequence[Task], rules: Rules) -> Iterator[Rules]:
    """Start the copy, before the subject is loaded. Gives the rules by which to use its work."""
    if len(tasks) < MIN_TASKS or not hasattr(os, "fork") or threading.active_count() > 1:
        yield rules
        return
    work, (source, sink) = _SharedWork(tasks), os.pipe()
    with open(source, "rb") as received, open(sink, "wb") as sent:
        try:
            pid = os.fork()
        except OSError:
            yield rules
            return
        if not pid:
            received.close()
            _be_the_copy(work, subject, rules, sent)
        sent.close()
        try:
            yield replace(rules, tried_elsewhere=lambda task: work.outcome(task, received))
        finally:
            os.kill(pid, signal.SIGTERM)
            os.waitpid(pid, 0)


def _be_the_copy(work: _SharedWork, subject: Subject, rules: Rules, pipe: BinaryIO) -> NoReturn:
    """Whatever happens, remove what was started, and never return to the original's callers."""

    def heed_signals(handler: Any) -> None:
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            signal.signal(number, handler)

    def interrupt(*_: object) -> NoReturn:
        heed_signals(signal.SIG_IGN)  # A second signal must not interrupt the tidying up.
        raise KeyboardInterrupt

    try:
        heed_signals(interrupt)
        with subject:
            try:
                work.work_backwards(subject, rules, pipe)
            finally:
                heed_signals(signal.SIG_IGN)
                pipe.close()
                close_models()
    finally:
        os._exit(0)
