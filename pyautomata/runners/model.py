"""Asking an assignment's model solution for its answers."""

import atexit
from collections.abc import Collection, Iterable, Iterator
from contextlib import ExitStack, suppress
from dataclasses import replace
from functools import cache, lru_cache

from pyautomata.assignment.cases import Case
from pyautomata.assignment.interface import Function, Interface
from pyautomata.assignment.replies import Reply
from pyautomata.runners.errors import Breakdown
from pyautomata.runners.source_text import read_source
from pyautomata.runners.subject import Subject

_MAX_REMEMBERED = 1000
"""The answer to an input of more characters is not kept."""
_loaded = ExitStack()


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


def answered(interface: Interface, function: Function, inputs: Iterable[str]) -> Iterator[Case]:
    """The same, from the loaded model, as far as the first input that it cannot answer quickly."""
    for arguments in inputs:
        recall = _remembered if len(arguments) < _MAX_REMEMBERED else _quick_reply
        if (reply := recall(interface, function, arguments)) is None:
            return
        if not reply.error:
            yield Case(function, arguments, reply)


def _quick_reply(interface: Interface, function: Function, arguments: str) -> Reply | None:
    with suppress(Breakdown):
        return loaded_model(interface).quick_reply(function.name, arguments)
    return None


_remembered = lru_cache(maxsize=1000)(_quick_reply)
"""Many files in a class lead to the same inputs."""


@cache
def loaded_model(interface: Interface) -> Subject:
    """The model, which stays loaded until `close_models`, or the end of this process."""
    return _loaded.enter_context(model_subject(interface))


@atexit.register
def close_models() -> None:
    """Stop every model that has been loaded."""
    loaded_model.cache_clear()
    _loaded.close()
