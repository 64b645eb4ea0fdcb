"""What the catalogue says about one of the tutorial's functions, for the conformance suite."""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from typing import Any

import pyautomata
from pyautomata.assignment.assignment import Criteria, Task
from pyautomata.assignment.interface import Function
from pyautomata.course import errata
from pyautomata.course.paths import Counting


def _always(*_: Any) -> bool:
    return True


@dataclass(frozen=True, eq=False)
class Twin:
    """A function that is written in both languages, and the law that its result obeys."""

    function: Function
    _: KW_ONLY
    law: Callable[..., bool]
    """It takes the result and then the arguments, and does not use the function's algorithm."""
    needs: Callable[..., bool] = _always
    """Our precondition. Ours raises an error exactly when this is false."""
    course_needs: Callable[..., bool] = _always
    """A further one that the course's function has. It promises nothing outside either."""
    erratum: errata.Explanation = errata.none
    """How the course's function is known to differ from ours."""
    unguarded: errata.Explanation | None = None
    """The mistake that the course's function makes in answering where ours raises an error."""
    ours_only: bool = False
    """The course's file has no function that must match it."""
    exercise: int | None = None
    """The exercise that asks for it, if it is not given to the student."""
    criteria: Criteria = field(default_factory=Criteria)
    """How it is marked there."""
    paths: Counting | None = None
    """If it gives the states at the ends of some paths, which paths count."""

    @property
    def name(self) -> str:
        """Its name in Haskell."""
        return self.function.name

    @property
    def python_name(self) -> str:
        """Its name in Python."""
        return self.function.python_name

    @cached_property
    def task(self) -> Task:
        """It as marking sees it."""
        assert self.exercise, f"{self.name} is not an exercise"
        return Task(self.function, self.exercise, self.criteria)

    def ours(self, *args: Any) -> Any:
        """The port's own answer."""
        twin = getattr(pyautomata, self.python_name)
        return twin(*args) if self.function.parameters else twin
