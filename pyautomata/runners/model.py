"""Asking an assignment's model solution for its answers."""

from collections.abc import Collection, Iterable
from contextlib import suppress
from dataclasses import replace
from functools import cache, lru_cache

from pyautomata.assignment.cases import Case
from pyautomata.assignment.interface import Function, Interface
from pyautomata.runners.errors import Breakdown
from pyautomata.runners.source_text import read_source
from pyautomata.runners.subject import Subject


def model_subject(interface: Interface) -> Subject:
    """The model, ready to be entered. It is trusted, so a Python one runs in this process."""
    unwatched = replace(interface, watched=())
    if path := interface.models.get("python"):
        from pyautomata.runners.python.in_process_runner import Local

        return Local(read_source(path), unwatched)
    from pyautomata.runners.haskell.runner import Haskell

    return Haskell(read_source(interface.models["haskell"]), unwatched)


def model_cases(model: Subject, function: Function, inputs: Collection[str]) -> list[Case]:
    """A case for each of these inputs, given as JSON, on which the model raises no error."""
    replies = zip(inputs, model.ask(function.name, inputs), strict=True)
    return [Case(function, arguments, reply) for arguments, reply in replies if not reply.error]


def answered(interface: Interface, function: Function, inputs: Iterable[str]) -> list[Case]:
    """The same, from the loaded model. It ends at the first input that takes the model too long."""
    cases = []
    with suppress(Breakdown):
        for arguments in inputs:
            cases += _remembered(interface, function, arguments)
    return cases


@lru_cache(maxsize=2000)
def _remembered(interface: Interface, function: Function, arguments: str) -> list[Case]:
    """Many files in a class lead to the same inputs."""
    return model_cases(loaded_model(interface), function, [arguments])


@cache
def loaded_model(interface: Interface) -> Subject:
    """The model, which stays loaded for as long as this process runs."""
    import atexit

    model = model_subject(interface).__enter__()
    atexit.register(model.__exit__)
    return model
