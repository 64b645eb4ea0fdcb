"""A mark is earned only by a run that passed, and never by our answer."""

import pytest
from course_copy import SOURCE, changed, redefined
from sample_reports import SOLUTION, earning, not_passing, report

from pyautomata.course.catalogue import CATALOGUE
from pyautomata.course.solutions import twin_source

WRONG_ONE_STEP = "def oneStep(ts, qs): return frozenset()\n"
IN_HASKELL = {"oneStep": "oneStep :: Ord q => [Trans q] -> Set q -> Set q\noneStep ts qs = qs"}
DDELTA = "ddelta :: Ord q => [Trans q] -> Sym -> Set q -> Set q\nddelta ts a qs = "
EDDELTA = (
    "eddelta :: Ord q => [Trans q] -> [(q, q)] -> Sym -> Set q -> Set q\neddelta ts es a qs = "
)
JUST_EDDELTA = "def ddelta(ts, a, qs): return eddelta(ts, [], a, qs)\n"


def python(code, *only):
    return report(f"{SOLUTION}import pyautomata as ours\n{code}\n", only=only)


def haskell(*only, **bodies):
    return report(redefined(SOURCE, **bodies), "t.hs", only)


def test_two_wrong_functions_of_one_exercise_do_not_excuse_each_other():
    code = "def stringNFA(w): return nullNFA\nnullNFA = dotNFA if True else stringNFA('')"
    assert not_passing(python(code, 15)) == {15: "fail"}
    found = haskell(
        15,
        stringNFA="stringNFA :: String -> NFA Bool\nstringNFA w = nullNFA",
        nullNFA='nullNFA :: NFA Bool\nnullNFA = if True then dotNFA else stringNFA ""',
    )
    assert not_passing(found) == {15: "fail"}


def test_nor_do_three_in_a_ring_across_exercises():
    code = (
        "def oneStep(ts, qs): return frozenset().union(*(ddelta(ts, a, qs) for _, a, _ in ts))\n"
        "def eddelta(ts, es, a, qs): return oneStep(ts, qs)\n"
    )
    assert earning(python(code + JUST_EDDELTA, 3, 9, 10)) == []


@pytest.mark.parametrize("body", ["raise NotImplementedError", "return frozenset(qs)"])
def test_our_answer_to_a_later_exercise_earns_nothing(body):
    unwritten = twin_source(CATALOGUE["eddelta"]), f"def eddelta(ts, es, a, qs): {body}"
    found = report(changed(SOLUTION, unwritten) + JUST_EDDELTA, only=[9, 10, 11])
    assert earning(found) == [11]
    assert (found.exercises[0].verdict, found.exercises[0].blocked_by) == ("blocked", [10])
    assert "later exercise" in found.exercises[0].message


def test_nor_does_it_in_haskell():
    found = haskell(9, 10, 11, ddelta=DDELTA + "eddelta ts [] a qs", eddelta=EDDELTA + "undefined")
    assert earning(found) == [11]


@pytest.mark.parametrize(("slip", "earned"), [("", [3, 9, 10]), (WRONG_ONE_STEP, [9, 10])])
def test_the_students_own_right_answer_to_a_later_exercise_may_be_used(slip, earned):
    code = (
        "def eddelta(ts, es, a, qs):\n"
        "    return eClose(es, oneStep([t for t in ts if t[1] == a], eClose(es, qs)))\n"
    )
    assert earning(python(code + JUST_EDDELTA + slip, 3, 9, 10)) == earned


def test_a_function_that_wraps_itself_is_still_followed_through():
    code = "ddelta = (lambda f: lambda *args: f(*args))(ddelta)"
    assert earning(python(WRONG_ONE_STEP + code, 9, 10)) == [9, 10]


def test_a_helper_does_not_lead_a_function_to_its_own_stand_in():
    again = "\nagain :: Ord q => [Trans q] -> Sym -> Set q -> Set q\nagain ts a qs = ddelta ts a qs"
    body = "if Set.null (oneStep [] qs) then again ts a qs else qs"
    assert earning(haskell(9, 10, ddelta=DDELTA + body + again, **IN_HASKELL)) == [10]


@pytest.mark.parametrize(
    "code",
    [
        "def ddelta(ts, a, qs): oneStep(ts, qs); return globals()['eddelta'](ts, [], a, qs)",
        "def ddelta(ts, a, qs): oneStep(ts, qs); return kept[0](ts, a, qs)\n"
        "kept = []\nkept.append(ddelta)",
        "def ddelta(ts, a, qs):\n"
        "    found = set()\n"
        "    reach(lambda _: found.update(ours.ddelta(ts, a, qs)) or (), {0})\n"
        "    return frozenset(found)\n"
        "def reach(step, qs): return frozenset()",
    ],
    ids=["by name", "kept at load", "in a callback"],
)
def test_the_stand_ins_are_no_way_to_our_answer(code):
    assert earning(python(WRONG_ONE_STEP + code, 9, 10, 11)) == [10, 11]


@pytest.mark.parametrize(
    ("number", "code"),
    [
        (3, "from pyautomata.port.reachability import oneStep as f\noneStep = lambda *x: f(*x)"),
        (3, "def oneStep(ts, qs): return getattr(ours, 'one' + 'Step')(ts, qs)"),
        (3, "def oneStep(ts, qs): return ours.oneStep.__wrapped__(ts, qs)"),
        (3, "import inspect\ndef oneStep(ts, qs): return inspect.unwrap(ours.oneStep)(ts, qs)"),
        (
            3,
            "def oneStep(ts, qs):\n"
            "    from pyautomata.course.solutions import python_solution\n"
            "    exec(python_solution(), names := {})\n"
            "    return names['oneStep'](ts, qs)",
        ),
        (
            2,
            "def smallStep(qs):\n"
            "    return {q for a in '37' for q in ours.moveFSM(g0(qs, []), a).starts}",
        ),
        (2, "def smallStep(qs): return [*mapS(partial(ours.oneStep, toy_ts), [frozenset(qs)])][0]"),
        (6, "def reverseFSM(m, f=reverseFSM): ours.methods.gnfa.generalised(m); return f(m)"),
        (6, "def reverseFSM(m, f=reverseFSM): ours.GNFA([], [], [], [], []).to_nfa(); return f(m)"),
    ],
)
def test_no_ordinary_route_leads_to_the_model(number, code):
    [mark] = python(f"from functools import partial\n{code}", number).exercises
    assert not mark.earned
    assert any(why in mark.message for why in ("pyautomata's own", "checker's own", "__wrapped__"))


def test_a_function_may_test_itself_with_a_language():
    code = (
        "def intNFA(m, f=intNFA): assert Language(parse('a')) != Language(parse('b')); return f(m)"
    )
    assert earning(python(code, 13)) == [13]
