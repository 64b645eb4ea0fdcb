"""Running any tutorial9.hs under GHCi: ours, the course's or a student's."""

import re
from collections.abc import Sequence
from typing import Any, Self

from pyautomata.course.catalogue import Entry
from pyautomata.course.inputs.choices import CONSTANTS
from pyautomata.resources import HASKELL, LAWS, REFERENCE
from pyautomata.runners.definitions import blanked, haskell_code, haskell_definitions
from pyautomata.runners.ghc import DRIVER, FLAGS, INSTALL, compiled_driver, find_ghc
from pyautomata.runners.process import Process
from pyautomata.runners.remote import Remote
from pyautomata.runners.subject import LoadError, SetupError

FILE = "tutorial9.hs"
SPELLINGS = {"smallStep": ["smallstep"], "oneStep": ["onestep"]}
"""Other names that the handout uses for the same function."""

_RUNTIME = ("+RTS", "-M1g", "-K64m", "-RTS")


class Haskell(Remote):
    """A Haskell source text, loaded from a scratch copy beside the compiled driver."""

    language = "haskell"
    errors: Sequence[str] = ()
    """What GHC said about the file, the last time that it was loaded."""
    extensions: Sequence[str] = ()
    _with_laws = False

    @classmethod
    def reference(cls, source: str | None = None) -> Self:
        """Our own reference, or a changed copy of it, together with its laws."""
        subject = cls(source or REFERENCE.read_text("utf-8"))
        subject._with_laws = True
        return subject

    def launch(self) -> Process:
        ghc, driver = find_ghc(), compiled_driver()
        (self.folder / FILE).write_text(_loadable(self.source), "utf-8")
        if self._with_laws:
            (self.folder / LAWS.name).write_bytes(LAWS.read_bytes())
        (self.folder / "script.ghci").write_text("\n".join(self._script()) + "\n", "utf-8")
        options = ["--interactive", "-v0", f"-i{driver}", "-ghci-script", "script.ghci"]
        command = [str(ghc.program), *FLAGS, *options, *_RUNTIME]
        return self.isolation.spawn(command, self.folder, ghc.env, [*ghc.folders, driver])

    def _script(self) -> list[str]:
        header = re.match(r"\s*module\s+([\w.']+)", haskell_code(self.source))
        module = header[1] if header else "Main"
        laws = {d.name for d in haskell_definitions(LAWS.read_text("utf-8")) if self._with_laws}
        script = [
            *(f":set -X{extension}" for extension in self.extensions),
            f":load {DRIVER} *{FILE} {LAWS.name * self._with_laws}",
            f":module *{module}",
            f"import qualified {DRIVER} as Wire'",
            *(["import qualified Laws"] * self._with_laws),
            ":seti -XFlexibleInstances -w",
            'Wire\'.mark "instances"',
            (HASKELL / "instances.ghci").read_text("utf-8"),
        ]
        for entry in self.entries:
            for name in [entry.name, *SPELLINGS.get(entry.name, [])]:
                script += _binding(entry, name, "Laws" if name in laws else "Subject")
        script += ['Wire\'.mark "serve"', "Wire'.serve"]
        return [line.replace("Subject.", module + ".") for line in script]

    def loaded(self, greeting: dict[str, Any], process: Process) -> None:
        loading, *rest = re.split(r"\n@pyautomata (\S+)\n", process.log("@pyautomata serve"))
        said = dict(zip(rest[::2], rest[1::2], strict=True))
        self.diagnose(loading)
        ready = greeting["ready"]
        self.constants = [c for c in CONSTANTS if repr(c) in ready]
        for entry in self.entries:
            for name in [entry.name, *SPELLINGS.get(entry.name, [])]:
                absent = rf"(?i)not in scope:\s+\W?[\w.']+\.{re.escape(name)}(?!\w)"
                if name in ready:
                    self.names.setdefault(entry.name, name)
                elif not re.search(absent, said.get(name, "")):
                    self.unusable.setdefault(entry.name, _type_complaint(entry, said.get(name, "")))

    def diagnose(self, log: str) -> None:
        found = re.findall(r"(?m)^\S+\.hs:\S* error.*(?:\n[ \d].*)*", log)
        self.errors = [message.strip() for message in found]
        if missing := re.search(r"Could not (?:find|load) module\s+\W([\w.]+)", "".join(found)):
            advice = INSTALL if "QuickCheck" in missing[1] else "install the package that has it"
            raise SetupError(
                f"the file imports {missing[1]}, which is not installed: {advice}", missing[1]
            )
        if self.errors:
            raise LoadError("\n".join(self.errors[:3]))
        if re.search(r"(?m)^<[^>]*>\S*.* error", log):
            raise LoadError(log.strip()[:1000])


def _loadable(source: str) -> str:
    """The same lines without `-Werror`, or an export list that may name what is not there."""
    source = re.sub(r"(OPTIONS_GHC\b.*)-Werror\S*", r"\1", source)
    if exports := re.match(r"(?s)\s*module\s+[\w.']+\s*(\(.*?\))\s*where\b", haskell_code(source)):
        start, end = exports.span(1)
        return source[:start] + blanked(source[start:end]) + source[end:]
    return source


def _binding(entry: Entry, name: str, module: str) -> list[str]:
    """The GHCi statements that offer one function to the driver."""

    def qualified(type_name: re.Match[str]) -> str:
        return ("Subject." if type_name[0] in ("FSM", "NFA", "Regex") else "Wire'.") + type_name[0]

    types = [re.sub(r"[A-Z]\w*", qualified, kind.type) for kind in entry.kinds]
    variables = ", ".join(f"x{i}" for i in range(len(types)))
    arguments = "".join(f" (Wire'.decode x{i} :: {t})" for i, t in enumerate(types))
    function = f"\\[{variables}] -> Wire'.answer ({module}.{name}{arguments})"
    return [f'Wire\'.mark "{name}"', f'Wire\'.bind "{name}" ({function})']


def _type_complaint(entry: Entry, said: str) -> str:
    reason = re.split(r"\n\s*[•*] (?:In |The function)", said.strip().partition("\n")[2])[0]
    reason = " ".join(re.sub(r"(Pyautomata\.\w+|Wire')\.|•", "", reason).split())
    if unlike := re.match(r"No instance for \W?Decode \(?(\w+)", reason):
        return (
            f"the type {unlike[1]} must have the constructors and fields that the handout gives it"
        )
    takes = ", ".join(kind.type for kind in entry.kinds) or "no arguments"
    said = f"{entry.name} should take {takes}, but GHC says: {reason[:400]}"
    return re.sub(r"\bState\b", "q", said)
