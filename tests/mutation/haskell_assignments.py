"""Mark each Haskell sample against itself, and mark a sample of the mutants of two of them.

A mutant that passes is tried on many more inputs, where its machines are compared with the model's
in a way that the checker does not use. Exits with 1 if that shows it to be wrong, or if a right
solution does not pass. With the argument `mutants`, only the two models are tried.
"""

import random
import re
import sys
from collections import Counter
from contextlib import closing
from pathlib import Path

from mutation.haskell_mutants import EDITS, is_used
from mutation.longer_search import same_words
from pyautomata.assignment.attempts import Attempt
from pyautomata.assignment.inputs.dice import Dice
from pyautomata.assignment.inputs.maker import InputMaker
from pyautomata.authoring.model_checks import is_machine
from pyautomata.authoring.store import prepare
from pyautomata.marking.checker import Checker, Settings
from pyautomata.runners.errors import Breakdown
from pyautomata.runners.haskell.runner import Haskell
from pyautomata.runners.model import loaded_model, model_cases
from pyautomata.runners.processes.isolation import best_isolation

ROOT = Path(__file__).parents[2]
SAMPLES = ROOT / "tests/samples/assignments"
SECOND_SOLUTIONS = {
    ROOT / "docs/examples/haskell": SAMPLES / "second_solutions/Example.hs",
    SAMPLES / "partial_dfas": SAMPLES / "second_solutions/PartialDFAs.hs",
}
FOR_EACH_FUNCTION, DRAWS = 12, 2000
SWAPS = {"starts": "finals", "finals": "states", "any": "all", "==": "/=", "elem": "notElem"}
SWAPS |= {"m": "n", "n": "m", "maximum": "minimum", "intersect": "const", "union": "const"}
SWAPS |= dict.fromkeys(["nub", "sort", "complete"], "id")
ALL_EDITS = [
    *((old, new) for _, old, new in EDITS if "Set." not in new),
    *((rf"(?<!\w){old}(?!\w)", new) for old, new in SWAPS.items()),
    (r"(?<![\w@])(?:qs|fs|as|useful|(?:moves|starts|finals|alphabet) [mn])\b", r"(take 2 (\g<0>))"),
]


def verdicts(assignment, source, numbers=()):
    checker = Checker(assignment, Settings(best_isolation(), tuple(numbers), seed=None))
    return checker.check("sample", {"t.hs": source.encode()}).exercises


def definition_in(model, name):
    return re.search(rf"(?ms)^{name} ::.*?(?=\n\n|\Z)", model)[0]


def slips(name, definition):
    """Some wrong-looking versions of a definition."""
    found = {
        definition[: m.start()] + m.expand(new) + definition[m.end() :]
        for old, new in ALL_EDITS
        for m in re.finditer(old, definition)
        if is_used(definition, m)
    }
    return random.Random(name).sample(sorted(found), min(FOR_EACH_FUNCTION, len(found)))


def mutated_files(assignment, model):
    """To spare GHC, a file has a slip in each of several functions, none of which calls another."""
    right = {name: definition_in(model, name) for name in assignment.tasks}
    waiting = {name: slips(name, text) for name, text in right.items()}
    while any(waiting.values()):
        chosen, source = {}, model
        for name in sorted(filter(waiting.get, waiting), key=lambda n: -len(waiting[n])):
            if not any(name in right[other] or other in right[name] for other in chosen):
                chosen[name] = waiting[name].pop()
                source = source.replace(right[name], chosen[name])
        yield source, chosen


def is_provably_wrong(subject, assignment, name):
    interface, task = assignment.interface, assignment.tasks[name]
    maker, dice = InputMaker(interface, task.function), Dice.seeded(f"mutants of {name}")
    drawn = {interface.arguments_as_json(task.function, maker.draw(dice)) for _ in range(DRAWS)}
    cases = model_cases(loaded_model(interface), task.function, sorted(drawn))
    try:
        with closing(subject.ask(name, [case.arguments for case in cases])) as replies:
            for case, reply in zip(cases, replies, strict=True):
                a = Attempt(subject, task.function, case.args, reply, case.model_reply)
                if reply.text != case.model_reply.text and (
                    reply.error
                    or (is_machine(a.model) and not same_words(a.value, a.model))
                    or any(check(a) for check in task.criteria.requirements)
                ):
                    return True
    except Breakdown:
        return True
    return False


def mutant_counts(assignment, model):
    counts = Counter()
    for source, chosen in mutated_files(assignment, model):
        numbers = sorted(assignment.tasks[name].exercise for name in chosen)
        marks = verdicts(assignment, source, numbers)
        passed = [mark.title for mark in marks if mark.verdict == "pass"]
        counts.update(mark.verdict for mark in marks if mark.verdict != "pass")
        for name in passed:
            with Haskell(
                model.replace(definition_in(model, name), chosen[name]), assignment.interface
            ) as subject:
                is_wrong = is_provably_wrong(subject, assignment, name)
            counts[outcome := "wrong but passed" if is_wrong else "seems right"] += 1
            print(f"{outcome}:\n{chosen[name]}\n", flush=True)
    return counts


def main(folders):
    faults = 0
    for folder in folders:
        assignment, model = prepare(folder).load(), (folder / "Model.hs").read_text("utf-8")
        answer = SECOND_SOLUTIONS.get(folder, folder / "Model.hs")
        counts = Counter(mark.verdict for mark in verdicts(assignment, answer.read_text("utf-8")))
        print(f"{answer.relative_to(ROOT)}: {dict(counts)}", flush=True)
        faults += counts.total() - counts["pass"] + len(assignment.left_out)
        if folder in SECOND_SOLUTIONS:
            counts = mutant_counts(assignment, model)
            print(f"{counts.total()} mutants of {folder.name}: {dict(counts)}", flush=True)
            faults += counts["wrong but passed"]
    return int(faults > 0)


if __name__ == "__main__":
    samples = [] if sys.argv[1:] == ["mutants"] else sorted(SAMPLES.glob("*/Model.hs"))
    sys.exit(main(dict.fromkeys([*SECOND_SOLUTIONS, *(path.parent for path in samples)])))
