"""The arguments of `start` and `hint`."""

from pathlib import Path

from pyautomata.cli.argument_types import Command


def declare(command: Command) -> None:
    add = command(
        "student", "start", "write a file of the 20 exercises to fill in",
        "It never overwrites your work.",
        "start", "start coursework --lang haskell", "start --sheet",
    )  # fmt: skip
    add("dir", metavar="DIR", nargs="?", type=Path, default=Path(), help="where to put it (here)")
    add("--lang", choices=["python", "haskell"], default="python", help="(python)")
    add("--sheet", action="store_true", help="instead, an example sheet for `check --sheet`")

    add = command(
        "student", "hint", "get a nudge for an exercise",
        "Each exercise has two or three hints, and each says more than the last.",
        "hint 12", "hint 12 2",
    )  # fmt: skip
    add("number", metavar="N", type=int, help="from 1 to 20")
    add("step", metavar="STEP", nargs="?", type=int, default=1, help="how many hints to show (1)")
