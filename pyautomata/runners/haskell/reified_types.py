"""Turning the syntax trees that Template Haskell's `reify` gives into our descriptions of types.

A tree is a list of a constructor's name and its fields, as `Pyautomata/Reflect.hs` writes it. The
patterns here ignore the fields that differ between versions of GHC.
"""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, TypeAlias

from pyautomata.assignment.interface import Function, Parameter
from pyautomata.assignment.types import (
    INT,
    Arrow,
    Atom,
    Constructor,
    Declaration,
    Declarations,
    ListOf,
    MapOf,
    Named,
    SetOf,
    TupleOf,
    Type,
    Variable,
    subtypes,
)

Tree: TypeAlias = Any
MAX_TUPLE = 7
"""The longest that `Pyautomata/Wire.hs` has instances for."""
_CLASSES_OF_STATE = {"Eq", "Ord", "Show"}
_CLASSES_OF_LISTS = {"Foldable", "Functor", "Traversable"}


class Unsupported(Exception):
    """Its message names a type that we cannot describe."""


@dataclass
class Reified:
    """What GHC said about a model's types and classes, by their qualified names."""

    facts: Mapping[str, Any]
    model: str
    """The name of the model's module."""
    support: Sequence[str]

    def declarations(self) -> tuple[Declarations, dict[str, tuple[str, ...]]]:
        """Those that we can handle, and the names of the fields of each record among them."""
        found, field_names = Declarations(), {}
        for name in filter(self._is_own, self.facts):
            with suppress(Unsupported):
                declaration = self._declaration(name, frozenset())
                found[declaration.name] = declaration
                constructors = _constructor_trees(self.facts[name]["declaration"])
                if len(constructors) == 1 and (names := _selectors(constructors[0])):
                    field_names[declaration.name] = names
        return found, field_names

    def selectors(self) -> set[str]:
        """The names of all records' fields, which GHC counts as functions."""
        trees = [fact["declaration"] for fact in self.facts.values() if "declaration" in fact]
        return {name for tree in trees for c in _constructor_trees(tree) for name in _selectors(c)}

    def function(self, name: str, tree: Tree, declarations: Declarations) -> Function:
        """The function that has this type."""
        classes = []
        while tree[0] == "ForallT":
            _, _, context, tree = tree
            classes += [pair for each in context if (pair := _class_and_variable(each))]
        variables: dict[str, Type] = {x: INT for c, x in classes if self._needs_int(c)}
        types = [self._type(tree, variables, frozenset())]
        while isinstance(last := declarations.expanded(types[-1]), Arrow):
            types[-1:] = [last.argument, last.result]
        left = ((_base(c), variables.get(x)) for c, x in classes)
        constraints = tuple((c, x.name) for c, x in left if isinstance(x, Variable))
        return Function(name, tuple(map(Parameter, types[:-1])), types[-1], constraints=constraints)

    def _needs_int(self, class_name: str) -> bool:
        """Whether our states are not in a class, so that `Int` must be used instead."""
        if _base(class_name) in _CLASSES_OF_STATE | _CLASSES_OF_LISTS:
            return False
        if not self.facts.get(class_name, {}).get("has_int"):
            raise Unsupported(f"the constraint {_base(class_name)}")
        return True

    def _is_own(self, name: str) -> bool:
        return _module(name) in (self.model, *self.support) and "declaration" in self.facts[name]

    def _declaration(self, name: str, above: frozenset[str]) -> Declaration:
        """`above` holds the declarations that are being described, so that recursion ends."""
        tree, above = self.facts[name]["declaration"], above | {name}
        module = "" if _module(name) == self.model else _module(name)
        variables: dict[str, Type] = {}
        match tree:
            case ["TySynD", _, binders, meaning]:
                parameters = tuple(_variable(each[1], variables) for each in binders)
                synonym = self._type(meaning, variables, above)
                shown = not any(isinstance(part, Arrow) for part in subtypes(synonym))
                return Declaration(_base(name), parameters, (), synonym, module, can_be_shown=shown)
            case ["DataD" | "NewtypeD", _, _, binders, *_] if trees := _constructor_trees(tree):
                parameters = tuple(_variable(each[1], variables) for each in binders)
                built = tuple(self._constructor(each, name, variables, above) for each in trees)
                shown = self.facts[name]["can_be_shown"]
                return Declaration(_base(name), parameters, built, None, module, can_be_shown=shown)
        raise Unsupported(_base(name))

    def _constructor(
        self, tree: Tree, owner: str, variables: dict[str, Type], above: frozenset[str]
    ) -> Constructor:
        match tree:
            case ["NormalC" | "RecC", name, fields]:
                pass
            case ["InfixC", left, name, right]:
                fields = [left, right]
            case _:
                raise Unsupported(f"{_base(owner)}, a GADT or an existential type")
        types = tuple(self._type(field[-1], variables, above) for field in fields)
        name = _base(name)
        return Constructor(name, types, operator=name if name.startswith(":") else "")

    def _type(self, tree: Tree, variables: dict[str, Type], above: frozenset[str]) -> Type:
        applied_to: list[Tree] = []
        while tree[0] in ("AppT", "SigT", "ParensT"):
            applied_to[:0] = tree[2:] if tree[0] == "AppT" else []
            tree = tree[1]
        if tree[0] == "ConT":
            self._require_known(tree[1], above)
        parts = tuple(self._type(each, variables, above) for each in applied_to)
        match tree, parts:
            case ["VarT", name], ():
                _variable(name, variables)
                return variables[name]
            case ["ListT"], (item,):
                return ListOf(item)
            case ["VarT", _], (item,) if not above:  # such as the `Foldable t` that GHC infers
                return ListOf(item)
            case ["ArrowT"], (argument, result):
                return Arrow(argument, result)
            case ["TupleT", *_], _ if len(parts) > MAX_TUPLE:
                raise Unsupported(f"a tuple of {len(parts)}")
            case ["TupleT", *_], _:
                return TupleOf(parts)
            case ["ConT", name], _:
                return self._named(name, parts, above)
        raise Unsupported("a type variable that is quantified inside it, or stands for a container")

    def _require_known(self, name: str, above: frozenset[str]) -> None:
        if name in self.facts and self._is_own(name):
            if name not in above:
                self._declaration(name, above)
        elif name not in self.facts and _library_type(name, (INT, INT)) is None:
            raise Unsupported(_base(name))

    def _named(self, name: str, parts: tuple[Type, ...], above: frozenset[str]) -> Type:
        if name not in self.facts:
            if type_ := _library_type(name, parts):
                return type_
        elif self._is_own(name):
            return Named(_base(name), parts)
        match self.facts.get(name, {}).get("declaration"):
            case ["TySynD", _, binders, meaning] if len(binders) == len(parts):  # such as `String`
                names = (each[1] for each in binders)
                return self._type(meaning, dict(zip(names, parts, strict=True)), above)
        raise Unsupported(_base(name))


