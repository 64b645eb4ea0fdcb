"""Noticing when a student's code calls one of our own answers."""

import functools
import inspect
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import FrameType
from typing import Any

import pyautomata
from pyautomata import Language, methods
from pyautomata.course.catalogue import CATALOGUE

Calls = dict[str, bool]
"""Each answer that was called, and whether from outside the port."""


def _answers() -> dict[str, Any]:
    """The exercises' functions, and whatever else can build a machine for a student."""
    names = [e.python_name for e in CATALOGUE.values() if e.exercise and e.kinds]
    textbook = {name: f for name, f in vars(methods).items() if inspect.isfunction(f)}
    twins = {name: getattr(pyautomata, name) for name in names}
    return twins | textbook | {"Language.minimal": Language.minimal}


def _note(calls: Calls, name: str, caller: FrameType | None) -> None:
    module = caller.f_globals.get("__name__", "") if caller else ""
    calls[name] = calls.get(name, False) or not module.startswith("pyautomata.port")


class Watch:
    """For a worker: wraps each answer wherever pyautomata holds it, for good."""

    def __init__(self) -> None:
        self.calls: Calls = {}
        wrappers = {id(f): self._wrapped(name, f) for name, f in _answers().items()}
        modules = [m for name, m in sys.modules.items() if name.partition(".")[0] == "pyautomata"]
        for holder in [*modules, Language]:
            for name, value in list(vars(holder).items()):
                if id(value) in wrappers:
                    setattr(holder, name, wrappers[id(value)])

    def _wrapped(self, name: str, function: Callable[..., Any]) -> Callable[..., Any]:
        @functools.wraps(function)
        def wrapper(*args: Any, **keywords: Any) -> Any:
            _note(self.calls, name, sys._getframe(1))
            return function(*args, **keywords)

        return wrapper

    def take(self) -> Calls:
        """The calls since the last time."""
        calls, self.calls = self.calls, {}
        return calls


@contextmanager
def watching() -> Iterator[Calls]:
    """For a notebook, which holds our functions already: slower, but it changes none of them."""
    calls: Calls = {}
    names = {f.__code__: name for name, f in _answers().items()}

    def profile(frame: FrameType, event: str, _: object) -> None:
        if event == "call" and frame.f_code in names:
            _note(calls, names[frame.f_code], frame.f_back)

    before = sys.getprofile()
    sys.setprofile(profile)
    try:
        yield calls
    finally:
        sys.setprofile(before)


def imported(namespace: dict[str, Any]) -> list[str]:
    """The exercises' names that are bound to our own answers."""
    names = [entry.python_name for entry in CATALOGUE.values() if entry.exercise]
    return [name for name in names if namespace.get(name) is getattr(pyautomata, name)]
