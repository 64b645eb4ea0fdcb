"""A sample of mutants of the Haskell reference, judged as those in Python are."""

import random
import re
from contextlib import closing
from dataclasses import dataclass, replace

from sample_reports import MARKED, check

from mutation import longer_search
from pyautomata.course.catalogue import CATALOGUE
from pyautomata.course.solutions import reference_source
from pyautomata.course.tutorial9 import TUTORIAL_9
from pyautomata.marking.checker import Settings
from pyautomata.resources import REFERENCE
from pyautomata.runners.errors import Hang, LoadError
from pyautomata.runners.haskell.runner import Haskell
from pyautomata.runners.processes.isolation import best_isolation

FOR_EACH_FUNCTION = 7
SETS, LISTS = r"\b(?:qs|ss|fs|qss)\b'?", r"\b(?:ts|es|toy_ts)\b'?"
EDITS = [
    ("a wrong name", r"\bss\b", "fs"),
    ("a wrong name", r"\bfs\b", "qs"),
    ("a wrong name", r"\b(qs|ss|fs|as|ts|es)'", r"\1"),
    ("a wrong name", r"\bq\b", "r"),
    ("a wrong name", r"\br\b", "q"),
    ("a wrong name", r"\bTrue\b", "False"),
    ("a wrong operator or number", r"\\/", r"/\\"),
    ("a wrong operator or number", r"\b[01]\b", "2"),
    ("a dropped term", r"\+\+", "`const`"),
    ("a dropped term", r"\b(?:eClose es|thompson|pruneFSM|reverseFSM|starNFA)\b", "id"),
    ("only some of a set", SETS, r"(Set.take 1 \g<0>)"),
    ("only some of a set", LISTS, r"(take 2 \g<0>)"),
    ("a missing condition", r", (?:\w+ `member` \w+|\w+ == \w+)", ""),
    ("an extra condition", r"\((\w+), (?:\w+, )?(\w+)\) <- \w+'?", r"\g<0>, \1 /= \2"),
    ("an extra condition", r"\((\w+), (?:\w+, )?\w+\) <- \w+'?", r"\g<0>, Set.notMember \1 fs"),
]


@dataclass(frozen=True)
class Mutant:
    function: str
    kind: str
    text: str
    right: str

    @property
    def source(self):
        return REFERENCE.read_text("utf-8").replace(self.right, self.text)

    def searched(self):
        """As for Python; or "does not compile"."""
        name = self.function
        function = CATALOGUE[name].function
        interface = replace(TUTORIAL_9.interface, functions=(function,))
        batch = [interface.arguments_as_json(function, x) for x in longer_search.inputs(name)]
        try:
            with Haskell(self.source, interface) as subject:
                subject.seconds = 5
                if name not in subject.names:
                    return "does not compile"
                with closing(subject.ask(name, batch)) as replies:
                    for index, reply in enumerate(replies):
                        if reply.error:
                            return "crashes"
                        is_wasteful = len(reply.steps) > len(set(reply.steps))
                        if is_wasteful or not longer_search.is_right(name, index, reply.value):
                            return "answers wrongly"
        except LoadError:
            return "does not compile"
        except Hang:
            return "loops"
        return None

    def marked(self, loops):
        settings = Settings(best_isolation(), (CATALOGUE[self.function].exercise,), seed=None)
        return check("mutant", "t.hs", self.source.encode(), settings).exercises[0]


def mutants():
    for twin in (twin for twin in MARKED if twin.criteria.role == "required"):
        right = reference_source(CATALOGUE.get(twin.name + "Over", twin))
        found = [
            Mutant(twin.name, kind, right[: m.start()] + m.expand(new) + right[m.end() :], right)
            for kind, old, new in EDITS
            for m in re.finditer(old, right)
            if is_used(right, m)
        ]
        yield from random.Random(twin.name).sample(found, min(FOR_EACH_FUNCTION, len(found)))


def is_used(text, match):
    """Whether this is in an expression, as near as can be told: not in a type or a pattern."""
    before = text[: match.start()].rpartition("\n")[2]
    rest = text[match.end() :].partition("\n")[0]
    is_bound = re.match(r"[\w, ']*\)? <-", rest) or re.search(r" =( |$)", rest)
    return "::" not in before and not is_bound
