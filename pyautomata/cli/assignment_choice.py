"""Which assignment a command works on."""

from dataclasses import dataclass
from functools import cache

from pyautomata.assignment.assignment import Assignment


@dataclass(frozen=True)
class AssignmentChoice:
    """Names an assignment. A worker process is sent this, and loads the assignment for itself."""

    def load(self) -> Assignment:
        """The assignment, which is loaded only once in each process."""
        return _loaded(self)


@cache
def _loaded(choice: AssignmentChoice) -> Assignment:
    from pyautomata.course.tutorial9 import TUTORIAL_9

    return TUTORIAL_9
