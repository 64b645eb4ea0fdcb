"""Haskell's tagged values, and Haskell's order on everything that can name a state."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import Enum
from typing import Any, Generic, Literal, TypeAlias, TypeVar

A = TypeVar("A")
B = TypeVar("B")
A_co = TypeVar("A_co", covariant=True)


class _Ordered:
    """Lets `<` and `sorted` compare as Haskell does."""

    def __lt__(self, other: object) -> bool:
        return order(self) < order(other)

    def __le__(self, other: object) -> bool:
        return order(self) <= order(other)


@dataclass(frozen=True, repr=False)
class Tagged(_Ordered, Generic[A_co]):
    """A constructor applied to one value."""

    value: A_co

    def __repr__(self) -> str:
        return literal(self)


class Left(Tagged[A_co]):
    """A state of the first of two machines."""


class Right(Tagged[A_co]):
    """A state of the second of two machines."""


class Just(Tagged[A_co]):
    """An old state, in a machine that has gained the state `Nothing`."""


class E(Tagged[A_co]):
    """An existing state, in a machine that has gained a start `Q` and a final `F`."""


class Tag(_Ordered, Enum):
    """The constructors that hold no value."""

    Nothing = "Nothing"
    Q = "Q"
    F = "F"

    def __repr__(self) -> str:
        return self.name

    __str__ = __repr__


Nothing: Literal[Tag.Nothing] = Tag.Nothing
Q: Literal[Tag.Q] = Tag.Q
F: Literal[Tag.F] = Tag.F

Either: TypeAlias = Left[A] | Right[B]
Maybe: TypeAlias = Just[A] | Literal[Tag.Nothing]
QF: TypeAlias = E[A] | Literal[Tag.Q, Tag.F]

_ASCENDING = (bool, int, str, tuple, frozenset, Left, Right, Nothing, Just, Q, E, F)
_RANK: dict[object, int] = {kind: rank for rank, kind in enumerate(_ASCENDING)}


def order(x: object) -> tuple[Any, ...]:
    """A sort key that orders values as Haskell does, and values of mixed types by type."""
    if isinstance(x, (int, float)):
        return (_RANK[bool if isinstance(x, bool) else int], x)
    if isinstance(x, Tagged):
        return (_RANK[type(x)], order(x.value))
    if isinstance(x, str):
        return (_RANK[str], x)
    if isinstance(x, tuple):
        return (_RANK[tuple], list(map(order, x)))
    if isinstance(x, frozenset):
        return (_RANK[frozenset], sorted(map(order, x)))
    return (_RANK[x],) if isinstance(x, Tag) else (len(_RANK), repr(x))


def toList(xs: Iterable[A]) -> list[A]:
    """The members of a set in Haskell's ascending order, whatever the hash seed.

    >>> toList({F, E(2), Q, E(1)})
    [Q, E(1), E(2), F]
    >>> toList({frozenset({2}), frozenset({1, 3})})
    [frozenset({1, 3}), frozenset({2})]
    """
    members: frozenset[Any] = frozen_set(xs)
    return sorted(members, key=None if set(map(type, members)) in ({int}, {str}) else order)


def mapS(f: Callable[[A], B], xs: Iterable[A]) -> frozenset[B]:
    """The image of a set under a function.

    >>> toList(mapS(Just, {0, 1}))
    [Just(0), Just(1)]
    """
    return frozenset(f(x) for x in xs)


def freeze(x: Any) -> Any:
    """The same value, with frozensets for its sets and tuples for its lists."""
    match x:
        case set():
            return frozenset(x)
        case list() | tuple():
            return tuple(map(freeze, x))
        case Tagged(value):
            return type(x)(freeze(value))
    return x


def frozen_set(xs: Iterable[A]) -> frozenset[A]:
    """A frozenset of anything, even of sets and lists."""
    members = xs if isinstance(xs, (set, frozenset)) else list(xs)
    try:
        return frozenset(members)
    except TypeError:
        return frozenset(map(freeze, members))


def literal(x: object) -> str:
    """Like `repr`, but with every set in ascending order."""
    match x:
        case frozenset() if x:
            return "frozenset({" + ", ".join(map(literal, toList(x))) + "})"
        case tuple():
            return "(" + ", ".join(map(literal, x)) + (",)" if len(x) == 1 else ")")
        case Tagged(value):
            return f"{type(x).__name__}({literal(value)})"
    return repr(x)
