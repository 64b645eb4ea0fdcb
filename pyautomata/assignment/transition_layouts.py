"""Reading and writing a machine's transitions, in whatever shape its type keeps them.

A list of triples, a list of `((q, a), r)`, a dict of dicts and a function to lists are all ways
to store rows that have a source, a symbol and a target. A `Layout` is the field's type with each
leaf labelled as one of those three. A row with no symbol is an ε-transition.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any, Literal, TypeAlias

from pyautomata.assignment.types import (
    STRING,
    Arrow,
    Declarations,
    ListOf,
    MapOf,
    Named,
    SetOf,
    TupleOf,
    Type,
)
from pyautomata.assignment.values import Data, Table
from pyautomata.port.errors import AutomataError
from pyautomata.port.values import Tag, Tagged, toList

Slot: TypeAlias = Literal["source", "symbol", "target"]
Row: TypeAlias = dict[Slot, Any]
"""One with no target stands for a state and a symbol that have no transition."""
EPSILON = object()
"""The symbol of an ε-transition, in a row that is to be written."""


class ShapeError(AutomataError):
    """A type cannot hold transitions, or a value does not have its type's shape."""


@dataclass(frozen=True)
class Layout:
    """One part of the type of the transitions."""

    kind: Slot | Literal["list", "set", "map", "function", "tuple", "choice", "constructor"]
    parts: tuple[Layout, ...] = ()
    name: str = ""
    """A constructor's name."""

    def walk(self) -> Iterator[Layout]:
        """This part and all those inside it."""
        yield self
        for part in self.parts:
            yield from part.walk()

    def has(self, *kinds: str) -> bool:
        """Whether this part, or one inside it, is of one of these kinds."""
        return any(part.kind in kinds for part in self.walk())

    @property
    def own_slots(self) -> list[Slot]:
        """The slots that have just one value in this part, since they are in no collection."""
        match self.kind:
            case "source" | "symbol" | "target":
                return [self.kind]
            case "list" | "set" | "map" | "function":
                return []
        return list(dict.fromkeys(slot for part in self.parts for slot in part.own_slots))

    @property
    def is_deterministic(self) -> bool:
        """Whether it has room for only one target for each state and symbol."""
        return self.has("map", "function") and not self.has("list", "set")

    @property
    def can_omit_symbol(self) -> bool:
        """Whether one of its constructors is for ε-transitions."""
        choices = [part for part in self.walk() if part.kind == "choice" and part.has("symbol")]
        return any(not option.has("symbol") for choice in choices for option in choice.parts)

    def read(self, value: Any) -> list[Row]:
        """The rows that a value holds."""
        match self.kind, value:
            case ("source" | "symbol" | "target" as slot, _):
                return [{slot: value}]
            case ("map" | "function", Table()):
                return [row for pair in toList(value) for row in self._read_parts(pair)]
            case ("list" | "set", tuple() | frozenset()):
                items = value if isinstance(value, tuple) else toList(value)
                return [row for item in items for row in self.parts[0].read(item)]
            case ("tuple", tuple()):
                return self._read_parts(value)
            case ("choice", Tagged(field)):
                return self.read(Data(type(value).__name__, (field,)))
            case ("choice", Tag()):
                return self.read(Data(value.name))
            case ("choice", Data(name, fields)):
                for option in self.parts:
                    if option.name == name:
                        return option._read_parts(fields)
        raise ShapeError(f"{value!r:.60} does not have the shape that transitions have here")

    def write(self, rows: Sequence[Row], epsilon: Any) -> Any:
        """The value that holds these rows. `epsilon` is the symbol that stands for ε."""
        match self.kind:
            case "source" | "symbol" | "target":
                return epsilon if rows[0][self.kind] is EPSILON else rows[0][self.kind]
            case "list" | "set":
                items = [self.parts[0].write(group, epsilon) for group in self._groups(rows)]
                return tuple(items) if self.kind == "list" else frozenset(items)
            case "map" | "function":
                key, value = self.parts
                groups = self._groups(rows)
                return Table((key.write(g, epsilon), value.write(g, epsilon)) for g in groups)
            case "choice":
                row = next((row for row in rows if "target" in row), rows[0])
                return next(x for x in self.parts if self._fits(x, row)).write([row], epsilon)
        rows = sorted(rows, key=lambda row: "target" not in row)
        fields = tuple(part.write(rows, epsilon) for part in self.parts)
        return Data(self.name, fields) if self.kind == "constructor" else fields

    def _read_parts(self, values: Sequence[Any]) -> list[Row]:
        if len(values) != len(self.parts):
            raise ShapeError(f"{values!r:.60} should have {len(self.parts)} parts")
        options = [part.read(value) for part, value in zip(self.parts, values, strict=True)]
        return [{k: v for row in rows for k, v in row.items()} for rows in product(*options)]

    def _groups(self, rows: Iterable[Row]) -> Iterable[list[Row]]:
        """The rows for each item of this collection."""
        slots = self.parts[0].own_slots
        groups: dict[tuple[Any, ...], list[Row]] = {}
        for row in rows:
            if all(slot in row for slot in slots):
                groups.setdefault(tuple(row[slot] for slot in slots), []).append(row)
        return groups.values()

    def _fits(self, option: Layout, row: Row) -> bool:
        """Whether this constructor has a symbol and a target just when the row does."""
        wanted = {"symbol": row.get("symbol", EPSILON) is not EPSILON, "target": "target" in row}
        return all(option.has(slot) == wanted[slot] for slot in wanted if self.has(slot))


