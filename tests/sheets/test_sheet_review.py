"""What saves a marker work on a sheet: pictures, groups of alike mistakes, and hints."""

import re
from pathlib import Path
from xml.etree.ElementTree import fromstring

import pytest
from playwright.sync_api import expect
from review_page import cell, download, open_page, strict_tab, totals
from sample_sheet import RIGHT, hand_in, mark_class, totals_of, write_sheet

from pyautomata.classroom.reports.html_parts import diagrams
from pyautomata.sheets.judging import judge_file, judge_text
from pyautomata.sheets.sheet import read_sheet


def question(answer, keys=""):
    return read_sheet(f"[[question]]\nname = 'q'\nanswer = '{answer}'\n{keys}").questions[0]


def jflap(places, moves):
    """A JFLAP file whose first state is the start, and whose last is final."""
    roles = {0: "<initial/>", len(places) - 1: "<final/><label>&lt;b></label>"}
    states = "".join(
        f'<state id="{i}" name="q{i}"><x>{x}</x><y>{y}</y>{roles.get(i, "")}</state>'
        for i, (x, y) in enumerate(places)
    )
    arrows = "".join(
        f"<transition><from>{q}</from><to>{r}</to><read>{a}</read></transition>"
        for q, a, r in moves
    )
    return f"<structure><type>fa</type><automaton>{states}{arrows}</automaton></structure>".encode()


def texts_drawn(mark):
    svg = diagrams(mark, mark.machines | mark.marker_machines, "")[0].svg
    found = fromstring(svg).iterfind(".//{*}text")
    return {each.text.strip(): (float(each.get("x")), float(each.get("y"))) for each in found}


@pytest.mark.parametrize(("word", "verdict"), [("1", "pass"), ("0,1", "fail")])
def test_a_machine_is_drawn_in_the_students_layout(word, verdict):
    data = jflap([(300, 200), (100, 200), (100, 50)], [(0, "0", 1), (1, word, 2)])
    mark = judge_file(question("01"), data, "q.jff")
    at = texts_drawn(mark)
    assert mark.verdict == verdict and len(at) == 6 and "<b>" in at
    assert at["q1"][0] == at["q2"][0] < at["q0"][0] and at["q2"][1] < at["q1"][1] == at["q0"][1]
    assert abs(at["0"][1] - at["q0"][1]) >= 10


@pytest.mark.parametrize("place", [(0, 0), ("nan", 0), ("1e308", "-1e308"), ("", ""), (1e-320, 0)])
def test_a_useless_layout_is_replaced(place):
    data = jflap([(0, 0), place, (100, 0)], [(0, "0", 1), (1, "1", 2)])
    assert {"q0", "q1", "q2"} <= texts_drawn(judge_file(question("01"), data, "q.jff")).keys()


def test_a_regex_is_drawn_for_the_marker_unless_it_is_large():
    for text in ("0*1", "0*"):
        assert "0" in texts_drawn(judge_text(question("0*1"), text))
    assert not judge_text(question("0*1"), "(0|1)*1" + "(0|1)" * 5).marker_machines


def test_q2_comes_before_q10():
    data = jflap([(n, n) for n in range(12)], [(0, "0", n) for n in range(1, 11)])
    mark = judge_file(question("0", "kind = 'dfa'\ncomplete = false"), data, "q.jff")
    assert "{q1, q2, q3," in mark.message and "q9,q10}" in mark.listing
    assert re.findall(r"(?m)^\W*q(\d+)", mark.listing) == list(map(str, range(12)))


def test_the_hint_points_to_the_finals_however_many_are_wrong():
    mark = judge_text(question("(0000)*"), "state 0\n->p q\n*q r\n*r s\n*s p")
    assert "Look at which states are final" in mark.message
    assert mark.marker_notes == ["It would be right with the finals {p}."]


def test_plus_for_one_or_more_fails_with_a_note():
    mark = judge_text(question("aa*bb*"), "a+b+")
    assert mark.verdict == "fail" and "+ is read as union" in mark.notes[0]
    assert "one or more" not in str(judge_text(question("aa*bb*"), "b+a+").notes)


@pytest.fixture
def tab(browser, tmp_path, monkeypatch):
    """Three different languages, of which the first two wrongly accept ε first."""
    monkeypatch.chdir(tmp_path)
    write_sheet()
    for name, q1 in [("ann", "0*"), ("bob", "1*"), ("cy", "1")]:
        hand_in(name, q1=q1, q2=RIGHT)
    mark_class("review.html")
    with strict_tab(browser) as page:
        open_page(page)
        yield page


def test_one_decision_serves_those_alike_and_nobody_who_comes_later(tab):
    tab.click("#show-mistakes")
    expect(tab.locator("#mistakes .many")).to_have_text(["2", "1"])
    tab.locator("#mistakes button").first.click()
    tab.get_by_label("Points: For all 2 that are alike").fill("0.5")
    download(tab)
    hand_in("dee", q1="(0|1)*", q2=RIGHT)
    mark_class("marks.json", "--overrides", "overrides.csv")
    assert totals_of() == {"ann": 1.5, "bob": 1.5, "cy": 1, "dee": 1}
    mark_class("review.html")
    open_page(tab)
    assert totals(tab) == ["1.5", "1.5", "1", "1"]
    cell(tab, 3, 1).click()
    expect(tab.get_by_label("Points: For all 3 that are alike")).to_have_value("")
    expect(tab.locator("#panel")).to_contain_text("You have marked these differently")
    assert Path("overrides.csv").read_text("utf-8").count("mistake-") == 2


def test_a_picture_is_enlarged_by_keyboard(tab):
    cell(tab, 0, 2).click()
    picture = tab.locator("#panel img[src]")
    tab.focus(".zoom summary")
    tab.keyboard.press("Enter")
    assert picture.bounding_box()["width"] >= 1000
    tab.keyboard.press("Escape")
    assert picture.bounding_box()["width"] < 500
