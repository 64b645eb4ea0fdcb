"""Saving and loading."""

import json
from functools import reduce
from pathlib import Path
from xml.etree import ElementTree

import jsonschema
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from odd_values import ANY_FSM, ANY_NFA, ODD_REGEX

from pyautomata import (
    FSM,
    NFA,
    Alt,
    AutomataError,
    E,
    Language,
    Left,
    LimitError,
    ParseError,
    Regex,
    S,
    Star,
    draw,
    eg1,
    load,
    m3,
    nfa2dfa,
    parse,
    save,
    show,
    stringFSM,
)
from pyautomata.formats import files
from pyautomata.resources import CONFORMANCE

SAVED = Path(__file__).parents[1] / "saved"
SCHEMA = jsonschema.Draft7Validator(json.loads((CONFORMANCE / "schema.json").read_text("utf-8")))
STATES = '<state id="0" name="é"><initial/></state><state id="7"><final/></state>'


def jff(*labels, states=STATES, kind="fa"):
    moves = "".join(
        f"<transition><from>0</from><to>7&#13;</to>{x}</transition>&#13;\n" for x in labels
    )
    return f"<structure><type>{kind}</type>{states}{moves}<note><text>hi</text></note></structure>"


def read(text, extension=".txt"):
    return files.read_bytes(text if isinstance(text, bytes) else text.encode(), extension).value


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("formats")


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("extension", files.WRITABLE)
@given(st.tuples(ANY_FSM, ANY_NFA, ODD_REGEX))
def test_round_trips(folder, extension, values):
    for x in values[:2] if extension == ".jff" else values:
        save(x, path := folder / f"x{extension}")
        assert repr(load(path)) == repr(x)
        if extension == ".json":
            SCHEMA.validate(json.loads(path.read_bytes()))


@pytest.mark.parametrize("name", ["v1.json", "v1.jff", "v1.ghci"])
def test_files_that_were_saved_earlier_still_open(name):
    """Never regenerate these files."""
    qs = [E(Left(-1)), frozenset({(0, True)}), 'é"']
    assert load(SAVED / name) == NFA(
        qs, "ab[", [(qs[0], "[", qs[1])] * 2, [(qs[1], qs[2])], qs[:2], qs[2:]
    )
    assert load(SAVED / "v1-regex.json") == Star(S("a") >> S("b"))


@given(st.tuples(ANY_NFA))
def test_jflap_itself_sees_one_start_a_layout_and_the_same_language(folder, args):
    save(*args, path := folder / "x.jff")
    root = ElementTree.parse(path).getroot()
    places = [(s.findtext("x"), s.findtext("y")) for s in root.iter("state")]
    assert len(list(root.iter("initial"))) == 1 and len(set(places)) == len(places)
    assert Language(read(ElementTree.tostring(root))) == Language(*args)


def test_an_edit_to_a_written_jflap_file_wins_over_its_comment(folder):
    save(stringFSM("a"), path := folder / "x.jff")
    assert list(Language(read(path.read_text().replace(">a<", ">b<")))) == ["b"]


@pytest.mark.parametrize(
    ("text", "words", "warning"),
    [
        (jff("<read/>", "<read>a</read>"), ["", "a"], None),
        (jff(""), [""], None),
        (jff("<read>[a-c]</read>"), ["a", "b", "c"], None),
        (jff("<read>a,b</read>"), ["a,b"], "3 symbols in a row"),
        (jff("<read>ε</read>"), ["ε"], "ordinary symbol"),
        (jff("<read>a </read>"), ["a "], "a space"),
        (jff("", states=STATES.replace("<initial/>", "")), [], "no initial state"),
        (jff("<read>a</read>", states=STATES.replace('"7"', '"7" name="é"')), ["a"], None),
    ],
)
def test_jflap_labels(text, words, warning):
    m, warnings, *_ = files.read_bytes(text.encode())
    assert list(Language(m)) == words
    assert [warning in w for w in warnings] == ([True] if warning else [])


