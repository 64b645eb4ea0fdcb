"""Loading a student's Haskell so that one bad definition does not take the rest with it.

Each definition that GHC rejects is replaced by a stub, on the same lines, and the file is
loaded again. `-fdefer-type-errors` will not do: one deferred error switches off defaulting
for the whole module, so that right code such as `length [1 .. 3]` fails when it is run.
"""

import json
import re
from collections.abc import Mapping
from typing import Any, Self

from pyautomata.assignment.interface import Function
from pyautomata.assignment.replies import Reply
from pyautomata.assignment.types import TupleOf
from pyautomata.assignment.variable_values import variable_values
from pyautomata.runners.definitions import Definition, excerpt
from pyautomata.runners.errors import LoadError, SetupError
from pyautomata.runners.haskell import imports, instances, stand_ins, type_differences
from pyautomata.runners.haskell.definitions import haskell_code, haskell_definitions, is_signature
from pyautomata.runners.haskell.ghc import find_ghc
from pyautomata.runners.haskell.given_files import MODEL_FILE, compiled_model
from pyautomata.runners.haskell.packages import haskell_advice
from pyautomata.runners.haskell.pragmas import confined
from pyautomata.runners.haskell.runner import Haskell, line_of
from pyautomata.runners.processes.process import Process

_SYNTAX = re.compile(r"(?i)parse error|lexical error|missing block")
_UNDEFINED = re.compile(
    r"signature for \W([\w']+)\W\s+lacks an acc|Variable not in scope:\s+([\w']+)"
)
_UNCLOSED_COMMENT = re.compile(r"[^:]+:(\d+):.*unterminated .\{-", re.DOTALL)
_NOT_EXPORTED = re.compile(r"does not export\s+[‘`]\(?([^\s()]+?)(?:\(.*\)|\))?[’']\.?(?!\S)")
_KEYWORDS = {"class", "deriving", "infix", "infixl", "infixr", "instance"}


