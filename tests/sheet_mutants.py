"""The sheet's judge, beside one that shares no code with it and works by brute force.

The tests try a few hundred mutants. For more: `python tests/sheet_mutants.py 20000`.
A machine here is a set of ("start", q), ("final", q) and (q, symbol, r), with "" for ε.
"""

import random
import re
import sys
from collections import Counter
from itertools import combinations, product

from pyautomata.sheets.judging import judge_file
from pyautomata.sheets.sheet import read_sheet

LONGEST = 9
DEMANDS = [
    {"kind": "dfa"},
    {"kind": "dfa", "complete": True},
    {"kind": "dfa", "minimal": True},
    {"kind": "nfa"},
    {"kind": "nfa", "epsilon": False},
    {"kind": "any", "max_states": 4},
]


def jff(machine, states=None):
    """As JFLAP 7 saves it."""
    states = states or sorted({q for x in machine for q in (x[1:] if len(x) == 2 else x[::2])})
    nodes = "".join(
        f'<state id="{i}" name="{q}">'
        + "<initial/>" * (("start", q) in machine)
        + "<final/>" * (("final", q) in machine)
        + "</state>"
        for i, q in enumerate(states)
    )
    edges = "".join(
        f"<transition><from>{states.index(q)}</from><to>{states.index(r)}</to>"
        f"<read>{a}</read></transition>"
        for q, a, r in moves(machine)
    )
    return f"<structure><type>fa</type><automaton>{nodes}{edges}</automaton></structure>"


def moves(machine):
    return sorted(x for x in machine if len(x) == 3)


def marked(machine, role):
    return {x[1] for x in machine if x[0] == role}


def outcomes(machine, starts=None):
    """Every word up to the longest, shortest first, and whether it is accepted."""
    rules, finals = moves(machine), marked(machine, "final")

    def close(lit):
        while more := {r for q, a, r in rules if q in lit and not a} - lit:
            lit = lit | more
        return frozenset(lit)

    todo, steps = [("", close(starts or marked(machine, "start")))], {}
    for word, lit in todo:
        yield word, bool(lit & finals)
        for b in "01" if len(word) < LONGEST else "":
            if (lit, b) not in steps:
                steps[lit, b] = close({r for q, a, r in rules if q in lit and a == b})
            todo.append((word + b, steps[lit, b]))


def has_form(machine, states, demands):
    cells = Counter(x[:2] for x in moves(machine))
    dfa = demands["kind"] == "dfa"
    if any(not a for _, a in cells) and (dfa or demands.get("epsilon") is False):
        return False
    if dfa and (len(marked(machine, "start")) != 1 or max(cells.values(), default=0) > 1):
        return False
    if demands.get("complete") and not all(cell in cells for cell in product(states, "01")):
        return False
    if demands.get("minimal"):
        reached = marked(machine, "start")
        for _ in states:
            reached |= {r for q, _, r in moves(machine) if q in reached}
        if len({tuple(outcomes(machine, {q})) for q in reached}) < len(states):
            return False
    return len(states) <= demands.get("max_states", len(states))


def is_right(machine, states, demands, wanted):
    agrees = all(wanted[word] == yes for word, yes in outcomes(machine))
    return agrees and has_form(machine, states, demands)


def one_edit_from(machine, states):
    parts = [*product(["start", "final"], states), *product(states, ["0", "1", ""], states)]
    for new in parts:
        yield machine ^ {new}
        for old in sorted(machine) if new not in machine else ():
            alike = len(old) == len(new) and (len(old) == 3 or old[0] == new[0])
            if alike and sum(x != y for x, y in zip(old, new, strict=True)) == 1:
                yield machine ^ {old, new}


def fewest_edits(machine, states, demands, wanted):
    """One or two, from trying them all; or `None`."""
    once = set(one_edit_from(machine, states))
    if any(is_right(m, states, demands, wanted) for m in once):
        return 1
    twice = {m for first in once for m in one_edit_from(first, states)}
    return 2 if any(is_right(m, states, demands, wanted) for m in twice) else None


