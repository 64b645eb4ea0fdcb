"""A teacher's own regex type, compared by its language."""

import random
import re

import pytest

from pyautomata import AutomataError
from pyautomata.assignment.oracles import all_words, words
from pyautomata.assignment.regex_views import regex_machine
from pyautomata.assignment.values import Data
from pyautomata.authoring.store import prepare
from pyautomata.marking.in_process import check_source

PATTERNS = {
    "nothing": "(?!)",
    "empty-word": "",
    "concatenation": "(?:{})(?:{})",
    "union": "(?:{})|(?:{})",
    "star": "(?:{})*",
    "plus": "(?:{})+",
    "optional": "(?:{})?",
}


def drawn(dice, depth):
    """A regex whose constructors are named for their meanings, and the same one for `re`."""
    if not depth or dice.random() < 0.2:
        word = dice.choice(["a", "b", "ab", ""])
        return Data("word", (word,)), word
    name = dice.choice(list(PATTERNS))
    parts = [drawn(dice, depth - 1) for _ in range(PATTERNS[name].count("{}"))]
    fields = tuple(regex for regex, _ in parts)
    is_list = len(parts) == 2 and dice.random() < 0.5
    pattern = PATTERNS[name].format(*(text for _, text in parts))
    return Data(name, (fields,) if is_list else fields), pattern


def test_the_machine_of_a_regex_has_the_words_that_python_matches():
    dice, meanings = random.Random(0), {name: name for name in [*PATTERNS, "word"]}
    for regex, pattern in (drawn(dice, 3) for _ in range(400)):
        matched = {word for word in all_words("ab") if re.fullmatch(pattern, word)}
        assert words(regex_machine(regex, meanings)) == matched, pattern


MODEL = """\
from __future__ import annotations
from dataclasses import dataclass

@dataclass(frozen=True)
class Text:
    text: str

@dataclass(frozen=True)
class Or:
    left: RE
    right: RE

@dataclass(frozen=True)
class Opt:
    inner: RE

RE = Text | Or | Opt

def simplify(r: RE) -> RE:
    if isinstance(r, Opt):
        return Or(simplify(r.inner), Text(""))
    return Or(simplify(r.left), simplify(r.right)) if isinstance(r, Or) else r
"""
FILE = """\
model = "model.py"
[regex.RE]
Text = "word"
Or = "union"
Opt = "optional"
[[exercise]]
function = "simplify"
ensures = ["no-Opt"]
"""


def assignment(folder, text):
    (folder / "model.py").write_text(MODEL)
    (folder / "assignment.toml").write_text(text)
    return prepare(folder).load()


@pytest.mark.parametrize(
    ("answer", "verdict", "said"),
    [
        ('Or(Text(""), simplify(r.inner))', "pass", ""),
        ("simplify(r.inner)", "fail", "does not match the empty word"),
        ('Or(r.inner, Text(""))', "fail", "holds Opt"),
    ],
)
def test_any_regex_for_the_same_words_will_do(tmp_path, answer, verdict, said):
    source = MODEL.replace('Or(simplify(r.inner), Text(""))', answer)
    [mark] = check_source(assignment(tmp_path, FILE), source, [1]).exercises
    assert mark.verdict == verdict
    assert said in mark.message


def test_mistakes_about_constructors_are_named_with_their_lines(tmp_path):
    text = FILE.replace('"union"', '"star"').replace("Opt =", "Opts =").replace("no-Opt", "no-Op")
    with pytest.raises(AutomataError) as raised:
        assignment(tmp_path, text)
    assert re.findall(r"line (\d+), [^:]*: (.*)", str(raised.value)) == [
        ("2", "it needs a meaning for Opt"),
        ("4", 'the fields of Or do not suit "star"'),
        ("5", "RE has no constructor Opts; did you mean Opt?"),
        ("8", "ensures: the result of simplify has no constructor Op; did you mean no-Opt?"),
    ]
