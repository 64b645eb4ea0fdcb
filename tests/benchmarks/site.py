"""Measures the site's downloads in Chromium, and times its Check button against the command."""

import json
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from statistics import median
from typing import ClassVar

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.measure import print_heading, print_row
from pyautomata.course.solutions import python_solution
from tutorial.site.engine.student_file import assemble
from tutorial.site.engine.uploaded_file import split
from tutorial.site.tools.pages import CHAPTERS, ROOT, tasks

ROUNDS = 5
WORK = split(python_solution())
FIRST_PAGE = f"tutorial/{CHAPTERS[0].stem}.html"
_PRESS = """async ([number, name]) => {
    const section = document.querySelector(`#exercise-${number}`), began = performance.now();
    [...section.querySelectorAll("button")].find((button) => button.textContent == name).click();
    while (section.querySelector("[aria-busy]")) await new Promise((go) => setTimeout(go, 4));
    return [(performance.now() - began) / 1000, section.querySelector("[role=status]").textContent];
}"""


class Counting(SimpleHTTPRequestHandler):
    """A plain server, with no compression, that notes the size of each file that it sends."""

    sent: ClassVar[dict[str, int]] = {}

    def send_header(self, keyword: str, value: str) -> None:
        if keyword == "Content-Length":
            self.sent[self.path.partition("?")[0].rpartition("/")[2]] = int(value)
        super().send_header(keyword, value)

    def log_message(self, *_: object) -> None:
        pass


@contextmanager
def visitor(browser: Browser, site: str) -> Iterator[Page]:
    """A browser with an empty cache, and every exercise answered."""
    saved = {f"pyautomata:{k}": json.dumps({"version": 1, "text": v}) for k, v in WORK.items()}
    with browser.new_context(base_url=site) as context:
        context.add_init_script(f"Object.assign(localStorage, {json.dumps(saved)})")
        yield context.new_page()


def check_in_page(page: Page, number: int) -> float:
    """The seconds from pressing Check until the verdict is shown."""
    seconds, verdict = page.evaluate(_PRESS, [number, "Check"])
    if verdict != "pass":
        raise SystemExit(f"exercise {number} got {verdict!r} in the page")
    return float(seconds)


def check_by_command(file: Path, number: int) -> float:
    began = time.perf_counter()
    command = [sys.executable, "-m", "pyautomata", "check", str(file), "--exercise", str(number)]
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - began


def first_visit(browser: Browser, site: str) -> tuple[float, float]:
    """The seconds until chapter 1 has its editors, and until it gives a verdict."""
    with visitor(browser, site) as page:
        began = time.perf_counter()
        page.goto(FIRST_PAGE, wait_until="domcontentloaded")
        readable = time.perf_counter() - began
        check_in_page(page, 1)
        return readable, time.perf_counter() - began


def print_first_visit(browser: Browser, site: str, app: Path) -> None:
    readable, verdict = map(
        median, zip(*(first_visit(browser, site) for _ in range(ROUNDS)), strict=True)
    )
    sizes = Counting.sent
    python = sum(size for name, size in sizes.items() if name.startswith(("python", "engine")))
    print_heading("on a first visit", "download", "time")
    print_row("chapter 1, with its editors", _mb(sum(sizes.values()) - python), f"{readable:.1f} s")
    print_row("the first verdict", _mb(sum(sizes.values())), f"{verdict:.1f} s")
    for what, name in [("the first diagram", "graphviz.js"), ("Hypothesis", "hypothesis.bin")]:
        print_row(what, _mb((app / name).stat().st_size) + " more", "")


def print_checks(browser: Browser, site: str, file: Path) -> None:
    rounds: dict[int, list[list[float]]] = defaultdict(list)
    with visitor(browser, site) as page:
        for chapter in CHAPTERS * ROUNDS:
            if numbers := [int(t.slot.split("-")[1]) for t in tasks(chapter) if t.slot in WORK]:
                page.goto(f"tutorial/{chapter.stem}.html")
                page.evaluate(_PRESS, [numbers[0], "Run"])  # which waits for Python
            for number in numbers:
                in_page = [check_in_page(page, number) for _ in range(2)]
                rounds[number].append([check_by_command(file, number), *in_page])
    times = {n: [*map(median, zip(*found, strict=True))] for n, found in rounds.items()}
    worst = max(times, key=lambda n: times[n][1] / times[n][0])
    rows = {f"exercise {n}": times[n] for n in (1, 12, 20) if n != worst}
    rows[f"the worst ratio: exercise {worst}"] = times[worst]
    rows["all 20, one by one"] = [*map(sum, zip(*times.values(), strict=True))]
    print_heading("check", "the command", "the page", "the page again", "ratio")
    for what, seconds in rows.items():
        ratio = seconds[1] / seconds[0]
        print_row(what, *(f"{s:.2f} s" for s in seconds), f"{ratio:.1f}")


def _mb(size: int) -> str:
    return f"{size / 1e6:.1f} MB"


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        build = [sys.executable, "-m", "tutorial.site.tools", "build", scratch]
        subprocess.run(build, cwd=ROOT, check=True, stdout=subprocess.DEVNULL)
        (file := Path(scratch, "tutorial9.py")).write_text(assemble(WORK), "utf-8")
        handler = partial(Counting, directory=f"{scratch}/site")
        program = shutil.which("chromium") or shutil.which("chromium-browser")
        with (
            ThreadingHTTPServer(("127.0.0.1", 0), handler) as server,
            playwright.chromium.launch(executable_path=program) as browser,
        ):
            threading.Thread(target=server.serve_forever, daemon=True).start()
            site = f"http://127.0.0.1:{server.server_port}/"
            print(f"Chromium {browser.version}\n")
            print_first_visit(browser, site, Path(scratch, "site/_static/app"))
            print()
            print_checks(browser, site, file)
            server.shutdown()
