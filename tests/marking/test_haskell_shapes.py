"""Marking Haskell against a teacher's own types, and telling a student how theirs differ."""

import subprocess

import pytest

from pyautomata.assignment.cases import save_cases
from pyautomata.assignment.inputs.dice import Dice
from pyautomata.assignment.inputs.maker import InputMaker
from pyautomata.authoring.assignment_file import read_assignment_file
from pyautomata.authoring.building import build, describe
from pyautomata.marking.checker import Checker, Settings
from pyautomata.runners.haskell.student_runner import StudentHaskell
from pyautomata.runners.model import model_cases, model_subject
from pyautomata.runners.processes.isolation import best_isolation

SUPPORT = """\
module Course.Types where
import List (nub)
data Re = Sym Char | Re :\\/ Re
data Label = On Char | Free deriving Eq
data Lazy q = Lazy {begin :: [q], isEnd :: q -> Bool, follow :: (q, Label) -> [q]}
"""
MODEL = """\
module Model where
import qualified Data.Set as S
import Course.Types
type Dfa q = ([q], q, [q], q -> Char -> q)
data Nfa q = Nfa (S.Set q) String (q -> Maybe Char -> S.Set q) q (S.Set q)

run :: Dfa q -> q -> String -> q
run (_, _, _, d) q w = foldl d q w

accepts :: Eq q => Dfa q -> String -> Bool
accepts m@(_, s, fs, _) w = run m s w `elem` fs

letter :: Char -> Dfa Int
letter c = ([0, 1, 2], 0, [1], \\q a -> if q == 0 && a == c then 1 else 2)

union :: (Eq p, Eq q) => Dfa p -> Dfa q -> Dfa (p, q)
union (ps, s, fs, d) (qs, t, gs, e) = (both, (s, t), ends, \\(p, q) a -> (d p a, e q a))
  where both = [(p, q) | p <- ps, q <- qs]
        ends = [(p, q) | (p, q) <- both, p `elem` fs || q `elem` gs]

moves :: Nfa q -> q -> Char -> S.Set q
moves (Nfa _ _ d _ _) q a = d q (Just a)

after :: Ord q => Nfa q -> Char -> Nfa q
after m@(Nfa qs as d s fs) a = Nfa qs as d s (S.filter (any (`elem` fs) . flip (moves m) a) qs)

letters :: Re -> String
letters (Sym c) = [c]
letters (r :\\/ s) = letters r ++ letters s

lazy :: Re -> Lazy Int
lazy r = Lazy [0] (== 2) step
  where step (q, Free) = [1 | q == 0]
        step (q, On a) = [2 | q == 1, a `elem` letters r]
"""
NAMES = "run accepts letter union moves after letters lazy".split()
FILE = """\
model = "Model.hs"
support = ["types.hs"]
machine.Dfa = {parts = ["states", "start", "finals", "transitions"], alphabet = "ab"}
machine.Nfa = {parts = ["states", "alphabet", "transitions", "start", "finals"]}
machine.Lazy = {parts = ["starts", "finals", "transitions"], alphabet = "ab"}
""" + "".join(f'[[exercise]]\nfunction = "{name}"\n' for name in NAMES)


@pytest.fixture(scope="module")
def assignment(tmp_path_factory):
    folder = tmp_path_factory.mktemp("assignment")
    for name, text in {"types.hs": SUPPORT, "Model.hs": MODEL, "assignment.toml": FILE}.items():
        (folder / name).write_text(text)
    file, mistakes = read_assignment_file(folder)
    whole = build(file, describe(file), folder / "cases", mistakes)
    interface = whole.interface
    with model_subject(interface) as model:
        assert not model.unusable
        for function in interface.functions:
            maker, dice = InputMaker(interface, function), Dice.seeded(function.name)
            inputs = [interface.arguments_as_json(function, maker.draw(dice)) for _ in range(40)]
            cases = model_cases(model, function, inputs)
            assert len(cases) == len(inputs)
            save_cases(whole, function, cases)
    return whole


def changed(*changes):
    source = MODEL.replace("module Model", "module Mine")
    for old, new in changes:
        assert old in source
        source = source.replace(old, new)
    return source


def marked(assignment, source):
    checker = Checker(assignment, Settings(best_isolation()))
    report = checker.check("sample", {"mine.hs": source.encode()})
    return dict(zip(NAMES, report.exercises, strict=True)), report.notes


def not_passing(marks):
    return {name: mark.verdict for name, mark in marks.items() if mark.verdict != "pass"}