class StudentHaskell(Haskell):
    """What does not compile is recorded in `unusable`."""

    _absent: frozenset[str] = frozenset()
    """Wanted functions that the file uses but never declares. It is given a stub for each."""
    _refused: frozenset[str] = frozenset()
    """Those that compile, but that we could not call."""
    _explored: frozenset[str] = frozenset()
    """Those that do not have the model's type, and so are tried in other ways."""
    _type_notes: tuple[str, ...] = ()
    _set_aside: frozenset[str] = frozenset()
    """Those whose names have gone to stand-ins."""
    _lacking: tuple[str, ...] = ()
    """GHC's messages from each load that found a package missing."""

    def __enter__(self) -> Self:
        self.source, switched_off = confined(self.source)
        self._unrepaired = self.source
        self.definitions = self.definitions or self._definitions(self.source)
        super().__enter__()
        try:
            if self.unusable and not {*self.names, *self.unusable} & {*self.functions}:
                raise LoadError(next(iter(self.unusable.values())))
            self._explore()
            self._accommodate()
            self._compare_types()
            self._note_leniencies(switched_off)
        except BaseException:
            self.__exit__()
            raise
        return self

    def with_stand_ins(self, wanted: Mapping[str, str]) -> Self:
        model = compiled_model(self.interface.models["haskell"], self.interface.support)
        source = stand_ins.with_stand_ins(self._unrepaired, wanted, self)
        other = type(self)(source, self.interface, self.isolation)
        other.extensions, other._set_aside = self.extensions, frozenset(wanted)
        other.definitions, other.hidden_library = self.definitions, model
        other._explored = self._explored
        return other

    def reply_from(self, name: str, text: str) -> Reply:
        """An error in a stand-in may quote the model's code, so only the fact of it is kept."""
        if self.hidden_library and MODEL_FILE in text:
            text = json.dumps({"error": "it calls an earlier function on an input it is not for"})
        return super().reply_from(name, text)

    def notes_on_file(self) -> list[str]:
        return list(self._type_notes)

    def can_be_given(self, name: str, arguments: str) -> bool:
        if not self.names.get(name, "").endswith(type_differences.at_int("")):
            return True
        whole = TupleOf(self.functions[name].takes)
        states = variable_values(json.loads(arguments), whole, self.interface.types.codec)
        return all(type(state) is int for _, state in states)

    def lacks_packages(self, advice: str) -> None:
        """Try without them, since the file may not use them."""
        self._lacking += tuple(self.errors)

    @property
    def _advice(self) -> str:
        """How to install all the packages whose imports have been left out."""
        return haskell_advice(self._lacking, find_ghc().environment)

    def _note_leniencies(self, switched_off: list[str]) -> None:
        for name in switched_off:
            self.unusable[f"extension {name}"] = f"{name} is switched off while a file is checked"
        if self._advice:
            self.unusable["missing packages"] = f"nothing here needs it, but {self._advice}"
        declared = (
            d.lines.start for d in self.definitions if not re.match("import$|module$|line ", d.name)
        )
        first = next(declared, 0)
        for d in imports.late_imports(self._unrepaired):
            if 0 < first < d.lines.start:
                note = f"line {d.lines.start}: an import must come before the first definition"
                self.unusable.setdefault(f"line {d.lines.start}", f"{note}, so it was moved there")

    def spellings(self, function: Function) -> list[str]:
        names = super().spellings(function)
        if function.name in self._set_aside:
            return [stand_ins.set_aside(name, self.interface) for name in names]
        return names

    def _definitions(self, source: str) -> list[Definition]:
        wanted = [name for each in self.functions.values() for name in self.spellings(each)]
        return haskell_definitions(source, wanted)

    def loaded(self, greeting: dict[str, Any], process: Process) -> None:
        super().loaded(greeting, process)
        self.names = {name: here for name, here in self.names.items() if name not in self._absent}

    def preparations(self) -> list[str]:
        questions = type_differences.questions_on_declarations(self.interface)
        return [*super().preparations(), *(questions if self.interface.explores_types else ())]

    def bindings(self, function: Function, qualified: str) -> list[str]:
        if function.name not in self._explored:
            return super().bindings(function, qualified)
        name = qualified.rpartition(".")[2]
        questions = type_differences.questions_on(function, name, self.interface)
        any_result = instances.binding(function, qualified, self.interface)
        return [any_result, 'Wire\'.mark "questions"', *questions]

    def _explore(self) -> None:
        """Load again, with more questions about the functions that lack the model's type."""
        if self.interface.explores_types and self._refused - self._explored:
            self._explored |= self._refused
            self.unusable = {f: why for f, why in self.unusable.items() if f not in self._refused}
            self._refused = frozenset()
            self.start()

    def _compare_types(self) -> None:
        """Act on the answers to those questions."""
        found = type_differences.TypeDifferences(self.interface, self.source, self.ready, self.said)
        for name, function in self.functions.items() if self.interface.explores_types else ():
            is_refused = name in self._refused and name not in self.names
            is_callable = name in self.names and name not in self.unusable
            if not (is_refused or is_callable):
                continue
            here = self.names.get(name) or self.spellings(function)[0]
            if why := found.changed_type(function, name in self._explored):
                self.unusable[name] = why
            elif is_refused and type_differences.at_int(here) in self.ready:
                self.names[name] = type_differences.at_int(here)
                del self.unusable[name]
                self._type_notes += (found.note(function, here, is_at_int=True),)
            elif is_refused:
                self.unusable[name] = found.refusal(function, here) or self.unusable[name]
            elif name in self._explored and not found.has_wanted_type(here):
                self._type_notes += (found.note(function, here, is_at_int=False),)

    def refused(self, function: Function, said: str) -> None:
        if function.name in self.names:
            return
        if function.name not in self.unusable:
            self._refused |= {function.name}
        super().refused(function, said)

    def _accommodate(self) -> None:
        """Load again for right answers that only our way of calling them gets in the way of.

        A point-free function with no signature has been fixed at the type that the file uses it
        at, and a state type of the student's own needs `Show` for its values to reach us.
        """
        code, definitions = haskell_code(self.source), haskell_definitions(self.source)
        unsigned = self._refused - {d.name for d in definitions if is_signature(code, d)}
        reasons = " ".join(self.unusable[name] for name in self._refused)
        unshown = re.findall(r"No instance for \W?Show \(?(\w+)", reasons)
        if not (unsigned or unshown):
            return
        lines = self.source.split("\n")
        for n in (n for d in definitions if d.name in unshown for n in d.lines):
            lines[n - 1] = re.sub(r"\bderiving\s+([A-Z][\w.']*)", r"deriving (\1)", lines[n - 1])
            lines[n - 1] = re.sub(r"\bderiving\s*\(", "deriving (Show, ", lines[n - 1])
        before = self.source, self.extensions, self.unusable
        self.source, self.extensions = "\n".join(lines), ["NoMonomorphismRestriction"]
        self.unusable = {f: why for f, why in self.unusable.items() if f not in self._refused}
        try:
            super(Haskell, self).start()  # once, with no repairs
        except LoadError:
            self.source, self.extensions, self.unusable = before
            self.start()

    def repaired(self) -> str:
        """Stub what GHC has just rejected, unless the whole file is at fault."""
        if (source := super().repaired()) != self.source:
            return source
        code, definitions = haskell_code(source), self._definitions(source)
        if self.errors and (place := _UNCLOSED_COMMENT.match(self.errors[0])):
            self.unusable[f"line {place[1]}"] = self.quoted(self.errors[0])
            lines = source.split("\n")
            lines[int(place[1]) - 1] = lines[int(place[1]) - 1].replace("{-", "--", 1)
            return "\n".join(lines)
        if (mended := self._without_bad_imports(code, definitions)) != source:
            return mended
        if self._advice and re.search(r"(?i)not in scope|No instance", "\n".join(self.errors)):
            raise SetupError(self._advice)
        unwritten, unwritten_helpers, culprits = set(), set(), set()
        for message in self.errors:
            if not (d := _culprit(code, definitions, message)):
                return source
            if (found := _UNDEFINED.search(message)) and (found[1] or found[2]) in self.functions:
                unwritten.add(found[1] or found[2])
                if found[2] and all(other.name != found[2] for other in definitions):
                    self._absent |= {found[2]}
            elif found and found[1]:  # a helper's function, with its definition misspelt or gone
                self._record(d, message)
                unwritten_helpers.add(d.name)
            else:
                if d.name in self.functions or not d.mentions & self._absent:  # else it's our stub
                    self._record(d, message)
                culprits.add(d)
        lines = _stubbed(source, definitions, culprits)
        added = [f"{name} = undefined" for name in sorted(unwritten)]
        added += map(_stub, sorted(unwritten_helpers))
        return "\n".join(lines + [_margin(code, definitions[0]) + line for line in added])

    def _without_bad_imports(self, code: str, definitions: list[Definition]) -> str:
        """Leave out each import that GHC has just rejected, or only the name that is missing.

        Whole imports are left out of later experiments too, which saves each of them a load.
        """
        source = self.source
        for message in self.errors:
            if not (d := _culprit(code, definitions, message)) or d.name != "import":
                continue
            name, before = _NOT_EXPORTED.search(message), source
            if name:
                source = imports.without_name(source, d, name[1])
            if source == before:
                source = imports.without(source, d)
                if d.lines in (each.lines for each in imports.imports(self._unrepaired)):
                    self._unrepaired = imports.without(self._unrepaired, d)
            if not haskell_advice([message], ""):
                why = f"an import was left out:\n{self.quoted(message, d.lines.start)}"
                self.unusable.setdefault(f"line {d.lines.start}", why)
        return source

    def _record(self, d: Definition, message: str) -> None:
        known = (s.name for s in self.functions.values() if d.name in self.spellings(s))
        line = min(line_of(message), d.lines[-1])  # GHC may notice only when the next one begins
        why = f"{d.name} does not compile:\n{self.quoted(message, line)}"
        self.unusable.setdefault(next(known, d.name), why)


