"""Copies of values as they are at one moment, written with every set in ascending order.

Taking one runs none of the student's code: no `__repr__`, `__iter__`, `__eq__` or property. A
collection is read through its built-in class, and an iterator is not read at all.
"""

from collections import deque
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import islice
from types import BuiltinFunctionType, FunctionType, GetSetDescriptorType, NoneType
from typing import Any

from pyautomata.assignment.values import StepFunction
from pyautomata.port.machines import FSM, NFA
from pyautomata.port.regex import Regex
from pyautomata.port.values import E, Just, Left, Right, Tag, order

MAX_TEXT = 300
MAX_MEMBERS = 250
MAX_NESTING = 8
MAX_PARTS = 3000
"""No more than this many parts of one value are read."""
_BRACKETS: dict[Any, str] = {frozenset: "{}", set: "{}", list: "[]", tuple: "()", deque: "[]"}
_VIEWS: tuple[type, ...] = (type({}.keys()), type({}.values()), type({}.items()))


@dataclass(frozen=True)
class Snapshot:
    """A value's text, and the name of its type."""

    text: str
    type: str
    members: tuple["Snapshot", ...] | None = None
    """What it holds, if it is a collection that was read whole."""
    key: Any = field(default="", compare=False)
    """A plain value that sorts as it does."""
    can_change: bool = field(default=False, compare=False)


class Camera:
    """Takes snapshots. It remembers those of values that cannot change, as most values cannot."""

    def __init__(self) -> None:
        self.parts_read = 0
        """The work that has been done, over all snapshots."""
        self._last_part = 0
        self._known: dict[int, tuple[object, Snapshot]] = {}

    def snapshot(self, x: object) -> Snapshot:
        """The value as it is now."""
        self._last_part = self.parts_read + MAX_PARTS
        return self._taken(x, ())

    def _taken(self, x: object, within: tuple[int, ...]) -> Snapshot:
        self.parts_read += 1
        if known := self._known.get(id(x)):
            return known[1]
        if id(x) in within or len(within) > MAX_NESTING or self.parts_read > self._last_part:
            return Snapshot("…", type(x).__name__, can_change=True)
        taken = self._read(x, (*within, id(x)))
        if not taken.can_change:
            self._known[id(x)] = x, taken  # Keeping `x` stops its id from being used again.
        return taken

    def _read(self, x: Any, within: tuple[int, ...]) -> Snapshot:
        kind = type(x)
        name = kind.__name__
        if kind is int and x.bit_length() > 3 * MAX_TEXT:
            return Snapshot("a very large number", name, key=x)
        if kind in (int, bool, float, NoneType, Tag, range, str):
            return Snapshot(_cut(repr(x[:MAX_TEXT] if kind is str else x)), name, key=x)
        if kind in (Left, Right, Just, E):
            inner = self._taken(x.value, within)
            text = _cut(f"{name}({inner.text})")
            return Snapshot(text, name, key=kind(inner.key), can_change=inner.can_change)
        if kind in (FSM, NFA):
            parts = {part: self._taken(value, within).text for part, value in vars(x).items()}
            return Snapshot(_constructed(name, parts), name)
        if issubclass(kind, Regex) and kind.__repr__ is Regex.__repr__:
            text = _cut(repr(x)) if x.size <= MAX_PARTS else "a very large regex"
            return Snapshot(text, "Regex", key=text)
        if kind in (FunctionType, BuiltinFunctionType):
            return Snapshot(x.__name__.strip("<>"), "function")
        if kind is StepFunction:
            return Snapshot("a step function", "function")
        if issubclass(kind, type):
            return Snapshot(x.__name__, "class")
        if issubclass(kind, dict):
            return self._dict(x, within)
        for base in (*_BRACKETS, *_VIEWS):
            if issubclass(kind, base):
                return self._collection(x, base, within)
        return self._object(x, within)

    def _collection(self, x: Any, base: Any, within: tuple[int, ...]) -> Snapshot:
        name, size, is_a_set = type(x).__name__, base.__len__(x), base in (set, frozenset)
        if size > MAX_MEMBERS:
            return Snapshot(f"{size:,} members, too many to show", name, can_change=True)
        members = [self._taken(member, within) for member in base.__iter__(x)]
        if is_a_set:
            members.sort(key=lambda member: order(member.key))
        opening, closing = tuple(_BRACKETS.get(base, "[]"))
        inside = _joined(m.text for m in members) + ("," if base is tuple and size == 1 else "")
        text = f"{name}()" if is_a_set and not members else opening + inside + closing
        key = (frozenset if is_a_set else tuple)(member.key for member in members)
        can_change = base not in (frozenset, tuple) or any(m.can_change for m in members)
        return Snapshot(text, name, tuple(members), key, can_change)

    def _dict(self, x: Any, within: tuple[int, ...]) -> Snapshot:
        items = islice(dict.items(x), MAX_MEMBERS)
        pairs = (f"{self._taken(k, within).text}: {self._taken(v, within).text}" for k, v in items)
        return Snapshot("{" + _joined(pairs) + "}", type(x).__name__, can_change=True)

    def _object(self, x: object, within: tuple[int, ...]) -> Snapshot:
        """Any other object is shown by its attributes, if Python itself keeps them."""
        kind = type(x)
        name = kind.__name__
        if any("__next__" in vars(base) for base in kind.__mro__):
            return Snapshot("an iterator, whose items are made as they are needed", name)
        holders = [vars(base)["__dict__"] for base in kind.__mro__ if "__dict__" in vars(base)]
        if not holders or type(holders[0]) is not GetSetDescriptorType:
            return Snapshot(f"<{name}>", name, key=name)
        attributes = islice(dict.items(holders[0].__get__(x)), MAX_MEMBERS)
        parts = {k: self._taken(v, within).text for k, v in attributes if type(k) is str}
        text = _constructed(name, {k: v for k, v in parts.items() if not k.startswith("_")})
        return Snapshot(text, name, key=text, can_change=True)


def _constructed(name: str, parts: dict[str, str]) -> str:
    return f"{name}({_joined(f'{part}={text}' for part, text in parts.items())})"


def _joined(texts: Iterable[str]) -> str:
    return _cut(", ".join(texts))


def _cut(text: str) -> str:
    return text if len(text) <= MAX_TEXT else text[:MAX_TEXT] + "…"
