"""The time that a process has used, measured from outside, whatever else the machine is doing."""

import os
import time
from contextlib import suppress
from pathlib import Path

PROC = Path("/proc")
TICK_SECONDS = 0.03
"""How often a process is looked at, at most."""
CLOCK_FACTOR = 4
"""Where there is no `/proc`, so many seconds on the clock count as one."""
STALLED_FACTOR = 50
"""So many seconds of waiting for a process that is not asleep count as one, even if it gets no
processor time. A process that has been suspended is thus given up in the end."""


class Stopwatch:
    """Counts the processor time of a process and its descendants, and their sleep.

    They are asleep if we are waiting for them and none of their threads wants a processor. Time
    spent in the queue for one is not counted, so a busy machine gives the same reading.
    """

    def __init__(self, pid: int) -> None:
        self._pid = pid
        self._can_look = (PROC / f"{pid}/task/{pid}/children").exists()
        self._looked_at = time.monotonic()
        self._working = self._asleep = self._stalled = 0.0

    def read(self) -> float:
        """The seconds so far, to within a tick. It is cheap enough to call after every reply."""
        if self._can_look and time.monotonic() - self._looked_at >= TICK_SECONDS:
            self._look()
        return self._working + self._asleep + self._stalled

    def waited(self, seconds: float) -> None:
        """Record that we have just waited so long for the process."""
        if not self._can_look:
            self._working += seconds / CLOCK_FACTOR
        elif seconds >= TICK_SECONDS:  # if it was longer, we were held up ourselves
            before = self._working
            if not self._look():
                self._asleep += max(0, TICK_SECONDS - (self._working - before))
            elif self._working == before:
                self._stalled += TICK_SECONDS / STALLED_FACTOR

    def _look(self) -> bool:
        """Bring the processor time up to date. Gives whether any thread is awake."""
        ticks, is_awake, pids = 0, False, [self._pid]
        for pid in pids:
            with suppress(OSError, IndexError):  # it may end at any moment
                # Its user and system time, and those of the children that it has waited for.
                ticks += sum(map(int, _status(f"{PROC}/{pid}")[11:15]))
                for thread in os.listdir(f"{PROC}/{pid}/task"):
                    folder = f"{PROC}/{pid}/task/{thread}"
                    is_awake = is_awake or _status(folder)[0] not in (b"S", b"Z")
                    pids += map(int, _read(f"{folder}/children").split())
        self._working = max(self._working, ticks / os.sysconf("SC_CLK_TCK"))
        self._looked_at = time.monotonic()
        return is_awake


def _status(folder: str) -> list[bytes]:
    """The fields of `stat` that follow the program's name. The first is the state."""
    return _read(f"{folder}/stat").rpartition(b")")[2].split()


def _read(path: str) -> bytes:
    with open(path, "rb", buffering=0) as file:
        return file.read()