def _library_type(name: str, parts: tuple[Type, ...]) -> Type | None:
    """One of the types that the driver knows. Their home modules move between versions of GHC."""
    match _module(name).split(".")[:2], _base(name), parts:
        case ["GHC", _], "Int" | "Integer" | "Bool" | "Char" as atom, _:
            return Atom(atom)
        case ["GHC", _], "()" | "Unit", _:
            return TupleOf(())
        case ["GHC", _], "[]" | "List", (item, *_):
            return ListOf(item)
        case ["GHC" | "Data", _], "Maybe" | "Either" as declared, _:
            return Named(declared, parts)
        case ["Data", "Set"], "Set", (item, *_):
            return SetOf(item)
        case ["Data", "Map"], "Map", (key, value):
            return MapOf(key, value)
    return None


def _class_and_variable(constraint: Tree) -> tuple[str, str] | None:
    match constraint:
        case ["AppT", ["ConT", name], ["VarT", variable]]:
            return name, variable
    return None


def _constructor_trees(declaration: Tree) -> list[Tree]:
    match declaration:
        case ["DataD", _, _, _, _, constructors, *_]:
            return list(constructors)
        case ["NewtypeD", _, _, _, _, constructor, *_]:
            return [constructor]
    return []


def _selectors(constructor: Tree) -> tuple[str, ...]:
    fields = constructor[2] if constructor[0] == "RecC" else []
    return tuple(_base(field[1]) for field in fields)


def _variable(name: str, variables: dict[str, Type]) -> str:
    """What we call a variable that GHC has numbered, such as `q_69`. It is kept in `variables`."""
    if name not in variables:
        short = re.sub(r"_\d+$", "", name)
        while Variable(short) in variables.values():
            short += "'"
        variables[name] = Variable(short)
    known = variables[name]
    return known.name if isinstance(known, Variable) else ""


def _module(name: str) -> str:
    found = re.match(r"(?:[A-Z][\w']*\.)*(?=.)", name)
    return found[0][:-1] if found else ""


def _base(name: str) -> str:
    return name.removeprefix(f"{_module(name)}.")
