"""Notes on a right answer that departs from ours in a way that its callers may trip on."""

from pyautomata.assignment.attempts import Attempt


def gives_a_list(a: Attempt) -> str | None:
    """For any function that should give a set."""
    is_list = isinstance(a.value, tuple) and isinstance(a.model, frozenset)
    return f"{a.name} gives a list, and later exercises expect a set" if is_list else None


def gives_a_plain_set(a: Attempt) -> str | None:
    """For a function whose results become superstates."""
    if not a.reply.fields.get("mutable"):
        return None
    return f"{a.name} gives a plain set, which cannot go inside another set; return frozenset(...)"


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
