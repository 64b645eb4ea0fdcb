"""Why a set of states, or of superstates, is wrong: a sentence and a picture, each with a path."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

from pyautomata.assignment.attempts import Attempt, Explanation
from pyautomata.assignment.types import ANY
from pyautomata.course import parameters
from pyautomata.course.call_machine import CallMachine, call_machine
from pyautomata.course.catalogue import CATALOGUE
from pyautomata.course.paths import Counting, Path, arrows_of, shortest_paths
from pyautomata.formats.pictures import python_labels
from pyautomata.port.display import symbol_label
from pyautomata.port.values import toList
from pyautomata.wording import plural

MAX_STATES = 40
"""In a larger machine, a path is too long to read, and the picture too large to help."""
_OTHER_ITERABLE = re.compile(r"<(generator|map|filter|chain|dict_keys|dict_values|deque|range)")
"""How a reply names a Python value that has members, but is neither a set nor a list."""


def explain_wrong_set(a: Attempt) -> Explanation | None:
    """The reason for the first member that is missing or extra, if the result is a set."""
    counting = CATALOGUE[a.name].paths
    if counting and isinstance(a.value, str) and _OTHER_ITERABLE.match(a.value):
        return Explanation("To collect its members into a set, return frozenset(...)")
    if not counting or not isinstance(a.value, frozenset | tuple) or {*a.value} == a.model:
        return None
    about = call_machine(a.function, a.args)
    if not about or len(about.machine.states) > MAX_STATES:
        return None
    passed = dict(zip(a.function.parameters, a.args, strict=True))
    symbols = toList(passed.get(parameters.ALPHABET, [passed.get(parameters.SYMBOL, "")]))
    searches = [_Search(a, about, counting, *pair) for pair in product(about.given, symbols)]
    if parameters.SUPERSTATES in passed:
        return _wrong_superstates(a, searches)
    return searches[0].compared_with(frozenset(a.value))


@dataclass(frozen=True)
class _Search:
    """The paths that count, from one set of states and on one symbol."""

    attempt: Attempt
    about: CallMachine
    counting: Counting
    given: frozenset[Any]
    symbol: str

    def paths(self, counting: Counting | None = None, backwards: bool = False) -> dict[Any, Path]:
        """By their ends, the paths that count, or those that a mistake would make count."""
        arrows = arrows_of(self.about.machine)
        if backwards:
            arrows = [(r, a, q) for q, a, r in arrows]
        return shortest_paths(arrows, self.given, counting or self.counting, self.symbol)

    @property
    def ends(self) -> frozenset[Any]:
        """The right result."""
        return frozenset(self.paths())

    def compared_with(self, theirs: frozenset[Any]) -> Explanation | None:
        """The first state that a result lacks, or else the first that it should not have."""
        for q in toList(self.ends - theirs):
            path = self.paths()[q]
            why = self.written(path) if path.arrows else "a state that you start from counts too"
            return self.explanation(f"{self.state(q)} is missing: {why}", path, (q, "missing"))
        for q in toList(theirs - self.ends):
            why, mistaken = self._why_extra(q, theirs)
            return self.explanation(f"{self.state(q)} is extra: {why}", mistaken, (q, "extra"))
        return None

    def _why_extra(self, q: Any, theirs: frozenset[Any]) -> tuple[str, Path | None]:
        """The path that seems to have been followed, if there is one, and why it does not count."""
        if q not in self.about.machine.states:
            return "it is not one of the states", None
        backwards = self.paths(backwards=True)
        path = self.paths("one arrow").get(q) or self.paths("any path").get(q)
        if q in backwards and (theirs == backwards.keys() or not path):
            path = backwards[q].reversed()
            return f"{self.written(path)} leads from it, not to it", path
        if q in self.given and not (path and path.arrows):
            one = f"path that reads {self.symbol!r}" if self.symbol else "arrow"
            return f"you start from it, but no {one} leads to it from {self.states()}", None
        if not path:
            return f"nothing leads to it from {self.states()}", None
        if self.counting == "one arrow":
            arrows = plural(len(path.arrows), "arrow")
            return f"{self.written(path)} takes {arrows}, and a step takes just one", path
        read = repr(path.word) if path.word else "no symbol"
        return f"{self.written(path)} reads {read}, not {self.symbol!r}", path

    def state(self, q: Any) -> str:
        """A state, as the student's language writes it."""
        return self.attempt.write(q, ANY)

    def states(self, qs: Iterable[Any] | None = None) -> str:
        """Some states in braces. By default, those that the search starts from."""
        return "{" + ", ".join(map(self.state, toList(self.given if qs is None else qs))) + "}"

    def written(self, path: Path) -> str:
        """As in `0 -a-> 1 -ε-> 2`."""
        words = [self.state(path.start)]
        for _, a, r in path.arrows:
            arrow = "->" if self.about.is_step_function else f"-{symbol_label(a) if a else 'ε'}->"
            words += [arrow, self.state(r)]
        return " ".join(words)

    def explanation(
        self, sentence: str, path: Path | None = None, marked: tuple[Any, str] | None = None
    ) -> Explanation:
        """With a picture, in which the given states are starts, and one state has a word in it."""
        m = replace(self.about.machine, starts=self.given)
        if not m.states:
            return Explanation(sentence)
        dot = replace(self.about, machine=m).draw(self.given, path.arrows if path else ()).dot
        if marked and marked[0] in m.states:
            q, word = marked
            dot = _with_word(dot, list(python_labels(m.states)).index(q), word)
        return Explanation(sentence, dot)


