"""The `conformance` command, which compares the Python port with the Haskell under pytest."""

import os
import subprocess
import sys
from argparse import ArgumentTypeError, Namespace
from difflib import get_close_matches
from pathlib import Path
from tempfile import TemporaryDirectory

from pyautomata.cli.arguments import CommandParser, at_least
from pyautomata.resources import CONFORMANCE, cache_folder
from pyautomata.runners.source_text import read_source

MAX_WORKERS = 16
"""Each has a GHCi of its own, and more would only wait for the slowest function."""


def declare_conformance(parser: CommandParser) -> None:
    """Declare the help text and arguments of `conformance`."""
    parser.declare(
        run=conformance,
        details="Exits with 0 if they agree, and 1 if not.",
        examples=[
            "conformance",
            "conformance --only eddelta",
            "conformance --reference tutorial9.hs --examples 1000 --seed 7",
        ],
    )
    parser.add_argument(
        "--only",
        type=_function_names,
        action="extend",
        metavar="NAMES",
        help="just these functions, with commas between them",
    )
    parser.add_argument(
        "--reference", type=Path, metavar="FILE", help="this tutorial9.hs, instead of ours"
    )
    parser.add_argument(
        "--examples",
        type=at_least(1),
        default=200,
        metavar="N",
        help="generated cases for each function (200)",
    )
    parser.add_argument("--seed", type=int, metavar="N", help="repeat an earlier run")


def conformance(args: Namespace) -> int:
    """Run the suite under pytest, and print its report in place of pytest's own output."""
    env = {**os.environ, "HYPOTHESIS_STORAGE_DIRECTORY": str(cache_folder("hypothesis"))}
    env["PYTEST_ADDOPTS"] = ""
    env["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"  # whatever else happens to be installed
    with TemporaryDirectory() as folder:
        report = Path(folder) / "report.txt"
        command = [sys.executable, "-P", "-m", "pytest", *_options(args), f"--report={report}"]
        done = subprocess.run(command, env=env, cwd=CONFORMANCE, stdout=subprocess.PIPE)
        text = report.read_text("utf-8") if report.exists() else ""
    print(text or done.stdout.decode(errors="replace"))  # with no report, pytest says why
    return 1 if done.returncode else 0


def _options(args: Namespace) -> list[str]:
    """What pytest is told."""
    options = [str(CONFORMANCE), "-q", "-c", str(CONFORMANCE / "pytest.ini")]
    options += ["-p", "_hypothesis_pytestplugin", f"--examples={args.examples}"]
    only = dict.fromkeys(args.only or ())
    options += [f"--only={name}" for name in only]
    if len(only) != 1:
        workers = min(len(only) or MAX_WORKERS, MAX_WORKERS)
        options += ["-p", "xdist.plugin", "--numprocesses=logical", f"--maxprocesses={workers}"]
        options += ["--maxschedchunk=1"]  # a few functions take far longer than the rest
    if args.reference:
        reference = args.reference.expanduser()  # zsh leaves the ~ in REFERENCE=~/file
        read_source(reference)  # so that a missing or binary file is reported at once
        options.append(f"--reference={reference.resolve()}")
    if args.seed is not None:
        options.append(f"--seed={args.seed}")
    return options


def _function_names(text: str) -> list[str]:
    """The Haskell names of some functions, which may be given in either language."""
    from pyautomata.course.catalogue import CATALOGUE

    known = {n: twin.name for twin in CATALOGUE.values() for n in (twin.name, twin.python_name)}
    names = text.replace(",", " ").split() or [text]
    for name in names:
        if name not in known:
            close = get_close_matches(name, known, n=1)
            advice = f"; did you mean {close[0]}?" if close else ""
            raise ArgumentTypeError(f"the tutorial has no function {name!r}{advice}")
    return [known[name] for name in names]
