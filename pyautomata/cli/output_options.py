"""The output options of `check` and `report`: declaring them, and refusing bad ones early."""

import io
import zipfile
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from pathlib import Path

from pyautomata.classroom.gradebooks.reading import refuse_other_kind
from pyautomata.classroom.record import Record
from pyautomata.cli.marking_options import add_points_option
from pyautomata.cli.receipts import FEEDBACK_ZIP_COMMENT, kind_of_report
from pyautomata.cli.safe_writing import (
    Inputs,
    Output,
    copies_of,
    refuse_missing_folder,
    refuse_overwriting,
    refuse_read_only,
)
from pyautomata.port.errors import AutomataError
from pyautomata.runners.languages import language_of


def add_output_options(parser: ArgumentParser) -> None:
    """Add the options that say what to make from the marks, and where to write it."""
    parser.add_argument(
        "--format",
        choices=["text", "json", "csv", "html", "gradescope"],
        help="if not that of -o, or text",
    )
    parser.add_argument(
        "-o",
        "--output",
        type=output_file,
        metavar="FILE",
        help="write the report or gradebook here",
    )
    add_points_option(parser)
    parser.add_argument(
        "--overrides",
        type=Path,
        metavar="FILE",
        help="your decisions: a CSV of student, exercise, points, comment",
    )
    parser.add_argument(
        "--gradebook",
        type=Path,
        metavar="FILE",
        help="your course system's export, as CSV or .xlsx, to fill in and save as -o",
    )
    parser.add_argument(
        "--column", metavar="NAME", help="the gradebook's column for these marks, by title or id"
    )
    parser.add_argument(
        "--feedback",
        type=Path,
        metavar="DIR|FILE.zip",
        help="write a page for each student",
    )


def output_file(text: str) -> Path:
    """Parse `-o`, refusing a folder. `Path` alone would drop a slash at the end of the name."""
    if text.endswith(("/", "\\", "/.")) or Path(text).is_dir():
        raise ArgumentTypeError(
            f"{text} is a folder, and this needs a file. --feedback makes a folder of pages"
        )
    return Path(text)


def own_files(args: Namespace) -> list[Path]:
    """The files that the options name, and their backups. None is taken for a submission."""
    named = list(filter(None, [args.output, args.feedback, args.overrides, args.gradebook]))
    copies = [copy for path in named for copy in copies_of(path)]
    return [*named, *copies, *(path for path, _ in assignment_inputs(args))]


def assignment_inputs(args: Namespace) -> Inputs:
    """The file that `--assignment` names, and the files that it names in turn."""
    if not getattr(args, "assignment", None):
        return []
    from pyautomata.authoring.assignment_file import read_assignment_file

    file, _ = read_assignment_file(args.assignment)
    support = [(path, "a support file") for path in file.support]
    return [(file.path, "the assignment file"), (file.model, "the model"), *support]


def inputs_of(args: Namespace) -> Inputs:
    """What the options name for reading, apart from a record, which `report` may update."""
    named = [(path, "a submission") for path in getattr(args, "paths", [])]
    named += [(args.gradebook, "the gradebook"), (args.overrides, "the overrides")]
    return [*assignment_inputs(args), *((path, what) for path, what in named if path)]


def output_format(args: Namespace) -> str:
    """The format that `--format` names, or else the one that the extension of `-o` names."""
    extension = args.output.suffix.lower()[1:] if args.output else ""
    is_format = extension in ("json", "csv", "html", "gradescope")
    return str(args.format or (extension if is_format else "text"))


def fills_gradebook(args: Namespace) -> bool:
    """Whether `-o` is the gradebook's copy. The review page takes a gradebook only for its rows."""
    return bool(args.gradebook) and output_format(args) != "html"


def saves_record(args: Namespace) -> bool:
    """Whether `-o` names the file for the record."""
    return bool(args.output) and output_format(args) == "json" and not args.gradebook


def refuse_bad_outputs(args: Namespace, inputs: Inputs = ()) -> None:
    """Stop if an output has nowhere to go, or would go over one of these or any other input."""
    if args.gradebook and not args.output:
        raise AutomataError("--gradebook needs -o, for the copy that is filled in")
    if fills_gradebook(args) and args.format:
        raise AutomataError("--gradebook keeps the gradebook's own format, so leave out --format")
    if fills_gradebook(args):
        refuse_other_kind(args.gradebook, args.output)
    if args.column and not args.gradebook:
        raise AutomataError("--column needs --gradebook")
    kept = [*inputs, *inputs_of(args)]
    if args.output and language_of(args.output.name):
        kept.append((args.output, "a submission"))
    if args.output and args.output.suffix.lower() == ".toml" and args.output.is_file():
        kept.append((args.output, "a sheet or an assignment file"))
    for option, output in [("-o", args.output), ("--feedback", args.feedback)]:
        if output:
            refuse_overwriting(output, kept, option)
            refuse_missing_folder(output)
            refuse_read_only(output)
            kept.append((output, "the report"))
    suffix = args.output.suffix.lower() if args.output and not args.format else ""
    if suffix in (".zip", ".pdf") or (suffix == ".xlsx" and not args.gradebook):
        raise AutomataError(
            f"-o cannot write a {args.output.suffix} file: name a .html, .csv, .json or .txt. "
            "--feedback makes a zip of pages"
        )
    if args.feedback:
        _refuse_bad_place_for_feedback(args.feedback)


def feedback_output(record: Record, path: Path) -> Output:
    """A page for each student, in a folder or a zip."""
    from pyautomata.classroom.reports.feedback import feedback_pages  # Jinja is slow to import

    if not _is_zip(path):
        return Output(path, dict(feedback_pages(record)), "feedback", record)
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.comment = FEEDBACK_ZIP_COMMENT
        for name, page in feedback_pages(record):
            archive.writestr(name, page)
    return Output(path, packed.getvalue(), "feedback", record)


def _refuse_bad_place_for_feedback(path: Path) -> None:
    """Stop if the feedback would replace something else, such as the class's download."""
    if _is_zip(path):
        if path.is_file() and kind_of_report(path) != "feedback":
            raise AutomataError(
                f"{path} is not earlier feedback, so it is kept; choose another name"
            )
    elif path.is_file() or (not path.exists() and path.suffix.lower() in (".html", ".htm")):
        raise AutomataError(f"--feedback takes a folder or a .zip, and {path} is neither")
    else:
        for page in [*path.glob("*.html"), *path.glob("*/feedback.html")]:
            if page.is_file() and kind_of_report(page) == "feedback":
                refuse_read_only(page)


def _is_zip(path: Path) -> bool:
    return path.suffix.lower() == ".zip" and not path.is_dir()
