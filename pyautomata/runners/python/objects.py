"""Making a Python function's arguments from their JSON, and the JSON for its result."""

from collections import deque
from collections.abc import Callable, Collection, Set, ValuesView
from enum import Enum
from typing import Any

from pyautomata.assignment.interface import Function, Interface
from pyautomata.assignment.types import (
    Constructor,
    ListOf,
    MapOf,
    Named,
    SetOf,
    TupleOf,
    Type,
    subtypes,
)
from pyautomata.assignment.wire import Codec, library_classes
from pyautomata.runners.python.file_classes import FileClasses

COLLECTIONS = (list, tuple, Set, range, deque, ValuesView)
"""What may do the job of a list or a set."""
_STRANGER = "<stranger>"


class Objects(Codec):
    """A codec that builds the student's own classes, and real lists, sets and dicts."""

    def __init__(self, interface: Interface, classes: FileClasses) -> None:
        declarations = interface.types.declarations
        super().__init__(declarations, library_classes(declarations))
        self._interface, self._classes = interface, classes
        self._builders: dict[Type, Callable[[Any], Any]] = {}
        self._function: Function | None = None
        self._names: dict[Any, str] = {}
        self._strangers: dict[str, Any] = {}
        self._unhashable: list[object] = []

    def name_of(self, state: object) -> str:
        """A state of the student's own type goes by its printed form, with a number if need be.

        While the same function is being called, that name in an argument stands for that object.
        So a state that is fed back clashes with a new one just when it would in Python.
        """
        key = state
        try:
            hash(state)
        except TypeError:  # as with a dataclass that is not frozen, which a list can still hold
            self._unhashable += [] if state in self._unhashable else [state]
            key = _STRANGER, self._unhashable.index(state)
        if key not in self._names:
            text = type(state).__name__ if " at 0x" in repr(state) else repr(state)
            is_taken = f"<{text}>" in self._strangers
            name = f"<{text}{len(self._names)}>" if is_taken else f"<{text}>"
            self._names[key], self._strangers[name] = name, state
        return self._names[key]

    def result(self, function: Function, x: Any) -> Any:
        """The JSON for what a function gave."""
        if not self._interface.is_a_teachers_own:
            return self.to_json(x, self.name_of)
        if isinstance(x, dict):
            x = _without_empty_entries(x, self.declarations.without_synonyms(function.result))
        return self.to_json(x, self._unusual)

    def _unusual(self, x: Any) -> Any:
        if member := self._classes.member_name(x):
            return {"const": member}
        if isinstance(x, COLLECTIONS):
            return self.to_json(list(x), self._unusual)
        return x if isinstance(x, str | int) and not isinstance(x, Enum) else self.name_of(x)

    def arguments(self, function: Function, data: list[Any]) -> list[Any]:
        """The arguments of a call."""
        if function is not self._function:
            self._function, self._names, self._strangers = function, {}, {}
            self._unhashable = []
        if self._strangers:
            data = self._with_strangers(data)
        return list(map(self.build, data, function.takes))

    def _with_strangers(self, data: Any) -> Any:
        match data:
            case str() if data in self._strangers:
                return {_STRANGER: data}
            case list():
                return [self._with_strangers(each) for each in data]
            case dict():
                return {key: self._with_strangers(each) for key, each in data.items()}
        return data

    def _from_object(self, name: str, inner: Any) -> Any:
        return self._strangers[inner] if name == _STRANGER else super()._from_object(name, inner)

    def build(self, data: Any, type_: Type) -> Any:
        """A new object of some type, which the function is free to alter."""
        if not (builder := self._builders.get(type_)):
            builder = self._builder(self.declarations.without_synonyms(type_))
            self._builders[type_] = builder
        return builder(data)

    def _constructor_for(self, kind: type) -> Constructor | None:
        return super()._constructor_for(kind) or self._classes.constructor_for(kind)

    def _builder(self, type_: Type) -> Callable[[Any], Any]:
        if not any(map(self._needs_its_type, subtypes(type_))):
            return self.from_json
        match type_:
            case ListOf(item, mutable):
                return lambda data: (list if mutable else tuple)(self.build(x, item) for x in data)
            case SetOf(item, mutable):
                kind = set if mutable else frozenset
                return lambda data: kind(self.build(x, item) for x in data["set"])
            case MapOf(key, value):
                return lambda data: {
                    self.build(k, key): self.build(v, value) for k, v in data["map"]
                }
            case TupleOf(items):
                return lambda data: tuple(map(self.build, data, items))
        assert isinstance(type_, Named)
        return lambda data: self._instance(data, type_)

    def _needs_its_type(self, type_: Type) -> bool:
        """Whether its JSON alone does not say how to build it."""
        if isinstance(type_, Named):
            return self.declarations[type_.name].python_module != "pyautomata"
        return isinstance(type_, MapOf) or getattr(type_, "mutable", False)

    def _instance(self, data: Any, type_: Named) -> Any:
        [(name, inner)] = data.items()
        name, fields = (inner, []) if name == "const" else (name, self.fields_in(name, inner))
        types = next(c.fields for c in self.declarations.constructors(type_) if c.name == name)
        return self._classes.make(name, list(map(self.build, fields, types)))


def _without_empty_entries(x: Any, type_: Type) -> Any:
    """In a dict of sets or lists, a key with nothing under it says the same as no key."""
    if not (isinstance(type_, MapOf) and isinstance(x, dict)):
        return x
    if not (isinstance(type_.value, MapOf) or getattr(type_.value, "mutable", False)):
        return x  # a frozenset may well be a state
    entries = ((key, _without_empty_entries(value, type_.value)) for key, value in x.items())
    return {key: value for key, value in entries if value or not isinstance(value, Collection)}