def following(machine, advice):
    """The machine after the edits in a note to the marker, and how many those are."""
    edits = advice.removeprefix("To make it right, ").removesuffix(".").split(", and ")
    for edit in edits:
        arrows = [(q, a.strip("ε"), r) for q, a, r in re.findall(r"(\w+) -(.)→ (\w+)", edit)]
        role = "start" if "start" in edit else "final"
        parts = arrows or [(role, q) for q in re.findall(r"q\d", edit)]
        if edit.startswith("remove") or " not " in edit:
            gone, new = parts, []
        elif edit.startswith("change"):
            gone, new = parts[:1], parts[1:]
        else:
            new, gone = parts[:1], parts[1:]
        assert machine.issuperset(gone) and machine.isdisjoint(new), advice
        machine = machine.difference(gone).union(new)
    return machine, len(edits)


def random_case(chance):
    """A model, demands, and a mutant of the model with its states."""
    states = [f"q{i}" for i in range(chance.randint(1, 4))]
    model = {(q, a, chance.choice(states)) for q in states for a in "01"} | {("start", "q0")}
    model = frozenset(model | {("final", q) for q in states if chance.random() < 0.5})
    mutant, own = model, states + ["q4"] * (chance.random() < 0.15)
    for _ in range(chance.choice([0, 1, 1, 2, 2, 3, 4, 5])):
        mutant = chance.choice(list(one_edit_from(mutant, own)))
    return model, states, chance.choice(DEMANDS), mutant, own


def question_for(model, states, demands):
    rows = ["state 0 1"]
    for q in states:
        signs = "->" * (q == "q0") + "*" * (("final", q) in model)
        rows.append(" ".join([signs + q, *(r for p, _, r in moves(model) if p == q)]))
    keys = "".join(f"{key} = {str(value).lower() if type(value) is bool else repr(value)}\n"
                   for key, value in demands.items())  # fmt: skip
    table = "\n".join([*rows, "*unused unused unused"])
    text = f'[[question]]\nname = "q"\nalphabet = "01"\n{keys}same_as = """\n{table}"""'
    return read_sheet(text).questions[0]


def compare(seed, exhaustively):
    """Hold the judge to brute force on one mutant. Gives what kind of case it was."""
    model, states, demands, mutant, own = random_case(random.Random(seed))
    mark = judge_file(question_for(model, states, demands), jff(mutant, own).encode(), "q.jff")
    wanted, got = dict(outcomes(model)), dict(outcomes(mutant))
    wrong = [word for word in wanted if wanted[word] != got[word]]
    context = seed, mark.message
    if not wrong:
        passes = has_form(mutant, own, demands)
        assert mark.verdict == ("pass" if passes else "fail"), context
        assert passes or mark.message.startswith("The language is right, but"), context
        return "right" if passes else "wrong form"
    assert mark.verdict == "fail", context
    for verb, yes in [("accepts", True), ("rejects", False)]:
        found = re.search(rf'wrongly {verb} (?:"(\d+)"|the empty word)', mark.message)
        said = found and (found[1] or "")
        first = next((word for word in wrong if got[word] == yes), None)
        assert said == first or (first is None and len(said) > LONGEST), context
    slips = {
        "Only the empty word": wrong == [""],
        "the complement": len(wrong) == len(wanted),
        "the reverse": all(got[word] == wanted[word[::-1]] for word in wanted),
    }
    slip = next((name for name in slips if slips[name]), None)
    assert [name for name in slips if name in mark.message] == [slip] * bool(slip), context
    size = None
    rest = mutant - {("final", q) for q in own}
    choices = (rest | {("final", q) for q in qs} for n in range(6) for qs in combinations(own, n))
    only_finals = any(is_right(m, own, demands, wanted) for m in choices)
    assert ("which states are final" in mark.message) == only_finals, context
    if advice := [note for note in mark.marker_notes if note.startswith("To make it right")]:
        mended, size = following(mutant, *advice)
        assert is_right(mended, own, demands, wanted), (*context, mark.marker_notes)
    if exhaustively:
        assert size == fewest_edits(mutant, own, demands, wanted), (*context, size)
    return f"wrong, {size} edits" if size else "wrong, no repair"


if __name__ == "__main__":
    print(Counter(compare(seed, exhaustively=seed % 10 == 0) for seed in range(int(sys.argv[1]))))
