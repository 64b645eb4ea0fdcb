"""Compares the length of `to_regex`'s output with FAdo's, for the binary multiples of k."""

from benchmarks.libraries import Fado
from benchmarks.measure import Job, measure, print_heading, print_row
from pyautomata import FSM, Language, pretty, to_regex

HEURISTICS = ("CG", "CG_nn", "DynamicCycleHeuristic", "SE", "SE_nn")
"""All but StaticCycleHeuristic, which raises an AttributeError in FAdo 2.2."""


def rows(k: int) -> list[dict[str, int]]:
    return [{str(bit): (2 * q + bit) % k for bit in (0, 1)} for q in range(k)]


def length_if_right(text: str, m: FSM[int]) -> int | None:
    """Count a regex's symbols, or return `None` if its language is not the machine's.

    Every answer is checked, because FAdo's SE_nn can give a regex for another language.
    """
    right = Language(text, syntax="textbook") == Language(m)
    return sum(map(text.count, "01")) if right else None


def theirs(k: int, heuristic: str) -> Job:
    from FAdo import conversions

    m = Fado().machine((rows(k), {0}))
    return lambda: str(getattr(conversions, f"FA2regexp{heuristic}")(m)).replace("@epsilon", "ε")


def main() -> None:
    print_heading("k", "our symbols", "FAdo's fewest", "by", "ratio")
    for k in (3, 5, 7, 11, 13):
        moves = [(q, a, r) for q, row in enumerate(rows(k)) for a, r in row.items()]
        m = FSM(range(k), "01", moves, {0}, {0})
        mine = length_if_right(pretty(to_regex(m)), m)
        texts = {name: run.answer for name in HEURISTICS if (run := measure(theirs, k, name))}
        found = [(n, name) for name, text in texts.items() if (n := length_if_right(text, m))]
        if not (mine and found):
            raise SystemExit(f"no right answer for k = {k}")
        print_row(k, mine, *min(found), f"{mine / min(found)[0]:.2f}")
