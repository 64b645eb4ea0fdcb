"""Comparing a Haskell file with a Python one, on inputs that Hypothesis generates."""

import json
import struct
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import chain, zip_longest
from typing import Any

import hypothesis
from hypothesis import strategies as st

from pyautomata.course.catalogue import Entry
from pyautomata.course.errata import explain, unordered
from pyautomata.course.inputs.kinds import Kind, haskell_text, python_text
from pyautomata.course.inputs.search import Case, Space
from pyautomata.runners.functions import Stepper
from pyautomata.runners.process import Breakdown
from pyautomata.runners.remote import Remote
from pyautomata.runners.subject import Reply

MAX_BREAKDOWNS = 3

FRACTIONS = st.binary(min_size=256, max_size=256).map(
    lambda data: [n / 2**16 for n in struct.unpack(">128H", data)]
)
"""All the choices behind one case, in one draw. With a draw for each choice, Hypothesis is
slower, and spends most of its examples on near copies of a few."""


def arguments(*kinds: Kind, plain: bool = False) -> st.SearchStrategy[tuple[Any, ...]]:
    """A Hypothesis strategy for one argument of each kind."""
    return FRACTIONS.map(lambda fractions: Space(kinds, plain=plain).from_fractions(fractions).args)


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


@cache
def _draws(count: int, seed: int) -> list[list[float]]:
    found: list[list[float]] = []

    @hypothesis.seed(f"{seed} {count}")
    @hypothesis.settings(
        max_examples=count,
        deadline=None,
        database=None,
        derandomize=False,
        suppress_health_check=list(hypothesis.HealthCheck),
    )
    @hypothesis.given(FRACTIONS)
    def collect(fractions: list[float]) -> None:
        found.append(fractions)

    collect()
    return found


@cache
def _distinct_cases(space: Space, count: int, seed: int) -> list[Case]:
    """As many distinct cases as were asked for, or all that can be found. Smallest first."""
    found: dict[str, Case] = {}
    batches = (_draws(n * count, seed) for n in ((4, 16) if space.kinds else (4,)))
    for case in map(space.from_fractions, chain.from_iterable(batches)):
        found[case.text] = case
        if len(found) == count:
            break
    return sorted(found.values(), key=lambda case: case.size)


