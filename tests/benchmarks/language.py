"""Times `Language` against pynini, automata-lib and FAdo on the same jobs."""

import random
from collections.abc import Callable
from importlib.util import find_spec
from string import ascii_lowercase
from typing import Any, NamedTuple

from benchmarks.libraries import AutomataLib, Dfa, Fado, Ours, Pynini
from benchmarks.measure import GIVE_UP, Job, Measurement, measure, print_heading, print_row


def nth_from_last(n: int, head: str = "(a|b)*") -> str:
    return head + "a" + "(a|b)" * n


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


class Work(NamedTuple):
    """One row of the table.

    `method` names a method of the classes in `libraries.py`, and `arguments` makes its input at a
    given scale.
    """

    title: str
    method: str
    arguments: Callable[[int], tuple[Any, ...]]


# fmt: off
WORK = [
    Work("text to minimal DFA, `(a|b)*a(a|b){14}`", "compile",
         lambda k: (nth_from_last(14 if k == 1 else 17),)),
    Work("text to minimal DFA, 2,000 words", "compile",
         lambda k: (word_list(2000 * k),)),
    Work("minimise a random 20,000-state DFA", "minimise",
         lambda k: (random_dfa(20_000 * k),)),
    Work("the first equals `(a*b*)*a(a|b){14}`", "equal",
         lambda k: (nth_from_last(14 * k), nth_from_last(14 * k, "(a*b*)*"))),
    Work("`.*a.{100}bc` on 100,000 symbols", "match",
         lambda k: (HARD, random_word("abc", 100_000 * k) + "a" * 101 + "bc")),
    Work("a 100-state DFA on 1,000,000 symbols", "run",
         lambda k: (random_dfa(100), random_word("ab", 10**6 * k))),
    Work("minimise a 20,000-state chain", "minimise", lambda k: (chain(20_000 * k),)),
]
# fmt: on


def prepare(library: object, work: Work, scale: int) -> Job:
    job: Job = getattr(library, work.method)(*work.arguments(scale))
    return job


def compared(peer: Measurement | None, ours: Measurement) -> str:
    """Format another library's time, and its ratio to ours."""
    if peer is None:
        return f"over {GIVE_UP} s"
    if peer.answer != ours.answer:
        raise SystemExit(f"the answers differ: {ours.answer!r} and {peer.answer!r}")
    ratio = peer.seconds / ours.seconds
    return f"{peer}: **{ratio:.{2 if ratio < 1 else 1}f}x**"


def main() -> None:
    peers: list[Any] = [Pynini(), AutomataLib(), Fado()]
    if not find_spec("pynini"):
        print("pynini is left out: it has no wheel for this system.\n")
        del peers[0]
    print_heading("work", Ours.name, *(peer.name for peer in peers), "growth at 10x")
    for work in WORK:
        ours, larger = (measure(prepare, Ours(), work, scale) for scale in (1, 10))
        if not (ours and larger):
            raise SystemExit(f"{work.title}: we took over {GIVE_UP} s")
        cells = [compared(measure(prepare, peer, work, 1), ours) for peer in peers]
        print_row(work.title, ours, *cells, f"{larger.seconds / ours.seconds:.1f}x")
