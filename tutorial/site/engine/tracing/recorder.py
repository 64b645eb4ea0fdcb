"""Keeps what the probes report as a list of steps, each with the variables as they were then."""

import ast
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, redirect_stdout
from dataclasses import dataclass, field
from traceback import walk_tb
from types import FrameType, FunctionType
from typing import Any, NamedTuple

from pyautomata.port.machines import FSM, NFA, Machine
from pyautomata.runners.python.in_process_runner import Printed
from pyautomata.runners.python.loader import TookTooLong
from pyautomata.runners.python.syntax_errors import FILE
from tutorial.site.engine.result_blocks import MAX_CHARACTERS
from tutorial.site.engine.tracing.probes import Comprehension, Probes, Site, bound_names
from tutorial.site.engine.tracing.snapshots import Camera, Snapshot

MAX_FOLLOWED = 1500
MAX_DEPTH = 30
"""Past either limit, no new call is stepped into. So those that have begun can be seen to end."""
MAX_STEPS = 2000
MAX_REPORTS = 20_000
MAX_PARTS_READ = 150_000
"""Past any of these, the trace is full."""
MAX_PROBES = 60_000
"""Code runs on when its trace is full, to give its result, but only for this many reports."""
SO_FAR, RESULT = "kept so far", "return value"
"""What a comprehension has made, and what a function returns, are shown among the variables."""

Variables = dict[str, Snapshot]


@dataclass(eq=False)
class Call:
    """One call of a function, or one run of a comprehension."""

    node: ast.FunctionDef | ast.Lambda | Comprehension
    values: dict[str, Any] = field(default_factory=dict)
    """Its variables at its latest step. These are the objects themselves, which may change."""
    arguments: dict[str, Any] = field(default_factory=dict)
    results: list[tuple[Site, Snapshot]] = field(default_factory=list)
    """What the calls that it has made since its latest step gave."""
    key: Snapshot | None = None
    kept: list[Any] = field(default_factory=list)


class Level(NamedTuple):
    """A call that is under way, with the line that it has reached."""

    call: Call
    line: int
    variables: Variables


@dataclass
class Step:
    """Something that the code has just done. The last of the `stack` did it."""

    site: Site
    stack: list[Level]
    value: Snapshot
    results: list[tuple[Site, Snapshot]]
    printed: int
    """How many characters had been printed."""
    key: Snapshot | None = None
    machine: Machine[Any] | None = None
    """The value, if it is a machine."""
    left_out: int = 0
    """How many items in a row a comprehension has left out. They share one step."""


