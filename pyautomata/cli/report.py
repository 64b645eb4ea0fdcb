"""The `report` command, and the writing of reports, gradebooks and feedback that `check` shares."""

import sys
from argparse import Namespace
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from pyautomata.classroom.decisions.applying import with_decisions
from pyautomata.classroom.decisions.decision import merged
from pyautomata.classroom.decisions.overrides_file import with_overrides
from pyautomata.classroom.gradebooks.filling import fill_gradebook, match_students
from pyautomata.classroom.gradebooks.gradebook import Gradebook
from pyautomata.classroom.gradebooks.reading import read_gradebook
from pyautomata.classroom.points import with_worths
from pyautomata.classroom.record import Record
from pyautomata.classroom.record_file import as_json, read_record
from pyautomata.classroom.reports import csv_report, gradescope_results, terminal
from pyautomata.cli.arguments import CommandParser
from pyautomata.cli.console import complain
from pyautomata.cli.earlier_record import would_lose_decisions
from pyautomata.cli.output_options import (
    add_output_options,
    feedback_output,
    fills_gradebook,
    inputs_of,
    output_format,
    refuse_bad_outputs,
    saves_record,
)
from pyautomata.cli.safe_writing import Output, write
from pyautomata.port.errors import AutomataError
from pyautomata.wording import plural

Warn = Callable[[str], None]

WRITERS: dict[str, Callable[[Record], str]] = {
    "text": terminal.as_text,
    "json": as_json,
    "csv": csv_report.as_csv,
    "gradescope": gradescope_results.as_gradescope,
}


def declare_report(parser: CommandParser) -> None:
    """Declare the help text and arguments of `report`."""
    parser.declare(
        run=report,
        details="It runs nobody's code, and needs no GHC.",
        examples=[
            "report marks.json -o review.html",
            "report marks.json --overrides overrides.csv --feedback feedback.zip",
            "report marks.json --overrides overrides.csv --gradebook grades.csv -o upload.csv",
        ],
    )
    parser.add_argument(
        "record", metavar="RECORD", type=Path, help="what `check -o marks.json` wrote"
    )
    add_output_options(parser)


def report(args: Namespace) -> int:
    """Write what is asked for from a saved record."""
    refuse_bad_outputs(args, [] if saves_record(args) else [(args.record, "the record")])
    write_outputs(read_record(args.record), args)
    return 0


def validate_options(draft: Record, args: Namespace) -> None:
    """Try the options on a record with no verdicts, so that errors come before the marking."""
    draft = _with_options(draft, args, warn=lambda _: None)
    book = read_gradebook(args.gradebook, args.column) if args.gradebook else None
    is_placed_by_hand = any(decision.kind == "gradebook" for decision in draft.decisions)
    if book and fills_gradebook(args) and not is_placed_by_hand:
        match_students(book, draft)
    elif output_format(args) == "gradescope":
        gradescope_results.require_one_submission([report.name for report in draft.submissions])


def write_outputs(record: Record, args: Namespace) -> None:
    """Apply the points and decisions, and write the report or gradebook, and the feedback."""
    record, notices = with_decisions(_with_options(record, args, warn=complain))
    book = read_gradebook(args.gradebook, args.column) if args.gradebook else None
    outputs: list[Output] = []
    notes: list[str] = []
    if book and fills_gradebook(args):
        content, notes = fill_gradebook(book, record)
        outputs.append(Output(args.output, content, "gradebook", record))
    elif args.output:
        content = _as_text(record, args, book).encode("utf-8", "replace")
        keep_copy = saves_record(args) and would_lose_decisions(args.output, record)
        outputs.append(Output(args.output, content, output_format(args), record, keep_copy))
        if sys.stderr.isatty():
            reports = record.submissions
            perfect = sum(report.passed == len(report.exercises) for report in reports)
            notes = [f"wrote {args.output}: {perfect} of {len(reports)} pass every exercise"]
    elif args.format or not args.feedback or args.command == "check":
        _show(_as_text(record, args, book), for_people=output_format(args) == "text")
    if args.feedback:
        outputs.append(feedback_output(record, args.feedback))
    write(outputs, inputs_of(args))
    for heading, cases in notices.items():
        complain(f"{heading}: {'; '.join(cases)}")
    if args.feedback:
        students = plural(len(record.students()), "student")
        complain(f"wrote feedback for {students} to {args.feedback}")
    for note in notes:
        complain(note)


def _as_text(record: Record, args: Namespace, book: Gradebook | None) -> str:
    if output_format(args) != "html":
        return WRITERS[output_format(args)](record)
    from pyautomata.classroom.reports import review  # Jinja and Pygments are slow to import

    return review.as_html(record, book)


def _show(text: str, for_people: bool) -> None:
    """Print a report. HTML, JSON and CSV are always UTF-8, since they are meant for a file."""
    if for_people or not hasattr(sys.stdout, "buffer"):
        sys.stdout.write(text)
    else:
        sys.stdout.buffer.write(text.encode("utf-8", "replace"))
    sys.stdout.flush()


def _with_options(record: Record, args: Namespace, warn: Warn) -> Record:
    """The record with what `--points` and `--overrides` say. No decision is applied yet."""
    try:
        record = with_worths(record, args.points)
    except AutomataError as error:
        raise AutomataError(f"--points: {error}") from None
    if path := args.overrides:
        if path.suffix.lower() == ".json":
            record = replace(
                record, decisions=merged(record.decisions, read_record(path).decisions)
            )
        else:
            record = with_overrides(record, path, warn, can_ask=output_format(args) == "html")
    return record
