"""Finding the regex types that a model's functions give, and what their constructors mean."""

from collections.abc import Sequence
from dataclasses import replace

from pyautomata.assignment.model_description import ModelDescription
from pyautomata.assignment.regex_views import Meaning, Meanings, can_mean
from pyautomata.assignment.types import Declarations, Named
from pyautomata.authoring.assignment_file import RegexEntry
from pyautomata.authoring.drafting import names
from pyautomata.authoring.drafting.exercise_guesses import ExerciseGuess

_OPERATORS = {":|:": "Union", ":+:": "Union", ":>:": "Seq", ":.:": "Seq", ":*:": "Seq"}


def guess_regexes(
    model: ModelDescription, exercises: Sequence[ExerciseGuess]
) -> tuple[RegexEntry, ...]:
    """A table for each regex type that is a result. Those exercises are changed to use it."""
    functions, tables = {each.name: each for each in model.functions}, {}
    for guess in exercises:
        function = functions[guess.entry.function]
        result = model.declarations.expanded(function.result)
        if not isinstance(result, Named) or not (found := _meanings(model.declarations, result)):
            continue
        name = function.result.name if isinstance(function.result, Named) else result.name
        tables[result.name] = RegexEntry(name, found)
        removed = tuple(f"no-{each}" for each in guess.never_gives if each in found)
        is_rewriting = function.takes == (function.result,) and not names.has(
            function.name, names.OPERATIONS["reverse"]
        )
        if is_rewriting and not removed:  # by its language, giving back the argument might pass
            guess.doubts["compare"] = 'Say "language" if any regex for the same words will do.'
        else:
            ensures = removed if is_rewriting else ()
            guess.entry = replace(guess.entry, compare="language", ensures=ensures)
    return tuple(tables.values())


def _meanings(declarations: Declarations, type_: Named) -> Meanings | None:
    """The meanings of a type's constructors, if each has its own and they make a regex."""
    found: dict[str, Meaning] = {}
    for each in declarations[type_.name].constructors:
        for meaning, pattern in names.CONSTRUCTORS.items():
            is_named = names.has(_OPERATORS.get(each.name, each.name), pattern)
            if is_named and can_mean(meaning, each, type_.name, declarations):
                found[each.name] = meaning
                break
        else:
            return None
    is_enough = {"word", "concatenation", "union"} <= {*found.values()}
    return found if is_enough and len({*found.values()}) == len(found) else None
