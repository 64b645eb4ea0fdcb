"""Finding inputs: the smallest ones, random ones, and smaller versions of a bad one."""

import heapq
import random
from bisect import bisect
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Any

from pyautomata.course.inputs.choices import CONSTANTS, Chooser, Pick
from pyautomata.course.inputs.kinds import Kind, generate, python_text
from pyautomata.port.regex import Regex

MAX_SHRINKS = 400


@dataclass(frozen=True)
class Case:
    """Some arguments, and the choices that made them."""

    args: tuple[Any, ...]
    text: str
    choices: tuple[int, ...]
    options: tuple[int, ...]
    """How many options each choice had."""

    @property
    def size(self) -> tuple[int, str, tuple[int, ...]]:
        """Shorter to write down is smaller. At equal length, low numbers come before names."""
        return len(self.text), self.text, self.choices


@dataclass(frozen=True)
class Space:
    """All the arguments that a function can be given."""

    kinds: Sequence[Kind]
    constants: Sequence[Regex] = CONSTANTS
    plain: bool = False

    def _case(self, pick: Pick) -> Case:
        choices: list[int] = []
        options: list[int] = []

        def recorded(weights: Sequence[int]) -> int:
            choices.append(pick(weights))
            options.append(len(weights))
            return choices[-1]

        args = generate(self.kinds, Chooser(recorded, self.plain, self.constants))
        return Case(args, ", ".join(map(python_text, args)), tuple(choices), tuple(options))

    def from_fractions(self, fractions: Iterable[float]) -> Case:
        """The case that numbers in [0, 1) select, by the generators' weights."""
        source = iter(fractions)
        return self._case(lambda ws: bisect(list(accumulate(ws)), next(source, 0) * sum(ws)))

    def from_choices(self, choices: Iterable[int]) -> Case:
        """The case that these choices make. Any choice that is not given is the simplest."""
        source = iter(choices)
        return self._case(lambda weights: min(next(source, 0), len(weights) - 1))

    def fixed(self) -> list[Case]:
        """The cases that are always tried. They are small already, and do not shrink."""
        values = self.kinds[0].always if len(self.kinds) == 1 else ()
        return [Case((x,), python_text(x), (), ()) for x in values]

    def sample(self, count: int, seed: object) -> list[Case]:
        """Random cases, the same for the same seed."""
        source = random.Random(str(seed))
        return [self.from_fractions(iter(source.random, None)) for _ in range(count)]

    def smallest(self, most: int) -> list[Case]:
        """Every case whose choices add up to at most n, for the largest n that gives `most`."""
        found: list[tuple[int, Case]] = []
        todo: list[tuple[int, tuple[int, ...]]] = [(0, ())]
        while todo and len(found) < most:
            cost, prefix = heapq.heappop(todo)
            found.append((cost, case := self.from_choices(prefix)))
            for i in range(max(0, len(prefix) - 1), len(case.choices)):
                if case.choices[i] + 1 < case.options[i]:
                    heapq.heappush(todo, (cost + 1, (*case.choices[:i], case.choices[i] + 1)))
        return [case for cost, case in found if not todo or cost < todo[0][0]]

    def shrink(self, case: Case, is_bad: Callable[[Case], bool]) -> Case:
        """A case that is as small as can be found, and still bad."""
        tried = {case.text}
        while True:
            for smaller in map(self.from_choices, _simpler(case.choices)):
                if smaller.size < case.size and smaller.text not in tried:
                    tried.add(smaller.text)
                    if len(tried) < MAX_SHRINKS and is_bad(smaller):
                        case = smaller
                        break
            else:
                return case


def _simpler(choices: tuple[int, ...]) -> Iterator[tuple[int, ...]]:
    """Leave some choices out, lower one, lower one and leave some out, or lower several."""
    places = range(len(choices))
    for width in (len(choices), 8, 4, 3, 2, 1):
        for i in places:
            yield choices[:i] + choices[i + width :]
    for i in places:
        for lower in sorted({0, 1, 2, choices[i] // 2, choices[i] - 1}):
            if 0 <= lower < choices[i]:
                yield (*choices[:i], lower, *choices[i + 1 :])
                for width in (1, 2, 3):
                    yield (*choices[:i], lower, *choices[i + 1 + width :])
    for top in sorted(set(choices) - {0}, reverse=True):
        for i in places:
            yield (*choices[:i], *(c - (c >= top) for c in choices[i:]))
            yield (*choices[:i], *(c - (c == top) for c in choices[i:]))
