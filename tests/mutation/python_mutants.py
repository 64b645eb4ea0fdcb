"""Mutants of a Python solution, and what the longer search and the checker each make of one."""

import gc
import random
import signal
import sys
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from types import ModuleType
from unittest.mock import patch

from sample_reports import MARKED

from mutation import longer_search
from mutation.python_edits import HELPERS, edits
from pyautomata.assignment.values import StepFunction
from pyautomata.course.catalogue import CATALOGUE
from pyautomata.course.tutorial9 import TUTORIAL_9
from pyautomata.marking import blame as marker
from pyautomata.marking.call_graph import CallGraph
from pyautomata.marking.in_process import check_source
from pyautomata.runners.definitions import excerpt
from pyautomata.runners.python.definitions import python_definitions

FOR_EACH_KIND = 14
"""The most mutants of one kind that are made of one definition."""
LOOP_SECONDS = 0.3


@dataclass(frozen=True)
class Mutant:
    solution: str
    function: str
    """The first of the exercises' functions that has the slip in it, or in a helper."""
    kind: str
    text: str
    """The definition that has the slip."""
    lines: range

    @property
    def source(self):
        lines = self.solution.split("\n")
        lines[self.lines.start - 1 : self.lines.stop - 1] = [HELPERS, self.text]
        return "\n".join(lines)

    def searched(self):
        """One of "answers wrongly", "crashes" and "loops", or `None` if it seems right."""
        try:
            last_right = _last_right(self.function)
            for index, result in enumerate(results(self.source, self.function)):
                if result != last_right[index]:
                    if not longer_search.is_right(self.function, index, result):
                        return "answers wrongly"
                    last_right[index] = result
        except TimeoutError:
            return "loops"
        except Exception:
            return "crashes"
        return None

    def marked(self, loops):
        """The checker's verdict, on the core of its inputs. It waits less for a known loop."""
        with patch.object(marker, "CALL_SECONDS", LOOP_SECONDS if loops else marker.CALL_SECONDS):
            number = CATALOGUE[self.function].exercise
            return check_source(TUTORIAL_9, self.source, [number], seed=None).exercises[0]


def mutants(solution):
    definitions = python_definitions(solution)
    graph, required = (
        CallGraph(definitions, TUTORIAL_9),
        [e for e in MARKED if e.criteria.role == "required"],
    )
    for d in definitions:
        users = [e.name for e in required if e.name == d.name or d.name in graph.helpers([e.task])]
        by_kind = {}
        for kind, text in edits(excerpt(solution, d.lines)) if users else ():
            by_kind.setdefault(kind, []).append(text)
        for kind, texts in by_kind.items():
            most = FOR_EACH_KIND * (4 if kind == "an extra condition" else 1)
            for text in random.Random(d.name).sample(texts, min(most, len(texts))):
                yield Mutant(solution, users[0], kind, text, d.lines)


def results(source, name):
    """What a file's function gives for each of the longer search's inputs."""

    def stop(*_):
        raise TimeoutError

    module = sys.modules["mutant"] = ModuleType("mutant")
    module.print = lambda *_: None
    signal.signal(signal.SIGVTALRM, stop)
    with suppress(SystemExit):  # one of the samples ends so
        exec(source, vars(module))
    function = getattr(module, name)
    for args in longer_search.inputs(name):
        stepped = []
        args = [StepFunction(x.edges, stepped) if isinstance(x, StepFunction) else x for x in args]
        signal.setitimer(signal.ITIMER_VIRTUAL, 5 if name == "regex2nfa" else LOOP_SECONDS)
        gc.disable()  # or a long collection may pass for a loop
        try:
            result = function(*args) if args else function
        finally:
            gc.enable()
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        is_wasteful = sum(map(len, stepped)) > len(set().union(*stepped))
        yield None if is_wasteful else result


@lru_cache(maxsize=1)
def _last_right(name):
    """For each input, the last result that was right. Most mutants give it again."""
    return list(longer_search.right_answers(name))
