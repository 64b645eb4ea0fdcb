"""Haskell code that copies values between a student's types and the model's.

Both files declare the same types, but to GHC the two declarations are different types. So when the
model's function stands in for a student's, its arguments and its result are taken apart and built
again.
"""

from collections.abc import Collection
from typing import NamedTuple

from pyautomata.assignment.interface import Function
from pyautomata.assignment.types import (
    Arrow,
    Declarations,
    ListOf,
    MapOf,
    Named,
    SetOf,
    TupleOf,
    Type,
    parts_of,
)
from pyautomata.runners.haskell.qualified_names import pattern


class Modules(NamedTuple):
    """What the student's file calls each module."""

    student: str
    model: str
    tools: str
    """The driver, which offers the `Prelude`, sets and maps whatever the file itself imports."""


class Conversions:
    """Writes the conversions that one function needs. The file has no constructor in `lacking`."""

    def __init__(
        self, declarations: Declarations, modules: Modules, lacking: Collection[str]
    ) -> None:
        self.declarations, self.modules, self.lacking = declarations, modules, lacking
        self._names: dict[tuple[Type, bool], str] = {}
        self._definitions: list[str] = []

    def adapter(self, name: str, function: Function) -> str:
        """One line that defines `name` by calling one of the model's functions."""
        variables = [f"x{i}'" for i in range(len(function.takes))]
        pairs = zip(function.takes, variables, strict=True)
        arguments = [self._applied(type_, x, to_model=True) for type_, x in pairs]
        call = " ".join([f"{self.modules.model}.{function.name}", *arguments])
        body = self._applied(function.result, f"({call})", to_model=False)
        helpers = f" where {{{'; '.join(self._definitions)}}}" if self._definitions else ""
        return f"{' '.join([name, *variables])} = {body}{helpers}"

    def _applied(self, type_: Type, value: str, to_model: bool) -> str:
        """An expression for a value in the other file's type."""
        type_ = self.declarations.expanded(type_)
        used = map(self.declarations.__getitem__, self.declarations.used_by(type_))
        if not any(each.constructors and not each.haskell_module for each in used):
            return value
        if (type_, to_model) not in self._names:
            name = self._names[type_, to_model] = f"convert{len(self._names)}'"
            self._definitions.append(f"{name} v' = {self._body(type_, to_model)}")
        return f"({self._names[type_, to_model]} {value})"

    def _body(self, type_: Type, to_model: bool) -> str:
        def converted(types: tuple[Type, ...]) -> list[str]:
            return [self._applied(t, f"y{i}'", to_model) for i, t in enumerate(types)]

        def variables(types: tuple[Type, ...]) -> list[str]:
            return [f"y{i}'" for i in range(len(types))]

        parts = parts_of(type_)
        student, model, tools = self.modules
        match type_:
            case ListOf():
                return f"[{converted(parts)[0]} | y0' <- v']"
            case SetOf():
                return f"{tools}.setOf [{converted(parts)[0]} | y0' <- {tools}.toList v']"
            case MapOf():
                pair = ", ".join(converted(parts))
                return f"{tools}.mapOf [({pair}) | (y0', y1') <- {tools}.pairsIn v']"
            case TupleOf():
                written = ", ".join(variables(parts))
                return f"case v' of {{({written}) -> ({', '.join(converted(parts))})}}"
            case Arrow(argument, result):
                call = f"(v' {self._applied(argument, 'y0', not to_model)})"
                return f"\\y0 -> {self._applied(result, call, to_model)}"
        assert isinstance(type_, Named)
        shared = self.declarations[type_.name].haskell_module
        modules = [student, model] if to_model else [model, student]
        source, target = [tools if shared == "Prelude" else shared] * 2 if shared else modules
        cases = [
            f"{pattern(each, source, variables(each.fields))} -> "
            + pattern(each, target, converted(each.fields))
            for each in self.declarations.constructors(type_)
            if each.name not in self.lacking
        ]
        return f"case v' of {{{'; '.join(cases)}}}"
