"""Times `to_regex` on rings of states, whose regexes are short, beside FAdo's elimination."""

from benchmarks.libraries import Fado
from benchmarks.measure import Job, measure, print_heading, print_row
from pyautomata import FSM, Language, pretty, to_regex


def rows(n: int) -> list[dict[str, int]]:
    return [{"0": q, "1": (q + 1) % n} for q in range(n)]


def ring(n: int) -> FSM[int]:
    moves = [(q, a, r) for q, row in enumerate(rows(n)) for a, r in row.items()]
    return FSM(range(n), "01", moves, {0}, {0})


def ours(n: int, method: str) -> Job:
    m = ring(n)
    return lambda: pretty(to_regex(m, method))


def theirs(n: int) -> Job:
    from FAdo.conversions import FA2regexpCG

    m = Fado().machine((rows(n), {0}))
    return lambda: str(FA2regexpCG(m)).replace("@epsilon", "ε")


def main() -> None:
    print_heading("states", "elimination", "Arden", "FAdo", "elimination / FAdo")
    for n in (100, 1000):
        runs = [measure(ours, n, "elimination"), measure(ours, n, "arden"), measure(theirs, n)]
        for run in filter(None, runs):
            if Language(run.answer, syntax="textbook") != Language(ring(n)):
                raise SystemExit(f"a wrong answer for {n} states")
        ratio = f"{runs[0].seconds / runs[2].seconds:.2f}" if runs[0] and runs[2] else ""
        print_row(f"{n:,}", *(run or "gave up" for run in runs), ratio)
