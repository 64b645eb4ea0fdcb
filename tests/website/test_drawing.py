"""The Python behind the drawing editor: text to drawing, where states go, and the saved files."""

from base64 import b64encode
from itertools import combinations, pairwise

import pytest

from pyautomata import AutomataError, loads
from pyautomata.cli.app import run
from tutorial.site.engine.design_questions import SHEET, check_question
from tutorial.site.engine.drawing import open_file, read_drawing, save_drawing, trace_drawing
from tutorial.site.engine.drawing_positions import COLUMN, ROW, placed

EXTENSIONS = [".jff", ".json", ".tex", ".svg"]
PICTURE = '<svg xmlns="http://www.w3.org/2000/svg"><text>p</text></svg>'
TABLE = "a b ε\n-> z z,q2 z -\nq2 - q10 z\n* q10 - - -"
POSITIONS = [("z", -110, 0), ("q2", 55, 110), ("q10", 220, -55)]


def given(first, alphabet=""):
    return {"first": first, "second": "", "alphabet": alphabet, "syntax": ""}


def drawn(text, positions=(), alphabet=""):
    return read_drawing(given(text, alphabet), positions)["drawing"]


def places(drawing):
    return {state["name"]: (state["x"], state["y"]) for state in drawing["states"]}


def reopened(text, extension):
    opened = open_file("m" + extension, b64encode(text.encode()), given(""))
    return drawn(opened["text"], opened["positions"])


def test_a_table_is_drawn_in_its_own_order_and_run():
    drawing = drawn(TABLE, POSITIONS)
    assert list(places(drawing).items()) == [(q, (x, y)) for q, x, y in POSITIONS]
    assert {"source": 0, "target": 0, "symbols": ["a", "b"]} in drawing["arrows"]
    assert [step["lit"] for step in trace_drawing(drawing, "ab")] == [[0], [0, 1], [0, 2]]


def test_no_text_is_an_empty_drawing_and_a_regex_is_marked_as_one():
    assert drawn(" ", alphabet="ba") == {"states": [], "arrows": [], "alphabet": ["a", "b"]}
    found = read_drawing(given("(a|b)*abb"), POSITIONS)
    assert found["regex"] and len(found["drawing"]["states"]) == 4
    with pytest.raises(AutomataError, match="at most 100 states"):
        drawn("a{101}")


def test_a_long_chain_is_folded_with_each_state_beside_the_next():
    names = [f"q{i}" for i in range(15)]
    arrows = list(pairwise(names))
    places = placed(names, arrows, ["q0"], {})
    assert len({z.real for z in places.values()}) == 5 and len(set(places.values())) == 15
    assert {abs(places[q] - places[r]) for q, r in arrows} == {COLUMN, ROW}


def test_a_renamed_state_stays_and_new_states_find_room():
    assert places(drawn(TABLE.replace("q2", "r"), POSITIONS))["r"] == (55, 110)
    text, positions = TABLE, POSITIONS
    for n in range(15):
        text += f"\nn{n} z q10 -"
        found = places(drawn(text, positions))
        assert all(found[q] == (x, y) for q, x, y in positions)
        positions = [(q, x, y) for q, (x, y) in found.items()]
    assert min(abs(complex(*a) - complex(*b)) for a, b in combinations(found.values(), 2)) > 80


@pytest.mark.parametrize("extension", EXTENSIONS)
@pytest.mark.parametrize("text", [TABLE, TABLE.replace("* q10", "->* q10")])
def test_a_saved_file_opens_as_the_same_machine_in_the_same_shape(text, extension):
    again = reopened(save_drawing(drawn(text, POSITIONS), extension, PICTURE), extension)
    expected = drawn(text, POSITIONS)
    assert loads(save_drawing(again, ".json", "")).states == loads(text).states
    assert trace_drawing(again, "")[0]["accepting"] == trace_drawing(expected, "")[0]["accepting"]
    x0, y0 = places(again)["z"]
    assert {q: (x - x0 - 110, y - y0) for q, (x, y) in places(again).items()} == places(expected)


@pytest.mark.parametrize("extension", EXTENSIONS)
def test_a_saved_file_is_marked_as_the_page_marks_the_text(extension, tmp_path, capsys):
    answers = {
        "letter-missing": "a b c\n->* x - x x\n->* y y - y\n->* z z z -",
        "in-order": "a b c ε\n-> p p - - q\nq - q - r\n* r - - r -",
        "ends-in-ab": "a b\n-> p q p\nq q r\n* r q -",
    }
    for name, text in answers.items():
        saved = save_drawing(drawn(text), extension, PICTURE)
        (tmp_path / f"{name}{extension}").write_text(saved, "utf-8")
    run(["check", str(tmp_path), "--sheet", str(SHEET)])
    printed = capsys.readouterr().out
    verdicts = {name: check_question(name, text)["verdict"] for name, text in answers.items()}
    assert list(verdicts.values()) == ["pass", "pass", "fail"]
    assert "2 of 17 pass" in printed and "ends-in-ab: fail" in printed
    assert check_question("ends-in-ab", answers["ends-in-ab"])["blocks"][0]["text"] in printed


@pytest.mark.parametrize("extension", EXTENSIONS)
@pytest.mark.parametrize("name", ["seen a", "{p,q}", "a,b", "<b>&", "-->", "no_a", "q'", "50%"])
def test_an_odd_name_is_saved_as_it_is(name, extension):
    drawing = drawn(TABLE)
    drawing["states"][0]["name"] = name
    assert name in places(reopened(save_drawing(drawing, extension, PICTURE), extension))


@pytest.mark.parametrize("name", ["{}", "é", "a\\b"])
def test_a_name_that_latex_respells_is_still_saved(name):
    drawing = drawn(TABLE)
    drawing["states"][0]["name"] = name
    assert trace_drawing(reopened(save_drawing(drawing, ".tex", ""), ".tex"), "bab")[-1][
        "accepting"
    ]


def test_what_a_format_cannot_hold_is_refused():
    with pytest.raises(AutomataError, match="TikZ needs a start state"):
        save_drawing(drawn("a\n* p p"), ".tex", "")


def test_a_picture_that_has_been_changed_is_not_read():
    saved = save_drawing(drawn(TABLE), ".svg", PICTURE)
    assert loads(saved.replace("\n", "\r\n")).finals == {"q10"}
    with pytest.raises(AutomataError, match="changed since it was saved"):
        loads(saved.replace(">p<", ">r<"))


@pytest.mark.parametrize("positions", ["[]", '{"p": [1]}', '{"p": [NaN, 0]}', '{"p": ["1", 2]}'])
def test_bad_positions_in_json_are_named(positions):
    fields = '"states": ["p"], "transitions": [], "starts": [], "finals": []'
    with pytest.raises(AutomataError, match='"positions" gives two numbers'):
        loads(f'{{{fields}, "positions": {positions}}}')
