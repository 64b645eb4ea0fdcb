"""Reads what is typed in a cell, in any of the ways in which people write it.

Text that cannot be read raises a `ParseError`, which says what is expected.
"""

import re
from collections.abc import Iterable

from pyautomata.port.errors import ParseError
from pyautomata.sheets.state_sets import SetReader, StateSet
from pyautomata.wording import listed

Partition = frozenset[StateSet]
_BETWEEN_GROUPS = [r"[{}()\[\]|;/]", r"(?<![,\s])\s+(?![,\s])", ","]
"""What may separate the groups of a partition. The first that the text has is the one it uses."""


def read_set(text: str, states: Iterable[str]) -> StateSet:
    """A set of these states, read as a sheet's answer is."""
    _require_closed(text)
    reader = SetReader(states)
    if readings := reader.readings(text):
        return readings[0]
    raise ParseError(
        f"That is not a set of states. Choose from {listed(reader.states)}, each at most once, "
        "or write {} for none."
    )


def read_pair(text: str, first: StateSet, second: StateSet) -> tuple[str, str]:
    """A state from each of two machines, whose states are single characters and all different."""
    _require_closed(text)
    names = re.findall(r"\w", text.lower())
    for pair in (names, names[::-1]):
        if len(pair) == 2 and pair[0] in first and pair[1] in second:
            return pair[0], pair[1]
    choices = [listed(sorted(states), "or") for states in (first, second)]
    raise ParseError(f"A pair has one state from each machine: {choices[0]}, then {choices[1]}.")


def read_partition(text: str, states: StateSet) -> Partition:
    """Groups that hold each state once, as in `{0,1} {2}`, `0 1 | 2` or `01 2`."""
    _require_closed(text)
    separator = next((s for s in _BETWEEN_GROUPS if re.search(s, text.strip())), ",")
    groups = [read_set(part, states) for part in re.split(separator, text) if part.strip(", ")]
    for q in sorted(states):
        count = sum(q in group for group in groups)
        if count != 1:
            raise ParseError(
                f"{q} is in {'more than one' if count else 'no'} group. List every state once, "
                "with | between the groups or { } around each."
            )
    return frozenset(filter(None, groups))


def read_yes_or_no(text: str) -> bool:
    """Whether the text says yes."""
    word = text.strip().lower()
    if word in ("yes", "y", "true", "final", "*", "✓"):
        return True
    if word in ("no", "n", "false", "-"):
        return False
    raise ParseError("Write yes or no, or just y or n.")


def _require_closed(text: str) -> None:
    """Refuse half-typed text. Otherwise `{` would be the empty set as soon as it was typed."""
    if sum(map(text.count, "{([")) > sum(map(text.count, "})]")):
        raise ParseError("A bracket is still open.")
