"""What is wrong with one reply, by the criteria that the assignment sets for its function."""

import re
from dataclasses import dataclass
from typing import Any

from pyautomata.assignment import notes
from pyautomata.assignment.assignment import Assignment, Task
from pyautomata.assignment.attempts import Attempt
from pyautomata.assignment.types import Type
from pyautomata.marking.verdicts import Verdict
from pyautomata.port.machines import FSM, NFA
from pyautomata.port.values import literal

_UNWRITTEN = re.compile(
    r"(?i)Prelude\.undefined|undefined$|NotImplementedError|(\w+: )?(to ?do\b|not implemented)"
)


@dataclass(frozen=True)
class Fault:
    """Something wrong with a reply."""

    verdict: Verdict
    message: str
    gist: str = ""
    """What is wrong, without what differs between students: state names and line numbers."""
    in_method: bool = False
    """The result is right, but was reached in a way that is not allowed."""
    advice: tuple[str, ...] = ()
    """What to try. It has no part in the `gist`."""


class _WithoutNames(Attempt):
    """An attempt whose messages leave out the names of states."""

    def write(self, x: Any, type_: Type | None = None) -> str:
        return ""


def fault_in(assignment: Assignment, task: Task, a: Attempt) -> Fault | None:
    """The first thing that is wrong, if anything is."""
    if forbidden := _forbidden_call(assignment, task, a):
        advice = "take that call out, even if it is only for debugging"
        message = f"{a.name} calls pyautomata's own {forbidden}; {advice}"
        return Fault("fail", message, "borrows", in_method=True)
    if (error := a.reply.error) is not None:
        return _stopped(a, error)
    # Comparing languages is slow, and there is no need if the machine is the model's own.
    is_models = isinstance(a.value, (FSM, NFA)) and not task.criteria.is_exact and a.equals(a.model)
    for check in () if is_models else task.criteria.requirements:
        if sentence := check(a):
            is_set = isinstance(a.value, frozenset)
            gist = literal(a.value) if is_set else check(_WithoutNames(**vars(a)))
            return Fault("fail", sentence, gist or "")
    for check in task.criteria.method:
        if sentence := check(a):
            return Fault("fail", sentence, check.__name__, in_method=True)
    return None


def notes_on(task: Task, a: Attempt) -> list[str]:
    """What is worth saying about a right reply."""
    said = [container.note] if (container := notes.wrong_container(a)) else []
    said += [note for check in task.criteria.notes if (note := check(a))]
    used = (name for name, directly in a.reply.library_calls.items() if directly)
    return said + [f"{a.name} uses pyautomata's {name}, not your own" for name in used]


def _stopped(a: Attempt, error: str) -> Fault:
    advice = tuple(str(a.reply.fields.get("advice", ""))[:2000].splitlines())
    if _UNWRITTEN.match(error):
        return Fault("not-attempted", f"{a.name} is not finished yet", advice=advice)
    gist = re.sub(r"\S*\.hs\S*|\(line \d+\)|\d", "", error)
    return Fault("error", f"{a.name} stops with: {error}", gist, advice=advice)


def _forbidden_call(assignment: Assignment, task: Task, a: Attempt) -> str | None:
    """A call of anything of ours that is watched, other than an answer to an earlier exercise."""
    for name in sorted(a.reply.library_calls, key=lambda name: name != task.function.python_name):
        called = next(
            (t for t in [*assignment.tasks.values(), *assignment.helpers] if t.name == name), None
        )
        if not called or called.exercise >= task.exercise:
            return name.removeprefix("methods.")
    return None
