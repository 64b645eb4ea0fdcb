"""`report`, and the options that it shares with `check`."""

import sys
from argparse import Namespace
from collections.abc import Callable

from pyautomata.classroom.gradebooks.filling import filled, matched
from pyautomata.classroom.gradebooks.reading import read_gradebook
from pyautomata.classroom.overrides import with_overrides
from pyautomata.classroom.points import with_worths
from pyautomata.classroom.record import Record
from pyautomata.classroom.record_file import as_json, read_record
from pyautomata.classroom.reports import data, terminal
from pyautomata.cli.console import complain
from pyautomata.cli.outputs import feedback_output, inputs_of, refuse_bad_outputs
from pyautomata.cli.writing import Output, write
from pyautomata.port.errors import AutomataError


def _as_html(record: Record) -> str:
    from pyautomata.classroom.reports import review  # Jinja and Pygments are slow to import

    return review.as_html(record)


WRITERS: dict[str, Callable[[Record], str]] = {
    "text": terminal.as_text,
    "json": as_json,
    "csv": data.as_csv,
    "html": _as_html,
    "gradescope": data.as_gradescope,
}


def report(args: Namespace) -> int:
    """Write what is asked for from a saved record."""
    updating = _format(args) == "json" and not args.gradebook
    refuse_bad_outputs(args, [] if updating else [(args.record, "the record")])
    write_outputs(read_record(args.record), args)
    return 0


def rehearse(draft: Record, args: Namespace) -> None:
    """Find what is wrong with the options before the marking, from a record with no verdicts."""
    draft = _adjusted(draft, args, warn=lambda _: None)
    if args.gradebook:
        matched(read_gradebook(args.gradebook, args.column), draft)
    elif _format(args) == "gradescope":
        data.only_one([report.name for report in draft.submissions])


def write_outputs(record: Record, args: Namespace) -> None:
    """Apply the points and overrides, and write the report or gradebook, and the feedback."""
    record = _adjusted(record, args, warn=complain)
    outputs: list[Output] = []
    notes: list[str] = []
    if args.gradebook:
        content, notes = filled(read_gradebook(args.gradebook, args.column), record)
        outputs.append(Output(args.output, content, "gradebook", record))
    elif args.output:
        content = WRITERS[_format(args)](record).encode("utf-8", "replace")
        outputs.append(Output(args.output, content, _format(args), record))
        if sys.stderr.isatty():
            reports = record.submissions
            perfect = sum(report.passed == len(report.exercises) for report in reports)
            notes = [f"wrote {args.output}: {perfect} of {len(reports)} pass every exercise"]
    elif args.format or not args.feedback or args.command == "check":
        _show(WRITERS[_format(args)](record), for_people=_format(args) == "text")
    if args.feedback:
        outputs.append(feedback_output(record, args.feedback))
    write(outputs, inputs_of(args))
    for note in notes:
        complain(note)
    if args.feedback:
        count = len(record.students())
        complain(f"wrote feedback for {count} student{'s' * (count != 1)} to {args.feedback}")


def _show(text: str, for_people: bool) -> None:
    """A page or a table is UTF-8 whatever the console's encoding, since it goes to a file."""
    if for_people or not hasattr(sys.stdout, "buffer"):
        sys.stdout.write(text)
    else:
        sys.stdout.buffer.write(text.encode("utf-8", "replace"))
    sys.stdout.flush()


def _adjusted(record: Record, args: Namespace, warn: Callable[[str], None]) -> Record:
    try:
        record = with_worths(record, args.points)
    except AutomataError as error:
        raise AutomataError(f"--points: {error}") from None
    return with_overrides(record, args.overrides, warn) if args.overrides else record


def _format(args: Namespace) -> str:
    extension = args.output.suffix.lower()[1:] if args.output else ""
    return str(args.format or (extension if extension in WRITERS else "text"))
