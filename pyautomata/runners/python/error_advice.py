"""Saying what went wrong in a student's Python, with advice for the slips that beginners make."""

import ast
import dis
import re
import traceback
from collections.abc import Callable
from typing import Any

from pyautomata.assignment.types import OPTIONAL, Declarations, MapOf, Named, Type
from pyautomata.port.errors import PreconditionError
from pyautomata.runners.python.syntax_errors import FILE

_ADVICE = {
    r"unhashable type: 'set'": "a set inside a set must be a frozenset",
    r"'dict' object has no attribute '(add|union)'|operand.*'dict'|unhashable type: 'dict'": (
        "{} is a dict; for an empty set, write set()"
    ),
    r"'frozenset' object has no attribute '(add|update|pop|remove|discard)'": (
        "a frozenset cannot change; set(qs) makes a copy that can"
    ),
}
_ON_OUR_MACHINES = {
    r"'tuple' object has no attribute '(append|extend)'|concatenate (tuple|list) \(not": (
        "transitions come as a tuple; list(ts) makes a copy that can change"
    ),
}


class BadResult(Exception):
    """A function gave something that is no answer at all."""


def describe(error: BaseException, has_own_types: bool = False) -> str:
    """An exception in a line, with the last place in the student's file that it went through."""
    if isinstance(error, (PreconditionError, BadResult)):
        return str(error)
    text = f"{type(error).__name__}: {error!s:.300}".removesuffix(": ")
    place = f" (line {line})" if (line := last_line(error)) else ""
    known = _ADVICE if has_own_types else _ADVICE | _ON_OUR_MACHINES
    advice = [said for slip, said in known.items() if re.search(slip, text)]
    return "; ".join([text + place, *advice[:1]])


def last_line(error: BaseException) -> int:
    """The last line of the student's file that an exception went through, or 0."""
    frames = traceback.walk_tb(error.__traceback__)
    return [0, *(line for frame, line in frames if frame.f_code.co_filename == FILE)][-1]


def check_result(function: Any, result: object, wanted: Type, declarations: Declarations) -> None:
    """Raise an exception if the result shows that the function is unwritten, or has a slip."""
    if result is None or result is Ellipsis:
        if not callable(function) or _is_empty(function):
            raise NotImplementedError
        if result is Ellipsis or not (isinstance(wanted, Named) and wanted.name == OPTIONAL.name):
            raise BadResult("no result; is a `return` missing?")
    if isinstance(result, dict) and not isinstance(declarations.expanded(wanted), MapOf):
        raise BadResult("the result is a dict, as {} is; for an empty set, write set()")


def leftover_stubs(tree: ast.Module) -> set[int]:
    """The lines that raise `NotImplementedError` above an answer, which is then never reached."""
    functions = (node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef))
    return {s.lineno for f in functions for s in f.body[:-1] if isinstance(s, ast.Raise)}


def _instructions(function: Callable[..., Any]) -> set[str]:
    return {step.opname for step in dis.get_instructions(function)}


def _is_empty(function: Any) -> bool:
    """Whether the body is just `pass`, `...` or a docstring, however this Python compiles those."""

    def empty() -> None:
        """With a docstring."""
        pass  # noqa: PIE790

    trivial = _instructions(empty) | _instructions(lambda: ...) | _instructions(lambda: None)
    return hasattr(function, "__code__") and _instructions(function) <= trivial | {"NOP"}
