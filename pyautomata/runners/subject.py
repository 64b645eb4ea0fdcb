"""The one way to call an implementation: requests and replies, a line of JSON each."""

import math
import time
from abc import ABC, abstractmethod
from collections.abc import Collection, Generator, Mapping, Sequence
from typing import Any, Self

from pyautomata.assignment.interface import Interface
from pyautomata.assignment.notation import Notation
from pyautomata.assignment.replies import Reply
from pyautomata.runners.definitions import Definition
from pyautomata.runners.errors import Hang

MAX_PRINTED = 2000
_PAST_A_LIMIT = ("RecursionError", "MemoryError", "LimitError", "TookTooLong")


class Subject(ABC):
    """A program under test, which can be asked to make calls inside a `with` block."""

    language: str
    compiler = ""
    """What runs it, with its version."""
    notation_class: type[Notation]
    can_keep_data = False
    """A call can change what later calls give."""
    can_mix_states = False
    """No type stops a function from inventing a state that one of its arguments already has."""
    can_rebind_names = False
    """A function that calls itself by name may reach the stand-in that has taken that name."""
    quick_seconds = 0.5
    """The time for a call that it is free to give up on."""

    def __init__(self, interface: Interface) -> None:
        self.interface, self.functions = interface, interface.by_name
        self.notation = self.notation_class(interface)
        self.seconds = 20.0
        """How long one call may take, counted as by `time_used`."""
        self.deadline = math.inf
        """When to give up on any call, by `time.monotonic`."""
        self.names: dict[str, str] = {}
        """For each function that can be called, the name that it has here."""
        self.unusable: dict[str, str] = {}
        """For each definition that is there but cannot be used, the reason."""
        self.misfits: dict[str, str] = {}
        """How a function, or a type that it uses, is not the model's. It is said if it fails."""
        self.imported: set[str] = set()
        """The watched functions that the file has simply imported."""
        self.lacking: Collection[str] = ()
        """The optional constructors that the file does not declare."""
        self.definitions: Sequence[Definition] = ()
        """Those at the top level of the file."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    @property
    def keeping_data(self) -> Collection[str]:
        """The file's names through which one call might change what a later one gives."""
        return ()

    def spelling(self, name: str) -> str:
        """What the file's author calls a function."""
        known = {d.name for d in self.definitions}
        return next((n for n in (name, *self.functions[name].spellings) if n in known), name)

    def can_be_given(self, name: str, arguments: str) -> bool:
        """Whether an input fits a function's own type, which may be narrower than the model's."""
        return True

    def notes_on_file(self) -> list[str]:
        """Remarks on the file as a whole, besides those on what is `unusable`."""
        return []

    def advice_on(self, name: str, message: str, went_wrong: bool) -> list[str]:
        """What to try, if a function `went_wrong` with this message, or else seems unwritten."""
        return []

    def is_out_of_room(self, error: str) -> bool:
        """Whether an error is how this language ends a loop that fills its stack or heap."""
        return False

    def time_used(self) -> float:
        """A count of the seconds that the implementation has used. Only differences mean anything.

        It is processor time, so that it does not depend on what else the machine is doing.
        """
        return time.process_time()

    def stop(self) -> None:  # noqa: B027
        """Start afresh at the next call, where that is possible."""

    @abstractmethod
    def ask(
        self, name: str, batch: Collection[str], show: bool = False
    ) -> Generator[Reply, None, None]:
        """Set a function working on a batch of argument lists, each as JSON. Gives the replies.

        Read them all, or close the generator, before asking again. A `Breakdown` ends them.
        """

    @abstractmethod
    def printed_by(self, name: str, arguments: str) -> str:
        """Make one call again, for the start of what it prints."""

    def with_stand_ins(self, stand_ins: Mapping[str, str]) -> "Subject":
        """The same file, in which each key's callers get the model's function of the value's name.

        Asking it for a key still runs the file's own definition.
        """
        raise NotImplementedError

    def call(self, name: str, *args: Any, show: bool = False) -> Reply:
        """Call a function once, by its Haskell name."""
        [reply] = self.ask(
            name, [self.interface.arguments_as_json(self.functions[name], args)], show
        )
        return reply

    def quick_reply(self, name: str, arguments: str) -> Reply | None:
        """The reply to one call, or `None` if it needs too much time, stack or memory."""
        usual_seconds, self.seconds = self.seconds, self.quick_seconds
        try:
            [reply] = self.ask_briefly(name, arguments)
        except Hang:
            return None
        finally:
            self.seconds = usual_seconds
        error = reply.error or ""
        return None if error.startswith(_PAST_A_LIMIT) or self.is_out_of_room(error) else reply

    def ask_briefly(self, name: str, arguments: str) -> Generator[Reply, None, None]:
        """Ask for one reply, with any limit on its work that the language can set for itself."""
        return self.ask(name, [arguments])

    def reply_from(self, name: str, text: str) -> Reply:
        """The reply that a function gave as this JSON."""
        return Reply(text, self.interface.types, self.functions[name].result)
