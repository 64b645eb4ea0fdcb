"""Measures a job's time and memory in a process of its own, and prints tables of results."""

import multiprocessing
import resource
import sys
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from statistics import median
from typing import Any

Job = Callable[[], Any]
GIVE_UP = 20
RUNS, ENOUGH_SECONDS = 7, 4


@dataclass(frozen=True)
class Measurement:
    """The median processor time of `RUNS` runs, or of fewer if they are slow; and peak memory."""

    seconds: float
    mebibytes: float
    answer: Any

    def __str__(self) -> str:
        return f"{self.seconds:.{3 if self.seconds >= 0.01 else 4}f} s, {self.mebibytes:.0f} MiB"


def _child(prepare: Callable[..., Job], args: tuple[Any, ...], results: Any) -> None:
    def run() -> None:
        times: list[float] = []
        enough = time.monotonic() + ENOUGH_SECONDS
        while len(times) < RUNS and time.monotonic() < enough:
            job = prepare(*args)
            began = time.process_time()
            answer = job()
            times.append(time.process_time() - began)
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        mebibytes = peak / 2 ** (20 if sys.platform == "darwin" else 10)
        results.send(Measurement(median(times), mebibytes, answer))

    sys.setrecursionlimit(10**6)  # the peers recurse over long regexes
    threading.stack_size(2**29)
    (thread := threading.Thread(target=run)).start()
    thread.join()


def measure(prepare: Callable[..., Job], *args: Any) -> Measurement | None:
    """Time `prepare(*args)()`, leaving out the preparation. `None` if it takes too long."""
    ours, theirs = multiprocessing.Pipe()
    child = multiprocessing.get_context("fork").Process(target=_child, args=(prepare, args, theirs))
    child.start()
    theirs.close()
    try:
        return ours.recv() if ours.poll(GIVE_UP) else None
    finally:
        child.kill()
        child.join()


def print_row(*cells: object) -> None:
    """One line of a Markdown table."""
    print("|", " | ".join(str(cell).replace("|", "\\|") for cell in cells), "|", flush=True)


def print_heading(*cells: str) -> None:
    """The top of a Markdown table."""
    print_row(*cells)
    print_row(*["---"] * len(cells))
