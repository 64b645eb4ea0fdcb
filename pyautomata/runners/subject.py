"""The one way to call an implementation: requests and replies, a line of JSON each."""

import json
import math
import time
from abc import ABC, abstractmethod
from collections.abc import Collection, Generator, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

from pyautomata.formats.json_values import decode
from pyautomata.port.errors import AutomataError
from pyautomata.port.regex import Dot, Regex, Regex0, Regex1
from pyautomata.runners.definitions import Definition
from pyautomata.runners.errors import Breakdown
from pyautomata.runners.functions import encode_arguments

CONSTANTS = (Regex0, Regex1, Dot)
MAX_PRINTED = 2000


@dataclass(frozen=True)
class Signature:
    """What it takes to find a function in a file, and to call it."""

    name: str
    python_name: str
    takes: tuple[str, ...]
    """The Haskell types of its arguments."""
    gives: str = ""
    """ "FSM" or "NFA", if its result is one of those."""
    spellings: tuple[str, ...] = ()
    """Other names that it may have in Haskell."""


@dataclass(frozen=True)
class Reply:
    """What an implementation said. The fields are those of `reply` in the schema."""

    text: str
    """Its JSON, less the request's number, so that the same answer is the same text."""

    @cached_property
    def fields(self) -> dict[str, Any]:
        """The JSON, parsed."""
        try:
            fields = json.loads(self.text)
        except (ValueError, RecursionError):
            fields = {}
        if "value" not in fields and "error" not in fields:
            raise Breakdown(f"a garbled reply: {self.text!r:.200}")
        return dict(fields)

    @property
    def error(self) -> str | None:
        """The message, if the function raised an error."""
        return str(self.fields["error"]) if "error" in self.fields else None

    @cached_property
    def value(self) -> Any:
        """The result, or `None` after an error."""
        return None if "error" in self.fields else self._decoded("value")

    @cached_property
    def steps(self) -> tuple[Any, ...]:
        """The sets that a step function was given."""
        steps = self._decoded("steps") if "steps" in self.fields else ()
        if not isinstance(steps, tuple) or not all(isinstance(qs, frozenset) for qs in steps):
            raise Breakdown("a garbled reply: the steps are not sets")
        return steps

    @property
    def borrowed(self) -> dict[str, bool]:
        """Each watched function that was called, and whether the file called it directly."""
        if not isinstance(calls := self.fields.get("borrowed", {}), dict):
            raise Breakdown("a garbled reply: the borrowed functions are not named")
        return calls

    def _decoded(self, field: str) -> Any:
        try:
            return decode(self.fields[field])
        except (AutomataError, TypeError) as error:
            raise Breakdown(f"a garbled reply: {error}") from None


class Subject(ABC):
    """An implementation, which can be asked to make calls inside a `with` block."""

    language: str
    compiler = ""
    """What runs it, with its version."""

    def __init__(self, signatures: Iterable[Signature]) -> None:
        self.signatures = {signature.name: signature for signature in signatures}
        self.seconds = 20.0
        """How long one call may take, counted as by `time_used`."""
        self.deadline = math.inf
        """When to give up on any call, by `time.monotonic`."""
        self.names: dict[str, str] = {}
        """For each function that can be called, the name that it has here."""
        self.unusable: dict[str, str] = {}
        """For each definition that is there but cannot be used, the reason."""
        self.imported: set[str] = set()
        """The watched functions that the file has simply imported."""
        self.constants: Sequence[Regex] = CONSTANTS
        self.definitions: Sequence[Definition] = ()
        """Those at the top level of the file."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def spelling(self, name: str) -> str:
        """What the file's author calls a function."""
        known = {d.name for d in self.definitions}
        return next((n for n in (name, *self.signatures[name].spellings) if n in known), name)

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
        """The same file, in which each key's callers get our function of the value's name.

        Asking it for a key still runs the file's own definition.
        """
        raise NotImplementedError

    def call(self, name: str, *args: Any, show: bool = False) -> Reply:
        """Call a function once, by its Haskell name."""
        [reply] = self.ask(name, [encode_arguments(args)], show)
        return reply
