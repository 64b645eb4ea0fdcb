"""What a program said in answer to one call."""

import json
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from pyautomata.assignment.types import ANY, ListOf, SetOf, Type
from pyautomata.assignment.wire import TypeSystem
from pyautomata.port.errors import AutomataError


class GarbledReply(AutomataError):
    """A program sent something that is not a reply."""


@dataclass(frozen=True)
class Reply:
    """Its fields are those of `reply` in `conformance/schema.json`."""

    text: str
    """Its JSON, without the request's number, so that the same answer is the same text."""
    types: TypeSystem
    wanted: Type
    """The type that the result should have."""

    @cached_property
    def fields(self) -> dict[str, Any]:
        """The JSON, parsed."""
        try:
            fields = json.loads(self.text)
        except (ValueError, RecursionError):
            fields = {}
        if "value" not in fields and "error" not in fields:
            raise GarbledReply(f"a garbled reply: {self.text!r:.200}")
        return dict(fields)

    @property
    def error(self) -> str | None:
        """The message, if the function raised an error."""
        return str(self.fields["error"]) if "error" in self.fields else None

    @cached_property
    def value(self) -> Any:
        """The result, with any machine as one of ours. It is `None` after an error."""
        return None if "error" in self.fields else self._decoded("value", self.wanted)

    @cached_property
    def steps(self) -> tuple[Any, ...]:
        """The sets that a step function was given."""
        steps = self._decoded("steps", ListOf(SetOf(ANY))) if "steps" in self.fields else ()
        if not isinstance(steps, tuple) or not all(isinstance(qs, frozenset) for qs in steps):
            raise GarbledReply("a garbled reply: the steps are not sets")
        return steps

    @property
    def library_calls(self) -> dict[str, bool]:
        """Each watched function that was called, and whether the file called it directly."""
        if not isinstance(calls := self.fields.get("borrowed", {}), dict):
            raise GarbledReply("a garbled reply: the watched functions are not named")
        return calls

    def _decoded(self, field: str, type_: Type) -> Any:
        try:
            return self.types.from_json(self.fields[field], type_)
        except (AutomataError, AttributeError, RecursionError, TypeError, ValueError) as error:
            raise GarbledReply(f"a garbled reply: {error}") from None
