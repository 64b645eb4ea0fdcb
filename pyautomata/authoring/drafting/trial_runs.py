"""Running one of the model's functions on a few inputs, to see what it does."""

from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass, replace

from pyautomata.assignment.cases import Case
from pyautomata.assignment.inputs.dice import Dice
from pyautomata.assignment.inputs.maker import InputMaker
from pyautomata.assignment.interface import Function
from pyautomata.authoring.givens import for_every_argument, with_givens
from pyautomata.port.errors import AutomataError
from pyautomata.runners.errors import Breakdown
from pyautomata.runners.subject import Subject

_DRAWS = 160
_SECONDS = 1.0


@dataclass(frozen=True)
class TrialRun:
    """The inputs that the model answered, shortest first, and how it did on the others."""

    cases: Sequence[Case] = ()
    error: str = ""
    """The first error that it raised."""
    has_looped: bool = False
    """The run ended at an input on which the model did not stop."""
    tried: int = 0

    @property
    def is_mostly_answered(self) -> bool:
        """Whether there is enough to go by."""
        return 2 * len(self.cases) > self.tried


def trial_run(model: Subject, function: Function, given: Sequence[str] = ()) -> TrialRun:
    """Try a function on inputs that are as `given` says. If none can be, nothing is tried."""
    interface, dice = model.interface, Dice.seeded(function.name)
    try:
        narrowed = with_givens(interface.types, function, for_every_argument(given))
        maker = InputMaker(interface, narrowed)
        drawn = {interface.arguments_as_json(function, maker.draw(dice)) for _ in range(_DRAWS)}
    except AutomataError:
        return TrialRun()
    inputs = sorted(drawn, key=lambda text: (len(text), text))
    model.seconds, cases, run = _SECONDS, [], TrialRun(tried=len(inputs))
    try:
        with closing(model.ask(function.name, inputs)) as replies:
            for arguments, reply in zip(inputs, replies, strict=True):
                if not reply.error:
                    cases.append(Case(function, arguments, reply))
                elif model.is_out_of_room(reply.error) or reply.error.startswith("Recursion"):
                    return replace(run, cases=cases, has_looped=True)
                else:
                    run = replace(run, error=run.error or reply.error)
    except Breakdown:
        run = replace(run, has_looped=True)
    return replace(run, cases=cases)


def names_states_afresh(model: Subject, run: TrialRun) -> bool:
    """Whether the same call gives another machine the second time, as with a global counter."""
    return any(
        (again := model.quick_reply(case.function.name, case.arguments))
        and again.value != case.model_reply.value
        for case in run.cases[:3]
    )
