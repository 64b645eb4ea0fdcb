"""Choosing the few inputs that marking tries from the many that the model has answered.

Most random inputs test little. So the core takes the smallest, those with the most telling parts,
those that between them meet the most situations or risky names, and some that are just random.
`sensitivity.py` explains those words.
"""

import heapq
import random
from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from math import fsum

from pyautomata.assignment.cases import Case
from pyautomata.assignment.inputs.sensitivity import Part, risky_names, situations
from pyautomata.assignment.inputs.signature import Args
from pyautomata.assignment.inputs.triviality import is_trivial
from pyautomata.assignment.notation import Notation
from pyautomata.port.machines import FSM, NFA

CHARACTERS_FOR_EACH = 700
"""The JSON that an input and its answer may have on average. With more, fewer inputs are kept."""
MOST_OF_ONE_TRUTH_VALUE = 0.6


@dataclass(eq=False)
class Candidate:
    """An input that the model has answered."""

    args: Args
    case: Case
    telling: Sequence[Part] = field(default=())

    @property
    def cost(self) -> int:
        """A measure of the work of marking it that does not depend on the clock."""
        return len(self.case.arguments) + len(self.case.model_reply.text)

    @cached_property
    def is_trivial(self) -> bool:
        """Whether even a poor answer would get it right."""
        return is_trivial(self.case.function, self.args, self.case.model_reply.value)

    @cached_property
    def truth_value(self) -> bool | None:
        """The model's answer, if that is true or false."""
        value = self.case.model_reply.fields["value"]
        return value if isinstance(value, bool) else None


def chosen_core(
    always: Iterable[Candidate], drawn: Collection[Candidate], count: int
) -> list[Candidate]:
    """The inputs that are always kept, and enough of the others to make about `count`."""
    smallest = sorted(drawn, key=lambda each: (len(each.case.arguments), each.case.arguments))
    names = {each: risky_names(each.args, each.case.model_reply.value) for each in smallest}
    rankings: list[tuple[Iterable[Candidate], float]] = [
        (smallest, 0.08),
        (sorted(smallest, key=lambda each: -len(each.telling)), 0.11),
        (most_varied({each: found for each, found in names.items() if found}), 0.23),
        (most_varied({x: situations(x.args, x.telling) for x in smallest if x.telling}), 0.9),
        (random.Random(0).sample(smallest, len(smallest)), 1),
    ]
    core = dict.fromkeys(always)
    fixed, cost = len(core), 0
    room = max(count - fixed, count // 4)
    answers = Counter(each.truth_value for each in core)
    most_alike = MOST_OF_ONE_TRUTH_VALUE * (fixed + room)
    for ranking, share in rankings:
        for each in ranking:
            if len(core) - fixed >= share * room or cost >= share * room * CHARACTERS_FOR_EACH:
                break
            is_glut = each.truth_value is not None and answers[each.truth_value] >= most_alike
            if each not in core and not is_glut:
                core[each] = None
                answers[each.truth_value] += 1
                cost += each.cost
    return list(core)


def most_varied(meets: Mapping[Candidate, Collection[Hashable]]) -> Iterator[Candidate]:
    """Each input in turn that, for its length, adds most to the situations met so far."""
    candidates, met = list(meets), Counter[Hashable]()

    def rank(i: int) -> tuple[float, int]:
        worth = fsum(0.6 ** met[situation] for situation in meets[candidates[i]])
        return -worth / len(candidates[i].case.arguments), i

    heapq.heapify(heap := list(map(rank, range(len(candidates)))))
    while heap:  # An input's worth only falls, so only the one on top need be valued again.
        _, i = earlier = heapq.heappop(heap)
        if (now := rank(i)) == earlier:
            met.update(meets[candidates[i]])
            yield candidates[i]
        else:
            heapq.heappush(heap, now)


def best_of_each_answer(alternatives: Sequence[Candidate]) -> list[Candidate]:
    """The first that is not trivial, or the first of all. A predicate gets one for each answer."""
    best: dict[bool | None, Candidate] = {}
    for each in sorted(alternatives, key=lambda each: each.is_trivial):
        best.setdefault(each.truth_value, each)
    return list(best.values())


def awkwardness(candidate: Candidate, notation: Notation) -> tuple[bool, int, str]:
    """Shorter is better, but an example with a state and a symbol is better than an empty one."""
    args, case = candidate.args, candidate.case
    is_empty = any(not (x.starts and x.alphabet) for x in args if isinstance(x, FSM | NFA))
    text = notation.call(case.function, case.arguments)
    return is_empty or args[-1:] == (frozenset(),), len(text), text
