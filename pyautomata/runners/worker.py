"""The Python twin of the Haskell driver: loads one file and answers requests about it."""

import __future__

import ast
import dis
import json
import os
import signal
import sys
import traceback
from types import ModuleType
from typing import Any

from pyautomata import PreconditionError, show
from pyautomata.formats.json_values import encode
from pyautomata.runners.borrowing import Watch, imported
from pyautomata.runners.functions import Stepper, decode_argument

STATEMENT_SECONDS = 3.0


class TookTooLong(BaseException):
    """A statement at the top of the file did not finish."""


class NoResult(Exception):
    """A function did some work and then gave `None`."""


def describe(error: BaseException) -> str:
    """An exception in a line, with the last place in the student's file that it went through."""
    if isinstance(error, (PreconditionError, NoResult)):
        return str(error)
    frames = traceback.extract_tb(error.__traceback__)
    lines = [f" (line {f.lineno})" for f in frames if f.filename == sys.argv[-1]]
    text = f"{type(error).__name__}: {error!s:.300}".removesuffix(": ") + "".join(lines[-1:])
    nested = "unhashable type: 'set'" in text
    return f"{text}; a set inside a set must be a frozenset" if nested else text


def reply(namespace: dict[str, Any], request: dict[str, Any]) -> dict[str, Any]:
    """Make one call."""
    args = [decode_argument(data) for data in request["args"]]
    strangers: dict[Any, str] = {}

    def named(state: object) -> str:
        """A state of the student's own type is known by its printed form, kept distinct."""
        text = type(state).__name__ if " at 0x" in repr(state) else repr(state)
        if state not in strangers:
            taken = f"<{text}>" in strangers.values()
            strangers[state] = f"<{text}{len(strangers)}>" if taken else f"<{text}>"
        return strangers[state]

    try:
        function = namespace[request["call"]]
        result = function(*args) if args or callable(function) else function
        if result is None or result is Ellipsis:
            if not callable(function) or _is_empty(function):
                raise NotImplementedError
            raise NoResult("no result; is a `return` missing?")
        fields = {"value": encode(result, other=named)}
    except BaseException as error:
        if isinstance(error, KeyboardInterrupt):
            raise
        return {"error": describe(error)}
    if request["show"]:
        fields["show"] = show(list(result) if isinstance(result, tuple) else result)
    if steps := [qs for x in args if isinstance(x, Stepper) for qs in x.given or ()]:
        fields["steps"] = encode(steps, other=named)
    return fields


def _is_empty(function: Any) -> bool:
    """Whether the body is just `pass`, `...` or a docstring."""
    trivial = {"RESUME", "NOP", "LOAD_CONST", "RETURN_VALUE", "RETURN_CONST"}
    return all(step.opname in trivial for step in dis.get_instructions(function))


def load(file: str, namespace: dict[str, Any], watch: Watch | None) -> dict[str, Any]:
    """Run the file a statement at a time, so that one that fails does not stop the rest."""
    try:
        with open(file, encoding="utf-8") as source:
            tree = ast.parse(source.read(), file)
        flags = compile(tree, file, "exec").co_flags & __future__.annotations.compiler_flag
    except (SyntaxError, RecursionError, MemoryError) as error:
        return {"ready": [], "error": "".join(traceback.format_exception_only(error)).strip()}
    greeting: dict[str, Any] = {"failed": {}, "borrowed": {}}
    seconds = STATEMENT_SECONDS
    for statement in tree.body:
        targets = getattr(statement, "targets", [getattr(statement, "target", None)])
        assigned = [t.id for t in targets if isinstance(t, ast.Name)]
        name = getattr(statement, "name", "".join(assigned[:1])) or f"line {statement.lineno}"
        try:
            _alarm(seconds)
            exec(compile(ast.Module([statement], []), file, "exec", flags), namespace)
            _alarm(0)
            greeting["failed"].pop(name, None)
        except BaseException as error:
            _alarm(0)
            missing = str(error.name) if isinstance(error, ModuleNotFoundError) else ""
            if missing and not missing.startswith("pyautomata"):
                return {"ready": [], "missing": missing}
            seconds = min(seconds, 0.5) if isinstance(error, TookTooLong) else seconds
            greeting["failed"][name] = f"{name} fails when the file is loaded: {describe(error)}"
        if watch and (calls := watch.take()) and assigned:
            greeting["borrowed"][name] = calls
    return greeting | {"ready": list(namespace), "imported": imported(namespace) if watch else []}


def _alarm(seconds: float) -> None:
    def interrupt(*_: object) -> None:
        raise TookTooLong

    if hasattr(signal, "setitimer"):
        signal.signal(signal.SIGALRM, interrupt)
        signal.setitimer(signal.ITIMER_REAL, seconds)


def main() -> None:
    """Answer until the input ends. What the file prints goes to the log; what it reads is empty."""
    requests, replies = os.fdopen(os.dup(0)), os.fdopen(os.dup(1), "w")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    watch = Watch() if "--watch" in sys.argv else None
    namespace = vars(sys.modules.setdefault("tutorial9", ModuleType("tutorial9")))
    greeting = load(sys.argv[-1], namespace, watch)
    at_load = greeting.pop("borrowed", {})
    print(json.dumps({"ready": greeting.pop("ready"), **greeting}), file=replies, flush=True)
    for line in requests:
        request = json.loads(line)
        fields = {"id": request["id"], **reply(namespace, request)}
        if watch and (calls := at_load.get(request["call"], {}) | watch.take()):
            fields["borrowed"] = calls
        print(json.dumps(fields), file=replies, flush=True)


if __name__ == "__main__":
    main()