def _with_word(dot: str, number: int, word: str) -> str:
    """A diagram with a word under one state's name. The word is also that state's class."""
    before, start, rest = dot.partition(f'\n  n{number} [label="')
    name, _, after = rest.partition('", shape=')
    return f'{before}{start}{name}\\n{word}", class="{word}", shape={after}'


def _wrong_superstates(a: Attempt, searches: list[_Search]) -> Explanation | None:
    """Each search should give one superstate. A wrong one is compared with the nearest to it."""
    right = {search.ends: search for search in reversed(searches)}
    extras = toList(set(a.value) - right.keys())
    if odd := [x for x in extras if not isinstance(x, frozenset)]:
        return Explanation(
            f"{a.write(odd[0], ANY)} is extra: each member should be a set. Put in each superstate "
            "whole, with add: update and | would pour in its states"
        )
    for qs in toList(right.keys() - set(a.value)):
        search = right[qs]
        said = f"{search.states(qs)} is missing: {_origin(search)}"
        if extras:
            return _nearest(search, min(extras, key=lambda x: len(x ^ qs)), said)
        if not qs:
            return search.explanation(f"{said}, and the empty set is a superstate too")
        path = search.paths()[toList(qs)[0]]
        return search.explanation(f"{said}, as in {search.written(path)}", path)
    if not searches:
        return Explanation("With no superstate or no symbol to start from, nothing is reached")
    extra = extras[0]
    search = min(searches, key=lambda each: (each.given != extra, len(each.ends ^ extra)))
    said = f"{search.states(extra)} is extra"
    if search.given == extra:
        return search.explanation(f"{said}: you start from it, but no symbol leads to it")
    return _nearest(search, extra, f"{said}: no symbol leads to it, though {_origin(search)}")


def _origin(search: _Search) -> str:
    if not search.ends:
        return f"{search.symbol!r} leads nowhere from {search.states()}"
    return f"{search.symbol!r} leads from {search.states()} to {search.states(search.ends)}"


def _nearest(search: _Search, theirs: frozenset[Any], said: str) -> Explanation:
    inner = search.compared_with(theirs)
    assert inner, "the superstate is not one of the right ones"
    return inner._replace(sentence=f"{said}. In your {search.states(theirs)}, {inner.sentence}")
