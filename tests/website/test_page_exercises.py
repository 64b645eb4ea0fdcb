"""Checking and running exercises and examples, in Chromium."""

import re

from playwright.sync_api import expect
from site_helpers import SOLVED
from site_pages import MARKUP, answer, press, saved, serious_findings

from pyautomata.course.tutorial9 import TUTORIAL_9
from pyautomata.marking.checker import Checker, Settings
from pyautomata.runners.processes.isolation import Isolation
from tutorial.site.engine.student_file import assemble


def test_a_wrong_answer_is_drawn_beside_the_expected_one_with_what_it_printed(chapter):
    verdict, shown = answer(chapter, 6, f"def reverseFSM(m):\n    print({MARKUP!r})\n    return m")
    assert verdict == "fail" and MARKUP in shown and "reverseFSM(FSM(" in shown
    section = chapter.locator("#exercise-6")
    yours, expected = (
        section.get_by_role("img", name=name).bounding_box() for name in ("your result", "expected")
    )
    assert chapter.evaluate("getComputedStyle(document.documentElement).scrollBehavior") == "auto"
    assert yours["y"] == expected["y"] and yours["x"] < expected["x"]
    assert not section.locator("img").count()
    for scheme in ("dark", "light"):
        chapter.emulate_media(color_scheme=scheme)
        assert not serious_findings(chapter)


def test_a_syntax_error_marks_its_line_and_costs_only_its_exercise(chapter):
    verdict, shown = answer(chapter, 5, "def pruneFSM(m):\n    x = 1\n    return x +")
    assert verdict == "error" and "SyntaxError" in shown and "(line 3)" in shown
    expect(chapter.locator("#exercise-5 .blamed")).to_have_text("return x +")
    assert answer(chapter, 6, SOLVED["exercise-6"])[0] == "pass"


def test_code_that_only_the_pages_newer_python_can_read_gets_a_warning(chapter):
    for line, warned in [('f"{"a"}"', True), ("type T = int", True), ("f\"{'a':>3}\"", False)]:
        _, shown = answer(chapter, 6, f"{line}\n{SOLVED['exercise-6']}", "Run")
        assert ("is newer than Python 3.11" in shown) == warned


def test_the_page_and_the_command_say_the_same_of_a_menu_and_a_loop(chapter):
    menu = "while True:\n    try:\n        input()\n    except:\n        pass\n"
    loop = "def reverseFSM(m):\n    return [q for q in iter(int, 1) if q]"
    for text, wanted in [
        (f"import numpy\n{menu}{SOLVED['exercise-6']}", "pass"),
        (loop, "timeout"),
    ]:
        source = assemble({"exercise-6": text}).encode()
        report = Checker(TUTORIAL_9, Settings(Isolation.limits, (6,))).check("", {"t.py": source})
        verdict, shown = answer(chapter, 6, text)
        assert verdict == report.exercises[0].verdict == wanted
        assert report.exercises[0].message in shown and "pip" not in shown
        assert ("waits for something to be typed" in shown) == (wanted == "pass")


def test_a_lost_connection_does_not_cost_a_right_answer_its_verdict(chapter):
    chapter.context.route("**/hypothesis.bin*", lambda route: route.abort(), times=1)
    with chapter.context.expect_event("requestfailed"):
        assert answer(chapter, 6, "# my hypothesis\n" + SOLVED["exercise-6"])[0] == "pass"


def test_a_loop_that_floods_gets_timeout_and_the_page_does_not_freeze(chapter):
    section = chapter.locator("#exercise-6")
    section.get_by_role("textbox").fill("def reverseFSM(m):\n    while True: print('x' * 999)")
    section.get_by_role("button", name="Check").click()
    chapter.locator("#exercise-7").get_by_role("textbox").fill("# typed meanwhile")
    assert saved(chapter, "exercise-7")["text"] == "# typed meanwhile"
    expect(section.get_by_role("button", name="Stop")).to_be_visible()
    expect(section.get_by_role("status")).to_have_text("timeout")
    assert len(section.inner_text()) < 15_000


def test_run_stops_a_loop_and_keeps_the_start_of_a_flood(chapter):
    flood = "import time\nfor n in range(10**5): print(n)\nwhile True:\n    time.sleep(0.001)"
    _, shown = answer(chapter, 6, flood, "Run")
    assert "0\n1\n2\n" in shown and "the rest is cut" in shown and len(shown) < 15_000
    assert re.search(r"timeout: .* \(line [34]\)", shown)


def test_keyboard_only(chapter):
    section, keyboard = chapter.locator("#exercise-6"), chapter.keyboard
    section.get_by_role("heading").click()  # where a link to the exercise would leave the focus
    keyboard.press("Tab")
    for name, role in [("exercise 6", "textbox"), ("Check", "button")]:
        keyboard.press("Tab")  # passing through does not indent
        expect(section.get_by_role(role, name=name)).to_be_focused()
    keyboard.press("Shift+Tab")
    keyboard.press("Control+a")
    keyboard.type("def reverseFSM(m):\nts = [(r, a, q) for q, a, r in m.transitions]\n")
    for key in ("Shift+Tab", "Tab"):
        keyboard.press(key)
    keyboard.type("return FSM(m.states, m.alphabet, ts, m.finals, m.starts)")
    for key in ("Escape", "Tab", "Enter"):
        keyboard.press(key)
    expect(section.get_by_role("status")).to_have_text("pass")


def test_an_example_is_edited_and_run_and_markup_in_a_state_stays_text(chapter):
    example = chapter.locator('.example[data-source="print(pruneFSM(eg0))"]')
    assert "→  1" in press(example, "Edit and run")
    example.get_by_role("textbox").fill(f"FSM([{MARKUP!r}], 'a', [], [{MARKUP!r}], [])")
    press(example, "Run")
    example.get_by_role("button", name="Step forward").click()
    expect(example.locator(".says")).to_contain_text(f"{MARKUP} is lit")
    expect(example.locator("svg .lit")).to_have_text(MARKUP)
    assert not example.locator("img").count()


def test_a_picture_in_an_example_keeps_its_lit_states(chapter):
    example = chapter.locator(".example").first
    press(example, "Edit and run")
    example.get_by_role("textbox").fill("draw(m3, lit={2, 3})")
    press(example, "Run")
    expect(example.locator("svg .lit")).to_have_text(["2", "3"])


def test_code_that_python_cannot_stop_gets_timeout_and_python_starts_again(page):
    page.clock.install()
    page.goto("tutorial/01-reachability.html")
    assert answer(page, 2, SOLVED["exercise-2"])[0] == "pass"
    section = page.locator("#exercise-3")
    section.get_by_role("textbox").fill("def oneStep(ts, qs): return sum(iter(int, 1))")
    section.get_by_role("button", name="Check").click()
    page.clock.fast_forward("01:00")
    expect(section.get_by_role("status")).to_have_text("timeout")
    assert answer(page, 3, SOLVED["exercise-3"])[0] == "pass"
