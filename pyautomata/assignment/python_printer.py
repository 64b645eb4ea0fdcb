"""Values as Python source text, for messages and for calls to paste into an interpreter."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from pyautomata.assignment.types import ANY, ListOf, Named, SetOf, TupleOf, Type, parts_of
from pyautomata.assignment.wire import Codec


@dataclass(frozen=True)
class PythonPrinter:
    """Writes a value from its JSON. The type tells a list from a tuple, and a set from a frozenset.

    A class that the codec has is left to write itself.
    """

    codec: Codec
    modules: Mapping[str, str] = field(default_factory=dict)
    """For each constructor that must be written with its module's name, that name."""

    def simply(self, data: Any, type_: Type) -> str:
        """As a beginner would type it, with a plain set or list on the outside."""
        match data, self.codec.declarations.expanded(type_):
            case {"set": members}, collection:
                return self._set(members, next(iter(parts_of(collection)), ANY))
            case list(), ListOf(item) | SetOf(item):
                return self.exactly(data, ListOf(item, mutable=True))
            case {"edges": edges}, _:
                return f"lambda qs: {{r for q, r in {self.simply(edges, ListOf(ANY))} if q in qs}}"
        return self.exactly(data, type_)

    def exactly(self, data: Any, type_: Type) -> str:
        """With the very types that a function is given."""
        type_ = self.codec.declarations.expanded(type_)
        match data, type_:
            case list(), ListOf(item, mutable=True) | SetOf(item, mutable=True):
                return f"[{', '.join(self.exactly(each, item) for each in data)}]"
            case list(), _:
                items = self._each(data, parts_of(type_), isinstance(type_, TupleOf))
                return f"({', '.join(items)}{',' if len(items) == 1 else ''})"
            case {"set": members}, SetOf(item, mutable=True) | ListOf(item, mutable=True):
                return self._set(members, item)
            case {"set": members}, _:
                item = next(iter(parts_of(type_)), ANY)
                return f"frozenset({self._set(members, item)})" if members else "frozenset()"
            case {"map": pairs}, _:
                items = [": ".join(self._each(pair, parts_of(type_), True)) for pair in pairs]
                return "{" + ", ".join(items) + "}"
            case {"const": name} | {"wrap": name}, _:
                return name if name in self.codec.classes else self._constructed(name, [])
            case dict(), _:
                [(name, inner)] = data.items()
                if name == "edges" or name in self.codec.classes:
                    return repr(self.codec.from_json(data))
                own = (
                    self.codec.declarations.constructors(type_) if isinstance(type_, Named) else []
                )
                types = next((each.fields for each in own if each.name == name), ())
                fields = self._each(self.codec.fields_in(name, inner), types, True)
                return self._constructed(name, fields)
        return repr(data)

    def _constructed(self, name: str, fields: list[str]) -> str:
        """An object, or a member of an enumeration. Where there are many fields, each is named."""
        whole = f"{self.modules[name]}.{name}" if name in self.modules else name
        constructor = self.codec.constructors.get(name)
        if constructor and len(constructor.keywords) == len(fields) > 2:
            fields = [f"{k}={x}" for k, x in zip(constructor.keywords, fields, strict=True)]
        return whole if "." in name else f"{whole}({', '.join(fields)})"

    def _set(self, members: list[Any], item: Type) -> str:
        written = ", ".join(self.exactly(each, item) for each in members)
        return "{" + written + "}" if members else "set()"

    def _each(self, items: list[Any], types: tuple[Type, ...], by_place: bool) -> list[str]:
        if not by_place or len(types) != len(items):
            types = (types[0] if types and not by_place else ANY,) * len(items)
        return list(map(self.exactly, items, types))
