"""Stopping a student's code from inside its own process, as a notebook or a browser must."""

import ast
import math
import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType
from typing import Any, NoReturn, TypeVar

from pyautomata.runners.python.loader import TookTooLong
from pyautomata.runners.python.syntax_errors import FILE

TICK = "__look_at_the_clock__"
"""The name under which code from `with_ticks` expects to find `TimeLimit.tick`."""
WAITING_FACTOR = 6
"""Code that waits for something is stopped once the clock shows this many times its limit."""
_ALARM_SECONDS = 0.05
_sleep = time.sleep
_Tree = TypeVar("_Tree", bound=ast.AST)


class TimeLimit:
    """A limit on processor time. Once it has passed, every tick raises `TookTooLong` again.

    A browser does not tell processor time, so Pyodide's `process_time` runs with the clock.
    """

    def __init__(self) -> None:
        self._next_look = self._processor_deadline = self._clock_deadline = math.inf
        self._stop: BaseException | None = None

    @contextmanager
    def of(self, seconds: float) -> Iterator[None]:
        """Limit a block. It raises `TookTooLong` even if the code within caught that."""
        self._stop, self._next_look = None, time.monotonic() + seconds
        self._clock_deadline = time.monotonic() + seconds * WAITING_FACTOR
        self._processor_deadline = time.process_time() + seconds
        try:
            yield
        finally:
            stop, self._stop, self._next_look = self._stop, None, math.inf
            if stop:
                raise stop

    def stop(self, why: BaseException) -> NoReturn:
        """End the block that is limited. If this is caught, the next tick raises it again."""
        self._stop, self._next_look = self._stop or why, -math.inf
        raise self._stop

    def tick(self) -> bool:
        """Raise if the time is up. Processor time is slow to read, so the clock is read first."""
        if (now := time.monotonic()) > self._next_look:
            left = min(self._processor_deadline - time.process_time(), self._clock_deadline - now)
            if left <= 0 or self._stop:
                self.stop(TookTooLong())
            self._next_look = now + left
        return True

    def sleep(self, seconds: float) -> None:
        """In place of `time.sleep`. Sleep counts as time used, as it does for the command."""
        if self._next_look != math.inf:
            self._processor_deadline -= seconds
            if self._processor_deadline < time.process_time():
                self.stop(TookTooLong())
        _sleep(seconds)

    @contextmanager
    def ticking_by_alarm(self) -> Iterator[None]:
        """Tick for code that is compiled already. Only a Unix process's main thread can do so.

        Pyodide has no timer. There the page's worker raises the alarm, several times a second.
        """
        is_main = threading.current_thread() is threading.main_thread()
        if sys.platform == "win32" or not is_main:
            yield
            return
        tracer, handler = sys.gettrace(), signal.signal(signal.SIGALRM, self._on_alarm)
        timer = _set_timer(_ALARM_SECONDS, _ALARM_SECONDS)
        try:
            yield
        finally:
            _set_timer(0, 0)
            signal.signal(signal.SIGALRM, handler)
            _set_timer(*timer)
            sys.settrace(tracer)

    def _on_alarm(self, _: int, frame: FrameType | None) -> None:
        """Tick, if the student's code is running. A bare `except:` meets a tick on its own line."""
        theirs = []
        while frame:
            if frame.f_code.co_filename == FILE:
                theirs.append(frame)
            frame = frame.f_back
        if self._stop:
            sys.settrace(lambda *_: None)
            for frame in theirs:
                frame.f_trace = self._on_line
        if theirs:
            self.tick()

    def _on_line(self, _frame: FrameType, event: str, _: object) -> Any:
        if event == "line":
            self.tick()
        return self._on_line


def _set_timer(delay: float, interval: float) -> tuple[float, float]:
    """Set the timer that raises the alarm, and give its previous setting."""
    if sys.platform == "emscripten":
        return 0, 0
    return signal.setitimer(signal.ITIMER_REAL, delay, interval)


def with_ticks(tree: _Tree) -> _Tree:
    """Change code so that it ticks in every loop, comprehension, function and `except` clause."""
    for node in list(ast.walk(tree)):
        match node:
            case ast.While() | ast.For() | ast.AsyncFor() | ast.ExceptHandler():
                node.body.insert(0, ast.copy_location(ast.Expr(_tick(node)), node))
            case ast.comprehension():
                node.ifs.insert(0, _tick(node.iter))
            case ast.FunctionDef() | ast.AsyncFunctionDef() if _may_recurse(*node.body):
                first = 0 if ast.get_docstring(node) is None else 1
                node.body.insert(first, ast.copy_location(ast.Expr(_tick(node)), node))
            case ast.Lambda() if _may_recurse(node.body):
                node.body = ast.copy_location(ast.BoolOp(ast.And(), [_tick(node), node.body]), node)
    return tree


def _may_recurse(*body: ast.AST) -> bool:
    """A body that names nothing is left alone, so that an empty function is still seen to be."""
    return any(isinstance(node, ast.Name) for part in body for node in ast.walk(part))


def _tick(at: ast.AST) -> ast.expr:
    name = ast.copy_location(ast.Name(TICK, ast.Load()), at)
    return ast.copy_location(ast.Call(name, [], []), at)
