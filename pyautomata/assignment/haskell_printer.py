"""Types and values as Haskell source text, for messages and for calls to paste into GHCi."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from pyautomata.assignment.types import (
    ANY,
    CHAR,
    Arrow,
    Atom,
    ListOf,
    MapOf,
    Named,
    SetOf,
    TupleOf,
    Type,
    Variable,
    parts_of,
)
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
            case list(), _:
                types = type_.items if isinstance(type_, TupleOf) else ()
                return f"({','.join(self._each(self._bare, data, types))})", True
            case {"set": members}, _:
                item = type_.item if isinstance(type_, SetOf | ListOf) else ANY
                return f"{self.make_set} {self._list(members, item)}", False
            case {"map": pairs}, Arrow(argument, result):
                cases = (f"{self._bare(x, argument)} -> {self._bare(y, result)}" for x, y in pairs)
                return f"\\x -> case x of {{{'; '.join(cases) or '_ -> undefined'}}}", False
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

    def _constructed(self, name: str, inner: Any, type_: Type) -> str:
        own = self.codec.declarations.constructors(type_) if isinstance(type_, Named) else []
        known = next((each for each in own if each.name == name), self.codec.constructors.get(name))
        types = known.fields if known else ()
        fields = self._each(self.argument, self.codec.fields_in(name, inner), types)
        if known and known.operator:
            return f" {known.operator} ".join(fields)
        return " ".join([name, *fields])

    def _list(self, items: list[Any], item: Type) -> str:
        is_text = all(isinstance(each, str) and len(each) == 1 for each in items)
        if is_text and self.codec.declarations.expanded(item) == CHAR:
            return show_string(items)
        return f"[{','.join(self._bare(each, item) for each in items)}]"

    def _each(
        self, write: Callable[[Any, Type], str], items: list[Any], types: tuple[Type, ...]
    ) -> list[str]:
        return list(map(write, items, types if len(types) == len(items) else [ANY] * len(items)))
