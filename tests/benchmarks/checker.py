"""Times `pyautomata check`, and compares it with an earlier release that tried fewer inputs."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from benchmarks.measure import print_heading, print_row
from benchmarks.release import RELEASE, ROOT, checked_out
from pyautomata.resources import REFERENCE

SAMPLES = [ROOT / "tests/samples" / f"{name}.py" for name in ("beginner", "other_ways", "unseen")]


def run(version: Path, work: Path) -> tuple[float, float]:
    """Check `work` with one version. Return the seconds, and the largest process's peak MiB."""
    began = time.perf_counter()
    command = [sys.executable, "-m", "pyautomata", "check", str(work), "--jobs", "2"]
    child = subprocess.Popen(command, cwd=version, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    if status:
        raise SystemExit(f"{work} did not pass under {version}")
    unit = 2**20 if sys.platform == "darwin" else 2**10
    return time.perf_counter() - began, usage.ru_maxrss / unit


def compare(title: str, work: Path, release: Path, times: int) -> None:
    """Print a row for both versions. They take turns, so that a busy machine slows both alike."""
    turns = [(run(ROOT, work), run(release, work)) for _ in range(times)]
    now, before = ([median(x) for x in zip(*runs)] for runs in zip(*turns))  # noqa: B905
    cells = (f"{seconds:.1f} s, {memory:.0f} MiB" for seconds, memory in (now, before))
    print_row(title, *cells, f"{now[0] / before[0]:.2f}x")


def a_class(folder: Path, size: int) -> Path:
    """Fill a folder with copies of the samples, each made unique by a comment."""
    folder.mkdir()
    for i in range(size):
        source = SAMPLES[i % len(SAMPLES)].read_text("utf-8")
        (folder / f"sample{i}.py").write_text(f"{source}# {i}\n", "utf-8")
    return folder


def main() -> None:
    print_heading("work", "now", f"at {RELEASE}", "ratio")
    with tempfile.TemporaryDirectory() as scratch:
        release = checked_out(scratch)
        for version in (ROOT, release):  # each compiles its driver
            subprocess.run([sys.executable, "-m", "compileall", "-q", "pyautomata"], cwd=version)
            run(version, REFERENCE)
        for file in [*SAMPLES, REFERENCE, ROOT / "tests/samples/OtherWays.lhs"]:
            compare(f"`{file.name}`", file, release, times=11)
        for size, times in [(30, 3), (300, 1)]:
            compare(f"{size} Python files", a_class(Path(scratch, str(size)), size), release, times)
