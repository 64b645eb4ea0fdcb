"""Arguments, even those that are functions, in a form that can cross to another process."""

import json
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from pyautomata.formats.json_values import WRAPPERS, decode, encode
from pyautomata.port.values import literal


@dataclass
class Stepper:
    """A step function that follows the listed edges."""

    edges: tuple[tuple[Any, Any], ...]
    given: list[frozenset[Any]] | None = None
    """Where to record each call. One that serves a whole class records nothing."""

    def __call__(self, states: Iterable[Any]) -> frozenset[Any]:
        if not isinstance(states, Iterable):
            raise TypeError(
                f"step takes a set of states, but was given {states!r}; write step({{q}}) for one"
            )
        qs = frozenset(states)
        if self.given is not None:
            self.given.append(qs)
        return frozenset(r for q, r in self.edges if q in qs)

    def __repr__(self) -> str:
        edges = ", ".join(map(literal, self.edges))
        return f"lambda qs: frozenset(r for q, r in [{edges}] if q in qs)"


def encode_argument(x: object) -> Any:
    """Like `encode`, but also for a `Stepper` or a constructor such as `Left`."""
    if isinstance(x, Stepper):
        return {"edges": encode(x.edges)}
    return {"wrap": x.__name__} if isinstance(x, type) else encode(x)


def decode_argument(data: Any) -> Any:
    """The inverse of `encode_argument`."""
    match data:
        case {"edges": edges}:
            return Stepper(decode(edges))
        case {"wrap": name}:
            return WRAPPERS[name]
    return decode(data)


def encode_arguments(args: Iterable[Any]) -> str:
    """A call's arguments, as JSON text."""
    return json.dumps(list(map(encode_argument, args)), separators=(",", ":"))