TYPED = '{"states": ["é", 1], "transitions": [["é", "a", 1]],\n "starts": ["é"], "finals": [1]}'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "latin-1"])
@pytest.mark.parametrize(
    "text",
    [
        TYPED,
        '<?xml version="1.0" encoding="UTF-8"?>\n' + jff("<read>a</read>"),
        'ghci> m\nFSM (fromList ["é","z"]) (fromList "a")\n'
        ' [("é",\'a\',"z")] (set ["\\233"]) (fromList ["z"])',
    ],
)
def test_encodings_and_line_ends(text, encoding):
    m = read(text.replace("\n", "\r\n").encode(encoding))
    assert m == read(text) and m.starts == {"é"} and list(Language(m)) == ["a"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (TYPED.replace('"a", 1', '"a", 2'), r'transitions\[0\] names 2, which is not in "states"'),
        (TYPED.replace("[1]}", '[1, "1"]}'), r'finals\[1\] names "1"'),
        (TYPED.replace('"a"', '""'), "ε-transitions go in"),
        (TYPED.replace("{", '{"alphabet": "b",'), 'not in "alphabet"'),
        (TYPED.replace("{", '{"version": 2,'), "version 2"),
        (TYPED.replace("{", '{"finals": [],'), "twice"),
        (TYPED.replace("{", '{"final": [],'), 'no field "final"'),
        (TYPED.replace('["é", 1]', '["é", 1, true]'), "true from 1"),
        (TYPED[:-1], "line 2, column"),
        (jff(kind="pda"), "type 'pda'"),
        (jff("").replace(">7", ">8"), "transition 1 names the id '8'"),
        ('<!DOCTYPE s [<!ENTITY a "b">]>' + jff(), "entities"),
        ("<structure>" * 100_000, "nesting limit"),
        ('{"a":' + "[" * 100_000, "nested too deeply"),
        ("FSM (fromList " + "(" * 100_000, "nesting limit"),
        ('FSM (fromList [0]) (fromList "") [] (fromList [1]) (fromList [])', "starts include 1"),
        ('S "a" :>:', "line 1, column 10: expected a value"),
        (" " * 2**25 + "a", "32 MiB"),
        ("%PDF-1.4", "a PDF"),
        ("ab\nba\n", "not joined by"),
        (TYPED.replace('"a"', '"ε"'), "ε-transitions go in"),
        (TYPED.replace("[1]}", "[true]}"), r"finals\[0\] names true"),
    ],
    ids=lambda text: text[:20],
)
def test_bad_files(text, cause):
    with pytest.raises((ParseError, LimitError, AutomataError), match=cause):
        read(text)


SPLICES = st.sampled_from(
    [*"()[]{}<>,:\"'\\0-é", "", "null", "1.5", "[]", "{}", "true", "Left", "S", '{"S":"a"}']
)


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("name", sorted(path.name for path in SAVED.iterdir()))
@settings(max_examples=500)
@given(st.lists(st.tuples(st.floats(0, 1), st.integers(0, 6), SPLICES), min_size=1, max_size=3))
def test_damaged_text_gives_a_value_or_our_own_error(name, edits):
    text = (SAVED / name).read_text("utf-8")
    for where, length, splice in edits:
        at = int(where * len(text))
        text = text[:at] + splice + text[at + length :]
    try:
        outcome = read(text, Path(name).suffix)
    except AutomataError as error:
        outcome = error
    assert isinstance(outcome, (FSM, NFA, Regex, AutomataError))


@pytest.mark.parametrize(
    ("x", "name", "cause"),
    [
        (FSM([(0,)], "", [], [], []), "x.ghci", "cannot hold"),
        (FSM([0.5], "", [], [], []), "x.json", "of type float"),
        (stringFSM("\0"), "x.jff", "XML cannot hold"),
        (S("a"), "x.jff", "convert the regex"),
        (stringFSM("a" * 200), "x.svg", "too large to draw"),
        (m3, "x.doc", "must end in"),
    ],
)
def test_a_failed_save_leaves_the_old_file_whole(tmp_path, x, name, cause):
    (path := tmp_path / name).write_text("old")
    with pytest.raises(AutomataError, match=cause):
        save(x, path)
    assert [p.read_text() for p in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize("name", ["x.ghci", "x.json"])
def test_a_deep_regex_is_saved(folder, name):
    save(deep := reduce(Alt, [S("a")] * 5000), folder / name)
    assert load(folder / name) == deep


def test_text_as_it_is_pasted():
    shown = show(nfa2dfa(m3))
    wrapped = "\n".join(shown[i : i + 80] for i in range(0, len(shown), 80))
    assert read(f" *Main Data.Set> nfa2dfa m3\n{wrapped}\nit :: NFA (Set Int)\n") == nfa2dfa(m3)
    assert read("ε|\n  ab\n".encode("utf-16-le")) == parse("ε|ab")
    assert files.read_bytes(b'{"regex": "a+b"}', syntax="textbook").value == parse("a|b")


def texts(svg):
    return [e.text for e in ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")]


def test_any_name_is_drawn_as_that_text():
    names = ["%a", '"', "<b>", "\\", "\\N", "&lt;", "a->b;", "node"]
    assert sorted(texts(draw(FSM([*names, 1, "1"], "", [], [], [])).svg())) == sorted(
        [*names, "1", "'1'"]
    )


def test_what_a_picture_shows(tmp_path):
    m = NFA([0, 1], "abcdx,", [(0, a, 1) for a in "abcdx,"], [(0, 1)], [0, 1], [1])
    assert "',',a-d,x,ε" in texts(m._repr_svg_())
    assert "{0,1,5}" in texts(nfa2dfa(m3)._repr_svg_())
    dot = draw(m, lit={0}).dot
    assert (dot.count("-> n"), dot.count("peripheries=2"), dot.count("#ffd966")) == (3, 1, 1)
    assert texts(stringFSM("a" * 5000)._repr_svg_())[0].startswith(
        "too large to draw: 5,001 states"
    )
    save(eg1, tmp_path / "x.png")
    assert (tmp_path / "x.png").read_bytes().startswith(b"\x89PNG")
