"""Holding a model to what its assignment file says of it, before anyone is marked by it."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from pyautomata.assignment.attempts import Attempt
from pyautomata.assignment.cases import Case
from pyautomata.assignment.comparisons import MACHINE_PROPERTIES, mended, property_checks
from pyautomata.assignment.inputs.dice import Dice
from pyautomata.assignment.inputs.maker import InputMaker
from pyautomata.assignment.inputs.signature import UnsupportedTypeError
from pyautomata.assignment.interface import Function
from pyautomata.assignment.operations import OPERATIONS
from pyautomata.assignment.oracles import accepts
from pyautomata.assignment.preconditions import all_meet
from pyautomata.authoring.assignment_file import ExerciseEntry
from pyautomata.port.machines import FSM, NFA
from pyautomata.port.validity import flaw
from pyautomata.runners.errors import Breakdown
from pyautomata.runners.subject import Subject

LIKELY_GIVENS = (
    ("same-alphabet",),
    ("disjoint",),
    ("no-epsilon-cycle",),
    ("one-start",),
    ("one-start", "same-alphabet"),
    ("no-epsilon",),
    ("no-way-back",),
    ("thompson",),
    ("thompson", "disjoint"),
    ("dfa",),
    ("dfa", "same-alphabet"),
    ("complete-dfa", "same-alphabet"),
)
"""What a construction may take for granted about its machines, with the mildest first."""
_ENOUGH_TO_ADVISE = 15
_MOST_STATES = 10
"""Testing an operation may visit every set of states, so larger arguments are not tested."""


def is_machine(x: Any) -> bool:
    """Whether a value is one of our machines."""
    return isinstance(x, FSM | NFA)


def why_not_the_operation(operation: str, case: Case) -> str | None:
    """A word that shows that the model's answer is not what an operation gives."""
    result, wanted = case.model_reply.value, OPERATIONS[operation]
    if wanted.gives == "machine" and not is_machine(result):
        return "it does not give a machine"
    if any(is_machine(x) and len(x.states) > _MOST_STATES for x in case.args):
        return None
    args = sorted(case.args, key=lambda x: not is_machine(x))  # a word may come before its machine
    word = wanted.counterexample(args, mended(result) if is_machine(result) else result)
    if word is None:
        return None
    quoted = repr(word) if word else "the empty word"
    if accepts(result, word) if is_machine(result) else result:
        return f"it accepts {quoted} and should not"
    return f"it rejects {quoted} and should accept it"


def why_not_ensured(name: str, model: Subject, case: Case) -> str | None:
    """How the model's answer lacks a property."""
    if name in MACHINE_PROPERTIES and not is_machine(case.model_reply.value):
        return "it does not give a machine"
    attempt = Attempt(model, case.function, case.args, case.model_reply, case.model_reply)
    said = next(filter(None, (check(attempt) for check in property_checks(name))), None)
    return said and said.replace("your ", "its ")


@dataclass(frozen=True)
class Breach:
    """An input on which the model is not what the file says."""

    case: Case
    claim: str
    """The key and value in the file."""
    reason: str

    def described(self, model: Subject) -> str:
        """With the call, to paste."""
        call = model.notation.call(self.case.function, self.case.arguments)
        return f"{self.case.function.name} breaks {self.claim}: {self.reason}, for\n    {call:.600}"


def breaches(entry: ExerciseEntry, model: Subject, cases: Sequence[Case]) -> Iterator[Breach]:
    """Each case that breaks the exercise's `is` or `ensures`."""
    for case in cases:
        if entry.operation and (reason := why_not_the_operation(entry.operation, case)):
            yield Breach(case, f'is = "{entry.operation}"', reason)
            continue
        for name in entry.ensures:
            if reason := why_not_ensured(name, model, case):
                yield Breach(case, f'ensures = ["{name}"]', reason)
                break


def _unhelpfulness(breach: Breach) -> tuple[bool, bool, int]:
    """A machine with no start or no final, or the empty word, makes a fault look like a quibble."""
    is_odd = any(is_machine(x) and not (x.starts and x.finals) for x in breach.case.args)
    return is_odd, "the empty word" in breach.reason, len(breach.case.arguments)


def complaint(entry: ExerciseEntry, model: Subject, cases: Sequence[Case]) -> str | None:
    """The smallest breach, and any `given` under which there would be none."""
    if not (found := list(breaches(entry, model, cases))):
        return None
    said = min(found, key=_unhelpfulness).described(model)
    for names in LIKELY_GIVENS:
        within = [case for case in cases if all_meet(case.args, [names] * len(case.args))]
        is_sound = not any(all_meet(x.case.args, [names] * len(x.case.args)) for x in found)
        if is_sound and len(within) >= _ENOUGH_TO_ADVISE:
            written = ", ".join(f'"{name}"' for name in names)
            return f"{said}\n  If it is meant for fewer inputs, try given = [{written}]."
    return said


def within_the_exercise(cases: Sequence[Case]) -> list[Case]:
    """Leave out the inputs for which the model gives an ill-formed machine, unless most are so.

    The model has assumed something, such as one alphabet for two machines, and so may a student.
    """
    sound = [
        c for c in cases if not (is_machine(c.model_reply.value) and flaw(c.model_reply.value))
    ]
    return sound if 2 * len(sound) > len(cases) else list(cases)


def stops_with(model: Subject, error: str) -> str:
    """Words for an error of the model's. GHC knows every program by one name, so that is mended."""
    [path] = model.interface.models.values()
    return f"stops with: {error.replace('submission.hs', path.name):.200}"


def a_refusal(model: Subject, function: Function) -> str | None:
    """One small call on which the model raises an error or loops, and what it says."""
    maker, dice = InputMaker(model.interface, function), Dice.seeded(function.name)
    with suppress(UnsupportedTypeError, Breakdown):
        drawn = {model.interface.arguments_as_json(function, maker.draw(dice)) for _ in range(20)}
        usual, model.seconds = model.seconds, 1
        try:
            for arguments in sorted(drawn, key=lambda text: (len(text), text)):
                reply = model.quick_reply(function.name, arguments)
                if not reply or reply.error:
                    what = (
                        stops_with(model, reply.error) if reply and reply.error else "does not stop"
                    )
                    call = model.notation.call(function, arguments)
                    return f"for example,\n    {call:.600}\n  {what}"
        finally:
            model.seconds = usual
    return None
