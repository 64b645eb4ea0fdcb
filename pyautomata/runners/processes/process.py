"""A child process that speaks in lines, and that can always be stopped."""

import contextlib
import math
import os
import queue
import signal
import subprocess
import threading
import time
from collections import deque
from collections.abc import Mapping, Sequence
from pathlib import Path

from pyautomata.runners.errors import Breakdown, Crash, Hang
from pyautomata.runners.processes.stopwatch import TICK_SECONDS, Stopwatch

MAX_LINE = 8 * 2**20
MAX_LOG = 2**20
LOG_SECONDS = 5.0
_CHUNK = 2**16


def kill_strays(home: Path) -> None:
    """On Linux, kill whatever left its process group but still has this `HOME`."""
    for environment in Path("/proc").glob("[0-9]*/environ"):
        with contextlib.suppress(OSError):
            if b"HOME=" + bytes(home) in environment.read_bytes().split(b"\0"):
                os.kill(int(environment.parent.name), signal.SIGKILL)


class Process:
    """A child in its own process group. However much it prints, we keep a bounded amount.

    A thread serves each of its three streams, so that no wait on it is without a limit.
    """

    def __init__(self, command: Sequence[str], folder: Path, env: Mapping[str, str]) -> None:
        pipe = subprocess.PIPE
        self._child = subprocess.Popen(
            command,
            cwd=folder,
            env=env,
            stdin=pipe,
            stdout=pipe,
            stderr=pipe,
            start_new_session=True,
        )
        self._stopwatch = Stopwatch(self._child.pid)
        self._to_send: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        self._chunks: queue.Queue[bytes] = queue.Queue(maxsize=64)
        self._lines: deque[bytes] = deque()
        self._part_line = b""
        self._log = bytearray()
        self._logged = threading.Condition()
        self._stopped = False
        jobs = self._write_input, self._read_output, self._read_log
        self._threads = [threading.Thread(target=job, daemon=True) for job in jobs]
        for thread in self._threads:
            thread.start()

    def _write_input(self) -> None:
        assert self._child.stdin
        with contextlib.suppress(OSError), self._child.stdin as stream:
            while data := self._to_send.get():
                stream.write(data)
                stream.flush()

    def _read_output(self) -> None:
        assert self._child.stdout
        with self._child.stdout as stream:
            chunk = b"\n"
            while chunk and not self._stopped:
                self._chunks.put(chunk := os.read(stream.fileno(), _CHUNK))

    def _read_log(self) -> None:
        assert self._child.stderr
        with self._child.stderr as stream:
            while chunk := os.read(stream.fileno(), _CHUNK):
                with self._logged:
                    self._log += chunk.replace(b"\r", b"")  # on Windows, lines end in CRLF
                    del self._log[MAX_LOG // 2 : -MAX_LOG // 2]  # keep the start and the end
                    self._logged.notify_all()

    def time_used(self) -> float:
        """The seconds that the process has spent working, or sleeping while we waited for it."""
        return self._stopwatch.read()

    def log(self, once_it_has: str = "", then_clear: bool = False) -> str:
        """What the process has written to standard error."""
        with self._logged:
            limit = self.time_used() + LOG_SECONDS
            while once_it_has.encode() not in self._log and self.time_used() < limit:
                began = time.monotonic()
                self._logged.wait(TICK_SECONDS)
                self._stopwatch.waited(time.monotonic() - began)
            text = self._log.decode("utf-8", "replace")
            if then_clear:
                self._log.clear()
            return text

    def send(self, lines: Sequence[str]) -> None:
        """Write some lines. If the process has died, the next `receive` says so."""
        if lines:
            self._to_send.put(("\n".join(lines) + "\n").encode())

    def receive(self, seconds: float, deadline: float = math.inf) -> bytes:
        """The next line of standard output, for which the process may use so many `seconds`.

        These are counted as by `time_used`. The `deadline` is on the clock of `time.monotonic`.
        """
        limit, since = self.time_used() + seconds, time.monotonic()
        while not self._lines:
            with contextlib.suppress(queue.Empty):
                self._take(self._chunks.get(timeout=TICK_SECONDS))
            if not self._lines and (now := time.monotonic()) - since >= TICK_SECONDS:
                self._stopwatch.waited(now - since)
                since = now
                if self.time_used() > limit:
                    raise Hang(f"no answer within {seconds:.3g} s")
                if now > deadline:
                    raise Hang("the time for this file ran out")
        return self._lines.popleft()

    def _take(self, chunk: bytes) -> None:
        """Split some more output into lines. An empty chunk is the end of the output."""
        if not chunk:
            with contextlib.suppress(subprocess.TimeoutExpired):
                self._child.wait(1)
            self.stop()
            raise Crash(f"the process ended with status {self._child.returncode}")
        *lines, self._part_line = (self._part_line + chunk).split(b"\n")
        self._lines += lines
        if len(self._part_line) > MAX_LINE:
            raise Breakdown(f"the answer passed the limit of {MAX_LINE // 2**20} MiB")

    def stop(self) -> None:
        """Kill the process and all that it started."""
        if self._stopped:
            return
        self._stopped = True
        with contextlib.suppress(ProcessLookupError, PermissionError):
            if hasattr(os, "killpg"):
                os.killpg(self._child.pid, signal.SIGKILL)
            else:
                self._child.kill()
        self._child.wait()
        self._to_send.put(b"")
        with contextlib.suppress(queue.Empty):
            while True:  # make room, in case the reader is waiting to hand over a chunk
                self._chunks.get_nowait()
        for thread in self._threads:
            thread.join(1)
