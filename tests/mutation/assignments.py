"""Print what the checker makes of the mutants of Python models, given their assignment files.

A mutant is provably wrong if, on one of many inputs that the checker does not have, it raises an
error, loops, or gives what will not do. Exits with 1 if such a one passes.
"""

import random
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from contextlib import closing
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from unittest.mock import patch

from mutation.longer_search import same_words
from mutation.python_edits import HELPERS, edits
from pyautomata.assignment.attempts import Attempt
from pyautomata.assignment.inputs.dice import Dice
from pyautomata.assignment.inputs.maker import InputMaker
from pyautomata.authoring.model_checks import is_machine, within_the_exercise
from pyautomata.authoring.store import PreparedAssignment, prepare
from pyautomata.marking import blame
from pyautomata.marking.call_graph import CallGraph
from pyautomata.marking.in_process import check_source
from pyautomata.marking.judging import fault_in
from pyautomata.port.display import aligned
from pyautomata.runners.built_machines import built_machines
from pyautomata.runners.definitions import excerpt
from pyautomata.runners.errors import Breakdown
from pyautomata.runners.model import answered, loaded_model
from pyautomata.runners.python.definitions import python_definitions
from pyautomata.runners.python.in_process_runner import Local
from pyautomata.runners.source_text import read_source

ROOT = Path(__file__).parent.parent.parent
OURS = [ROOT / "docs/examples/python", ROOT / "tests/samples/assignments/plain_class"]
OURS += [ROOT / "tests/samples/assignments/nested_dicts"]
DRAWS = 3000
FOR_EACH_KIND = 14
"""The most mutants of one kind that are made of one definition."""
LOOP_SECONDS = 0.3
WRONG = ["answers wrongly", "crashes", "loops"]

loaded = cache(PreparedAssignment.load)


@dataclass(frozen=True)
class Mutant:
    prepared: PreparedAssignment
    function: str
    """The first of the exercises' functions that has the slip in it, or in a helper."""
    text: str
    """The definition that has the slip."""
    source: str

    def searched(self):
        """One of `WRONG`, or `None` if it seems right."""
        assignment = loaded(self.prepared)
        task, cases = assignment.tasks[self.function], more_cases(assignment, self.function)
        with Local(self.source, assignment.interface) as subject:
            subject.seconds = LOOP_SECONDS
            try:
                with closing(subject.ask(task.name, [c.arguments for c in cases])) as replies:
                    for case, reply in zip(cases, replies, strict=True):
                        if reply.error:
                            return "crashes"
                        attempt = Attempt(
                            subject, task.function, case.args, reply, case.model_reply
                        )
                        if reply.text != case.model_reply.text and is_wrong(assignment, attempt):
                            return "answers wrongly"
            except Breakdown:
                return "loops"
        return None

    def marked(self, loops):
        """The checker's verdict, on the core of its inputs. It waits less for a known loop."""
        assignment = loaded(self.prepared)
        number = assignment.tasks[self.function].exercise
        with patch.object(blame, "CALL_SECONDS", LOOP_SECONDS if loops else blame.CALL_SECONDS):
            return check_source(assignment, self.source, [number], seed=None).exercises[0]


def is_wrong(assignment, attempt):
    """Languages are compared in a way that the checker does not use, and then in its own."""
    are_machines = is_machine(attempt.value) and is_machine(attempt.model)
    if are_machines and not same_words(attempt.value, attempt.model):
        return True
    return bool(fault_in(assignment, assignment.tasks[attempt.name], attempt))


@cache
def more_cases(assignment, name):
    """The model's answers to inputs that are drawn with another seed than the checker's."""
    interface, function = assignment.interface, assignment.interface.by_name[name]
    built = built_machines(loaded_model(interface), interface.functions)
    maker, dice = InputMaker(interface, function, built=built), Dice.seeded(f"mutants of {name}")
    inputs = {interface.arguments_as_json(function, maker.draw(dice)): None for _ in range(DRAWS)}
    return within_the_exercise(list(answered(interface, function, inputs)))


def mutants(prepared):
    assignment = loaded(prepared)
    model = read_source(assignment.interface.models["python"])
    definitions, lines = python_definitions(model), model.split("\n")
    graph, tasks = CallGraph(definitions, assignment), assignment.tasks
    for d in definitions:
        users = [name for name, task in tasks.items() if d.name in {name, *graph.helpers([task])}]
        by_kind = {}
        for kind, text in edits(excerpt(model, d.lines)) if users else ():
            by_kind.setdefault(kind, []).append(text)
        for texts in by_kind.values():
            for text in random.Random(d.name).sample(texts, min(FOR_EACH_KIND, len(texts))):
                before, after = lines[: d.lines.start - 1], lines[d.lines.stop - 1 :]
                yield Mutant(prepared, users[0], text, "\n".join([*before, HELPERS, text, *after]))


def judged(mutant):
    found = mutant.searched()
    return found, mutant.marked(found == "loops")


def main(paths):
    """A mutant that only the checker faults is shown too: either may have missed something."""
    rows = [["model", "mutants", *WRONG, "wrong but passed", "seems right", "of those, failed"]]
    escaped = 0
    with ProcessPoolExecutor(2) as pool:
        for path in map(Path, paths):
            every, counts = list(mutants(prepare(path))), Counter()
            for mutant, (found, mark) in zip(every, pool.map(judged, every), strict=True):
                counts.update(["mutants", found or "seems right"])
                if bool(found) == (mark.verdict == "pass"):
                    counts["wrong but passed" if found else "of those, failed"] += 1
                    print(f"{found or 'seems right'}, and gets {mark.verdict}: {mark.message}")
                    print(f"{mutant.text}\n", flush=True)
            name = (path if path.is_dir() else path.parent).name
            rows.append([name, *(str(counts[heading]) for heading in rows[0][1:])])
            escaped += counts["wrong but passed"]
    print(aligned(rows))
    return int(escaped > 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or OURS))
