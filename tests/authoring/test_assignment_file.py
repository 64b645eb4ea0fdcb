"""Reading an assignment file, and joining it to its model's types."""

import re
from pathlib import Path

import pytest

from pyautomata import AutomataError
from pyautomata.assignment import preconditions
from pyautomata.assignment.comparisons import COMPARISONS, PROPERTIES
from pyautomata.assignment.operations import OPERATIONS
from pyautomata.authoring.assignment_file import read_assignment_file
from pyautomata.authoring.building import build, describe

MODEL = """\
from dataclasses import dataclass

@dataclass
class Fsm:
    states: list[int]
    alphabet: list[str]
    start: int
    finals: list[int]
    moves: list[tuple[int, str, int]]

def accepts(m: Fsm, word: str) -> bool: ...
def step(m: Fsm, states: list[int]) -> list[int]: ...
def union(m: Fsm, n: Fsm) -> Fsm: ...
def canonical(xs: list[int]) -> list[int]: ...
def size(m: Fsm, weight: complex) -> int: ...
"""
HEAD = """\
model = "model.py"
[machine.Fsm]
parts = ["states", "alphabet", "start", "finals", "transitions"]
"""


@pytest.fixture
def built(tmp_path):
    (tmp_path / "model.py").write_text(MODEL)

    def built(text, encoding="utf-8"):
        (tmp_path / "assignment.toml").write_bytes(text.encode(encoding))
        file, mistakes = read_assignment_file(tmp_path / "assignment.toml")
        return build(file, describe(file), tmp_path, mistakes)

    return built


def exercise(function, *lines):
    return "\n".join(["[[exercise]]", f'function = "{function}"', *lines, ""])


def test_all_mistakes_are_reported_together_each_with_its_line(built):
    text = HEAD + exercise("acepts") + exercise("union", 'is = "star"', "pionts = 2")
    text += exercise("step", 'ensures = ["complete"]', 'given = ["dfaa"]') + exercise("union")
    with pytest.raises(AutomataError) as raised:
        built(text)
    said = re.findall(r"line (\d+), exercise \d: (.*)", str(raised.value))
    assert said == [
        ("5", "the model defines no acepts; did you mean accepts?"),
        ("8", 'is: "star" takes a machine and gives a machine; union does not'),
        ("9", "unknown key 'pionts'; did you mean points?"),
        ("12", "ensures: step does not give a type that has a [machine.NAME] table"),
        ("13", 'given: "dfaa" is not known; did you mean dfa?'),
        ("15", "union is exercise 2 already"),
    ]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"start", "finals"', '"finals", "start"', "line 3, machine Fsm: parts"),
        (', "transitions"', "", 'just one field must be "transitions"'),
        ('"states", ', "", "Fsm has 5 fields, not 4"),
        ("machine.Fsm", "machine.Fsn", "line 2, .*did you mean Fsm"),
        ("model.py", "other.py", "line 1: there is no file other.py"),
        ("model =", "version = 2\nmodel =", "version 2; upgrade"),
        ("[[exercise]]", "[exercise]", "double brackets"),
    ],
)
def test_a_mistake_names_its_cause(built, old, new, message):
    with pytest.raises(AutomataError, match=message):
        built((HEAD + exercise("accepts")).replace(old, new))


@pytest.mark.parametrize(
    ("function", "given", "each"),
    [
        ("union", '["dfa"]', [{"dfa"}, {"dfa"}]),
        ("union", '["dfa", "any"]', [{"dfa"}, {"any"}]),
        ("union", '["dfa", "disjoint"]', [{"dfa", "disjoint"}] * 2),
        ("union", '[["dfa", "numbered"]]', [{"dfa", "numbered"}] * 2),
        ("union", '["complete-dfa"]', [{"complete-dfa", "same-alphabet"}] * 2),
        ("union", '["built", "unused-names"]', [{"built", "unused-names"}] * 2),
        ("step", '["dfa", "numbered"]', [{"dfa", "numbered"}, {"sorted"}]),
        ("step", '["dfa", "any"]', [{"dfa"}, {"any"}]),
        ("canonical", "[]", [set()]),
    ],
)
def test_given_is_shared_among_the_arguments(built, function, given, each):
    task = built(HEAD + exercise(function, f"given = {given}")).tasks[function]
    assert [set(parameter.given) - {"state"} for parameter in task.function.parameters] == each


def test_a_machine_with_no_table_is_not_compared_as_a_plain_value(built):
    with pytest.raises(AutomataError, match=r"line 3.*add a \[machine.Fsm\] table"):
        built('model = "model.py"\n' + exercise("union"))


def test_a_type_that_cannot_be_handled_costs_only_its_own_exercise(built):
    assignment = built(HEAD + exercise("size") + exercise("accepts", "points = 2.5"))
    assert [(each.number, each.points) for each in assignment.exercises] == [(2, 2.5)]
    assert "complex" in assignment.left_out[1]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_on_windows_is_read(built, encoding):
    text = (HEAD + exercise("accepts")).replace("\n", "\r\n")
    assert list(built(text, encoding).tasks) == ["accepts"]


def test_the_manual_names_every_value():
    manual = (Path(__file__).parents[2] / "docs/assignments.md").read_text("utf-8")
    values = [*COMPARISONS, *PROPERTIES, *OPERATIONS, *preconditions.NAMES]
    assert [value for value in values if f'`"{value}"`' not in manual] == []
