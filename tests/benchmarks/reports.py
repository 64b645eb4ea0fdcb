"""Times `pyautomata report` on a class of 400, and the opening of its review page."""

import json
import random
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path

from benchmarks.measure import print_heading, print_row
from pyautomata.classroom.record import Record
from pyautomata.classroom.record_file import as_json, read_record
from pyautomata.course.solutions import python_solution

MISTAKES = [
    ("m.starts, m.finals & qs)", "m.starts, m.finals)"),
    ("moves, m.finals, m.starts)", "moves, m.starts, m.finals)"),
    ("eClose(es, ddelta(ts, a, eClose(es, qs)))", "eClose(es, ddelta(ts, a, qs))"),
    ("starts = {eClose(es, m.starts)}", "starts = {m.starts}"),
    ("if qs & m.finals}\n    return NFA", "if qs <= m.finals}\n    return NFA"),
    ("[(r, q) for q, r in m.epsilons]", "m.epsilons"),
    ("[(Q, F), *again, *t.epsilons]", "[*again, *t.epsilons]"),
    ("[(Q, F), *again, *t.epsilons]", "[(Q, F), *t.epsilons]"),
    ("left + right + both", "both"),
    ("{Nothing, *mapS(Just, m.states)}", "set(mapS(Just, m.states))"),
]
"""Each makes the model solution wrong."""


def pyautomata(*arguments: object) -> float:
    """The seconds that a command takes."""
    began = time.perf_counter()
    command = [sys.executable, "-m", "pyautomata", *map(str, arguments)]
    if (done := subprocess.run(command, capture_output=True, text=True)).returncode > 1:
        raise SystemExit(done.stderr)
    return time.perf_counter() - began


def sample_class(folder: Path, marked: int, size: int) -> Record:
    """Build a class's record by marking a few samples, and copying them with unique comments."""
    chance = random.Random(0)
    (folder / "class").mkdir()
    for i in range(marked):
        source = python_solution()
        for right, wrong in chance.sample(MISTAKES, 3):
            source = source.replace(right, wrong)
        (folder / f"class/{i}.py").write_text(source, "utf-8")
    pyautomata("check", folder / "class", "-o", folder / "marked.json")
    record = read_record(folder / "marked.json")
    reports = []
    for i in range(size):
        report, name = record.submissions[i % marked], f"Sample {i + 1:03}"
        source = re.sub(r"(?m)^ +(return|\w+ =) .*", rf"\g<0>  # {name}", report.source)
        home = f"{name}_{i + 1}_assignsubmission_file"
        report = replace(report, name=name, student=name, id=str(i + 1), system="moodle")
        reports.append(replace(report, source=source, file=f"{home}/tutorial9.py", folder=home))
    return replace(record, submissions=reports)


def opening_times(page: Path) -> list[float]:
    """The seconds from asking Chromium for the page until it answers keys, five times."""
    from playwright.sync_api import sync_playwright

    times = []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        for _ in range(5):
            tab = browser.new_page()
            began = time.perf_counter()
            tab.goto(page.as_uri())
            tab.wait_for_selector("body[data-ready]")
            times.append(time.perf_counter() - began)
            tab.close()
    return times


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        (record := folder / "marks.json").write_text(as_json(sample_class(folder, 10, 400)))
        rows = "".join(f"Participant {i + 1},,100\n" for i in range(400))
        (book := folder / "grades.csv").write_text(f"Identifier,Grade,Maximum Grade\n{rows}")
        print_heading("400 students by 20 exercises", "time, median of 3", "size")
        began = time.perf_counter()
        json.loads(record.read_bytes())
        parsing = time.perf_counter() - began
        print_row("`json.loads` of the record", f"{parsing:.2f} s", _size(record))
        for title, options, name in [
            ("CSV", ["-o"], "marks.csv"),
            ("gradebook", ["--gradebook", str(book), "-o"], "upload.csv"),
            ("feedback", ["--feedback"], "feedback.zip"),
            ("review page", ["-o"], "review.html"),
        ]:
            times = [pyautomata("report", record, *options, folder / name) for _ in range(3)]
            print_row(title, f"{statistics.median(times):.1f} s", _size(folder / name))
        opening = statistics.median(opening_times(folder / "review.html"))
        print_row("opening that page in Chromium, median of 5", f"{opening:.2f} s", "")


def _size(path: Path) -> str:
    return f"{path.stat().st_size / 1e6:.2f} MB"
