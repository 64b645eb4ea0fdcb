"""Times how long `Language` takes to answer or refuse very hard inputs, at its default limits."""

import random
from collections.abc import Callable
from functools import partial
from itertools import count

from benchmarks.measure import GIVE_UP, Job, measure, print_heading, print_row
from pyautomata import FSM, Language, LimitError, pretty, to_regex


def random_nfa(size: int, per_symbol: int, seed: int) -> FSM[int]:
    source = random.Random(seed)
    moves = {
        (source.randrange(size), a, source.randrange(size)) for a in "ab" for _ in range(per_symbol)
    }
    return FSM(range(size), "ab", sorted(moves), {0}, range(1, size, 3))


def own_regex() -> Job:
    machines = (random_nfa(13, 23, seed) for seed in count())
    m, text = next((m, text) for m in machines if 7500 < len(text := pretty(to_regex(m))) < 8500)
    return lambda: Language(m) == Language(text)


def distinguish(left: str, right: str) -> Job:
    def job() -> str:
        word = Language(left, "ab").distinguish(Language(right, "ab"))
        return "equal" if word is None else f"a word of {len(word)} symbols"

    return job


def minimal(source: str | FSM[int]) -> Job:
    return lambda: len(Language(source).minimal().states)


QUESTIONS: dict[str, Callable[[], Job]] = {
    "a 13-state NFA equals its own 8,000-character regex": own_regex,
    **{
        f"`{left}` against `{right}`": partial(distinguish, left, right)
        for left, right in [
            ("(a|b)*a(a|b){100}", "(a*b*)*a(a|b){100}"),
            (".*a.{100}", ".*a.{99}a"),
            ("~(.*a.{30})", ".{0,30}|.*b.{30}"),
            ("(a?){3000}a{3000}", "a{3000,6000}"),
        ]
    },
    "minimise `.*a.{17}` over 26 letters": lambda: minimal(".*a.{17}"),
    "minimise a random 3,000-state NFA": lambda: minimal(random_nfa(3000, 3900, 1)),
    "5,000 symbols in `(a?){100000}`": lambda: lambda: "a" * 5000 in Language("(a?){100000}"),
}


def answer_or_refusal(title: str) -> Job:
    ask = QUESTIONS[title]()

    def job() -> object:
        try:
            return ask()
        except LimitError as error:
            return f"refused: {str(error).split()[4]}"  # states, memory or work

    return job


def main() -> None:
    print_heading("question", "time", "answer")
    for title in QUESTIONS:
        found = measure(answer_or_refusal, title)
        print_row(title, found or f"over {GIVE_UP} s", found.answer if found else "")
