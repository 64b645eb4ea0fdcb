"""The chapters as pages to read, in Chromium."""

import json
import re

import pytest
from playwright.sync_api import expect
from site_helpers import printed_text
from site_pages import (
    PHONE,
    press,
    serious_findings,
    visitor,
)

from tutorial.site.tools.pages import CHAPTERS, PAGES, PART, ROOT, examples


def test_the_site_builds_with_no_broken_link_and_nothing_from_the_network(built):
    assert len(list(built.glob("notebooks/*.ipynb"))) == len(CHAPTERS)
    assert "thompson" in (built / "site/searchindex.js").read_text("utf-8")
    for path in built.glob("site/**/*.html"):
        assert not re.search(r'<(script|link|img)[^>]*="https?://', path.read_text("utf-8"))
    assert '"resolved"' not in (ROOT / "tutorial/site/package-lock.json").read_text("utf-8")


@pytest.mark.parametrize("how", ["as files", "without JavaScript"])
def test_it_is_still_a_site_to_read(how, browser, site, built):
    base = (built / "site").as_uri() + "/" if how == "as files" else site
    for page in visitor(browser, base, java_script_enabled=how == "as files"):
        page.goto(base + "index.html")
        page.get_by_role("link", name="Start chapter 1").click()
        section = page.locator("#exercise-1")
        expect(section).to_contain_text("pyautomata check tutorial9.py --exercise 1")
        expect(section.get_by_text("Hint 2 of 3")).to_be_hidden()
        section.get_by_text("Hint 1 of 3").click()
        expect(section.get_by_text("Hint 2 of 3")).to_be_visible()
        expect(page.get_by_role("img", name="Ten digits")).to_be_visible()
        expect(page.locator(".listing .highlight-haskell")).to_be_visible()
        expect(page.locator("article").get_by_role("button")).to_have_count(0)


def test_lamps_step_forwards_and_back(chapter):
    figure = chapter.locator(".machine").first
    lit = figure.locator(".node.lit")
    figure.get_by_role("textbox").fill("33")
    expect(figure.locator(".says")).to_have_text("After 3: 8, 9 are lit. accepted")
    for name, states in [("Step back", "36"), ("Step back", "12"), ("Step forward", "36")]:
        figure.get_by_role("button", name=name).click()
        assert "".join(sorted(text.strip() for text in lit.all_text_contents())) == states


def test_every_example_gives_in_the_page_what_is_printed_under_it(chapter, site):
    """This asks a worker directly, so that Python starts once and not once a chapter."""
    requests, outputs = [], []
    for path in PAGES:
        sessions = [part["session"] for part in PART.finditer(path.read_text("utf-8"))]
        sources = []
        for session in filter(None, sessions):
            source = "\n".join(examples(session))
            requests.append(json.dumps({"source": source, "earlier": sources}))
            outputs.append(re.sub(r"(?m)^(>>>|\.\.\.)( .*)?\n", "", session).rstrip("\n"))
            sources.append(source)
    replies = chapter.evaluate(
        """async ([url, requests]) => {
            const worker = new Worker(url, { type: "module" }), replies = [];
            const reply = () => new Promise((got) => {
                worker.onmessage = ({ data }) => data.pulse || got(data);
            });
            await reply();
            for (const json of requests) {
                worker.postMessage({ name: "run_example", json });
                replies.push(JSON.parse((await reply()).answer).value.blocks);
            }
            worker.terminate();
            return replies;
        }""",
        [site + "_static/app/python.js", requests],
    )
    nothing = "It ran, and had nothing to show."
    assert len(outputs) > 50
    assert [printed_text(blocks) for blocks in replies] == [text or nothing for text in outputs]


@pytest.mark.parametrize(
    ("name", "slips"),
    [
        ("01-reachability", "You missed 1, 3, 7, 9. 0, 2 should be dark."),
        ("03-epsilon", "You missed 1, 5. 2 should be dark."),
    ],
)
def test_a_chapter_asks_first_and_reveals_after(reader, name, slips):
    reader.goto(f"tutorial/{name}.html")
    figure, fold = reader.locator(".machine").first, reader.locator(".guess").first
    assert not figure.locator(".lit").count() and not fold.locator("svg").is_visible()
    figure.get_by_role("button", name="0").click()
    figure.locator(".node", has_text="2").click()
    fold.get_by_text("Answer").click()
    expect(fold).to_contain_text(slips)


