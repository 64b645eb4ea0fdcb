"""The paths that are shown for a wrong set lead to just the states that the model gives."""

from itertools import product

import pytest

from pyautomata.assignment.cases import load_cases
from pyautomata.assignment.types import CHAR, SetOf
from pyautomata.course.call_machine import call_machine
from pyautomata.course.catalogue import CATALOGUE
from pyautomata.course.paths import arrows_of, shortest_paths
from pyautomata.course.tutorial9 import TUTORIAL_9

SETS = [t for t in CATALOGUE.values() if t.exercise and isinstance(t.function.result, SetOf)]


@pytest.mark.parametrize("twin", SETS, ids=lambda twin: twin.name)
def test_paths_are_joined_up_and_end_at_the_right_states(twin):
    for case in load_cases(TUTORIAL_9, twin.function, None)[:400:3]:
        about, passed = (
            call_machine(twin.function, case.args),
            dict(zip(twin.function.takes, case.args, strict=True)),
        )
        arrows, ends = arrows_of(about.machine), set()
        for given, a in product(about.given, passed.get(SetOf(CHAR), [passed.get(CHAR, "")])):
            paths = shortest_paths(arrows, given, twin.paths, a)
            ends.add(frozenset(paths))
            for end, path in paths.items():
                visited = [path.start, *(r for _, _, r in path.arrows)]
                assert [*(q for q, _, _ in path.arrows), end] == visited
                assert path.start in given and set(path.arrows) <= set(arrows)
                assert path.word == a or twin.paths != "one symbol"
        right = case.model_reply.value
        assert ends == (right if twin.name == "eNext" else {right})
