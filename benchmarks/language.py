"""`Language` beside automata-lib and FAdo."""

import random
from collections.abc import Callable
from string import ascii_lowercase
from typing import Any

from benchmarks.libraries import AutomataLib, Dfa, Fado, Ours
from benchmarks.measure import GIVE_UP, Job, measure, print_heading, print_row


def nth_from_last(scale: int, head: str = "(a|b)*") -> str:
    """The states double with each symbol, so the larger size is eight times, not ten."""
    return head + "a" + "(a|b)" * (14 if scale == 1 else 17)


def word_list(count: int) -> str:
    source = random.Random(1)
    return "|".join(
        "".join(source.choices(ascii_lowercase, k=source.randint(4, 10))) for _ in range(count)
    )


def random_dfa(size: int) -> Dfa:
    source = random.Random(2)
    rows = [{a: source.randrange(size) for a in "ab"} for _ in range(size)]
    return rows, {q for q in range(size) if source.random() < 0.5}


def chain(size: int) -> Dfa:
    return [*({"a": q + 1} for q in range(size - 1)), {}], {size - 1}


def random_word(symbols: str, length: int) -> str:
    return "".join(random.Random(3).choices(symbols, k=length))


HARD = "(a|b|c)*a" + "(a|b|c)" * 100 + "bc"

# fmt: off
WORK: list[tuple[str, float | None, str, Callable[[int], tuple[Any, ...]]]] = [
    ("text to minimal DFA, `(a|b)*a(a|b){14}`", 5, "compile", lambda k: (nth_from_last(k),)),
    ("text to minimal DFA, 2,000 words", 10, "compile", lambda k: (word_list(2000 * k),)),
    ("minimise a random 20,000-state DFA", 3, "minimise", lambda k: (random_dfa(20_000 * k),)),
    ("the first equals `(a*b*)*a(a|b){14}`", 5, "equal",
     lambda k: (nth_from_last(k), nth_from_last(k, "(a*b*)*"))),
    ("`.*a.{100}bc` on 100,000 symbols", 5, "match",
     lambda k: (HARD, random_word("abc", 100_000 * k) + "a" * 101 + "bc")),
    ("a 100-state DFA on 1,000,000 symbols", 1.5, "run",
     lambda k: (random_dfa(100), random_word("ab", 10**6 * k))),
    ("minimise a 20,000-state chain", None, "minimise", lambda k: (chain(20_000 * k),)),
]
# fmt: on


def prepare(library: object, method: str, make: Callable[[int], Any], scale: int) -> Job:
    job: Job = getattr(library, method)(*make(scale))
    return job


def main() -> None:
    libraries: list[Any] = [Ours(), AutomataLib(), Fado()]
    print_heading("work", *(x.name for x in libraries), "ratio", "target", "growth at 10x")
    for title, target, method, make in WORK:
        ours, *peers = found = [measure(prepare, x, method, make, 1) for x in libraries]
        larger = measure(prepare, libraries[0], method, make, 10)
        finished = [peer for peer in peers if peer]
        if not (ours and larger and finished) or any(p.answer != ours.answer for p in finished):
            raise SystemExit(f"{title}: an answer is missing or differs: {found!r}")
        ratio = min(peer.seconds for peer in finished) / ours.seconds
        verdict = f"{target}x, {'met' if ratio >= target else 'MISSED'}" if target else "none"
        times = [m or f"over {GIVE_UP} s" for m in found]
        print_row(title, *times, f"{ratio:.1f}x", verdict, f"{larger.seconds / ours.seconds:.1f}x")
