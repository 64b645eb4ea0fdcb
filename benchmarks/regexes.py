"""How short `to_regex` is, beside each of FAdo's heuristics, on the binary multiples of k."""

from benchmarks.libraries import Fado
from benchmarks.measure import Job, measure, print_heading, print_row
from pyautomata import FSM, Language, pretty, to_regex

HEURISTICS = ("CG", "CG_nn", "DynamicCycleHeuristic", "SE", "SE_nn")
"""All but StaticCycleHeuristic, which raises an AttributeError in FAdo 2.2."""


def rows(k: int) -> list[dict[str, int]]:
    return [{str(bit): (2 * q + bit) % k for bit in (0, 1)} for q in range(k)]


def ours(k: int) -> Job:
    m = FSM(
        range(k),
        "01",
        [(q, a, r) for q, row in enumerate(rows(k)) for a, r in row.items()],
        {0},
        {0},
    )
    if Language(to_regex(m)) != Language(m):
        raise SystemExit(f"the regex for k = {k} is wrong")
    return lambda: sum(map(pretty(to_regex(m)).count, "01"))


def theirs(k: int, heuristic: str) -> Job:
    from FAdo import conversions

    m = Fado().machine((rows(k), {0}))
    return lambda: getattr(conversions, f"FA2regexp{heuristic}")(m).alphabeticLength()


def main() -> None:
    print_heading("k", "our symbols", "FAdo's fewest", "by", "ratio")
    for k in (3, 5, 7, 11, 13):
        mine = measure(ours, k)
        found = [(m.answer, name) for name in HEURISTICS if (m := measure(theirs, k, name))]
        if not (mine and found):
            raise SystemExit(f"no answer for k = {k}")
        print_row(k, mine.answer, *min(found), f"{mine.answer / min(found)[0]:.2f}")
