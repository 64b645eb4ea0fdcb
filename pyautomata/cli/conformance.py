"""`conformance`."""

import os
import subprocess
import sys
from argparse import Namespace

from pyautomata.resources import CONFORMANCE, cache_folder
from pyautomata.runners.source_text import read_source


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
