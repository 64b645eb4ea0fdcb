"""Descriptions of the types that an assignment's functions take and give, in either language.

The code that sends values to a student's program, reads its results and prints them is all derived
from these descriptions, so none of it knows any one assignment's types.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import TypeAlias


@dataclass(frozen=True)
class Atom:
    """A number, a truth value, a character or a Python string, by its name in the language."""

    name: str


@dataclass(frozen=True)
class Variable:
    """A type variable. In a function's type it stands for a state of any kind."""

    name: str


@dataclass(frozen=True)
class ListOf:
    """A list. A Python function is given a tuple, unless it is `mutable`."""

    item: Type
    mutable: bool = False


@dataclass(frozen=True)
class SetOf:
    """A set. A Python function is given a frozenset, unless it is `mutable`."""

    item: Type
    mutable: bool = False


@dataclass(frozen=True)
class MapOf:
    """A Haskell `Map` or a Python dict."""

    key: Type
    value: Type


@dataclass(frozen=True)
class TupleOf:
    """A tuple of a fixed length."""

    items: tuple[Type, ...]


@dataclass(frozen=True)
class Arrow:
    """A function of one argument. With more, its result is another `Arrow`."""

    argument: Type
    result: Type


@dataclass(frozen=True)
class Named:
    """A type that has a `Declaration`, such as `NFA q`."""

    name: str
    arguments: tuple[Type, ...] = ()


Type: TypeAlias = Atom | Variable | ListOf | SetOf | MapOf | TupleOf | Arrow | Named
INT, BOOL, CHAR = Atom("Int"), Atom("Bool"), Atom("Char")
STRING = ListOf(CHAR)
ANY = Variable("q")


@dataclass(frozen=True)
class Constructor:
    """A Haskell constructor, or a Python class."""

    name: str
    fields: tuple[Type, ...] = ()
    attributes: tuple[str, ...] = ()
    """Where a Python object keeps each field."""
    operator: str = ""
    """What Haskell writes between the two fields, in place of the name."""
    is_optional: bool = False
    """A file may lack this constant, and is then not given the inputs that hold it."""
    keywords: tuple[str, ...] = ()
    """What a teacher's Python class calls each field when an object is made."""


@dataclass(frozen=True)
class Declaration:
    """What a named type is: some constructors, or a synonym for another type."""

    name: str
    parameters: tuple[str, ...] = ()
    constructors: tuple[Constructor, ...] = ()
    synonym: Type | None = None
    haskell_module: str = ""
    """The module that declares it. If this is empty, each student's file declares it again."""
    python_module: str = ""
    """The same for Python."""
    can_be_shown: bool = True
    """Whether Haskell's `show` works on it."""


_A, _B = Variable("a"), Variable("b")
MAYBE = Declaration(
    "Maybe",
    ("a",),
    (Constructor("Nothing"), Constructor("Just", (_A,), ("value",))),
    haskell_module="Prelude",
    python_module="pyautomata",
)
EITHER = Declaration(
    "Either",
    ("a", "b"),
    (Constructor("Left", (_A,), ("value",)), Constructor("Right", (_B,), ("value",))),
    haskell_module="Prelude",
    python_module="pyautomata",
)
OPTIONAL = Declaration("Optional", ("a",), synonym=_A)
"""Marks a Python result, or a symbol, that may be `None`."""


class Declarations(dict[str, Declaration]):
    """The named types of an assignment, by their names."""

    def __init__(self, *declarations: Declaration) -> None:
        super().__init__({each.name: each for each in (MAYBE, EITHER, *declarations)})

    def __reduce__(self) -> tuple[type[Declarations], tuple[Declaration, ...]]:
        return Declarations, tuple(self.values())

    def expanded(self, type_: Type) -> Type:
        """The type that a synonym stands for. Any other type is left as it is."""
        while isinstance(type_, Named) and (synonym := self[type_.name].synonym):
            type_ = substituted(synonym, self._bindings(type_))
        return type_

    def without_synonyms(self, type_: Type) -> Type:
        """The same, for every synonym that is written inside the type as well."""
        type_ = self.expanded(type_)
        return with_parts(type_, tuple(map(self.without_synonyms, parts_of(type_))))

    def constructors(self, type_: Named) -> list[Constructor]:
        """Those of a type that is not a synonym, with its arguments in place in their fields."""
        bindings = self._bindings(type_)
        return [
            replace(each, fields=tuple(substituted(field, bindings) for field in each.fields))
            for each in self[type_.name].constructors
        ]

    def used_by(self, *types: Type) -> frozenset[str]:
        """The names of the declarations that these types rest on, directly or not."""
        found: set[str] = set()
        todo = list(types)
        while todo:
            for part in subtypes(todo.pop()):
                if isinstance(part, Named) and part.name not in found:
                    found.add(part.name)
                    declaration = self[part.name]
                    todo += [field for each in declaration.constructors for field in each.fields]
                    todo += [declaration.synonym] if declaration.synonym else []
        return frozenset(found)

    def _bindings(self, type_: Named) -> dict[str, Type]:
        return dict(zip(self[type_.name].parameters, type_.arguments, strict=False))


def parts_of(type_: Type) -> tuple[Type, ...]:
    """The types that a type is directly made of."""
    match type_:
        case ListOf(item) | SetOf(item):
            return (item,)
        case MapOf(first, second) | Arrow(first, second):
            return first, second
        case TupleOf(items) | Named(_, items):
            return items
    return ()


def subtypes(type_: Type) -> Iterator[Type]:
    """A type, and every type that is written inside it."""
    yield type_
    for part in parts_of(type_):
        yield from subtypes(part)


def substituted(type_: Type, bindings: Mapping[str, Type]) -> Type:
    """A type with others in the place of some of its variables.

    >>> substituted(ListOf(Variable("q")), {"q": INT}) == ListOf(INT)
    True
    """
    if isinstance(type_, Variable):
        return bindings.get(type_.name, type_)
    return with_parts(type_, tuple(substituted(part, bindings) for part in parts_of(type_)))


def with_parts(type_: Type, parts: tuple[Type, ...]) -> Type:
    match type_:
        case ListOf() | SetOf():
            return replace(type_, item=parts[0])
        case MapOf() | Arrow():
            return type(type_)(*parts)
        case TupleOf():
            return TupleOf(parts)
        case Named(name):
            return Named(name, parts)
    return type_
