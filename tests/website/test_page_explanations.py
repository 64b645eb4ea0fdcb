"""What the page shows for a wrong answer: its helper, its examples, and a wrong set's picture."""

from playwright.sync_api import expect
from site_helpers import SOLVED, printed_text
from site_pages import PAGE_OF, PHONE, answer, serious_findings, visit

from tutorial.site.engine.check_exercise import check_exercise
from tutorial.site.engine.student_file import assemble

NO_LAST_CLOSURE = "def eddelta(ts, es, a, qs):\n    return ddelta(ts, a, eClose(es, qs))"


def test_a_helper_in_another_editor_is_named_with_its_place():
    helper = "def targets(ts, qs):\n    return frozenset(r for q, _, r in ts if r in qs)\n\n"
    ddelta = "def ddelta(ts, a, qs):\n    return targets([t for t in ts if t[1] == a], qs)"
    work = SOLVED | {"exercise-3": helper + SOLVED["exercise-3"], "exercise-9": ddelta}
    assert "targets (line 1 of exercise 3)" in printed_text(check_exercise(9, work)["blocks"])


def test_each_example_is_a_call_that_the_students_file_can_make():
    same = "def reverseNFA(m):\n    return NFA(m.states, m.alphabet, [], [], m.starts, m.starts)"
    work, names = SOLVED | {"exercise-14": same}, {}
    exec(assemble(work), names)
    calls = [block["call"] for block in check_exercise(14, work)["blocks"] if block.get("call")]
    assert [bool(eval(call, names).states) for call in calls][1:] == [True]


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
