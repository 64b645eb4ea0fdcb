"""Comparing one function in both languages: on every small input, and then on generated ones."""

import shutil
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from hypothesis import Phase
from hypothesis.errors import Flaky

from conformance.inputs import Case, case_of, generated_cases, small_cases
from conformance.reducing import smaller_arguments
from conformance.searching import FIND, RECALL, Stop, memory_for, search
from conformance.sides import Outcome, Sides
from conformance.summary import Row
from pyautomata.assignment.inputs.triviality import is_trivial
from pyautomata.assignment.replies import GarbledReply, Reply
from pyautomata.course.twin import Twin
from pyautomata.runners.errors import Breakdown
from pyautomata.runners.subject import Subject

BATCH = 2000
MAX_BREAKDOWNS = 3
MAX_ROUNDS = 10
MAX_SHRINKING_CALLS = 300
"""After so many, the parts that are still not needed are quicker to take out one by one."""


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
    memory: Path | None = None
    """Where failures are kept for the next run."""
    _breakdowns: list[str] = field(default_factory=list)

    def row(self, twin: Twin) -> Row:
        """How a function does on distinct inputs, with a small one that it fails on, if any."""
        row = self._blank_row(twin)
        if row.failure or row.not_run:
            return row
        sides = Sides(twin, self.haskell, self.pythons, self.foreign)
        trial = _Trial(sides, row, self.examples, self.seed, memory_for(self.memory, twin.name))
        if failure := trial.recall() or trial.exhaust() or trial.generate():
            failure = _reduced(sides, failure)
            if not failure.replies:
                self._breakdowns.append(f"{twin.name}: {failure.problem}")
            row.failure = sides.report(failure)
        return row

    def _blank_row(self, twin: Twin) -> Row:
        """With the reason, if the function cannot be compared."""
        name = twin.name
        if self.foreign and twin.ours_only:
            return Row(name, not_run="ours only")
        if name in self.haskell.unusable:
            return Row(name, failure=self.haskell.unusable[name])
        if self.foreign and name not in self.haskell.names:
            return Row(name, not_run="absent")
        for side in (self.haskell, *self.pythons):
            if name not in side.names:
                return Row(name, failure=f"{name} is missing on the {side.language} side")
        if len(self._breakdowns) >= MAX_BREAKDOWNS:
            why = f"not run, after {MAX_BREAKDOWNS} breakdowns. The first: {self._breakdowns[0]}"
            return Row(name, failure=f"{name}: {why}")
        return Row(name)


