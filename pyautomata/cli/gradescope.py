"""The `gradescope` command, which builds the autograder and, with `--mark`, runs inside it."""

import signal
import time
from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from pyautomata.assignment.assignment import Assignment
from pyautomata.classroom.autograder.bundle import bundle
from pyautomata.classroom.batch.marking_run import LoadedSubmission
from pyautomata.classroom.downloads.layouts import Student
from pyautomata.classroom.downloads.programs import programs
from pyautomata.classroom.downloads.submissions import Submission, files_under
from pyautomata.classroom.points import format_points, with_worths
from pyautomata.classroom.record import Record
from pyautomata.classroom.reports.gradescope_results import as_gradescope, with_only_a_score
from pyautomata.cli.arguments import CommandParser, at_least
from pyautomata.cli.assignment_choice import AssignmentChoice
from pyautomata.cli.console import complain
from pyautomata.cli.marking_jobs import programs_job
from pyautomata.cli.marking_options import add_marking_options, add_points_option
from pyautomata.cli.output_options import output_file
from pyautomata.cli.safe_writing import (
    Output,
    refuse_missing_folder,
    refuse_overwriting,
    refuse_read_only,
    write,
)
from pyautomata.marking.verdicts import Report
from pyautomata.port.display import label
from pyautomata.port.errors import AutomataError
from pyautomata.runners.python.notebook_files import notebooks_in

MAX_PROGRAMS = 4
OUR_MIB = 256
"""Left for the process that judges, and for GHC's own code."""
MARKING_SHARE, HARD_SHARE = 0.75, 0.92
"""Of Gradescope's time: when exercises begin to time out, and when the checker is stopped."""


def declare_gradescope(parser: CommandParser) -> None:
    """Declare the help text and arguments of `gradescope`."""
    parser.declare(
        run=gradescope,
        details="It suits Gradescope's default image, memory and time.",
        examples=["gradescope -o autograder.zip", "gradescope --exercise 1-19 --points 12=3"],
    )
    parser.add_argument(
        "-o",
        "--output",
        type=output_file,
        metavar="FILE",
        help="where to write it (autograder.zip)",
    )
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


def gradescope(args: Namespace) -> int:
    """Write the bundle, or with `--mark`, one submission's results."""
    choice = AssignmentChoice()
    blank = with_worths(programs_job(choice, args).blank, args.points)
    if args.mark:
        if blank.isolation_level == "limits":  # the usual warning is meant for a marker
            blank = replace(blank, isolation="process limits, in the autograder's container")
        return _mark(choice, args, blank, args.output or Path("results.json"))
    output = args.output or Path("autograder.zip")
    if output.suffix.lower() != ".zip":
        raise AutomataError(f"the autograder is a zip, so it cannot be called {output}")
    packed = bundle(_options(args, blank), int(HARD_SHARE * 60 * args.minutes))
    write([Output(output, packed, "autograder")])
    print(
        f"Wrote {label(output)}. Upload it under Configure Autograder, and make the autograder "
        f"worth {blank.out_of:g} points.\nIt needs {args.memory} MB and {args.minutes} minutes."
    )
    return 0


def _options(args: Namespace, blank: Record) -> list[str]:
    """This command's options again, for the bundle's script."""
    words = ["--exercise", ",".join(str(question.number) for question in blank.questions)]
    words += [
        f"--points={q.number}={format_points(q.worth, 6)}" for q in blank.questions if q.worth != 1
    ]
    words += {None: [], True: ["--lenient"], False: ["--strict"]}[args.lenient]
    return [*words, f"--seed={args.seed}", f"--minutes={args.minutes}", f"--memory={args.memory}"]


def _mark(choice: AssignmentChoice, args: Namespace, blank: Record, output: Path) -> int:
    """Of several programs the best counts."""
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    refuse_overwriting(output, [(args.mark, "a submission")], "-o")
    refuse_missing_folder(output)
    refuse_read_only(output)
    deadline = time.monotonic() + MARKING_SHARE * 60 * args.minutes
    if not (candidates := _candidates(choice.load(), args.mark)):
        _write_results(output, with_only_a_score(0, "No file was handed in."))
        return 1
    reports: list[Report] = []
    for place, submission in enumerate(candidates):
        seconds = (deadline - time.monotonic()) / min(2, len(candidates) - place)
        job = programs_job(choice, args, memory_mib=args.memory - OUR_MIB, seconds=max(seconds, 1))
        reports.append(submission.signed(job.mark(LoadedSubmission.of(submission))))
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


def _results(blank: Record, best: Report, reports: list[Report]) -> str:
    note = f"The file that was marked is {best.file}."
    if len(notebooks := notebooks_in(best.source)) > 1:
        note = f"The notebooks that were marked, as one program, are {', '.join(notebooks)}."
    if len(reports) > 1:
        note += f" It did best of {', '.join(report.file for report in reports)}."
    return as_gradescope(replace(blank, submissions=[replace(best, notes=[note, *best.notes])]))


def _write_results(output: Path, results: str) -> None:
    write([Output(output, results.encode(), "gradescope")])


def _candidates(assignment: Assignment, folder: Path) -> list[Submission]:
    """The programs that define the exercises' functions. One named like the starter is first."""
    if not (items := files_under(folder)):
        return []
    found = programs(
        Submission("submission", Student("submission"), tuple(items)), list(assignment.tasks)
    )
    found.sort(
        key=lambda each: (
            assignment.interface.file_stem.lower() not in each.items[0].parts[-1].lower()
        )
    )
    return found[:MAX_PROGRAMS]