@pytest.mark.parametrize(
    ("path", "scheme"),
    [("index", "dark"), ("tutorial/03-epsilon", "light"), ("tutorial/work", "dark")],
)
def test_axe_finds_nothing_serious_on_a_phone(reader, path, scheme):
    reader.set_viewport_size(PHONE)
    reader.emulate_media(color_scheme=scheme)
    reader.goto(f"{path}.html")
    reader.evaluate("document.querySelectorAll('details').forEach((fold) => { fold.open = true; })")
    assert not serious_findings(reader)
    assert reader.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]


def test_the_table_of_chapter_8_fits_a_phone(reader):
    reader.set_viewport_size(PHONE)
    reader.goto("tutorial/08-regexes.html")
    box = reader.locator("article table").first.bounding_box()
    assert box["x"] + box["width"] <= PHONE["width"]


def test_every_diagram_in_the_chapters_fits_a_phone(reader):
    reader.set_viewport_size(PHONE)
    for chapter in CHAPTERS:
        reader.goto(f"tutorial/{chapter.stem}.html")
        cut_off = reader.evaluate(
            """() => [...document.querySelectorAll("html, .drawing")]
                .filter((box) => box.scrollWidth > box.clientWidth)
                .map((box) => box.ariaLabel ?? "the page")"""
        )
        assert not cut_off, chapter.name


def test_the_haskell_switch_governs_every_listing_and_is_remembered(reader):
    reader.set_viewport_size(PHONE)
    reader.goto("tutorial/03-epsilon.html")
    twins = reader.locator(".listing .highlight-haskell:visible")
    expect(reader.locator("#exercise-8 .haskell-type").first).to_contain_text("eStep :: Ord q =>")
    expect(twins).to_have_count(0)
    reader.get_by_role("switch", name="Show Haskell").last.press("Space")
    expect(twins).to_have_count(2)
    assert not serious_findings(reader)
    reader.goto("tutorial/01-reachability.html")
    expect(twins).to_contain_text("reach' step qs")
    reader.get_by_role("switch", checked=True).click()
    reader.reload()
    expect(reader.get_by_role("switch")).not_to_be_checked()
    expect(twins).to_have_count(0)


def test_an_enlarged_diagram_zooms_and_keeps_its_lit_states(reader):
    reader.set_viewport_size(PHONE)
    reader.goto("tutorial/03-epsilon.html")
    figure, dialog = reader.locator(".machine").first, reader.get_by_role("dialog")

    def width():
        return figure.locator("svg").bounding_box()["width"]

    figure.get_by_role("button", name="0").click()
    in_page = width()
    figure.get_by_role("button", name="Enlarge").press("Enter")
    enlarged = width()
    reader.keyboard.press("+")
    assert in_page < enlarged < width()
    dialog.get_by_role("button", name="Fit").click()
    assert width() < PHONE["width"]
    dialog.locator(".node", has_text="5").click()
    assert not serious_findings(reader)
    reader.keyboard.press("Escape")
    expect(figure.get_by_role("button", name="Enlarge")).to_be_focused()
    expect(figure.locator(".node.lit")).to_have_text(["0", "5"])
    assert width() == in_page


def test_a_diagram_in_a_result_can_be_enlarged_and_stepped(chapter):
    example = chapter.locator(".example").first
    example.get_by_role("button", name="Edit and run").click()
    example.locator(".cm-content").fill("m3")
    press(example, "Run")
    example.get_by_role("button", name="Enlarge").click()
    dialog = chapter.get_by_role("dialog")
    dialog.get_by_role("textbox").fill("a")
    expect(dialog.locator(".node.lit")).to_have_text(["2", "3"])
    dialog.get_by_role("button", name="Close").click()
    expect(example.locator(".node.lit")).to_have_text(["2", "3"])
    example.get_by_role("button", name="Reset").click()
