"""The design questions and the playground, in Chromium."""

import re
from urllib.parse import urlencode

from playwright.sync_api import expect
from site_pages import MARKUP, press, serious_findings

from pyautomata import FSM, save


def test_a_design_is_drawn_as_it_is_typed_and_then_marked(chapter):
    section = chapter.locator("#question-2")
    editor, preview = section.get_by_role("textbox", name="answer"), section.locator(".preview")
    table = "a b\n-> even odd even\n* odd even odd"
    editor.fill(table)
    expect(preview.locator(".node text")).to_have_text(["even", "odd"])
    preview.get_by_role("textbox").fill("abab")
    expect(preview).to_contain_text("even is lit. rejected")
    assert 'wrongly accepts "a"' in press(section, "Check")
    expect(section.get_by_role("status")).to_have_text("fail")
    expect(section.get_by_role("img", name="wrongly accepted").locator(".lit")).to_have_count(2)
    editor.fill(table.replace("* ", "").replace("->", "->*"))
    expect(preview).to_contain_text("even is lit. accepted")
    press(section, "Check")
    expect(section.get_by_role("status")).to_have_text("pass")
    expect(chapter.locator(".current-page .lamp-row")).to_have_accessible_name("1 of 6 right")


def test_the_playground_converts_compares_and_shares(playground):
    playground.get_by_role("textbox", name="A regex or a table").fill("(a|b)*a(a|b)")
    for section, size in [
        ("#nfa", "14 states"),
        ("#dfa", "5 states"),
        ("#minimal-dfa", "4 states"),
    ]:
        expect(playground.locator(section).get_by_role("img", name=size)).to_be_visible()
    playground.get_by_label("By").select_option("kleene")
    playground.locator("#regex").get_by_text("Steps").click()
    expect(playground.locator("#regex")).to_contain_text("paths may now pass through")
    playground.get_by_role("textbox", name="Another").fill("(a|b)*aa")
    expect(playground.locator("#compare")).to_contain_text(re.compile("first alone\\s*ab"))
    playground.get_by_role("button", name="Copy link").click()
    link = playground.url
    playground.get_by_role("link", name="multiples of three").click()
    expect(playground.locator("#minimal-dfa").get_by_role("img", name="3 states")).to_be_visible()
    playground.goto(link)
    expect(playground.get_by_role("textbox", name="Another")).to_have_text("(a|b)*aa")
    expect(playground.locator("[aria-busy]")).to_have_count(0)
    assert not serious_findings(playground)


def test_markup_in_a_link_or_a_dropped_file_stays_text(playground, tmp_path):
    code = "__import__('js').postMessage(1)"
    fields = {"first": MARKUP, "second": code, "syntax": MARKUP, "source": code}
    playground.goto("tutorial/playground.html#" + urlencode(fields))
    expect(playground.get_by_role("textbox", name="A regex or a table")).to_have_text(MARKUP)
    expect(playground.locator("[aria-busy]")).to_have_count(0)
    assert not playground.locator("article img").count()

    save(FSM([MARKUP], "<", [(MARKUP, "<", MARKUP)], [MARKUP], []), file := tmp_path / "m.jff")
    dropped = playground.evaluate_handle(
        "x => { const d = new DataTransfer(); d.items.add(new File([x], 'm.jff')); return d; }",
        file.read_text("utf-8"),
    )
    playground.locator("h1").dispatch_event("drop", {"dataTransfer": dropped})
    expect(playground.locator("#nfa .node text")).to_have_text([MARKUP])
    playground.locator("#dfa").get_by_text("Steps").click()
    expect(playground.locator("#dfa table")).to_contain_text(MARKUP)
    assert not playground.locator("article img").count()
