"""Files known by their content: JFLAP's other kinds, older files, and sources of a command."""

import json
import shlex
from pathlib import Path
from xml.etree import ElementTree

import pytest

from pyautomata import NFA, Language, ParseError, S, load, m3, parse, save, show
from pyautomata.cli.app import run
from pyautomata.formats.files import read_bytes

JFLAP_8 = """<structure type="editor_panel"><structure type="transition_graph">
<structure mode="Default mode" type="fsa">
<structure type="transition_set">
<fsa_trans><input>a</input><from><id>0</id></from><to><id>1</id></to></fsa_trans>
<fsa_trans><input/><from><id>1</id></from><to><id>0</id></to></fsa_trans></structure>
<structure type="start_state"><state><name>p</name><id>0</id></state></structure>
<structure type="state_set"><state><name>p</name><id>0</id></state>
<state><name>q</name><id>1</id></state></structure>
<structure type="final_states"><state><name>q</name><id>1</id></state></structure>
<structure type="input_alph"><symbol>a</symbol><symbol>b</symbol></structure></structure>
<state_point_map><state_point><state>0</state></state_point></state_point_map>
</structure></structure>"""


def jflap_regex(expression):
    return f"<structure><type>re</type>&#13;<expression>{expression}</expression></structure>"


@pytest.mark.parametrize("name", ["", "x.txt", "x.jff", "x.xml", "x"])
def test_jflap_8_and_regex_files(name):
    m = NFA("pq", "ab", [("p", "a", "q")], [("q", "p")], "p", "q")
    assert read_bytes(JFLAP_8.encode(), name)[:3] == (m, (), "jflap")
    regex = read_bytes(jflap_regex("(a+λ)(b+!)*").encode(), name, syntax="unix")
    assert regex[:3] == (parse("(a|ε)(b|ε)*"), (), "jflap")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (JFLAP_8.replace('"fsa"', '"pda"'), "type 'pda'"),
        (JFLAP_8.replace(">b<", ">bb<"), "one character"),
        (jflap_regex(""), "is empty"),
        (jflap_regex("(a+b"), "column 5"),
    ],
    ids=range(4),
)
def test_bad_jflap_files(text, cause):
    with pytest.raises(ParseError, match=cause):
        read_bytes(text.encode())


def test_jflap_needs_no_epsilon_after_a_bracket(tmp_path):
    m = NFA([0, 1, 2, 3], "[", [(0, "[", 1)], [(1, 2), (2, 3)], [0], [3])
    save(m, path := tmp_path / "x.jff")
    moves = ElementTree.parse(path).iter("transition")
    assert {t.findtext("to") for t in moves if t.findtext("read") == "[[-[]"} == {"1", "2", "3"}
    assert load(path) == m


@pytest.mark.parametrize("word", ["φ⋆", "aɛ²", "“𝑎\u2062”", "є"])
def test_symbols_that_were_saved_unescaped_stay_symbols(tmp_path, word):
    (text := tmp_path / "x.txt").write_text(f"{word}\n", "utf-8")
    (data := tmp_path / "x.json").write_text(
        json.dumps({"version": 1, "type": "regex", "regex": word})
    )
    for path, syntax in [(text, None), (data, None), (data, "textbook")]:
        with pytest.warns(UserWarning, match=f"{path.name}: column .* is read as a symbol"):
            assert load(path, syntax) == S(word)
    for path in (text, data):
        save(S(word), path)
        assert read_bytes(path.read_bytes(), path.name)[:2] == (S(word), ())


def test_text_that_we_cannot_have_saved_is_read_as_meant():
    for text, name, syntax in [("a | ɛ", "x.txt", None), ("a|ɛ", "", None), ("a|ɛ", "x", "unix")]:
        assert read_bytes(text.encode(), name, syntax=syntax)[:2] == (parse("a|ε"), ())


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    save(m3, "m3.json")
    Path("answers").mkdir()
    for name, text in [("m3.bak", show(m3)), ("answers/q1", str(m3)), ("x.re", "(ab)*|eps")]:
        Path(name).write_text(text, "utf-8")
    for name, text in [("s.py", "print(1)"), ("x.html", "<p>é</p>"), ("q1.ans", "a|ɛ")]:
        Path(name).write_text(text, "utf-8")
    return lambda line: (run(shlex.split(line)), *capsys.readouterr())


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "line",
    [
        "equiv m3.json m3.bak",
        "equiv m3.json answers/q1",
        "equiv 'Σ* & (ab)*' m3.json",
        "equiv q1.ans a?",
        "match a* λ ϵ ε",
        *(
            f"equiv Σ a|b --alphabet '{alphabet}'"
            for alphabet in ["{a, b}", "a b", "a,b", "a, b", "[a,b]", "Σ = {a,b}", '{"a","b"}']
        ),
        r"equiv Σ a|b --alphabet '$\Sigma = \{a, b\}$'",
    ],
)
def test_sources_words_and_alphabets(cli, line):
    assert cli(line)[0] == 0


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("equiv m3.json answers/", "answers/ is a folder"),
        ("equiv m3.json answers", "answers is a folder"),
        ("equiv m3.json answers/q2", "No such file"),
        ("equiv m3.json q2.jflap", "No such file"),
        ("equiv m3.json s.py", "s.py: this is no machine"),
        ("equiv m3.json x.html", "x.html: this is no machine"),
        ("equiv Σ a", "needs an alphabet"),
        ("match a a --alphabet '{ab, c}'", "one character"),
    ],
)
def test_sources_that_are_refused(cli, line, cause):
    status, out, err = cli(line)
    assert (status, out) == (2, "") and cause in err


@pytest.mark.parametrize(
    ("line", "warning"),
    [
        ("match x.re ab", "^x.re: column 7: 'eps'"),
        ("match . a", "not as a folder"),
        ("words answer.regex", "no file is called"),
    ],
)
def test_a_warning_names_its_source(cli, line, warning):
    with pytest.warns(UserWarning, match=warning):
        assert cli(line)[0] == 0


def test_a_regex_is_saved_as_text(cli):
    source = "'(a|b)*a(a|b)(a|b)'"
    assert cli(f"convert {source} --to regex -o r.txt") == (0, "", "")
    assert Path("r.txt").read_text("utf-8") == cli(f"convert {source} --to regex")[1]
    assert Language(load("r.txt")) == Language(source.strip("'"))
