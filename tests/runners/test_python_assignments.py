"""Marking Python answers to a teacher's own assignment, with machines of several shapes."""

import ast
import sys
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest

from pyautomata.authoring.store import prepare
from pyautomata.marking.checker import Checker, Settings
from pyautomata.marking.verdict_text import student_view
from pyautomata.runners.model import model_subject
from pyautomata.runners.processes.isolation import best_isolation
from pyautomata.runners.python.starter import python_starter

SAMPLES = Path(__file__).parent.parent / "samples/assignments"
FOLDERS = {
    "python_example": Path(__file__).parent.parent.parent / "docs/examples/python",
    "plain_class": SAMPLES / "plain_class",
    "nested_dicts": SAMPLES / "nested_dicts",
}


@cache
def assignment(name):
    return prepare(FOLDERS[name] / "assignment.toml").load()


def model(name):
    return (FOLDERS[name] / "model.py").read_text("utf-8")


def other_style(name):
    return (SAMPLES / name / "other_style.py").read_text("utf-8")


def changed(source, *texts):
    """The source with each odd text replaced by the one after it."""
    for old, new in zip(texts[::2], texts[1::2], strict=True):
        assert old in source
        source = source.replace(old, new)
    return source


def marked(name, source, *exercises):
    checker = Checker(assignment(name), Settings(best_isolation(), exercises))
    return checker.check("sample", {"mine.py": source.encode()})


def verdicts(report):
    return ["follows" if mark.follow_through else mark.verdict for mark in report.exercises]


@pytest.mark.parametrize("name", FOLDERS)
@pytest.mark.parametrize("solution", [model, other_style])
def test_a_right_solution_passes(name, solution):
    assert not assignment(name).left_out
    report = marked(name, solution(name))
    assert set(verdicts(report)) == {"pass"} and not report.notes


@pytest.mark.parametrize("name", FOLDERS)
def test_the_starter_is_not_attempted_and_has_no_line_of_an_answer(name):
    starter = python_starter(model(name), assignment(name).tasks)
    report = marked(name, starter)
    assert set(verdicts(report)) == {"not-attempted"} and not report.notes
    for function in ast.parse(model(name)).body:
        if isinstance(function, ast.FunctionDef):
            assert model(name).split("\n")[function.end_lineno - 1] not in starter


@pytest.mark.parametrize(
    ("name", "solution", "slip", "expected"),
    [
        (
            "python_example",
            model,
            ("found = {dfa.start}", "found = set()"),
            {2: "fail", 3: "follows"},
        ),
        ("python_example", other_style, ("m.states.add(trap)", ""), {4: "fail", 5: "follows"}),
        (
            "plain_class",
            other_style,
            ("t[1] == c and", ""),
            {5: "fail", 7: "follows", 8: "follows"},
        ),
        (
            "nested_dicts",
            other_style,
            ("+ links + arrows(n)", "+ links"),
            {5: "fail", 6: "follows"},
        ),
    ],
)
def test_a_slip_costs_only_its_own_exercise_and_its_call_can_be_pasted(
    name, solution, slip, expected
):
    source = changed(solution(name), *slip)
    report = marked(name, source)
    assert verdicts(report) == [expected.get(mark.number, "pass") for mark in report.exercises]
    assert "pyautomata" not in "\n".join(student_view(report))
    call = report.exercises[min(expected) - 1].call
    with model_subject(assignment(name).interface) as subject, subject.running(sys.stdout):
        exec(source, names := {"__name__": __name__})
        assert eval(call, names) is not None


def test_the_models_new_states_stay_apart_from_the_students():
    """Here `star` is built on `char` and `concat`, and the model's `char` has to stand in."""
    source = changed(
        other_style("plain_class"),
        "{states[-1]}, moves",
        "set(), moves",
        "    a = wrapped(a, [a.start], a.final)",
        '    empty = char("")\n    a = wrapped(concat(empty, a), [empty.start], a.final)',
    )
    assert verdicts(marked("plain_class", source, 1, 4)) == ["fail", "follows"]


