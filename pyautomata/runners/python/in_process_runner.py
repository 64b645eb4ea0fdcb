"""Running Python in this process, as a notebook or a browser must. Nothing is isolated."""

import ast
import io
import json
import os
import sys
import time
import warnings
from collections.abc import Callable, Collection, Generator, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from typing import Any, NoReturn, Self

from pyautomata.assignment.interface import Interface
from pyautomata.assignment.replies import Reply
from pyautomata.runners.errors import Breakdown, Hang
from pyautomata.runners.python.advice.comprehension_variables import keeping_variables
from pyautomata.runners.python.library_calls import Watch
from pyautomata.runners.python.loader import ENDS, TOO_MUCH, Program, Supervisor, TookTooLong
from pyautomata.runners.python.source_file import PythonFile
from pyautomata.runners.python.support_modules import SupportModules
from pyautomata.runners.python.syntax_errors import FILE
from pyautomata.runners.python.time_limits import TICK, TimeLimit, with_ticks
from pyautomata.runners.subject import MAX_PRINTED

Rewrite = Callable[[ast.Module, dict[str, Any]], None]
"""Changes a file's tree before it is loaded, and adds any global names that the new code needs."""


class _Ended(SystemExit):
    """The code did what would have ended a process of its own."""


class Printed(io.StringIO):
    """Keeps only the start of what is written, so that a flood cannot fill the memory."""

    def __init__(self, most: int = MAX_PRINTED) -> None:
        super().__init__()
        self._most = most

    def write(self, text: str) -> int:
        super().write(text[: max(0, self._most - self.tell())])
        return len(text)


class Local(PythonFile):
    """A Python source text. It is made to look at the clock as it runs, so it can be stopped."""

    _program: Program | None = None

    def __init__(self, source: str, interface: Interface, rewrite: Rewrite | None = None) -> None:
        super().__init__(interface)
        self._rewrite = rewrite
        self.read(source)
        self.limit = TimeLimit()
        self._support = SupportModules(interface.support, self.limit)
        self._watch = Watch(interface.watched)
        self._left_out: dict[str, str] = {}

    def __enter__(self) -> Self:
        self._loaded()
        return self

    @property
    def namespace(self) -> dict[str, Any]:
        """The names that the file defines, once it is loaded."""
        return self._loaded().namespace

    def with_stand_ins(self, wanted: Mapping[str, str]) -> Self:
        """A value that could not be worked out is tried again, since our functions may mend it."""
        other = super().with_stand_ins(wanted)
        lines = {str(line) for definition in self.definitions for line in definition.lines}
        other._left_out = {
            place: why for place, why in self._left_out.items() if place.split(":")[0] not in lines
        }
        return other

    def stop(self) -> None:
        self._program = None

    def ask(
        self, name: str, batch: Collection[str], show: bool = False
    ) -> Generator[Reply, None, None]:
        arguments = list(batch)
        while arguments:  # a few at a time, as the caller may soon have seen enough
            yield from self._calls(name, arguments[:50], show, Printed())
            del arguments[:50]

    def printed_by(self, name: str, arguments: str) -> str:
        with suppress(Hang):
            list(self._calls(name, [arguments], False, printed := Printed()))
        return printed.getvalue()

    @contextmanager
    def running(self, out: Printed) -> Iterator[None]:
        """Where the student's code runs: it prints to `out`, reads nothing, and cannot exit."""
        before = sys.stdin, sys.stdout, sys.stderr, os._exit, os.abort, time.sleep
        sys.stdin, sys.stdout, sys.stderr = io.StringIO(), out, out
        os._exit = os.abort = self._exit
        time.sleep = self.limit.sleep  # type: ignore[assignment]
        try:
            watching = self._watch.wrapping() if self.interface.watched else nullcontext()
            with watching, self._support.importable(), keeping_variables(), self._ticking():
                yield
        finally:
            sys.stdin, sys.stdout, sys.stderr, os._exit, os.abort, time.sleep = before

    def _ticking(self) -> AbstractContextManager[None]:
        """The file's own loops tick. In a page, an alarm also reaches those in what it calls."""
        return self.limit.ticking_by_alarm() if sys.platform == "emscripten" else nullcontext()

    def _exit(self, status: int = 1) -> NoReturn:
        self.limit.stop(_Ended(status))

    def _calls(self, name: str, batch: list[str], show: bool, out: Printed) -> Iterator[Reply]:
        """The replies are given only once the streams and the port are as they were."""
        program, texts = self._program_for(name), []
        breakdown: Breakdown | None = None
        try:
            with self.running(out):
                for arguments in batch:
                    with self.limit.of(self.seconds):
                        text = program.reply(self.functions[name], json.loads(arguments), show)
                    texts.append(text)
        except TookTooLong:
            breakdown = Hang(f"no answer within {self.seconds:.3g} s")
        except _Ended:
            breakdown = Breakdown("it ended the process")
        yield from (self.reply_from(name, text) for text in texts)
        if breakdown:
            self.stop()  # a process of its own would be started again, too
            raise breakdown

    def _program_for(self, name: str) -> Program:
        return self._loaded()

    def _loaded(self) -> Program:
        """A statement that was stopped may have done harm, so it is left out of a new load."""
        while not self._program:
            self._support = SupportModules(self.interface.support, self.limit)
            supervisor = _Supervisor(self.limit)
            with self.running(Printed()), warnings.catch_warnings(action="ignore"):
                program = Program(self.interface, self._watch, self.stand_ins, self.source)
                program.namespace[TICK] = self.limit.tick
                tree = ast.parse(self.source, FILE)
                if self._rewrite:
                    self._rewrite(tree, program.namespace)
                tree = with_ticks(tree)
                greeting = program.load(tree, supervisor.time_limit, self._left_out, supervisor)
            if supervisor.stopped:
                self._left_out = {**self._left_out, **supervisor.stopped}
            else:
                self.greeted(greeting)
                self._program = program
        return self._program


class _Supervisor(Supervisor):
    """Finds the first top-level statement that has to be stopped, and runs none after it."""

    def __init__(self, limit: TimeLimit) -> None:
        self._limit, self._place = limit, ""
        self.stopped: dict[str, str] = {}
        """That statement's place, and why it was stopped."""

    def begin(self, place: str, seconds: float) -> None:
        self._place = place

    def abandon(self, why: str) -> None:
        self.stopped = self.stopped or {self._place: why}
        with suppress(TookTooLong):
            self._limit.stop(TookTooLong())

    @contextmanager
    def time_limit(self, seconds: float) -> Iterator[None]:
        """The limit on one statement."""
        if self.stopped:
            raise TookTooLong
        try:
            with self._limit.of(seconds):
                yield
        except (TookTooLong, _Ended) as stop:
            why = ENDS if isinstance(stop, _Ended) else TOO_MUCH
            self.stopped = self.stopped or {self._place: why}
            raise
