"""Running a reader's code as Python's prompt would, and keeping what it shows."""

import __future__

import ast
import io
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from typing import Any

from pyautomata.formats.pictures import Picture
from pyautomata.methods.board import Working
from pyautomata.port.machines import FSM, NFA
from tutorial.engine import blocks
from tutorial.engine.blocks import MAX_CHARACTERS, Block

DOCSTRING = "a docstring"
"""The place of code that has no lines of its own to point to."""


class Printed(io.StringIO):
    """Keeps only as much as the page will show, so that a flood cannot fill the memory."""

    def write(self, text: str) -> int:
        if self.tell() <= MAX_CHARACTERS:
            super().write(text[: MAX_CHARACTERS + 2])
        return len(text)


@contextmanager
def captured() -> Iterator[Printed]:
    """Collect whatever is printed."""
    with redirect_stdout(printed := Printed()), redirect_stderr(printed):
        yield printed


class Console:
    """Some names, and what the code that ran among them has shown.

    A place, such as "exercise 3", says where code comes from. `place` is the reader's editor.
    """

    def __init__(self, names: dict[str, Any], place: str) -> None:
        self.names, self.place = names, place
        self.shown: list[Block] = []
        self.line: int | None = None
        """Where in that editor an error arose."""
        self.interrupted = False
        """The time is up. It is said only once, so nothing more should be run."""

    def run(self, source: str, place: str) -> bool:
        """Run each statement, and show what it prints and gives. False if an error stops it."""
        try:
            statements = ast.parse(source, _file(place)).body
        except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
            self.fail(error)
            return False
        for statement in statements:
            text = ast.get_source_segment(source, statement) or ""
            if text.startswith('"""') and text.endswith('"""'):
                continue  # the docstring of a value
            first, *rest = text.split("\n")
            if not self._show(statement, place, call=first + " …" * bool(rest)):
                return False
        return True

    def fail(self, error: BaseException, call: str = "") -> None:
        """Show an exception."""
        self.interrupted |= isinstance(error, KeyboardInterrupt)
        self.shown.append(blocks.code(self._explained(error), call=call, tone="bad"))

    def outcome(self) -> dict[str, Any]:
        """What the page is sent."""
        return {"blocks": self.shown, "line": self.line}

    def load(self, source: str, place: str) -> None:
        """Run code that only prepares names. Nothing is shown, and only a loop is an error."""
        try:
            statements = ast.parse(source, _file(place)).body
        except (SyntaxError, ValueError):
            return
        with captured():
            for statement in statements:
                try:
                    self._execute(statement, place)
                except (Exception, SystemExit):
                    continue

    def _show(self, statement: ast.stmt, place: str, call: str) -> bool:
        drawn: list[Block] = []
        failure = None
        with captured() as printed:
            try:
                drawn = _displayed(self._value(statement, place))
            except BaseException as error:
                failure = error
        if text := printed.getvalue().removesuffix("\n"):
            self.shown.append(blocks.code(text, call=call))
        elif drawn:
            self.shown.append(blocks.code("", call=call))
        self.shown += drawn
        if failure is not None:
            self.fail(failure, "" if text else call)
        return failure is None

    def _value(self, statement: ast.stmt, place: str) -> Any:
        if isinstance(statement, ast.Expr):
            return eval(compile(ast.Expression(statement.value), _file(place), "eval"), self.names)
        self._execute(statement, place)
        return None

    def _execute(self, statement: ast.stmt, place: str) -> None:
        """As in the starter, the types in a signature are not evaluated."""
        flags = __future__.annotations.compiler_flag
        exec(compile(ast.Module([statement], []), _file(place), "exec", flags), self.names)

    def _explained(self, error: BaseException) -> str:
        """An exception in a line, with the last place in the reader's code that it went through."""
        places = [(f.filename, f.lineno) for f in traceback.extract_tb(error.__traceback__)]
        text = f"{type(error).__name__}: {error}".removesuffix(": ")
        match error:
            case SyntaxError():
                places.append((error.filename or "", error.lineno))
                text = f"{type(error).__name__}: {error.msg}"
            case KeyboardInterrupt():
                text = "timeout: this was stopped, since it may never finish"
            case NotImplementedError() if not error.args:
                text += ": this function is not written yet"
            case ModuleNotFoundError():
                text += "; a page has only the standard library, pyautomata and Hypothesis"
        theirs = [(file[1:-1], line) for file, line in places if file.startswith("[")]
        place, line = next((p for p in reversed(theirs) if p[0] != DOCSTRING), ("", None))
        if place == self.place:
            self.line = line
            return f"{text} (line {line})"
        return f"{text} (line {line} of {place})" if place else text


def _displayed(value: Any) -> list[Block]:
    """A machine is drawn and a method's steps are laid out. Any other value is printed."""
    match value:
        case FSM() | NFA():
            return [blocks.machine(value)]
        case Picture():
            return [blocks.picture(value)]
        case Working():
            return list(blocks.working(value))
    if value is not None:
        print(repr(value))
    return []


def _file(place: str) -> str:
    """The brackets tell a reader's code from ours in a traceback."""
    return f"[{place}]"
