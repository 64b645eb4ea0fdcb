"""Sharing out an exercise's `given` among its function's arguments."""

from collections.abc import Sequence
from dataclasses import replace

from pyautomata.assignment import preconditions
from pyautomata.assignment.inputs.signature import Signature
from pyautomata.assignment.interface import Function, Parameter
from pyautomata.assignment.types import INT, ListOf, subtypes
from pyautomata.assignment.wire import TypeSystem
from pyautomata.authoring.assignment_file import did_you_mean
from pyautomata.port.errors import AutomataError
from pyautomata.wording import listed, plural

_JOINT = {*preconditions.OF_TWO_MACHINES, "built", "unused-names"}
"""These are said of all the machines in a call."""
_FOR_MACHINES = {*preconditions.OF_A_MACHINE, *_JOINT, "may-be-empty"}
_FOR_NUMBERS = {"natural", "positive", "digit", "number"}


def with_givens(
    types: TypeSystem, function: Function, given: Sequence[str | Sequence[str]]
) -> Function:
    """A function whose parameters say what they may be.

    With an entry for each argument, each holds for its own. Otherwise each holds for every argument
    that it suits. What is said of all the machines together is not counted as an entry.
    """
    signature, parameters = Signature(types, function), function.parameters
    joint = [x for x in given if isinstance(x, str) and x in _JOINT]
    entries = [(x,) if isinstance(x, str) else tuple(x) for x in given if x not in joint]
    every = [*joint, *(name for entry in entries for name in entry)]
    for name in every:
        _require_known(types, name)
        if not any(_suits(signature, name, each) for each in parameters):
            raise AutomataError(f'"{name}" suits none of the arguments of {function.name}')
    is_one_each = len(entries) == len(parameters) and all(
        _suits(signature, name, each)
        for entry, each in zip(entries, parameters, strict=True)
        for name in entry
    )
    if len(entries) > 1 and not is_one_each and not all(isinstance(x, str) for x in given):
        count = plural(len(parameters), "argument")
        raise AutomataError(f"{function.name} takes {count}; give each a list that suits it")
    # To say that two machines are complete is to say so of one alphabet.
    if len(signature.machine_types) > 1 and {"complete", "complete-dfa"} & {*every}:
        joint.append("same-alphabet")
    wanted = entries if is_one_each else [tuple(every)] * len(parameters)
    shared_out = [
        replace(
            each, given=(*each.given, *(n for n in (*names, *joint) if _suits(signature, n, each)))
        )
        for each, names in zip(parameters, wanted, strict=True)
    ]
    return replace(function, parameters=tuple(_as_sets(signature, each) for each in shared_out))


def for_every_argument(names: Sequence[str]) -> tuple[str | tuple[str, ...], ...]:
    """A `given` that says all these things of each argument, and cannot be read as one for each."""
    kept = tuple(x for x in dict.fromkeys(names) if x != "dfa" or "complete-dfa" not in names)
    return (kept,) if sum(name not in _JOINT for name in kept) > 1 else kept


def _as_sets(signature: Signature, parameter: Parameter) -> Parameter:
    """Beside a machine, a list of states stands for a set. So it is sorted, unless it is "any"."""
    item = whole = signature.plain(parameter.type)
    while isinstance(item, ListOf) and not signature.role(item, parameter.given):
        item = item.item
    is_states = item != whole and signature.role(item, parameter.given) == "state"
    if is_states and signature.has_graph and "any" not in parameter.given:
        return replace(parameter, given=(*parameter.given, "sorted"))
    return parameter


def _require_known(types: TypeSystem, name: str) -> None:
    known = [*preconditions.NAMES, *(f"no-{each}" for each in types.codec.constructors)]
    if name not in known:
        choices = listed((f'"{x}"' for x in preconditions.NAMES), "or")
        raise AutomataError(
            f'"{name}" is not known' + (did_you_mean(name, known) or f"; say {choices}")
        )


def _suits(signature: Signature, name: str, parameter: Parameter) -> bool:
    declarations = signature.types.declarations
    used = declarations.used_by(parameter.type)
    role = signature.role(parameter.type)
    has_machine = role in ("transitions", "epsilons") or bool(
        used & signature.types.machines.keys()
    )
    if name in _FOR_MACHINES:
        return has_machine
    if name in _FOR_NUMBERS:
        return not has_machine and INT in subtypes(signature.plain(parameter.type))
    if name in preconditions.NAMES:
        return name == "any" or not has_machine
    return any(f"no-{c.name}" == name for each in used for c in declarations[each].constructors)
