"""Labels in pictures, and what works without pygraphviz."""

import random
import re
import sys

import pytest

from pyautomata import FSM, AutomataError, E, Left, Q, draw, m3, save


def labels(picture):
    return [text for text in re.findall('label="(.*?)"', picture.dot) if text]


@pytest.mark.parametrize(
    ("symbols", "caption"),
    [("0123456789:", "0-9,:"), ("/0123", "/,0-3"), ("@ABCD[", "@,A-D,["), ("()*+", "(,),*,+")],
)
def test_a_range_holds_only_digits_or_only_letters(symbols, caption):
    m = FSM([0], symbols, [(0, a, 0) for a in symbols], [], [])
    assert labels(draw(m)) == ["0", caption]


def test_labels_in_pythons_notation():
    m = FSM([Q, E(Left(0)), frozenset({(1, Left("q"))})], "", [], [], [])
    assert labels(draw(m)) == ["{(1,Left q)}", "Q", "E (Left 0)"]
    assert labels(draw(m, python=True)) == ["{(1,Left(q))}", "Q", "E(Left(0))"]
    alike = FSM([Left(1), Left("1")], "", [], [], [])
    assert labels(draw(alike, python=True)) == ["Left(1)", "Left('1')"]


def test_only_rendering_needs_pygraphviz(monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "pygraphviz", None)
    save(m3, tmp_path / "m.dot")
    assert (tmp_path / "m.dot").read_text("utf-8") == draw(m3).dot
    for name in ("m.svg", "m.png"):
        with pytest.raises(AutomataError, match="pip install pygraphviz"):
            save(m3, tmp_path / name)
    assert "pip install pygraphviz" in m3._repr_svg_()
    assert "pip install pygraphviz" in draw(m3)._repr_svg_()


@pytest.mark.parametrize(
    ("states", "arrows", "quick"),
    [(10, 30, False), (40, 60, False), (25, 250, True), (100, 200, True)],
)
def test_a_tangled_machine_gets_the_quick_layout_and_is_drawn_whole(states, arrows, quick):
    pairs = random.Random(0).sample([(q, r) for q in range(states) for r in range(states)], arrows)
    picture = draw(FSM(range(states), "a", [(q, "a", r) for q, r in pairs], [0], [1]))
    assert ("layout=neato" in picture.dot) == quick
    svg = picture.svg()
    assert svg.count(">a</text>") == arrows and svg.count("<ellipse") == states + 1
    assert svg == picture.svg()


def test_a_long_machine_that_is_not_tangled_is_still_drawn_from_left_to_right():
    ring = FSM(range(100), "a", [(q, "a", (q + 1) % 100) for q in range(100)], [0], [0])
    assert "neato" not in draw(ring).dot
