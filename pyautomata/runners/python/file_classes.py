"""An assignment's classes as one Python file declares them, which may not be as the model does."""

import ast
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import Enum
from importlib import import_module
from typing import Any

from pyautomata.assignment.interface import Interface
from pyautomata.assignment.types import Constructor
from pyautomata.runners.python.class_fields import attribute_for, constructor_parameters


@dataclass(frozen=True)
class _Layout:
    """How a file's class takes and keeps the model's fields."""

    by_keyword: bool
    attributes: tuple[str, ...]
    difference: str = ""
    """How that is not the model's way, as a sentence."""


class FileClasses:
    """Makes and takes apart the objects of the classes that an assignment's functions use.

    A class goes by its name, since each file may declare it again. Fields are matched by their
    names if those are the model's, and otherwise by their places.
    """

    def __init__(self, interface: Interface, namespace: Mapping[str, Any]) -> None:
        declarations = interface.types.declarations
        types = (type_ for f in interface.functions for type_ in (*f.takes, f.result))
        used = [declarations[name] for name in sorted(declarations.used_by(*types))]
        own = [each for each in used if each.python_module != "pyautomata"]
        self.constructors = {c.name: c for each in own for c in each.constructors}
        self.namespace = namespace
        self.trees: list[ast.Module] = []
        """The file's syntax, if it is a student's. It shows where a class keeps each field."""
        self._modules = {c.name: each.python_module for each in own for c in each.constructors}
        self._layouts: dict[type, _Layout] = {}

    def make(self, name: str, fields: Sequence[Any]) -> Any:
        """An object of a class, or a member of an enumeration if the name is like `Move.LEFT`."""
        class_name, _, member = name.partition(".")
        if (kind := self._class_for(name)) is None:
            raise NameError(f"the file has no class {class_name}")
        if member:
            return getattr(kind, member)
        if self._layout(name, kind).by_keyword:
            return kind(**dict(zip(self.constructors[name].keywords, fields, strict=True)))
        return kind(*fields)

    def constructor_for(self, kind: type) -> Constructor | None:
        """The constructor that a class stands for, with the attributes that it has here."""
        for base in kind.__mro__:
            if own := self.constructors.get(base.__name__):
                return Constructor(own.name, own.fields, self._layout(own.name, base).attributes)
        return None

    def member_name(self, x: object) -> str | None:
        """The constructor that a value is, if it is a member of one of the enumerations."""
        name = f"{type(x).__name__}.{x.name}" if isinstance(x, Enum) else None
        return name if name in self.constructors else None

    def differences(self) -> dict[str, str]:
        """By a constructor's name, a sentence that says how the file's class is not the model's."""
        found = {}
        for name in self.constructors:
            if self._modules[name] and name.partition(".")[0] not in self.namespace:
                continue  # it is in a given file
            if not isinstance(kind := self._class_for(name), type):
                found[name] = f"the file has no class {name.partition('.')[0]}; keep the starter's"
            elif "." not in name and (difference := self._layout(name, kind).difference):
                found[name] = difference
        return found

    def _class_for(self, name: str) -> Any:
        """A student may have pasted a given class into their file, and then works with that one."""
        class_name, module = name.partition(".")[0], self._modules[name]
        if isinstance(own := self.namespace.get(class_name), type) or not module:
            return own
        return getattr(import_module(module), class_name)

    def _layout(self, name: str, kind: type) -> _Layout:
        if kind not in self._layouts:
            self._layouts[kind] = _layout_of(kind, self.constructors[name], self.trees)
        return self._layouts[kind]


def _layout_of(kind: type, model: Constructor, trees: Sequence[ast.Module]) -> _Layout:
    parameters, wanted = constructor_parameters(kind), model.keywords
    names = [each.name for each in parameters]
    by_keyword = bool(wanted) and set(wanted) <= set(names)
    required = sum(each.default is each.empty for each in parameters)
    has_their_number = required <= len(wanted) <= len(names)
    attributes = model.attributes
    if trees and wanted and (by_keyword or has_their_number):
        theirs = wanted if by_keyword else names
        attributes = tuple(
            attribute_for(name, kind, trees, usual) or usual
            for name, usual in zip(theirs, model.attributes, strict=False)
        )
    start = f"your class {model.name}"
    if wanted and (tuple(names[: len(wanted)]) != wanted or not has_their_number):
        said = (
            f"{start} takes ({', '.join(names)}), and the assignment's takes ({', '.join(wanted)})"
        )
        return _Layout(by_keyword, attributes, said)
    for field, own, usual in zip(wanted, attributes, model.attributes, strict=False):
        if own != usual:
            said = f"{start} keeps its {field} in .{own}, and the assignment's keeps it in .{usual}"
            return _Layout(by_keyword, attributes, said)
    return _Layout(by_keyword, attributes)
