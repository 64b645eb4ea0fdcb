"""Noticing when a student's code calls one of our own answers."""

import functools
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from inspect import isclass, isfunction
from operator import attrgetter
from types import FrameType, ModuleType
from typing import Any

import pyautomata

Calls = dict[str, bool]
"""Each answer that was called, and whether from outside the port."""

_ENGINES = ("pyautomata.language.", "pyautomata.methods.")
"""The modules behind `Language` and the textbook methods, which can do some exercises' work."""
_CHECKERS_OWN = tuple(
    f"pyautomata.{name}" for name in ("classroom", "cli", "course", "marking", "sheets", "verify")
)
"""The packages that hold the solutions and the laws, or that lead to them."""


class Watch:
    """Records the calls to some of pyautomata's values, named as in "Language.minimal".

    The names come in the order of the exercises. If there are any, a direct call to one of the
    engines' internal functions is recorded too.
    """

    def __init__(self, names: Iterable[str]) -> None:
        self._values = {name: attrgetter(name)(pyautomata) for name in names}
        self._places = {name: place for place, name in enumerate(self._values)}
        self._functions = {name: f for name, f in self._values.items() if callable(f)}
        internals = _internals().items() if self._values else ()
        self._functions |= {n: f for n, f in internals if f not in self._functions.values()}
        self._wrappers = {id(f): self._wrapped(name, f) for name, f in self._functions.items()}
        self._calls: Calls = {}
        self._on_trial = ""
        self._found: list[tuple[Any, str, Any]] = []
        self._modules_searched = 0

    def begin(self, name: str) -> None:
        """Start afresh, for a call of the file's function of this name."""
        self._calls, self._on_trial = {}, name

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

    def stand_in(self, name: str, ours: Any) -> Any:
        """The model's value of this name, to stand in for the file's own.

        Its use is recorded only if it is the function on trial, or comes after that.
        """
        if not callable(ours):
            return ours
        ours, last = self._functions.get(name, ours), len(self._places)
        place = self._places.get(name, -1)

        def stand_in(*args: Any, **keywords: Any) -> Any:
            before, self._calls = self._calls, {}
            if place >= self._places.get(self._on_trial, last):
                before[name] = True
            try:
                return ours(*args, **keywords)
            finally:  # what the file's callbacks borrowed meanwhile is still recorded
                self._calls = before | {
                    other: directly
                    for other, directly in self._calls.items()
                    if self._places.get(other, last) > place or (directly and other != name)
                }

        return stand_in

    @contextmanager
    def wrapping(self) -> Iterator[None]:
        """Watch by wrapping each function wherever pyautomata holds it."""
        places = self._holders()
        guard = _ImportGuard()
        sys.meta_path.insert(0, guard)
        try:
            for holder, name, value in places:
                setattr(holder, name, self._wrappers[id(value)])
            yield
        finally:
            sys.meta_path.remove(guard)
            for holder, name, value in places:
                setattr(holder, name, value)

    def _holders(self) -> list[tuple[Any, str, Any]]:
        """Each module or class that holds a watched function, with its name there, and itself."""
        if self._modules_searched != len(sys.modules):  # Something has been imported since.
            ours = [m for name, m in sys.modules.items() if name.partition(".")[0] == "pyautomata"]
            self._found = [
                (holder, name, value)
                for holder in [*ours, pyautomata.Language, *_method_classes()]
                for name, value in vars(holder).items()
                if id(value) in self._wrappers
            ]
            self._modules_searched = len(sys.modules)
        return [(h, name, value) for h, name, value in self._found if vars(h).get(name) is value]

    def wrappers(self) -> dict[int, Callable[..., Any]]:
        """Each wrapper, by the id of its function, for code that holds our functions already."""
        return dict(self._wrappers)

    def _wrapped(self, name: str, function: Callable[..., Any]) -> Callable[..., Any]:
        @functools.wraps(function)
        def wrapper(*args: Any, **keywords: Any) -> Any:
            self._note(name, sys._getframe(1))
            return function(*args, **keywords)

        del wrapper.__wrapped__  # which would be a way round the wrapper
        return wrapper

    def _note(self, name: str, caller: FrameType | None) -> None:
        module = _module_of(caller)
        if name in self._values or not module.startswith("pyautomata."):
            directly = not module.startswith("pyautomata.port")
            self._calls[name] = self._calls.get(name, False) or directly


class _ImportGuard:
    """An entry for `sys.meta_path` that lets only our own code load the checker's modules."""

    def find_spec(self, name: str, path: object, target: ModuleType | None = None) -> None:
        """Refuse the import, or leave it to the next entry."""
        importer: FrameType | None = sys._getframe(1)
        while importer and "importlib" in _module_of(importer):
            importer = importer.f_back
        if name.startswith(_CHECKERS_OWN) and not _module_of(importer).startswith("pyautomata."):
            raise ImportError(f"{name} is the checker's own; an answer may not import it")


def _module_of(frame: FrameType | None) -> str:
    return str(frame.f_globals.get("__name__", "")) if frame else ""


def _method_classes() -> list[type]:
    return [value for value in vars(pyautomata.methods).values() if isclass(value)]


@functools.cache
def _internals() -> dict[str, Callable[..., Any]]:
    """The engines' functions that are not public, and the methods that convert to a machine."""
    found: dict[str, Callable[..., Any]] = {
        f"{module_name.removeprefix('pyautomata.')}.{name}": value
        for module_name, module in list(sys.modules.items())
        if module_name.startswith(_ENGINES)
        for name, value in vars(module).items()
        if isfunction(value) and value.__module__ == module_name
        if name not in (*pyautomata.__all__, *pyautomata.methods.__all__)
    }
    for holder in _method_classes():
        conversions = (name for name in vars(holder) if name.startswith("to_"))
        found |= {f"{holder.__name__}.{name}": vars(holder)[name] for name in conversions}
    return found
