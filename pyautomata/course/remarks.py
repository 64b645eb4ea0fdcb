"""Notes on a right answer that departs from ours in a way that its callers may trip on."""

from pyautomata.course.answer import Answer
from pyautomata.course.demands import unreachable, why_not_thompson


def gives_a_list(a: Answer) -> str | None:
    """For any function that should give a set."""
    is_list = isinstance(a.value, tuple) and isinstance(a.model, frozenset)
    return f"{a.name} gives a list, and later exercises expect a set" if is_list else None


def gives_a_plain_set(a: Answer) -> str | None:
    """For a function whose results become superstates."""
    if not a.reply.fields.get("mutable"):
        return None
    return f"{a.name} gives a plain set, which cannot go inside another set; return frozenset(...)"


def steps_several(a: Answer) -> str | None:
    """For a function that is asked to step one state at a time."""
    several = any(len(qs) > 1 for qs in a.reply.steps)
    return (
        f"{a.name} steps several states at once; the tutorial steps them singly"
        if several
        else None
    )


def spare_letters(a: Answer) -> str | None:
    """For a machine whose alphabet may be any letters."""
    spare = a.value.alphabet - a.model.alphabet
    return f"{a.name} has more letters in its alphabet than it needs" if spare else None


def unreachable_superstates(a: Answer) -> str | None:
    """For the subset construction."""
    if not unreachable(a.value):
        return None
    return f"{a.name} keeps unreachable superstates, which is slow and spoils tidyNFA"


def not_always_thompson(a: Answer) -> str | None:
    """For a function that need not give a Thompson NFA, where ours does."""
    if why_not_thompson(a.model) or not why_not_thompson(a.value):
        return None
    return f"{a.name} is not always Thompson when its arguments are, which tconcatNFA needs"
