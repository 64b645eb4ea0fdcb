"""The playground and the preview of a regex, in Chromium."""

import re
from urllib.parse import urlencode

from playwright.sync_api import expect
from site_pages import MARKUP, PAGE_OF, serious_findings, visit

from pyautomata import FSM, save


def test_a_regex_answer_is_drawn_as_it_is_typed(shared):
    section = visit(shared, PAGE_OF["question-two-bs"]).locator("[data-slot=question-two-bs]")
    section.get_by_role("textbox", name="answer").fill("a*ba*ba*")
    expect(section.locator(".preview .node text")).to_have_text(["0", "1", "2"])
    section.get_by_label("Word").fill("a" * 199 + "bb")
    expect(section).to_contain_text("2 is lit. accepted")


def test_the_playground_converts_compares_and_shares(playground):
    playground.get_by_role("textbox", name="A regex or a table").fill("(a|b)*a(a|b)")
    for section, size in [
        ("#nfa", "14 states"),
        ("#dfa", "5 states"),
        ("#minimal-dfa", "4 states"),
    ]:
        expect(playground.locator(section).get_by_role("img", name=size)).to_be_visible()
    playground.locator("#regex select").select_option("kleene")
    playground.locator("#regex").get_by_text("Steps").click()
    expect(playground.locator("#regex")).to_contain_text("paths may now pass through")
    playground.get_by_role("textbox", name="Another").fill("(a|b)*aa")
    expect(playground.locator("#compare")).to_contain_text(re.compile("first alone\\s*ab"))
    playground.locator("#dfa").get_by_label("Word").fill("bbab")
    playground.get_by_role("button", name="Copy link").click()
    link = playground.url
    playground.get_by_role("link", name="multiples of three").click()
    expect(playground.locator("#minimal-dfa").get_by_role("img", name="3 states")).to_be_visible()
    playground.get_by_role("button", name="Discard").click()
    playground.goto(link)
    expect(playground.locator("#regex select")).to_have_value("kleene")
    expect(playground.locator("#nfa").get_by_label("Word")).to_have_value("bbab")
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

    first = playground.get_by_role("textbox", name="A regex or a table").inner_text()
    playground.locator("#compare h2").dispatch_event("drop", {"dataTransfer": dropped})
    expect(playground.locator("#compare")).to_contain_text("Equal")
    assert playground.get_by_role("textbox", name="A regex or a table").inner_text() == first


def test_typed_texts_outlive_the_contents_list_a_reload_and_links(reader):
    first = visit(reader, "tutorial/playground.html").get_by_role("textbox", name="A regex or")
    first.fill("my*work")
    reader.locator(".toc-tree").get_by_role("link", name="Compare").dispatch_event("click")
    reader.reload()
    expect(first).to_have_text("my*work")
    for example in ("multiples of three", "a near miss"):
        reader.get_by_role("link", name=example).click()
    expect(first).to_have_text("(a*b)*")
    first.fill("more")
    reader.reload()
    expect(first).to_have_text("more")
    reader.get_by_role("button", name="Bring it back").click()
    expect(first).to_have_text("my*work")
    expect(reader.locator(".set-aside code")).to_have_text("more")
