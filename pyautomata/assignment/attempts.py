"""One call to a student's function, with all that is needed to judge it."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol, TypeAlias

from pyautomata.assignment.interface import Function
from pyautomata.assignment.notation import Notation
from pyautomata.assignment.replies import Reply
from pyautomata.assignment.types import Type
from pyautomata.port.machines import FSM, NFA, to_nfa
from pyautomata.port.validity import flaw


class Program(Protocol):
    """A loaded file, for a check that needs to make further calls to it."""

    @property
    def notation(self) -> Notation:
        """How its language writes values."""

    @property
    def names(self) -> Collection[str]:
        """The functions that can be called."""

    @property
    def lacking(self) -> Collection[str]:
        """The optional constructors that it does not declare."""

    def __hash__(self) -> int:
        """Checks may remember what they have found out about a program."""

    def call(self, name: str, *args: Any) -> Reply:
        """Call a function once."""


@dataclass(frozen=True)
class Attempt:
    """What a program replied to one call, beside the model's reply to the same call."""

    program: Program
    function: Function
    args: tuple[Any, ...]
    reply: Reply
    model_reply: Reply

    @property
    def name(self) -> str:
        """The name of the function that was called."""
        return self.function.name

    @property
    def value(self) -> Any:
        """The program's result, or `None` after an error."""
        return self.reply.value

    @property
    def model(self) -> Any:
        """The model's result."""
        return self.model_reply.value

    def write(self, x: Any, type_: Type | None = None) -> str:
        """A value in the program's language. By default, a state or a member of the result."""
        type_ = type_ or self.reply.types.member_type(self.function.result)
        return self.program.notation.value(x, type_, exact=True)

    def equals(self, other: Any) -> bool:
        """Whether the result is this value, apart from the order and the repeats of its lists."""
        return bool(unordered(self.value) == unordered(other))


Check: TypeAlias = Callable[[Attempt], str | None]
"""Gives a sentence for the student about an attempt, or `None` if it has nothing to say."""


class Explanation(NamedTuple):
    """Why a result is wrong, in the subject's own terms."""

    sentence: str
    diagram: str = ""
    """A picture of the same, as Graphviz source."""


def unordered(x: Any) -> Any:
    """A value with the order and the repeats of its lists forgotten."""
    if isinstance(x, (FSM, NFA)):
        return (type(x), *map(frozenset, vars(x).values()))
    return frozenset(x) if isinstance(x, tuple) else x


def machine_in(reply: Reply) -> NFA[Any] | None:
    """The machine in a reply, if there is one and it is well formed."""
    m = reply.value
    return to_nfa(m) if isinstance(m, (FSM, NFA)) and not flaw(m) else None
