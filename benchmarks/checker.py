"""`pyautomata check` from start to finish: single files, and classes of growing size."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.measure import print_heading, print_row
from pyautomata.course.solutions import python_solution
from pyautomata.resources import REFERENCE


def run(path: Path) -> tuple[float, float]:
    """The seconds taken, and the peak memory in MiB of the largest process."""
    began = time.perf_counter()
    command = [sys.executable, "-m", "pyautomata", "check", str(path), "--jobs", "2"]
    _, status, usage = os.wait4(subprocess.Popen(command, stdout=subprocess.DEVNULL).pid, 0)
    if status:
        raise SystemExit(f"{path} did not pass")
    return time.perf_counter() - began, usage.ru_maxrss / 2 ** (
        20 if sys.platform == "darwin" else 10
    )


def main() -> None:
    print_heading("work", "time", "a file", "peak memory")
    with tempfile.TemporaryDirectory() as scratch:
        (single := Path(scratch, "tutorial9.py")).write_text(solution := python_solution(), "utf-8")
        for title, path in [("one Python file", single), ("one Haskell file", REFERENCE)]:
            print_row(title, f"{min(run(path) for _ in range(3))[0]:.1f} s", "", "")
        for size in (40, 400):
            (folder := Path(scratch, str(size))).mkdir()
            for i in range(size):
                (folder / f"sample{i}.py").write_text(f"{solution}# {i}\n", "utf-8")
            seconds, memory = run(folder)
            print_row(
                f"{size} Python files",
                f"{seconds:.0f} s",
                f"{seconds / size:.2f} s",
                f"{memory:.0f} MiB",
            )
