"""Joining what an assignment file says to what its model defines."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path

from pyautomata.assignment.assignment import Assignment, Criteria, Exercise, Task
from pyautomata.assignment.comparisons import (
    COMPARISONS,
    MACHINE_PROPERTIES,
    PROPERTIES,
    default_comparison,
    property_checks,
    same_regex_language,
)
from pyautomata.assignment.inputs.dice import Dice
from pyautomata.assignment.inputs.maker import InputMaker
from pyautomata.assignment.inputs.signature import Signature, UnsupportedTypeError
from pyautomata.assignment.interface import Function, Interface
from pyautomata.assignment.machine_views import MachineView
from pyautomata.assignment.model_description import ModelDescription, WrittenTypes
from pyautomata.assignment.operations import OPERATIONS
from pyautomata.assignment.regex_views import Meanings, can_mean
from pyautomata.assignment.transition_layouts import ShapeError
from pyautomata.assignment.types import BOOL, Named, Type
from pyautomata.assignment.wire import TypeSystem
from pyautomata.authoring.assignment_file import (
    AssignmentFile,
    ExerciseEntry,
    MachineEntry,
    RegexEntry,
    did_you_mean,
)
from pyautomata.authoring.givens import with_givens
from pyautomata.authoring.machine_parts import possible_views
from pyautomata.formats.toml_tables import Mistakes
from pyautomata.port.errors import AutomataError
from pyautomata.runners.errors import LoadError
from pyautomata.runners.source_text import read_source
from pyautomata.wording import listed


def describe(file: AssignmentFile) -> ModelDescription:
    """Ask the model's language what the model defines."""
    try:
        if file.language == "haskell":
            from pyautomata.runners.haskell.reflection import describe_haskell

            return describe_haskell(file.model, file.support)
        from pyautomata.runners.python.reflection import describe_python

        # A name that is mentioned nowhere is a slip, and must not be declared as a new type.
        texts = [*map(read_source, [file.model, *file.support]), *(x.type for x in file.exercises)]
        mentioned = set(re.findall(r"\w+", " ".join(texts)))
        machines = [each for each in file.machines if each.name in mentioned]
        written = WrittenTypes(
            {each.function: each.type for each in file.exercises if each.type},
            {each.name: each.types for each in machines if each.types},
            {each.name: each.parts for each in machines if each.parts},
        )
        return describe_python(file.model, file.support, written)
    except LoadError as error:
        raise LoadError(f"the model, {file.model.name}, does not load:\n{error}") from None


def recognised(
    file: AssignmentFile, model: ModelDescription, machines: Iterable[str]
) -> ModelDescription:
    """The description with each machine's name where a Haskell signature spells its tuple out."""
    if file.language != "haskell":
        return model
    from pyautomata.runners.haskell.reflection import with_machine_synonyms

    return with_machine_synonyms(model, machines)


def build(
    file: AssignmentFile, model: ModelDescription, cases: Path, mistakes: Mistakes
) -> Assignment:
    """The assignment. Any mistakes in its file are raised, with those found before."""
    model = recognised(file, model, [entry.name for entry in file.machines])
    views = [view for entry in file.machines if (view := _view(entry, model, mistakes))]
    types = TypeSystem(model.declarations, views)
    regexes = dict(filter(None, (_regex(entry, model, mistakes) for entry in file.regexes)))
    exercises, left_out = [], {}
    defined = {function.name: function for function in model.functions}
    for entry in (each for each in file.exercises if each.function):
        name = entry.function
        first = next(each.number for each in file.exercises if each.function == name)
        if first != entry.number:
            mistakes.add(f"{name} is exercise {first} already", "function", entry)
        elif name in model.unsupported:
            left_out[entry.number] = f"{name}: {model.unsupported[name]}"
        elif name not in defined:
            advice = did_you_mean(name, [*defined, *model.unsupported])
            mistakes.add(f"the model defines no {name}{advice}", "function", entry)
        elif len(views) == len(file.machines):  # otherwise its types would only seem to be wrong
            task = _task(entry, defined[name], types, regexes, mistakes)
            if problem := why_no_inputs(types, task.function):
                left_out[entry.number] = f"{name}: {problem}"
            else:
                exercises.append(Exercise(entry.number, (task,), entry.points))
    mistakes.raise_any()
    functions = tuple(task.function for exercise in exercises for task in exercise.tasks)
    interface = Interface(
        types, functions, models={file.language: file.model}, support=file.support
    )
    return Assignment(file.title, interface, tuple(exercises), cases, left_out)


def why_no_inputs(types: TypeSystem, function: Function) -> str | None:
    """What stops us from making a function's arguments, if anything does."""
    parameters = (replace(p, given=tuple({*p.given} - {"built"})) for p in function.parameters)
    function = replace(function, parameters=tuple(parameters))
    try:
        maker, dice = InputMaker(Interface(types, (function,)), function), Dice.seeded("")
        for _ in range(10):
            maker.draw(dice)
    except (UnsupportedTypeError, ShapeError) as error:
        return str(error)
    return None


