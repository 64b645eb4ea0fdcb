"""The earlier release that some benchmarks take as their peer."""

import subprocess
from pathlib import Path

ROOT = Path(__file__).parents[2]
RELEASE = "0e68452"


def checked_out(scratch: str) -> Path:
    """A new folder in `scratch` that holds the release's files."""
    (folder := Path(scratch, "release")).mkdir()
    archive = subprocess.check_output(["git", "archive", RELEASE], cwd=ROOT)
    subprocess.run(["tar", "-x"], cwd=folder, input=archive, check=True)
    return folder
