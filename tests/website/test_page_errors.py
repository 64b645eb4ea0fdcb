"""Errors and loops in Chromium, whose Python is newer than the command's and has no timers."""

from playwright.sync_api import expect
from site_helpers import SOLVED
from site_pages import MARKUP, answer, serious_findings


def test_advice_knows_the_variables_of_a_comprehension_and_keeps_markup_as_text(chapter):
    code = f"def reverseFSM(m):\n    return [q for q in [{MARKUP!r}] if m.states in q]"
    for button in ("Check", "Run"):
        answer(chapter, 6, code, button)
        advice = chapter.locator("#exercise-6 .advice")
        expect(advice.locator("code").last).to_have_text("q in m.states")
        expect(advice).to_contain_text(MARKUP)
    assert not chapter.locator("#exercise-6 img").count()


def test_the_place_of_a_syntax_error_is_in_sight_on_a_phone(chapter):
    wide = chapter.viewport_size
    chapter.set_viewport_size({"width": 360, "height": 700})
    line = "    return FSM(m.states, m.alphabet, [t for t in m.transitions if t && t], [], [])"
    for button in ("Check", "Run"):
        answer(chapter, 6, f"def reverseFSM(m):\n{line}", button)
        mark = chapter.locator("#exercise-6 .results mark")
        assert mark.inner_text() == "&" and 0 < mark.bounding_box()["x"] < 350
    assert not serious_findings(chapter)
    chapter.set_viewport_size(wide)


def test_a_loop_in_one_of_our_functions_is_stopped_as_a_while_loop_is(chapter):
    code = "from itertools import count\ndef reverseFSM(m):\n    return mapS(bool, count())"
    verdict, shown = answer(chapter, 6, code)
    assert verdict == "timeout" and "no answer within 5 s" in shown


def test_a_loop_in_a_built_in_function_is_stopped_and_python_starts_again(chapter):
    verdict, shown = answer(chapter, 6, "def reverseFSM(m):\n    return sum(iter(int, 1))")
    assert verdict == "timeout" and "5 seconds inside one built-in function" in shown
    assert answer(chapter, 7, SOLVED["exercise-7"])[0] == "blocked"
    assert answer(chapter, 6, SOLVED["exercise-6"])[0] == "pass"