def layout_of(type_: Type, state: Type, declarations: Declarations, has_symbols: bool) -> Layout:
    """The layout of a field's type, given the type of the machine's states.

    The first state is the source and the second is the target. If symbols have the same type as
    states, as is usual in Python, the symbol is the one in the middle.
    """
    state = declarations.expanded(state)
    slots: list[Slot] = ["source", "symbol", "target"] if has_symbols else ["source", "target"]
    try:
        return _LayoutBuilder(state, declarations, by_type=True).build(type_, list(slots))
    except ShapeError:
        return _LayoutBuilder(state, declarations, by_type=False).build(type_, list(slots))


@dataclass
class _LayoutBuilder:
    state: Type
    declarations: Declarations
    by_type: bool
    """Whether a symbol is told from a state by its type, and not by its place."""

    def build(self, type_: Type, free: list[Slot]) -> Layout:
        """The layout that gives each of the `free` slots a leaf."""
        layout = self._part(type_, free, ())
        if free:
            raise ShapeError(f"it has no place for a {free[0]}")
        return layout

    def _part(self, type_: Type, free: list[Slot], above: tuple[Type, ...]) -> Layout:
        type_ = self.declarations.expanded(type_)
        if type_ in above:
            raise ShapeError("it is recursive")

        def inside(types: Iterable[Type], slots: list[Slot] = free) -> tuple[Layout, ...]:
            return tuple(self._part(part, slots, (*above, type_)) for part in types)

        match type_:
            case _ if type_ in (self.state, STRING):
                pass
            case ListOf(item) | SetOf(item):
                return Layout("list" if isinstance(type_, ListOf) else "set", inside([item]))
            case MapOf(key, value):
                return Layout("map", inside([key, value]))
            case Arrow(argument, result):
                return Layout("function", inside([argument, result]))
            case TupleOf(items):
                return Layout("tuple", inside(items))
            case Named():
                options = tuple(
                    Layout("constructor", inside(each.fields, list(free)), each.name)
                    for each in self.declarations.constructors(type_)
                )
                free[:] = [slot for slot in free if not any(x.has(slot) for x in options)]
                return Layout("choice", options)
        fitting = [slot for slot in free if self._may_be(slot, type_)]
        if not fitting:
            raise ShapeError("it has more parts than a source, a symbol and a target")
        free.remove(fitting[0])
        return Layout(fitting[0])

    def _may_be(self, slot: Slot, leaf: Type) -> bool:
        return not self.by_type or (slot == "symbol") == (leaf != self.state)
