"""Telling which words in a file's name may name a person, unlike "final" or "solution"."""

import re
from collections.abc import Iterable
from functools import lru_cache

from pyautomata.sheets.file_names import spelling

Words = frozenset[str]
_ORDINARY = """
    answers? assignment attempt automata backup code coursework copy cw dfa docs? draft ex
    exercises? files? final first fixed fsm helpers? homework hw init l lab last latest lib main
    my new nfa notes? old orig original part plan program project q question readme regex report
    revised scratch second sheet sol solutions? source src t task temp template tests? tmp try tut
    tutorial updated utils? v ver version week work
"""
_ANYONES = re.compile(
    rf"(?<![^\W\d_])({'|'.join(_ORDINARY.split())}){{1,3}}(?![^\W\d_])([\W_]?\d\d?(?!\d))?|\(\d+\)"
)


def words(name: str) -> Words:
    """A name's words, without their case and leading zeros."""
    return frozenset(map(spelling, re.findall(r"[^\W_]+", name)))


@lru_cache(maxsize=4096)
def personal_words(name: str) -> Words:
    """The words that are not about the work or its version.

    >>> sorted(personal_words("Ann_tutorial9_final (2)")), sorted(personal_words("MySolution_v2"))
    (['ann'], [])
    """
    return words(_ANYONES.sub(" ", name.casefold()))


def count_people(names: Iterable[Words]) -> int:
    """Count distinct people, up to 100. A name that has all of another's words is the same one."""
    people: list[Words] = []
    for name in sorted(set(filter(None, names)), key=len):
        if len(people) < 100 and not any(shorter < name for shorter in people):
            people.append(name)
    return len(people)
