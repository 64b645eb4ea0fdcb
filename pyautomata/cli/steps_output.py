"""Printing a command's steps, or saving them or its result, for the commands that take a SOURCE."""

import os
from argparse import Namespace
from collections.abc import Mapping, Sequence
from pathlib import Path

from pyautomata.formats.documents import DOCUMENTS, document_files
from pyautomata.methods.step_display import Panel


def wants_document(args: Namespace) -> bool:
    """Whether `-o` names a LaTeX or Markdown file."""
    return bool(args.output) and args.output.suffix.lower() in DOCUMENTS


def save_steps(args: Namespace, panels: Sequence[Panel]) -> None:
    """Save the steps as the document that `-o` names."""
    save_files(args, document_files(panels, args.output.name, syntax=args.syntax))


def save_files(args: Namespace, files: Mapping[str, bytes]) -> None:
    """Write files by their names into the folder of `-o`, but never over the source."""
    from pyautomata.cli.safe_writing import Output, write  # most results are only printed

    source = "/dev/stdin" if args.source == "-" else args.source
    inputs = [(Path(source), "the source")] if os.path.isfile(source) else []
    folder = args.output.parent
    write([Output(folder / name, data, args.command) for name, data in files.items()], inputs)
