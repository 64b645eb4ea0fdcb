"""Which of a file's definitions belong to each answer, and which answers call which."""

from collections.abc import Iterable

from pyautomata.course.catalogue import CATALOGUE, MARKED
from pyautomata.course.entry import Entry
from pyautomata.runners.definitions import Definition, mentioned

_STUBS = {"undefined", "NotImplementedError"}
_GIVEN = {entry.python_name for entry in CATALOGUE.values()} | set(CATALOGUE)


def _names(entry: Entry) -> set[str]:
    return {entry.name, *entry.spellings}


class Outline:
    """A file's top-level definitions, read without running them."""

    def __init__(self, definitions: Iterable[Definition]) -> None:
        self.definitions = list(definitions)
        self._marked = {name for entry in MARKED for name in _names(entry)}

    def calls(self, entry: Entry) -> list[Entry]:
        """The other marked functions that this one calls, directly or not."""
        names = mentioned(self.definitions, _names(entry))
        return [other for other in MARKED if other is not entry and names & _names(other)]

    def is_called_back(self, entry: Entry, directly_too: bool) -> bool:
        """Whether a function leads back to itself through another definition, or else directly."""
        names = _names(entry)
        used = {name for d in self.definitions if d.name in names for name in d.mentions}
        return bool(mentioned(self.definitions, used if directly_too else used - names) & names)

    def own_names(self, entry: Entry) -> frozenset[str]:
        """The names in a function and in its helpers, but not in the answers that it calls."""
        return mentioned(self.definitions, _names(entry), lambda name: name not in self._marked)

    def helpers(self, entries: Iterable[Entry]) -> set[str]:
        """The file's other definitions that these functions use, but for types and answers."""
        defined = {d.name for d in self.definitions if not d.name[0].isupper()} - self._marked
        return {name for entry in entries for name in self.own_names(entry) & defined}

    def is_stub(self, entry: Entry) -> bool:
        """Whether some of it is left to be written."""
        return bool(self.own_names(entry) & _STUBS)

    def lines(self, entries: Iterable[Entry]) -> list[list[int]]:
        """The first and last lines of these functions, then of the student's helpers for them."""
        wanted = answers = {name for entry in entries for name in _names(entry)}
        helpers = [e.name for e in CATALOGUE.values() if e.role == "helper"]
        own = mentioned(self.definitions, wanted, lambda n: n not in _GIVEN or n in helpers)
        wanted = wanted | {name for name in own if name[0].islower() or name[0] == "_"} - _GIVEN
        wanted |= own.intersection(helpers)
        spans: list[list[int]] = []
        for d in sorted(self.definitions, key=lambda d: (d.name not in answers, d.lines.start)):
            if d.name in wanted and spans and spans[-1][1] + 1 == d.lines.start:
                spans[-1][1] = d.lines[-1]
            elif d.name in wanted:
                spans.append([d.lines.start, d.lines[-1]])
        return spans
