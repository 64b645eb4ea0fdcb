"""Reading a set of an NFA's states, in any of the ways in which people write one."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice
from unicodedata import normalize

from pyautomata.wording import natural_order

StateSet = frozenset[str]
MAX_LENGTH = 1000
MAX_STEPS = 5000
"""The most steps spent on dividing a run such as `1112` into names."""
_EMPTY = re.compile(
    r"(?i)[∅⌀Øøφϕ-]?|emptyset|varnothing|phi|(empty|dead|trap|sink|null|none)(set|state)?"
)
_MARKUP = re.compile(r"\\(?:text\w*|math\w+|left|right|[lr]brace|[,;! ])|[\\$`_{}\[\]()<>⟨⟩\"]")
_SEPARATORS = re.compile(r"[\s,;+|/∪&.-]+")


def written(states: Iterable[str]) -> str:
    """A set as the feedback shows it.

    >>> written({"q10", "q2"})
    '{q2, q10}'
    """
    return "{" + ", ".join(sorted(states, key=natural_order)) + "}"


class SetReader:
    """Reads sets of these states.

    >>> reader = SetReader(["q1", "q2", "q12"])
    >>> [written(qs) for text in ["{q₁, q_2}", "q1q2", "1,2", "∅"] for qs in reader.readings(text)]
    ['{q1, q2}', '{q1, q2}', '{q1, q2}', '{}']
    >>> [written(qs) for qs in reader.readings("q12")]
    ['{q12}', '{q1, q2}']
    """

    def __init__(self, states: Iterable[str]) -> None:
        self.states = sorted(states, key=natural_order)
        plain = {q: _plain(q) for q in self.states}
        prefixes = {name.rstrip("0123456789") for name in plain.values() if name[-1:].isdigit()}
        prefix = prefixes.pop() if len(prefixes) == 1 else ""
        self.spellings: dict[str, str] = {}
        """The state that each spelling means. A name as it stands wins over a looser form."""
        for forms in (
            plain,
            {q: name.swapcase() for q, name in plain.items()},
            {q: name.lower() for q, name in plain.items()},
            {q: name.removeprefix(prefix) for q, name in plain.items()},
            {q: f"q{name}" for q, name in plain.items() if name.isdigit()},
        ):
            self.spellings = {form: q for q, form in forms.items() if form} | self.spellings

    def readings(self, text: str) -> list[StateSet]:
        """Every set that the text could mean, the likeliest first. Empty if it is no set."""
        if len(text) > MAX_LENGTH:
            return []
        plain = _plain(text.rpartition("=")[2])  # as in `A = {p, q}`
        divisions = islice(self._divisions(plain), MAX_STEPS)
        found = [frozenset(members) for members in divisions if members]
        if text.strip() and _EMPTY.fullmatch(plain.replace(" ", "")):
            found.append(frozenset())
        return list(dict.fromkeys(found))

    def _divisions(self, text: str) -> Iterator[tuple[str, ...]]:
        """Each way to divide the text into states. An empty tuple is a step that finishes none."""
        todo: list[tuple[int, tuple[str, ...]]] = [(0, ())]
        shortest_first = sorted(self.spellings, key=len)
        while todo:
            at, members = todo.pop()
            if gap := _SEPARATORS.match(text, at):
                at = gap.end()
            yield members if at == len(text) else ()
            todo += [
                (at + len(form), (*members, self.spellings[form]))
                for form in shortest_first
                if text.startswith(form, at) and self.spellings[form] not in members
            ]


def _plain(text: str) -> str:
    """The text without brackets, subscripts, or the markup of LaTeX and Markdown."""
    return _MARKUP.sub("", normalize("NFKC", text)).strip()
