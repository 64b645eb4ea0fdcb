"""What a value has where its type has a variable. Usually those are its states."""

from collections.abc import Iterator, Sequence
from typing import Any

from pyautomata.assignment.types import (
    ANY,
    Arrow,
    ListOf,
    MapOf,
    Named,
    SetOf,
    TupleOf,
    Type,
    Variable,
)
from pyautomata.assignment.wire import Codec


def variable_values(data: Any, type_: Type, codec: Codec) -> Iterator[tuple[str, Any]]:
    """The name of a variable, with the JSON that stands there, for each such place in some JSON."""
    inside: list[tuple[Any, Type]] = []
    match data, codec.declarations.expanded(type_):
        case _, Variable(name):
            yield name, data
        case (list(items), ListOf(item)) | ({"set": items}, SetOf(item)):
            inside = [(each, item) for each in items]
        case list(), TupleOf(types):
            inside = list(zip(data, types, strict=False))
        case {"map": pairs}, MapOf(key, value) | Arrow(key, value):
            inside = [(pair, TupleOf((key, value))) for pair in pairs]
        case {"edges": edges}, Arrow(SetOf(state), _):
            inside = [(each, state) for edge in edges for each in edge]
        case dict(), Named() as whole:
            for c in codec.declarations.constructors(whole):
                if c.name in data:
                    inside = list(
                        zip(codec.fields_in(c.name, data[c.name]), c.fields, strict=False)
                    )
    for part, part_type in inside:
        yield from variable_values(part, part_type, codec)


def common_type(values: Sequence[Any]) -> Type:
    """A Haskell type for all this JSON, as far as is needed to tell lists from tuples.

    >>> common_type([[0, 1], [2, 3]]) == TupleOf((ANY, ANY))
    True
    >>> common_type([[0, 1], [2]]) == ListOf(ANY)
    True
    """
    if not values or not all(isinstance(each, list) for each in values):
        return ANY
    lengths = {len(each) for each in values}
    if len(lengths) == 1 and lengths != {1}:
        return TupleOf(tuple(map(common_type, zip(*values, strict=True))))
    return ListOf(common_type([item for each in values for item in each]))
