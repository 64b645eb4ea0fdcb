"""Making a Python function's arguments from their JSON, and the JSON for its result."""

from collections.abc import Callable, Mapping
from importlib import import_module
from typing import Any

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


class Objects(Codec):
    """A codec that builds the student's own classes, and real lists, sets and dicts.

    `namespace` holds the names that the student's file defines.
    """

    def __init__(self, declarations: Declarations, namespace: Mapping[str, Any]) -> None:
        super().__init__(declarations, library_classes(declarations))
        self.namespace = namespace
        self._builders: dict[Type, Callable[[Any], Any]] = {}

    def build(self, data: Any, type_: Type) -> Any:
        """A new object of some type, which the function is free to alter."""
        if type_ not in self._builders:
            self._builders[type_] = self._builder(self.declarations.without_synonyms(type_))
        return self._builders[type_](data)

    def constructor_of(self, x: Any) -> Constructor | None:
        """A class of the assignment's own goes by its name, since each file declares it again."""
        names = (kind.__name__ for kind in type(x).__mro__ if kind.__name__ not in self.classes)
        own = (self.constructors[name] for name in names if name in self.constructors)
        return super().constructor_of(x) or next(own, None)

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
