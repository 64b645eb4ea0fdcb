"""Verdicts on single files."""

import pickle
import re
from pathlib import Path

import pytest
from course_copy import SOURCE, changed, redefined
from sample_reports import SOLUTION, cases, not_passing, report

from conformance.wrong_versions import mutants
from pyautomata.course.catalogue import CATALOGUE
from pyautomata.course.solutions import reference_source
from pyautomata.marking import blame as marker

SAMPLES = Path(__file__).parents[1] / "samples"


@pytest.fixture(autouse=True)
def _impatient(monkeypatch):
    monkeypatch.setattr(marker, "CALL_SECONDS", 2.5)


@pytest.mark.parametrize("file", ["other_ways.py", "OtherWays.lhs"])
def test_right_answers_written_in_other_ways(file):
    found = report((SAMPLES / file).read_bytes(), file)
    assert [m for m in found.exercises if m.verdict != "pass"] == []


def test_marking_adds_nothing_to_the_inputs_that_a_class_shares():
    before = [pickle.dumps(case.args) for case in cases(CATALOGUE["reach"], 0)]
    assert report(SOLUTION, only=[1]).passed == 1
    assert [pickle.dumps(case.args) for case in cases(CATALOGUE["reach"], 0)] == before


@pytest.mark.parametrize("mutant", [m for m in mutants() if m.twin.exercise], ids=str)
def test_each_mutant_is_wrong_at_its_own_exercise(mutant):
    """`make mutants` also looks at the other 19 exercises, and at the Haskell."""
    [mark] = report(mutant.python_source(), only=[mutant.twin.exercise]).exercises
    if mutant.twin.criteria.role == "optional":
        assert mark.verdict == "pass" and f"{mutant.function} is optional" in mark.notes[0]
    else:
        assert mark.verdict == "fail" and len(mark.call) < 330


def test_python_that_misbehaves():
    source = SOLUTION + (
        "import sys\n"
        "name = input('who? ')\n"
        "def smallStep(qs):\n    while True: print('x' * 1000)\n"
        "def reverseFSM(m): sys.exit(0)\n"
        "def eStep(es, qs): raise NotImplementedError\n"
        "def ddelta(ts, a, qs): pass\n"
        "def intNFA(m): return intNFA(m)\n"
        "def reverseNFA(m): return [0] * 10**10\n"
        "nullNFA = 1 / 0\n"
        "def starNFA(m): import os; os._exit(0)\n"
        "def unionNFA(m, n): return 'done'\n"
        "del productNFA\n"
    )
    found = report(source)
    assert not_passing(found) == {
        2: "timeout",
        8: "not-attempted",
        9: "not-attempted",
        18: "fail",
        **dict.fromkeys([6, 13, 14, 15, 17], "error"),
        **dict.fromkeys([7, 10, 11, 12, 20], "blocked"),
    }
    assert "waits for something to be typed" in found.notes[0]
    assert "ZeroDivisionError" in found.exercises[14].message


def test_a_loop_at_the_top_of_a_python_file():
    assert not_passing(report("while True: pass\n" + SOLUTION, only=[3])) == {}


def test_haskell_that_misbehaves():
    source = redefined(
        SOURCE,
        smallStep="smallStep :: Set Int -> Set Int\nsmallStep qs = set [length [1 ..]]",
        reverseFSM="reverseFSM :: Ord q => FSM q -> FSM q\nreverseFSM m = if True then m else 'x'",
        eNext="eNext :: Ord q => [Trans q] -> [(q, q)] -> Set Sym -> Set (Set q) -> Set (Set q)",
        intNFA="intNFA :: Ord q => NFA q -> Unheard Int\nintNFA m = m",
        reverseNFA="reverseNFA :: NFA q -> NFA q\nreverseNFA m = head []",
        stringNFA="stringNFA :: String -> NFA Int\nstringNFA w = stringNFA w",
        starNFA="starNFA :: Int\nstarNFA = 3",
        unionNFA="unionNFA = undefined",
        productNFA="productNFA m = m\nproductNFA m n = n",
    )
    found = report(source, "t.hs")
    assert not_passing(found) == {
        2: "timeout",
        11: "not-attempted",
        15: "timeout",
        18: "not-attempted",
        **dict.fromkeys([6, 13, 14, 17, 19], "error"),
        **dict.fromkeys([7, 12, 20], "blocked"),
    }
    assert re.search(r"tutorial9.hs:\d+:\d+: error:\s+. Couldn't match", found.exercises[5].message)


@pytest.mark.parametrize(
    ("code", "number", "verdict"),
    [
        ("from pyautomata import nfa2dfa", 12, "pass"),
        ("from pyautomata import nullNFA", 15, "pass"),
        ("def nfa2dfa(m): return ours.nfa2dfa(m)", 12, "fail"),
        ("def nfa2dfa(m): return ours.tidyNFA(m)", 12, "fail"),
        ("def nfa2dfa(m): return asNFA(completeFSM(ours.Language(m).minimal()))", 12, "fail"),
        ("def nfa2dfa(m): return asNFA(ours.methods.subset_table(m).machine)", 12, "fail"),
        ("def smallStep(qs): return ours.oneStep(toy_ts, qs)", 2, "fail"),
        ("nullNFA = ours.regex2nfa(Regex0)", 15, "fail"),
        ("def intNFA(m): return ours.port.renaming.intNFA(m)", 13, "fail"),
        ("from pyautomata import tidyNFA, reach", 20, "pass"),
    ],
)
def test_handing_the_work_to_our_answer(code, number, verdict):
    [mark] = report(f"{SOLUTION}import pyautomata as ours\n{code}\n", only=[number]).exercises
    assert mark.verdict == verdict
    assert verdict == "pass" or "pyautomata's own" in mark.message


