"""The arguments of the commands that mark work."""

from pathlib import Path

from pyautomata.cli.argument_types import Command, at_least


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
    add("--exercise", type=int, action="append", metavar="N", help="just this one; may be repeated")
    add(
        "--format",
        choices=["text", "json", "csv", "html", "gradescope"],
        help="if not that of -o, or text",
    )
    add("-o", "--output", type=Path, metavar="FILE", help="write the report here")
    add("--jobs", type=at_least(1), metavar="N", help="files at once (one for each core)")
    add("--seed", type=int, default=0, metavar="N", help="chooses the generated inputs (0)")
    add("--watch", action="store_true", help="check again after each save, until Ctrl-C")
