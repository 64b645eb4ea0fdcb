"""Break some functions of a right solution: none of those earns its mark, and all the rest do."""

import re
from dataclasses import dataclass

from course_copy import SOURCE, redefined
from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis import strategies as st
from sample_reports import MARKED, cases, earning, report

from pyautomata.assignment.notation import HaskellNotation, PythonNotation
from pyautomata.course.solutions import (
    own_functions,
    port_sources,
    python_file,
    reference_source,
    twin_source,
)
from pyautomata.course.tutorial9 import TUTORIAL_9
from pyautomata.runners.definitions import mentioned
from pyautomata.runners.python.definitions import python_definitions

REQUIRED = [
    e for e in MARKED if e.criteria.role == "required" and e.exercise < 20
]  # 20 is slow to mark
PORT = python_definitions("\n".join(port_sources().values()))


def pasted(notation, twin, args):
    arguments = TUTORIAL_9.interface.arguments_as_json(twin.function, args)
    return notation(TUTORIAL_9.interface).call(twin.function, arguments)


def builds_on(twin):
    """The other exercises' functions that the port's calls, directly or not."""
    names = mentioned(PORT, {twin.name})
    return [other for other in MARKED if other.name in names and other is not twin]


SELF_CONTAINED = [e for e in REQUIRED if not builds_on(e)]
FAULTS = {
    "wrong": ("spoilt(answer)", "spoilt"),
    "raises": ("1 / 0", 'error "oops"'),
    "unwritten": ("unwritten()", "undefined"),
}
CLUTTER = [
    "print(reach(lambda qs: qs, {0}), eClose([], {0}))",
    "name = input('Your name? ')",
    "import sys\nsys.exit(1)",
    "assert oneStep([], {0}) == {1}",
    "import no_such_module",
    "import os\nos._exit(0)",
    "while True:\n    try:\n        input('> ')\n    except:\n        print('Try again')",
    "def unused(xs: List[Unheard]) -> Missing: pass",
    "if __name__ == '__main__':\n    print(nfa2dfa(m3))",
]
PYTHON_HELPERS = """
def spoilt(x):
    return frozenset() if isinstance(x, frozenset) else type(x)(**vars(x) | {"finals": []})
def is_sound(x):
    return bool(x if isinstance(x, frozenset) else x.finals)
def unwritten():
    raise NotImplementedError
"""


@dataclass
class Plan:
    """What is done to a solution. A function that `needs` a wrong one gives wrong answers too."""

    faults: dict[str, str]
    needs: dict[str, list[str]]
    mentions: dict[str, list[str]]

    def changed(self):
        return [e for e in REQUIRED if e.name in {*self.faults, *self.needs, *self.mentions}]

    def marked(self):
        """The exercises that are changed, and some that build on those."""
        above = [e for e in REQUIRED if {*builds_on(e)} & {*self.changed()}]
        return sorted({e.exercise for e in self.changed() + above[:3]})

    def deserved(self):
        broken = [e for e in REQUIRED if e.name in self.faults]
        leaning_on_a_later_one = [
            e
            for e in REQUIRED
            if any(b.name in self.needs.get(e.name, []) and b.exercise > e.exercise for b in broken)
        ]
        return sorted({*self.marked()} - {e.exercise for e in broken + leaning_on_a_later_one})


@st.composite
def plans(draw):
    rng = draw(st.randoms(use_true_random=True))
    chosen = rng.sample(REQUIRED, 6)
    chosen += [e for e in REQUIRED if e.exercise == chosen[0].exercise and e not in chosen]
    faults = {e.name: rng.choice(list(FAULTS)) for e in rng.sample(chosen, rng.randint(1, 4))}
    mentions = {e.name: [o.name for o in rng.sample(chosen, rng.randint(0, 2))] for e in chosen}
    functions = [e for e in chosen if e.function.parameters]
    ends = [e for e in functions if e in SELF_CONTAINED][:2]  # they need nothing, so nothing loops
    needs = {
        e.name: [
            other.name
            for other in functions
            if (other in ends or other.exercise < e.exercise) and rng.random() < 0.4
        ]
        for e in functions
        if e not in ends
    }
    return Plan(faults, needs, mentions)


