"""Loading a student's Haskell so that one bad definition does not take the rest with it."""

import re

from pyautomata.verify.haskell import SPELLINGS, Haskell
from pyautomata.verify.sources import Definition, blanked, haskell_definitions
from pyautomata.verify.subject import LoadError

MAX_REPAIRS = 6
_SYNTAX = re.compile(r"(?i)parse error|lexical error|unterminated|missing block")
_CATALOGUE_NAME = {other: name for name, others in SPELLINGS.items() for other in others}


class StudentHaskell(Haskell):
    """Type errors are deferred. A definition with an error that GHC cannot defer is left out."""

    options = ("-fdefer-type-errors",)

    def start(self) -> None:
        for repairs in range(MAX_REPAIRS + 1):
            try:
                super().start()
                break
            except LoadError:
                if repairs == MAX_REPAIRS or not self._left_out_the_culprits():
                    raise
        for message in self.messages:
            if re.search(r"-Wdeferred|-Wtyped-holes", message) and (d := self._culprit(message)):
                self._record(d, message)

    def _left_out_the_culprits(self) -> bool:
        errors = [message for message in self.messages if re.match(r"\S+ error", message)]
        culprits = [(self._culprit(message), message) for message in errors]
        lines, everything = self.source.split("\n"), haskell_definitions(self.source)
        for d, message in culprits:
            if not d or _SYNTAX.search(message) or d.name == "import":
                return False
            lonely = "lacks an accompanying binding" in message
            if not lonely:
                self._record(d, message)
            alone = lonely or d.name == "instance"
            for clause in [d] if alone else [other for other in everything if other.name == d.name]:
                for n in clause.lines:
                    lines[n - 1] = blanked(lines[n - 1])
        self.source = "\n".join(lines)
        return bool(culprits)

    def _culprit(self, message: str) -> Definition | None:
        line = re.match(r"[^:]+:\(?(\d+)", message)
        found = (d for d in haskell_definitions(self.source) if line and int(line[1]) in d.lines)
        return next(found, None)

    def _record(self, d: Definition, message: str) -> None:
        name = _CATALOGUE_NAME.get(d.name, d.name)
        text = re.sub(r"warning: .*", "error:", message, count=1)
        text = re.split(r"\n\s*(?:[•*] (?:In |Relevant )|\|)", text)[0]
        if not self.unusable.get(name, "").startswith(f"{d.name} does not compile"):
            self.unusable[name] = f"{d.name} does not compile:\n{text[:1000]}"
