"""A child process that speaks in lines, and that can always be stopped."""

import contextlib
import os
import queue
import signal
import subprocess
import threading
from collections.abc import Mapping, Sequence
from pathlib import Path

MAX_LINE = 8 * 2**20
MAX_LOG = 2**20


class Breakdown(Exception):
    """The process crashed, hung, or said something that is not a reply."""


class Crash(Breakdown):
    """The process ended without answering."""


class Hang(Breakdown):
    """The process did not answer in time."""


def kill_strays(home: Path) -> None:
    """On Linux, kill whatever left its process group but still has this `HOME`."""
    for environment in Path("/proc").glob("[0-9]*/environ"):
        with contextlib.suppress(OSError):
            if b"HOME=" + bytes(home) in environment.read_bytes().split(b"\0"):
                os.kill(int(environment.parent.name), signal.SIGKILL)


class Process:
    """A child in its own process group. However much it prints, we keep a bounded amount."""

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
        self._lines: queue.Queue[bytes] = queue.Queue(maxsize=4)
        self._log = bytearray()
        self._logged = threading.Condition()
        self._stopped = False
        self._readers = [
            threading.Thread(target=read, daemon=True)
            for read in (self._read_lines, self._read_log)
        ]
        for reader in self._readers:
            reader.start()

    def _read_lines(self) -> None:
        assert self._child.stdout
        with self._child.stdout as out:
            line = b"\n"
            while line and not self._stopped:
                self._lines.put(line := out.readline(MAX_LINE))

    def _read_log(self) -> None:
        assert self._child.stderr
        with self._child.stderr as err:
            while chunk := os.read(err.fileno(), 2**16):
                with self._logged:
                    self._log += chunk
                    del self._log[MAX_LOG // 2 : -MAX_LOG // 2]  # keep the start and the end
                    self._logged.notify_all()

    def log(self, once_it_has: str = "") -> str:
        """What the process has written to standard error."""
        with self._logged:
            self._logged.wait_for(lambda: once_it_has.encode() in self._log, timeout=5)
            return self._log.decode("utf-8", "replace")

    def send(self, line: str) -> None:
        """Write a line. If the process has died, the next `receive` says so."""
        assert self._child.stdin
        with contextlib.suppress(OSError):
            self._child.stdin.write(line.encode() + b"\n")
            self._child.stdin.flush()

    def receive(self, seconds: float) -> bytes:
        """The next line of standard output."""
        try:
            line = self._lines.get(timeout=max(0, seconds))
        except queue.Empty:
            raise Hang(f"no answer within {seconds:.3g} s") from None
        if not line:
            with contextlib.suppress(subprocess.TimeoutExpired):
                self._child.wait(1)
            self.stop()
            raise Crash(f"the process ended with status {self._child.returncode}")
        if len(line) == MAX_LINE:
            raise Breakdown(f"the answer passed the limit of {MAX_LINE // 2**20} MiB")
        return line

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
        with contextlib.suppress(OSError):
            assert self._child.stdin
            self._child.stdin.close()
        with contextlib.suppress(queue.Empty):
            while True:  # make room, in case the reader is waiting to hand over a line
                self._lines.get_nowait()
        for reader in self._readers:
            reader.join(1)
