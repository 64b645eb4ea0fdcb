"""Runs a reader's code statement by statement, as Python's prompt does, and collects the output."""

import __future__

import ast
import inspect
import re
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace
from typing import Any

from pyautomata.course.tutorial9 import TUTORIAL_9
from pyautomata.formats.pictures import Picture
from pyautomata.marking.blame import CALL_SECONDS
from pyautomata.methods.step_display import Working
from pyautomata.port.machines import FSM, NFA
from pyautomata.runners.python.advice.adviser import Adviser
from pyautomata.runners.python.advice.syntax import on_broken
from pyautomata.runners.python.error_text import last_line
from pyautomata.runners.python.in_process_runner import Local, Printed, Rewrite
from pyautomata.runners.python.loader import TookTooLong
from pyautomata.runners.python.syntax_errors import FILE, without_syntax_errors
from pyautomata.runners.python.time_limits import with_ticks
from tutorial.site.engine import result_blocks
from tutorial.site.engine.result_blocks import MAX_CHARACTERS, Block

_NOTHING_WATCHED = replace(TUTORIAL_9.interface, functions=(), watched=())
_FALSIFYING = re.compile(r"(?s)(?:Falsifying|Failing) [\w ]+: (.*)")
_SHRUNK = "The law is false for this input, the smallest that Hypothesis could find"


class Console:
    """An interactive prompt at which the definitions in `source` have been loaded.

    It uses the same runner and time limits as the Check button. `reworded` turns the file's line
    numbers, in a message, into those that the reader sees.
    """

    def __init__(
        self, source: str, reworded: Callable[[str], str], rewrite: Rewrite | None = None
    ) -> None:
        self.runner, self._reworded = (
            Local(without_syntax_errors(source)[0], _NOTHING_WATCHED, rewrite),
            reworded,
        )
        self._lines = source.split("\n")
        self.names = self.runner.namespace
        self.prepare: Callable[[ast.stmt], ast.stmt] = lambda statement: statement
        """Changes each example, and each line that only shows a value, before it is run."""
        self.seconds = CALL_SECONDS
        """How long one statement may take."""
        self.shown: list[Block] = []
        self.interrupted = False
        """Whether time ran out. The interrupt comes only once, so no more code should be run."""
        self.watching: Callable[[], AbstractContextManager[None]] = nullcontext
        """Each statement is executed within this, which is how the tracer records one."""
        self._typed: list[str] = []

    def run(self, source: str, first_line: int | None = None) -> bool:
        """Run each statement, and show its output and value. Return False if one fails.

        `first_line` is where the code starts in the file. Leave it out for code that has no place
        there, such as a docstring's example, and errors will give no line number within it.
        """
        file = FILE if first_line else "<a docstring>"
        if first_line:
            lines = source.split("\n")
            self._lines[first_line - 1 : first_line - 1 + len(lines)] = lines
        source = "\n" * ((first_line or 1) - 1) + source
        source, broken = without_syntax_errors(source)
        if broken:
            self._show_error(broken[0].message, on_broken(broken[0]))
            return False
        for statement in ast.parse(source).body:
            text = ast.get_source_segment(source, statement) or ""
            if text.startswith('"""') and text.endswith('"""'):
                continue  # This string documents the value above it, so it is not echoed.
            first, *rest = text.split("\n")
            is_traceable, seen = self._calls_their_code(statement), len(self.shown)
            is_example = isinstance(statement, ast.Expr) or not first_line
            prepared = self.prepare(statement) if is_example else statement
            ran = self._show(with_ticks(prepared), file, call=first + (" …" if rest else ""))
            if is_traceable and self.shown[seen:]:  # The page adds a Step through button.
                request = {"call": text, "before": [*self._typed], "inEditor": bool(first_line)}
                self.shown[seen]["step"] = request
            self._typed += [] if first_line else [text]
            if not ran:
                return False
        return True

    def _calls_their_code(self, statement: ast.stmt) -> bool:
        named = (self.names.get(n.id) for n in ast.walk(statement) if isinstance(n, ast.Name))
        functions = filter(inspect.isfunction, named)
        return any(f.__code__.co_filename == FILE for f in functions)

    def _show(self, statement: ast.stmt, file: str, call: str) -> bool:
        drawn: list[Block] = []
        failure = None
        with self.runner.running(printed := Printed(MAX_CHARACTERS + 2)):
            try:
                with self.runner.limit.of(self.seconds):
                    with self.watching():
                        value = self._value(statement, file)
                    drawn = _displayed(value)
            except BaseException as error:
                failure = error
        if text := printed.getvalue().removesuffix("\n"):
            self.shown.append(result_blocks.code(text, call=call))
        elif drawn:
            self.shown.append(result_blocks.code("", call=call))
        self.shown += drawn
        if failure is not None:
            self._fail(failure, "" if text else call)
        return failure is None

    def _value(self, statement: ast.stmt, file: str) -> Any:
        """Execute a statement, and return its value if it is an expression.

        Type annotations are not evaluated, just as when the code is checked.
        """
        if isinstance(statement, ast.Expr):
            return eval(compile(ast.Expression(statement.value), file, "eval"), self.names)
        flags = __future__.annotations.compiler_flag
        exec(compile(ast.Module([statement], []), file, "exec", flags), self.names)
        return None

    def _fail(self, error: BaseException, call: str = "") -> None:
        """Show an exception in the words that Check would use."""
        text, advice = Adviser("\n".join(self._lines), TUTORIAL_9.interface).explain(error)
        place = f" (line {line})" if (line := last_line(error)) else ""
        match error:
            case KeyboardInterrupt() | TookTooLong():
                text = f"timeout: this was stopped, since it may never finish{place}"
                self.interrupted = True
            case NotImplementedError() if not error.args:
                text = f"NotImplementedError: this function is not written yet{place}"
        self._show_error(text, advice, call)
        for example in _counterexamples(error):
            self.shown.append(result_blocks.code(example, _SHRUNK))

    def _show_error(self, text: str, advice: list[str], call: str = "") -> None:
        self.shown.append(result_blocks.code(self._reworded(text), call=call, tone="bad"))
        self.shown += [result_blocks.sentence(self._reworded(said), "advice") for said in advice]


def _counterexamples(error: BaseException) -> list[str]:
    """The calls that Hypothesis has noted on an exception. It raises a group for several."""
    if isinstance(error, BaseExceptionGroup):
        return [example for each in error.exceptions for example in _counterexamples(each)]
    found = (_FALSIFYING.match(str(note)) for note in getattr(error, "__notes__", ()))
    return [each[1] for each in found if each]


def _displayed(value: Any) -> list[Block]:
    """A machine is drawn and a method's steps are laid out. Any other value is printed."""
    match value:
        case FSM() | NFA():
            return [result_blocks.machine(value)]
        case Picture():
            return [result_blocks.picture(value)]
        case Working():
            return list(result_blocks.working(value))
    if value is not None:
        print(repr(value))
    return []
