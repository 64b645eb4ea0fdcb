"""Recording a call for the Step through button. The viewer is tried in `test_page_tracing.py`."""

import json
import re

import pytest
from site_helpers import SOLVED, printed_text

from pyautomata.course.solutions import own_functions
from pyautomata.port.values import literal
from tutorial.site.engine.check_exercise import check_exercise
from tutorial.site.engine.checked_calls import call_as_check_does
from tutorial.site.engine.console import Console
from tutorial.site.engine.dispatch import answer
from tutorial.site.engine.run_example import run_example
from tutorial.site.engine.run_exercise import run_exercise
from tutorial.site.engine.student_file import assemble
from tutorial.site.engine.tracing.recorder import MAX_STEPS
from tutorial.site.engine.tracing.suggestions import SUGGESTIONS
from tutorial.site.engine.uploaded_file import split
from tutorial.site.tools.pages import ROOT

REACH = """\
def reach(step, qs):
    done, todo = set(), sorted(qs)
    while todo:
        q = todo.pop()
        if q not in done:
            done.add(q)
            todo += sorted(step({q}))
    return frozenset(done)"""


def traced(call, work, number=1, **request):
    """A trace as the page receives it. A text is taken to be the exercise's."""
    work = {f"exercise-{number}": work} if isinstance(work, str) else work
    arguments = {"number": number, "work": work, "call": call, **request}
    return json.loads(answer("trace_call", json.dumps(arguments)))["value"]


def said(trace):
    return [" ".join(map("".join, step["says"])) for step in trace["steps"]]


def levels(trace, step):
    return [trace["levels"][n] for n in step["stack"]]


def variables(trace, step, depth=-1):
    found = [trace["variables"][n] for n in levels(trace, step)[depth]["variables"]]
    return {variable["name"]: variable for variable in found}


def history(trace, name):
    """The texts that a variable has had, in order."""
    texts = [variables(trace, step).get(name, {}).get("text") for step in trace["steps"]]
    texts = list(filter(None, texts))
    return [text for n, text in enumerate(texts) if texts[n - 1 : n] != [text]]


def marked(trace, step):
    text = trace["listings"][levels(trace, step)[-1]["listing"]]["text"].encode("utf-16-le")
    start, end = step["marked"]
    return text[2 * start : 2 * end].decode("utf-16-le")


def lit(trace, name):
    """What a variable lights at the last step at which it lights anything."""
    found = [v["lit"] for v in trace["variables"] if v["name"] == name and v["lit"]]
    return found[-1] if found else None


def gist(blocks):
    texts = [block.get("dot") or block["text"] for block in blocks]
    return "\n".join(filter(None, texts))


def sample(name):
    return split((ROOT / "tests/samples" / name).read_text("utf-8"))


@pytest.mark.parametrize("work", [SOLVED, sample("beginner.py")], ids=["ours", "beginner"])
def test_every_suggested_call_gives_what_it_gives_untraced(work):
    console = Console(assemble(work), str)
    call_as_check_does(console, (twin.function for twin in own_functions() if twin.exercise))
    assert list(SUGGESTIONS) == list(range(1, 21))
    for number, calls in SUGGESTIONS.items():
        for call in calls:
            console.shown = []
            assert console.run(call)
            trace = traced(call, work, number)
            assert trace["printed"] + gist(trace["outcome"]) == gist(console.shown), call
            assert all(marked(trace, step).strip() for step in trace["steps"]), call
            if work is SOLVED:
                assert said(trace)[-1].count(f"{call.partition('(')[0]} returns") == 1
                assert trace["pictures"] and not trace["notes"], call


@pytest.mark.parametrize(
    ("number", "text"),
    [
        (1, "def reach(step, qs):\n    return frozenset(qs) | step(qs)"),
        (1, REACH.replace("step({q})", "step(q)")),
        (1, "def reach(step, qs):\n    qs.add(0)"),
        (3, "def oneStep(ts, qs):\n    return frozenset(q for q, _, r in ts if r in qs)"),
        (3, "def oneStep(ts, qs):\n    return frozenset(r for q, r in ts if q in qs)"),
        (3, "def oneStep(ts, qs):\n    ts.append(0)"),
        (4, "def reachableFSM(m):\n    return reach(lambda qs: qs, m.starts)"),
        (9, "def ddelta(ts, a, qs):\n    return oneStep(ts, qs)"),
        (11, "def eNext(ts, es, as_, qss):\n    return frozenset(qss)"),
    ],
)
def test_a_failing_example_is_traced_to_the_result_in_its_verdict(number, text):
    work = {"exercise-3": "def oneStep(ts, qs):\n    return 1 / 0", f"exercise-{number}": text}
    checked = check_exercise(number, work)
    [request, *_] = [block["step"] for block in checked["blocks"] if block.get("step")]
    trace = traced(work=work, number=number, **request)
    outcome = printed_text(trace["outcome"])
    if checked["verdict"] == "error":
        assert trace["steps"][-1]["raised"]
        assert outcome.partition(" (line")[0] in printed_text(checked["blocks"])
    else:
        parts = [part for block in checked["blocks"] for part in block.get("blocks", [])]
        yours = next(part["text"] for part in parts if part["caption"] == "your result")
        assert literal(eval(outcome)) == literal(frozenset(eval(yours)))