def _culprit(code: str, definitions: list[Definition], message: str) -> Definition | None:
    """The definition that one of GHC's messages is about, if the file can do without it."""
    line, is_syntax = line_of(message), _SYNTAX.search(message)
    so_far = [d for d in definitions if d.lines.start <= line]
    if not so_far:
        return None
    d = so_far[-1]
    at_its_start = f":{d.lines.start}:{len(_margin(code, d)) + 1}:" in message
    if at_its_start and "possibly incorrect indentation" in message and so_far[:-1]:
        d = so_far[-2]  # GHC notices that one was left unfinished when the next begins
    is_shared = re.match(r"\s*(data|newtype|type|module)\s", excerpt(code, d.lines))
    if is_syntax and is_shared:  # unless stray text above it is the cause
        return next((x for x in so_far if x.name.startswith("line ")), None)
    return d


def _stubbed(source: str, definitions: list[Definition], culprits: set[Definition]) -> list[str]:
    """The lines without the culprits, and with a stub in place of each one's function."""
    code, lines, done = haskell_code(source), source.split("\n"), set()
    signatures = {d for d in definitions if is_signature(code, d)}
    named = {d.name for d in culprits if re.fullmatch(r"[a-z_][\w']*", d.name)} - _KEYWORDS
    for d in definitions:
        is_clause = d.name in named and d not in signatures
        if is_clause or d in culprits:
            _blank(lines, code, d)
        if is_clause and d.name not in done:
            done.add(d.name)
            stub = _margin(code, definitions[0]) + _stub(d.name)
            lines[d.lines.start - 1] = stub + lines[d.lines.start - 1]
    return lines


def _stub(name: str) -> str:
    return f'{name} = error "{name} does not compile"'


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
