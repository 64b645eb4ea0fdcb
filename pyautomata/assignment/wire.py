"""Values as JSON, which is how they cross to a program in another process and come back.

| value                       | JSON                                                        |
| --------------------------- | ----------------------------------------------------------- |
| a number, truth value, text | itself, and `null` for Python's `None`                      |
| a list or a tuple           | an array                                                    |
| a set                       | `{"set": [...]}`, in ascending order                        |
| a map, a dict or a function | `{"map": [[key, value], ...]}`                              |
| a constructor               | `{"const": name}`, `{name: field}` or `{name: [fields]}`    |
| a step function, a renaming | `{"edges": [[q, r], ...]}`, `{"wrap": constructor}`         |

The other process knows nothing of what the fields mean. Machines are recognised on this side.
"""

import json
from collections.abc import Callable, Collection, Iterable, Sequence
from functools import cache, cached_property, lru_cache
from importlib import import_module
from typing import Any

from pyautomata.assignment.machine_views import MachineView
from pyautomata.assignment.types import (
    ANY,
    Constructor,
    Declarations,
    ListOf,
    Named,
    SetOf,
    TupleOf,
    Type,
    parts_of,
)
from pyautomata.assignment.values import Data, StepFunction, Table
from pyautomata.port.errors import AutomataError, LimitError
from pyautomata.port.machines import FSM, NFA
from pyautomata.port.values import toList

MAX_NESTING = 200
PLAIN = frozenset({int, str, bool, type(None)})
compact_json = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode


def constructed(name: str, fields: Sequence[Any]) -> Any:
    """The JSON for a constructor, given that of its fields."""
    return {name: fields[0] if len(fields) == 1 else list(fields)} if fields else {"const": name}


class Codec:
    """Converts between JSON and values, where a constructor is `Data` unless it has a class.

    `classes` holds the Python class, or the constant, for some of the constructors' names.
    """

    def __init__(self, declarations: Declarations, classes: dict[str, Any]) -> None:
        self.declarations, self.classes = declarations, classes
        self.constructors = {c.name: c for d in declarations.values() for c in d.constructors}
        self._by_class = {
            c: self.constructors[n] for n, c in classes.items() if isinstance(c, type)
        }
        self.constructor_for: Callable[[type], Constructor | None] = cache(self._constructor_for)
        self._wrappers = {c.name: kind for kind, c in self._by_class.items() if len(c.fields) == 1}
        # A few states such as Left(0) make up most of what is decoded, and they cannot change.
        self._tagged = lru_cache(maxsize=1000)(self._from_object)
        self._constants = {id(c): name for name, c in classes.items() if not isinstance(c, type)}

    def to_json(self, x: Any, other: Callable[[Any], Any] = repr, depth: int = 0) -> Any:
        """Equal values give equal JSON. `other` names a value of a type that is not declared."""
        if (kind := type(x)) in PLAIN:
            return x
        if (depth := depth + 1) > MAX_NESTING:
            raise LimitError(f"the value is nested past the limit of {MAX_NESTING} levels")
        if kind is tuple or kind is list:
            return [y if type(y) in PLAIN else self.to_json(y, other, depth) for y in x]
        if kind is frozenset:
            return {"set": self.to_json(toList(x), other, depth)}
        if constructor := self.constructor_for(kind):
            if len(constructor.attributes) == 1:  # the commonest case, as in a tagged state
                field = getattr(x, constructor.attributes[0])
                is_plain = type(field) in PLAIN
                return {constructor.name: field if is_plain else self.to_json(field, other, depth)}
            fields = [getattr(x, attribute) for attribute in constructor.attributes]
            return constructed(constructor.name, self.to_json(fields, other, depth - 1))
        match x:
            case Table() | dict():
                pairs = toList(x) if isinstance(x, Table) else [(key, x[key]) for key in toList(x)]
                return {"map": self.to_json(pairs, other, depth)}
            case frozenset() | set():
                return {"set": self.to_json(toList(x), other, depth)}
            case tuple() | list():
                return self.to_json(list(x), other, depth)
            case Data():
                return constructed(x.name, self.to_json(x.fields, other, depth - 1))
            case StepFunction(edges):
                return {"edges": self.to_json(edges, other, depth)}
            case type() if x in self._by_class:
                return {"wrap": self._by_class[x].name}
        return {"const": self._constants[id(x)]} if id(x) in self._constants else other(x)

    def _constructor_for(self, kind: type) -> Constructor | None:
        return next((self._by_class[c] for c in kind.__mro__ if c in self._by_class), None)

    def from_json(self, data: Any) -> Any:
        """The value for some JSON. It is hashable, apart from a step function."""
        if type(data) is list:
            for member in data:
                if type(member) not in PLAIN:
                    return tuple([x if type(x) in PLAIN else self.from_json(x) for x in data])
            return tuple(data)
        if type(data) in PLAIN:
            return data
        [(name, inner)] = data.items()
        if name not in self._wrappers:
            return self._from_object(name, inner)
        if type(inner) is int:
            return self._tagged(name, inner)
        return self._wrappers[name](self.from_json(inner))

    def _from_object(self, name: str, inner: Any) -> Any:
        match name:
            case "set":
                return frozenset(self.from_json(inner))
            case "map":
                return Table(self.from_json(inner))
            case "edges":
                return StepFunction(self.from_json(inner))
            case "const" | "wrap":
                return self.classes[inner] if inner in self.classes else Data(inner)
        fields = self.from_json(self.fields_in(name, inner))
        return self.classes[name](*fields) if name in self.classes else Data(name, fields)

    def fields_in(self, name: str, inner: Any) -> list[Any]:
        """The JSON of each field of a constructor, from what stands under its name."""
        has_several = name in self.constructors and len(self.constructors[name].fields) > 1
        return list(inner) if has_several else [inner]


