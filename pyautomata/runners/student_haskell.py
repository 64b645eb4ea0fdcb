"""Loading a student's Haskell so that one bad definition does not take the rest with it.

Each definition that GHC rejects is replaced by a stub, on the same lines, and the file is
loaded again. `-fdefer-type-errors` will not do: one deferred error switches off defaulting
for the whole module, so that right code such as `length [1 .. 3]` fails when it is run.
"""

import re
from typing import Any, Self

from pyautomata.runners.definitions import (
    Definition,
    excerpt,
    haskell_code,
    haskell_definitions,
)
from pyautomata.runners.haskell import SPELLINGS, Haskell
from pyautomata.runners.process import Process
from pyautomata.runners.subject import LoadError

MAX_ROUNDS = 8
_SYNTAX = re.compile(r"(?i)parse error|lexical error|unterminated|missing block")
_UNDEFINED = re.compile(
    r"signature for \W([\w']+)\W\s+lacks an acc|Variable not in scope:\s+([\w']+)"
)
_KEYWORDS = {"class", "deriving", "infix", "infixl", "infixr", "instance"}
_CATALOGUE_NAME = {other: name for name, others in SPELLINGS.items() for other in others}


class StudentHaskell(Haskell):
    """What does not compile is recorded in `unusable`."""

    _absent: frozenset[str] = frozenset()
    """Exercises that the file uses but never declares. It is given a stub for each."""

    def __enter__(self) -> Self:
        super().__enter__()
        try:
            self._accommodate()
        except BaseException:
            self.__exit__()
            raise
        return self

    def start(self) -> None:
        for rounds_left in reversed(range(MAX_ROUNDS)):
            try:
                return super().start()
            except LoadError:
                if not rounds_left or not self._repaired():
                    raise
        return None

    def loaded(self, greeting: dict[str, Any], process: Process) -> None:
        super().loaded(greeting, process)
        self.names = {name: here for name, here in self.names.items() if name not in self._absent}

    def _accommodate(self) -> None:
        """Load again for right answers that only our way of calling them gets in the way of.

        A point-free function with no signature has been fixed at the type that the file uses it
        at, and a state type of the student's own needs `Show` for its values to reach us.
        """
        code, definitions = haskell_code(self.source), haskell_definitions(self.source)
        refused = {name: why for name, why in self.unusable.items() if "GHC says" in why}
        unsigned = set(refused) - {d.name for d in definitions if _is_signature(code, d)}
        unshown = re.findall(r"No instance for \W?Show \(?(\w+)", " ".join(refused.values()))
        if not (unsigned or unshown):
            return
        lines = self.source.split("\n")
        for n in (n for d in definitions if d.name in unshown for n in d.lines):
            lines[n - 1] = re.sub(r"\bderiving\s*\(", "deriving (Show, ", lines[n - 1])
        before = self.source, self.extensions, self.unusable
        self.source, self.extensions = "\n".join(lines), ["NoMonomorphismRestriction"]
        self.unusable = {name: why for name, why in self.unusable.items() if name not in refused}
        try:
            super().start()
        except LoadError:
            self.source, self.extensions, self.unusable = before
            super().start()

    def _repaired(self) -> bool:
        """Stub what GHC has just rejected. False if the whole file is at fault."""
        code, definitions = haskell_code(self.source), haskell_definitions(self.source)
        exercises = {entry.name for entry in self.entries}
        unwritten, unwritten_helpers, culprits = set(), set(), set()
        for message in self.errors:
            place = re.match(r"[^:]+:\(?(\d+)", message)
            d = next((d for d in definitions if place and int(place[1]) in d.lines), None)
            if not d or d.name == "import" or _SYNTAX.search(message):
                return False
            if (found := _UNDEFINED.search(message)) and (found[1] or found[2]) in exercises:
                unwritten.add(found[1] or found[2])
                if found[2] and all(other.name != found[2] for other in definitions):
                    self._absent |= {found[2]}
            elif found and found[1]:  # a helper's signature, with its definition misspelt or gone
                self._record(d, message)
                unwritten_helpers.add(d.name)
            else:
                if d.name in exercises or not d.mentions & self._absent:  # or our stub is to blame
                    self._record(d, message)
                culprits.add(d)
        functions = {d.name for d in culprits if re.fullmatch(r"[a-z_][\w']*", d.name)} - _KEYWORDS
        lines, stubbed = self.source.split("\n"), set()
        for d in definitions:
            is_clause = d.name in functions and not _is_signature(code, d)
            if is_clause or d in culprits:
                _blank(lines, code, d)
            if is_clause and d.name not in stubbed:
                stubbed.add(d.name)
                stub = _margin(code, d) + _stub(d.name)
                lines[d.lines.start - 1] = stub + lines[d.lines.start - 1]
        added = [f"{name} = undefined" for name in sorted(unwritten)]
        added += map(_stub, sorted(unwritten_helpers))
        lines += [_margin(code, definitions[0]) + line for line in added]
        before, self.source = self.source, "\n".join(lines)
        return self.source != before

    def _record(self, d: Definition, message: str) -> None:
        text = re.split(r"\n\s*(?:[•*] (?:In |Relevant )|\|)", message)[0][:1000]
        self.unusable.setdefault(
            _CATALOGUE_NAME.get(d.name, d.name), f"{d.name} does not compile:\n{text}"
        )


def _stub(name: str) -> str:
    return f'{name} = error "{name} does not compile"'


def _is_signature(code: str, d: Definition) -> bool:
    return bool(re.match(r"[\w',\s]+::", excerpt(code, d.lines)))


def _margin(code: str, d: Definition) -> str:
    text = excerpt(code, d.lines)
    return text[: len(text) - len(text.lstrip())]


def _blank(lines: list[str], code: str, d: Definition) -> None:
    """Empty a definition's lines, but leave a `{-` that opens a comment on the lines after."""
    last = lines[d.lines.stop - 2]
    after = last[len(excerpt(code, d.lines).rpartition("\n")[2].rstrip()) :]
    for n in d.lines:
        lines[n - 1] = ""
    lines[d.lines.stop - 2] = " {-" * (after.count("{-") - after.count("-}"))
