"""The drawing editor, in Chromium."""

import json
from random import Random
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect
from site_pages import MARKUP, PHONE, press, serious_findings, visit, visitor

from pyautomata import load, loads, m3
from pyautomata.formats.files import saved_files
from tutorial.site.engine.drawing import read_drawing


@pytest.fixture
def phone(browser, site):
    yield from visitor(browser, site, viewport=PHONE, has_touch=True, is_mobile=True)


def question(page, number):
    """A question of chapter 2, in its first state, once its drawing can be edited."""
    section = page.locator(f"#question-{number}")
    section.locator(".drawing-editor").scroll_into_view_if_needed()
    expect(section.locator(".arrow")).to_have_count(0)
    wait_for(section, "machine")
    section.locator(".canvas").evaluate("x => x.scrollIntoView({block: 'center'})")
    return section


def wait_for(section, kind):
    expect(section.locator(".drawing-editor")).to_have_attribute("data-kind", kind)


def state(section, name):
    return section.locator(f'.state:has(text:text-is("{name}"))')


def centre(shape):
    box = shape.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def at(section, name):
    return centre(state(section, name).locator(".disc"))


def handle(section, name):
    return centre(state(section, name).locator("[data-handle] circle"))


def button(section, name):
    return section.get_by_role("button", name=name, exact=True)


