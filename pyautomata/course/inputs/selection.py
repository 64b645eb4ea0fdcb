"""Drawing the stored inputs, with Hypothesis. `make inputs` runs this.

Most random inputs test little: the product of two random machines seldom accepts anything. So
many are drawn. The core takes the smallest, those with the most `telling` parts, those that
between them meet the most situations or clashes of names, and some that are just random.
"""

import heapq
import random
import sys
from collections import Counter
from collections.abc import Hashable, Iterator
from dataclasses import replace
from functools import cache, partial
from math import fsum

from hypothesis import HealthCheck, Phase, given, seed, settings

from pyautomata.assignment.cases import save_cases
from pyautomata.assignment.interface import Parameter
from pyautomata.assignment.notation import PythonNotation
from pyautomata.course.catalogue import CATALOGUE
from pyautomata.course.inputs.edge_cases import designed
from pyautomata.course.inputs.sensitivity import Args, clashes, situations, telling_parts
from pyautomata.course.inputs.strategies import arguments
from pyautomata.course.tutorial9 import TUTORIAL_9
from pyautomata.course.twin import Twin
from pyautomata.port.machines import FSM, NFA
from pyautomata.runners.model import loaded_model, model_cases

DRAWS_FOR_EACH_KEPT = 16
SPARES = 0.5
"""How many are stored besides, for each one in the core."""


def choose(twin: Twin) -> list[tuple[str, Args]]:
    """A function's inputs, each marked as "core" or "spare", with the best example first."""
    as_json = partial(TUTORIAL_9.interface.arguments_as_json, twin.function)
    count = twin.criteria.input_count * DRAWS_FOR_EACH_KEPT
    drawn = {as_json(args): args for args in _drawn(twin.function.parameters, count)}
    telling = {text: telling_parts(twin, args) for text, args in drawn.items()}
    smallest = sorted(drawn, key=lambda text: _awkwardness(twin, drawn[text]))
    deepest = sorted(smallest, key=lambda text: -len(telling[text]))
    varied = _most_varied({text: situations(drawn[text], telling[text]) for text in smallest})
    clashing = _most_varied({text: x for text in smallest if (x := clashes(twin, drawn[text]))})
    shuffled = random.Random(0).sample(smallest, len(smallest))
    core = {as_json(args): args for args in designed(twin)}
    rankings = [(smallest, 0.12), (deepest, 0.14), (varied, 0.8), (clashing, 0.88), (shuffled, 1)]
    for ranking, up_to in rankings:
        for text in ranking:
            if len(core) >= up_to * twin.criteria.input_count:
                break
            core[text] = drawn[text]
    rest = [text for text in shuffled if text not in core][
        : int(SPARES * twin.criteria.input_count)
    ]
    rows = [("core", args) for args in core.values()] + [("spare", drawn[text]) for text in rest]
    return sorted(rows, key=lambda row: _awkwardness(twin, row[1]))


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
def _drawn(kinds: tuple[Parameter, ...], count: int) -> list[Args]:
    found: list[Args] = []

    @seed(0)
    @settings(
        max_examples=count,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    @given(arguments(*kinds, plain=True))
    def collect(args: Args) -> None:
        found.append(args)

    collect()
    return found


def _awkwardness(twin: Twin, args: Args) -> tuple[int, int, str]:
    """Shorter is better, but an example with a state and a symbol is better than an empty one."""
    machines = [x for x in args if isinstance(x, (FSM, NFA))]
    empty = sum(not (m.starts and m.alphabet) for m in machines) + (args[-1:] == (frozenset(),))
    text = ", ".join(map(PythonNotation(TUTORIAL_9.interface).value, args, twin.function.takes))
    return min(empty, 1), len(text), text


def main() -> None:
    """Rewrite the files of the functions that are named, or of all."""
    interface = TUTORIAL_9.interface
    for name in sys.argv[1:] or TUTORIAL_9.tasks:
        function = (twin := CATALOGUE[name]).function
        parts = {interface.arguments_as_json(function, args): part for part, args in choose(twin)}
        cases = model_cases(loaded_model(interface), function, parts)
        marked = (replace(case, group=parts[case.arguments]) for case in cases)
        save_cases(TUTORIAL_9, function, marked)
        print(f"{name}: {len(cases)} inputs", flush=True)


if __name__ == "__main__":
    main()
