"""What the constructors of an assignment's own regex type mean, so that two can be compared."""

from collections.abc import Iterator, Mapping
from itertools import count, pairwise
from typing import Any, Literal, TypeAlias

from pyautomata.assignment.types import (
    CHAR,
    STRING,
    Atom,
    Constructor,
    Declarations,
    ListOf,
    Named,
)
from pyautomata.assignment.values import Data
from pyautomata.port.errors import AutomataError
from pyautomata.port.machines import NFA

Meaning: TypeAlias = Literal[
    "nothing", "empty-word", "word", "concatenation", "union", "star", "plus", "optional"
]
Meanings: TypeAlias = Mapping[str, Meaning]
"""The meaning of each constructor, by its name."""


def can_mean(
    meaning: Meaning, constructor: Constructor, regex: str, declarations: Declarations
) -> bool:
    """Whether a constructor of the type called `regex` has the fields that a meaning needs."""
    fields = [declarations.without_synonyms(field) for field in constructor.fields]
    own = declarations.without_synonyms(Named(regex))
    match meaning, fields:
        case ("nothing" | "empty-word", []):
            return True
        case ("word", [letters]):
            return letters in (CHAR, STRING, Atom("str"))
        case ("star" | "plus" | "optional", [inner]) | ("concatenation" | "union", [ListOf(inner)]):
            return inner == own
        case ("concatenation" | "union", [left, right]):
            return left == right == own
    return False


def regex_machine(regex: Any, meanings: Meanings) -> NFA[int]:
    """A machine for the words that a regex matches.

    >>> from pyautomata.assignment.oracles import words
    >>> ab = Data("Text", ("ab",))
    >>> sorted(words(regex_machine(Data("Some", (ab,)), {"Text": "word", "Some": "plus"})))
    ['ab', 'abab']
    """
    fresh = count(2)

    def arrows(x: Any, start: int, end: int) -> Iterator[tuple[int, str, int]]:
        """None of them enters `start` or leaves `end`. The label of an ε-transition is empty."""
        if isinstance(x, str):
            yield start, x, end
            return
        if not isinstance(x, Data) or x.name not in meanings:
            raise AutomataError(f"{x!r:.60} is not a regex")
        meaning = meanings[x.name]
        is_list = len(x.fields) == 1 and isinstance(x.fields[0], tuple | str)
        parts = x.fields[0] if is_list else x.fields
        if meaning in ("empty-word", "word", "concatenation"):
            stops = [start, *(next(fresh) for _ in parts)]
            yield stops[-1], "", end
            for part, (q, r) in zip(parts, pairwise(stops), strict=True):
                yield from arrows(part, q, r)
        elif meaning in ("nothing", "union", "optional"):
            for part in parts:
                yield from arrows(part, start, end)
        else:
            q, r = next(fresh), next(fresh)
            yield from [(start, "", q), *arrows(parts[0], q, r), (r, "", q), (r, "", end)]
        if meaning in ("star", "optional"):
            yield start, "", end

    every = list(arrows(regex, 0, 1))
    transitions, epsilons = [t for t in every if t[1]], [(q, r) for q, a, r in every if not a]
    return NFA(range(next(fresh)), {a for _, a, _ in transitions}, transitions, epsilons, [0], [1])