def drag(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(start[0] + 20, start[1] - 20)
    page.mouse.move(*end)
    page.mouse.up()


def text_of(section):
    return "\n".join(section.locator(".cm-line").all_text_contents())


def parts(section):
    """What the drawing says of each state and arrow."""
    labels = "all => all.map(x => x.ariaLabel).sort()"
    return section.locator(".state, .arrow").evaluate_all(labels)


def places(section):
    corner = "x => [x.textContent, ...['x', 'y'].map(a => x.querySelector('text').getAttribute(a))]"
    return section.locator(".state").evaluate_all(f"all => all.map({corner}).sort()")


def test_a_question_is_solved_with_the_mouse(chapter):
    section = question(chapter, 1)
    for source, target, symbols in [("p", "q", "a"), ("q", "q", "a")]:
        chapter.mouse.move(*at(section, source))
        drag(chapter, handle(section, source), at(section, target))
        chapter.keyboard.type(symbols + "\n")
    assert 'wrongly rejects "ab"' in press(section, "Check")
    button(section, 'Trace "ab" on your drawing').click()
    for lit in (["p"], ["q"], []):
        expect(section.locator(".state.lit text")).to_have_text(lit)
        chapter.keyboard.press("Enter")

    section.get_by_role("img", name="Loop at q").locator("text").click()
    button(section, "b").click()
    expect(section.locator(".says")).to_contain_text("q is lit. accepted")
    press(section, "Check")
    section.locator(".canvas").scroll_into_view_if_needed()
    before, (x, y) = places(section), at(section, "q")
    drag(chapter, (x, y), (x + 60, y + 40))
    x, y = centre(section.get_by_role("img", name="Arrow from p").locator("text"))
    drag(chapter, (x, y), (x, y - 40))
    expect(section.get_by_role("status")).to_have_text("pass")
    assert places(section) != before

    other_tab = visit(chapter.context.new_page(), "tutorial/02-machines.html")
    twin = other_tab.locator("#question-1")
    twin.locator(".drawing-editor").scroll_into_view_if_needed()
    wait_for(twin, "machine")
    assert (parts(twin), places(twin)) == (parts(section), places(section))
    curves = "all => all.map(x => x.getAttribute('d'))"
    assert len({str(x.locator(".line").evaluate_all(curves)) for x in (twin, section)}) == 1
    button(twin, "Add a state").click()
    expect(section.locator(".state")).to_have_count(3)
    assert places(twin) == places(section)
    other_tab.close()


def test_an_arrow_is_seen_as_it_is_drawn_and_drawing_it_again_adds_a_symbol(chapter):
    section = question(chapter, 1)
    for symbol in "ab":
        chapter.mouse.move(*at(section, "q"))
        chapter.mouse.move(*handle(section, "q"), steps=8)
        chapter.mouse.down()
        chapter.mouse.move(*at(section, "q"), steps=2)
        is_seen = "x => x.checkVisibility({opacityProperty: true})"
        assert section.locator(".sketch .line").evaluate(is_seen)
        chapter.mouse.up()
        chapter.keyboard.type(symbol + "\n")
    button(section, "Add a state").click()
    chapter.keyboard.press("f")
    assert parts(section) == [
        "Loop at q on a, b",
        "State p, start",
        "State q, final",
        "State q0, final",
    ]


def test_a_question_is_solved_by_touch_and_the_page_still_scrolls(phone):
    section = question(visit(phone, "tutorial/02-machines.html"), 1)
    screen = phone.context.new_cdp_session(phone)

    def swipe(start, end):
        for n in range(6):
            x, y = (a + (b - a) * n / 5 for a, b in zip(start, end, strict=True))
            touch = {"type": "touchMove" if n else "touchStart", "touchPoints": [{"x": x, "y": y}]}
            screen.send("Input.dispatchTouchEvent", touch)
        screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    scrolled, (x, y) = phone.evaluate("scrollY"), at(section, "q")
    swipe((x, y), (x, y + 50))
    assert at(section, "q")[1] == pytest.approx(y + 50, abs=2)
    assert phone.evaluate("scrollY") == scrolled
    swipe(handle(section, "q"), at(section, "q"))
    for symbol in "ab":
        button(section, symbol).tap()
    button(section, "Add an arrow").tap()
    for end in "pq":
        phone.touchscreen.tap(*at(section, end))
    button(section, "a").tap()
    assert phone.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
    assert not serious_findings(phone)
    press(section, "Check")
    expect(section.get_by_role("status")).to_have_text("pass")

    section.locator(".canvas").evaluate("x => x.scrollIntoView({block: 'center'})")
    scrolled, paper = phone.evaluate("scrollY"), section.locator(".canvas").bounding_box()
    swipe((40, paper["y"] + 30), (40, paper["y"] + 150))
    phone.wait_for_function(f"scrollY < {scrolled}")


def test_a_question_is_solved_with_the_keyboard(chapter):
    section = question(chapter, 2)
    button(section, "File").focus()
    for keys, announced in [
        ("Tab ArrowRight f", "State p, start, final."),
        ("ArrowRight Delete", "Deleted: State q, final."),
        ("n Shift+ArrowDown", "Moved q0 down."),
        ("Enter o d d Enter", "State odd."),
        ("a Enter b Enter", "Loop at odd on b."),
        ("ArrowLeft a ArrowLeft Enter a Enter", "Arrow from odd to p on a."),
        ("Escape ArrowRight a Enter b Enter", "Loop at p on b."),
        ("ArrowLeft a ArrowRight Enter a Enter", "Arrow from p to odd on a."),
        ("Delete Control+z", "Undone."),
    ]:
        for key in keys.split():
            chapter.keyboard.press(key)
        expect(section.locator(".spoken")).to_have_text(announced)
    press(section, "Check")
    expect(section.get_by_role("status")).to_have_text("pass")


def test_text_that_is_no_machine_is_replaced_only_on_request_and_undo_brings_it_back(chapter):
    section = question(chapter, 1)
    before = places(section)
    section.get_by_role("textbox", name="answer").fill("a b\n-> p q r\n* q - -\nr - -")
    expect(section.locator(".state")).to_have_count(3)
    assert places(section)[:2] == before
    for text, kind, consent in [
        ("a b\n-> p nowhere -", "unreadable", "Go back to this drawing"),
        ("a(a|b)*", "regex", "Edit this one"),
    ]:
        section.get_by_role("textbox", name="answer").fill(text)
        wait_for(section, kind)
        section.locator(".canvas").press("n")
        section.locator(".canvas").dblclick(position={"x": 30, "y": 30})
        assert text_of(section) == text
        expect(section.locator(".details .problem")).to_contain_text("Drawing would replace")
        button(section, consent).click()
        assert loads(text_of(section)).starts
        button(section, "Undo").click()
        assert text_of(section) == text


def test_after_generated_edits_the_text_is_the_drawing_and_undo_returns_to_the_start(chapter):
    section = question(chapter, 2)
    start, random = (text_of(section), parts(section), places(section)), Random(3)
    names = ["seen a", "{p,q}", "a,b", MARKUP, "-", "*", "p", "", "7", "mkFSM", "->"]
    moves = ["s", "f", "Delete", "Shift+ArrowUp", "Control+z", *2 * ["n", "arrow", "name"]]
    seen = set()
    section.locator(".canvas").focus()
    for _ in range(40):
        chapter.keyboard.press("ArrowRight")
        match random.choice(moves):
            case "arrow":
                keys, typed = ["a", "ArrowLeft", "Enter"], random.choice(["a", "b,eps", "a b", "c"])
            case "name":
                keys, typed = ["Enter", "Backspace"], random.choice(names)
            case key:
                keys, typed = [key], None
        for key in keys:
            chapter.keyboard.press(key)
        if typed is not None:
            chapter.keyboard.insert_text(typed)
            section.locator(".canvas").press("Escape")
        seen.add(text := text_of(section))
        assert parts(section) == described(text)
    assert len(seen) > 15 and not section.locator("img").count()
    while button(section, "Undo").get_attribute("aria-disabled") == "false":
        chapter.keyboard.press("Control+z")
    assert (text_of(section), parts(section), places(section)) == start


def described(text):
    """What `parts` should give for a text, by Python's reading of it."""
    given = {"first": text, "second": "", "alphabet": "", "syntax": ""}
    drawing = read_drawing(given, [("", 0, 0)])["drawing"]
    said = [
        ", ".join([f"State {q['name']}", *(role for role in ("start", "final") if q[role])])
        for q in drawing["states"]
    ]
    for arrow in drawing["arrows"]:
        q, r = (drawing["states"][arrow[end]]["name"] for end in ("source", "target"))
        label = ", ".join(sorted(a or "ε" for a in arrow["symbols"]))
        said.append(f"Loop at {q} on {label}" if q == r else f"Arrow from {q} to {r} on {label}")
    return sorted(said)


def test_every_format_opens_and_the_saved_files_read_back(playground, tmp_path):
    editor = playground.locator(".source").first
    editor.scroll_into_view_if_needed()
    files = {
        "lib.py": b"DFA(states={'x'}, input_symbols={'a'}, transitions={'x': {'a': 'x'}}, "
        b"initial_state='x', final_states={'x'})",
        "arrows.txt": b"start: y\nfinal: z\ny -a-> z",
    }
    for extension in ("dot", "tex", "md", "hs", "json", "jff"):
        files |= saved_files(m3, f"m.{extension}", None)
    for name, data in files.items():
        chosen = {"name": name, "mimeType": "text/plain", "buffer": data}
        editor.locator("input[type=file]").set_input_files(chosen)
        expect(editor.locator(".spoken")).to_have_text(f"Opened {name}.")
        wait_for(editor, "machine")
        assert parts(editor) == described(data.decode())

    for label in ("JFLAP", "JSON", "TikZ", "SVG"):
        button(editor, "File").click()
        with playground.expect_download() as download:
            button(editor, f"Save as {label}").click()
        download.value.save_as(path := tmp_path / download.value.suggested_filename)
        assert described(str(load(path))) == parts(editor)
    positions = json.loads((tmp_path / "machine.json").read_text("utf-8"))["positions"]
    assert {q: x for q, (x, _) in positions.items()} == {q: int(x) for q, x, _ in places(editor)}
    picture = ElementTree.parse(tmp_path / "machine.svg").getroot()
    assert {shape.get("fill") for shape in picture.findall(".//*[@class='disc']")} == {"#fff"}
