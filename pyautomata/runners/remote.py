"""An implementation that answers from another process."""

import json
import shutil
import tempfile
import time
from abc import abstractmethod
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, Self

from pyautomata.course.catalogue import CATALOGUE, Entry
from pyautomata.runners.isolation import Isolation
from pyautomata.runners.process import Breakdown, Crash, Hang, Process, kill_strays
from pyautomata.runners.subject import LoadError, Reply, Subject

LOAD_SECONDS = 30.0


class Remote(Subject):
    """An implementation in a process and a scratch folder of its own.

    Use it in a `with` block. After a `Breakdown`, the next call starts a new process.
    """

    def __init__(
        self,
        source: str,
        entries: Iterable[Entry] = CATALOGUE.values(),
        isolation: Isolation = Isolation.limits,
    ) -> None:
        super().__init__()
        self.source, self.entries, self.isolation = source, list(entries), isolation
        self._process: Process | None = None
        self._requests = 0

    @abstractmethod
    def launch(self) -> Process:
        """Start the process, in `self.folder`."""

    @abstractmethod
    def loaded(self, greeting: dict[str, Any], process: Process) -> None:
        """Take note of what the process offers, or raise a `LoadError`."""

    def diagnose(self, log: str) -> None:
        """Raise a `LoadError` or a `SetupError`, if the log shows that loading failed."""

    def __enter__(self) -> Self:
        self.folder = Path(tempfile.mkdtemp(prefix="pyautomata-")).resolve()
        try:
            self.start()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()
        kill_strays(self.folder)
        shutil.rmtree(self.folder, ignore_errors=True)

    def start(self) -> None:
        """Load the implementation. Whatever it prints before its greeting is ignored."""
        self.stop()
        process = self._process = self.launch()
        deadline = time.monotonic() + LOAD_SECONDS
        try:
            line = b""
            while not line.startswith(b'{"ready"'):
                if time.monotonic() > deadline:
                    raise Hang
                line = process.receive(deadline - time.monotonic())
            self.loaded(_parse(line), process)
        except Hang:
            self.stop()
            raise Hang(f"loading did not finish within {LOAD_SECONDS:g} s") from None
        except Breakdown as error:
            self.stop()
            self.diagnose(process.log())
            raise LoadError(f"while loading, {_explained(error, process)}") from None
        except (TypeError, AttributeError):
            raise LoadError("while loading, it sent a garbled greeting") from None

    @property
    def running(self) -> bool:
        return self._process is not None

    def stop(self) -> None:
        """Kill the process, if there is one."""
        if self._process:
            self._process.stop()
            self._process = None

    def send_json(self, name: str, encoded: list[Any], show: bool) -> Callable[[], Reply]:
        if not self._process:
            self.start()
        assert self._process
        process, self._requests = self._process, self._requests + 1
        request = {"id": self._requests, "call": self.names[name], "args": encoded, "show": show}
        process.send(json.dumps(request))

        def wait() -> Reply:
            try:
                fields = _parse(line := process.receive(self.seconds))
                if fields.pop("id", None) != request["id"] or not {"value", "error"} & set(fields):
                    raise Breakdown(f"a garbled reply: {line[:200]!r}")
            except Breakdown as error:
                self.stop()
                raise type(error)(_explained(error, process)) from None
            if not isinstance(fields.get("borrowed", {}), dict):
                raise Breakdown(f"a garbled reply: {line[:200]!r}")
            return Reply(fields)

        return wait


def _explained(error: Breakdown, process: Process) -> str:
    """What went wrong, with the process's last words if it died."""
    log = process.log().rpartition("@pyautomata serve")[2] if isinstance(error, Crash) else ""
    last_words = "\n".join(log.strip().splitlines()[-3:])[-400:]
    return f"{error}: {last_words}" if last_words else str(error)


def _parse(line: bytes) -> dict[str, Any]:
    try:
        if isinstance(fields := json.loads(line), dict):
            return fields
    except (ValueError, RecursionError):
        pass
    raise Breakdown(f"a garbled reply: {line[:200]!r}")
