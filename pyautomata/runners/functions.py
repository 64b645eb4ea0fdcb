"""Arguments that are functions, in a form that can cross to another process."""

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
    """Where to record each call. A generated one serves a whole class, so it records nothing."""

    def __call__(self, states: Iterable[Any]) -> frozenset[Any]:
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
            return Stepper(decode(edges), given=[])
        case {"wrap": name}:
            return WRAPPERS[name]
    return decode(data)
