"""`loads` reads a text as `load` reads a file."""

import pytest

from pyautomata import ParseError, load, loads, m3, parse, save, show


@pytest.mark.parametrize("extension", [".json", ".jff", ".ghci", ".txt"])
def test_the_text_of_a_saved_file_reads_as_the_file_does(tmp_path, extension):
    save(m3, path := tmp_path / f"m{extension}")
    assert loads(path.read_text("utf-8")) == load(path) == m3


def test_line_ends_and_a_byte_order_mark_make_no_difference():
    assert loads("\ufeff" + show(m3).replace("\n", "\r\n")) == m3


def test_the_options_are_those_of_load():
    assert loads("a+b", syntax="textbook") == parse("a|b")
    assert loads("Σ", alphabet="ab") == parse("Σ", alphabet="ab")


def test_a_doubt_is_a_warning():
    with pytest.warns(UserWarning, match="no state is marked as final"):
        loads("state  a\n-> p   p")


def test_bad_input_names_its_cause(tmp_path):
    with pytest.raises(ParseError, match="empty"):
        loads(" \n")
    with pytest.raises(TypeError, match="for a file, use load"):
        loads(tmp_path)