def test_run_offers_the_calls_of_the_students_code_as_they_were_made():
    text = (
        'def f(x):\n    """\n    >>> y = 4\n    >>> f(y)\n    """\n    seen.append(x)\n'
        "    return len(seen), x\nseen = []\nlen(seen)\nf(\n  1)\nf = f"
    )
    blocks = run_exercise(1, {"exercise-1": text})["blocks"]
    offered = [block for block in blocks if block.get("step")]
    assert [block["text"] for block in offered] == ["(1, 1)", "(2, 4)"]
    for block in offered:
        assert printed_text(traced(work=text, **block["step"])["outcome"]) == block["text"]


def test_a_call_in_a_chapters_example_is_traced_through_earlier_examples():
    example = {"source": "n = 1\ndouble(n)\nn = 5", "earlier": ["def double(x):\n    return 2 * x"]}
    [block] = run_example(**example)["blocks"]
    trace = json.loads(answer("trace_example", json.dumps(example | block["step"])))["value"]
    assert said(trace) == ["double is called.", "double returns 2."]
    assert (trace["listings"][0]["place"], trace["levels"][-1]["line"]) == ("an earlier example", 2)


def test_the_frontier_spreads_on_the_picture():
    trace = traced("", REACH)
    assert trace["call"] == "reach(smallStep, {1})"
    assert 'n0 -> n2 [label="7"' in trace["pictures"][0]
    assert history(trace, "done") == ["set()", "{1}", "{1, 7}", "{1, 7, 9}", "{1, 3, 7, 9}"]
    assert said(trace)[:7] == [
        "reach is called.",
        "done is now set(). todo is now [1].",
        "todo is true, so the loop goes on.",
        "todo loses 1. q is now 1.",
        "q not in done is true.",
        "done gains 1.",
        "step({q}) gave {3, 7}. todo gains 3, 7.",
    ]
    assert [marked(trace, step) for step in trace["steps"][4:6]] == ["q not in done", "done.add(q)"]
    names = re.findall(r'n\d+ \[label="(\d)", shape', trace["pictures"][0])
    assert [names[q] for q in lit(trace, "done")["groups"][0]] == ["1", "3", "7", "9"]
    assert lit(trace, "q")["kind"] == "state"
    assert "Ours stood in for smallStep" in printed_text(trace["notes"])


def test_it_follows_the_students_code_across_editors_and_no_other_code():
    work = SOLVED | {"exercise-1": "# mine\n" + REACH}
    trace = traced("reachableFSM(eg0)", work, 4)
    deepest = levels(trace, max(trace["steps"], key=lambda step: len(step["stack"])))
    assert [(x["name"], trace["listings"][x["listing"]]["place"]) for x in deepest] == [
        ("reachableFSM", "exercise 4"),
        ("reach", "exercise 1"),
        ("lambda", "exercise 4"),
        ("oneStep", "exercise 3"),
        ("comprehension", "exercise 3"),
    ]
    assert deepest[1]["line"] == 8
    names = {level["name"] for level in traced('acceptsFSM(eg0, "3")', work, 9)["levels"]}
    assert "ddelta" in names and not names & {"acceptsFSM", "moveFSM"}


def test_a_comprehension_shows_what_it_keeps_and_folds_what_it_leaves_out():
    text = "def f(q):\n    x = [q * 2 for q in range(9) if q == 4]\n    return {k: 1 for k in x}"
    trace = traced("f('é😀')", "# é😀\n" + text)
    assert said(trace)[1:6] == [
        "q == 4 is false for 4 items in a row, so they are left out.",
        "For q = 4, it keeps 8.",
        "q == 4 is false for 4 items in a row, so they are left out.",
        "x is now [8].",
        "For k = 8, it keeps 8: 1.",
    ]
    assert variables(trace, trace["steps"][2], 0)["q"]["text"] == "'é😀'"
    wide = traced("f()", "def f():\n    x = '😀'; y = 'é'")
    assert marked(wide, wide["steps"][2]) == "y = 'é'"


def test_generators_recursion_and_caught_exceptions():
    text = (
        "def down(n):\n    if n:\n        yield n\n        yield from down(n - 1)\n"
        "def f():\n    try:\n        [1 // x for x in [0]]\n    except Exception:\n"
        "        it = down(2)\n    print('hi')\n    return list(it)"
    )
    trace = traced("f()", text)
    assert printed_text(trace["outcome"]) == "[2, 1]"
    assert {"down yields 2.", "down calls down.", "down yields 1."} < set(said(trace))
    assert "caught" in said(trace)[1] and len(trace["steps"][1]["stack"]) == 1
    assert trace["printed"] == "hi\n"
    assert [step["printed"] for step in trace["steps"][2:4]] == [0, 3]


