"""Notes on a right answer that name the later exercise which it would upset."""

from pyautomata.assignment.attempts import Attempt
from pyautomata.assignment.checks import unreachable, why_not_thompson


def unreachable_superstates(a: Attempt) -> str | None:
    """For the subset construction."""
    if not unreachable(a.value):
        return None
    return f"{a.name} keeps unreachable superstates, which is slow and spoils tidyNFA"


def not_always_thompson(a: Attempt) -> str | None:
    """For a function that need not give a Thompson NFA, where ours does."""
    if why_not_thompson(a.model) or not why_not_thompson(a.value):
        return None
    return f"{a.name} is not always Thompson when its arguments are, which tconcatNFA needs"
