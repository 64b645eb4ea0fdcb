"""Running Python in this process, as a notebook or a browser must. Nothing is isolated."""

import ast
import io
import json
import math
import sys
import time
import warnings
from collections.abc import Collection, Generator, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, suppress
from typing import Any, Self

from pyautomata.runners.borrowing import Watch
from pyautomata.runners.errors import Hang
from pyautomata.runners.program import Program, TookTooLong
from pyautomata.runners.python_file import PythonFile
from pyautomata.runners.python_syntax import FILE
from pyautomata.runners.subject import MAX_PRINTED, Reply, Signature

_TICK = "__look_at_the_clock__"


class _Printed(io.StringIO):
    """Keeps only the start of what is written."""

    def write(self, text: str) -> int:
        super().write(text[: max(0, MAX_PRINTED - self.tell())])
        return len(text)


class Local(PythonFile):
    """A Python source text. Its loops are made to look at the clock, so they can be stopped."""

    _program: Program | None = None
    _deadline = math.inf

    def __init__(
        self, source: str, signatures: Iterable[Signature], watched: Sequence[str] = ()
    ) -> None:
        super().__init__(signatures)
        self.read(source, watched)
        self._watch = Watch(watched)

    def __enter__(self) -> Self:
        self._loaded()
        return self

    def stop(self) -> None:
        self._program = None

    def ask(
        self, name: str, batch: Collection[str], show: bool = False
    ) -> Generator[Reply, None, None]:
        arguments = list(batch)
        while arguments:  # a few at a time, as the caller may soon have seen enough
            yield from self._calls(name, arguments[:50], show, _Printed())
            del arguments[:50]

    def printed_by(self, name: str, arguments: str) -> str:
        with suppress(Hang):
            list(self._calls(name, [arguments], False, printed := _Printed()))
        return printed.getvalue()

    def _calls(self, name: str, batch: list[str], show: bool, out: _Printed) -> Iterator[Reply]:
        """The replies are given only once the streams and the port are as they were."""
        program, texts = self._loaded(), []
        with self._watching(), _redirected(out), suppress(TookTooLong):
            for arguments in batch:
                self._deadline = time.monotonic() + self.seconds
                texts.append(program.reply(self.names[name], json.loads(arguments), show))
        yield from map(Reply, texts)
        if len(texts) < len(batch):
            raise Hang(f"no answer within {self.seconds:.3g} s")

    def _watching(self) -> AbstractContextManager[None]:
        return self._watch.wrapping()

    def _loaded(self) -> Program:
        if not self._program:
            with (
                self._watching(),
                _redirected(_Printed()),
                warnings.catch_warnings(action="ignore"),
            ):
                self._program = Program(self._watch, self.stand_ins)
                self._program.namespace[_TICK] = self._tick
                tree = _with_ticks(ast.parse(self.source, FILE))
                self.greeted(self._program.load(tree, self._time_limit))
        return self._program

    @contextmanager
    def _time_limit(self, seconds: float) -> Iterator[None]:
        self._deadline = time.monotonic() + seconds
        yield

    def _tick(self) -> None:
        if time.monotonic() > self._deadline:
            raise TookTooLong


class Loose(Local):
    """Functions that exist already, with no source. One that loops must be interrupted."""

    def __init__(
        self, functions: dict[str, Any], signatures: Iterable[Signature], watched: Sequence[str]
    ) -> None:
        super().__init__("", signatures, watched)
        self._functions = functions

    def _watching(self) -> AbstractContextManager[None]:
        return self._watch.profiling()

    def _loaded(self) -> Program:
        program = Program(self._watch)
        program.namespace.update(self._functions)
        self.names = {name: name for name in self._functions}
        self.imported = set(self._watch.imported(self._functions))
        return program


@contextmanager
def _redirected(out: _Printed) -> Iterator[None]:
    before = sys.stdin, sys.stdout, sys.stderr
    sys.stdin, sys.stdout, sys.stderr = io.StringIO(), out, out
    try:
        yield
    finally:
        sys.stdin, sys.stdout, sys.stderr = before


def _with_ticks(tree: ast.Module) -> ast.Module:
    for node in ast.walk(tree):
        if isinstance(node, (ast.While, ast.For)):
            node.body.insert(0, ast.Expr(ast.Call(ast.Name(_TICK, ast.Load()), [], [])))
    return ast.fix_missing_locations(tree)
