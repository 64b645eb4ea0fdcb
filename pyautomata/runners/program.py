"""A Python file, loaded into this process, that answers requests as the Haskell driver does."""

import __future__

import ast
import json
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager
from copy import copy
from types import ModuleType
from typing import Any

from pyautomata.formats.json_values import encode
from pyautomata.port.show import show
from pyautomata.runners import slips
from pyautomata.runners.borrowing import Calls, Watch
from pyautomata.runners.functions import Stepper, decode_argument
from pyautomata.runners.python_syntax import FILE

STATEMENT_SECONDS = 3.0
_to_json = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode


class TookTooLong(BaseException):
    """A time limit has passed. The student's `except Exception` does not catch it."""


class Program:
    """The names that a file defines.

    Each key of `stand_ins` is a name that the rest of the file finds bound to the value's twin.
    """

    def __init__(self, watch: Watch, stand_ins: Mapping[str, str] | None = None) -> None:
        self.watch, self.module = watch, ModuleType("tutorial9")
        self.namespace = vars(self.module)
        self._stand_ins = {name: watch.unwatched(ours) for name, ours in (stand_ins or {}).items()}
        self._set_aside: dict[str, Any] = {}
        self._borrowed_by_values: dict[str, Calls] = {}
        self._leftover_stubs: set[int] = set()

    def load(
        self, tree: ast.Module, time_limit: Callable[[float], AbstractContextManager[None]]
    ) -> dict[str, Any]:
        """Run the file a statement at a time, so that one that fails does not stop the rest.

        Gives the greeting: the names that are `ready`, those that `failed`, and why.
        """
        sys.modules[self.module.__name__] = self.module  # dataclasses look for it
        self.namespace.update(self._stand_ins)
        self._leftover_stubs = slips.leftover_stubs(tree)
        failed: dict[str, str] = {}
        missing, flags, seconds = [], 0, STATEMENT_SECONDS
        for statement in _statements(tree):
            targets = getattr(statement, "targets", [getattr(statement, "target", None)])
            assigned = [t.id for t in targets if isinstance(t, ast.Name)]
            name = getattr(statement, "name", "".join(assigned[:1]))
            try:
                code = compile(ast.Module([statement], []), FILE, "exec", flags, dont_inherit=True)
                flags |= code.co_flags & __future__.annotations.compiler_flag
                with time_limit(seconds):
                    exec(code, self.namespace)
                failed.pop(name, None)
            except BaseException as error:
                missing += [str(error.name)] if isinstance(error, ModuleNotFoundError) else []
                seconds = min(seconds, 0.5) if isinstance(error, TookTooLong) else seconds
                what = name or f"line {statement.lineno}"
                failed[what] = f"{what} fails when the file is loaded: {slips.describe(error)}"
            if (calls := self.watch.take()) and assigned:
                self._borrowed_by_values[name] = calls
            self._put_stand_ins_back()
        own = {k: v for k, v in self.namespace.items() if k not in self._stand_ins}
        own |= self._set_aside
        imported = self.watch.imported(own)
        return {"ready": list(own), "failed": failed, "missing": missing, "imported": imported}

    def _put_stand_ins_back(self) -> None:
        for name, ours in self._stand_ins.items():
            if self.namespace.get(name, ours) is not ours:
                self._set_aside[name] = self.namespace[name]
            self.namespace[name] = ours

    def reply(self, name: str, arguments: list[Any], with_show: bool = False) -> str:
        """Make one call, and give the reply's JSON."""
        if name in self._set_aside:  # so that, if it recurses, it calls itself
            self.namespace[name] = self._set_aside[name]
        self.watch.begin(name)
        try:
            fields = self._fields(name, list(map(decode_argument, arguments)), with_show)
        except (KeyboardInterrupt, TookTooLong):
            raise
        except BaseException as error:
            fields = {"error": slips.describe(error)}
            if (line := slips.last_line(error)) in self._leftover_stubs:
                fields["advice"] = f"delete the `raise` (line {line}): nothing below it can run"
        finally:
            self.namespace.update(self._stand_ins)
        if calls := self._borrowed_by_values.get(name, {}) | self.watch.take():
            fields["borrowed"] = calls
        return _to_json(fields)

    def _fields(self, name: str, args: list[Any], with_show: bool) -> dict[str, Any]:
        steps: list[frozenset[Any]] = []
        for x in args:
            if isinstance(x, Stepper):
                x.given = steps
        function = self.namespace[name]
        result = function(*args) if args or callable(function) else function
        slips.check_result(function, result)
        namer = _namer()
        fields = {"value": encode(result, other=namer)}
        if with_show:
            fields["show"] = show(list(result) if isinstance(result, tuple) else result)
        if steps:
            fields["steps"] = encode(steps, other=namer)
        if isinstance(result, set):
            fields["mutable"] = True
        return fields


def _statements(tree: ast.Module) -> Iterator[ast.stmt]:
    """An import is taken a name at a time, so that a misspelt one does not lose the others."""
    for statement in tree.body:
        if isinstance(statement, (ast.Import, ast.ImportFrom)):
            for alias in statement.names:
                single = copy(statement)
                single.names = [alias]
                yield single
        else:
            yield statement


def _namer() -> Callable[[object], str]:
    """A state of the student's own type is known by its printed form, kept distinct."""
    strangers: dict[Any, str] = {}

    def named(state: object) -> str:
        if state not in strangers:
            text = type(state).__name__ if " at 0x" in repr(state) else repr(state)
            taken = f"<{text}>" in strangers.values()
            strangers[state] = f"<{text}{len(strangers)}>" if taken else f"<{text}>"
        return strangers[state]

    return named
