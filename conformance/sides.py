"""Putting a batch of inputs to both sides, and judging their replies."""

import json
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing, suppress
from dataclasses import dataclass, replace
from itertools import chain
from typing import Any

from conformance.differences import differences
from conformance.inputs import Args, Case
from pyautomata.assignment.attempts import Attempt, unordered
from pyautomata.assignment.replies import GarbledReply, Reply
from pyautomata.assignment.values import StepFunction
from pyautomata.course.twin import Twin
from pyautomata.port.values import literal
from pyautomata.runners.errors import Breakdown
from pyautomata.runners.subject import Subject

_HASH_SEED = "Python's answer depends on PYTHONHASHSEED"


@dataclass(frozen=True)
class Outcome:
    """What came of one input."""

    case: Case
    replies: Sequence[Reply] = ()
    """The Haskell's, then each Python's. There are none if a side broke down."""
    problem: str | None = None
    errata: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Sides:
    """One function, in a Haskell process and in Python processes with different hash seeds."""

    twin: Twin
    haskell: Subject
    pythons: Sequence[Subject]
    foreign: bool
    """The Haskell is someone else's: list order, `show` and error texts may differ."""
    show: bool = True
    """Whether to compare the text that `show` gives for each result, as well as the result."""

    def can_compare(self, case: Case) -> bool:
        """Someone else's file may lack a constant, and promises nothing outside a precondition."""
        if not self.foreign:
            return True
        is_promised = self.twin.needs(*case.args) and self.twin.course_needs(*case.args)
        return is_promised and self._can_read(case)

    def unguarded(self, case: Case) -> frozenset[str]:
        """The errata that an input which cannot be compared still shows."""
        if self.twin.unguarded and self._can_read(case):
            with suppress(Breakdown, GarbledReply):
                reply = self.haskell.call(self.twin.name, *case.args)
                answer = Attempt(self.haskell, self.twin.function, case.args, reply, reply)
                return self.twin.unguarded(answer) or frozenset()
        return frozenset()

    def outcomes(self, cases: Sequence[Case]) -> list[Outcome]:
        """Those of a batch, in order, as far as the first failure."""
        found: list[Outcome] = []
        texts = [case.text for case in cases]
        with ExitStack() as stack:
            streams = []
            for side in (self.haskell, *self.pythons):  # they all work while we judge
                show = self.show and not (self.foreign and side is self.haskell)
                replies = stack.enter_context(closing(side.ask(self.twin.name, texts, show)))
                streams.append(_until_breakdown(side, replies))
            if self.foreign:  # finding an erratum takes further calls, so the Haskell must be free
                streams[0] = iter(list(streams[0]))
            for case, *answers in zip(cases, *streams, strict=False):
                found.append(self._outcome(case, answers))
                if found[-1].problem:
                    break
            if found and found[-1].replies:  # a side with replies unread would have to start again
                deque(chain(*streams), maxlen=0)
        return found

    def report(self, failure: Outcome) -> str:
        """What is wrong and where, a call to paste into each language, and what each gave."""
        function, text = self.twin.function, failure.case.text
        lines = [f"{function.name}: {failure.problem}"]
        shown = list(zip([self.haskell, *self.pythons], failure.replies, strict=False))
        if failure.problem == _HASH_SEED:
            shown = shown[1:]
            lines += differences(shown[0][1], shown[-1][1], ("one", "the other"))
        elif shown := shown[:2]:
            theirs, ours = failure.replies[:2]
            if _exact(theirs) != _exact(ours):
                lines.append(self._who_breaks_the_law(failure.case.args, theirs, ours))
                lines += differences(theirs, ours, ("Haskell", "Python"))
        name = self.haskell.names[function.name]
        lines.append(f"ghci>  {self.haskell.notation.call(function, text, name)}")
        lines.append(f">>>    {self.pythons[0].notation.call(function, text, exact=True)}")
        lines += [f"{side.language.title() + ':':8} {_written(side, r)}" for side, r in shown]
        return "\n  ".join(lines)

    def _can_read(self, case: Case) -> bool:
        return not any(f'{{"const":"{name}"}}' in case.text for name in self.haskell.lacking)

    def _outcome(self, case: Case, answers: Sequence[Reply | str]) -> Outcome:
        replies = [answer for answer in answers if isinstance(answer, Reply)]
        if len(replies) < len(answers):
            return Outcome(case, problem=next(a for a in answers if isinstance(a, str)))
        try:
            return self._judge(case, replies)
        except (Breakdown, GarbledReply) as error:
            return Outcome(case, problem=f"a side broke down: {error}")

    def _judge(self, case: Case, replies: Sequence[Reply]) -> Outcome:
        theirs, ours, *others = replies
        if not all(_same(other, ours) for other in others):
            return Outcome(case, replies, _HASH_SEED)
        if not self.foreign and not _same(theirs, ours):
            return Outcome(case, replies, "the two sides differ")
        if self.foreign and theirs.text != ours.text and _loose(theirs) != _loose(ours):
            attempt = Attempt(self.haskell, self.twin.function, case.args, theirs, ours)
            if (labels := self.twin.erratum(attempt)) is None:
                return Outcome(case, replies, "the two sides differ, and no erratum explains it")
            return Outcome(case, replies, errata=frozenset(labels))
        if not self._is_lawful(case.args, ours, stepped_by=theirs):
            return Outcome(case, replies, "the two sides agree, but both break the function's law")
        return Outcome(case, replies)

    def _is_lawful(self, args: Args, reply: Reply, stepped_by: Reply) -> bool:
        """An error is right exactly when the precondition is broken."""
        is_refused, is_allowed = reply.error is not None, self.twin.needs(*args)
        if is_refused or not is_allowed:
            return is_refused and not is_allowed
        value = reply.value
        seen = [
            replace(x, given=list(stepped_by.steps)) if isinstance(x, StepFunction) else x
            for x in args
        ]
        try:
            return self.twin.law(value, *seen)
        except (AttributeError, LookupError, TypeError, ValueError):  # a result of another shape
            return False

    def _who_breaks_the_law(self, args: Args, theirs: Reply, ours: Reply) -> str:
        match [self._is_lawful(args, reply, stepped_by=reply) for reply in (theirs, ours)]:
            case [True, False]:
                return "The Python breaks the function's law, and the Haskell obeys it."
            case [False, True]:
                return "The Haskell breaks the function's law, and the Python obeys it."
            case [False, False]:
                return "Both break the function's law."
        return "Both obey the function's law on this input, but they must also match."


def _until_breakdown(side: Subject, replies: Iterator[Reply]) -> Iterator[Reply | str]:
    """A side's replies, and then, if it breaks down, a sentence that says how."""
    try:
        yield from replies
    except Breakdown as error:
        yield f"the {side.language} side broke down: {error}"


def _same(first: Reply, second: Reply) -> bool:
    return first.text == second.text or _exact(first) == _exact(second)


def _exact(reply: Reply) -> str:
    """As text, because in Python `True == 1`. The order of calls to `step` is left open."""
    steps = sorted(map(json.dumps, reply.fields.get("steps", [])))
    return json.dumps({**reply.fields, "steps": steps}, sort_keys=True)


def _loose(reply: Reply) -> tuple[bool, Any]:
    return reply.error is None, unordered(reply.value)


def _written(side: Subject, reply: Reply) -> str:
    if reply.error is not None:
        text = f"error: {reply.error}"
    else:
        text = reply.fields.get("show") or side.notation.from_json(
            reply.fields["value"], reply.wanted, exact=True
        )
    return f"{text}, after stepping {literal(reply.steps)}" if reply.steps else text
