"""The picture of a wrong set, in Chromium."""

from playwright.sync_api import expect
from site_helpers import SOLVED
from site_pages import PAGE_OF, PHONE, answer, serious_findings, visit

NO_LAST_CLOSURE = "def eddelta(ts, es, a, qs):\n    return ddelta(ts, a, eClose(es, qs))"


def test_a_missing_state_is_named_and_its_path_is_lit(page):
    visit(page, PAGE_OF["exercise-10"]).set_viewport_size(PHONE)
    for number in (8, 9):
        answer(page, number, SOLVED[f"exercise-{number}"])
    verdict, shown = answer(page, 10, NO_LAST_CLOSURE)
    assert verdict == "fail" and "is missing: 0 -a-> " in shown
    picture = page.locator("#exercise-10 .results .drawing")
    expect(picture.locator(".node.missing")).to_contain_text("missing")
    expect(picture.locator(".edge.lit")).to_have_count(2)
    assert not serious_findings(page)
