"""The `check` command, which marks one file or a whole class, once or after every save."""

import os
import signal
import sys
import time
from argparse import Namespace
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NoReturn

from pyautomata.classroom.attachments import copy_scans
from pyautomata.classroom.batch.marking_run import LoadedSubmission, MarkingRun
from pyautomata.classroom.batch.processors import usable_processors
from pyautomata.classroom.downloads.submissions import Submission
from pyautomata.classroom.points import with_worths
from pyautomata.classroom.record import Record
from pyautomata.cli.arguments import CommandParser, at_least
from pyautomata.cli.assignment_choice import AssignmentChoice, add_assignment_option
from pyautomata.cli.console import complain
from pyautomata.cli.earlier_record import with_earlier_decisions
from pyautomata.cli.marking_jobs import MarkingJob, programs_job
from pyautomata.cli.marking_options import add_marking_options
from pyautomata.cli.output_options import (
    add_output_options,
    refuse_bad_outputs,
    saves_record,
)
from pyautomata.cli.report import validate_options, write_outputs
from pyautomata.marking.verdicts import Mark, Report
from pyautomata.port.errors import AutomataError


def declare_check(parser: CommandParser) -> None:
    """Declare the help text and arguments of `check`."""
    parser.declare(
        run=check,
        details="Exits with 0 if everything passes, 1 if not, and 2 if it could not do its job.",
        examples=[
            "check tutorial9.py --watch",
            "check tutorial9.hs --exercise 12",
            "check class.zip -o marks.json",
            "check class.zip --assignment hw5/assignment.toml -o marks.html",
            "check class.zip --sheet sheet.toml -o marks.html",
        ],
    )
    parser.add_argument(
        "paths",
        metavar="PATH",
        nargs="+",
        type=Path,
        help="files, folders or zips: Haskell or Python, or the answers to a sheet",
    )
    parser.add_argument(
        "--sheet", type=Path, metavar="FILE", help="mark machines and regexes by these questions"
    )
    add_assignment_option(parser)
    add_marking_options(parser)
    parser.add_argument("--jobs", type=at_least(1), metavar="N", help="cores to use (all of them)")
    parser.add_argument(
        "--watch", action="store_true", help="check again after each save, until Ctrl-C"
    )
    add_output_options(parser)


def check(args: Namespace) -> int:
    """Check the submissions and write the report."""
    if args.sheet and args.assignment:
        raise AutomataError("give --sheet or --assignment, not both")
    if args.sheet:
        from pyautomata.cli.sheet_job import sheet_job

        job = sheet_job(args)
    else:
        job = programs_job(AssignmentChoice.of(args), args)
    refuse_bad_outputs(args)
    for name in ("SIGTERM", "SIGHUP"):
        signal.signal(getattr(signal, name, signal.SIGINT), signal.default_int_handler)
    return _watch(job, args) if args.watch else _once(job, args)


def _watch(job: MarkingJob, args: Namespace) -> NoReturn:
    from rich.console import Console

    seen = _contents(job)  # a path that is wrong from the start is an error
    while True:
        if sys.stdout.isatty() and not os.environ.get("NO_COLOR"):
            Console().clear()
        try:
            _once(job, args)
        except AutomataError as error:  # some editors remove the file for a moment as they save
            complain(error)
        print("\nWatching for changes. Ctrl-C stops.\n", flush=True)
        before = seen
        while seen == before:
            time.sleep(0.3)
            with suppress(AutomataError):
                seen = _contents(job)


def _contents(job: MarkingJob) -> list[int]:
    """A hash of each file to mark, which changes when it is saved with a difference."""
    submissions, unmatched, _ = job.find()
    files = (file for each in submissions for file in LoadedSubmission.of(each).files.items())
    return [*map(hash, files), *map(hash, unmatched)]


def _once(job: MarkingJob, args: Namespace) -> int:
    began = time.time()
    submissions, unmatched, unowned = job.find()
    spare = job.mark_unowned(unowned)
    record = replace(job.blank, unmatched=list(unmatched), spare=spare)
    validate_options(replace(record, submissions=[_unmarked(record, s) for s in submissions]), args)
    key = [path.resolve() for path in args.paths], job.key
    has_spare_core = len(submissions) == 1 and (args.jobs or usable_processors()) > 1
    mark = job.mark_on_two_cores if has_spare_core and job.mark_on_two_cores else job.mark
    run = MarkingRun(submissions, mark, key, record.questions)
    reports = _reports(run, args.jobs)
    if record.kind == "sheet" and args.output and args.output.suffix.lower() in (".html", ".json"):
        copies = (copy_scans(each.items, args.output) for each in submissions)
        reports = [replace(r, attachments=x) for r, x in zip(reports, copies, strict=True)]
    record = replace(record, submissions=reports)
    if saves_record(args):
        record = with_worths(record, args.points)
        record = with_earlier_decisions(record, args.output, began, warn=complain)
    write_outputs(record, args)
    if unmatched and args.output:
        complain("some files were not marked; the review page and the text report list them")
    if problems := sorted({report.problem for report in reports if report.setup}):
        complain("; ".join(problems))
        return 2
    run.forget()
    return int(any(report.passed < len(report.exercises) for report in reports))


def _unmarked(record: Record, submission: Submission) -> Report:
    marks = [Mark("not-attempted", number=q.number, title=q.title) for q in record.questions]
    file = next((item.name for item in submission.items), "")
    return submission.signed(Report(submission.name, file, "", marks))


def _reports(run: MarkingRun, jobs: int | None) -> list[Report]:
    total, running = len(run.submissions), run.run(jobs)
    done: dict[int, Report] = {}
    try:
        if total > 1 and sys.stderr.isatty():
            from rich.console import Console
            from rich.progress import track

            done.update(
                track(running, "Checking", total, console=Console(stderr=True), transient=True)
            )
        else:
            done.update(running)
    except KeyboardInterrupt:
        running.close()
        if total > 1:
            complain(f"interrupted after {len(done)} of {total}; the same command resumes")
        raise
    if run.resumed:
        complain(f"resumed: {run.resumed} of {total} were already checked")
    return [done[place] for place in range(total)]
