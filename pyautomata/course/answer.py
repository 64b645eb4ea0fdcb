"""One call to someone's function, with all that is needed to judge it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeAlias

from pyautomata.course.notation import haskell_text
from pyautomata.port.machines import FSM, NFA, to_nfa
from pyautomata.port.validity import flaw
from pyautomata.port.values import literal
from pyautomata.runners.subject import Reply, Subject


@dataclass(frozen=True)
class Answer:
    """What a subject replied, beside the port's answer to the same call."""

    subject: Subject
    name: str
    args: tuple[Any, ...]
    reply: Reply
    model: Any

    @property
    def value(self) -> Any:
        """Their result, or `None` after an error."""
        return self.reply.value

    def write(self, x: Any) -> str:
        """A state or a set, in the subject's language."""
        return haskell_text(x) if self.subject.language == "haskell" else literal(x)

    def equals(self, other: Any) -> bool:
        """Whether their result is this, apart from the order and the repeats of its lists."""
        return bool(unordered(self.value) == unordered(other))


Check: TypeAlias = Callable[[Answer], str | None]
"""Gives a sentence about an answer, or `None` if it has nothing to say."""


def unordered(x: Any) -> Any:
    """A value with the order and the repeats of its lists forgotten."""
    if isinstance(x, (FSM, NFA)):
        return (type(x), *map(frozenset, vars(x).values()))
    return frozenset(x) if isinstance(x, tuple) else x


def machine_in(reply: Reply) -> NFA[Any] | None:
    """The machine in a reply, if there is one and it is well formed."""
    m = reply.value
    return to_nfa(m) if isinstance(m, (FSM, NFA)) and not flaw(m) else None
