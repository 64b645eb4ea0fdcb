"""Calls and values as source text in the student's language, for messages and for pasting."""

import json
from abc import ABC, abstractmethod
from collections.abc import Collection
from typing import Any

from pyautomata.assignment.haskell_printer import HaskellPrinter, with_states_told_apart
from pyautomata.assignment.interface import Function, Interface
from pyautomata.assignment.python_printer import PythonPrinter
from pyautomata.assignment.types import TupleOf, Type, parts_of
from pyautomata.assignment.wire import Codec, compact_json, library_classes


class Notation(ABC):
    """How one language writes an assignment's values.

    `exact` asks for the very types that a function is given, where plainer ones would usually do.
    """

    def __init__(self, interface: Interface) -> None:
        self.interface = interface

    @abstractmethod
    def from_json(self, data: Any, type_: Type, exact: bool = False) -> str:
        """A value, given its JSON."""

    @abstractmethod
    def _applied(self, function: Function, name: str, arguments: list[str]) -> str:
        """A call, given the text of its arguments."""

    def _refined(self, data: Any, type_: Type) -> Type:
        """A value's type, with what the language needs to know about its variables."""
        return type_

    def value(self, x: Any, type_: Type, exact: bool = False) -> str:
        """A value of some type."""
        return self.from_json(self.interface.types.to_json(x, type_), type_, exact)

    def call(self, function: Function, arguments: str, name: str = "", exact: bool = False) -> str:
        """A line to paste, given the arguments' JSON. `name` is the file's for the function."""
        values = json.loads(arguments)
        types = parts_of(self._refined(values, TupleOf(function.takes)))
        written = [
            self.interface.named_values.get(compact_json(data)) or self.from_json(data, t, exact)
            for data, t in zip(values, types, strict=True)
        ]
        return self._applied(function, name, written)


class HaskellNotation(Notation):
    """For GHCi, with the student's file loaded."""

    def from_json(self, data: Any, type_: Type, exact: bool = False) -> str:
        printer = HaskellPrinter(self.interface.types.codec, self.interface.make_set)
        return printer.argument(data, self._refined(data, type_))

    def _refined(self, data: Any, type_: Type) -> Type:
        return with_states_told_apart(data, type_, self.interface.types.codec)

    def _applied(self, function: Function, name: str, arguments: list[str]) -> str:
        return " ".join([name or function.name, *arguments])


class PythonNotation(Notation):
    """For `python -i`, with the student's file loaded. `defined` has the names in that file."""

    def __init__(self, interface: Interface, defined: Collection[str] = ()) -> None:
        super().__init__(interface)
        declarations = interface.types.declarations
        modules = {
            constructor.name: each.python_module
            for each in declarations.values()
            if each.python_module in defined
            for constructor in each.constructors
            if constructor.name.partition(".")[0] not in defined
        }
        self._printer = PythonPrinter(Codec(declarations, library_classes(declarations)), modules)

    def from_json(self, data: Any, type_: Type, exact: bool = False) -> str:
        exact = exact or self.interface.is_a_teachers_own
        return self._printer.exactly(data, type_) if exact else self._printer.simply(data, type_)

    def _applied(self, function: Function, name: str, arguments: list[str]) -> str:
        return (name or function.python_name) + (f"({', '.join(arguments)})" if arguments else "")
