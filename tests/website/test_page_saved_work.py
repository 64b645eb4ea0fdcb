"""Saving, downloading and uploading work, and keeping its verdicts true, in Chromium."""

import json
from pathlib import Path

from playwright.sync_api import expect
from site_helpers import SOLVED
from site_pages import answer, download, lamps, press, saved, serious_findings, settle, store

from pyautomata.course.catalogue import CATALOGUE
from pyautomata.course.starters import python_starter, python_stub
from tutorial.site.engine.student_file import assemble, stubs
from tutorial.site.engine.uploaded_file import split

RELEASED_STORAGE = Path(__file__).parents[1] / "saved/v2-site-storage.json"
"""All that the site of 0e68452 left in a browser, after answers were typed and checked there."""
HELPER = "def pruneFSM(m):\n    return m\n\ndef flip(t):\n    return {}"
USES_HELPER = (
    "def reverseFSM(m):\n"
    "    return FSM(m.states, m.alphabet, map(flip, m.transitions), m.finals, m.starts)"
)


def box(page, number):
    return page.locator(f"#exercise-{number}").get_by_role("textbox")


def status(page, number):
    return page.locator(f"#exercise-{number}").get_by_role("status")


def test_all_20_pass_only_for_as_long_as_they_do(chapter):
    store(chapter, SOLVED)
    expect(chapter.get_by_role("alert")).to_contain_text("All 20 pass")
    expect(chapter.locator(".progress")).to_contain_text("20 of 20")
    box(chapter, 7).fill("def tidyFSM(m): return m")
    assert not chapter.get_by_role("alert").count()
    found = lamps(chapter)
    assert (found["exercise-6"], found["exercise-7"]) == ("pass", "checking")


def test_a_result_is_shown_only_beside_the_texts_that_it_was_for(chapter):
    section = chapter.locator("#exercise-6")
    box(chapter, 5).fill(HELPER.format("t"))
    assert answer(chapter, 6, USES_HELPER)[0] == "fail"
    box(chapter, 5).fill(HELPER.format("t[::-1]"))
    assert not status(chapter, 6).inner_text() and not section.locator(".results").inner_text()
    expect(section.get_by_text("checking…")).to_be_visible()
    assert not serious_findings(chapter)

    box(chapter, 5).blur()
    expect(section).to_contain_text("Right on every input")
    expect(status(chapter, 5)).to_have_text("fail")
    assert not chapter.locator("#exercise-5 .results").inner_text()  # It was not asked for.

    box(chapter, 6).fill("def reverseFSM(m): return 1 / 0")
    assert not status(chapter, 6).inner_text() and not section.locator(".results").inner_text()
    box(chapter, 6).blur()
    assert "ZeroDivisionError" in press(section, "Why?")
    assert "ZeroDivisionError" in press(section, "Run")
    box(chapter, 5).fill("")
    assert not section.locator(".results").inner_text() and not section.locator(".blamed").count()


def test_an_example_gives_the_same_each_time_and_its_output_goes_when_one_above_changes(chapter):
    first, second = chapter.locator(".example").all()[:2]
    for example, source in [(first, "xs = [1, 2, 3]"), (second, "xs.pop()")]:
        press(example, "Edit and run")
        example.get_by_role("textbox").fill(source)
    assert [press(second, "Run")[-1] for _ in range(3)] == ["3"] * 3
    first.get_by_role("button", name="Reset").click()
    assert not second.locator(".results").inner_text()
    second.get_by_role("button", name="Reset").click()


def test_a_loop_in_the_background_holds_up_no_check_and_a_timeout_is_not_final(chapter):
    store(chapter, {"exercise-5": "def pruneFSM(m):\n    while True: pass"})
    chapter.wait_for_timeout(1000)  # The background has begun by now, unless it is being slow.
    assert answer(chapter, 6, SOLVED["exercise-6"])[0] == "pass"
    expect(status(chapter, 5)).to_have_text("timeout")
    key = "pyautomata-verdict:exercise-{}".format
    timed_out, passed = (json.loads(chapter.evaluate(f"localStorage['{key(n)}']")) for n in (5, 6))
    assert timed_out["retry"]["wait"] == 20_000 and "retry" not in passed

    # On a busy machine, the right answer might have had that verdict.
    unlucky = timed_out | {"fingerprint": passed["fingerprint"], "retry": {"at": 0, "wait": 1}}
    shown = chapter.evaluate(
        """([key, value]) => {
            localStorage[key] = value;
            dispatchEvent(new StorageEvent("storage", {key}));
            return document.querySelector("#exercise-6").innerText;
        }""",
        [key(6), json.dumps(unlucky)],
    )
    assert "timeout" in shown and "Right on every input" not in shown
    expect(status(chapter, 6)).to_have_text("pass")


