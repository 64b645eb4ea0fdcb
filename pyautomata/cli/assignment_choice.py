"""Which assignment a command works on."""

from argparse import ArgumentParser, Namespace
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from pyautomata.assignment.assignment import Assignment
from pyautomata.cli.console import complain
from pyautomata.port.errors import AutomataError

if TYPE_CHECKING:
    from pyautomata.authoring.store import PreparedAssignment


@dataclass(frozen=True)
class AssignmentChoice:
    """Names an assignment. A worker process is sent this, and loads the assignment for itself."""

    own: "PreparedAssignment | None" = None
    """A teacher's own assignment. Without one, it is tutorial 9."""

    @classmethod
    def of(cls, args: Namespace) -> "AssignmentChoice":
        """The one that `--assignment` names, with its model checked and its answers ready."""
        if not args.assignment:
            return cls()
        if args.lenient is not None:
            raise AutomataError(
                "--strict and --lenient are for tutorial 9, not your own assignment"
            )
        from pyautomata.authoring.store import prepare

        prepared = prepare(args.assignment, announce=complain)
        for warning in prepared.warnings():
            complain(warning)
        return cls(prepared)

    @property
    def files(self) -> list[Path]:
        """The teacher's own files, which must not be written over."""
        file = self.own and self.own.file
        return [file.path, file.model, *file.support] if file else []

    def load(self) -> Assignment:
        """The assignment, which is loaded only once in each process."""
        return _loaded(self)


def add_assignment_option(parser: ArgumentParser) -> None:
    """Add `--assignment`."""
    parser.add_argument(
        "--assignment",
        type=Path,
        metavar="FILE",
        help="mark by your own model solution; `start --model` drafts this file",
    )


@cache
def _loaded(choice: AssignmentChoice) -> Assignment:
    if choice.own:
        return choice.own.load()
    from pyautomata.course.tutorial9 import TUTORIAL_9

    return TUTORIAL_9
