"""Working a method by hand, in Chromium. `test_by_hand.py` tests the checking itself."""

import json

import pytest
from playwright.sync_api import expect
from site_pages import MARKUP, PHONE, serious_findings, visitor

from tutorial.site.engine.by_hand import filled_in, solved

CHAPTER = "tutorial/04-subsets.html"


@pytest.fixture(scope="module")
def phone(browser, site):
    yield from visitor(browser, site, viewport=PHONE, has_touch=True)


def opened(page, seed):
    page.goto(f"{CHAPTER}#by-hand-subset={seed}")
    card = page.locator("#by-hand-subset")
    expect(card.locator(".number")).to_have_text(f"No. {seed}")
    return card


def box(card, name):
    return card.get_by_role("textbox", name=name, exact=True)


def test_a_whole_table_by_keyboard_and_then_an_edit(phone):
    card = opened(phone, 7)
    start = box(card, "Start superstate")
    start.focus()
    for cell in solved("subset", 7).cells:  # CPython's answers must fit Pyodide's task.
        expect(box(card, cell.label)).to_be_focused()
        phone.keyboard.insert_text("?" if cell.key == "start" else cell.answer)
        phone.keyboard.press("Enter")
        if cell.key == "start":
            expect(card.locator(".says")).to_have_text(cell.explanation.text)
            phone.keyboard.press("Enter")
    onward = card.get_by_role("link", name="to Exercise 12")
    expect(onward).to_be_visible()
    expect(card.get_by_role("img", name="Your DFA.")).to_be_visible()
    assert phone.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]

    right = start.input_value()
    start.fill("{")
    assert not onward.is_visible()
    assert start.locator("..").get_attribute("data-status") == "empty"
    start.press("Enter")
    expect(card.locator(".says")).to_have_text("A bracket is still open.")
    expect(card.get_by_role("textbox")).to_have_count(1)
    start.fill(right)
    expect(onward).to_be_visible()


def test_taps_a_nudge_and_work_that_survives_another_task_and_a_reload(phone):
    card = opened(phone, 1)
    start = box(card, "Start superstate")
    card.locator(".work .node", has_text="0").tap()
    card.get_by_role("button", name="Enter").tap()
    nudge, reason = filled_in("subset", 1, {"start": "{0}"}).cells[0].feedback
    expect(card.locator(".says")).to_have_text(nudge.text)
    card.get_by_role("button", name="Why?").tap()
    expect(card.locator(".says")).to_have_text(reason.text)
    expect(card.locator(".edge.lit")).to_have_count(1)
    assert not serious_findings(phone)
    card.get_by_role("button", name="2", exact=True).tap()
    expect(box(card, "{0,2} on a")).to_be_visible()

    card.get_by_role("button", name="Another", exact=True).tap()
    expect(start).to_have_value("")
    assert phone.url.endswith("#by-hand-subset=2")
    phone.go_back()
    expect(start).to_have_value("{0,2}")
    phone.reload()
    expect(box(card, "{0,2} on a")).to_be_visible()

    other_tab = phone.context.new_page()
    other_tab.goto("tutorial/13-conformance.html")
    saved = json.dumps({"version": 1, "text": json.dumps({"start": MARKUP})})
    other_tab.evaluate("text => localStorage.setItem('pyautomata:by-hand-subset-1', text)", saved)
    other_tab.close()
    expect(start).to_have_value(MARKUP)
    expect(card.get_by_role("textbox")).to_have_count(1)


def test_the_first_task_needs_no_python_and_a_bad_link_stays_text(reader):
    requests = []
    reader.on("request", lambda request: requests.append(request.url))
    reader.goto(f"{CHAPTER}#by-hand-subset={MARKUP}")
    card = reader.locator("#by-hand-subset")
    expect(card.get_by_role("alert")).to_contain_text("This is No. 1 instead")
    expect(card.locator("img")).to_have_count(0)
    expect(card.locator(".work .node.lit")).to_have_count(1)
    assert not [url for url in requests if "graphviz" in url]
    box(card, "Start superstate").fill("0 2")
    expect(card.locator(".says")).to_contain_text("Python could not be loaded")


def test_typing_on_before_a_verdict_has_come_goes_to_the_next_cell(reader):
    reader.goto("tutorial/03-epsilon.html#by-hand-closure=1")
    box(reader, "ε-closure of 0").focus()
    reader.keyboard.type("03\n12")
    expect(box(reader, "ε-closure of 0")).to_have_value("03")
    expect(box(reader, "ε-closure of 1")).to_have_value("12")
