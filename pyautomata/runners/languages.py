"""The programming languages that students may answer in, behind one interface."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import TYPE_CHECKING, Any

from pyautomata.assignment.interface import Interface
from pyautomata.formats.pictures import python_labels
from pyautomata.port.display import labels
from pyautomata.runners.haskell.definitions import haskell_functions_defined
from pyautomata.runners.python.definitions import python_functions_defined
from pyautomata.runners.subject import Subject

if TYPE_CHECKING:
    from pyautomata.runners.processes.isolation import Isolation


@dataclass(frozen=True)
class ProgrammingLanguage:
    """What the rest of the package needs to know about a language."""

    name: str
    extensions: tuple[str, ...]
    """The usual one comes first."""
    runner: Callable[[str, Interface, "Isolation"], Subject]
    """Makes the subject that runs a student's source text in a process of its own."""
    functions_defined: Callable[[str, Collection[str]], set[str]]
    """Says which of some functions a source text defines, without running it."""
    prompt: str
    """What the interpreter shows before a call."""
    state_labels: Callable[[frozenset[Any]], dict[Any, str]]
    """Gives short names for a machine's states, as the language writes them."""
    has_library: bool
    """Whether an answer to tutorial 9 has pyautomata at hand, to draw a machine with."""


def _haskell_runner(source: str, interface: Interface, isolation: "Isolation") -> Subject:
    from pyautomata.runners.haskell.student_runner import StudentHaskell

    return StudentHaskell(source, interface, isolation)


def _python_runner(source: str, interface: Interface, isolation: "Isolation") -> Subject:
    from pyautomata.runners.python.runner import Python

    return Python(source, interface, isolation)


LANGUAGES = {
    "haskell": ProgrammingLanguage(
        name="Haskell",
        extensions=(".hs", ".lhs"),
        runner=_haskell_runner,
        functions_defined=haskell_functions_defined,
        prompt="ghci> ",
        state_labels=labels,
        has_library=False,
    ),
    "python": ProgrammingLanguage(
        name="Python",
        extensions=(".py", ".ipynb"),
        runner=_python_runner,
        functions_defined=python_functions_defined,
        prompt=">>> ",
        state_labels=python_labels,
        has_library=True,
    ),
}


def language_of(file: str) -> str:
    """From the extension, even under the `.txt` that some editors add. Empty if it is not code."""
    extension = PurePosixPath(file.lower().removesuffix(".txt")).suffix
    return next((key for key, each in LANGUAGES.items() if extension in each.extensions), "")