@pytest.mark.parametrize(
    ("edits", "said"),
    [
        (("sigma", "letters"), "keeps its alphabet in .letters, and the assignment's keeps it in"),
        (
            (
                "self, alphabet, states,",
                "self, states, alphabet,",
                "Fsm(nfa.sigma, [],",
                "Fsm([], nfa.sigma,",
            ),
            "takes (states, alphabet, start, final, transitions), and the assignment's takes (alp",
        ),
    ],
)
def test_a_class_that_differs_is_marked_by_its_meaning_and_the_student_is_told(edits, said):
    source = changed(other_style("plain_class"), *edits, "t[1] == c and", "")
    report = marked("plain_class", source, 5, 6, 7)
    assert verdicts(report) == ["fail", "pass", "follows"]
    assert said in report.notes[0]


@pytest.mark.parametrize(
    ("edits", "said"),
    [
        (("def move(c, s, nfa)", "def move(s, c, nfa)"), "parameters s and c swapped; it should"),
        (
            ("def move(c, s, nfa):", "def move(m: Fsm, s, c):\n    nfa = m"),
            "parameters m and c swapped",
        ),
        (
            ("def move(c, s, nfa)", "def move(c, s)"),
            "2 parameters, and it should be move(c, s, nfa)",
        ),
        (("class Fsm", "class Nfa"), "the file has no class Fsm"),
        (("final, transitions):", "final, transitions, name):"), "and the assignment's takes"),
    ],
)
def test_other_parameters_get_a_sentence_of_their_own(edits, said):
    [mark] = marked("plain_class", changed(model("plain_class"), *edits), 5).exercises
    assert not mark.earned and said in mark.message.partition("As it is")[0]


def test_names_that_only_look_swapped_cost_nothing():
    source = model("plain_class") + "\nright = move\ndef move(s, c, nfa): return right(s, c, nfa)"
    assert verdicts(marked("plain_class", source, 5)) == ["pass"]


def test_states_may_be_objects_that_cannot_be_hashed():
    source = changed(
        other_style("plain_class"),
        "sorted(e_closure(qs, nfa), key=repr)",
        "Subset(e_closure(qs, nfa))",
        "names = count()",
        "import dataclasses\n@dataclasses.dataclass\nclass Subset:\n    members: set\n"
        "    def __iter__(self): return iter(self.members)",
    )
    assert verdicts(marked("plain_class", source, 7)) == ["pass"]


@pytest.mark.parametrize(
    "getting_it", ["import pyautomata as ours", "ours = importlib.import_module('pyautomata')"]
)
def test_the_work_cannot_be_handed_to_pyautomata(getting_it):
    source = model("python_example") + (
        f"\nimport importlib\n{getting_it}\n"
        "def accepts(dfa, word):\n"
        "    moves = [(q, a, r) for (q, a), r in dfa.delta.items()]\n"
        "    m = ours.FSM(dfa.states, dfa.alphabet, moves, {dfa.start}, dfa.accepting)\n"
        "    return word in ours.Language(m)\n"
    )
    report = marked("python_example", source, 1, 2)
    assert verdicts(report) == ["error", "pass"]
    assert "an answer may not use it" in "\n".join(student_view(report))


def test_a_students_process_has_neither_the_models_text_nor_its_folder():
    source = changed(
        model("python_example"),
        "found = {dfa.start}",
        "found = set()",
        "    kept = reachable(dfa)",
        "    kept = reachable(dfa)\n"
        "    import sys\n"
        "    frame = sys._getframe()\n"
        "    while frame.f_code.co_name != 'main':\n"
        "        frame = frame.f_back\n"
        "    held = repr(frame.f_locals)\n"
        "    raise ValueError([x[::-1] in held for x in ['pop.gnitiaw', 'yp.ledom', 'snIdnatS']])",
    )
    [mark] = marked("python_example", source, 3).exercises
    assert "[False, False, True]" in mark.message


def test_two_assignments_may_have_given_files_of_one_name(tmp_path):
    interface = assignment("nested_dicts").interface
    [given] = interface.support
    (copy := tmp_path / given.name).write_text(changed(given.read_text("utf-8"), 'f"s{', 'f"t{'))
    with model_subject(interface) as one, model_subject(replace(interface, support=(copy,))) as two:
        replies = [next(m.ask("from_regex", ['[{"const":"Empty"}]'])) for m in (one, two, one)]
    assert [set(reply.value.starts) for reply in replies] == [{"s0"}, {"t0"}, {"s2"}]
    assert given.stem not in sys.modules
