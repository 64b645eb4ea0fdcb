"""The `gradescope` command, which builds the autograder and, with `--mark`, runs inside it."""

import signal
import time
from argparse import SUPPRESS, Namespace
from dataclasses import replace
from pathlib import Path

from pyautomata.assignment.assignment import Assignment
from pyautomata.classroom.autograder.bundle import Contents, bundle
from pyautomata.classroom.autograder.other_user import hiding_the_model
from pyautomata.classroom.autograder.teachers_files import assignment_contents, sheet_contents
from pyautomata.classroom.batch.marking_run import LoadedSubmission
from pyautomata.classroom.downloads.answer_files import choose_answers
from pyautomata.classroom.downloads.given_files import GivenFiles
from pyautomata.classroom.downloads.layouts import Student
from pyautomata.classroom.downloads.programs import programs
from pyautomata.classroom.downloads.submissions import Submission, files_under
from pyautomata.classroom.points import format_points, with_worths
from pyautomata.classroom.record import Record
from pyautomata.classroom.reports.gradescope_results import as_gradescope, with_only_a_score
from pyautomata.cli.arguments import CommandParser, at_least
from pyautomata.cli.assignment_choice import AssignmentChoice, add_assignment_option
from pyautomata.cli.console import complain
from pyautomata.cli.marking_jobs import programs_job
from pyautomata.cli.marking_options import add_marking_options, add_points_option
from pyautomata.cli.output_options import assignment_inputs, output_file
from pyautomata.cli.safe_writing import (
    Output,
    refuse_missing_folder,
    refuse_overwriting,
    refuse_read_only,
    write,
)
from pyautomata.cli.sheet_job import chosen_sheet, sheet_inputs
from pyautomata.marking.checker import Checker, Settings
from pyautomata.marking.verdicts import Report
from pyautomata.port.display import label
from pyautomata.port.errors import AutomataError
from pyautomata.runners.haskell.given_files import compiled_model
from pyautomata.runners.processes.isolation import best_isolation
from pyautomata.runners.python.notebook_files import notebooks_in
from pyautomata.sheets.file_names import Matcher
from pyautomata.sheets.sheet import Sheet
from pyautomata.sheets.student_report import mark_sheet
from pyautomata.wording import listed

MAX_PROGRAMS = 4
OUR_MIB = 256
"""Left for the process that judges, and for GHC's own code."""
MARKING_SHARE, HARD_SHARE = 0.75, 0.92
"""Of Gradescope's time: when exercises begin to time out, and when the checker is stopped."""
_NOTHING = with_only_a_score(0, "No file was handed in.")


def declare_gradescope(parser: CommandParser) -> None:
    """Declare the help text and arguments of `gradescope`."""
    parser.declare(
        run=gradescope,
        details="It suits Gradescope's default image, memory and time.",
        examples=[
            "gradescope -o autograder.zip",
            "gradescope --exercise 1-19 --points 12=3",
            "gradescope --assignment hw5/assignment.toml",
            "gradescope --sheet sheet.toml",
        ],
    )
    parser.add_argument(
        "-o",
        "--output",
        type=output_file,
        metavar="FILE",
        help="where to write it (autograder.zip)",
    )
    parser.add_argument(
        "--sheet", type=Path, metavar="FILE", help="mark machines and regexes by these questions"
    )
    add_assignment_option(parser)
    add_marking_options(parser)
    add_points_option(parser)
    parser.add_argument(
        "--minutes", type=at_least(1), default=10, metavar="N", help="its time limit there (10)"
    )
    parser.add_argument(
        "--memory", type=at_least(768), default=768, metavar="MB", help="its memory there (768)"
    )
    parser.add_argument(
        "--mark",
        type=Path,
        metavar="DIR",
        help="do what the autograder does: mark this submission, and write results.json",
    )
    parser.add_argument("--set-up", action="store_true", help=SUPPRESS)  # for `setup.sh`


def gradescope(args: Namespace) -> int:
    """Write the bundle, or do one of the two jobs that its scripts ask for."""
    if args.sheet and args.assignment:
        raise AutomataError("give --sheet or --assignment, not both")
    output = args.output or Path("results.json" if args.mark else "autograder.zip")
    if not args.mark and output.suffix.lower() != ".zip":
        raise AutomataError(f"the autograder is a zip, so it cannot be called {output}")
    if args.mark:
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        refuse_overwriting(output, [(args.mark, "a submission")], "-o")
        refuse_missing_folder(output)
        refuse_read_only(output)
    return _for_a_sheet(args, output) if args.sheet else _for_programs(args, output)


def _for_a_sheet(args: Namespace, output: Path) -> int:
    sheet, blank = chosen_sheet(args)
    blank = with_worths(blank, args.points)
    refuse_overwriting(output, sheet_inputs(args.sheet, sheet), "-o")
    if args.set_up:
        return 0  # its models were checked as it was read
    if args.mark:
        return _mark_answers(sheet, blank, args.mark, output)
    return _build(sheet_contents(args.sheet, sheet.title), args, blank, output)


def _for_programs(args: Namespace, output: Path) -> int:
    choice = AssignmentChoice.of(args)
    blank = with_worths(programs_job(choice, args).blank, args.points)
    refuse_overwriting(output, assignment_inputs(args), "-o")
    if args.set_up:
        return _set_up(_checker(choice, args, blank))
    if args.mark:
        if blank.isolation_level == "limits":  # the usual warning is meant for a marker
            blank = replace(blank, isolation="process limits, in the autograder's container")
        return _mark_programs(_checker(choice, args, blank), args, blank, output)
    own = choice.own and assignment_contents(choice.own.file.path, choice.load())
    return _build(own or Contents(), args, blank, output)


