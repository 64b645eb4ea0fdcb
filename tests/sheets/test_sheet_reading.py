"""Reading a sheet, and the place of each mistake in one."""

import pytest

from pyautomata import AutomataError, Language
from pyautomata.sheets.sheet import load_sheet, read_sheet

TOP = 'alphabet = "01"\n[[question]]\nname = "q1"\nanswer = "0"\n\n[[question]]\nname = "q2"\n'
NFA = "state 0 1\n->p p {p,q}\n*q - -\n"


@pytest.fixture
def load(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (folder := tmp_path / "set").mkdir()
    (folder / "nfa.txt").write_text(NFA)
    (folder / "startless.txt").write_text(NFA.replace("->", ""))
    (folder / "broken.jff").write_text("<structure>")

    def load(text, encoding="utf-8"):
        (folder / "s.toml").write_text(text, encoding)
        return load_sheet(folder.relative_to(tmp_path) / "s.toml")

    return load


@pytest.mark.parametrize(
    ("lines", "line", "said"),
    [
        ('answer = "1"; ponts = 2', 9, "unknown key 'ponts'; did you mean points?"),
        ('answer = "1"; title = "x"', 9, "title belongs above the first [[question]]"),
        ('answer = "1"; kind = "pda"', 9, '"words" or "closure", not \'pda\''),
        ('answer = "1"; points = -1', 9, "expected a number from 0"),
        ('answer = "1"; points = nan', 9, "expected a number from 0"),
        ('answer = "1"; points = true', 9, "not true"),
        ('answer = "1"; complete = "no"', 9, "true or false"),
        ('answer = "1"; accepts = [1]', 9, "each in quotes"),
        ('answer = "1"; alphabet = ""', 9, "expected symbols"),
        ('answer = "1"; allow = "+"', 9, 'expected "&", "~" or "&~"'),
        ('answer = "1"; partial_credit = 50', 9, "a share from 0 to 1"),
        ('answer = "1"; [question.partial_credit]; from = 1', 9, "did you mean form?"),
        ('ask = "x"', 6, "it needs an answer"),
        ('answer = "1"; same_as = "1"', 9, "not both"),
        ('answer = ""', 8, "the empty word is written ε"),
        ('answer = "(0"', 8, "column 3: expected a )"),
        ('answer = "a*"', 8, 'it uses a, but the alphabet is "01"'),
        ('answer = "(0|1)+0"', 8, "say what + means"),
        ('answer = "lost.jff"', 8, "there is no file set/lost.jff"),
        ('answer = "broken.jff"', 8, "set/broken.jff: not well-formed XML"),
        ('answer = "startless.txt"', 8, "accepts no word at all (no state is marked as the start"),
        ('answer = "1"; accepts = ["1", "ε"]', 9, "the model rejects the empty word"),
        ('answer = "1"; rejects = ["1"]', 9, 'the model accepts "1"'),
        ('answer = "1"; rejects = ["l"]', 9, "not in the alphabet"),
        ('answer = "nfa.txt"; kind = "dfa"', 8, "own question: it is not a DFA: p has two"),
        ('answer = "11"; kind = "dfa"; max_states = 2', 10, "needs at least 3"),
        ('answer = "11"; complete = true; max_states = 3', 10, "needs at least 4"),
        ('answer = "111"; kind = "nfa"; max_states = 3', 10, "an NFA for this language needs"),
        ('answer = "1"; kind = "nfa"; minimal = true', 10, 'does not apply to kind = "nfa"'),
        ('answer = "1"; kind = "regex"; max_states = 3', 10, "does not apply"),
    ],
)
def test_a_mistake_in_a_question_has_its_place(load, lines, line, said):
    with pytest.raises(AutomataError) as error:
        load(TOP + lines.replace("; ", "\n"))
    assert str(error.value).startswith(f"set/s.toml, line {line}, question q2: ")
    assert said in str(error.value)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("", "s.toml: the sheet has no [[question]]"),
        ('\n[[questions]]\nname = "q"', "line 2: unknown key 'questions'; did you mean question?"),
        ('[question]\nname = "q"', "line 1: question: begin each one with [[question]]"),
        ('name = "q"', "line 1: name belongs under a [[question]]"),
        ("alphabet = 01\n", "line 1, column 13: not valid TOML"),
        ("alphabet = “01”\n", "straight quotes"),
        ('title = "\\Sigma"\n', "single quotes"),
        ("complete = True\n", "write true or false"),
        (TOP + 'name = "q3"\n', "a [[question]] is missing"),
        (TOP.replace("q2", "Q_01") + 'answer = "1"', "an earlier question is named q1"),
        ('[[question]]\nanswer = "1"', "line 1, question 1: it needs a name"),
        ('question = [{ name = "q", anser = "1" }]', "s.toml, question q: unknown key 'anser'"),
        ('[[question]]\nname = "q"\nanswer = "~1"', "it needs an alphabet"),
        ('[[question]]\nname = "q"\nanswer = "1"\ncomplete = true', "needs an alphabet"),
    ],
)
def test_other_mistakes(load, text, said):
    with pytest.raises(AutomataError) as error:
        load(text)
    assert said in str(error.value)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_model_may_be_a_file_beside_the_sheet(load, encoding):
    sheet = load(TOP + 'ask = "é"\nsame_as = "nfa.txt"\nkind =\xa0"DFA"', encoding)
    second = sheet.questions[1]
    assert (second.ask, second.kind, second.language) == ("é", "dfa", Language("(0|1)*1"))
    assert [file.name for file in sheet.files] == ["nfa.txt"] and not sheet.warnings


def test_the_sheets_values_hold_where_a_question_has_none(load):
    shared = 'points = 3\ncomplete = true\nsyntax = "unix"\nkind = "dfa"\n'
    own = 'answer = "a+b"\nalphabet = ["a", "b"]\npoints = 0.5\nkind = "nfa"'
    first, second = load(shared + TOP + own).questions
    assert (first.points, first.complete, first.alphabet) == (3, True, set("01"))
    assert (second.points, second.complete, second.language) == (0.5, False, Language("aa*b"))


def test_a_models_symbols_that_lead_nowhere_do_not_join_the_alphabet():
    sheet = read_sheet(TOP + 'answer = "1+2∅"\ncomplete = true')
    assert sheet.questions[1].alphabet == set("01")


def test_a_limit_that_no_known_machine_meets_is_a_warning():
    [warning] = read_sheet(TOP + 'answer = "Σ*1ΣΣ"\nkind = "nfa"\nmax_states = 4').warnings
    assert "question q2: no machine within max_states = 4 is known" in warning