@dataclass
class Comparison:
    """One Haskell process beside Python processes that differ in their hash seeds."""

    haskell: Remote
    pythons: Sequence[Remote]
    examples: int
    seed: int
    foreign: bool = False
    """The Haskell is someone else's: list order, `show` and error texts may differ."""
    breakdowns: list[str] = field(default_factory=list)

    def row(self, entry: Entry) -> Row:
        """Try one function on distinct inputs, and shrink the first that fails."""
        row = Row(entry.name)
        if self.foreign and entry.ours_only:
            row.not_run = "ours only"
        elif entry.name in self.haskell.unusable:
            row.failure = self.haskell.unusable[entry.name]
        elif self.foreign and entry.name not in self.haskell.names:
            row.not_run = "absent"
        elif lacking := [s for s in self.sides if entry.name not in s.names]:
            row.failure = f"{entry.name} is missing on the {lacking[0].language} side"
        elif len(self.breakdowns) >= MAX_BREAKDOWNS:
            row.failure = (
                f"not run, after {MAX_BREAKDOWNS} breakdowns. The first: {self.breakdowns[0]}"
            )
        else:
            self._search(entry, row)
        return row

    def _search(self, entry: Entry, row: Row) -> None:
        space = Space(entry.kinds, tuple(self.haskell.constants))
        cases, ahead = _distinct_cases(space, self.examples, self.seed), None

        def problem(case: Case) -> str | None:
            return self._examine(entry, case.args, self._ask(entry, case.args)(), Row(""))

        try:
            for case, following in zip_longest(cases, cases[1:]):
                row.cases += 1
                replies, ahead = (ahead or self._ask(entry, case.args))(), None
                if following and not self.foreign:  # explaining a difference makes calls of its own
                    ahead = self._ask(entry, following.args)
                if self._examine(entry, case.args, replies, row):
                    if ahead:
                        ahead()
                    case = space.shrink(case, lambda smaller: bool(problem(smaller)))
                    row.failure = problem(case) or f"{entry.name} is erratic"
                    return
        except Breakdown as error:
            for side in self.sides:  # a reply that is still on its way must not be read as the next
                side.stop()
            self.breakdowns.append(f"{entry.name}: {error}")
            row.failure = self._report(entry, case.args, str(error), [])

    @property
    def sides(self) -> list[Remote]:
        """The Haskell, then the Pythons."""
        return [self.haskell, *self.pythons]

    def _ask(self, entry: Entry, args: tuple[Any, ...]) -> Callable[[], list[Reply]]:
        """Set all the sides working at once, and give back a function that waits for them."""
        waits = [(side, side.send(entry.name, args, show=not self.foreign)) for side in self.sides]

        def reply(side: Remote, wait: Callable[[], Reply]) -> Reply:
            try:
                return wait()
            except Breakdown as error:
                raise Breakdown(f"the {side.language} side broke down: {error}") from None

        return lambda: [reply(side, wait) for side, wait in waits]

    def _examine(
        self, entry: Entry, args: tuple[Any, ...], replies: list[Reply], row: Row
    ) -> str | None:
        """A report, if the replies differ or break the law."""
        theirs, ours, *others = replies
        truth = ours.value if isinstance(ours.value, bool) else None
        row.outcomes["error" if ours.error else truth] += 1
        problem = None
        exactly = _exact(ours)
        if any(_exact(other) != exactly for other in others):
            problem = "Python's answer depends on PYTHONHASHSEED"
        elif not self.foreign and _exact(theirs) != exactly:
            problem = "the two sides differ"
        elif self.foreign and _loose(theirs) != _loose(ours):
            labels = explain(self.haskell, entry.name, args, theirs)
            row.errata |= labels or set()
            problem = "the two sides differ, and no erratum explains it" if labels is None else None
        elif not _lawful(entry, args, ours.value, theirs):
            problem = "the two sides agree, but the answer breaks the function's law"
        said = list(zip(self.sides, replies, strict=True))
        return self._report(entry, args, problem, said) if problem else None

    def _report(
        self, entry: Entry, args: tuple[Any, ...], problem: str, said: list[tuple[Remote, Reply]]
    ) -> str:
        lines = [f"{entry.name}: {problem}"]
        lines.append(f"  ghci>  {entry.haskell_call(args, self.haskell.names[entry.name])}")
        lines.append(f"  >>>    {entry.python_call(args)}")
        for subject, reply in said if "HASHSEED" in problem else said[:2]:
            write = haskell_text if subject.language == "haskell" else python_text
            if reply.error:
                text = f"error: {reply.error}"
            else:
                text = reply.fields.get("show") or write(reply.value)
            steps = f", after stepping {python_text(reply.steps)}" if reply.steps else ""
            lines.append(f"  {subject.language.title() + ':':8} {text}{steps}")
        return "\n".join([*lines, f"  To repeat: SEED={self.seed} EXAMPLES={self.examples}"])


def _exact(reply: Reply) -> str:
    """As text, because in Python `True == 1`. The order of calls to `step` is left open."""
    steps = sorted(map(json.dumps, reply.fields.get("steps", [])))
    return json.dumps({**reply.fields, "steps": steps}, sort_keys=True)


def _loose(reply: Reply) -> tuple[bool, Any]:
    return reply.error is None, unordered(reply.value)


def _lawful(entry: Entry, args: tuple[Any, ...], agreed: Any, reply: Reply) -> bool:
    """Check the value that both sides gave, with the calls to `step` that one of them made."""
    if not entry.needs(*args) or reply.error:
        return bool(reply.error) and not entry.needs(*args)
    seen = [replace(x, given=list(reply.steps)) if isinstance(x, Stepper) else x for x in args]
    return entry.law(agreed, *seen)
