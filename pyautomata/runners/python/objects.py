"""Making a Python function's arguments from their JSON, and the JSON for its result."""

from collections.abc import Callable, Mapping
from importlib import import_module
from typing import Any

from pyautomata.assignment.interface import Function
from pyautomata.assignment.types import (
    Constructor,
    Declarations,
    ListOf,
    MapOf,
    Named,
    SetOf,
    TupleOf,
    Type,
    subtypes,
)
from pyautomata.assignment.wire import Codec, library_classes

_STRANGER = "<stranger>"


class Objects(Codec):
    """A codec that builds the student's own classes, and real lists, sets and dicts.

    `namespace` holds the names that the student's file defines.
    """

    def __init__(self, declarations: Declarations, namespace: Mapping[str, Any]) -> None:
        super().__init__(declarations, library_classes(declarations))
        self.namespace = namespace
        self._builders: dict[Type, Callable[[Any], Any]] = {}
        self._function: Function | None = None
        self._names: dict[Any, str] = {}
        self._strangers: dict[str, Any] = {}

    def name_of(self, state: object) -> str:
        """A state of the student's own type goes by its printed form, with a number if need be.

        While the same function is being called, that name in an argument stands for that object.
        So a state that is fed back clashes with a new one just when it would in Python.
        """
        if state not in self._names:
            text = type(state).__name__ if " at 0x" in repr(state) else repr(state)
            is_taken = f"<{text}>" in self._strangers
            name = f"<{text}{len(self._names)}>" if is_taken else f"<{text}>"
            self._names[state], self._strangers[name] = name, state
        return self._names[state]

    def arguments(self, function: Function, data: list[Any]) -> list[Any]:
        """The arguments of a call."""
        if function is not self._function:
            self._function, self._names, self._strangers = function, {}, {}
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
        """A class of the assignment's own goes by its name, since each file declares it again."""
        names = (base.__name__ for base in kind.__mro__ if base.__name__ not in self.classes)
        own = (self.constructors[name] for name in names if name in self.constructors)
        return super()._constructor_for(kind) or next(own, None)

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
        module = self.declarations[type_.name].python_module
        names = vars(import_module(module)) if module else self.namespace
        if name not in names:
            raise NameError(f"the file has no class {name}, which its functions are given")
        types = next(c.fields for c in self.declarations.constructors(type_) if c.name == name)
        return names[name](*map(self.build, fields, types))
