"""The one way to call an implementation: requests and replies, a line of JSON each."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from pyautomata.course.inputs.choices import CONSTANTS
from pyautomata.formats.json_values import decode
from pyautomata.port.errors import AutomataError
from pyautomata.port.regex import Regex
from pyautomata.runners.functions import encode_argument
from pyautomata.runners.process import Breakdown


class SetupError(AutomataError):
    """Something that the job needs is not installed."""

    def __init__(self, message: str, module: str = "") -> None:
        super().__init__(message)
        self.module = module


class LoadError(AutomataError):
    """The implementation does not compile or does not load."""


@dataclass(frozen=True)
class Reply:
    """What an implementation said. The fields are those of `reply` in the schema."""

    fields: dict[str, Any]

    @property
    def error(self) -> str | None:
        """The message, if the function raised an error."""
        return str(self.fields["error"]) if "error" in self.fields else None

    @cached_property
    def value(self) -> Any:
        """The result, or `None` after an error."""
        return None if "error" in self.fields else self._decoded("value")

    @property
    def steps(self) -> tuple[Any, ...]:
        """The sets that a step function was given."""
        steps = self._decoded("steps") if "steps" in self.fields else ()
        if not isinstance(steps, tuple) or not all(isinstance(qs, frozenset) for qs in steps):
            raise Breakdown("a garbled reply: the steps are not sets")
        return steps

    def _decoded(self, field: str) -> Any:
        try:
            return decode(self.fields[field])
        except (AutomataError, TypeError) as error:
            raise Breakdown(f"a garbled reply: {error}") from None


class Subject(ABC):
    """An implementation of the tutorial, which can be asked to make calls."""

    language: str

    def __init__(self) -> None:
        self.seconds = 20.0
        self.names: dict[str, str] = {}
        """For each catalogue function that can be called, the name that it has here."""
        self.unusable: dict[str, str] = {}
        """For each function that is there but cannot be called, the reason."""
        self.imported: set[str] = set()
        """The exercises' functions that are simply pyautomata's."""
        self.constants: Sequence[Regex] = CONSTANTS

    @property
    def running(self) -> bool:
        """False after a breakdown."""
        return True

    def stop(self) -> None:  # noqa: B027
        """Start afresh at the next call, where that is possible."""

    @abstractmethod
    def send_json(self, name: str, encoded: list[Any], show: bool) -> Callable[[], Reply]:
        """Like `send`, for arguments that are already JSON."""

    def send(self, name: str, args: Sequence[Any], show: bool = False) -> Callable[[], Reply]:
        """Ask for a call, and give back a function that waits for the reply."""
        return self.send_json(name, [encode_argument(x) for x in args], show)

    def call(self, name: str, *args: Any) -> Reply:
        """Call a catalogue function, by its Haskell name."""
        return self.send(name, args)()