class Recorder:
    """Records nothing outside `recording`, so that the file can be loaded first."""

    def __init__(self) -> None:
        self.probes, self.camera = Probes(), Camera()
        self.steps: list[Step] = []
        self.followed_until: int | None = None
        """The step after which new calls were not stepped into, if there was one."""
        self.is_full = False
        self.printed = Printed(MAX_CHARACTERS)
        self._is_on = False
        self._reports = 0
        self._open: dict[FrameType, list[Call]] = {}
        """Each frame's call, followed by the comprehensions that are busy with an item in it."""
        self._runs: dict[tuple[FrameType, Comprehension], Call] = {}
        self._loop_names: set[str] = set()

    @contextmanager
    def recording(self) -> Iterator[None]:
        """Record a block and what it prints. If it raises an exception, that is the last step."""
        self._is_on = True
        try:
            with redirect_stdout(self.printed):
                yield
        except (Exception, SystemExit) as error:
            if (stack := self._stack(walk_tb(error.__traceback__))) and not self.is_full:
                self._record(Site("raised", None), stack, None)
            raise
        finally:
            self._is_on = False

    @property
    def gave_up(self) -> bool:
        """Whether the code was stopped for running on too long."""
        return self._reports > MAX_PROBES

    def probe(self, number: int, value: Any) -> Any:
        """What the rewritten code calls."""
        if self._is_on:
            self._reports += 1
            if self._reports > MAX_PROBES:
                raise TookTooLong
            self.is_full = (
                len(self.steps) >= MAX_STEPS
                or self._reports > MAX_REPORTS
                or self.camera.parts_read > MAX_PARTS_READ
            )
            if not self.is_full:
                self._report(self.probes.sites[number], sys._getframe(1), value)
        return value

    def _report(self, site: Site, frame: FrameType, value: Any) -> None:
        if site.kind == "began":
            self._runs.pop((frame, site.owner), None)
        elif site.kind == "called":
            if self._may_follow(frame):
                self._open[frame] = [call := Call(site.node)]
                self._step(site, frame, None)
                parameters = [n.arg for n in ast.walk(site.node.args) if isinstance(n, ast.arg)]
                call.arguments = {k: v for k, v in call.values.items() if k in parameters}
        elif site.kind == "took":
            if self._may_follow(frame):
                run = self._runs.setdefault((frame, site.owner), Call(site.owner))
                run.values, run.key = value, None
                self._loop_names.update(*(bound_names(g.target) for g in site.owner.generators))
                self._open.setdefault(frame, []).append(run)
        elif calls := self._open.get(frame):
            if site.kind in ("filtered", "nested", "keyed", "kept"):
                if calls[-1].node is site.owner:
                    self._report_item(site, frame, value)
            elif site.kind == "gave":
                calls[-1].results.append((site, self.camera.snapshot(value)))
            else:
                if isinstance(site.node, ast.stmt | ast.ExceptHandler):
                    del calls[1:]  # An exception may have broken off a comprehension.
                self._step(site, frame, value)

    def _report_item(self, site: Site, frame: FrameType, value: Any) -> None:
        """An item has a step when it is kept or left out, and none for a test that it passes."""
        run = self._open[frame][-1]
        if site.kind == "keyed":
            run.key = self.camera.snapshot(value)
            return
        if site.kind == "kept":
            run.kept.append(value)
            self._step(site, frame, value)
        elif site.kind == "filtered" and not value:
            last = self.steps[-1] if self.steps else None
            same = last and last.site is site and last.stack[-1].call is run
            earlier = self.steps.pop().left_out if same else 0
            self._step(site, frame, value).left_out = earlier + 1
        self._open[frame].pop()

    def _may_follow(self, frame: FrameType) -> bool:
        if self.followed_until is None:
            depth = len(self._stack(_frames_to(frame)))
            if len(self.steps) >= MAX_FOLLOWED or depth >= MAX_DEPTH:
                self.followed_until = len(self.steps)
        return self.followed_until is None

    def _step(self, site: Site, frame: FrameType, value: Any) -> Step:
        return self._record(site, self._stack(_frames_to(frame)), value)

    def _stack(self, frames: Iterable[tuple[FrameType, int]]) -> list[tuple[Call, FrameType, int]]:
        return [(call, f, line) for f, line in frames for call in self._open.get(f, ())]

    def _record(self, site: Site, stack: list[tuple[Call, FrameType, int]], value: Any) -> Step:
        top = stack[-1][0]
        levels = [Level(c, line, self._variables(c, f, c is top)) for c, f, line in stack]
        step = Step(site, levels, self.camera.snapshot(value), top.results, self.printed.tell())
        if site.kind == "returned":
            levels[-1].variables[RESULT] = step.value
        step.key, top.results = top.key, []
        step.machine = value if type(value) in (FSM, NFA) else None
        self.steps.append(step)
        return step

    def _variables(self, call: Call, frame: FrameType, is_top: bool) -> Variables:
        if isinstance(call.node, ast.DictComp):
            values = call.values
        elif isinstance(call.node, Comprehension):
            values = call.values | {SO_FAR: call.kept}
        else:
            now = _global_data(frame) | dict(frame.f_locals)
            if not is_top:  # Since Python 3.12, a comprehension's variables hide its function's.
                now = {name: x for name, x in now.items() if name not in self._loop_names}
                now |= {name: x for name, x in call.values.items() if name in self._loop_names}
            values = call.values = {name: now[name] for name in [*call.values, *now] if name in now}
        shown = {name: x for name, x in values.items() if not _is_a_def(name, x)}
        return {name: self.camera.snapshot(x) for name, x in shown.items()}


def _is_a_def(name: str, value: object) -> bool:
    return type(value) is FunctionType and value.__name__ == name


def _frames_to(frame: FrameType | None) -> list[tuple[FrameType, int]]:
    """The student's frames, outermost first, each with its line."""
    found = []
    while frame:
        if frame.f_code.co_filename == FILE:
            found.append((frame, frame.f_lineno))
        frame = frame.f_back
    return found[::-1]


def _global_data(frame: FrameType) -> dict[str, Any]:
    """The globals that a function names, and in which it might keep data between calls."""
    named = {name: frame.f_globals.get(name) for name in frame.f_code.co_names}
    return {name: x for name, x in named.items() if type(x) in (set, list, dict, int)}
