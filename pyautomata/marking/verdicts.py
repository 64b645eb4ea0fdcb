"""What the checker finds. These classes' fields are the keys of the JSON report."""

from dataclasses import dataclass, field
from typing import Any, Literal, Self

Verdict = Literal["pass", "fail", "blocked", "not-attempted", "timeout", "error"]
OWN_FAULT = ("fail", "error", "timeout")
WORST_FIRST: tuple[Verdict, ...] = ("fail", "error", "timeout", "not-attempted", "blocked", "pass")


@dataclass(frozen=True)
class Finding:
    """The verdict on one function, or on one call of it."""

    verdict: Verdict
    message: str = ""
    call: str = ""
    """A line to paste, in the student's language."""
    result: str = ""
    """What that line gives."""
    notes: list[str] = field(default_factory=list)
    blocked_by: list[int] = field(default_factory=list)
    machines: dict[str, Any] = field(default_factory=dict)
    """The machines in the call and its result, as JSON, by caption."""


@dataclass(frozen=True, kw_only=True)
class Mark(Finding):
    """The verdict on one exercise: that of its worst function, with the notes of all."""

    number: int
    title: str


@dataclass(frozen=True)
class Report:
    """The verdicts on one submission."""

    name: str
    file: str
    language: str
    exercises: list[Mark]
    problem: str = ""
    """What stopped the whole file from being checked."""
    setup: bool = False
    """That problem is the marker's to mend, not the student's."""
    notes: list[str] = field(default_factory=list)

    @property
    def passed(self) -> int:
        """How many exercises pass."""
        return sum(mark.verdict == "pass" for mark in self.exercises)

    @classmethod
    def from_dict(cls, fields: dict[str, Any]) -> Self:
        """The inverse of `dataclasses.asdict`."""
        return cls(**{**fields, "exercises": [Mark(**mark) for mark in fields["exercises"]]})
