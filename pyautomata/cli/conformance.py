"""`pyautomata conformance`."""

import os
import subprocess
import sys
from pathlib import Path
from typing import Annotated

from typer import Exit, Option


def conformance(
    reference: Annotated[
        Path | None, Option(metavar="FILE", help="Compare with this tutorial9.hs instead of ours.")
    ] = None,
    examples: Annotated[int, Option(min=1, help="Distinct cases for each function.")] = 200,
    seed: Annotated[int | None, Option(help="Repeat an earlier run.")] = None,
) -> None:
    """Run the Haskell reference under GHC beside the Python port, and compare them."""
    from pyautomata.verify.resources import CONFORMANCE, cache_folder
    from pyautomata.verify.sources import read_source

    command = [sys.executable, "-P", "-m", "pytest", str(CONFORMANCE), "-q", "-rN"]
    command += ["-c", str(CONFORMANCE / "pytest.ini"), f"--examples={examples}"]
    if reference:
        read_source(reference)  # so that a missing or binary file is reported at once
        command.append(f"--reference={reference.resolve()}")
    if seed is not None:
        command.append(f"--seed={seed}")
    scratch = cache_folder("hypothesis")
    env = {**os.environ, "HYPOTHESIS_STORAGE_DIRECTORY": str(scratch), "PYTEST_ADDOPTS": ""}
    raise Exit(1 if subprocess.run(command, env=env, cwd=CONFORMANCE).returncode else 0)
