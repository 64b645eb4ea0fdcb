"""Building the marking job for `check --sheet`, whose answers are machines and regexes."""

from argparse import Namespace
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from pyautomata.classroom import attachments
from pyautomata.classroom.batch.marking_run import LoadedSubmission, contents_of
from pyautomata.classroom.downloads.answer_files import MAX_STRAYS, find_answers
from pyautomata.classroom.downloads.archives import DownloadedFile
from pyautomata.classroom.record import Question, Record
from pyautomata.cli.console import complain
from pyautomata.cli.marking_jobs import FoundWork, MarkingJob
from pyautomata.cli.output_options import own_files, refuse_bad_outputs
from pyautomata.cli.safe_writing import Inputs
from pyautomata.marking.verdicts import Mark, Report
from pyautomata.port.errors import AutomataError
from pyautomata.resources import DESIGN_QUESTIONS
from pyautomata.sheets.file_names import Matcher
from pyautomata.sheets.sheet import Sheet, load_sheet
from pyautomata.sheets.student_report import mark_sheet, mark_unowned

_AS_IN_THE_CHAPTERS = Path("tutorial/questions.toml")
"""This path names the tutorial's design questions from any folder, even without a clone."""


def chosen_sheet(args: Namespace) -> tuple[Sheet, Record]:
    """The sheet that `--sheet` names, and a blank record of the questions that are to be marked."""
    if args.lenient is not None:
        raise AutomataError("--strict and --lenient are for the tutorial's exercises, not a sheet")
    if args.sheet == _AS_IN_THE_CHAPTERS and not args.sheet.exists():
        args.sheet = DESIGN_QUESTIONS
    sheet = load_sheet(args.sheet)
    for warning in sheet.warnings:
        complain(f"warning: {warning}")
    count = len(sheet.questions)
    named = {name: number for number, name in enumerate(sheet.names, 1)}
    numbers = [named.get(each, each) for each in args.exercise or ()]
    if beyond := [n for n in numbers if n not in named.values()]:
        raise AutomataError(
            f"--exercise counts the sheet's questions, 1 to {count}, or names one, not {beyond[0]}"
        )
    questions = [
        Question(number, question.name, question.ask, question.points)
        for number, question in enumerate(sheet.questions, 1)
        if number in (numbers or [number])
    ]
    return sheet, Record(sheet.title, questions, [], kind="sheet")


def sheet_inputs(path: Path, sheet: Sheet) -> Inputs:
    """The files that a sheet was read from, which must not be written over."""
    return [(path, "the sheet"), *((file, "a model") for file in sheet.files)]


def sheet_job(args: Namespace) -> MarkingJob:
    """Load the sheet that `--sheet` names, and say how to find and mark the answers to it."""
    sheet, blank = chosen_sheet(args)
    refuse_bad_outputs(args, sheet_inputs(args.sheet, sheet))
    # A model is left out only from a folder that holds the sheet: it may be a student's own file.
    beside = any(args.sheet.resolve().is_relative_to(path.resolve()) for path in args.paths)
    leave_out = [*own_files(args), args.sheet, *(sheet.files if beside else [])]
    leave_out += [args.output.parent / attachments.FOLDER] if args.output else []

    numbers = [question.number for question in blank.questions]

    def find() -> FoundWork:
        return FoundWork(
            *find_answers(args.paths, Matcher(sheet.names), leave_out, sheet.questions)
        )

    def unowned(items: Sequence[DownloadedFile]) -> list[Mark]:
        return mark_unowned(sheet, contents_of(items[:MAX_STRAYS]), numbers)

    return MarkingJob(blank, find, partial(_mark, sheet, numbers), (sheet, numbers), unowned)


def _mark(sheet: Sheet, numbers: list[int], work: LoadedSubmission) -> Report:
    return mark_sheet(sheet, work.name, work.files, numbers)