def fits(operation: str, types: TypeSystem, function: Function) -> bool:
    """Whether a function takes and gives the kinds of thing that an operation does."""
    signature, wanted = Signature(types, function), OPERATIONS[operation]
    roles = [signature.role(each.type, each.given) for each in function.parameters]
    takes = tuple("word" if role == "symbol" else role for role in roles)
    is_truth = signature.plain(function.result) == BOOL
    gives = "machine" if types.view_of(function.result) else "truth value" if is_truth else ""
    return sorted(map(str, takes)) == sorted(wanted.takes) and gives == wanted.gives


def view_of_entry(entry: MachineEntry, model: ModelDescription) -> MachineView:
    """The view that a machine's table describes. It may not fit the type."""
    epsilon = entry.epsilon or ()
    return MachineView(model.declarations, entry.name, entry.parts, epsilon, entry.alphabet)


def _view(entry: MachineEntry, model: ModelDescription, mistakes: Mistakes) -> MachineView | None:
    fields = model.field_names.get(entry.name)
    if fields and entry.parts and len(fields) != len(entry.parts):
        counts = f"{entry.name} has {len(fields)} fields, not {len(entry.parts)}"
        mistakes.add(f"parts: {counts}: {listed(fields)}", "parts", entry)
        return None
    if entry.name not in model.declarations:
        advice = did_you_mean(entry.name, model.declarations)
        mistakes.add(f"the model has no type {entry.name} that we can handle{advice}", "", entry)
        return None
    if not entry.parts:
        return None  # this has been reported
    view = view_of_entry(entry, model)
    if problem := view.misfit():
        mistakes.add(f"parts: {problem}", "parts", entry)
    return None if problem else view


def _regex(
    entry: RegexEntry, model: ModelDescription, mistakes: Mistakes
) -> tuple[Type, Meanings] | None:
    if entry.name not in model.declarations:
        advice = did_you_mean(entry.name, model.declarations)
        mistakes.add(f"the model has no type {entry.name} that we can handle{advice}", "", entry)
        return None
    whole = model.declarations.expanded(Named(entry.name))
    declared = model.declarations[whole.name].constructors if isinstance(whole, Named) else ()
    constructors = {each.name: each for each in declared}
    for name, meaning in entry.meanings.items():
        if name not in constructors:
            advice = did_you_mean(name, constructors)
            mistakes.add(f"{entry.name} has no constructor {name}{advice}", name, entry)
        elif not can_mean(meaning, constructors[name], entry.name, model.declarations):
            mistakes.add(f'the fields of {name} do not suit "{meaning}"', name, entry)
    if missing := [name for name in constructors if name not in entry.meanings]:
        mistakes.add(f"it needs a meaning for {listed(missing)}", "", entry)
    return whole, entry.meanings


def _task(
    entry: ExerciseEntry,
    function: Function,
    types: TypeSystem,
    regexes: Mapping[Type, Meanings],
    mistakes: Mistakes,
) -> Task:
    name, gives_machine = function.name, bool(types.view_of(function.result))
    try:
        function = with_givens(types, function, entry.given)
    except AutomataError as error:
        mistakes.add(f"given: {error}", "given", entry)
    meanings = regexes.get(types.declarations.expanded(function.result))
    usual = "language" if meanings else default_comparison(types, function.result)
    compare = entry.compare or usual
    no_machine = f"{name} does not give a type that has a [machine.NAME] table"
    result = function.result
    is_in_doubt = not (gives_machine or entry.compare)
    if (
        is_in_doubt
        and isinstance(result, Named)
        and possible_views(types.declarations, result.name)
    ):
        advice = f"add a [machine.{result.name}] table, or else say how to compare it"
        mistakes.add(f"{name} seems to give a machine; {advice}", "function", entry)
    if compare == "language" and not gives_machine and meanings is None:
        mistakes.add(f"compare: {no_machine}, or a [regex.NAME] table", "compare", entry)
    inside = (types.declarations[each] for each in types.declarations.used_by(result))
    known = [*PROPERTIES, *(f"no-{c.name}" for each in inside for c in each.constructors)]
    for unknown in (each for each in entry.ensures if each not in known):
        problem = f"the result of {name} has no constructor {unknown.removeprefix('no-')}"
        mistakes.add(f"ensures: {problem}{did_you_mean(unknown, known)}", "ensures", entry)
    if not gives_machine and MACHINE_PROPERTIES.keys() & entry.ensures:
        mistakes.add(f"ensures: {no_machine}", "ensures", entry)
    if entry.operation and not fits(entry.operation, types, function):
        wanted = OPERATIONS[entry.operation]
        takes = listed(f"a {kind}" for kind in wanted.takes) or "nothing"
        problem = f'"{entry.operation}" takes {takes} and gives a {wanted.gives}; {name} does not'
        mistakes.add(f"is: {problem}", "is", entry)
    ensured = (check for each in entry.ensures for check in property_checks(each))
    compared = COMPARISONS[compare]
    if meanings and compare == "language":
        compared = (same_regex_language(meanings),)
    criteria = Criteria(requirements=(*compared, *ensured), is_exact=compare == "exact")
    return Task(function, entry.number, criteria)
