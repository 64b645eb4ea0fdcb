"""A Python file, loaded into this process, that answers requests as the Haskell driver does."""

import ast
import builtins
import io
import sys
from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager
from types import ModuleType
from typing import Any

from pyautomata.assignment.interface import Function, Interface
from pyautomata.assignment.values import StepFunction
from pyautomata.assignment.wire import compact_json
from pyautomata.port.show import show
from pyautomata.runners.python.advice.adviser import Adviser
from pyautomata.runners.python.error_text import check_result
from pyautomata.runners.python.file_classes import FileClasses
from pyautomata.runners.python.library_calls import Calls, Watch
from pyautomata.runners.python.misfits import misfits
from pyautomata.runners.python.objects import Objects
from pyautomata.runners.python.stand_ins import StandIns
from pyautomata.runners.python.statements import (
    ANNOTATIONS_AS_TEXT,
    ASSIGNMENTS,
    DEFINITIONS,
    IMPORTS,
    OUR_NAMES,
    bound_names,
    cannot_misbehave,
    is_called_by_a_function,
    is_our_function,
    statements,
)
from pyautomata.runners.python.syntax_errors import FILE

STATEMENT_SECONDS = 3.0
AFTER_A_LOOP_SECONDS = 0.5
"""The time for a statement that defines nothing, once one above it has been too slow."""
MAX_READS = 100
"""A statement that asks for input this often is taken to be a loop that waits for it."""

# Why a statement is left out. Time and memory share a reason, as either may run out first.
TOO_MUCH = "it does not finish, or needs too much memory"
ENDS = "it ends the program"
WAITS = "it waits for something to be typed"
LINGERS = "it leaves a thread or a timer running"


class TookTooLong(BaseException):
    """A time limit has passed. The student's `except Exception` does not catch it."""


class Supervisor:
    """Told how loading goes, so that another process can stop a statement. This one is idle."""

    def begin(self, place: str, seconds: float) -> None:
        """The statement at this place is about to run."""

    def end(self) -> None:
        """The statement is over."""

    def abandon(self, why: str) -> None:
        """Have the file loaded again without this statement. Returns if that is not possible."""


class _Keyboard(io.StringIO):
    """Standard input with nothing in it, which notices when it is read."""

    def __init__(self, supervisor: Supervisor) -> None:
        super().__init__()
        self.supervisor, self.reads = supervisor, 0

    def readline(self, size: int = -1, /) -> str:  # type: ignore[override]
        self.reads += 1
        if self.reads > MAX_READS:
            self.supervisor.abandon(WAITS)
            raise TookTooLong
        return ""


