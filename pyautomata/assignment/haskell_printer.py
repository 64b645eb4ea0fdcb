"""Types and values as Haskell source text, for messages and for calls to paste into GHCi."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from typing import Any

from pyautomata.assignment.interface import Function
from pyautomata.assignment.types import (
    ANY,
    CHAR,
    Arrow,
    Atom,
    Declaration,
    ListOf,
    MapOf,
    Named,
    SetOf,
    TupleOf,
    Type,
    Variable,
    parts_of,
    substituted,
)
from pyautomata.assignment.variable_values import common_type, variable_values
from pyautomata.assignment.wire import Codec
from pyautomata.port.show import show_string, show_symbol


def haskell_type(
    type_: Type, spell: Callable[[Atom | Variable | Named], str] = lambda t: t.name
) -> str:
    """A type as it is written in a signature. `spell` may qualify each name.

    >>> print(haskell_type(Arrow(SetOf(SetOf(ANY)), ListOf(TupleOf((ANY, CHAR))))))
    Set (Set q) -> [(q, Char)]
    """

    def argument(part: Type) -> str:
        is_closed = isinstance(part, ListOf | TupleOf) or not parts_of(part)
        return haskell_type(part, spell) if is_closed else f"({haskell_type(part, spell)})"

    match type_:
        case ListOf(item):
            return f"[{haskell_type(item, spell)}]"
        case TupleOf(items):
            return f"({', '.join(haskell_type(item, spell) for item in items)})"
        case Arrow(first, result):
            left = argument(first) if isinstance(first, Arrow) else haskell_type(first, spell)
            return f"{left} -> {haskell_type(result, spell)}"
        case SetOf() | MapOf():
            name = spell(Atom("Set" if isinstance(type_, SetOf) else "Map"))
        case _:
            name = spell(type_)
    return " ".join([name, *map(argument, parts_of(type_))])


def haskell_signature(function: Function) -> str:
    """A function's type, as a person would write it."""
    whole = reduce(lambda result, x: Arrow(x, result), reversed(function.takes), function.result)
    needs = [" ".join(each) for each in function.constraints]
    context = f"({', '.join(needs)}) => " if needs[1:] else f"{needs[0]} => " if needs else ""
    return context + haskell_type(whole).replace("[Char]", "String")


def haskell_declaration(declaration: Declaration) -> str:
    """A type's declaration, without the names of its fields or its `deriving`."""
    head = " ".join([declaration.name, *declaration.parameters])
    if declaration.synonym:
        return f"type {head} = {haskell_type(declaration.synonym)}"
    options = (
        haskell_type(Named(f"({each.operator})" if each.operator else each.name, each.fields))
        for each in declaration.constructors
    )
    return f"data {head} = {' | '.join(options)}"


def with_states_told_apart(data: Any, type_: Type, codec: Codec) -> Type:
    """The type of some JSON, with a list or a tuple for each variable whose values are arrays."""
    values: dict[str, list[Any]] = {}
    for name, value in variable_values(data, type_, codec):
        values.setdefault(name, []).append(value)
    return substituted(type_, {name: common_type(each) for name, each in values.items()})


