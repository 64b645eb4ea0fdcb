"""Saving, downloading and uploading a student's work, in Chromium."""

import json
import subprocess
import sys

from playwright.sync_api import expect
from site_helpers import SOLVED
from site_pages import (
    PAGE_OF,
    answer,
    saved,
    visit,
)

from tutorial.site.engine.student_file import assemble, stubs


def test_all_20_are_solved_through_the_page_and_the_download_is_marked_the_same(page, tmp_path):
    for number in range(1, 21):
        visit(page, PAGE_OF[f"exercise-{number}"])
        assert answer(page, number, SOLVED[f"exercise-{number}"])[0] == "pass"
        expect(page.locator(".progress")).to_contain_text(f"{number} of 20")
    expect(page.get_by_role("alert")).to_contain_text("All 20 pass")
    page.get_by_role("button", name="Dismiss").click()
    assert answer(page, 20, "def regex2nfa(r): return nullNFA")[0] == "fail"
    with page.expect_download() as download:
        page.get_by_role("button", name="Download").click()
    download.value.save_as(file := tmp_path / download.value.suggested_filename)
    command = [sys.executable, "-m", "pyautomata", "check", file, "--exercise", "19-20"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert "[#F]" in done.stdout and file.name == "tutorial9.py"
    work = SOLVED | {"exercise-20": "def regex2nfa(r): return nullNFA"}
    assert file.read_text("utf-8") == assemble(work)


def test_an_answer_that_waits_for_another_counts_and_passes_once_that_is_mended(chapter):
    for slot in ("exercise-1", "exercise-3"):
        entry = json.dumps({"version": 1, "text": SOLVED[slot]})
        chapter.evaluate("([k, v]) => localStorage.setItem(k, v)", [f"pyautomata:{slot}", entry])
    assert answer(chapter, 5, SOLVED["exercise-5"])[0] == "blocked"
    expect(chapter.locator(".progress")).to_contain_text("1 of 20")
    assert answer(chapter, 4, SOLVED["exercise-4"])[0] == "pass"
    expect(chapter.locator("#exercise-5").get_by_role("status")).to_have_text("pass")


def test_download_says_when_a_later_change_has_broken_an_exercise(chapter):
    assert answer(chapter, 6, SOLVED["exercise-6"])[0] == "pass"
    chapter.locator("#exercise-7").get_by_role("textbox").fill("def reverseFSM(m): return m")
    with chapter.expect_download():
        chapter.get_by_role("button", name="Download").click()
    expect(chapter.get_by_role("alert")).to_contain_text("broken exercise 6")
    expect(chapter.locator(".progress")).to_contain_text("0 of 20")
    chapter.get_by_role("button", name="Dismiss").click()


def test_upload_asks_before_it_replaces_anything(chapter, tmp_path):
    chapter.locator("#exercise-6").get_by_role("textbox").fill("# mine")
    (file := tmp_path / "tutorial9.py").write_text(assemble({"exercise-6": SOLVED["exercise-6"]}))
    for agreed in (False, True):
        with chapter.expect_event("dialog") as asked:
            chapter.locator("input[type=file]").set_input_files(file)
        assert "exercise 6" in asked.value.message
        asked.value.accept() if agreed else asked.value.dismiss()
        kept = saved(chapter, "exercise-6")["text"]
        assert kept == (SOLVED["exercise-6"] if agreed else "# mine")
    expect(chapter.locator("#exercise-6").get_by_role("status")).to_have_text("pass")
    file.write_text("print('something else')")
    chapter.locator("input[type=file]").set_input_files(file)
    expect(chapter.get_by_role("alert")).to_contain_text("none of the exercises")
    assert saved(chapter, "exercise-6")["verdict"] == "pass"


def test_work_survives_a_reload_and_a_second_tab(reader):
    other = reader.context.new_page()
    for tab, number in [(reader, 1), (other, 2)]:
        tab.goto("tutorial/01-reachability.html")
        tab.locator(f"#exercise-{number}").get_by_role("textbox").fill(f"# from tab {number}")
    expect(reader.locator("#exercise-2").get_by_role("textbox")).to_have_text("# from tab 2")
    reader.reload()
    for number in (1, 2):
        editor = reader.locator(f"#exercise-{number}").get_by_role("textbox")
        expect(editor).to_have_text(f"# from tab {number}")
    assert saved(reader, "exercise-1") == {"version": 1, "text": "# from tab 1"}


def test_version_1_of_the_stored_format_is_read_and_what_cannot_be_read_is_kept(reader):
    newer = '{"version": 2, "cells": ["precious"]}'
    reader.goto("index.html")
    reader.evaluate(
        "entries => Object.assign(localStorage, entries)",
        {
            "pyautomata:exercise-1": '{"version":1,"text":"# kept","verdict":"pass","earned":true}',
            "pyautomata:exercise-2": newer,
        },
    )
    reader.reload()
    reader.get_by_role("link", name="Go on with exercise 2").click()
    expect(reader.locator("#exercise-1").get_by_role("status")).to_have_text("pass")
    expect(reader.get_by_role("alert")).to_contain_text("newer version")
    reader.locator("#exercise-2").get_by_role("textbox").fill("# over it")
    assert newer in reader.evaluate("Object.values(localStorage)")
    reader.once("dialog", lambda dialog: dialog.accept())
    reader.locator("#exercise-1").get_by_role("button", name="Reset").click()
    expect(reader.locator("#exercise-1")).to_contain_text(stubs()["exercise-1"].split("\n")[0])
    expect(reader.locator(".progress")).to_contain_text("0 of 20")


def test_it_says_when_work_cannot_be_saved_and_when_python_cannot_be_loaded(reader):
    reader.add_init_script("Storage.prototype.setItem = (key) => { if (key != 'theme') throw 0; }")
    reader.goto("tutorial/01-reachability.html")
    verdict, shown = answer(reader, 1, "# in vain")
    expect(reader.get_by_role("alert")).to_contain_text("cannot be saved")
    assert not verdict and "Python could not be loaded" in shown
