"""Generated edits to a student's work, of the kinds that can change another exercise's verdict."""

import os

from site_helpers import SOLVED

from tutorial.site.engine.student_file import stubs

SEEDS = range(int(os.environ.get("SEEDS", "1")))
ANSWERS = {
    "exercise-1": [SOLVED["exercise-1"], "def reach(step, qs): return frozenset(qs)"],
    "exercise-3": [
        SOLVED["exercise-3"],
        "def oneStep(ts, qs): return frozenset(flip(t)[0] for t in ts if t[0] in qs)",
        "    return qs",
    ],
    "exercise-4": [SOLVED["exercise-4"], "def reachableFSM(m): return (", ""],
    "exercise-5": [SOLVED["exercise-5"], stubs()["exercise-5"]],
    "exercise-6": [
        "def reverseFSM(m):\n"
        "    return FSM(m.states, m.alphabet, [flip(t) for t in m.transitions], m.finals, m.starts)"
    ],
    "exercise-7": [SOLVED["exercise-7"], "def tidyFSM(m): return pruneFSM(m)"],
    "question-even-as": ["  a b\n->* p q p\n q p q", "  a b\n->* p p p", "(("],
    "top": [stubs()["top"], stubs()["top"] + "\ndef flip(t): return t[::-1]", "import math"],
}
EXTRAS = [
    *("def flip(t): return t[::-1]", "def flip(t): return t", "flip = lambda t: t[::-1]"),
    *("def oneStep(ts, qs): return frozenset()", "def reach(:", SOLVED["exercise-2"]),
    *("def unused(): pass", "# Exercise 2", "1 / 0", "del FSM", "@print", '"""', "print(flip)"),
]
"""Code that may be added to any editor, and that may change the verdict on another."""
FIRST_WORK = {slot: texts[0] for slot, texts in ANSWERS.items()}
FIRST_WORK["exercise-5"] += "\n" + EXTRAS[0]


def random_text(random, slot):
    """Something that might be typed into a slot."""
    text = random.choice(ANSWERS[slot])
    has_more = not slot.startswith("question") and random.random() < 0.6
    return f"{text}\n{random.choice(EXTRAS)}" if has_more else text
