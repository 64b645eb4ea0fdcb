"""Measures the site in Chromium: a first visit, the Check button, and a step or a drag."""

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
from itertools import product
from pathlib import Path
from statistics import median
from typing import ClassVar

from playwright.sync_api import Browser, Page, expect, sync_playwright

from benchmarks.measure import print_heading, print_row
from benchmarks.release import RELEASE, checked_out
from benchmarks.site_responses import print_responses
from pyautomata.course.solutions import python_solution
from tutorial.site.engine.student_file import assemble
from tutorial.site.engine.uploaded_file import split
from tutorial.site.tools.bundle import MODULES
from tutorial.site.tools.pages import CHAPTERS, ROOT, tasks

ROUNDS, FIRST_VISITS = 5, 11
WORK = split(python_solution())
FIRST_PAGE = f"tutorial/{CHAPTERS[0].stem}.html"
_PRESS = """async ([number, name]) => {
    const section = document.querySelector(`#exercise-${number}`), began = performance.now();
    [...section.querySelectorAll("button")].find((button) => button.textContent == name).click();
    while (section.querySelector("[aria-busy]")) await new Promise((go) => setTimeout(go, 4));
    return [(performance.now() - began) / 1000, section.querySelector("[role=status]").textContent];
}"""


class Counting(SimpleHTTPRequestHandler):
    """A plain server, with no compression, that notes the name and size of each file it sends."""

    sent: ClassVar[list[tuple[str, int]]] = []

    def send_header(self, keyword: str, value: str) -> None:
        if keyword == "Content-Length":
            self.sent.append((self.path.rpartition("/")[2], int(value)))
        super().send_header(keyword, value)

    def log_message(self, *_: object) -> None:
        pass


@contextmanager
def served(root: Path, tools: str, out: Path) -> Iterator[str]:
    """Build the site of the project in `root`, serve it, and give its address."""
    build = [sys.executable, "-m", tools, "build", str(out)]
    subprocess.run(build, cwd=root, check=True, stdout=subprocess.DEVNULL)
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Counting, directory=out / "site")) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


@contextmanager
def visitor(browser: Browser, site: str, work: dict[str, str]) -> Iterator[Page]:
    """A browser with an empty cache, and with these answers saved."""
    saved = {f"pyautomata:{k}": json.dumps({"version": 1, "text": v}) for k, v in work.items()}
    with browser.new_context(base_url=site, reduced_motion="reduce") as context:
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


def first_visit(browser: Browser, site: str) -> tuple[float, float, float, float]:
    """The megabytes and seconds until chapter 1 has its editors, and until it gives a verdict."""
    Counting.sent.clear()
    with visitor(browser, site, {"exercise-1": WORK["exercise-1"]}) as page:
        began = time.perf_counter()
        page.goto(FIRST_PAGE, wait_until="domcontentloaded")
        readable = time.perf_counter() - began
        check_in_page(page, 1)
        verdict, sent = time.perf_counter() - began, list(Counting.sent)
    text = sum(size for name, size in sent if not name.startswith(("python", "engine")))
    return text / 1e6, readable, sum(size for _, size in sent) / 1e6, verdict


def print_first_visit(browser: Browser, site: str, released_site: str) -> None:
    turns = [[first_visit(browser, s) for s in (site, released_site)] for _ in range(FIRST_VISITS)]
    now, then = (map(median, zip(*visits, strict=True)) for visits in zip(*turns, strict=True))
    print_heading("on a first visit", "now", f"at {RELEASE}", "ratio")
    rows = product(["chapter 1, with its editors", "the first verdict"], ["MB", "s"])
    for (what, unit), new, old in zip(rows, now, then, strict=True):
        print_row(what, f"{new:.2f} {unit}", f"{old:.2f} {unit}", f"{new / old:.2f}")


def print_checks(browser: Browser, site: str, file: Path) -> None:
    rounds: dict[int, list[list[float]]] = defaultdict(list)
    with visitor(browser, site, WORK) as page:
        page.goto(FIRST_PAGE)  # The background checks are let finish, so as not to be timed too.
        expect(page.locator(".progress")).to_contain_text("20 of 20", timeout=120_000)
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


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        release = checked_out(scratch)
        (release / "node_modules").symlink_to(MODULES)
        (release / "build").symlink_to(ROOT / "build")
        (file := Path(scratch, "tutorial9.py")).write_text(assemble(WORK), "utf-8")
        program = shutil.which("chromium") or shutil.which("chromium-browser")
        with (
            served(ROOT, "tutorial.site.tools", Path(scratch, "now")) as site,
            served(release, "tutorial.tools", Path(scratch, "then")) as released_site,
            playwright.chromium.launch(executable_path=program) as browser,
        ):
            print(f"Chromium {browser.version}\n")
            print_first_visit(browser, site, released_site)
            print()
            with visitor(browser, site, {"exercise-1": WORK["exercise-1"]}) as page:
                print_responses(page)
            print()
            print_checks(browser, site, file)
