"""Times marking by a teacher's own model, beside tutorial 9. Everything runs on one core."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from statistics import median

from benchmarks.measure import print_heading, print_row
from pyautomata.resources import REFERENCE

ROOT = Path(__file__).parents[2]
SAMPLES, EXAMPLE = ROOT / "tests/samples/assignments", ROOT / "docs/examples/haskell"
ANSWERS = {
    EXAMPLE: SAMPLES / "second_solutions/Example.hs",
    SAMPLES / "partial_dfas": SAMPLES / "second_solutions/PartialDFAs.hs",
    SAMPLES / "sets_throughout": SAMPLES / "sets_throughout/Model.hs",
}
PREPARE = (
    "import pathlib, sys, pyautomata.authoring.store as s; s.prepare(pathlib.Path(sys.argv[1]))"
)
NOTING_PEAK = """\
import pathlib, resource, sys, pyautomata.cli.app as app
status = app.run(sys.argv[2:])
pathlib.Path(sys.argv[1]).write_text(str(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss))
sys.exit(status)
"""
"""GHCi is the largest process, and would hide any growth in the marker's own."""
ONE_MIB = 2**20 if sys.platform == "darwin" else 2**10


def python(*arguments: object) -> tuple[float, float]:
    """Run Python. Return the seconds, and the largest process's peak MiB."""
    began, command = time.perf_counter(), [sys.executable, *map(str, arguments)]
    child = subprocess.Popen(command, cwd=ROOT, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    if status:
        raise SystemExit(f"this failed: {' '.join(command)}")
    return time.perf_counter() - began, usage.ru_maxrss / ONE_MIB


def check(work: Path, assignment: Path | None = None) -> tuple[float, float]:
    """The same for checking some work, all of which must pass."""
    choice = ["--assignment", assignment] if assignment else []
    return python("-m", "pyautomata", "check", work, "--jobs", 1, *choice)


def seconds_to_prepare(assignment: Path) -> float:
    shutil.rmtree(Path(os.environ["PYAUTOMATA_CACHE"], "assignments"), ignore_errors=True)
    return python("-c", PREPARE, assignment)[0]


def a_class(folder: Path, size: int) -> Path:
    """Fill a folder with two right answers to the example, each copy made unique by a comment."""
    folder.mkdir()
    sources = [path.read_text("utf-8") for path in (ANSWERS[EXAMPLE], EXAMPLE / "Model.hs")]
    for i in range(size):
        (folder / f"sample{i}.hs").write_text(f"{sources[i % 2]}-- {i}\n", "utf-8")
    return folder


def main(preparations: int = 3, turns: int = 5, sizes: Sequence[int] = (30, 300)) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["PYAUTOMATA_CACHE"] = str(Path(scratch, "cache"))
        check(REFERENCE)  # this compiles the driver, which all assignments share
        print_heading("model", "to prepare", "one file", "a tutorial 9 file", "ratio")
        for assignment, answer in reversed(ANSWERS.items()):  # the example is left prepared
            preparing = median(seconds_to_prepare(assignment) for _ in range(preparations))
            pairs = [(check(answer, assignment)[0], check(REFERENCE)[0]) for _ in range(turns)]
            own, tutorial = map(median, zip(*pairs, strict=True))
            cells = (f"{seconds:.1f} s" for seconds in (preparing, own, tutorial))
            print_row(f"`{assignment.relative_to(ROOT)}`", *cells, f"{own / tutorial:.2f}x")
        print()
        print_heading("class", "time", "peak memory of any process", "of the marker's own")
        for size in sizes:
            work, peak = a_class(Path(scratch, str(size)), size), Path(scratch, "peak")
            options = ["check", work, "--jobs", 1, "--assignment", EXAMPLE]
            seconds, memory = python("-c", NOTING_PEAK, peak, *options)
            own = int(peak.read_text("utf-8")) / ONE_MIB
            print_row(f"{size} files", f"{seconds:.0f} s", f"{memory:.0f} MiB", f"{own:.0f} MiB")
