"""Print what the laws and the checker make of mutants. Exits with 1 if a wrong one passes.

python -m mutation                       everything
python -m mutation twins [FUNCTION...]   the twins' mutants, against their laws
python -m mutation SOLUTION...           those solutions' mutants, against the checker
"""

import gc
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from mutation import haskell_mutants, python_mutants, twin_mutants
from pyautomata.course.catalogue import CATALOGUE
from pyautomata.course.solutions import python_solution
from pyautomata.port.display import aligned

SAMPLES = Path(__file__).parent.parent / "samples"
SOLUTIONS = ["port", "other_ways", "beginner", "unseen", "reference"]
WRONG = ["answers wrongly", "crashes", "loops"]
AT_LEAST = 2000


def mutants_of(name):
    if name == "reference":
        return list(haskell_mutants.mutants())
    source = python_solution() if name == "port" else (SAMPLES / f"{name}.py").read_text("utf-8")
    return list(python_mutants.mutants(source))


def judged(mutant):
    """What the longer search finds, and the checker's verdict."""
    found = mutant.searched()
    return found, None if found == "does not compile" else mutant.marked(found == "loops")


def escaped(mutant):
    """What is wrong with a mutant that the checker passes. The others need no search."""
    return mutant.searched() if mutant.marked(loops=True).earned else "caught"


def escapes(names):
    """Ask only whether a wrong mutant passes, which takes a fraction of the time."""
    count = 0
    with ProcessPoolExecutor(2, initializer=gc.set_threshold, initargs=[200_000]) as pool:
        for name in names:
            mutants, counts = mutants_of(name), Counter()
            for mutant, found in zip(mutants, pool.map(escaped, mutants, chunksize=8), strict=True):
                counts[found or "seems right"] += 1
                if found in WRONG:
                    count += 1
                    print(f"{name}, {mutant.kind}: {found}\n{mutant.text}\n", flush=True)
            print(f"{name}: {dict(counts)}", flush=True)
    return int(count > 0)


def main(names):
    """A mutant that only the checker faults is shown too: either may have missed something."""
    rows = [["solution", "mutants", *WRONG, "wrong but passed", "seems right", "of those, failed"]]
    escaped, wrong_answers = 0, Counter()
    with ProcessPoolExecutor(2, initializer=gc.set_threshold, initargs=[200_000]) as pool:
        for name in names:
            mutants, counts = mutants_of(name), Counter()
            results = pool.map(judged, mutants, chunksize=8)
            for mutant, (found, mark) in zip(mutants, results, strict=True):
                if not mark:
                    continue
                counts.update(["mutants", found or "seems right"])
                wrong_answers[CATALOGUE[mutant.function].exercise] += found == WRONG[0]
                is_let_off = mark.earned if found in (None, WRONG[0]) else mark.verdict == "pass"
                if bool(found) == is_let_off:
                    counts["wrong but passed" if found else "of those, failed"] += 1
                    print(
                        f"{name}, {mutant.kind}: {found or 'seems right'}, and gets {mark.verdict}"
                    )
                    print(f"{mark.message}\n{mutant.text}\n", flush=True)
            rows.append([name, *(str(counts[heading]) for heading in rows[0][1:])])
            escaped += counts["wrong but passed"]
    print(aligned(rows))
    print(f"{wrong_answers.total()} wrong answers, in {len(+wrong_answers)} exercises.")
    is_enough = sys.argv[1:] or (wrong_answers.total() >= AT_LEAST and len(+wrong_answers) == 20)
    return int(escaped > 0 or not is_enough)


if __name__ == "__main__":
    match sys.argv[1:]:
        case []:
            sys.exit(max(twin_mutants.main(), main(SOLUTIONS)))
        case ["twins", *functions]:
            sys.exit(twin_mutants.main(functions))
        case ["escapes", *solutions]:
            sys.exit(escapes(solutions or SOLUTIONS))
        case solutions:
            sys.exit(main(solutions))
