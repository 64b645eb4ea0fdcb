"""Drawing the stored inputs, with Hypothesis. `make inputs` runs this.

Most random inputs test little: the product of two random machines seldom accepts anything. So
many are drawn. The core takes the smallest, those with the most `telling` parts, those that
between them meet the most situations or clashes of names, and some that are just random.
"""

import gzip
import heapq
import random
import sys
from collections import Counter
from collections.abc import Hashable, Iterator
from functools import cache
from math import fsum

from hypothesis import HealthCheck, Phase, given, seed, settings

from pyautomata.course.catalogue import MARKED, Entry
from pyautomata.course.inputs import kinds as k
from pyautomata.course.inputs.corpus import path_for
from pyautomata.course.inputs.edge_cases import designed
from pyautomata.course.inputs.sensitivity import Args, clashes, situations, telling_parts
from pyautomata.course.inputs.strategies import arguments
from pyautomata.course.notation import python_text
from pyautomata.port.machines import FSM, NFA
from pyautomata.runners.functions import encode_arguments

DRAWS_FOR_EACH_KEPT = 16
SPARES = 0.5
"""How many are stored besides, for each one in the core."""


def choose(entry: Entry) -> list[tuple[str, Args]]:
    """A function's inputs, each marked as "core" or "spare", with the best example first."""
    drawn = _drawn(entry.kinds, entry.inputs * DRAWS_FOR_EACH_KEPT)
    telling = {text: telling_parts(entry, args) for text, args in drawn.items()}
    smallest = sorted(drawn, key=lambda text: _awkwardness(drawn[text]))
    deepest = sorted(smallest, key=lambda text: -len(telling[text]))
    varied = _most_varied({text: situations(drawn[text], telling[text]) for text in smallest})
    clashing = _most_varied({text: x for text in smallest if (x := clashes(entry, drawn[text]))})
    shuffled = random.Random(0).sample(smallest, len(smallest))
    core = {encode_arguments(args): args for args in designed(entry)}
    rankings = [(smallest, 0.12), (deepest, 0.14), (varied, 0.8), (clashing, 0.88), (shuffled, 1)]
    for ranking, up_to in rankings:
        for text in ranking:
            if len(core) >= up_to * entry.inputs:
                break
            core[text] = drawn[text]
    rest = [text for text in shuffled if text not in core][: int(SPARES * entry.inputs)]
    rows = [("core", args) for args in core.values()] + [("spare", drawn[text]) for text in rest]
    return sorted(rows, key=lambda row: _awkwardness(row[1]))


def _most_varied(meets: dict[str, set[Hashable]]) -> Iterator[str]:
    """Each input in turn that, for its length, adds most to the situations met so far."""
    met = Counter[Hashable]()

    def rank(text: str) -> tuple[float, str]:
        return -fsum(0.6 ** met[situation] for situation in meets[text]) / len(text), text

    heapq.heapify(heap := list(map(rank, meets)))
    while heap:  # an input's worth only falls, so only the one on top need be valued again
        _, text = valued = heapq.heappop(heap)
        if rank(text) == valued:
            met.update(meets[text])
            yield text
        else:
            heapq.heappush(heap, rank(text))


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