def test_upload_keeps_what_the_file_lacks_and_asks_before_it_replaces(chapter, tmp_path):
    mine = {"exercise-5": "# mine", "exercise-6": "# mine too", "playground": "a*"}
    store(chapter, mine)
    source = python_starter().replace(python_stub(CATALOGUE["reverseFSM"]), SOLVED["exercise-6"])
    (file := tmp_path / "tutorial9.py").write_text(source, "utf-8")
    for agreed in (False, True):
        with chapter.expect_event("dialog") as asked:
            chapter.locator(".progress input[type=file]").set_input_files(file)
        assert "your work on exercise 6 with" in asked.value.message
        asked.value.accept() if agreed else asked.value.dismiss()
        wanted = mine | ({"exercise-6": SOLVED["exercise-6"]} if agreed else {})
        assert {slot: saved(chapter, slot)["text"] for slot in mine} == wanted
    expect(status(chapter, 6)).to_have_text("pass")
    file.write_text("print('something else')")
    chapter.locator(".progress input[type=file]").set_input_files(file)
    expect(chapter.get_by_role("alert")).to_contain_text("none of the exercises")
    chapter.get_by_role("button", name="Dismiss").click()


def test_what_the_last_release_saved_opens_whole_and_is_checked_on_any_page(page, tmp_path):
    entries = json.loads(RELEASED_STORAGE.read_text("utf-8"))
    page.goto("index.html")
    page.evaluate("entries => Object.assign(localStorage, entries)", entries)
    page.reload()
    assert "pass" not in lamps(page).values()
    old = {k.removeprefix("pyautomata:"): json.loads(v) for k, v in entries.items() if ":" in k}
    assert split(download(page, tmp_path).read_text("utf-8")) == {
        slot: entry["text"] for slot, entry in old.items()
    }
    settle(page)
    assert {slot: verdict for slot, verdict in lamps(page).items() if verdict} == {
        "exercise-1": "pass",
        "exercise-2": "fail",  # It had passed, but exercise 6 has since replaced its function.
        "exercise-3": "fail",
        "exercise-4": "earned",
        "exercise-6": "pass",
        "question-starts-with-a": "pass",
        "question-even-as": "fail",
    }
    expect(page.get_by_role("link", name="Go on with exercise 2")).to_be_visible()
    assert not page.get_by_role("alert").count()


def test_work_survives_a_reload_and_a_second_tab(reader):
    other = reader.context.new_page()
    for tab, number in [(reader, 1), (other, 2)]:
        tab.goto("tutorial/01-reachability.html")
        box(tab, number).fill(f"# from tab {number}")
    expect(box(reader, 2)).to_have_text("# from tab 2")
    reader.reload()
    for number in (1, 2):
        expect(box(reader, number)).to_have_text(f"# from tab {number}")
    assert saved(reader, "exercise-1") == {"version": 1, "text": "# from tab 1"}
    reader.once("dialog", lambda dialog: dialog.accept())
    reader.locator("#exercise-1").get_by_role("button", name="Reset").click()
    expect(box(other, 1)).to_contain_text(stubs()["exercise-1"].split("\n")[0])


def test_what_cannot_be_read_is_kept_and_downloaded_but_a_markers_edits_are_not(reader, tmp_path):
    newer = '{"version": 2, "cells": ["precious"]}'
    reader.goto("tutorial/01-reachability.html")
    entries = {"pyautomata:exercise-2": newer, "pyautomata:class:1": '{"edits": {}}'}
    reader.evaluate("entries => Object.assign(localStorage, entries)", entries)
    reader.reload()
    expect(reader.get_by_role("alert")).to_contain_text("(exercise-2) is damaged, or is from a new")
    box(reader, 2).fill("# over it")
    assert newer in reader.evaluate("Object.values(localStorage)")
    carried = split(download(reader, tmp_path).read_text("utf-8"))
    assert sorted(carried.values()) == ["# over it", newer]


def test_with_no_storage_and_no_python_it_says_so_and_still_downloads(reader, tmp_path):
    reader.add_init_script("Storage.prototype.setItem = (key) => { if (key != 'theme') throw 0; }")
    reader.goto("tutorial/01-reachability.html")
    verdict, shown = answer(reader, 1, "# in vain")
    expect(reader.get_by_role("alert")).to_contain_text("cannot be saved")
    assert not verdict and "Python could not be loaded" in shown
    settle(reader)
    assert lamps(reader)["exercise-1"] == "unchecked"
    assert download(reader, tmp_path).read_text("utf-8") == assemble({"exercise-1": "# in vain"})