def test_other_states_and_narrower_types_are_marked_with_a_note(assignment):
    marks, notes = marked(
        assignment,
        changed(
            ("Char -> Dfa Int", "Char -> Dfa Step\ndata Step = A | B | C deriving Eq"),
            ("[0, 1, 2], 0, [1]", "[A, B, C], A, [B]"),
            ("q == 0 && a == c then 1 else 2", "q == A && a == c then B else C"),
            ("Eq q => Dfa q -> String", "Dfa Int -> String"),
            ("run :: Dfa", "run :: Show q => Dfa"),
        ),
    )
    assert not_passing(marks) == {}
    assert notes == [
        "accepts should work for states of any type, and was tried on numbers only:\n"
        "  yours:  accepts :: Dfa Int -> String -> Bool\n"
        "  wanted: accepts :: Eq q => Dfa q -> String -> Bool",
        "letter gives a result of another type than the exercise asks for:\n"
        "  yours:  letter :: Char -> Dfa Step\n"
        "  wanted: letter :: Char -> Dfa Int",
    ]


def test_slips_are_found_and_followed_through_and_their_calls_paste(assignment, tmp_path):
    source = changed(
        ("foldl d q w", "foldl d q (reverse w)"),
        ("then 1 else 2", "then 1 else 3"),
        ("\\(p, q) a ->", "\\(p, q) a@'a' ->"),
        ("d q (Just a)", "d q Nothing"),
        ("letters r ++ letters s", "letters r"),
    )
    marks, _ = marked(assignment, source)
    excused = [name for name, mark in marks.items() if mark.follow_through]
    assert excused == ["accepts", "after", "lazy"]
    assert marks["letter"].verdict == "fail" and "ill-formed" in marks["letter"].message
    assert marks["union"].verdict == "error" and '"b")' in marks["union"].message
    wrong = [marks[name] for name in ("run", "moves", "letters")]
    assert "(\\x y -> case (x,y) of {" in marks["moves"].call
    (tmp_path / "Course").mkdir()
    (tmp_path / "Course/Types.hs").write_text(SUPPORT.replace("import List", "import Data.List"))
    (tmp_path / "mine.hs").write_text(source)
    lines = [part for mark in wrong for part in ("-e", f"({mark.call}) == {mark.result}")]
    done = subprocess.run(["ghc", *lines, "mine.hs"], cwd=tmp_path, capture_output=True, text=True)
    assert done.stdout.split() == ["True"] * 3, done.stderr


def test_a_student_is_told_how_a_type_differs(assignment):
    marks, _ = marked(
        assignment,
        changed(
            ("run :: Dfa q -> q -> String -> q\n", ""),
            ("d) q w", "d) w q"),
            ("run m s w", "run m (w :: String) s"),
            ("letter :: Char", "letter :: String"),
            ("letter c", "letter [c]"),
            ("Nfa (S.Set q) String", "Nfa (S.Set q) Int"),
        ),
    )
    assert not_passing(marks) == dict.fromkeys(["run", "letter", "moves", "after"], "error")
    assert marks["run"].message.startswith("run takes its second and third arguments in the wrong")
    assert marks["letter"].message.splitlines()[1:] == [
        "  yours:  letter :: String -> Dfa Int",
        "  wanted: letter :: Char -> Dfa Int",
    ]
    assert marks["moves"].message.splitlines() == [
        "moves cannot be marked, because the given type Nfa has been changed:",
        "  yours:  data Nfa q = Nfa (S.Set q) Int (q -> Maybe Char -> S.Set q) q (S.Set q)",
        "  wanted: data Nfa q = Nfa (Set q) [Char] (q -> Maybe Char -> Set q) q (Set q)",
    ]


def test_a_machine_whose_tuple_was_reordered_is_explained(assignment):
    source = "type Dfa q = (q, [q], [q], q -> Char -> q)\nletter :: Char -> Dfa Int\n"
    marks, _ = marked(assignment, source + "letter c = (0, [0], [], const)\n")
    assert "the given type Dfa has been changed" in marks["letter"].message


def test_the_model_is_gone_from_the_scratch_folder_before_an_experiment_runs(assignment):
    source = changed(("foldl d q w", "q"))
    with StudentHaskell(source, assignment.interface, best_isolation()) as subject:
        experiment = subject.with_stand_ins({"run": "run"})
    with experiment:
        assert "accepts" in experiment.names
        files = [path for path in experiment.folder.rglob("*") if path.is_file()]
        assert not [path for path in files if b"foldl d q w" in path.read_bytes()]
        assert not [path for path in files if path.stem == "Model"]
        quoting = '{"error":"Pyautomata/Model.hs:9:1: Non-exhaustive patterns in [secret]"}'
        assert "secret" not in experiment.reply_from("accepts", quoting).error
