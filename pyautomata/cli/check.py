"""`check`."""

import os
import signal
import sys
import time
from argparse import Namespace
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NoReturn

from pyautomata import AutomataError
from pyautomata.classroom.reports import data, page, terminal
from pyautomata.classroom.run import Classroom
from pyautomata.classroom.submissions import gather
from pyautomata.cli.console import complain
from pyautomata.course.exercises import EXERCISES, exercise
from pyautomata.formats.text import write_whole
from pyautomata.marking.checker import Settings
from pyautomata.marking.verdicts import Report
from pyautomata.runners.isolation import best_isolation
from pyautomata.runners.programs import language_of

WRITERS: dict[str, Callable[[Sequence[Report], Settings], str]] = {
    "text": terminal.as_text,
    "json": data.as_json,
    "csv": data.as_csv,
    "html": page.as_html,
    "gradescope": data.as_gradescope,
}


def check(args: Namespace) -> int:
    """Check the submissions and write the report."""
    chosen = map(exercise, sorted(set(args.exercise))) if args.exercise else EXERCISES
    settings = Settings(best_isolation(), tuple(e.number for e in chosen), args.seed, args.lenient)
    if output := args.output:
        if not output.resolve().parent.is_dir():
            raise AutomataError(f"{output} cannot be written: there is no folder {output.parent}")
        if language_of(output.name) or output.resolve() in map(Path.resolve, args.paths):
            raise AutomataError(
                f"the report would overwrite a submission, {output}; choose another -o"
            )
    extension = output.suffix.lower()[1:] if output else ""
    kind = args.format or (extension if extension in WRITERS else "text")
    for name in ("SIGTERM", "SIGHUP"):
        signal.signal(getattr(signal, name, signal.SIGINT), signal.default_int_handler)
    return _watch(args, settings, kind) if args.watch else _once(args, settings, kind)


def _watch(args: Namespace, settings: Settings, kind: str) -> NoReturn:
    seen = _contents(args)  # a path that is wrong from the start is an error
    while True:
        if sys.stdout.isatty() and not os.environ.get("NO_COLOR"):
            print("\x1b[H\x1b[2J", end="")
        try:
            _once(args, settings, kind)
        except AutomataError as error:  # some editors remove the file for a moment as they save
            complain(error)
        print("\nWatching for changes. Ctrl-C stops.\n", flush=True)
        before = seen
        while seen == before:
            time.sleep(0.3)
            with suppress(AutomataError):
                seen = _contents(args)


def _contents(args: Namespace) -> list[int]:
    """A hash of each program, which changes when it is saved with a difference."""
    items = [submission.item for submission in gather(args.paths, leave_out=args.output)]
    return [hash(item.read()) for item in items if language_of(item.name)]


def _once(args: Namespace, settings: Settings, kind: str) -> int:
    submissions = gather(args.paths, leave_out=args.output)
    if kind == "gradescope" and len(submissions) > 1:
        names = ", ".join(submission.name for submission in submissions[:3])
        raise AutomataError(
            f"Gradescope takes one submission, but there are {len(submissions)}: {names}"
        )
    classroom = Classroom(submissions, settings, [path.resolve() for path in args.paths])
    reports = _reports(classroom, args.jobs or os.cpu_count() or 1)
    text = WRITERS[kind](reports, settings)
    if args.output:
        write_whole(args.output, text.encode("utf-8", "replace"))
        if sys.stderr.isatty():
            perfect = sum(report.passed == len(report.exercises) for report in reports)
            complain(f"wrote {args.output}: {perfect} of {len(reports)} pass every exercise")
    else:
        print(text, end="", flush=True)
    if problems := sorted({report.problem for report in reports if report.setup}):
        complain("; ".join(problems))
        return 2
    classroom.forget()
    return int(any(report.passed < len(report.exercises) for report in reports))


def _reports(classroom: Classroom, jobs: int) -> list[Report]:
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
