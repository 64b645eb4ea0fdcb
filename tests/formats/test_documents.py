"""Steps and machines as LaTeX and Markdown. `make latex` compiles such documents."""

import re
import shlex
from pathlib import Path

import pytest
from markdown_it import MarkdownIt

from pyautomata import FSM, GNFA, Language, draw, load, m3, save
from pyautomata.cli.app import run
from pyautomata.formats import grid_layout
from pyautomata.formats.documents import Heading, document_files
from pyautomata.methods import arden_steps, elimination_steps, kleene_steps, subset_table
from pyautomata.methods.practice import METHODS, instance
from pyautomata.port.display import label

THREES = "      0   1\n->*q0  q0  q1\n  q1  q2  q0\n  q2  q1  q2\n"
NASTY = r"}$\input{x} % ^^5c &#_~ <b>*x*</b> [a](b) `"


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("m.txt").write_text(THREES)
    return lambda line: (run(shlex.split(line)), *capsys.readouterr())


def test_elimination_by_hand_is_printed_in_textbook_syntax(cli):
    line = "convert m.txt --to regex --order q1,q2 --no-simplify --syntax textbook"
    assert cli(line) == (0, "(0+11+10(1+00)*01)*\n", "")
    steps = cli(f"{line} --steps")[1]
    assert re.findall(r"Eliminate (\w+)", steps) == ["q1", "q2"]
    assert "|" not in steps


def test_each_stage_has_a_picture(cli):
    line = "convert m.txt --to regex --order q1,q2 --no-simplify --syntax textbook --steps"
    assert cli(f"{line} -o s.tex") == cli(f"{line} -o s.md") == (0, "", "")
    pictures = Path("s.tex").read_text().split(r"\begin{tikzpicture}")[1:]
    assert [picture.count(r"\node[state") for picture in pictures] == [3, 3, 2, 1]
    assert "node {$0+11+10(1+00)^*01$}" in pictures[-1].replace(" 0", "0").replace("^* ", "^*")
    linked = re.findall(r"!\[.*\]\((.*)\)", Path("s.md").read_text("utf-8"))
    assert len(linked) == 4
    assert "0+11+10(1+00)*01" in Path(linked[-1]).read_text("utf-8")


@pytest.mark.parametrize(
    ("line", "text"),
    [
        ("convert m.txt --to min --steps", "Round 1"),
        ("convert a*b --to dfa --steps", "The subset construction"),
        ("convert m.txt --to nfa --steps", "The machine"),
        ("convert m.txt --to regex --method kleene --steps", "$R^{0}_{0,1}$"),
        ("match m.txt 11 --steps", "is accepted"),
        ("convert a|b --to regex", r"$a\mid b$"),
        ("draw m.txt --word 1", r"\node[state, fill=yellow!50]"),
    ],
)
def test_commands_write_latex(cli, line, text):
    assert cli(f"{line} -o out.tex") == (0, "", "")
    assert text in Path("out.tex").read_text("ascii")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("convert m.txt --to regex --order q7", "names q7, but the states are q0, q1, q2"),
        ("convert m.txt --to regex --order q1,q1", "repeated"),
        ("convert m.txt --to dfa --order q1", "only to --to regex"),
        ("convert m.txt --to regex --method arden --no-simplify", "by elimination"),
        ("match m.txt 0 -o x.tex", "needs --steps"),
        ("match m.txt 0 --steps -o x.svg", ".tex .md"),
    ],
)
def test_bad_options(cli, line, cause):
    status, out, err = cli(line)
    assert (status, out) == (2, "")
    assert cause in err


def test_an_order_may_name_sets(cli):
    save(subset_table(m3).machine, "d.json")
    out = cli("convert d.json --to regex --order {1,4,5},{2,3} --steps")[1]
    assert re.findall(r"Eliminate (.*)", out) == ["{1,4,5}", "{2,3}"]


def test_a_machine_as_markdown_and_pdf(tmp_path):
    save(m3, tmp_path / "m.md")
    assert Language(load(tmp_path / "m.md")) == Language(m3)
    save(GNFA([0], "ab", [(0, "a|bb", 0)], [0], [0]), tmp_path / "g.pdf")
    assert (tmp_path / "g.pdf").read_bytes().startswith(b"%PDF")


def test_tikz_reads_back(tmp_path):
    large = frozenset(range(14))
    machines = [m for method in METHODS for seed in (0, 1) for m in instance(method, seed).machines]
    machines += [subset_table(m3).machine, FSM([large, 0], "a", [(0, "a", large)], [0], [large])]
    machines += [FSM([0, 1], a, [(0, a, 1)], [0], [1]) for a in " ,#%{\\αελ"]
    for m in machines:
        save(m, tmp_path / "m.tex")
        again = load(tmp_path / "m.tex")
        assert Language(again) == Language(m)
        assert set(map(label, again.states)) == {label(q).replace("{}", "∅") for q in m.states}


def test_a_tangled_layout_is_untangled():
    arrows = [(0, 1), (0, 2), (1, 3), (2, 4), (1, 4), (2, 3)]
    places = grid_layout.grid_places(5, arrows, [0])
    assert len(set(places)) == 5
    assert grid_layout.tangles(grid_layout._by_distance(5, arrows, [0]), arrows) == 1
    assert grid_layout.tangles(places, arrows) == 0


def test_users_text_stays_text():
    m = FSM([NASTY, "b"], "\\%$", [(NASTY, a, "b") for a in "\\%$"], [NASTY], ["b"])
    blocks = [Heading(NASTY), NASTY, "1. x", "---", draw(m)]
    for method in (arden_steps, elimination_steps, kleene_steps, subset_table):
        blocks += method(m).panels()
    latex = document_files(blocks, "x.tex", title=NASTY)["x.tex"].decode("ascii")
    assert r"\}\$\textbackslash{}input\{x\} \% \textasciicircum{}" in latex
    assert not re.search(r"\\input|\^\^|(?<!\\)[%#]", latex)
    html = MarkdownIt().enable("table").render(document_files(blocks, "x.md")["x.md"].decode())
    assert "&lt;b&gt;*x*&lt;/b&gt; [a](b)" in html
    assert not re.search("<(b|em|a|ol|hr)[ >]", html)