def telling_call(name):
    """A function, and arguments for which its right answer differs from a spoilt one."""
    [twin] = [e for e in REQUIRED if e.name == name]
    answers = ((case.args, case.model_reply.value) for case in cases(twin, None))
    sound = (args for args, model in answers if getattr(model, "finals", model))
    return twin, next(sound) if twin.function.parameters else ()


def in_python(plan, clutter):
    bodies = {e: twin_source(e) for e in own_functions()}
    for e in plan.changed():
        right = re.sub(rf"\b{e.name}\b", f"right_{e.name}", bodies[e])
        answer = f"right_{e.name}(*args)" if e.function.parameters else f"right_{e.name}"
        calls = map(telling_call, plan.needs.get(e.name, []))
        sound = ", ".join(
            f"is_sound({pasted(PythonNotation, other, args)})" for other, args in calls
        )
        result = f"({answer} if all([{sound}]) else spoilt({answer}))"
        if e.name in plan.faults:
            result = FAULTS[plan.faults[e.name]][0].replace("answer", answer)
        result += f" if True else [{', '.join(plan.mentions[e.name])}]"
        head = f"def {e.name}(*args): return" if e.function.parameters else f"{e.name} ="
        bodies[e] = f"{right}\n{head} {result}"
    for place, statement in clutter:
        bodies[own_functions()[place]] += f"\n{statement}"
    return PYTHON_HELPERS + python_file(bodies)


def in_haskell(plan):
    def is_sound(name):
        twin, args = telling_call(name)
        part = {"": "s", "FSM": "FSM _ _ _ _ s", "NFA": "NFA _ _ _ _ _ s"}[
            getattr(twin.function.result, "name", "")
        ]
        call = pasted(HaskellNotation, twin, args)
        return f"(case {call} of {part} -> not (Set.null s))"

    bodies = {}
    for e in plan.changed():
        source, xs = (
            reference_source(e),
            "".join(f" x{i}" for i in range(len(e.function.parameters))),
        )
        signature = source.partition("\n")[0]
        right = re.sub(rf"\b{e.name}\b(?!')", f"right_{e.name}", source)
        machine = {"FSM": "FSM a b c d", "NFA": "NFA a b c d e"}.get(
            getattr(e.function.result, "name", ""), ""
        )
        answer = f"right_{e.name}{xs}"
        spoilt = f"(case {answer} of {machine} _ -> {machine} Set.empty)"
        sound = ", ".join(map(is_sound, plan.needs.get(e.name, [])))
        result = f"if and [{sound}] then {answer} else {spoilt}"
        if e.name in plan.faults:
            result = FAULTS[plan.faults[e.name]][1].replace("spoilt", spoilt)
        unused = ", ".join(map(is_sound, plan.mentions[e.name]))
        bodies[e.name] = f"{right}\n{signature}\n{e.name}{xs} = const ({result}) [{unused}]"
    return redefined(SOURCE, **bodies)


def a_few(examples):
    """Each example marks a file, so there are few, and a failure is not shrunk."""
    return settings(
        max_examples=examples,
        deadline=None,
        database=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )


places = st.integers(0, len(own_functions()) - 1)


@seed(19)
@a_few(8)
@given(plans(), st.lists(st.tuples(places, st.sampled_from(CLUTTER)), max_size=3))
def test_in_python(plan, clutter):
    found = report(in_python(plan, clutter), only=plan.marked(), seed=None)
    assert earning(found) == plan.deserved()


@seed(19)
@a_few(2)
@given(plans())
def test_in_haskell(plan):
    found = report(in_haskell(plan), "t.hs", plan.marked(), seed=None)
    assert earning(found) == plan.deserved()
