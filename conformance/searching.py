"""Having Hypothesis draw inputs, shrink one that fails, and remember it for the next run."""

import hashlib
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TypeVar
from unittest import SkipTest

import hypothesis
from hypothesis import HealthCheck, Phase
from hypothesis import strategies as st
from hypothesis.database import DirectoryBasedExampleDatabase

T = TypeVar("T")

DRAWS_FOR_EACH_CASE = 3
"""Hypothesis draws many repeats, and those do not count as cases."""

FIND = (Phase.reuse, Phase.generate, Phase.shrink)
RECALL = (Phase.reuse, Phase.shrink)
"""Try only the failures of earlier runs."""


class Stop(BaseException):
    """Ends a search. Hypothesis does not take this for a failure."""


def search(
    inputs: st.SearchStrategy[T],
    check: Callable[[T], None],
    cases: int,
    seed: int,
    memory: Path | None = None,
    phases: Sequence[Phase] = FIND,
) -> None:
    """Call `check` until it raises `Stop`. Any other exception is shrunk, then raised.

    The failing input is kept in the folder `memory`, and tried first until it passes.
    """

    @hypothesis.settings(  # outside `seed`, which would switch the database off
        max_examples=cases * DRAWS_FOR_EACH_CASE,
        database=memory and DirectoryBasedExampleDatabase(memory),
        phases=phases,
        report_multiple_bugs=False,
        derandomize=False,
        deadline=None,
        print_blob=False,
        suppress_health_check=list(HealthCheck),
    )
    @hypothesis.seed(seed)
    @hypothesis.given(inputs)
    def holds(case: T) -> None:
        check(case)

    # With nothing left to recall, Hypothesis would have pytest skip the whole calling test.
    with suppress(Stop, SkipTest):
        holds()


def memory_for(folder: Path | None, subject: object) -> Path | None:
    """A folder of its own, within this one, for the failures of one subject."""
    return folder and folder / hashlib.sha256(repr(subject).encode()).hexdigest()[:16]
