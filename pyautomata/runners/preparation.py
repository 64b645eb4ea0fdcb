"""Making a function's cases from its types and the model's answers, once, before any marking.

Nothing depends on chance or on the clock, except whether the model answers in time.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from pyautomata.assignment.assignment import Task
from pyautomata.assignment.cases import Case
from pyautomata.assignment.inputs import sensitivity
from pyautomata.assignment.inputs.dice import Dice
from pyautomata.assignment.inputs.large import large_inputs, run_together_inputs, unusual_inputs
from pyautomata.assignment.inputs.maker import InputMaker
from pyautomata.assignment.inputs.nestings import nestings
from pyautomata.assignment.inputs.scopes import small_scope
from pyautomata.assignment.inputs.selection import (
    Candidate,
    awkwardness,
    best_of_each_answer,
    chosen_core,
)
from pyautomata.assignment.inputs.signature import Args
from pyautomata.port.machines import Machine
from pyautomata.runners.built_machines import built_machines
from pyautomata.runners.model_answers import ModelAnswers
from pyautomata.runners.subject import Subject

__all__ = ["Prepared", "built_machines", "prepared_cases"]

DRAWS_FOR_EACH_KEPT = 2
"""At an effort of 1."""
SHARE_OF_SCOPE = 0.35
"""The most of the core that may go to exhausting the small inputs."""
SPARES_FOR_EACH_KEPT = 0.5
LARGEST_COST = 40_000
"""An input is left out if it and its answer have more characters of JSON than this."""


@dataclass(frozen=True)
class Prepared:
    """A function's cases, and how the model took to the inputs that it was offered."""

    cases: list[Case]
    """The best small example comes first, and the large inputs come last."""
    tried: int
    refused: int
    """How many of those tried made the model raise an error or loop."""


def prepared_cases(
    model: Subject,
    task: Task,
    built: Sequence[Machine[Any]] = (),
    effort: float = 1,
    designed: Sequence[Args] = (),
) -> Prepared:
    """The cases for one function, which include the `designed` inputs.

    More `effort` gives as many cases, but better ones. More are drawn to choose from, and above an
    effort of 1 the model is asked which parts of each are telling.
    """
    function, count = task.function, task.criteria.input_count
    maker = InputMaker(model.interface, function, lacking=model.lacking, built=built)
    answers, dice = ModelAnswers(model, function), Dice.seeded(function.name)
    nested = nestings(maker)
    scope = small_scope(maker, int(count * SHARE_OF_SCOPE)).inputs if not nested else []
    fixed = [*designed, *scope, *run_together_inputs(maker)]
    draws = [maker.draw(dice) for _ in range(int(count * effort * DRAWS_FOR_EACH_KEPT))]
    answers.to([*fixed, *(args for group in nested for args in group), *draws])
    tried, refused = answers.tried, answers.refused

    always = answers.to(fixed)
    always += [each for group in nested for each in best_of_each_answer(answers.to(group))]
    drawn = [each for each in answers.to(draws) if each.cost <= LARGEST_COST]
    _find_telling_parts([each for each in drawn if not each.is_trivial], answers, effort > 1)
    core = chosen_core(always, drawn, count)
    groups = dict.fromkeys(core, "core")
    spares = [each for each in drawn if each not in groups]
    groups |= dict.fromkeys(spares[: int(len(core) * SPARES_FOR_EACH_KEPT)], "spare")
    groups |= dict.fromkeys(answers.to(unusual_inputs(maker)), "core")
    order = sorted(groups, key=lambda each: awkwardness(each, model.notation))

    large = answers.to_large(large_inputs(maker, task.criteria.may_be_exponential))
    large = [each for each in large if each not in groups and each.cost <= LARGEST_COST]
    order += sorted(large, key=lambda each: each.cost)
    cases = [replace(each.case, group=groups.get(each, "large")) for each in order]
    return Prepared(cases, tried, refused)


def _find_telling_parts(candidates: Iterable[Candidate], answers: ModelAnswers, ask: bool) -> None:
    """Asking takes a call for each part. Without it, every part is taken to be telling."""
    for each in candidates:
        removals = list(sensitivity.without_each_part(each.args))
        if not ask:
            each.telling = [part for part, _ in removals]
            continue
        reply = each.case.model_reply
        right = sensitivity.meaning(reply.value)
        others = answers.replies([less for _, less in removals])
        each.telling = sensitivity.telling_in_answer(each.args, reply.value) + [
            part
            for (part, _), other in zip(removals, others, strict=True)
            if other and other.text != reply.text and sensitivity.meaning(other.value) != right
        ]
