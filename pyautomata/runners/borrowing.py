"""Noticing when a student's code calls one of our own answers."""

import functools
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from operator import attrgetter
from types import FrameType
from typing import Any

import pyautomata

Calls = dict[str, bool]
"""Each answer that was called, and whether from outside the port."""


class Watch:
    """Records the calls to some of pyautomata's values, named as in "Language.minimal"."""

    def __init__(self, names: Iterable[str]) -> None:
        self._values = {name: attrgetter(name)(pyautomata) for name in names}
        self._functions = {name: f for name, f in self._values.items() if callable(f)}
        self._wrappers = {id(f): self._wrapped(name, f) for name, f in self._functions.items()}
        self._calls: Calls = {}

    def take(self) -> Calls:
        """The calls since the last time."""
        calls, self._calls = self._calls, {}
        return calls

    def imported(self, namespace: dict[str, Any]) -> list[str]:
        """The watched names that are bound to our own values."""
        return [
            name
            for name, ours in self._values.items()
            if name in namespace
            and (namespace[name] is ours or namespace[name] is self._wrappers.get(id(ours), ours))
        ]

    def unwatched(self, name: str) -> Any:
        """One of our values, which may be used without being recorded."""
        if not callable(ours := attrgetter(name)(pyautomata)):
            return ours

        def stand_in(*args: Any, **keywords: Any) -> Any:
            before = dict(self._calls)
            try:
                return ours(*args, **keywords)
            finally:
                self._calls = before

        return stand_in

    @contextmanager
    def wrapping(self) -> Iterator[None]:
        """Watch by wrapping each function wherever pyautomata holds it."""
        modules = [m for name, m in sys.modules.items() if name.partition(".")[0] == "pyautomata"]
        places = [
            (holder, name, value)
            for holder in [*modules, pyautomata.Language]
            for name, value in vars(holder).items()
            if id(value) in self._wrappers
        ]
        try:
            for holder, name, value in places:
                setattr(holder, name, self._wrappers[id(value)])
            yield
        finally:
            for holder, name, value in places:
                setattr(holder, name, value)

    @contextmanager
    def profiling(self) -> Iterator[None]:
        """Watch code that holds our functions already, as a notebook does. This is slower."""
        names = {f.__code__: name for name, f in self._functions.items()}

        def profile(frame: FrameType, event: str, _: object) -> None:
            if event == "call" and frame.f_code in names:
                self._note(names[frame.f_code], frame.f_back)

        before = sys.getprofile()
        sys.setprofile(profile)
        try:
            yield
        finally:
            sys.setprofile(before)

    def _wrapped(self, name: str, function: Callable[..., Any]) -> Callable[..., Any]:
        @functools.wraps(function)
        def wrapper(*args: Any, **keywords: Any) -> Any:
            self._note(name, sys._getframe(1))
            return function(*args, **keywords)

        return wrapper

    def _note(self, name: str, caller: FrameType | None) -> None:
        module = caller.f_globals.get("__name__", "") if caller else ""
        self._calls[name] = self._calls.get(name, False) or not module.startswith("pyautomata.port")
