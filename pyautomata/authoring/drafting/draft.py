"""Putting the guesses together as the text of an assignment file."""

import json
import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from textwrap import wrap
from typing import NamedTuple

from pyautomata.assignment.interface import Function, Interface
from pyautomata.assignment.model_description import ModelDescription
from pyautomata.assignment.wire import TypeSystem
from pyautomata.authoring.assignment_file import (
    VERSION,
    AssignmentFile,
    ExerciseEntry,
    MachineEntry,
    did_you_mean,
)
from pyautomata.authoring.building import describe, recognised, view_of_entry, why_no_inputs
from pyautomata.authoring.drafting import names
from pyautomata.authoring.drafting.exercise_guesses import ExerciseGuess, ExerciseGuesser
from pyautomata.authoring.drafting.machine_guesses import (
    MachineGuess,
    guess_machines,
    parts_by_name,
)
from pyautomata.authoring.drafting.python_type_guesses import guess_type
from pyautomata.authoring.drafting.regex_guesses import guess_regexes
from pyautomata.port.errors import AutomataError
from pyautomata.runners.model import model_subject
from pyautomata.runners.subject import Subject

_HEADING = """\
# A draft. Read the comments, and delete the tables of the functions that you do not set.
# pyautomata's manual, docs/assignments.md, explains every key.
"""


class Draft(NamedTuple):
    """An assignment file that is not yet saved."""

    text: str
    exercises: list[str]
    faults: list[str]
    """What seems wrong with the model."""
    description: ModelDescription


def draft(path: Path, model: Path, support: Sequence[Path], only: Sequence[str] = ()) -> Draft:
    """The file to save at `path`. It sets the functions in `only`, or else all that seem likely."""
    file, description = _with_python_types(AssignmentFile(path, "", model, (*support,), (), ()))
    machines = guess_machines(file, description)
    description = recognised(file, description, [guess.entry.name for guess in machines])
    views = [view_of_entry(guess.entry, description) for guess in machines]
    types = TypeSystem(description.declarations, views)
    functions, passed_over = _chosen(description, types, only)
    interface = Interface(types, (*functions,), models={file.language: model}, support=(*support,))
    with model_subject(interface) as subject:
        passed_over |= {
            f.name: subject.unusable.get(f.name, "we cannot call it") for f in functions
        }
        guesses = _guesses(subject, [f for f in functions if f.name in subject.names])
    for guess in guesses:
        del passed_over[guess.entry.function]
        _note_guessed_type(guess, file)
    if not guesses:
        reasons = "".join(f"\n  {name}: {why}" for name, why in passed_over.items())
        raise AutomataError(f"{model} has no function that could be an exercise{reasons}")
    file = replace(file, regexes=guess_regexes(description, guesses))
    text = "\n".join(_lines(file, machines, guesses, passed_over)) + "\n"
    faults = [fault for guess in guesses for fault in guess.faults]
    return Draft(text, [guess.entry.function for guess in guesses], faults, description)


def _with_python_types(file: AssignmentFile) -> tuple[AssignmentFile, ModelDescription]:
    """Describe the model, and do so again with guesses if it lacks annotations."""
    first = describe(file)
    if file.language != "python":
        return file, first
    by_name = ((name, parts_by_name(fields)) for name, fields in first.field_names.items())
    machines = [MachineEntry(name, parts) for name, parts in by_name if parts]
    if not machines:
        return file, first
    file = replace(file, machines=tuple(machines))
    second = describe(file)
    exercises = [
        ExerciseEntry(
            0, name, type=guess_type(name, second.parameter_names[name], machines[0].name)
        )
        for name in second.unsupported
        if second.parameter_names.get(name)
    ]
    file = replace(file, exercises=tuple(exercises))
    return file, describe(file) if exercises else second


def _note_guessed_type(guess: ExerciseGuess, file: AssignmentFile) -> None:
    for written in (each for each in file.exercises if each.function == guess.entry.function):
        guess.entry = replace(guess.entry, type=written.type)
        guess.doubts["type"] = "It has no annotations, so this is guessed from its names."


