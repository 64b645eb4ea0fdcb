"""Calling a function on many tasks in other processes, any of which may be killed.

`multiprocessing.Pool` waits for ever when a worker is killed, and `ProcessPoolExecutor` fails every
task at once. Here each worker has a pipe of its own and one task at a time, so a death is noticed,
and it is known which task was lost.
"""

import multiprocessing
import shutil
import signal
import sys
import tempfile
import traceback
from collections.abc import Callable, Generator, Iterable
from contextlib import suppress
from itertools import islice
from multiprocessing import resource_tracker
from multiprocessing.connection import Connection, wait
from pathlib import Path
from typing import Any, TypeVar

from pyautomata.runners.processes.process import kill_strays

Task = TypeVar("Task")
Result = TypeVar("Result")
SECONDS_TO_STOP = 5


def in_workers(
    function: Callable[[Task], Result], tasks: Iterable[Task], jobs: int
) -> Generator[tuple[Task, Result | None], None, None]:
    """Each task and its result, as they finish. The function and the tasks must pickle.

    A task whose worker dies is tried again at the end, alone, since it may have been another task
    that used up the memory. If that worker dies too, the result is `None`.
    """
    lost: list[Task] = []
    yield from _attempt(function, tasks, jobs, lost)
    lost_again: list[Task] = []
    yield from _attempt(function, lost, jobs=1, lost=lost_again)
    yield from ((task, None) for task in lost_again)


def _attempt(
    function: Callable[[Task], Result], tasks: Iterable[Task], jobs: int, lost: list[Task]
) -> Generator[tuple[Task, Result], None, None]:
    """Try each task once. Those whose worker dies are added to `lost`."""
    waiting = iter(tasks)
    workers: list[_Worker] = []
    busy: dict[Any, tuple[_Worker, Task]] = {}

    def give(worker: _Worker, task: Task) -> None:
        busy[worker.pipe] = worker, task
        worker.send(task)

    try:
        first = list(islice(waiting, jobs))
        workers.extend(_Worker(function) for _ in first)  # they all start before any is waited for
        for worker, task in zip(workers, first, strict=True):
            give(worker, task)
        while busy:
            worker, task = busy.pop(wait(list(busy))[0])
            try:
                result, error = worker.pipe.recv()
            except (EOFError, OSError):
                lost.append(task)
                worker.close()
                workers.remove(worker)
                for following in islice(waiting, 1):
                    workers.append(_Worker(function))
                    give(workers[-1], following)
                continue
            if error:
                raise error
            for following in islice(waiting, 1):
                give(worker, following)
            yield task, result
    finally:
        for worker, _ in busy.values():
            worker.process.terminate()
        for worker in workers:
            worker.pipe.close()  # which tells an idle worker to exit
        for worker in workers:
            worker.close()


class _Worker:
    """A process, with a folder for its temporary files so that we can clear up after it."""

    def __init__(self, function: Callable[[Any], Any]) -> None:
        context = multiprocessing.get_context("spawn")
        self.folder = Path(tempfile.mkdtemp(prefix="pyautomata-")).resolve()
        self.pipe, theirs = context.Pipe()
        self.process = context.Process(target=_serve, args=(theirs, self.folder), daemon=True)
        _hold_ctrl_c(hold=True)
        try:
            self.process.start()
        finally:
            _hold_ctrl_c(hold=False)
        theirs.close()
        self._unsent = [function]

    def send(self, task: object) -> None:
        """Send a task, and before the first one, the function."""
        with suppress(OSError):  # the worker has died, which reading its pipe will show
            for message in [*self._unsent, task]:
                self.pipe.send(message)
        self._unsent = []

    def close(self) -> None:
        """Wait for the process to end, and stop any submission that it left running."""
        self.pipe.close()
        self.process.join(SECONDS_TO_STOP)
        self.process.kill()
        self.process.join()
        for home in self.folder.glob("*"):
            kill_strays(home)
        shutil.rmtree(self.folder, ignore_errors=True)


def _hold_ctrl_c(hold: bool) -> None:
    """Block or unblock Ctrl-C. A new worker inherits the block, so it cannot fail as it starts."""
    if hasattr(signal, "pthread_sigmask"):
        if hold:
            resource_tracker.ensure_running()  # starting that process would let go of the signal
        signal.pthread_sigmask(signal.SIG_BLOCK if hold else signal.SIG_UNBLOCK, [signal.SIGINT])


def _serve(pipe: Connection, folder: Path) -> None:
    """A worker's main loop: receive the function, and then answer tasks until the pipe closes.

    A worker ignores Ctrl-C. The parent terminates it instead, and it then kills the submission that
    it was running.
    """
    signal.signal(signal.SIGINT, lambda *_: None)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    _hold_ctrl_c(hold=False)
    tempfile.tempdir = str(folder)
    with suppress(EOFError, ConnectionError, MemoryError):
        function = pipe.recv()
        while True:
            pipe.send(_outcome(function, pipe.recv()))


def _outcome(function: Callable[[Any], Any], task: object) -> tuple[Any, Exception | None]:
    try:
        return function(task), None
    except MemoryError:
        raise  # the worker ends, so that the task is tried again alone
    except Exception as error:
        error.add_note(f"In a worker:\n{traceback.format_exc()}")
        return None, error
