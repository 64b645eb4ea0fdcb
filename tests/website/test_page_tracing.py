"""Stepping through a call, in Chromium. What is recorded is tested in `test_tracing.py`."""

from playwright.sync_api import expect
from site_helpers import SOLVED
from site_pages import MARKUP, PHONE, answer, saved, serious_findings, visit

REACH = """\
def reach(step, qs):
    done, todo = set(), sorted(qs)
    while todo:
        q = todo.pop()
        done.add(q)
        todo += sorted(step({q}) - done - set(todo))
    return frozenset(done)"""


def exercise(page, number):
    return visit(page, "tutorial/01-reachability.html").locator(f"#exercise-{number}")


def trace(section, call):
    section.locator(".toolbar").get_by_role("button", name="Step through").click()
    expect(section.locator(".viewer")).to_be_visible()
    section.get_by_role("textbox", name="Call").fill(call)
    section.get_by_role("button", name="Go", exact=True).click()
    expect(section.get_by_role("button", name="Next step")).to_be_focused()


def test_the_frontier_is_lit_as_the_keys_step_until_the_code_changes(shared):
    section = exercise(shared, 1)
    editor = section.get_by_role("textbox", name="Your answer")
    editor.fill(REACH)
    trace(section, "reach(smallStep, {3})")
    assert saved(shared, "call-1")["text"] == "reach(smallStep, {3})"
    for _ in range(5):
        shared.keyboard.press("ArrowRight")
    expect(section.locator(".says")).to_contain_text("todo gains 1, 9.")
    expect(section.locator(".listing mark")).to_contain_text("todo += sorted")
    picture = section.locator(".trace-pictures")
    assert picture.locator(".node.lit text").all_text_contents() == ["3"]
    assert picture.locator(".halo").count() == 2
    expect(picture.locator("text.ring")).to_have_text("q")

    section.get_by_role("button", name="Show q on the picture").click()
    shared.keyboard.press("End")
    expect(picture.locator(".node.lit")).to_have_count(4)
    expect(picture.locator(".ring")).to_have_count(0)
    expect(section.locator(".ending")).to_contain_text("frozenset({")

    editor.fill(REACH.replace("done.add(q)", "done.add(q) # changed"))
    section.get_by_role("button", name="Record it again").click()
    expect(section.locator(".listing")).to_contain_text("# changed")
    expect(section.locator(".out-of-date")).to_be_empty()


def test_a_failing_example_is_stepped_through_on_a_phone(shared):
    shared.set_viewport_size(PHONE)
    section = exercise(shared, 3)
    text = f"def oneStep(ts, qs):\n    x = '{MARKUP}'\n    print(x)\n    return qs.pop()"
    assert answer(shared, 3, text)[0] == "error"
    section.locator(".results").get_by_role("button", name="Step through").first.click()
    section.get_by_role("button", name="Last step").click()
    expect(section.locator(".listing.raised mark")).to_have_text("return qs.pop()")
    expect(section.locator(".ending")).to_contain_text("AttributeError")
    expect(section.locator(".trace-data pre")).to_have_text(MARKUP)
    assert not section.locator("img").count()
    assert shared.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    assert not serious_findings(shared)


def test_over_and_out_skip_calls_and_a_comprehension_is_followed_under_pyodide(shared):
    section = exercise(shared, 2)
    helpers = "def f(q):\n    x = [g(q) for q in (7, 8)]\n    return q\ng = lambda n: n % 7\n"
    section.get_by_role("textbox").fill(helpers + SOLVED["exercise-2"])
    trace(section, "f(5)")
    says = section.locator(".says")
    section.get_by_role("button", name="Next step").click()
    expect(says).to_contain_text("f calls lambda.")
    section.get_by_role("button", name="Out", exact=True).click()
    expect(says).to_contain_text("For q = 7, it keeps 0.")
    assert section.get_by_role("row", name="q").locator("td code").all_inner_texts() == ["7", "5"]
    section.get_by_role("button", name="First step").click()
    section.get_by_role("button", name="Over", exact=True).click()
    expect(says).to_contain_text("x is now [0, 1].")
