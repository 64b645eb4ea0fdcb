"""Notes on a right answer that departs from ours in a way that its callers may trip on."""

from typing import Literal, NamedTuple

from pyautomata.assignment.attempts import Attempt


class Container(NamedTuple):
    """What holds a result's members, where that should be a set of another kind."""

    kind: Literal["list", "plain set"]
    note: str


def wrong_container(a: Attempt) -> Container | None:
    """For any function that should give a set. A teacher's own types may allow either kind."""
    if not isinstance(a.model, frozenset):
        return None
    advice = "" if a.program.notation.interface.is_a_teachers_own else "; return frozenset(...)"
    if isinstance(a.value, tuple):
        return Container("list", f"{a.name} gives a list, and later exercises expect a set{advice}")
    if advice and a.reply.fields.get("mutable"):
        why = "which cannot go inside another set"
        return Container("plain set", f"{a.name} gives a plain set, {why}{advice}")
    return None


def steps_several(a: Attempt) -> str | None:
    """For a function that is asked to step one state at a time."""
    several = any(len(qs) > 1 for qs in a.reply.steps)
    return (
        f"{a.name} steps several states at once; the tutorial steps them singly"
        if several
        else None
    )


def spare_letters(a: Attempt) -> str | None:
    """For a machine whose alphabet may be any letters."""
    spare = a.value.alphabet - a.model.alphabet
    return f"{a.name} has more letters in its alphabet than it needs" if spare else None
