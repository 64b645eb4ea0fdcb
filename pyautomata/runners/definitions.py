"""A source file seen as its top-level definitions, in either language."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass

from pyautomata.port.reachability import reach


@dataclass(frozen=True)
class Definition:
    """One top-level definition, clause or signature."""

    name: str
    lines: range
    """Its line numbers, from 1."""
    mentions: frozenset[str]
    """The names that its code uses."""
    literals: frozenset[int | str] = frozenset()
    """The whole numbers and the strings that its code works with."""


def mentioned(
    definitions: Iterable[Definition],
    roots: Collection[str],
    through: Callable[[str], bool] = lambda _: True,
) -> frozenset[str]:
    """What the roots mention, and what those mention in turn, where `through` allows."""
    direct: dict[str, set[str]] = {}
    for d in definitions:
        direct.setdefault(d.name, set()).update(d.mentions)

    def step(names: frozenset[str]) -> set[str]:
        return {m for n in names if n in roots or through(n) for m in direct.get(n, ())}

    return reach(step, roots)


def excerpt(source: str, lines: range) -> str:
    """Some lines of a file."""
    return "\n".join(source.split("\n")[lines.start - 1 : lines.stop - 1])
