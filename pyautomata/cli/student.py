"""The `start` and `hint` commands, which give a student a starter file and hints."""

import os
import re
import shlex
from argparse import Namespace
from pathlib import Path
from textwrap import fill

from pyautomata.cli.arguments import CommandParser
from pyautomata.cli.assignment_choice import AssignmentChoice
from pyautomata.cli.safe_writing import Output, write
from pyautomata.port.display import label
from pyautomata.port.errors import AutomataError
from pyautomata.resources import PACKAGE
from pyautomata.runners.languages import LANGUAGES


def declare_start(parser: CommandParser) -> None:
    """Declare the help text and arguments of `start`."""
    parser.declare(
        run=start,
        details="It never overwrites your work.",
        examples=[
            "start",
            "start coursework --lang haskell",
            "start --sheet",
            "start hw5 --model Model.hs",
        ],
    )
    parser.add_argument(
        "dir", metavar="DIR", nargs="?", type=Path, default=Path(), help="where to put it (here)"
    )
    parser.add_argument("--lang", choices=["python", "haskell"], default="python", help="(python)")
    instead = parser.add_mutually_exclusive_group()
    instead.add_argument(
        "--sheet", action="store_true", help="instead, an example sheet for `check --sheet`"
    )
    instead.add_argument(
        "--model", type=Path, metavar="FILE", help="instead, your own assignment, from its solution"
    )
    instead.add_argument(
        "--assignment", type=Path, metavar="FILE", help="instead, the starter for this assignment"
    )
    parser.add_argument(
        "--support",
        type=Path,
        action="append",
        default=[],
        metavar="FILE",
        help="a given file that the model imports (those beside it are found)",
    )
    parser.add_argument(
        "--only",
        type=lambda text: text.replace(",", " ").split(),
        default=[],
        metavar="F,G,...",
        help="the model's functions to set (all that seem likely)",
    )


def start(args: Namespace) -> int:
    """Write a starter file, unless there is one already."""
    if args.model or args.assignment:
        from pyautomata.cli.start_assignment import start_from_assignment, start_from_model

        return start_from_model(args) if args.model else start_from_assignment(args)
    if args.support or args.only:
        raise AutomataError("--support and --only go with --model")
    if args.sheet:
        path = args.dir if args.dir.suffix == ".toml" else args.dir / "sheet.toml"
        write_new(path, (PACKAGE / "sheets" / "example.toml").read_text("utf-8"))
        print(f"Wrote {label(path)}. Put your own questions in it, and then mark a class with:\n")
        print(f"  pyautomata check class.zip --sheet {quoted(label(path))} -o marks.html")
        return 0
    assignment = AssignmentChoice().load()
    path = args.dir / (assignment.interface.file_stem + LANGUAGES[args.lang].extensions[0])
    write_new(path, assignment.starters[args.lang]())
    print(f"Wrote {label(path)}. Open it in your editor, and leave this running beside it:\n")
    print(f"  pyautomata check {quoted(label(path))} --watch")
    return 0


def refuse_to_overwrite(*paths: Path) -> None:
    """Raise an error if any of these files is there already."""
    for path in filter(os.path.lexists, paths):
        raise AutomataError(f"{path} is already there, and is left as it is; name another folder")


def write_new(path: Path, text: str) -> None:
    """Write a file that must not be there yet."""
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        write([Output(path, text.replace("\n", os.linesep).encode(), "starter", replace=False)])
    except FileExistsError:
        refuse_to_overwrite(path)
        raise


def declare_hint(parser: CommandParser) -> None:
    """Declare the help text and arguments of `hint`."""
    parser.declare(
        run=hint,
        details="Each exercise has two or three hints, and each says more than the last.",
        examples=["hint 12", "hint 12 2", "hint reach"],
    )
    parser.add_argument("exercise", metavar="N", help="from 1 to 20, or a function's name")
    parser.add_argument(
        "step", metavar="STEP", nargs="?", type=int, default=1, help="how many hints to show (1)"
    )


def hint(args: Namespace) -> int:
    """Print an exercise's hints, as far as the step that was asked for."""
    assignment = AssignmentChoice().load()
    chosen = assignment.exercise(assignment.number_of(args.exercise))
    steps = len(chosen.hints)
    if not 1 <= args.step <= steps:
        raise AutomataError(f"exercise {chosen.number} has hints 1 to {steps}, not {args.step}")
    print(f"Exercise {chosen.number}: {chosen.title}")
    for text in chosen.hints[: args.step]:
        print("\n" + fill(text.replace("`", ""), 80))
    if args.step < steps:
        following = args.step + 1
        print(f"\nFor hint {following} of {steps}: pyautomata hint {chosen.number} {following}")
    return 0


def quoted(path: str, windows: bool = os.name == "nt") -> str:
    r"""A path as one word of a command. cmd.exe and PowerShell share only double quotes.

    >>> print(quoted("my work/t.py", windows=False), quoted(r"my work\t.py", windows=True))
    'my work/t.py' "my work\t.py"
    """
    if not windows:
        return shlex.quote(path)
    return path if re.fullmatch(r"[\w.:\\/-]+", path) else f'"{path}"'
