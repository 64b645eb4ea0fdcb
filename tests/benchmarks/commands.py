"""Times whole `pyautomata` commands, including Python's start-up."""

import subprocess
import sys
import time
from statistics import median

from benchmarks.measure import print_heading, print_row


def seconds(*arguments: str) -> float:
    began = time.perf_counter()
    subprocess.run([sys.executable, *arguments], check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - began


def main() -> None:
    print_heading("command", "time")
    for title, runs, arguments in [
        ("Python doing nothing", 5, ["-c", ""]),
        ("`pyautomata match '(ab)*' abab`", 5, ["-m", "pyautomata", "match", "(ab)*", "abab"]),
        ("`pyautomata conformance`", 3, ["-m", "pyautomata", "conformance", "--seed", "0"]),
    ]:
        print_row(title, f"{median(seconds(*arguments) for _ in range(runs)):.2f} s")
