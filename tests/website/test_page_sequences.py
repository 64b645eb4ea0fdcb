"""Generated visits to the site, after which its verdicts must be the command's on its download."""

import json
import random
import subprocess
import sys

import pytest
from playwright.sync_api import expect
from site_edits import ANSWERS, FIRST_WORK, SEEDS, random_text
from site_pages import PAGE_OF, download, lamps, press, settle, store

from tutorial.site.engine.design_questions import SHEET, questions
from tutorial.site.engine.student_file import sections, stubs
from tutorial.site.engine.uploaded_file import split

CHAPTER = "tutorial/02-machines.html"
ELSEWHERE = ["tutorial/01-reachability.html", "tutorial/work.html", "docs/site.html", "index.html"]


class Visit:
    """A student with two tabs. `work` is what they have typed, and so must not lose."""

    def __init__(self, page, seed, folder):
        self.page, self.random, self.folder = page, random.Random(seed), folder
        self.other = page.context.new_page()
        self.page.goto(CHAPTER)
        self.work = dict(FIRST_WORK)
        store(page, self.work)
        self.earlier = self.download("earlier")

    def edit(self):
        slot = self.random.choice([slot for slot in ANSWERS if PAGE_OF.get(slot) == CHAPTER])
        self._type(self.page, slot, random_text(self.random, slot))

    def edit_in_another_tab(self):
        slot = self.random.choice(list(ANSWERS))
        self._type(self.other, slot, random_text(self.random, slot))

    def spoil_another(self):
        """Replace, from the chapter's last editor, the function of an earlier exercise."""
        earlier = sections()[1:7]
        right = [s for s in earlier if lamps(self.page)[s.editor] == "pass"]
        name = self.random.choice(right or earlier).required[0]
        self._type(self.page, "exercise-7", f"def {name}(*_): return 1 / 0")

    def check(self):
        self._open(self.page, CHAPTER)
        press(self.random.choice(self.page.locator("[data-slot]").all()), "Check")

    def upload(self):
        file, carried = self.earlier
        self.page.locator(".progress input[type=file]").set_input_files(file)
        expect(self.page.get_by_role("alert")).to_contain_text("is uploaded")
        self.page.get_by_role("button", name="Dismiss").click()
        self.work |= carried

    def reload(self):
        self.page.reload()

    def leave(self):
        self.page.goto(self.random.choice(ELSEWHERE))

    def download(self, name):
        """The file, and the work that it has been found to hold."""
        file = download(self.page, self.folder / name)
        begun = {slot: text for slot, text in self.work.items() if text != stubs().get(slot)}
        carried = split(file.read_text("utf-8"))
        assert {slot: text for slot, text in carried.items() if slot in ANSWERS} == begun
        return file, begun

    def compare(self):
        """Whatever is shown as a verdict is the command's, both at once and when checking ends."""
        at_once = lamps(self.page)
        file, _ = self.download("latest")
        marks = command(file, [f"exercise-{n}" for n in range(1, 21)])
        marks |= command(file, [f"question-{name}" for name in questions()], "--sheet", SHEET)
        wanted = {slot: self._lamp(slot, mark) for slot, mark in marks.items()}
        assert not {s for s, shown in at_once.items() if shown not in (wanted[s], "checking", "")}
        settle(self.page)
        assert lamps(self.page) == wanted
        right = sum(wanted[f"exercise-{n}"] in ("pass", "earned") for n in range(1, 21))
        assert f"{right} of 20" in self.page.locator(".progress").inner_text()
        for task in self.page.locator("[data-slot]").all():
            verdict = marks[task.get_attribute("data-slot")]["verdict"]
            assert (task.locator(".verdict").inner_text() or "not-attempted") == verdict
            assert verdict == "pass" or not task.get_by_text("Right on every input").count()

    def _lamp(self, slot, mark):
        if mark["verdict"] == "not-attempted":
            return "begun" if self.work.get(slot) not in (None, stubs().get(slot)) else ""
        return "earned" if mark.get("follow_through") else mark["verdict"]

    def _type(self, tab, slot, text):
        self._open(tab, PAGE_OF.get(slot, "tutorial/work.html"))
        place = tab.locator("[data-imports]" if slot == "top" else f"[data-slot={slot}]")
        place.locator(".cm-content").first.fill(text)
        self.work[slot] = text
        has_arrived = "([k, v]) => (JSON.parse(localStorage[k] ?? null)?.text ?? v[1]) == v[0]"
        texts = [text, stubs().get(slot)]
        self.page.wait_for_function(has_arrived, arg=[f"pyautomata:{slot}", texts], polling=50)

    def _open(self, tab, path):
        if not tab.url.endswith(path):
            tab.goto(path)


def command(file, slots, *options):
    """The marks that `pyautomata check` gives, by slot."""
    (record := file.with_name("marks.json")).unlink(missing_ok=True)
    arguments = [sys.executable, "-m", "pyautomata", "check", file, *options, "-o", record]
    subprocess.run(arguments, capture_output=True)
    [report] = json.loads(record.read_text("utf-8"))["submissions"]
    return dict(zip(slots, report["exercises"], strict=True))


@pytest.mark.parametrize("seed", SEEDS)
def test_the_pages_verdicts_are_the_commands_on_its_download(page, seed, tmp_path):
    page.on("dialog", lambda dialog: dialog.accept())
    visit = Visit(page, seed, tmp_path)
    steps = [visit.edit] * 3 + [visit.edit_in_another_tab, visit.check]
    steps += [visit.upload, visit.reload, visit.leave]
    # The last edit is made when all is settled, so that a verdict which outlives it is seen.
    ending = [visit.compare, visit.spoil_another, visit.compare]
    for step in visit.random.sample(steps, len(steps)) + ending:
        print(step.__name__)
        step()