@pytest.mark.parametrize(
    ("file", "data", "problem"),
    [
        ("t.py", b"x = 1\ndef f(:\n", r"SyntaxError.*\(line 2\)"),
        ("t.hs", b"x = 1\n\ny = )\n", r"(?s)tutorial9.hs:3:5.*parse error"),
        ("t.py", b"import sympy\nreach = sympy.reach", "marker's set-up.*pip install sympy"),
        ("t.py", b" \n", "empty"),
        ("t.hs", b"%PDF-1.7\n", "a PDF"),
        ("t.docx", b"words", "not a Haskell"),
    ],
)
def test_a_file_that_cannot_be_run(file, data, problem):
    found = report(data, file)
    assert re.search(problem, found.problem)
    assert found.passed == 0 and found.setup == ("set-up" in problem)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "latin-1"])
def test_encodings_line_ends_and_tabs(encoding):
    source = "# café\r\ndef oneStep(ts, qs):\r\n\treturn {r for q, _, r in ts if q in qs}\r\n"
    assert report(source.encode(encoding), only=[3]).passed == 1


def test_haskell_in_latin_1_with_tabs():
    source = "-- café\r\nimport Data.Set\r\noneStep ts qs =\r\n\t"
    source += "fromList [r | (q,_,r) <- ts, member q qs]"
    assert report(source.encode("latin-1"), "t.hs", only=[3]).passed == 1


def test_a_type_error_leaves_defaulting_alone_elsewhere():
    source = redefined(
        SOURCE,
        smallStep="smallStep :: Set Int -> Set Int\n"
        "smallStep qs = set [q * m `mod` 10 | q <- toList qs, m <- [length [1 .. 3], 7]]",
        reverseNFA="reverseNFA :: NFA q -> NFA q\nreverseNFA m = not 'x' {- open\nstill open -}",
        reach="",
    )
    assert not_passing(report(source, "t.hs", [1, 2, 4, 14])) == {
        1: "not-attempted",
        4: "blocked",
        14: "error",
    }


def test_a_misspelt_helper_is_an_error_with_the_compilers_message():
    source = changed(SOURCE, ("mapEps f es =", "mapeps f es ="))
    [mark] = report(source, "t.hs", [13]).exercises
    assert mark.verdict == "error" and "lacks an accompanying binding" in mark.message


@pytest.mark.parametrize(
    ("code", "number", "verdict"),
    [
        ("def eStep(es, qs): pass", 8, "not-attempted"),
        ("def tunionNFA(m, n): pass", 18, "not-attempted"),
        (
            "def tunionNFA(m, n): pass\nplain = unionNFA\n"
            "unionNFA = lambda m, n: thompson(plain(m, n))",
            18,
            "pass",
        ),
        (
            "from pyautomata import tunionNFA\nplain = unionNFA\n"
            "unionNFA = lambda m, n: thompson(plain(m, n))",
            18,
            "pass",
        ),
        (
            "plain = unionNFA\ndef unionNFA(m, n): pass\n"
            "def tunionNFA(m, n): return thompson(plain(m, n)) if isThompson(m) else m",
            18,
            "not-attempted",
        ),
    ],
)
def test_exercises_with_several_functions(code, number, verdict):
    assert report(SOLUTION + code, only=[number]).exercises[0].verdict == verdict


def test_right_haskell_that_is_awkward_to_call():
    source = redefined(
        SOURCE,
        tidyFSM="tidyFSM = reverseFSM . pruneFSM . reverseFSM . pruneFSM",
        starNFA="data Own q = Own q deriving (Eq, Ord)\n"
        "starNFA m = case star m of\n"
        "  NFA qs as ts es ss fs ->\n"
        "    NFA (mapS Own qs) as (mapTrans Own ts) (mapEps Own es) (mapS Own ss) (mapS Own fs)\n"
        + reference_source(CATALOGUE["starNFA"]).replace("starNFA", "star"),
        minimalDFA="minimalDFA r = asFSM (tidyNFA (regex2nfa r))\nlive r = tidyFSM (minimalDFA r)",
    ).replace("unionNFA m n)", "beside m n)")
    source = re.sub(r"(?m)^unionNFA", "beside", source)
    assert not_passing(report(source, "t.hs", [7, 17, 18, 20])) == {}


def test_a_missing_function_brings_no_errors_of_our_own_making():
    source = redefined(SOURCE, stringNFA="") + "prop w = acceptsNFA (stringNFA w) w\n"
    found = report(source, "t.hs", [15])
    assert found.exercises[0].message == "stringNFA is not in the file" and not found.notes
