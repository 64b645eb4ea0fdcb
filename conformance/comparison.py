"""Comparing a Haskell file with a Python one, on inputs that Hypothesis generates."""

import json
from collections import Counter
from collections.abc import Collection, Sequence
from contextlib import ExitStack, closing, suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, TypeAlias

from hypothesis.errors import Flaky

from conformance.searching import Stop, memory_for, search
from pyautomata.assignment.attempts import Attempt, unordered
from pyautomata.assignment.replies import Reply
from pyautomata.assignment.values import StepFunction
from pyautomata.course.catalogue import CATALOGUE
from pyautomata.course.data_types import constants_in
from pyautomata.course.inputs.strategies import arguments
from pyautomata.course.tutorial9 import EVERY_FUNCTION
from pyautomata.course.twin import Twin
from pyautomata.port.values import literal
from pyautomata.runners.errors import Breakdown
from pyautomata.runners.subject import Subject

Args: TypeAlias = tuple[Any, ...]
MAX_BREAKDOWNS = 3


@dataclass
class Row:
    """What was found for one function."""

    name: str
    cases: int = 0
    outcomes: Counter[object] = field(default_factory=Counter)
    """How often the answer was `True`, `False` or "error"."""
    errata: set[str] = field(default_factory=set)
    failure: str | None = None
    not_run: str | None = None


class Disagreement(Exception):
    """A function has failed on an input, which Hypothesis will now shrink."""