def library_classes(declarations: Declarations, leave_out: Collection[str] = ()) -> dict[str, Any]:
    """The classes and constants of the types that pyautomata itself provides."""
    return {
        constructor.name: getattr(import_module("pyautomata"), constructor.name)
        for declaration in declarations.values()
        if declaration.python_module == "pyautomata" and declaration.name not in leave_out
        for constructor in declaration.constructors
    }


class TypeSystem:
    """An assignment's types, and its values as our checks see them: with machines as our own."""

    def __init__(self, declarations: Declarations, machines: Iterable[MachineView] = ()) -> None:
        self.declarations = declarations
        self.machines = {view.name: view for view in machines}

    def __getstate__(self) -> dict[str, Any]:
        """The codec knows constants by their addresses, so another process makes its own."""
        return {"declarations": self.declarations, "machines": self.machines}

    @cached_property
    def codec(self) -> Codec:
        """It leaves machines as they are written."""
        return Codec(self.declarations, library_classes(self.declarations, self.machines))

    @cached_property
    def _holds_a_machine(self) -> Callable[[Type], bool]:
        return cache(lambda type_: bool(self.declarations.used_by(type_) & self.machines.keys()))

    def view_of(self, type_: Type) -> MachineView | None:
        """The view of a type, if it is a machine's or a synonym for one."""
        while isinstance(type_, Named) and type_.name not in self.machines:
            type_ = self.declarations[type_.name].synonym or TupleOf(())
        return self.machines[type_.name] if isinstance(type_, Named) else None

    def member_type(self, type_: Type) -> Type:
        """The type of a machine's states, or of a collection's members."""
        whole = self.declarations.expanded(type_)
        if view := self.view_of(type_):
            constructors = self.declarations.constructors(whole) if isinstance(whole, Named) else []
            fields = constructors[0].fields if constructors else parts_of(whole)
            typed = dict(zip(view.parts, fields, strict=True))
            return typed["start"] if "start" in typed else self.member_type(typed["starts"])
        return whole.item if isinstance(whole, ListOf | SetOf) else ANY

    def to_json(self, value: Any, type_: Type) -> Any:
        """The JSON for a value of some type."""
        return self.codec.to_json(self._as_written(value, type_))

    def from_json(self, data: Any, type_: Type) -> Any:
        """The value that a program gave, where one of some type was wanted. It may have another."""
        return self._as_ours(self.codec.from_json(data), type_)

    def _as_written(self, value: Any, type_: Type) -> Any:
        if isinstance(value, FSM | NFA):
            view = self.view_of(type_)
            assert view, f"{type_} is not the type of a machine"
            return view.from_machine(value)
        return self._inside(self._as_written, value, type_)

    def _as_ours(self, value: Any, type_: Type) -> Any:
        if view := self._view_that_built(value) or self.view_of(type_):
            try:
                return view.to_machine(value)
            except (AutomataError, TypeError, ValueError):
                return value  # a check will say that it is not a machine
        return self._inside(self._as_ours, value, type_)

    def _inside(self, convert: Callable[[Any, Type], Any], value: Any, type_: Type) -> Any:
        """A tuple or a list, with each machine in it converted."""
        if isinstance(value, tuple) and self._holds_a_machine(type_):
            match self.declarations.expanded(type_):
                case ListOf(item):
                    return tuple(convert(each, item) for each in value)
                case TupleOf(items) if len(items) == len(value):
                    return tuple(map(convert, value, items))
        return value

    def _view_that_built(self, value: Any) -> MachineView | None:
        if isinstance(value, Data):
            for view in self.machines.values():
                if view.constructor == value.name:
                    return view
        return None
