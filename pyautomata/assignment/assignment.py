"""An assignment as a value: its exercises, the functions to write, and what makes each right."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

from pyautomata.assignment.attempts import Attempt, Check, Explanation
from pyautomata.assignment.interface import Function, Interface
from pyautomata.port.errors import AutomataError


@dataclass(frozen=True, kw_only=True)
class Criteria:
    """How one function is marked."""

    requirements: tuple[Check, ...] = ()
    """What makes a result right. They are checked in order, so each can rely on those before."""
    method: tuple[Check, ...] = ()
    """What is required of how the result is reached. Failing this does not harm a caller."""
    notes: tuple[Check, ...] = ()
    """What is remarked on in a right result."""
    excuse: Callable[[Attempt], list[str]] | None = None
    """Gives the reasons, if any, for letting a wrong result off when marking is lenient."""
    is_exact: bool = False
    """Even the order of a machine's transitions must be the model's."""
    role: Literal["required", "optional", "helper"] = "required"
    """Within its exercise, it is always marked, noted if it is wrong, or marked only by its use."""
    alternative: str = ""
    """A function of the same exercise that a file may leave out, if this one does both jobs."""
    may_be_exponential: bool = False
    """A right answer may look at every set of states, so it is given only small machines."""
    input_count: int = 400
    """How many inputs it is always tried on."""


@dataclass(frozen=True, eq=False)
class Task:
    """One function that a student must write, in the exercise with this number."""

    function: Function
    exercise: int
    criteria: Criteria

    @property
    def name(self) -> str:
        """The function's name."""
        return self.function.name


@dataclass(frozen=True, eq=False)
class Exercise:
    """What gets one verdict and one mark."""

    number: int
    tasks: tuple[Task, ...]
    """Its functions, apart from any helper that is marked only by its use."""
    points: float = 1
    hints: tuple[str, ...] = ()
    """From a nudge to an outline. Names are in backquotes, as in Markdown."""
    reading: str = ""
    """Where it is taught."""
    help: str = ""
    """What a student who is working on it is told to do if they are stuck."""

    @property
    def title(self) -> str:
        """The functions that must be written."""
        return ", ".join(task.name for task in self.tasks if task.criteria.role == "required")


@dataclass(frozen=True, eq=False)
class Assignment:
    """All that marking, starters and the autograder need to know about the work that was set."""

    title: str
    interface: Interface
    exercises: tuple[Exercise, ...]
    cases: Path
    """The folder of stored inputs, with the model's answers. `cases.py` has the format."""
    left_out: Mapping[int, str] = field(default_factory=dict)
    """By its number, why each exercise that was set but is not among `exercises` is missing."""
    helpers: tuple[Task, ...] = ()
    """Functions that the starter suggests, and that are marked only by their use."""
    given: frozenset[str] = frozenset()
    """The names of the other functions that the starter defines."""
    abbreviations: frozenset[str] = frozenset()
    """The starter's short names for library functions. They are not the student's helpers."""
    starters: Mapping[str, Callable[[], str]] = field(default_factory=dict)
    """For each language, a function that gives the file that students begin with."""
    on_completion: str = ""
    """What a student is told once every exercise passes."""
    why_not_this_assignment: Callable[[str, str], str | None] = lambda source, language: None
    """Says so if a file was plainly written for another assignment."""
    deserves_leniency: Callable[[str, str], bool] = lambda source, language: False
    """Says whether a file's mistakes may be excused, if the marker has not said."""
    explain: Callable[[Attempt], Explanation | None] = lambda attempt: None
    """Says why a wrong result is wrong, if there is more to say than the check that it failed."""
    familiar_calls: Callable[[Function], list[tuple[Any, ...]]] = lambda function: []
    """Gives arguments that students know from their reading. They illustrate, and never mark."""

    @cached_property
    def tasks(self) -> dict[str, Task]:
        """Every function that is marked, by its name, in the order of the exercises."""
        return {task.name: task for exercise in self.exercises for task in exercise.tasks}

    def number_of(self, exercise: int | str) -> int:
        """An exercise's number, given that or the name of one of its functions in any spelling."""
        if isinstance(exercise, int) or exercise.isdecimal():
            return int(exercise)
        numbers = {
            name: task.exercise
            for task in [*self.tasks.values(), *self.helpers]
            for name in (task.name, task.function.python_name, *task.function.spellings)
        }
        in_any_case = {name.casefold(): number for name, number in numbers.items()}
        if number := numbers.get(exercise) or in_any_case.get(exercise.casefold()):
            return number
        from difflib import get_close_matches  # slow to import

        likely = get_close_matches(exercise, self.tasks, n=1)
        advice = f"did you mean {likely[0]}?" if likely else "give its number or its function"
        raise AutomataError(f"no exercise asks for {exercise!r}; {advice}")

    def exercise(self, number: int) -> Exercise:
        """The exercise with this number."""
        for each in self.exercises:
            if each.number == number:
                return each
        if number in self.left_out:
            raise AutomataError(f"exercise {number} cannot be marked: {self.left_out[number]}")
        last = len(self.exercises) + len(self.left_out)
        raise AutomataError(f"there is no exercise {number}; they run from 1 to {last}")
