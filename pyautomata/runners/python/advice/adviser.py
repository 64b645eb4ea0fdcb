"""Explaining an exception in a student's code: which line to look at, and what to try."""

from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

from pyautomata.assignment.interface import Interface
from pyautomata.runners.python.advice import calls, control_flow, iteration, names, operators
from pyautomata.runners.python.advice.failure import Failure, Source
from pyautomata.runners.python.advice.syntax import on_haskell_that_compiles
from pyautomata.runners.python.error_text import describe

MAX_CALLS = 12
"""How many of the outermost calls have their arguments looked at."""

_BY_MESSAGE = {
    r"'dict' object has no attribute '(add|union)'|operand.*'dict'": (
        "`{}` makes an empty dict. For an empty set, write `set()`."
    ),
    r"'frozenset' object has no attribute '(add|update|pop|remove|discard)'": (
        "A frozenset cannot change. `set(qs)` makes a copy that can."
    ),
    r"'tuple' object has no attribute '(append|extend)'|concatenate (tuple|list) \(not": (
        "A tuple is not a list. `list(ts)` makes a copy that can change."
    ),
}
"""For a notebook's functions, whose source we do not have."""

_RULES = (
    control_flow.endless_recursion,
    control_flow.out_of_memory,
    control_flow.raise_for_return,
    control_flow.wrong_pattern,
    control_flow.failed_assertion,
    names.unknown_attribute,
    names.frozen_attribute,
    operators.wrong_operands,
    operators.wrong_membership,
    operators.wrong_index,
    operators.not_callable,
    iteration.wrong_unpacking,
    iteration.not_a_collection,
    iteration.unhashable,
    iteration.not_a_number,
    iteration.nothing_to_take,
    iteration.changed_in_a_loop,
    calls.wrong_count,
)
"""Each looks at the innermost of the student's frames, and gives advice or `None`."""


class Explanation(NamedTuple):
    """What to tell a student about an exception."""

    error: str
    """Python's own message, with a line number. Students are grouped by this, not by the advice."""
    advice: list[str]


class Adviser:
    """Explains the exceptions that are raised in one file. Its text is "" if that is not known."""

    def __init__(self, text: str, interface: Interface) -> None:
        self._text, self._interface = text, interface

    @cached_property
    def _source(self) -> Source:
        return Source(self._text)

    def explain(self, error: BaseException) -> Explanation:
        """A student's values can be anything, so if a rule fails, there is simply no advice."""
        with suppress(Exception):
            if trail := Failure.trail(error, self._source):
                at, advice = self._diagnosis(trail)
                return Explanation(describe(error, at.line), advice + _route(trail, at))
        return Explanation(describe(error), [])

    def _diagnosis(self, trail: list[Failure]) -> tuple[Failure, list[str]]:
        """The frame that is at fault. A call with a wrong argument is, before what it calls."""
        at, answer = trail[-1], trail[0].function
        if answer and (said := calls.changed_heading(answer, self._interface)):
            return at, [said]
        if isinstance(at.error, TypeError | ValueError | AttributeError | LookupError):
            for call in trail[:MAX_CALLS]:
                with suppress(Exception):
                    if said := calls.wrong_argument(call, self._interface):
                        return call, [said]
        with suppress(Exception):
            line = self._source.lines[at.line - 1] if at.node else ""
            said = (
                (on_haskell_that_compiles(line) if at.says("^NameError|unary|^Unbound") else None)
                or names.unknown_name(at, self._interface)
                or next(filter(None, (rule(at) for rule in _RULES)), None)
                or next((said for slip, said in _BY_MESSAGE.items() if at.says(slip)), None)
            )
            return at, [said] if said else []
        return at, []


def _route(trail: list[Failure], at: Failure) -> list[str]:
    """If the fault is in another function, the line from which the one being tried called it."""
    inside = [each for each in trail[:MAX_CALLS] if each.function]
    if not (inside and at.function) or isinstance(at.error, NotImplementedError):
        return []
    if (first := inside[0].function) is at.function or not first:
        return []
    line = [each.line for each in inside if each.function is first][-1]
    return [f"That is in `{at.function.name}`, which `{first.name}` reaches from line {line}."]