def test_an_exception_is_the_last_step_with_its_variables_and_advice():
    trace = traced("f()", "def f():\n    return [{qs} for qs in [{1}]]")
    last = trace["steps"][-1]
    assert last["raised"] and variables(trace, last)["qs"]["text"] == "{1}"
    assert re.search(r"(?s)line 2\).*frozenset", printed_text(trace["outcome"]))


def test_a_later_clause_of_a_comprehension_is_seen_with_the_earlier_item():
    trace = traced("f()", "def f():\n    return [r for q in [[], [1], 2] for r in iter(q)]")
    assert said(trace)[1] == "For q = [1], r = 1, it keeps 1."
    assert variables(trace, trace["steps"][-1])["q"]["text"] == "2"


def test_what_is_printed_after_the_last_step_is_in_the_outcome():
    trace = traced("print(f())", "def f():\n    print('first')\n    return 'second'")
    assert said(trace)[1] == "It prints first."
    assert printed_text(trace["outcome"]) == "second"


def test_recording_runs_none_of_the_students_code():
    text = """\
log = []
class Loud(list):
    def __repr__(self): log.append("repr"); return "Loud"
    def __iter__(self): log.append("iter"); return iter([])
    def __len__(self): log.append("len"); return 1
class Odd:
    def __repr__(self): log.append("repr"); return "Odd"
    def __getattribute__(self, name): log.append(name)
    def __eq__(self, other): log.append("eq")
def f():
    loud, odd, it, loop, big = Loud([2]), Odd(), iter([1, 2]), [], 10 ** 9999
    odd.size = 3
    loop.append(loop)
    if loud:
        return list(it), log"""
    trace = traced("f()", text)
    assert printed_text(trace["outcome"]) == "([1, 2], ['len'])"
    shown = {name: v["text"] for name, v in variables(trace, trace["steps"][-1]).items()}
    assert (shown["loud"], shown["odd"], shown["loop"]) == ("[2]", "Odd(size=3)", "[…]")


@pytest.mark.parametrize(
    "body",
    [
        "xs = []\n    while True: xs.append([0] * 200)",
        "return [x for x in iter(int, 1) if x]",
        "while True:\n        try: f.x = 1\n        except: pass",
    ],
)
def test_an_endless_loop_gives_its_first_steps(body):
    trace = traced("f()", f"def f():\n    {body}")
    assert 2 <= len(trace["steps"]) <= MAX_STEPS
    assert re.search("(?s)is cut.*may never finish", printed_text(trace["notes"]))
    assert len(json.dumps(trace)) < 2_000_000


def test_a_long_or_deep_call_still_gives_its_result():
    trace = traced("f(3000)", "def f(n):\n    for i in range(n):\n        n += 1\n    return n")
    assert printed_text(trace["outcome"]) == "6000" and "is cut" in printed_text(trace["notes"])
    trace = traced("f(200)", "def f(n):\n    return n and 1 + f(n - 1)")
    assert said(trace)[-1].endswith("f returns 200.") and "too deep" in printed_text(trace["notes"])
    assert "RecursionError" in printed_text(traced("f()", "def f():\n    f()")["outcome"])


def test_only_what_is_on_the_picture_is_lit():
    text = (
        "def f(m):\n    yes, stray, size, pair = True, {1, 77}, 9, (0, 1)\n"
        "    count = len(m.starts)\n    qss = {frozenset({0, 1}), frozenset()}\n"
        "    for q, a, r in m.transitions:\n        pass"
    )
    trace = traced("f(m3)", text)
    assert [lit(trace, name) for name in ("yes", "stray", "size", "a")] == [None] * 4
    assert (lit(trace, "pair")["kind"], lit(trace, "qss")["groups"]) == ("arrow", [[], [0, 1]])
    assert lit(trace, "q, a, r")["groups"] == [[3, 4]]
    on = {key.split(":")[-1]: switch["on"] for key, switch in trace["switches"].items()}
    assert on["q"] and not on["count"]


def test_with_two_machines_a_state_is_lit_only_on_the_one_that_it_came_from():
    text = "def f(m, n):\n    x = 0\n    return [(q, p) for q in m.starts for p in n.starts]"
    trace = traced("f(m3, stringFSM('a'))", text)
    assert trace["steps"][0]["pictures"] == [["m", 0], ["n", 1]]
    assert (lit(trace, "q")["picture"], lit(trace, "p")["picture"], lit(trace, "x")) == (0, 1, None)


@pytest.mark.parametrize(
    ("call", "message"),
    [("reach(", "never closed"), ("1 + 1", "nothing to step through"), ("raech()", "raech")],
)
def test_a_call_with_no_steps_says_why(call, message):
    trace = traced(call, REACH)
    assert not trace["steps"] and message in printed_text(trace["outcome"] + trace["notes"])
