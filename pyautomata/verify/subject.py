"""The one way to call an implementation: requests and replies, a line of JSON each."""

import json
import shutil
import tempfile
import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, Self

from pyautomata.formats.json_values import decode
from pyautomata.port.errors import AutomataError
from pyautomata.port.regex import Regex
from pyautomata.verify.catalogue import CATALOGUE, Entry
from pyautomata.verify.choices import CONSTANTS
from pyautomata.verify.functions import encode_argument
from pyautomata.verify.isolation import Isolation
from pyautomata.verify.process import Breakdown, Crash, Hang, Process, kill_strays

LOAD_SECONDS = 30.0


class SetupError(AutomataError):
    """Something that the job needs is not installed."""


class LoadError(AutomataError):
    """The implementation does not compile or does not load."""


@dataclass(frozen=True)
class Reply:
    """What an implementation said. The fields are those of `reply` in the schema."""

    fields: dict[str, Any]

    @property
    def error(self) -> str | None:
        """The message, if the function raised an error."""
        return str(self.fields["error"]) if "error" in self.fields else None

    @cached_property
    def value(self) -> Any:
        """The result, or `None` after an error."""
        return None if "error" in self.fields else self._decoded("value")

    @property
    def steps(self) -> tuple[Any, ...]:
        """The sets that a step function was given."""
        steps = self._decoded("steps") if "steps" in self.fields else ()
        if not isinstance(steps, tuple) or not all(isinstance(qs, frozenset) for qs in steps):
            raise Breakdown("a garbled reply: the steps are not sets")
        return steps

    def _decoded(self, field: str) -> Any:
        try:
            return decode(self.fields[field])
        except (AutomataError, TypeError) as error:
            raise Breakdown(f"a garbled reply: {error}") from None


class Subject(ABC):
    """An implementation of the tutorial, which can be asked to make calls."""

    language: str

    def __init__(self) -> None:
        self.seconds = 20.0
        self.names: dict[str, str] = {}
        """For each catalogue function that can be called, the name that it has here."""
        self.unusable: dict[str, str] = {}
        """For each function that is there but cannot be called, the reason."""
        self.imported: set[str] = set()
        """The exercises' functions that are simply pyautomata's."""
        self.constants: Sequence[Regex] = CONSTANTS

    @property
    def running(self) -> bool:
        """False after a breakdown."""
        return True

    @abstractmethod
    def send_json(self, name: str, encoded: list[Any], show: bool) -> Callable[[], Reply]:
        """Like `send`, for arguments that are already JSON."""

    def send(self, name: str, args: Sequence[Any], show: bool = False) -> Callable[[], Reply]:
        """Ask for a call, and give back a function that waits for the reply."""
        return self.send_json(name, [encode_argument(x) for x in args], show)

    def call(self, name: str, *args: Any) -> Reply:
        """Call a catalogue function, by its Haskell name."""
        return self.send(name, args)()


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
            while not (line := process.receive(deadline - time.monotonic())).startswith(
                b'{"ready"'
            ):
                if time.monotonic() > deadline:
                    raise Hang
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
