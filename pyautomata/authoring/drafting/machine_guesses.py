"""Finding a model's machine types, and what each of their fields means."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple, cast

from pyautomata.assignment.interface import Interface
from pyautomata.assignment.machine_views import MachineView, Part
from pyautomata.assignment.model_description import ModelDescription
from pyautomata.assignment.types import Named
from pyautomata.assignment.wire import TypeSystem
from pyautomata.authoring.assignment_file import AssignmentFile, MachineEntry
from pyautomata.authoring.building import fits, recognised
from pyautomata.authoring.conventions import alphabet_in, epsilon_in, needs_an_alphabet
from pyautomata.authoring.drafting import names
from pyautomata.authoring.drafting.trial_runs import trial_run
from pyautomata.authoring.machine_parts import part_in_doubt, possible_views
from pyautomata.authoring.model_checks import is_machine, why_not_the_operation
from pyautomata.port.validity import flaw
from pyautomata.runners.model import model_subject

_USUAL_ORDER: tuple[Part, ...] = ("states", "start", "starts", "finals", "final")
_MOST_TRIED = 6


class MachineGuess(NamedTuple):
    """A machine's table, with a comment for each key that is in doubt."""

    entry: MachineEntry
    doubts: dict[str, str]


def parts_by_name(fields: Sequence[str]) -> tuple[Part, ...] | None:
    """The meanings of a class's fields, if their names alone make it a machine."""
    parts = [next(iter(names.suggested(field, names.PARTS)), "") for field in fields]
    is_whole = all(parts) and len({*parts}) == len(parts) and not part_in_doubt(parts)
    return cast(tuple[Part, ...], tuple(parts)) if is_whole else None


def guess_machines(file: AssignmentFile, model: ModelDescription) -> list[MachineGuess]:
    """One guess for each type that can be a machine."""
    guesses = []
    for name in model.declarations:
        synonym = model.declarations[name].synonym
        if not isinstance(synonym, Named) and (views := _readings(model, name)):
            guesses.append(_best(file, model, views))
    return guesses


def _readings(model: ModelDescription, name: str) -> list[MachineView]:
    """With the likeliest first."""
    fields = model.field_names.get(name, ())
    return sorted(possible_views(model.declarations, name), key=lambda v: _unlikeliness(v, fields))


def _unlikeliness(view: MachineView, fields: Sequence[str]) -> tuple[int, bool, int]:
    """Fields are usually named for their meaning, and usually come in the textbook's order."""
    pairs = zip(fields, view.parts, strict=False)
    named = sum(
        part.rstrip("s") in [x.rstrip("s") for x in names.suggested(field, names.PARTS)[:1]]
        for field, part in pairs
    )
    places = [_USUAL_ORDER.index(part) for part in view.parts if part in _USUAL_ORDER]
    return -named, "final" in view.parts, sum(a > b for a, b in combinations(places, 2))


def _best(file: AssignmentFile, model: ModelDescription, views: list[MachineView]) -> MachineGuess:
    first, doubts = views[0], {}
    epsilon, alphabet = tuple[str, ...](), ""
    if not first.has_epsilons and (epsilon := epsilon_in(file)):
        doubts["epsilon"] = "The model mentions this. Delete the line if it does not stand for ε."
    if needs_an_alphabet(first):
        alphabet = alphabet_in(file, model)
        doubts["alphabet"] = "The type has no field for its symbols. Check that these are they."
    views = [replace(view, epsilon=epsilon, alphabet=alphabet) for view in views[:_MOST_TRIED]]
    best, is_sure = views[0], len(views) == 1
    fields = model.field_names.get(first.name, ())
    if not is_sure and _unlikeliness(first, fields)[0] > -len(first.parts):
        best, is_sure = _by_evidence(file, model, views)
        if not is_sure:
            doubts["parts"] = "Some fields have the same type, so check the order."
    return MachineGuess(MachineEntry(best.name, best.parts, epsilon, alphabet), doubts)


def _by_evidence(
    file: AssignmentFile, model: ModelDescription, views: list[MachineView]
) -> tuple[MachineView, bool]:
    """The reading under which the model's `accepts` is right, or its examples are well formed."""
    plausible = []
    for view in views:
        are_examples_sound, *accepts_fit = _evidence(file, model, view)
        if any(accepts_fit):
            return view, True
        if are_examples_sound and not accepts_fit:
            return view, False
        plausible += [view] if are_examples_sound else []
    return [*plausible, *views][0], False


def _evidence(file: AssignmentFile, model: ModelDescription, view: MachineView) -> Iterator[bool]:
    types = TypeSystem(model.declarations, [view])
    functions = recognised(file, model, [view.name]).functions
    examples = [f for f in functions if not f.parameters and types.view_of(f.result)][:4]
    acceptors = [f for f in functions if fits("accepts", types, f)][:3]
    models = {file.language: file.model}
    interface = Interface(types, (*examples, *acceptors), models=models, support=file.support)
    with model_subject(interface) as subject:
        runs = [trial_run(subject, f) for f in examples if f.name in subject.names]
        machines = [case.model_reply.value for run in runs for case in run.cases]
        yield not any(is_machine(m) and flaw(m) for m in machines)
        given = ["no-epsilon-cycle"]
        for run in (trial_run(subject, f, given) for f in acceptors if f.name in subject.names):
            if run.is_mostly_answered:
                yield not any(why_not_the_operation("accepts", case) for case in run.cases)
