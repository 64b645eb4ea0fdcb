"""The `practice` and `handout` commands, which make exercises and print sheets."""

import os
import random
from argparse import Namespace
from pathlib import Path

from pyautomata.cli.arguments import CommandParser, at_least
from pyautomata.cli.console import complain
from pyautomata.cli.safe_writing import Output, write
from pyautomata.formats.documents import document_files
from pyautomata.formats.toml_tables import read_text
from pyautomata.methods.practice import METHODS, instance
from pyautomata.methods.step_limits import check_limit
from pyautomata.port.errors import AutomataError
from pyautomata.sheets import handouts
from pyautomata.sheets.practice_sheets import practice_sheet
from pyautomata.sheets.sheet import load_sheet, read_sheet

MAX_COUNT = 50


def declare_practice(parser: CommandParser) -> None:
    """Declare the help text and arguments of `practice`."""
    parser.declare(
        run=practice,
        details="Writes a sheet that `check --sheet` marks, its handout and its worked solutions. "
        "It never overwrites a file.",
        examples=[
            "practice subset --seed 7 -o hw/",
            "practice minimise eliminate --count 2 --format md -o revision/",
        ],
    )
    parser.add_argument(
        "methods", metavar="METHOD", nargs="+", choices=list(METHODS), help=", ".join(METHODS)
    )
    parser.add_argument(
        "--seed", type=at_least(0), metavar="N", help="the same seed gives the same exercises"
    )
    parser.add_argument(
        "--count", type=at_least(1), default=1, metavar="N", help="how many of each method (1)"
    )
    parser.add_argument(
        "--format", choices=["tex", "md"], default="tex", help="LaTeX or Markdown (tex)"
    )
    parser.add_argument(
        "-o", "--output", type=Path, default=Path(), metavar="DIR", help="the folder (this one)"
    )


def practice(args: Namespace) -> int:
    """Write fresh exercises as a sheet, a handout and worked solutions."""
    check_limit(args.count, limit=MAX_COUNT, unit="exercises of each method", method="practice")
    seed = random.randrange(10_000) if args.seed is None else args.seed
    methods = list(dict.fromkeys(args.methods))
    drawn = [instance(method, seed + i) for method in methods for i in range(args.count)]
    exercises = {f"q{number}": exercise for number, exercise in enumerate(drawn, 1)}
    command = f"pyautomata practice {' '.join(methods)} --seed {seed} --count {args.count}"
    text = practice_sheet(exercises, command)
    sheet = read_sheet(text)
    worked = {name: exercise.working() for name, exercise in exercises.items()}
    solved = handouts.solutions(sheet, text, Path(), worked)
    names = ["sheet.toml", f"handout.{args.format}", f"solutions.{args.format}"]
    files = {
        names[0]: text.encode(),
        **document_files(handouts.handout(sheet), names[1], title=sheet.title),
        **document_files(solved, names[2], title=f"{sheet.title}: solutions", syntax="textbook"),
    }
    for name in files:
        if os.path.lexists(path := args.output / name):
            raise AutomataError(f"{path} exists, so nothing is written; choose another folder")
    args.output.mkdir(parents=True, exist_ok=True)
    write([Output(args.output, files, "practice", replace=False)])
    print(f"Wrote {', '.join(str(args.output / name) for name in names)}, from seed {seed}.")
    return 0


def declare_handout(parser: CommandParser) -> None:
    """Declare the help text and arguments of `handout`."""
    parser.declare(
        run=handout,
        details="Model answers are left out, unless you ask for the solutions.",
        examples=[
            "handout sheet.toml -o handout.tex",
            "handout sheet.toml --solutions -o solutions.md",
        ],
    )
    parser.add_argument("sheet", type=Path, metavar="SHEET")
    parser.add_argument("--solutions", action="store_true", help="answer each question")
    parser.add_argument(
        "-o", "--output", type=Path, required=True, metavar="FILE", help="a .tex or .md file"
    )


def handout(args: Namespace) -> int:
    """Write a sheet's questions, with or without their solutions, as a document."""
    sheet = load_sheet(args.sheet)
    for warning in sheet.warnings:
        complain(f"warning: {warning}")
    for question in sheet.questions:
        if not question.ask.strip() and not question.nfa:
            complain(f"warning: {question.name} has no ask, so nothing says what its language is")
    if args.solutions:
        text = read_text(args.sheet, "a sheet")
        blocks = handouts.solutions(sheet, text, args.sheet.parent, worked={})
    else:
        blocks = handouts.handout(sheet)
    title = f"{sheet.title}: solutions" if args.solutions else sheet.title
    files = document_files(blocks, args.output.name, title=title)
    # A kind of its own, so that solutions never replace a handout without keeping a copy.
    kind = "solutions" if args.solutions else "handout"
    inputs = [(args.sheet, "the sheet"), *((file, "a model answer") for file in sheet.files)]
    write([Output(args.output.parent / name, data, kind) for name, data in files.items()], inputs)
    return 0
