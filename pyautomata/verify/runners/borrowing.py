"""Noticing, inside the worker, when a student's code calls one of our own answers."""

import functools
import inspect
import sys
from collections.abc import Callable
from typing import Any

import pyautomata
from pyautomata import methods
from pyautomata.verify.catalogue import CATALOGUE


class Watch:
    """Wraps each answer wherever pyautomata holds it, so that indirect calls are seen too."""

    def __init__(self) -> None:
        self.calls: dict[str, bool] = {}
        """Each answer that was called, and whether from outside pyautomata."""
        answers = [e.python_name for e in CATALOGUE.values() if e.exercise and e.kinds]
        functions = {name: getattr(pyautomata, name) for name in answers}
        functions |= {k: v for k, v in vars(methods).items() if inspect.isfunction(v)}
        wrappers = {id(f): self._wrapped(name, f) for name, f in functions.items()}
        for name, module in list(sys.modules.items()):
            if name.partition(".")[0] == "pyautomata":
                found = {k: wrappers[id(v)] for k, v in vars(module).items() if id(v) in wrappers}
                vars(module).update(found)
        init = self._wrapped("Language", pyautomata.Language.__init__)
        pyautomata.Language.__init__ = init  # type: ignore[method-assign]

    def _wrapped(self, name: str, function: Callable[..., Any]) -> Callable[..., Any]:
        @functools.wraps(function)
        def wrapper(*args: Any, **keywords: Any) -> Any:
            caller = sys._getframe(1).f_globals.get("__name__", "")
            directly = not caller.startswith("pyautomata.port")
            self.calls[name] = directly or self.calls.get(name, False)
            return function(*args, **keywords)

        return wrapper

    def take(self) -> dict[str, bool]:
        """The calls since the last time."""
        calls, self.calls = self.calls, {}
        return calls


def imported(namespace: dict[str, Any]) -> list[str]:
    """The exercises' names that are bound to our own answers."""
    names = [entry.python_name for entry in CATALOGUE.values() if entry.exercise]
    return [name for name in names if namespace.get(name) is getattr(pyautomata, name)]