class _Trial:
    """The three stages for one function. Each counts its cases in `row`, and gives any failure."""

    def __init__(
        self, sides: Sides, row: Row, examples: int, seed: int, memory: Path | None
    ) -> None:
        self.sides, self.row, self.function = sides, row, sides.twin.function
        self.examples, self.seed, self.memory = examples, seed, memory
        self.strategy = generated_cases(self.function)
        self.seen: set[str] = set()
        self.passed: set[str] = set()

    def recall(self) -> Outcome | None:
        """Try what failed in an earlier run, and forget it if it has been mended."""
        if not (self.memory and self.memory.exists()):
            return None
        if not (failure := self._shrunk(self.seed, RECALL)):
            shutil.rmtree(self.memory, ignore_errors=True)
        return failure

    def exhaust(self) -> Outcome | None:
        """Try every small input. Hash seeds and `show` are left to the generated ones."""
        self.row.scope, cases = small_cases(self.function, self.examples)
        self.seen.update(case.text for case in cases)
        is_constant = not self.function.parameters
        quick = replace(self.sides, pythons=self.sides.pythons[:1], show=False)
        for outcome in self._outcomes(self.sides if is_constant else quick, cases):
            self.row.exhausted += 1
            if outcome.problem:
                return outcome
        return None

    def generate(self) -> Outcome | None:
        """Try new inputs, in rounds, until there are enough and few enough of them are trivial."""
        row = self.row
        for number in range(MAX_ROUNDS if self.function.parameters else 0):
            seed = self.seed * MAX_ROUNDS + number
            if row.generated < self.examples:
                cases = self._drawn(self.examples - row.generated, seed)
            elif row.is_too_trivial:
                count = number * self.examples // 3 + 1  # more in each round that falls short
                cases = self._without_trivial(self._drawn(count, seed))
            else:
                break
            if not cases:
                break
            for outcome in self._outcomes(self.sides, cases):
                row.generated += 1
                if outcome.problem:
                    # With the same seed, Hypothesis comes to this input again, and sees it fail.
                    return (self._shrunk(seed, FIND) if outcome.replies else None) or outcome
                self._count(outcome)
        return None

    def _outcomes(self, sides: Sides, cases: Sequence[Case]) -> Iterable[Outcome]:
        for start in range(0, len(cases), BATCH):
            batch, unguarded = [], frozenset[str]()
            for case in cases[start : start + BATCH]:
                if sides.can_compare(case):
                    batch.append(case)
                elif not unguarded:
                    unguarded = sides.unguarded(case)
            self.row.errata |= unguarded
            for outcome in sides.outcomes(batch):
                self.row.errata |= outcome.errata
                if not outcome.problem:
                    self.passed.add(outcome.case.text)
                yield outcome

    def _count(self, outcome: Outcome) -> None:
        ours = outcome.replies[1]
        self.row.non_trivial += not self._is_trivial(outcome.case, ours)
        if ours.error is not None:
            self.row.answers["error"] += 1
        elif isinstance(ours.value, bool):
            self.row.answers[str(ours.value)] += 1

    def _is_trivial(self, case: Case, reply: Reply) -> bool:
        return reply.error is not None or is_trivial(self.function, case.args, reply.value)

    def _without_trivial(self, cases: list[Case]) -> list[Case]:
        """By the Python's answers. If it breaks down, all are kept, so that this is reported."""
        try:
            replies = list(self.sides.pythons[0].ask(self.function.name, [c.text for c in cases]))
            return [c for c, r in zip(cases, replies, strict=True) if not self._is_trivial(c, r)]
        except (Breakdown, GarbledReply):
            return cases

    def _drawn(self, count: int, seed: int) -> list[Case]:
        """Up to so many inputs that have not been tried, to be sent as one batch."""
        found: list[Case] = []

        def collect(case: Case) -> None:
            if case.text not in self.seen:
                self.seen.add(case.text)
                found.append(case)
            if len(found) == count:
                raise Stop

        search(self.strategy, collect, self.examples, seed, phases=[Phase.generate])
        return found

    def _shrunk(self, seed: int, phases: Sequence[Phase]) -> Outcome | None:
        """Have Hypothesis find a failure and shrink it, one call at a time."""
        failures: dict[str, Outcome] = {}
        last, calls = None, 0

        def check(case: Case) -> None:
            nonlocal last, calls
            is_new = case.text not in self.passed and case.text not in failures
            is_spent = calls >= MAX_SHRINKING_CALLS or (last and not last.replies)
            if is_new and not is_spent and self.sides.can_compare(case):
                calls += bool(failures)
                [outcome] = self.sides.outcomes([case])
                if outcome.problem:
                    failures[case.text] = outcome
                else:
                    self.passed.add(case.text)
            if case.text in failures:
                last = failures[case.text]
                raise Disagreement

        with suppress(Disagreement, Flaky):
            search(self.strategy, check, self.examples, seed, self.memory, phases)
        return last


def _reduced(sides: Sides, failure: Outcome) -> Outcome:
    """The failure, on an input from which no part can be taken.

    A breakdown is left as it is, since each try may be a long wait.
    """
    if failure.replies:  # it may have been found without `show`, which the report uses
        failure = next((o for o in sides.outcomes([failure.case]) if o.problem), failure)
    while failure.replies:
        cases = (case_of(sides.twin.function, a) for a in smaller_arguments(failure.case.args))
        tried = (o for case in cases if sides.can_compare(case) for o in sides.outcomes([case]))
        smaller = next((outcome for outcome in tried if outcome.problem), None)
        if not smaller or not smaller.replies:
            break
        failure = smaller
    return failure
