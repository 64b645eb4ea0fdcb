"""Running any tutorial9.hs under GHCi: ours, the course's or a student's."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, Self

from pyautomata.resources import HASKELL, LAWS, REFERENCE
from pyautomata.runners.errors import LoadError, SetupError
from pyautomata.runners.haskell import dialects
from pyautomata.runners.haskell.definitions import haskell_code, haskell_definitions
from pyautomata.runners.haskell.ghc import DRIVER, FLAGS, compiled_driver, find_ghc
from pyautomata.runners.haskell.imports import hoisted
from pyautomata.runners.haskell.packages import haskell_advice
from pyautomata.runners.processes.process import Process
from pyautomata.runners.processes.remote import MARK, Remote
from pyautomata.runners.subject import CONSTANTS, Signature

FILE = "tutorial9.hs"
MAX_ROUNDS = 12

_IF_NOT_LOADED = [
    f'System.IO.hPutStrLn System.IO.stderr "{MARK}serve"'.replace("\n", "\\n"),
    'System.IO.putStrLn "\\n{\\"ready\\":[]}"',
    "System.IO.hFlush System.IO.stdout",
]
"""A bad header or import keeps the driver from loading too, so then GHCi greets us itself."""


class Haskell(Remote):
    """A Haskell source text, loaded from a scratch copy beside the compiled driver."""

    language = "haskell"
    errors: Sequence[str] = ()
    """What GHC said about the file, the last time that it was loaded."""
    extensions: Sequence[str] = ()
    libraries: Sequence[Path] = ()
    """Folders of modules that the file may import, besides the driver."""
    _with_laws = False

    @classmethod
    def reference(cls, signatures: Iterable[Signature]) -> Self:
        """Our own reference, together with its laws."""
        subject = cls(REFERENCE.read_text("utf-8"), signatures)
        subject._with_laws = True
        return subject

    def start(self) -> None:
        for rounds_left in reversed(range(MAX_ROUNDS)):
            try:
                return super().start()
            except LoadError:
                before, self.source = self.source, self.repaired()
                if not rounds_left or self.source == before:
                    raise
        return None

    def repaired(self) -> str:
        """The source, changed to get round `errors` where that is possible."""
        source = dialects.without_clashes(self.source, self.errors)
        return dialects.with_newer_prelude(source, "\n".join(self.errors))

    def launch(self) -> Process:
        ghc, libraries = find_ghc(), [compiled_driver(), *self.libraries]
        self.compiler = f"GHC {ghc.version}"
        extensions = ", ".join([*dialects.extensions(ghc), *self.extensions])
        pragma = f'{{-# LANGUAGE {extensions} #-}}\n{{-# LINE 1 "{FILE}" #-}}\n' * bool(extensions)
        text = hoisted(dialects.loadable(self.source, ghc), FILE)
        (self.folder / FILE).write_text(pragma + text, "utf-8")
        if self._with_laws:
            (self.folder / LAWS.name).write_bytes(LAWS.read_bytes())
        (self.folder / "script.ghci").write_text("\n".join(self._script()) + "\n", "utf-8")
        options = ["--interactive", "-v0", "-ghci-script", "script.ghci"]
        options += ["-fno-diagnostics-show-caret", *(f"-i{folder}" for folder in libraries)]
        runtime = ["+RTS", f"-M{self.isolation.memory_mib // 2}m", "-K64m", "-A8m", "-RTS"]
        command = [str(ghc.program), *FLAGS, *options, *runtime]
        return self.isolation.spawn(command, self.folder, ghc.env, [*ghc.folders, *libraries])

    def spellings(self, signature: Signature) -> list[str]:
        """The names to look for a function under."""
        return [signature.name, *signature.spellings]

    def _script(self) -> list[str]:
        header = re.match(r"\s*module\s+([\w.']+)", haskell_code(self.source))
        module = header[1] if header else "Main"
        laws_text = LAWS.read_text("utf-8") if self._with_laws else ""
        laws = {d.name for d in haskell_definitions(laws_text)}
        script = [
            f":load {DRIVER} *{FILE} {LAWS.name * self._with_laws}",
            f":module *{module}",
            f"import qualified {DRIVER} as Wire'",
            *(["import qualified Laws"] * self._with_laws),
            ":seti -XFlexibleInstances -w",
            'Wire\'.mark "instances"',
            (HASKELL / "instances.ghci").read_text("utf-8"),
        ]
        for signature in self.signatures.values():
            for name in self.spellings(signature):
                script += _binding(signature, name, "Laws" if name in laws else "Subject")
        script += ['Wire\'.mark "serve"', "Wire'.serve", ":load", *_IF_NOT_LOADED]
        return [line.replace("Subject.", module + ".") for line in script]

    def loaded(self, greeting: dict[str, Any], process: Process) -> None:
        loading, *rest = re.split(MARK + r"(\S+)\n", process.log(f"{MARK}serve"))
        said = dict(zip(rest[::2], rest[1::2], strict=True))
        self.diagnose(loading)
        ready = greeting["ready"]
        self.constants = [c for c in CONSTANTS if repr(c) in ready]
        for signature in self.signatures.values():
            for name in self.spellings(signature):
                absent = rf"(?i)not in scope:\s+\W?[\w.']+\.{re.escape(name)}(?!\w)"
                if name in ready:
                    self.names.setdefault(signature.name, name)
                elif not re.search(absent, said.get(name, "")):
                    self.refused(signature, said.get(name, ""))

    def refused(self, signature: Signature, said: str) -> None:
        """Take note of a function that compiles, but not at the type that it is called at."""
        self.unusable.setdefault(signature.name, _type_complaint(signature, said))

    def diagnose(self, log: str) -> None:
        found = re.findall(r"(?m)^\S+\.hs:\S* error.*(?:\n .*)*", log)
        self.errors = [message.strip() for message in found]
        if advice := haskell_advice(self.errors, find_ghc().environment):
            self.lacks_packages(advice)
        if self.errors:
            raise LoadError("\n".join(map(self.quoted, self.errors[:3])))
        if first := re.search(r"(?m)^<[^>]*>\S*.* error.*(?:\n .*)*", log):
            raise LoadError((log[: first.end()]).strip()[:1000])

    def lacks_packages(self, advice: str) -> None:
        """Act on imports from packages that the marker could install."""
        raise SetupError(advice)

    def quoted(self, message: str, line: int = 0) -> str:
        """One of GHC's messages, without its asides and with the line that it is about."""
        text = re.split(r"\n\s*(?:[•*] (?:In |Relevant )|Use -v)", message)[0][:1000]
        number, lines = line or line_of(message), self.source.split("\n")
        is_there = 0 < number <= len(lines) and lines[number - 1].strip()
        return f"{text}\n  {number} | {lines[number - 1]:.200}" if is_there else text


