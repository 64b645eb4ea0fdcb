"""Saying how a student's function does not have the parameters, or the classes, of the model's."""

import inspect
from collections.abc import Mapping, Sequence
from itertools import combinations
from typing import Any

from pyautomata.assignment.interface import Function, Interface
from pyautomata.wording import plural


def misfits(
    interface: Interface, namespace: Mapping[str, Any], class_differences: Mapping[str, str]
) -> dict[str, str]:
    """By a function's name, a sentence that is likely to be the reason if it goes wrong."""
    declarations, found = interface.types.declarations, {}
    for function in interface.functions:
        used = sorted(declarations.used_by(*function.takes, function.result))
        classes = (each.name for name in used for each in declarations[name].constructors)
        said = [parameter_misfit(function, namespace.get(function.python_name))]
        if sentence := next(filter(None, [*said, *map(class_differences.get, classes)]), None):
            found[function.name] = sentence
    return found


def parameter_misfit(function: Function, theirs: Any) -> str | None:
    """How a function's parameters differ from the model's, in number or in order."""
    names = [each.name for each in function.parameters]
    if not all(names) or not inspect.isfunction(theirs):
        return None
    signature, name = inspect.signature(theirs), function.python_name
    own, right = list(signature.parameters.values()), f"{name}({', '.join(names)})"
    try:
        signature.bind(*names)
    except TypeError:
        return f"your {name} has {plural(len(own), 'parameter')}, and it should be {right}"
    annotations = [_plain(each.annotation) for each in function.parameters]
    for i, j in combinations(range(min(len(own), len(names))), 2):
        by_name = _are_swapped([each.name for each in own], names, i, j)
        if by_name or _are_swapped([_plain(each.annotation) for each in own], annotations, i, j):
            pair = f"{own[i].name} and {own[j].name}"
            return f"your {name} seems to have its parameters {pair} swapped; it should be {right}"
    return None


def _are_swapped(theirs: Sequence[str], right: Sequence[str], i: int, j: int) -> bool:
    """One word in the other's place is enough, unless it is a letter, which may mean anything."""
    moved = [right[a] for a, b in ((i, j), (j, i)) if right[a] and theirs[b] == right[a]]
    is_out_of_place = theirs[i] != right[i] and theirs[j] != right[j]
    return is_out_of_place and (len(moved) == 2 or any(len(word) > 1 for word in moved))


def _plain(annotation: object) -> str:
    is_text = isinstance(annotation, str)
    return "".join(x for x in str(annotation).lower() if x not in " '\"") if is_text else ""