def _build(contents: Contents, args: Namespace, blank: Record, output: Path) -> int:
    packed = bundle(contents, _options(args, blank), int(HARD_SHARE * 60 * args.minutes))
    write([Output(output, packed, "autograder")])
    print(
        f"Wrote {label(output)}. Upload it under Configure Autograder, and make the autograder "
        f"worth {blank.out_of:g} points.\nIt needs {args.memory} MB and {args.minutes} minutes."
    )
    if contents.files:
        print("It holds your answers, so do not hand it out.")
    return 0


def _options(args: Namespace, blank: Record) -> list[str]:
    """This command's options again, for the bundle's scripts."""
    words = ["--exercise", ",".join(str(question.number) for question in blank.questions)]
    words += [f"--points={name}={format_points(worth, 6)}" for name, worth in args.points]
    words += {None: [], True: ["--lenient"], False: ["--strict"]}[args.lenient]
    return [*words, f"--seed={args.seed}", f"--minutes={args.minutes}", f"--memory={args.memory}"]


def _mark_answers(sheet: Sheet, blank: Record, folder: Path, output: Path) -> int:
    """Every file in the folder is the one student's, whatever names are on it."""
    if not (everything := _handed_in(folder)).items:
        _write_results(output, _NOTHING)
        return 1
    answers, _ = choose_answers(everything, Matcher(sheet.names), sheet.questions)
    numbers = [question.number for question in blank.questions]
    files = LoadedSubmission.of(answers).files
    report = answers.signed(mark_sheet(sheet, answers.name, files, numbers))
    missing = [mark.title for mark in report.exercises if mark.verdict == "not-attempted"]
    if missing and answers.others:
        advice = f"No file is named for {listed(missing)}. Name each file after its question."
        report = replace(report, notes=[*report.notes, advice])
    _write_results(output, as_gradescope(replace(blank, submissions=[report])))
    return int(report.passed < len(report.exercises))


def _checker(choice: AssignmentChoice, args: Namespace, blank: Record) -> Checker:
    isolation = best_isolation()
    if choice.own:
        if not (hiding := hiding_the_model(isolation)):
            complain("warning: without bubblewrap or root, the submission can read the model")
        isolation = hiding or isolation
    numbers = tuple(question.number for question in blank.questions)
    settings = Settings(isolation, numbers, args.seed, args.lenient, args.memory - OUR_MIB)
    return Checker(choice.load(), settings)


def _set_up(checker: Checker) -> int:
    """Compile the model for follow-through, and mark it just as a student's file will be."""
    interface = checker.assignment.interface
    if haskell := interface.models.get("haskell"):
        compiled_model(haskell, interface.support)
    for model in interface.models.values():
        report = checker.check(model.name, {model.name: model.read_bytes()})
        if failed := [mark for mark in report.exercises if not mark.earned]:
            why = report.problem or f"{failed[0].title}: {failed[0].message}"
            raise AutomataError(f"the model, {model.name}, does not pass here: {why}")
    return 0


def _mark_programs(checker: Checker, args: Namespace, blank: Record, output: Path) -> int:
    """Of several programs the best counts."""
    deadline = time.monotonic() + MARKING_SHARE * 60 * args.minutes
    if not (candidates := _candidates(checker.assignment, args.mark)):
        _write_results(output, _NOTHING)
        return 1
    reports: list[Report] = []
    for place, submission in enumerate(candidates):
        seconds = (deadline - time.monotonic()) / min(2, len(candidates) - place)
        reports.append(submission.signed(_checked(checker, submission, max(seconds, 1))))
        best = max(reports, key=lambda report: (blank.total(report) or 0, not report.problem))
        if blank.total(best) == blank.out_of or time.monotonic() > deadline:
            break
        if blank.total(best) and place + 1 < len(candidates):  # in case the checker is killed
            _write_results(output, _results(blank, best, reports))
    if blank.total(best) != blank.out_of:  # a file that could not be marked might have done better
        best = next((report for report in reports if report.setup), best)
    _write_results(output, _results(blank, best, reports))
    if best.setup:
        complain(best.problem)  # Gradescope shows what is printed to the staff alone
        return 2
    return int(best.passed < len(best.exercises))


def _checked(checker: Checker, submission: Submission, seconds: float) -> Report:
    work, files = LoadedSubmission.of(submission), {}
    for file, data in work.files.items():
        if isinstance(data, str):
            return checker.unchecked(work.name, file, data)
        files[file] = data
    checker = replace(checker, settings=replace(checker.settings, seconds=seconds))
    return checker.check(work.name, files, work.others)


def _results(blank: Record, best: Report, reports: list[Report]) -> str:
    note = f"The file that was marked is {best.file}."
    if len(notebooks := notebooks_in(best.source)) > 1:
        note = f"The notebooks that were marked, as one program, are {', '.join(notebooks)}."
    if len(reports) > 1:
        note += f" It did best of {', '.join(report.file for report in reports)}."
    return as_gradescope(replace(blank, submissions=[replace(best, notes=[note, *best.notes])]))


def _write_results(output: Path, results: str) -> None:
    write([Output(output, results.encode(), "gradescope")])


def _handed_in(folder: Path) -> Submission:
    return Submission("submission", Student("submission"), tuple(files_under(folder)))


def _candidates(assignment: Assignment, folder: Path) -> list[Submission]:
    """The programs that define the exercises' functions. One named like the starter is first."""
    if not (everything := _handed_in(folder)).items:
        return []
    functions = list(assignment.tasks)
    found = programs(everything, functions, GivenFiles(assignment.interface.support, functions))
    found.sort(
        key=lambda each: (
            assignment.interface.file_stem.lower() not in each.items[0].parts[-1].lower()
        )
    )
    return found[:MAX_PROGRAMS]