def line_of(message: str) -> int:
    """The line that one of GHC's messages is about, or 0."""
    place = re.match(r"[^:]+:\(?(\d+)", message)
    return int(place[1]) if place else 0


def _binding(signature: Signature, name: str, module: str) -> list[str]:
    """The GHCi statements that offer one function to the driver."""

    def qualified(type_name: re.Match[str]) -> str:
        return ("Subject." if type_name[0] in ("FSM", "NFA", "Regex") else "Wire'.") + type_name[0]

    types = [re.sub(r"[A-Z]\w*", qualified, t) for t in signature.takes]
    variables = ", ".join(f"x{i}" for i in range(len(types)))
    arguments = "".join(f" (Wire'.decode x{i} :: {t})" for i, t in enumerate(types))
    function = f"\\[{variables}] -> Wire'.answer ({module}.{name}{arguments})"
    return [f'Wire\'.mark "{name}"', f'Wire\'.bind "{name}" ({function})']


def _type_complaint(signature: Signature, said: str) -> str:
    reason = re.split(r"\n\s*[•*] (?:In |The function)", said.strip().partition("\n")[2])[0]
    reason = " ".join(re.sub(r"(Pyautomata\.\w+|Wire')\.|•", "", reason).split())
    if unlike := re.match(r"No instance for \W?Decode \(?(\w+)", reason):
        return (
            f"the type {unlike[1]} must have the constructors and fields that the handout gives it"
        )
    takes = ", ".join(signature.takes) or "no arguments"
    said = f"{signature.name} should take {takes}, but GHC says: {reason[:400]}"
    return re.sub(r"\bState\b", "q", said)
