"""Running Python in this process, as a notebook or a browser must. Nothing is isolated."""

import ast
import io
import json
import os
import sys
import warnings
from collections.abc import Collection, Generator, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any, NoReturn, Self

from pyautomata.runners.borrowing import Watch
from pyautomata.runners.errors import Breakdown, Hang
from pyautomata.runners.program import Program, TookTooLong
from pyautomata.runners.python_file import PythonFile
from pyautomata.runners.python_syntax import FILE
from pyautomata.runners.subject import MAX_PRINTED, Reply, Signature
from pyautomata.runners.time_limits import TICK, TimeLimit, with_ticks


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

    def __init__(
        self, source: str, signatures: Iterable[Signature], watched: Sequence[str] = ()
    ) -> None:
        super().__init__(signatures)
        self.read(source, watched)
        self.limit = TimeLimit()
        self._watch = Watch(watched)

    def __enter__(self) -> Self:
        self._loaded()
        return self

    @property
    def namespace(self) -> dict[str, Any]:
        """The names that the file defines, once it is loaded."""
        return self._loaded().namespace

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
        before = sys.stdin, sys.stdout, sys.stderr, os._exit, os.abort
        sys.stdin, sys.stdout, sys.stderr = io.StringIO(), out, out
        os._exit = os.abort = self._exit
        try:
            with self._watch.wrapping():
                yield
        finally:
            sys.stdin, sys.stdout, sys.stderr, os._exit, os.abort = before

    def _exit(self, status: int = 1) -> NoReturn:
        self.limit.stop(SystemExit(status))

    def _calls(self, name: str, batch: list[str], show: bool, out: Printed) -> Iterator[Reply]:
        """The replies are given only once the streams and the port are as they were."""
        program, texts = self._program_for(name), []
        breakdown: Breakdown | None = None
        try:
            with self.running(out):
                for arguments in batch:
                    with self.limit.of(self.seconds):
                        text = program.reply(self.names[name], json.loads(arguments), show)
                    texts.append(text)
        except TookTooLong:
            breakdown = Hang(f"no answer within {self.seconds:.3g} s")
        except SystemExit:
            breakdown = Breakdown("it ended the process")
        yield from map(Reply, texts)
        if breakdown:
            self.stop()  # a process of its own would be started again, too
            raise breakdown

    def _program_for(self, name: str) -> Program:
        return self._loaded()

    def _loaded(self) -> Program:
        if not self._program:
            with self.running(Printed()), warnings.catch_warnings(action="ignore"):
                self._program = Program(self._watch, self.stand_ins)
                self._program.namespace[TICK] = self.limit.tick
                tree = with_ticks(ast.parse(self.source, FILE))
                greeting = self._program.load(tree, self.limit.of)
            # No marker is here to install a package, so one that is missing is just a failed line.
            self.greeted(greeting | {"missing": []})
        return self._program
