"""Checks, made before any marking, that a command's output files are safe to write."""

from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path

from pyautomata.port.errors import AutomataError
from pyautomata.runners.programs import language_of


def own_files(args: Namespace) -> list[Path]:
    """The marker's files, which are nobody's submission wherever they are."""
    return list(filter(None, [args.output, args.feedback, args.overrides, args.gradebook]))


def refuse_bad_outputs(args: Namespace, inputs: Sequence[tuple[Path, str]]) -> None:
    """Stop if an output has nowhere to go, or would go over an input."""
    if args.gradebook and not args.output:
        raise AutomataError("--gradebook needs -o, for the copy that is filled in")
    if args.gradebook and args.format:
        raise AutomataError("--gradebook keeps the gradebook's own format, so leave out --format")
    if args.column and not args.gradebook:
        raise AutomataError("--column needs --gradebook")
    kept = [*inputs, (args.gradebook, "the gradebook"), (args.overrides, "the overrides")]
    if args.output and language_of(args.output.name):
        kept.append((args.output, "a submission"))
    for option, output in [("-o", args.output), ("--feedback", args.feedback)]:
        if not output:
            continue
        if not output.resolve().parent.is_dir():
            raise AutomataError(f"{output} cannot be written: there is no folder {output.parent}")
        for path, what in kept:
            if path and _same(path, output):
                raise AutomataError(f"that would overwrite {what}, {path}; choose another {option}")
        kept.append((output, "the report"))
    if args.output and not args.format and args.output.suffix.lower() in (".zip", ".xlsx", ".pdf"):
        raise AutomataError(
            f"-o cannot write a {args.output.suffix} file: name a .html, .csv, .json or .txt. "
            "--feedback makes a zip of pages"
        )
    if args.feedback:
        from pyautomata.classroom.reports.feedback import refuse_bad_place

        refuse_bad_place(args.feedback)


def _same(a: Path, b: Path) -> bool:
    return a.resolve() == b.resolve() or (a.exists() and b.exists() and a.samefile(b))