@dataclass(frozen=True)
class HaskellPrinter:
    """Writes a value from its JSON. Its type tells a list from a tuple, and `Char` from `String`.

    A student's result may not have the type that was wanted, and is then written as well as may be.
    """

    codec: Codec
    make_set: str = "Data.Set.fromList"

    def argument(self, data: Any, type_: Type) -> str:
        """A value, in brackets unless it is one word or has brackets of its own."""
        text, is_closed = self._written(data, type_)
        return text if is_closed else f"({text})"

    def _bare(self, data: Any, type_: Type) -> str:
        return self._written(data, type_)[0]

    def _written(self, data: Any, type_: Type) -> tuple[str, bool]:
        """The text, and whether it can be an argument without brackets."""
        type_ = self.codec.declarations.expanded(type_)
        match data, type_:
            case str(), Atom("Char") if len(data) == 1:
                return show_symbol(data), True
            case str(), _:
                return show_string(data), True
            case list(), ListOf(item) | SetOf(item):
                return self._list(data, item), True
            case [_], _:  # there is no tuple of one
                return self._list(data, ANY), True
            case list(), _:
                types = type_.items if isinstance(type_, TupleOf) else ()
                return f"({','.join(self._each(self._bare, data, types))})", True
            case {"set": members}, _:
                item = type_.item if isinstance(type_, SetOf | ListOf) else ANY
                return f"{self.make_set} {self._list(members, item)}", False
            case {"map": _}, Arrow():
                return self._function(data, type_), False
            case {"map": pairs}, _:
                return f"Data.Map.fromList {self._list(pairs, TupleOf(parts_of(type_)))}", False
            case {"edges": edges}, _:
                followed = f"[r | (q,r) <- {self._list(edges, ANY)}, q `elem` qs]"
                return f"\\qs -> {self.make_set} {followed}", False
            case {"const": name} | {"wrap": name}, _:
                return name, True
            case dict(), _:
                return self._constructed(*next(iter(data.items())), type_), False
        return str(data), data is None or data >= 0

    def _function(self, table: Any, type_: Type) -> str:
        """A lambda with a case for each row of a table, and a last one for all that are empty."""
        rows: list[tuple[list[str], Any]] = [([], table)]
        names: list[str] = []
        while isinstance(type_, Arrow):
            rows = [
                ([*arguments, self._bare(x, type_.argument)], y)
                for arguments, result in rows
                for x, y in result["map"]
            ]
            names.append("xyz"[len(names) % 3])
            type_ = self.codec.declarations.expanded(type_.result)
        whole, nothing = _together(names), _nothing(type_)
        cases = []
        for arguments, result in rows:
            text = _together(arguments)
            is_pattern = self.make_set not in text and "Data.Map" not in text
            if nothing is None or result != nothing:
                left = text if is_pattern else f"_ | {whole} == {text}"
                cases.append(f"{left} -> {self._bare(result, type_)}")
        if nothing is not None or not cases:
            cases.append(f"_ -> {'undefined' if nothing is None else self._bare(nothing, type_)}")
        return f"\\{' '.join(names)} -> case {whole} of {{{'; '.join(cases)}}}"

    def _constructed(self, name: str, inner: Any, type_: Type) -> str:
        own = self.codec.declarations.constructors(type_) if isinstance(type_, Named) else []
        known = next((each for each in own if each.name == name), self.codec.constructors.get(name))
        types = known.fields if known else ()
        fields = self._each(self.argument, self.codec.fields_in(name, inner), types)
        if known and known.operator and len(fields) == 2:
            return f" {known.operator} ".join(fields)
        return " ".join([f"({name})" if name.startswith(":") else name, *fields])

    def _list(self, items: list[Any], item: Type) -> str:
        is_text = all(isinstance(each, str) and len(each) == 1 for each in items)
        if is_text and self.codec.declarations.expanded(item) == CHAR:
            return show_string(items)
        return f"[{','.join(self._bare(each, item) for each in items)}]"

    def _each(
        self, write: Callable[[Any, Type], str], items: list[Any], types: tuple[Type, ...]
    ) -> list[str]:
        return list(map(write, items, types if len(types) == len(items) else [ANY] * len(items)))


def _together(items: list[str]) -> str:
    return items[0] if len(items) == 1 else f"({','.join(items)})"


def _nothing(type_: Type) -> Any:
    """The JSON of what the driver's functions give outside their tables, or `None` for an error."""
    match type_:
        case ListOf():
            return []
        case SetOf():
            return {"set": []}
        case Named("Maybe"):
            return {"const": "Nothing"}
        case Atom("Bool"):
            return False
    return None
