"""What is the same for a Python file wherever it is run."""

import ast
import platform
from collections.abc import Mapping, Sequence
from contextlib import suppress
from copy import copy
from functools import cached_property
from typing import Any, Self

from pyautomata.assignment.notation import PythonNotation
from pyautomata.runners.definitions import Definition
from pyautomata.runners.errors import LoadError
from pyautomata.runners.python.advice.absent_answers import on_absent
from pyautomata.runners.python.advice.missing_return import missing_return
from pyautomata.runners.python.advice.suspicious_code import remarks_on
from pyautomata.runners.python.advice.syntax import on_broken
from pyautomata.runners.python.definitions import python_definitions
from pyautomata.runners.python.error_text import NO_RESULT
from pyautomata.runners.python.kept_data import names_that_keep_data
from pyautomata.runners.python.name_advice import clashes, sections
from pyautomata.runners.python.stand_ins import StandIns
from pyautomata.runners.python.statements import statements
from pyautomata.runners.python.syntax_errors import Broken, without_syntax_errors
from pyautomata.runners.subject import Subject


class PythonFile(Subject):
    """A source text, less what does not compile. A `Program` loads it."""

    language = "python"
    compiler = f"Python {platform.python_version()}"
    source: str
    broken: Sequence[Broken] = ()
    notation_class = PythonNotation
    can_keep_data = can_mix_states = can_rebind_names = True
    stand_ins: StandIns | None = None
    _class_differences: Sequence[str] = ()
    _load_advice: Mapping[str, Sequence[str]] = {}

    def read(self, source: str) -> None:
        """Take the source text."""
        self.source, self.broken = without_syntax_errors(source)
        self.definitions = python_definitions(self.source, self.interface.python_names)
        self.definitions += [Definition(b.name, b.lines, frozenset()) for b in self.broken]

    def with_stand_ins(self, wanted: Mapping[str, str]) -> Self:
        self.stop()
        other = copy(self)
        other.stand_ins = StandIns.of(self.interface, wanted)
        return other

    @cached_property
    def keeping_data(self) -> set[str]:
        if self.interface.support:  # A given module may hold a counter, under any name.
            return {definition.name for definition in self.definitions}
        return names_that_keep_data(statements(ast.parse(self.source), self.interface.python_names))

    def spelling(self, name: str) -> str:
        """A function with no parameters is called all the same."""
        spelled = super().spelling(name)
        is_called = not self.functions[name].parameters and f"def {spelled}(" in self.source
        return f"{spelled}()" if is_called else spelled

    def notes_on_file(self) -> list[str]:
        if self.interface.is_a_teachers_own:
            return list(self._class_differences)
        return [clash.sentence for clash in clashes(sections(self.source), self.interface)]

    def advice_on(self, name: str, message: str, went_wrong: bool) -> list[str]:
        name = self.functions[name].python_name
        said = [x for why, advice in self._load_advice.items() if why in message for x in advice]
        with suppress(Exception):  # A file can hold anything, and advice must not stop its marking.
            said += [x for each in self.broken if each.message in message for x in on_broken(each)]
            if not went_wrong:
                return said + on_absent(name, self.source, self.broken, self.interface)
            if NO_RESULT in message:
                said += missing_return(name, self.source)
            return said or remarks_on(name, self.source, self.interface)
        return said

    def greeted(self, greeting: dict[str, Any]) -> None:
        """Take note of what the loaded program offers."""
        ready = set(greeting["ready"])
        self.unusable = {broken.name: broken.message for broken in self.broken}
        self.unusable |= {str(name): str(why) for name, why in greeting["failed"].items()}
        self.imported = set(greeting["imported"]) - set(self.unusable)
        self.names = {
            name: s.python_name for name, s in self.functions.items() if s.python_name in ready
        }
        self.unusable |= self._out_of_reach(ready)
        self.misfits = {str(name): str(why) for name, why in greeting.get("misfits", {}).items()}
        self._class_differences = list(map(str, greeting.get("differences", ())))
        self._load_advice = {
            str(why): list(map(str, advice)) for why, advice in greeting.get("advice", {}).items()
        }
        self.notation = PythonNotation(self.interface, ready)
        if self.broken and not set(self.functions) & {*self.names, *self.unusable}:
            raise LoadError(self.broken[0].message)

    def _out_of_reach(self, ready: set[str]) -> dict[str, str]:
        """A note on each answer that seems to be absent, because it is inside something else."""
        absent = {s.python_name for s in self.functions.values()} - ready - set(self.unusable)
        if not any(f"def {name}" in self.source for name in absent):
            return {}
        return {
            f"line {node.lineno}": f"{node.name} (line {node.lineno}) is indented under line "
            f"{statement.lineno}, so it cannot be called; move it out to the margin"
            for statement in ast.parse(self.source).body
            for node in ast.walk(statement)
            if isinstance(node, ast.FunctionDef) and node.name in absent and node is not statement
        }
