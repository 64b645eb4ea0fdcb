"""The arguments of the commands that mark work."""

import re
from argparse import ArgumentTypeError
from pathlib import Path

from pyautomata.cli.argument_types import Command, at_least


def _numbers(text: str) -> list[int]:
    """
    >>> _numbers("1-3, 7")
    [1, 2, 3, 7]
    """
    numbers: list[int] = []
    for part in text.split(","):
        found = re.fullmatch(r"\s*(\d{1,4})\s*(?:[-–]\s*(\d{1,4})\s*)?", part)
        if not found or not (span := range(int(found[1]), int(found[2] or found[1]) + 1)):
            raise ArgumentTypeError(f"{part!r} is not a number, or a range such as 1-19")
        numbers += span
    return numbers


def declare(command: Command) -> None:
    add = command(
        "check", "check", "check solutions: one file, or a whole class",
        "Exits with 0 if everything passes, 1 if not, and 2 if it could not do its job.",
        "check tutorial9.py --watch", "check tutorial9.hs --exercise 12",
        "check class.zip -o marks.html",
    )  # fmt: skip
    add(
        "paths",
        metavar="PATH",
        nargs="+",
        type=Path,
        help="Haskell or Python files, folders or zips",
    )
    add(
        "--exercise",
        type=_numbers,
        action="extend",
        metavar="N",
        help="just these: 12, 1-19 or 3,5; may be repeated",
    )
    add(
        "--strict",
        dest="lenient",
        action="store_const",
        const=False,
        help="excuse no mistake of the handout's, even on the course's template",
    )
    add(
        "--lenient",
        action="store_const",
        const=True,
        help="excuse the handout's mistakes in every file",
    )
    add(
        "--format",
        choices=["text", "json", "csv", "html", "gradescope"],
        help="if not that of -o, or text",
    )
    add("-o", "--output", type=Path, metavar="FILE", help="write the report here")
    add("--jobs", type=at_least(1), metavar="N", help="files at once (one for each core)")
    add("--seed", type=int, default=0, metavar="N", help="chooses the generated inputs (0)")
    add("--watch", action="store_true", help="check again after each save, until Ctrl-C")
