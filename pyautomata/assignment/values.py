"""How we hold the values of an assignment's own types, which have no class on our side.

Other values are plain: a list or a tuple is a tuple, and a set is a frozenset.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from pyautomata.port.values import literal


@dataclass(frozen=True, repr=False)
class Data:
    """A constructor with its fields."""

    name: str
    fields: tuple[Any, ...] = ()

    def __repr__(self) -> str:
        return f"{self.name}({', '.join(map(literal, self.fields))})" if self.fields else self.name


class Table(frozenset[tuple[Any, Any]]):
    """The keys and values of a `Map` or a dict, or the arguments and results of a function."""


@dataclass
class StepFunction:
    """An argument that is a function from sets of states to sets of states, along some edges."""

    edges: tuple[tuple[Any, Any], ...]
    given: list[frozenset[Any]] | None = None
    """Where to record the argument of each call, if anywhere."""

    @staticmethod
    def argument(states: Iterable[Any]) -> frozenset[Any]:
        """What a step function takes its argument to be. Any collection of states will do."""
        if not isinstance(states, Iterable):
            raise TypeError(
                f"step takes a set of states, but was given {states!r}; write step({{q}}) for one"
            )
        return frozenset(states)

    def __call__(self, states: Iterable[Any]) -> frozenset[Any]:
        qs = self.argument(states)
        if self.given is not None:
            self.given.append(qs)
        return frozenset(r for q, r in self.edges if q in qs)

    def __repr__(self) -> str:
        edges = ", ".join(map(literal, self.edges))
        return f"lambda qs: frozenset(r for q, r in [{edges}] if q in qs)"
