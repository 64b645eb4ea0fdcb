"""`pyautomata check`."""

import os
import signal
import sys
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Exit, Option

from pyautomata import AutomataError
from pyautomata.formats.text import write_whole

if TYPE_CHECKING:
    from pyautomata.verify.checker import Settings
    from pyautomata.verify.classroom import Classroom
    from pyautomata.verify.verdicts import Report


class Format(StrEnum):
    """The kinds of report."""

    text = "text"
    json = "json"
    csv = "csv"
    html = "html"
    gradescope = "gradescope"


def check(
    paths: Annotated[list[Path], Argument(metavar="PATH...", help="Files, folders or zips.")],
    exercise: Annotated[
        list[int] | None, Option(metavar="N", min=1, max=20, help="Just this exercise. Repeatable.")
    ] = None,
    format: Annotated[
        Format | None, Option(help="By default, from the extension of -o, or text.")
    ] = None,
    output: Annotated[
        Path | None, Option("-o", "--output", metavar="FILE", help="Write the report here.")
    ] = None,
    jobs: Annotated[
        int | None, Option(metavar="N", min=1, help="Files at once. By default, one a core.")
    ] = None,
    seed: Annotated[int, Option(metavar="N", help="Chooses the generated inputs.")] = 0,
) -> None:
    """Check solutions in Haskell or Python: one file, or a whole class.

    Exits with 0 if everything passes, 1 if not, and 2 if it could not do its job.

    \b
    Examples:
      pyautomata check tutorial9.py
      pyautomata check tutorial9.hs --exercise 12
      pyautomata check submissions.zip -o marks.html
    """
    from pyautomata.verify.checker import Settings
    from pyautomata.verify.isolation import best_isolation

    settings = Settings(best_isolation(), tuple(sorted(set(exercise or range(1, 21)))), seed)
    extension = output.suffix.lower()[1:] if output else ""
    format = format or Format.__members__.get(extension, Format.text)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    raise Exit(_once(paths, settings, format, output, jobs or os.cpu_count() or 1))


def _once(
    paths: list[Path], settings: "Settings", format: Format, output: Path | None, jobs: int
) -> int:
    from pyautomata.verify.classroom import Classroom
    from pyautomata.verify.submissions import gather, language_of

    if output and not output.resolve().parent.is_dir():
        raise AutomataError(f"{output} cannot be written: there is no folder {output.parent}")
    if output and (language_of(output.name) or output.resolve() in map(Path.resolve, paths)):
        raise AutomataError(f"the report would overwrite a submission, {output}; choose another -o")
    submissions = gather(paths, leave_out=output)
    if format is Format.gradescope and len(submissions) > 1:
        names = ", ".join(submission.name for submission in submissions[:3])
        raise AutomataError(
            f"Gradescope takes one submission, but there are {len(submissions)}: {names}"
        )
    classroom = Classroom(submissions, settings, [path.resolve() for path in paths])
    reports = _reports(classroom, jobs)
    text = _written(reports, settings, format)
    if output:
        write_whole(output, text.encode("utf-8", "replace"))
    else:
        print(text, end="", flush=True)
    if problems := sorted({report.problem for report in reports if report.setup}):
        print(*(f"pyautomata: {problem}" for problem in problems), sep="\n", file=sys.stderr)
        return 2
    classroom.forget()
    return int(any(report.passed < len(report.exercises) for report in reports))


def _reports(classroom: "Classroom", jobs: int) -> "list[Report]":
    total = len(classroom.submissions)
    done: dict[int, Report] = {}
    running = classroom.run(jobs)
    try:
        if total > 1 and sys.stderr.isatty():
            from rich.console import Console
            from rich.progress import track

            bar = track(running, "Checking", total, console=Console(stderr=True), transient=True)
            done.update(bar)
        else:
            done.update(running)
    except KeyboardInterrupt:
        running.close()
        kept = f"; the {len(done)} finished of {total} are kept, and the same command resumes"
        print(f"pyautomata: interrupted{kept if done else ''}", file=sys.stderr)
        raise Exit(130) from None
    if classroom.resumed:
        print(f"Resumed: {classroom.resumed} of {total} were already checked.", file=sys.stderr)
    return [done[place] for place in range(total)]


def _written(reports: "list[Report]", settings: "Settings", format: Format) -> str:
    from pyautomata.verify.reports import data, terminal

    if format is Format.html:
        from pyautomata.verify.reports.page import as_html

        return as_html(reports, settings)
    writers = {
        "text": terminal.as_text,
        "json": data.as_json,
        "csv": data.as_csv,
        "gradescope": data.as_gradescope,
    }
    return writers[format](reports, settings)
