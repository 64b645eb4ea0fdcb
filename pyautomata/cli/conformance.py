"""The `conformance` command, which compares the Python port with the Haskell under pytest."""

import os
import subprocess
import sys
from argparse import Namespace
from pathlib import Path

from pyautomata.cli.arguments import CommandParser, at_least
from pyautomata.resources import CONFORMANCE, cache_folder
from pyautomata.runners.source_text import read_source


def declare_conformance(parser: CommandParser) -> None:
    """Declare the help text and arguments of `conformance`."""
    parser.declare(
        run=conformance,
        details="Exits with 0 if they agree, and 1 if not.",
        examples=["conformance", "conformance --reference tutorial9.hs --examples 1000 --seed 7"],
    )
    parser.add_argument(
        "--reference", type=Path, metavar="FILE", help="this tutorial9.hs, instead of ours"
    )
    parser.add_argument(
        "--examples",
        type=at_least(1),
        default=200,
        metavar="N",
        help="cases for each function (200)",
    )
    parser.add_argument("--seed", type=int, metavar="N", help="repeat an earlier run")


def conformance(args: Namespace) -> int:
    """Run the suite under pytest."""
    command = [sys.executable, "-P", "-m", "pytest", str(CONFORMANCE), "-q", "-rN"]
    command += ["-c", str(CONFORMANCE / "pytest.ini"), f"--examples={args.examples}"]
    command += ["-p", "_hypothesis_pytestplugin"]
    if args.reference:
        reference = args.reference.expanduser()  # zsh leaves the ~ in REFERENCE=~/file
        read_source(reference)  # so that a missing or binary file is reported at once
        command.append(f"--reference={reference.resolve()}")
    if args.seed is not None:
        command.append(f"--seed={args.seed}")
    scratch = cache_folder("hypothesis")
    env = {**os.environ, "HYPOTHESIS_STORAGE_DIRECTORY": str(scratch), "PYTEST_ADDOPTS": ""}
    env["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"  # whatever else happens to be installed
    return 1 if subprocess.run(command, env=env, cwd=CONFORMANCE).returncode else 0