def _chosen(
    model: ModelDescription, types: TypeSystem, only: Sequence[str]
) -> tuple[list[Function], dict[str, str]]:
    """The functions to try, and why each of the others that deserves a mention is not set."""
    defined = {function.name: function for function in model.functions}
    for name in only:
        if name not in defined and name not in model.unsupported:
            raise AutomataError(f"the model defines no {name}{did_you_mean(name, defined)}")
    chosen, passed_over = [], {}
    for name in dict.fromkeys(only or [*defined, *model.unsupported]):
        function = defined.get(name)
        is_basic_machine = (
            function and types.view_of(function.result) and names.has(name, names.SPECIAL_CONSTANT)
        )
        is_example = function and not function.parameters and not is_basic_machine
        if not only and (is_example or names.has(name, names.NO_EXERCISE)):
            continue
        if not function:
            passed_over[name] = model.unsupported[name]
        elif not only and (names.has(name, names.HELPER) or name.endswith("'")):
            passed_over[name] = "its name suggests a helper"
        elif problem := why_no_inputs(types, function):
            passed_over[name] = problem
        else:
            chosen.append(function)
    return chosen, passed_over


def _guesses(model: Subject, functions: Sequence[Function]) -> list[ExerciseGuess]:
    """If an ε-cycle makes one function loop, the course is taken to have none anywhere."""
    guessers, granted = list[ExerciseGuesser](), list[str]()
    for function in functions:
        guesser = ExerciseGuesser(model, function, granted)
        if guesser.run.has_looped and not granted:
            other = ExerciseGuesser(model, function, ["no-epsilon-cycle"])
            if not other.run.has_looped:
                granted, guesser = ["no-epsilon-cycle"], other
                guesser.guess.doubts["given"] = "The model loops on a cycle of ε-transitions."
                guessers = [ExerciseGuesser(model, each.function, granted) for each in guessers]
        guessers.append(guesser)
    return [guesser.guessed() for guesser in guessers]


def _lines(
    file: AssignmentFile,
    machines: Sequence[MachineGuess],
    exercises: Sequence[ExerciseGuess],
    passed_over: Mapping[str, str],
) -> Iterator[str]:
    def relative(path: Path) -> str:
        return Path(os.path.relpath(path.resolve(), file.path.resolve().parent)).as_posix()

    yield _HEADING
    support = list(map(relative, file.support))
    yield from _keys({"version": VERSION, "model": relative(file.model), "support": support}, {})
    if not machines:
        yield from ["", *_comment("No type looks like a machine, so none is compared by language.")]
    for m, doubts in machines:
        yield f"\n[machine.{_key(m.name)}]"
        yield from _keys({"parts": m.parts, "epsilon": m.epsilon, "alphabet": m.alphabet}, doubts)
    for regex in file.regexes:
        yield f"\n[regex.{_key(regex.name)}]"
        yield "# These meanings are guessed from the names, so check them."
        yield from _keys(regex.meanings, {})
    for guess in exercises:
        entry = guess.entry
        yield "\n[[exercise]]"
        yield f"function = {_toml(entry.function)}"
        for fault in guess.faults:
            yield from _comment(f"CHECK THE MODEL. {fault}")
        values = {"type": entry.type, "given": entry.given, "compare": entry.compare}
        yield from _keys(values | {"is": entry.operation, "ensures": entry.ensures}, guess.doubts)
    if passed_over:
        yield "\n# These are not set:"
    for name, why in passed_over.items():
        yield from _comment(f"{name}: {why}")


def _keys(values: Mapping[str, object], doubts: Mapping[str, str]) -> Iterator[str]:
    for key, value in values.items():
        yield from _comment(doubts.get(key, ""))
        if value:
            yield f"{_key(key)} = {_toml(value)}"


def _comment(text: str) -> list[str]:
    """A line that is indented is a call to paste, and is kept whole."""
    printable = "".join(c if c.isprintable() or c == "\n" else " " for c in text)
    wrapped = ([x] if x.startswith("  ") else wrap(x, 98) for x in printable.splitlines())
    return [f"# {line}" for lines in wrapped for line in lines]


def _key(name: str) -> str:
    return name if name.isidentifier() and name.isascii() else _toml(name)


def _toml(value: object) -> str:
    """JSON's numbers, strings and arrays are TOML's too."""
    return json.dumps(value, ensure_ascii=False)