class Program:
    """The names that a file defines.

    Each of the `stand_ins` is a name that the rest of the file finds bound to the model's function.
    The `source` is what advice on an error quotes from.
    """

    def __init__(
        self,
        interface: Interface,
        watch: Watch,
        stand_ins: StandIns | None = None,
        source: str = "",
    ) -> None:
        self.interface, self.watch = interface, watch
        self.module = ModuleType(interface.file_stem)
        self.namespace = vars(self.module)
        self._classes = FileClasses(interface, self.namespace)
        self._objects = Objects(interface, self._classes)
        self._stand_ins = stand_ins.load(interface, watch, self._classes) if stand_ins else {}
        self._set_aside: dict[str, Any] = {}
        self._borrowed_by_values: dict[str, Calls] = {}
        self._adviser = Adviser(source, interface)
        self._advice: dict[str, list[str]] = {}
        self._written: dict[str, ast.stmt] = {}
        self._failed: dict[str, str] = {}
        self._missing: dict[str, str] = {}

    def load(
        self,
        tree: ast.Module,
        time_limit: Callable[[float], AbstractContextManager[None]],
        left_out: Mapping[str, str] | None = None,
        supervisor: Supervisor | None = None,
    ) -> dict[str, Any]:
        """Run the file a statement at a time, so that one that fails does not stop the rest.

        `left_out` has the statements that are not to be run, by place ("line:column"), and why.
        Gives the greeting: the names that are `ready`, those that `failed` and why, and for each
        name whose import failed, the module that is `missing`. It also has the `misfits` of
        functions, and the `differences` of classes, from the model's, and `advice` on each error.
        """
        sys.modules[self.module.__name__] = self.module  # dataclasses look for it
        self.namespace.update(self._stand_ins)
        self._classes.trees = [tree]
        body, is_after_a_loop, supervisor = (
            statements(tree, self.interface.python_names),
            False,
            supervisor or Supervisor(),
        )
        for statement in body:
            place = f"{statement.lineno}:{statement.col_offset}"
            defines = isinstance(statement, DEFINITIONS + ASSIGNMENTS + IMPORTS)
            seconds = AFTER_A_LOOP_SECONDS if is_after_a_loop and not defines else STATEMENT_SECONDS
            name = "".join(bound_names(statement)[:1]) if defines else ""
            before = dict(self.namespace)
            if not (why := (left_out or {}).get(place, "")):
                watcher = Supervisor() if cannot_misbehave(statement) else supervisor
                watcher.begin(place, seconds)
                why = self._run(statement, time_limit(seconds), watcher)
                watcher.end()
            is_after_a_loop |= why == TOO_MUCH
            kept = self._keep_functions(statement, before, body)
            if why:
                self._note_failure(statement, name, why)
            elif name and name not in kept:
                self._failed.pop(name, None)
                self._missing.pop(name, None)
                if not isinstance(statement, IMPORTS):
                    self._written[name] = statement
            if (calls := self.watch.take()) and isinstance(statement, ASSIGNMENTS) and not kept:
                self._borrowed_by_values[name] = calls
            self._put_stand_ins_back()
        own = {k: v for k, v in self.namespace.items() if k not in self._stand_ins}
        own |= self._set_aside
        differences = self._classes.differences()
        return {
            "ready": list(own),
            "failed": self._failed,
            "missing": self._missing,
            "advice": self._advice,
            "imported": self.watch.imported(own),
            "misfits": misfits(self.interface, own, differences),
            "differences": list(dict.fromkeys(differences.values())),
        }

    def _run(
        self, statement: ast.stmt, limit: AbstractContextManager[None], supervisor: Supervisor
    ) -> str:
        """Run one statement, and say what went wrong with it, if anything."""
        stdin, keyboard, depth = sys.stdin, _Keyboard(supervisor), sys.getrecursionlimit()
        sys.stdin = keyboard
        try:
            module = ast.Module([statement], [])
            code = compile(module, FILE, "exec", ANNOTATIONS_AS_TEXT, dont_inherit=True)
            with limit:
                exec(code, self.namespace)
        except MemoryError:
            supervisor.abandon(TOO_MUCH)
            return TOO_MUCH
        except BaseException as error:
            if isinstance(error, ModuleNotFoundError) and isinstance(statement, IMPORTS):
                self._missing[bound_names(statement)[0]] = str(error.name)
            if keyboard.reads:
                return WAITS
            if isinstance(error, (TookTooLong, SystemExit)):
                return ENDS if isinstance(error, SystemExit) else TOO_MUCH
            why, advice = self._adviser.explain(error)
            self._advice[why] = advice
            return why
        finally:
            sys.setrecursionlimit(max(depth, sys.getrecursionlimit()))
            sys.stdin = stdin
        return ""

    def _note_failure(self, statement: ast.stmt, name: str, why: str) -> None:
        """A failure is charged to the name that it should have bound, unless that still works."""
        line, is_import = f"line {statement.lineno}", isinstance(statement, IMPORTS)
        if is_import:
            still_works = name == "*" or name in self.namespace
        else:
            is_a_function = isinstance(self._written.get(name), DEFINITIONS)
            still_works = is_a_function and not isinstance(statement, DEFINITIONS)
        what = name if name and not still_works else line
        subject = line if is_import else what
        if why in (TOO_MUCH, ENDS, WAITS, LINGERS):
            message = f"{subject} is left out when the file is loaded, because {why}"
        else:
            message = f"{subject} fails when the file is loaded: {why}"
        self._failed[what] = message if "line " in message else f"{message} ({line})"

    def _keep_functions(
        self, statement: ast.stmt, before: dict[str, Any], body: list[ast.stmt]
    ) -> list[str]:
        """Undo what a statement did to the names that the answers need, and give those names.

        A trial such as `f = f(1)` must not put a value in the place of a function, and a late
        import must not put anything in the place of an answer.
        """
        if isinstance(statement, DEFINITIONS):
            return []
        kept, now, answers = [], self.namespace, self.interface.python_names
        changed = [name for name, old in before.items() if now.get(name) is not old]
        for name in changed + sorted((now.keys() - before.keys()) & vars(builtins).keys()):
            if isinstance(statement, IMPORTS):
                is_lost = (name in OUR_NAMES or name in answers) and name in self._written
            else:
                is_lost = (
                    callable(before.get(name, vars(builtins).get(name)))
                    and not callable(now.get(name))
                    and (
                        (name in self._written and (name in answers or is_our_function(name)))
                        or is_called_by_a_function(name, body)
                    )
                )
            if is_lost:
                kept.append(name)
                now[name] = before.get(name, vars(builtins).get(name))
        if kept:
            line = f"line {statement.lineno}"
            what = f"the function {kept[0]}" if len(kept) == 1 else ", ".join(kept)
            self._failed[line] = f"{line} replaces {what}; the file is marked as if it did not"
        return kept

    def _put_stand_ins_back(self) -> None:
        for name, ours in self._stand_ins.items():
            if self.namespace.get(name, ours) is not ours:
                self._set_aside[name] = self.namespace[name]
            self.namespace[name] = ours

    def reply(self, function: Function, arguments: list[Any], with_show: bool = False) -> str:
        """Make one call, given its arguments' JSON, and give the reply's JSON."""
        name = function.python_name
        if name in self._set_aside:  # so that, if it recurses, it calls itself
            self.namespace[name] = self._set_aside[name]
        self.watch.begin(name)
        try:
            args = self._objects.arguments(function, arguments)
            fields = self._fields(function, args, with_show)
        except (KeyboardInterrupt, TookTooLong):
            raise
        except BaseException as error:
            why, advice = self._adviser.explain(error)
            fields = {"error": why, "advice": "\n".join(advice)} if advice else {"error": why}
        finally:
            self.namespace.update(self._stand_ins)
        if calls := self._borrowed_by_values.get(name, {}) | self.watch.take():
            fields["borrowed"] = calls
        return compact_json(fields)

    def _fields(self, function: Function, args: list[Any], with_show: bool) -> dict[str, Any]:
        steps: list[frozenset[Any]] = []
        for x in args:
            if isinstance(x, StepFunction):
                x.given = steps
        theirs = self.namespace[function.python_name]
        result = theirs(*args) if args or callable(theirs) else theirs
        check_result(theirs, result, function.result, self._objects.declarations)
        fields = {"value": self._objects.result(function, result)}
        if with_show:
            fields["show"] = show(list(result) if isinstance(result, tuple) else result)
        if steps:
            fields["steps"] = self._objects.to_json(steps, self._objects.name_of)
        if isinstance(result, set):
            fields["mutable"] = True
        return fields
