"""The arguments of the commands that mark work."""

import re
from argparse import ArgumentTypeError
from collections.abc import Callable
from pathlib import Path
from typing import Any

from pyautomata.cli.argument_types import Command, at_least

Add = Callable[..., Any]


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


def _worths(text: str) -> list[tuple[str, float]]:
    """
    >>> _worths("12=3, q3a=0.5")
    [('12', 3), ('q3a', 0.5)]
    """
    worths = []
    for part in text.split(","):
        if not (found := re.fullmatch(r"\s*([^=]+?)\s*=\s*(\d{1,6}(\.\d*)?|\.\d+)\s*", part)):
            raise ArgumentTypeError(f"{part!r} is not an exercise and its points, such as 12=1.5")
        worth = float(found[2])
        worths.append((found[1], int(worth) if worth.is_integer() else worth))
    return worths


def _file(text: str) -> Path:
    """`Path` would drop the slash that says a folder is meant."""
    if text.endswith(("/", "\\", "/.")) or Path(text).is_dir():
        raise ArgumentTypeError(
            f"{text} is a folder, and this needs a file. --feedback makes a folder of pages"
        )
    return Path(text)


def declare(command: Command) -> None:
    add = command(
        "check", "check", "check solutions: one file, or a whole class",
        "Exits with 0 if everything passes, 1 if not, and 2 if it could not do its job.",
        "check tutorial9.py --watch", "check tutorial9.hs --exercise 12",
        "check class.zip -o marks.json", "check class.zip --sheet sheet.toml -o marks.html",
    )  # fmt: skip
    add(
        "paths",
        metavar="PATH",
        nargs="+",
        type=Path,
        help="files, folders or zips: Haskell or Python, or the answers to a sheet",
    )
    add("--sheet", type=Path, metavar="FILE", help="mark machines and regexes by these questions")
    _judging(add)
    add("--jobs", type=at_least(1), metavar="N", help="files at once (one for each core)")
    add("--watch", action="store_true", help="check again after each save, until Ctrl-C")
    _outputs(add)

    add = command(
        "report", "report", "make reports, feedback and gradebooks from saved marks",
        "It runs nobody's code, and needs no GHC.",
        "report marks.json -o review.html",
        "report marks.json --overrides overrides.csv --feedback feedback.zip",
        "report marks.json --overrides overrides.csv --gradebook grades.csv -o upload.csv",
    )  # fmt: skip
    add("record", metavar="RECORD", type=Path, help="what `check -o marks.json` wrote")
    _outputs(add)

    add = command(
        "gradescope", "gradescope", "make an autograder for Gradescope",
        "It suits Gradescope's default image, memory and time.",
        "gradescope -o autograder.zip", "gradescope --exercise 1-19 --points 12=3",
    )  # fmt: skip
    add("-o", "--output", type=_file, metavar="FILE", help="where to write it (autograder.zip)")
    _judging(add)
    _points(add)
    add("--minutes", type=at_least(1), default=10, metavar="N", help="its time limit there (10)")
    add("--memory", type=at_least(768), default=768, metavar="MB", help="its memory there (768)")
    add(
        "--mark",
        type=Path,
        metavar="DIR",
        help="do what the autograder does: mark this submission, and write results.json",
    )


def _judging(add: Add) -> None:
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
    add("--seed", type=int, default=0, metavar="N", help="chooses the generated inputs (0)")


def _points(add: Add) -> None:
    add(
        "--points",
        type=_worths,
        action="extend",
        default=[],
        metavar="N=P,...",
        help="what exercises are worth, if not 1: 12=3,20=0",
    )


def _outputs(add: Add) -> None:
    add(
        "--format",
        choices=["text", "json", "csv", "html", "gradescope"],
        help="if not that of -o, or text",
    )
    add("-o", "--output", type=_file, metavar="FILE", help="write the report or gradebook here")
    _points(add)
    add(
        "--overrides",
        type=Path,
        metavar="FILE",
        help="your decisions: a CSV of student, exercise, points, comment",
    )
    add(
        "--gradebook",
        type=Path,
        metavar="FILE",
        help="your course system's export, as CSV or .xlsx, to fill in and save as -o",
    )
    add("--column", metavar="NAME", help="the gradebook's column for these marks, by title or id")
    add(
        "--feedback",
        type=Path,
        metavar="DIR|FILE.zip",
        help="write a page for each student",
    )
