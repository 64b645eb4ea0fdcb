"""Drawing the stored inputs, with Hypothesis. `make inputs` runs this.

Most random inputs test little: the product of two random machines seldom accepts anything. So
many are drawn, and the core takes the smallest, the most telling, and some that are just random.
A part of an input is *telling* if taking it away changes the right answer, for then no function
that mishandles that part is likely to be right by luck.
"""

import gzip
import sys
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import product
from typing import Any, TypeAlias

from hypothesis import HealthCheck, Phase, given, seed, settings

from pyautomata.course import laws
from pyautomata.course.catalogue import MARKED, Entry
from pyautomata.course.inputs import kinds as k
from pyautomata.course.inputs.corpus import path_for
from pyautomata.course.inputs.drawing import arguments
from pyautomata.course.notation import SUCCS, python_text
from pyautomata.port.machines import FSM, NFA
from pyautomata.port.regex import Alt, And, Cat, Not, Regex, S, Star
from pyautomata.port.values import toList
from pyautomata.runners.functions import Stepper, encode_arguments
from pyautomata.runners.subject import CONSTANTS

Args: TypeAlias = tuple[Any, ...]
DRAWS_FOR_EACH_KEPT = 16
SPARES_FOR_EACH_KEPT = 0.5


def choose(entry: Entry) -> list[tuple[str, Args]]:
    """A function's inputs, each marked as "core" or "spare", with the best example first."""
    drawn = _drawn(entry.kinds, entry.inputs * DRAWS_FOR_EACH_KEPT)
    shares = {text: _telling(entry, args) for text, args in drawn.items()}
    by_size = sorted(drawn, key=lambda text: _awkwardness(drawn[text]))
    by_count = sorted(by_size, key=lambda text: -shares[text][0])
    by_share = sorted(by_size, key=lambda text: -shares[text][0] / (shares[text][1] + 2))
    core = {encode_arguments(args): args for args in _always(entry.kinds)}
    for ranking, up_to in [(by_size, 0.15), (by_count, 0.17), (by_share, 0.75), (drawn, 1)]:
        for text in ranking:
            if len(core) < up_to * entry.inputs:
                core[text] = drawn[text]
    rest = [text for text in drawn if text not in core][: int(SPARES_FOR_EACH_KEPT * entry.inputs)]
    rows = [("core", args) for args in core.values()] + [("spare", drawn[text]) for text in rest]
    return sorted(rows, key=lambda row: _awkwardness(row[1]))


@cache
def _drawn(kinds: tuple[k.Kind, ...], count: int) -> dict[str, Args]:
    found: dict[str, Args] = {}

    @seed(0)
    @settings(
        max_examples=count,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    @given(arguments(*kinds, plain=True))
    def collect(args: Args) -> None:
        found[encode_arguments(args)] = args

    collect()
    return found


def _always(kinds: tuple[k.Kind, ...]) -> list[Args]:
    """What should not be left to chance."""
    if kinds == (k.STEP, k.STATES):
        return [(SUCCS, frozenset({0}))]
    if kinds == (k.DIGITS,):
        return [(frozenset({n}),) for n in range(10)]
    if kinds == (k.REGEX,):  # each operator in each place under each other, and over each leaf
        a, b = S("a"), S("b")
        inner = [a, S(""), *CONSTANTS, Star(a), Not(a), Cat(a, b), Alt(a, b), And(a, a)]
        found: list[Regex] = [*inner, *(op(r) for op, r in product((Star, Not), inner))]
        for (op, leaf), r in product([(Cat, a), (Cat, b), (Alt, b), (And, a)], inner):
            found += [op(r, leaf), op(leaf, r)]
        return [(r,) for r in found]
    return []


def _telling(entry: Entry, args: Args) -> tuple[int, int]:
    """How many of an input's parts are telling, and how many it has."""

    def meaning(args: Args) -> object:
        result = entry.ours(*args)
        return laws.words(result, 3, "abc") if isinstance(result, (FSM, NFA)) else result

    others = [(*args[:i], y, *args[i + 1 :]) for i, x in enumerate(args) for y in _less(x)]
    others = [other for other in others if entry.needs(*other)]
    right = meaning(args)
    return sum(meaning(other) != right for other in others), len(others)


def _less(x: Any) -> Iterator[Any]:
    """The value without each of its parts in turn."""
    match x:
        case tuple():
            yield from (x[:i] + x[i + 1 :] for i in range(len(x)))
        case frozenset():
            yield from (x - {member} for member in toList(x))
        case Stepper(edges):
            yield from map(Stepper, _less(edges))
        case FSM() | NFA():
            for part in vars(x).keys() - {"states", "alphabet"}:
                yield from (replace(x, **{part: y}) for y in _less(getattr(x, part)))
        case Regex():
            yield from x.operands
            operator: Any = type(x)
            for i, operand in enumerate(x.operands):
                for y in _less(operand):
                    yield operator(*x.operands[:i], y, *x.operands[i + 1 :])


def _awkwardness(args: Args) -> tuple[int, int, str]:
    """Shorter is better, but an example with a state and a symbol is better than an empty one."""
    machines = [x for x in args if isinstance(x, (FSM, NFA))]
    empty = sum(not (m.starts and m.alphabet) for m in machines) + (args[-1:] == (frozenset(),))
    text = ", ".join(map(python_text, args))
    return min(empty, 1), len(text), text


def main() -> None:
    """Rewrite the files of the functions that are named, or of all."""
    for entry in MARKED:
        if entry.name in sys.argv[1:] or not sys.argv[1:]:
            lines = [f"{part} {encode_arguments(args)}\n" for part, args in choose(entry)]
            path_for(entry).write_bytes(gzip.compress("".join(lines).encode(), mtime=0))
            print(f"{entry.name}: {len(lines)} inputs", flush=True)


if __name__ == "__main__":
    main()
