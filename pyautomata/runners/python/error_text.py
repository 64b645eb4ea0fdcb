"""Saying what went wrong in a student's Python, in one sentence. `advice/` says what to try."""

import dis
import traceback
from collections.abc import Callable
from typing import Any

from pyautomata.assignment.types import OPTIONAL, Declarations, MapOf, Named, Type
from pyautomata.port.errors import PreconditionError
from pyautomata.runners.python.syntax_errors import FILE

NO_RESULT = "no result; is a `return` missing?"


class BadResult(Exception):
    """A function gave something that is no answer at all."""


def describe(error: BaseException, line: int = 0) -> str:
    """An exception in a sentence, with a `line` of the student's file: by default, its last."""
    if isinstance(error, (PreconditionError, BadResult)):
        return str(error)
    text = f"{type(error).__name__}: {error!s:.300}".removesuffix(": ")
    line = line or last_line(error)
    return f"{text} (line {line})" if line else text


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
            raise BadResult(NO_RESULT)
    if isinstance(result, dict) and not isinstance(declarations.expanded(wanted), MapOf):
        raise BadResult("the result is a dict, as {} is; for an empty set, write set()")


def _instructions(function: Callable[..., Any]) -> set[str]:
    return {step.opname for step in dis.get_instructions(function)}


def _is_empty(function: Any) -> bool:
    """Whether the body is just `pass`, `...` or a docstring, however this Python compiles those."""

    def empty() -> None:
        """With a docstring."""
        pass  # noqa: PIE790

    trivial = _instructions(empty) | _instructions(lambda: ...) | _instructions(lambda: None)
    return hasattr(function, "__code__") and _instructions(function) <= trivial | {"NOP"}
