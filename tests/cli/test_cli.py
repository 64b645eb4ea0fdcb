"""The commands for regexes and machines."""

import os
import shlex
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st
from odd_values import ANY_NFA

from pyautomata import Language, __version__, load, m3, nfa2dfa, save, show
from pyautomata.cli.app import run
from pyautomata.language.compiler import superstates

COMMAND = [sys.executable, "-m", "pyautomata"]


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    save(m3, "m3.json")
    return lambda line: (run(shlex.split(line)), *capsys.readouterr())


@pytest.mark.parametrize(
    ("line", "status", "printed"),
    [
        ("match m3.json ab ε", 0, "accepted  'ab'\naccepted  ''\n"),
        ("match .* a1", 1, "rejected  'a1'  ('1' is not in the alphabet)"),
        ("match --alphabet [a-z0-9] .* a1", 0, "accepted"),
        ("match m3.json ab --steps", 0, "a     {2,3}"),
        ("--syntax textbook match a+b b", 0, "accepted"),
        ("equiv m3.json (ab)*", 0, "equal\n"),
        ("equiv a*b* (a|b)*", 1, "'ba' is accepted only by the second"),
        ("equiv .* (0|1)*", 0, "equal (over the alphabet '01')"),
        ("equiv m3.json ~(~(ab)*)", 0, "equal"),
        (f"equiv {shlex.quote(show(m3))} 'Star (S \"ab\")'", 0, "equal"),
        ("convert ab* --to min", 0, "   state  a  b\n→  0      1  -\n*  1      -  1\n"),
        ("convert m3.json --to dfa", 0, "→*  {0,1,5}  {2,3}  {}"),
        ("convert m3.json --to min --steps", 0, "Round 1"),
        ("convert ~a --to nfa --alphabet ab --steps", 0, "N(~a)"),
        ("convert m3.json --to regex --method arden --steps", 0, "Arden's rule"),
        ("convert a{3000} --to nfa", 0, "*  3000"),
        ("words a|b? --max-length 1", 0, "ε\na\nb\n\nlength  words\n0       1\n1       2\n"),
        ("words a* --limit 1", 0, "infinitely many"),
        ("words [^01]", 0, "no words over the alphabet '01'"),
        ("match a* a --alphabet ab aa", 0, "accepted  'aa'"),
    ],
)
def test_answers(cli, line, status, printed):
    done = cli(line)
    assert (done[0], done[2]) == (status, "") and printed in done[1]


def test_a_regex_is_all_that_is_printed(cli):
    assert cli("convert m3.json --to regex") == (0, "(ab)*\n", "")


@pytest.mark.parametrize("to", ["nfa", "dfa", "min"])
@pytest.mark.parametrize("name", ["x.json", "x.jff", "x.ghci"])
def test_converting_to_a_file(cli, to, name):
    assert cli(f"convert a(b|~c)*&...? --alphabet abc --to {to} -o {name}") == (0, "", "")
    assert Language(load(name)) == Language("a(b|~c)*&...?", "abc")


def test_drawing(cli, tmp_path):
    assert cli("draw m3.json --word a -o x.dot") == cli("draw a|b -o x.svg") == (0, "", "")
    assert (tmp_path / "x.dot").read_text().count("#ffd966") == 2


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("match missing.jff a", "missing.jff: No such file"),
        ("match (a+b)* a", "^ column 3: this + is ambiguous"),
        ("match a", "required: WORD"),
        ("match a a --alphabet a-c", "run together"),
        ("match a a --alphabet [^a]", "run together"),
        ("convert m3.json --to regex --max-states 2", "limit of 2"),
        ("match c a --alphabet ab", "'c' is not in the alphabet"),
        ("convert .*a.{9} --to dfa --max-states 200", "limit of 200"),
        ("convert ~(.*a.{30}) --to nfa --max-states 200", "limit of 200"),
        ("equiv .*a.{9} ~~(.*a.{9}) --max-states 200", "limit of 200"),
        ("convert a --to min --method arden", "only with --to regex"),
        ("convert a --to min -o no/x.json", "no/x.json cannot be written: there is no folder"),
        ("draw a -o x.json", ".svg .png .pdf .dot .tex"),
        ("check x.py --exercise 21", "no exercise 21"),
        ("frobnicate", "invalid choice"),
    ],
)
def test_errors(cli, line, cause):
    status, out, err = cli(line)
    assert (status, out) == (2, "") and cause in err and len(err.splitlines()) <= 2


@given(st.tuples(ANY_NFA))
def test_the_quick_subset_construction_is_the_ports(args):
    assert superstates(*args, 100) == nfa2dfa(*args)


def test_version_and_help():
    assert __version__ in subprocess.check_output([*COMMAND, "--version"], text=True)
    assert "pyautomata words '" in subprocess.check_output([*COMMAND, "words", "--help"], text=True)


def test_standard_input_and_an_ascii_console():
    env = {**os.environ, "PYTHONIOENCODING": "ascii"}
    command = [*COMMAND, "convert", "-", "--to", "regex"]
    assert subprocess.check_output(command, input="a|ε\n".encode(), env=env) == b"a|()\n"


def test_a_closed_pipe():
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*COMMAND, "words", ".*", "--limit", "1000000"], **pipes) as child:
        child.stdout.readline()
        child.stdout.close()
        assert child.stderr.read() == b""
