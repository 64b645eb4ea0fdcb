"""A marker's decision, and the rules for which of many decisions are in force.

A decision is never edited. A marker who changes their mind makes a new one, which lists the ids of
those that it replaces. Lists of decisions from a record, a browser and several files can therefore
be merged in any order. If two decisions on one subject remain, each was made without knowledge of
the other.
"""

import hashlib
import zlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple, Self

DecisionKind = Literal["answer", "mistake", "total", "chosen", "file", "gradebook"]
"""The first three give points and a comment: to one answer, to every answer with one mistake, or
to a whole submission. The others choose which of a student's programs counts, which file is their
answer to a question, and which row of the gradebook is theirs."""


class DecisionSubject(NamedTuple):
    """What a decision is about."""

    kind: DecisionKind
    owner: str
    exercise: str = ""


@dataclass(frozen=True)
class Decision:
    """Points, a comment or a choice that the marker gave.

    A decision with none of the three only withdraws the decisions that it replaces.
    """

    kind: DecisionKind
    owner: str
    """The student's key (see `Record.by_student`), or the mistake's id."""
    exercise: str = ""
    """The exercise's key (see `Record.key`), for an answer, a mistake or a file."""
    points: float | None = None
    comment: str = ""
    choice: str = ""
    """The name of the file, or the label of the gradebook's row, that was chosen."""
    work: str = ""
    """The fingerprint of the work that it was made on. A mistake has one for each student."""
    id: str = ""
    """A unique stem, a hyphen, and a checksum that shows whether the fields above were edited."""
    replaces: list[str] = field(default_factory=list)
    source: str = ""
    """The overrides file that it came from, to tell two markers apart."""

    @property
    def subject(self) -> DecisionSubject:
        """What it is about."""
        return DecisionSubject(self.kind, self.owner, self.exercise)

    @property
    def value(self) -> tuple[float | None, str, str]:
        """What was decided."""
        return self.points, self.comment, self.choice

    @property
    def is_empty(self) -> bool:
        """Whether it only takes other decisions back."""
        return self.value == (None, "", "")

    def replacing(self, earlier: Iterable["Decision"]) -> Self:
        """A copy that replaces the earlier decisions, with an id computed from its contents."""
        replaces = sorted({id for each in earlier for id in [each.id, *each.replaces]})
        stem = hashlib.sha256(ascii([self._checksum(), replaces]).encode()).hexdigest()[:10]
        return replace(self, id=f"d{stem}-{self._checksum()}", replaces=replaces)

    def as_edited(self) -> Self:
        """This decision, or if it was edited in a spreadsheet, a new one that replaces it."""
        id = f"{self.id.partition('-')[0]}-{self._checksum()}"
        return self if id == self.id else replace(self, id=id, replaces=[*self.replaces, self.id])

    def _checksum(self) -> str:
        millionths = "" if self.points is None else str(round(self.points * 10**6))
        fields = [*self.subject, millionths, self.comment, self.choice, self.work]
        return format(zlib.crc32("|".join(fields).encode("utf-8", "replace")), "x")


def merged(*lists: Iterable[Decision]) -> list[Decision]:
    """The decisions in all these lists, each once."""
    return list({each.id: each for decisions in lists for each in decisions}.values())


def latest(decisions: Iterable[Decision], renamed: Mapping[str, str]) -> list[Decision]:
    """The decisions that no other on the same subject replaces.

    `renamed` gives the present key of each student whose key has changed.

    >>> first = Decision("answer", "ann", "1", points=0.25).replacing([])
    >>> second = replace(first, points=0.75).replacing([first])
    >>> [each.points for each in latest([second, first], {})]
    [0.75]
    """
    about = [(_subject_now(each, renamed), each) for each in decisions]
    replaced = {(subject, id) for subject, each in about for id in each.replaces}
    return [each for subject, each in about if (subject, each.id) not in replaced]


def in_force(
    decisions: Iterable[Decision], renamed: Mapping[str, str]
) -> dict[DecisionSubject, list[Decision]]:
    """The latest decisions, grouped by subject, without those that only withdraw others."""
    found: dict[DecisionSubject, list[Decision]] = {}
    for each in latest(decisions, renamed):
        if not each.is_empty:
            found.setdefault(_subject_now(each, renamed), []).append(each)
    return found


def _subject_now(decision: Decision, renamed: Mapping[str, str]) -> DecisionSubject:
    return decision.subject._replace(owner=renamed.get(decision.owner, decision.owner))
