"""What a student is told."""

import re

import pytest
from course_copy import SOURCE, changed, redefined
from sample_reports import SOLUTION, report

from pyautomata.cli.app import run
from pyautomata.course.tutorial9 import TUTORIAL_9
from pyautomata.marking.in_process import check_source
from pyautomata.marking.verdict_text import student_view


def told(found):
    helps = {each.number: each.help for each in TUTORIAL_9.exercises}
    return "\n".join(student_view(found, helps))


@pytest.mark.parametrize(
    ("code", "number", "verdict", "said"),
    [
        ("def eStep(es, qs): return [r for q, r in es if q in qs]", 8, "pass", "gives a list"),
        ("def eStep(es, qs): len(es)", 8, "error", "with: no result; is a `return` missing"),
        ("def eNext(*_): return {set()}", 11, "error", "must be a frozenset"),
        ("def oneStep(ts, qs): return {}", 3, "error", r"as \{\} is; for an empty set, write set"),
        ("def oneStep(ts, qs): return qs", 3, "fail", r"\n  yours: +\{0\}\n  expected: set\(\)"),
        ("def reach(step, qs): return qs", 1, "fail", r">>> reach\(succs, \{0\}\)"),
        ("def reach(step, qs): return step(min(qs))", 1, "error", "step takes a set"),
        ("def oneStep(ts, qs): print('at', len(qs)); return qs", 3, "fail", "printed:\n +at 1\n"),
        ("def oneStep(ts, qs):\n    raise NotImplementedError\n    return qs", 3, "not-attempted",
         r"Delete the `raise` \(line \d+\)"),
        ("def complementNFA(m): raise NotImplementedError", 20, "not-attempted", r"Not\(.*a stub"),
        ("def reverseFSM(m): return m", 6, "fail", r"(?s)yours: +expected.*state.*Read chapter 2"),
        ("def regex2nfa(r): return nfa2dfa(regex2nfaOver('ab', r))", 20, "fail", "state +a"),
        ("def smallStep(qs): return qs.copy().pop()", 2, "error", r"(?s)'pop'.*\(frozenset\("),
        ("def smallStep(qs, seen=set()):\n"
         "    seen |= {m * q % 10 for q in qs for m in (3, 7)}\n    return seen", 2, "fail",
         "only after other calls"),
        ("f = tidyFSM\ntidyFSM = lambda m: Language(m) == Language(f(m)) and f(m)", 7, "pass", ""),
    ],
)  # fmt: skip
def test_a_slip_is_explained_alike_by_the_command_and_in_this_process(code, number, verdict, said):
    found, here = (
        report(SOLUTION + code, only=[number]),
        check_source(TUTORIAL_9, SOLUTION + code, [number]),
    )
    assert found.exercises[0].verdict == verdict and re.search(said, told(found))
    assert here.exercises == found.exercises


def test_an_example_has_a_state_and_a_symbol():
    source = changed(SOLUTION, ("starts = {eClose(es, m.starts)}", "starts = eClose(es, m.starts)"))
    [mark] = check_source(TUTORIAL_9, source, [12]).exercises
    assert mark.machines["input"]["states"] and mark.machines["input"]["alphabet"]


def test_a_large_machine_is_not_printed():
    source = SOLUTION + "def regex2nfa(r): return stringNFA('a' * 50)"
    assert "too large for a table; to see it, run" in told(check_source(TUTORIAL_9, source, [20]))


def test_haskell_shows_what_it_traced():
    source = redefined(
        changed(SOURCE, ("import qualified", "import Debug.Trace\nimport qualified")),
        oneStep='oneStep ts qs = trace ("at " ++ show (length qs)) qs',
    )
    [mark] = report(source, "t.hs", [3]).exercises
    assert (mark.printed, mark.result, mark.expected) == ("at 1", "(set [0])", "(set [])")


def test_a_loop_in_this_process_is_stopped(monkeypatch):
    monkeypatch.setattr("pyautomata.marking.blame.CALL_SECONDS", 0.5)
    source = SOLUTION + "def oneStep(ts, qs):\n    while True: print('on')"
    looping, spoilt = check_source(TUTORIAL_9, source, [3, 4]).exercises
    assert looping.verdict == "timeout" and looping.printed.startswith("on\non\n")
    assert spoilt.follow_through


def test_finishing_gets_a_closing_word(tmp_path, capsys):
    (file := tmp_path / "t.py").write_text(SOLUTION, "utf-8")
    for options, is_finished in [([], True), (["--exercise", "1"], False)]:
        assert run(["check", str(file), *options]) == 0
        assert ("That is every exercise" in capsys.readouterr().out) == is_finished
