"""Which of a file's definitions belong to each answer, and which answers call which."""

from collections.abc import Collection, Iterable

from pyautomata.assignment.assignment import Assignment, Task
from pyautomata.runners.definitions import Definition, mentioned

_STUBS = {"undefined", "NotImplementedError"}


def _names(task: Task) -> set[str]:
    return {task.name, *task.function.spellings}


class CallGraph:
    """A file's top-level definitions, read without running them."""

    def __init__(self, definitions: Iterable[Definition], assignment: Assignment) -> None:
        self.definitions, self.assignment = list(definitions), assignment
        self._tasks = assignment.tasks.values()
        self._marked = {name for task in self._tasks for name in _names(task)}
        suggested = {helper.name for helper in assignment.helpers}
        self._not_helpers = self._marked | (assignment.given - suggested) | assignment.abbreviations

    def reaches(self, task: Task, names: Collection[str]) -> bool:
        """Whether a function uses any of these names, directly or not."""
        return bool(names) and not mentioned(self.definitions, _names(task)).isdisjoint(names)

    def calls(self, task: Task) -> list[Task]:
        """The other marked functions that this one calls, directly or not."""
        names = mentioned(self.definitions, _names(task))
        return [other for other in self._tasks if other is not task and names & _names(other)]

    def is_called_back(self, task: Task, directly_too: bool) -> bool:
        """Whether a function leads back to itself through another definition, or else directly."""
        names = _names(task)
        used = {name for d in self.definitions if d.name in names for name in d.mentions}
        return bool(mentioned(self.definitions, used if directly_too else used - names) & names)

    def own_names(self, task: Task) -> frozenset[str]:
        """The names in a function and in its helpers, but not in the answers that it calls."""
        return mentioned(self.definitions, _names(task), lambda name: name not in self._marked)

    def helpers(self, tasks: Iterable[Task]) -> set[str]:
        """The student's other definitions that these functions use, but for types and answers."""
        defined = {d.name for d in self.definitions if not d.name[0].isupper()} - self._not_helpers
        return {name for task in tasks for name in self.own_names(task) & defined}

    def literals(self, task: Task) -> frozenset[int | str]:
        """The numbers and strings in a function, and in what the student wrote to help it."""
        others = self._not_helpers - _names(task)
        own = mentioned(self.definitions, _names(task), lambda name: name not in others) - others
        return frozenset(x for d in self.definitions if d.name in own for x in d.literals)

    def is_stub(self, task: Task) -> bool:
        """Whether some of it is left to be written."""
        return bool(self.own_names(task) & _STUBS)

    def lines(self, tasks: Iterable[Task]) -> list[list[int]]:
        """The first and last lines of these functions, then of the student's helpers for them."""
        wanted = answers = {name for task in tasks for name in _names(task)}
        helpers = [task.name for task in self.assignment.helpers]
        given = self.assignment.given | self.assignment.tasks.keys()
        own = mentioned(self.definitions, wanted, lambda n: n not in given or n in helpers)
        wanted = wanted | {name for name in own if name[0].islower() or name[0] == "_"} - given
        wanted |= own.intersection(helpers)
        spans: list[list[int]] = []
        for d in sorted(self.definitions, key=lambda d: (d.name not in answers, d.lines.start)):
            if d.name in wanted and spans and spans[-1][1] + 1 == d.lines.start:
                spans[-1][1] = d.lines[-1]
            elif d.name in wanted:
                spans.append([d.lines.start, d.lines[-1]])
        return spans