@dataclass
class Comparison:
    """One Haskell process beside Python processes that differ in their hash seeds."""

    haskell: Subject
    pythons: Sequence[Subject]
    examples: int
    seed: int
    foreign: bool = False
    """The Haskell is someone else's: list order, `show` and error texts may differ."""
    twins: Collection[Twin] = tuple(CATALOGUE.values())
    """The functions to compare. Those with the same kinds of argument share their inputs."""
    memory: Path | None = None
    """Where failures are kept for the next run."""
    _rows: dict[Twin, Row] = field(default_factory=dict)
    _passed: set[tuple[Twin, str]] = field(default_factory=set)
    _breakdowns: list[str] = field(default_factory=list)

    def row(self, twin: Twin) -> Row:
        """How a function does on distinct inputs, with the smallest that it fails on."""
        if twin not in self._rows:
            alike = [
                other
                for other in self.twins
                if other.function.parameters == twin.function.parameters
            ]
            self._rows |= {other: self._blank_row(other) for other in alike}
            left = [e for e in alike if not (self._rows[e].failure or self._rows[e].not_run)]
            while left and (failed := self._first_to_fail(left)):
                left.remove(failed)
        return self._rows[twin]

    @property
    def sides(self) -> list[Subject]:
        """The Haskell, then the Pythons."""
        return [self.haskell, *self.pythons]

    def _blank_row(self, twin: Twin) -> Row:
        """With the reason, if the function cannot be compared."""
        name = twin.name
        if self.foreign and twin.ours_only:
            return Row(name, not_run="ours only")
        if name in self.haskell.unusable:
            return Row(name, failure=self.haskell.unusable[name])
        if self.foreign and name not in self.haskell.names:
            return Row(name, not_run="absent")
        for side in self.sides:
            if name not in side.names:
                return Row(name, failure=f"{name} is missing on the {side.language} side")
        if len(self._breakdowns) >= MAX_BREAKDOWNS:
            why = f"not run, after {MAX_BREAKDOWNS} breakdowns. The first: {self._breakdowns[0]}"
            return Row(name, failure=why)
        return Row(name)

    def _first_to_fail(self, twins: list[Twin]) -> Twin | None:
        """Search until each function has had its cases, or one has a failure in its row."""
        culprit: Twin | None = None

        def check(args: Args) -> None:
            nonlocal culprit
            wanting = [e for e in twins if self._rows[e].cases < self.examples]
            if not (culprit or wanting):
                raise Stop
            for twin in [culprit] if culprit else wanting:
                row = self._rows[twin]
                try:
                    failure = self._try(twin, args, Row(twin.name) if culprit else row)
                except Breakdown as error:  # it is not shrunk, as each try may be a long wait
                    self._breakdowns.append(f"{twin.name}: {error}")
                    culprit, row.failure = twin, self._report(twin, args, str(error), [])
                    raise Stop from None
                if failure:
                    culprit, row.failure = twin, failure
                    raise Disagreement

        inputs = arguments(
            *twins[0].function.parameters, constants=constants_in(self.haskell.lacking)
        )
        memory = memory_for(self.memory, [twin.name for twin in twins])
        with suppress(Disagreement, Flaky):
            search(inputs, check, self.examples, self.seed, memory)
        return culprit

    def _try(self, twin: Twin, args: Args, row: Row) -> str | None:
        """Count one input in the row, unless it is a repeat. Gives a report if it fails."""
        if (key := (twin, EVERY_FUNCTION.arguments_as_json(twin.function, args))) in self._passed:
            return None
        if self.foreign and not (twin.needs(*args) and twin.course_needs(*args)):
            row.errata |= self._unguarded(twin, args)
        else:
            row.cases += 1
            replies = self._replies(*key)
            if problem := self._problem(twin, args, replies, row):
                return self._report(twin, args, problem, replies)
        self._passed.add(key)
        return None

    def _unguarded(self, twin: Twin, args: Args) -> frozenset[str]:
        """Outside a precondition, someone else's function may earn a label but cannot fail."""
        if twin.unguarded:
            with suppress(Breakdown):
                reply = self.haskell.call(twin.name, *args)
                answer = Attempt(self.haskell, twin.function, args, reply, reply)
                return twin.unguarded(answer) or frozenset()
        return frozenset()

    def _replies(self, twin: Twin, arguments: str) -> list[Reply]:
        """All the sides work at once."""
        with ExitStack() as stack:
            asked = {}
            for side in self.sides:
                show = not (self.foreign and side is self.haskell)
                asked[side] = stack.enter_context(closing(side.ask(twin.name, [arguments], show)))
            replies, breakdowns = [], []
            for side, reply in asked.items():
                try:
                    replies += reply
                except Breakdown as error:
                    breakdowns.append(f"the {side.language} side broke down: {error}")
        if breakdowns:
            raise Breakdown(breakdowns[0])
        return replies

    def _problem(self, twin: Twin, args: Args, replies: list[Reply], row: Row) -> str | None:
        """What is wrong, if the replies differ or break the law."""
        theirs, ours, *others = replies
        truth = ours.value if isinstance(ours.value, bool) else None
        row.outcomes["error" if ours.error else truth] += 1
        if any(_exact(other) != _exact(ours) for other in others if other != ours):
            return "Python's answer depends on PYTHONHASHSEED"
        if not self.foreign and _exact(theirs) != _exact(ours):
            return "the two sides differ"
        if self.foreign and _loose(theirs) != _loose(ours):
            labels = twin.erratum(Attempt(self.haskell, twin.function, args, theirs, ours))
            row.errata |= labels or set()
            return "the two sides differ, and no erratum explains it" if labels is None else None
        if not _lawful(twin, args, ours.value, theirs):
            return "the two sides agree, but the answer breaks the function's law"
        return None

    def _report(self, twin: Twin, args: Args, problem: str, replies: list[Reply]) -> str:
        lines = [f"{twin.name}: {problem}"]
        text = EVERY_FUNCTION.arguments_as_json(twin.function, args)
        in_haskell = self.haskell.notation.call(twin.function, text, self.haskell.names[twin.name])
        lines.append(f"  ghci>  {in_haskell}")
        lines.append(f"  >>>    {self.pythons[0].notation.call(twin.function, text, exact=True)}")
        shown = replies if "HASHSEED" in problem else replies[:2]
        for side, reply in zip(self.sides, shown, strict=False):
            if reply.error:
                text = f"error: {reply.error}"
            else:
                text = reply.fields.get("show") or side.notation.from_json(
                    reply.fields["value"], reply.wanted, exact=True
                )
            steps = f", after stepping {literal(reply.steps)}" if reply.steps else ""
            lines.append(f"  {side.language.title() + ':':8} {text}{steps}")
        return "\n".join([*lines, f"  To repeat: SEED={self.seed} EXAMPLES={self.examples}"])


def _exact(reply: Reply) -> str:
    """As text, because in Python `True == 1`. The order of calls to `step` is left open."""
    steps = sorted(map(json.dumps, reply.fields.get("steps", [])))
    return json.dumps({**reply.fields, "steps": steps}, sort_keys=True)


def _loose(reply: Reply) -> tuple[bool, Any]:
    return reply.error is None, unordered(reply.value)


def _lawful(twin: Twin, args: Args, agreed: Any, reply: Reply) -> bool:
    """Check the value that both sides gave, with the calls to `step` that one of them made."""
    if not twin.needs(*args) or reply.error:
        return bool(reply.error) and not twin.needs(*args)
    seen = [replace(x, given=list(reply.steps)) if isinstance(x, StepFunction) else x for x in args]
    return twin.law(agreed, *seen)
