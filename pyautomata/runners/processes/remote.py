"""An implementation that answers from another process."""

import json
import re
import shutil
import tempfile
from abc import abstractmethod
from collections.abc import Collection, Generator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, Self

from pyautomata.assignment.interface import Interface
from pyautomata.assignment.replies import Reply
from pyautomata.runners.errors import Breakdown, Crash, Hang, LoadError, SetupError
from pyautomata.runners.processes.isolation import Isolation
from pyautomata.runners.processes.process import Process, kill_strays
from pyautomata.runners.subject import MAX_PRINTED, Subject

LOAD_SECONDS = 30.0
MARK = "\n@pyautomata "
"""Begins a named section of a process's log."""


class Remote(Subject):
    """An implementation in a process and a scratch folder of its own.

    After a `Breakdown`, the next call starts a new process.
    """

    def __init__(
        self, source: str, interface: Interface, isolation: Isolation = Isolation.limits
    ) -> None:
        super().__init__(interface)
        self.source, self.isolation = source, isolation
        self._process: Process | None = None
        self._requests = 0
        self._used_by_earlier_processes = 0.0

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
            for path in self.interface.support:
                shutil.copyfile(path, self.folder / path.name)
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
        try:
            line = b""
            while not line.startswith(b'{"ready"'):
                if (left := LOAD_SECONDS - process.time_used()) < 0:
                    raise Hang
                line = process.receive(left)
            greeting = json.loads(line)
        except Hang:
            self.stop()
            raise Hang(f"loading did not finish within {LOAD_SECONDS:g} s") from None
        except (Breakdown, ValueError, RecursionError) as error:
            self.stop()
            why = _explained(error, process)
            if not self.source:
                raise SetupError(f"even an empty {self.language} file fails: {why}") from None
            nothing = replace(self.interface, functions=(), support=())
            with type(self)(
                "", nothing, self.isolation
            ):  # is it the file's fault, or the machine's?
                self.diagnose(process.log())
                raise LoadError(f"while loading, {why}") from None
        try:
            self.loaded(greeting, process)
        except (TypeError, AttributeError):
            raise LoadError("while loading, it sent a garbled greeting") from None

    def time_used(self) -> float:
        return self._used_by_earlier_processes + (self._process.time_used() if self._process else 0)

    def stop(self) -> None:
        """Kill the process, if there is one."""
        if self._process:
            self._used_by_earlier_processes = self.time_used()
            self._process.stop()
            self._process = None

    def ask(
        self, name: str, batch: Collection[str], show: bool = False
    ) -> Generator[Reply, None, None]:
        return self._replies(name, *self._send(name, batch, show=show))

    def printed_by(self, name: str, arguments: str) -> str:
        if not re.search(r"print|write|log|trace|putStr", self.source):
            return ""
        process, numbers = self._send(name, [arguments], show=False, mark=True)
        begin, end = (f"{MARK}{edge} {numbers[0]}\n" for edge in ("begin", "end"))
        with suppress(Breakdown):
            list(self._replies(name, process, numbers))
        log = process.log(end if self._process else "").partition(begin)[2]
        return log.partition(end)[0][:MAX_PRINTED]

    def _send(self, name: str, batch: Collection[str], **options: int) -> tuple[Process, range]:
        if not self._process:
            self.start()
        assert self._process
        self._process.log(then_clear=True)
        numbers = range(self._requests, self._requests + len(batch))
        self._requests = numbers.stop
        common = json.dumps({"call": self.names[name], **options})[1:-1]
        pairs = zip(numbers, batch, strict=True)
        self._process.send([f'{{"id":{n},{common},"args":{args}}}' for n, args in pairs])
        return self._process, numbers

    def _replies(self, name: str, process: Process, numbers: range) -> Generator[Reply, None, None]:
        owed = len(numbers)
        try:
            for number in numbers:
                line = process.receive(self.seconds, self.deadline)
                head, _, rest = line.partition(b",")
                if head != b'{"id":%d' % number:
                    raise Breakdown(f"a garbled reply: {line[:200]!r}")
                owed -= 1
                yield self.reply_from(name, "{" + rest.decode("utf-8", "replace"))
        except Breakdown as error:
            self.stop()
            raise type(error)(_explained(error, process)) from None
        finally:
            if owed:  # a reply that is still on its way must not be read as another's
                self.stop()


def _explained(error: Exception, process: Process) -> str:
    """What went wrong, with the process's last words if it died."""
    log = process.log().rpartition(f"{MARK}serve")[2] if isinstance(error, Crash) else ""
    last_words = "\n".join(log.strip().splitlines()[-3:])[-400:]
    return f"{error}: {last_words}" if last_words else str(error)
