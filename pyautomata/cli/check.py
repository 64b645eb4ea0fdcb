"""`check`."""

import os
import signal
import sys
import time
from argparse import Namespace
from contextlib import suppress
from dataclasses import replace
from typing import NoReturn

from pyautomata.classroom.downloads.submissions import Submission
from pyautomata.classroom.points import with_worths
from pyautomata.classroom.record import Record
from pyautomata.classroom.run import Classroom, Work
from pyautomata.cli.assignments import Assignment, tutorial
from pyautomata.cli.console import complain
from pyautomata.cli.marking_again import with_earlier_decisions
from pyautomata.cli.outputs import refuse_bad_outputs, saves_record
from pyautomata.cli.report import rehearse, write_outputs
from pyautomata.marking.verdicts import Mark, Report
from pyautomata.port.errors import AutomataError


def check(args: Namespace) -> int:
    """Check the submissions and write the report."""
    if args.sheet:
        from pyautomata.cli.sheets import from_sheet

        assignment = from_sheet(args)
    else:
        assignment = tutorial(args)
    refuse_bad_outputs(args)
    for name in ("SIGTERM", "SIGHUP"):
        signal.signal(getattr(signal, name, signal.SIGINT), signal.default_int_handler)
    return _watch(assignment, args) if args.watch else _once(assignment, args)


def _watch(assignment: Assignment, args: Namespace) -> NoReturn:
    from rich.console import Console

    seen = _contents(assignment)  # a path that is wrong from the start is an error
    while True:
        if sys.stdout.isatty() and not os.environ.get("NO_COLOR"):
            Console().clear()
        try:
            _once(assignment, args)
        except AutomataError as error:  # some editors remove the file for a moment as they save
            complain(error)
        print("\nWatching for changes. Ctrl-C stops.\n", flush=True)
        before = seen
        while seen == before:
            time.sleep(0.3)
            with suppress(AutomataError):
                seen = _contents(assignment)


def _contents(assignment: Assignment) -> list[int]:
    """A hash of each file to mark, which changes when it is saved with a difference."""
    submissions, unmatched, _ = assignment.find()
    files = (file for each in submissions for file in Work.of(each).files.items())
    return [*map(hash, files), *map(hash, unmatched)]


def _once(assignment: Assignment, args: Namespace) -> int:
    began = time.time()
    submissions, unmatched, unowned = assignment.find()
    spare = assignment.mark_unowned(unowned)
    record = replace(assignment.blank, unmatched=list(unmatched), spare=spare)
    rehearse(replace(record, submissions=[_unmarked(record, s) for s in submissions]), args)
    key = [path.resolve() for path in args.paths], assignment.key
    classroom = Classroom(submissions, assignment.mark, key, record.questions)
    reports = _reports(classroom, args.jobs)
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
    classroom.forget()
    return int(any(report.passed < len(report.exercises) for report in reports))


def _unmarked(record: Record, submission: Submission) -> Report:
    marks = [Mark("not-attempted", number=q.number, title=q.title) for q in record.questions]
    file = next((item.name for item in submission.items), "")
    return submission.signed(Report(submission.name, file, "", marks))


def _reports(classroom: Classroom, jobs: int | None) -> list[Report]:
    total, running = len(classroom.submissions), classroom.run(jobs)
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
    if classroom.resumed:
        complain(f"resumed: {classroom.resumed} of {total} were already checked")
    return [done[place] for place in range(total)]
