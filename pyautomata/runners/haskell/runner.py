"""Running a Haskell file under GHCi, beside the driver that answers our requests."""

import re
import shutil
from collections.abc import Generator, Sequence
from pathlib import Path
from typing import Any

from pyautomata.assignment.haskell_printer import haskell_type
from pyautomata.assignment.interface import Function
from pyautomata.assignment.notation import HaskellNotation
from pyautomata.assignment.replies import Reply
from pyautomata.runners.errors import LoadError, SetupError
from pyautomata.runners.haskell import dialects, instances
from pyautomata.runners.haskell.definitions import haskell_definitions, module_name
from pyautomata.runners.haskell.ghc import DRIVER, FLAGS, compiled_driver, find_ghc
from pyautomata.runners.haskell.given_files import support_files, support_modules
from pyautomata.runners.haskell.packages import haskell_advice
from pyautomata.runners.processes.process import Process
from pyautomata.runners.processes.remote import MARK, Remote

MAX_ROUNDS = 12
QUICK_BYTES = 200 * 2**20
"""The most that `ask_briefly` lets a call allocate in all. It takes some tenths of a second."""
_HIDDEN = "pyautomata-library"
_OUT_OF_ROOM = re.compile(
    r"(?i)(stack|heap) overflow|heap exhausted|out of memory|<<loop>>|allocation limit exceeded"
)

_IF_NOT_LOADED = [
    f'System.IO.hPutStrLn System.IO.stderr "{MARK}serve"'.replace("\n", "\\n"),
    'System.IO.putStrLn "\\n{\\"ready\\":[]}"',
    "System.IO.hFlush System.IO.stdout",
]
"""A bad header or import keeps the driver from loading too, so then GHCi greets us itself."""


class Haskell(Remote):
    """A Haskell source text, loaded from a scratch copy beside the compiled driver."""

    language = "haskell"
    quick_seconds = 2.0  # `QUICK_BYTES` nearly always stops a call first.
    errors: Sequence[str] = ()
    """What GHC said about the file, the last time that it was loaded."""
    extensions: Sequence[str] = ()
    hidden_library: Path | None = None
    """A folder of modules to load. Its copy is deleted before any of the file's code is run."""
    notation_class = HaskellNotation
    companions: Sequence[Path] = ()
    """Modules that import the file, and that define some of the functions to be called."""

    @property
    def file(self) -> str:
        """The name of the scratch copy, which GHC's messages give."""
        return re.sub(r"^-|[^\w-]", "_", self.interface.file_stem) + ".hs"

    @property
    def module(self) -> str:
        """The name of the file's module."""
        return module_name(self.source)

    def is_out_of_room(self, error: str) -> bool:
        return bool(_OUT_OF_ROOM.search(error))

    def ask_briefly(self, name: str, arguments: str) -> Generator[Reply, None, None]:
        sent = self._send(name, [arguments], show=False, allocation=QUICK_BYTES)
        return self._replies(name, *sent)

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
        return dialects.repaired(self.source, self.errors)

    def launch(self) -> Process:
        ghc, driver = find_ghc(), compiled_driver()
        self.compiler = f"GHC {ghc.version}"
        files = support_files(self.interface.support)
        files[self.file] = dialects.as_loaded(self.source, self.file, ghc, self.extensions)
        for name, text in files.items():
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            (self.folder / name).write_text(text, "utf-8")
        if self.hidden_library:
            shutil.copytree(self.hidden_library, self.folder / _HIDDEN, dirs_exist_ok=True)
        for path in self.companions:
            (self.folder / path.name).write_bytes(path.read_bytes())
        script = [*self.script(), ":load", *_IF_NOT_LOADED]
        (self.folder / "script.ghci").write_text("\n".join(script) + "\n", "utf-8")
        options = ["--interactive", "-v0", "-ghci-script", "script.ghci"]
        options += ["-fno-diagnostics-show-caret", "-i", f"-i{_HIDDEN}", "-i.", f"-i{driver}"]
        runtime = ["+RTS", f"-M{self.isolation.memory_mib // 2}m", "-K64m", "-A8m", "-RTS"]
        command = [str(ghc.program), *FLAGS, *options, *runtime]
        return self.isolation.spawn(command, self.folder, ghc.env, [*ghc.folders, driver])

    def spellings(self, function: Function) -> list[str]:
        """The names to look for a function under."""
        return [function.name, *function.spellings]

    def script(self) -> list[str]:
        """What GHCi is told. Each function is bound by itself, so a missing one fails alone."""
        homes = {
            d.name: path.stem
            for path in self.companions
            for d in haskell_definitions(path.read_text("utf-8"))
        }
        modules = [
            *(path.stem for path in self.companions),
            *support_modules(self.interface.support),
        ]
        script = [
            " ".join([f":load {DRIVER} *{self.file}", *modules]),
            f":module *{self.module}",
            f"import qualified {DRIVER} as Wire'",
            *(f"import qualified {module}" for module in modules),
            instances.OPTIONS,
            'Wire\'.mark "instances"',
            *self.preparations(),
        ]
        for function in self.functions.values():
            for name in self.spellings(function):
                qualified = f"{homes.get(name, 'Subject')}.{name}"
                script += [f'Wire\'.mark "{name}"', *self.bindings(function, qualified)]
        script += ['Wire\'.mark "serve"', "Wire'.serve"]
        module = self.module
        return [line.replace("Subject.", f"{module}.") for line in script]

    def preparations(self) -> list[str]:
        """The statements that come before any function is bound."""
        return list(instances.instances(self.interface))

    def bindings(self, function: Function, qualified: str) -> list[str]:
        """The statements about one function, given its qualified name."""
        checks = self.interface.explores_types
        return [instances.binding(function, qualified, self.interface, checks_result=checks)]

    def loaded(self, greeting: dict[str, Any], process: Process) -> None:
        for path in filter(Path.is_file, list((self.folder / _HIDDEN).rglob("*"))):
            path.unlink()
        loading, *rest = re.split(MARK + r"(\S+)\n", process.log(f"{MARK}serve"))
        said = self.said = dict(zip(rest[::2], rest[1::2], strict=True))
        self.diagnose(loading)
        ready = self.ready = greeting["ready"]
        constructors = self.interface.types.codec.constructors.values()
        self.lacking = [c.name for c in constructors if c.is_optional and c.name not in ready]
        for function in self.functions.values():
            for name in self.spellings(function):
                absent = rf"(?i)not in scope:\s+\W?[\w.']+\.{re.escape(name)}(?!\w)"
                if name in ready:
                    self.names.setdefault(function.name, name)
                elif not re.search(absent, said.get(name, "")):
                    self.refused(function, said.get(name, ""))

    def refused(self, function: Function, said: str) -> None:
        """Take note of a function that compiles, but not at the type that it is called at."""
        self.unusable.setdefault(function.name, _type_complaint(function, said))

    def diagnose(self, log: str) -> None:
        self.errors = dialects.errors_in(log)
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
        is_there = message.startswith(f"{self.file}:") and 0 < number <= len(lines)
        is_there = is_there and bool(lines[number - 1].strip())
        return f"{text}\n  {number} | {lines[number - 1]:.200}" if is_there else text


def line_of(message: str) -> int:
    """The line that one of GHC's messages is about, or 0."""
    place = re.match(r"[^:]+:\(?(\d+)", message)
    return int(place[1]) if place else 0


def _type_complaint(function: Function, said: str) -> str:
    reason = re.split(r"\n\s*[•*] (?:In |The function)", said.strip().partition("\n")[2])[0]
    reason = " ".join(re.sub(r"(Pyautomata\.\w+|Wire')\.|•", "", reason).split())
    if unlike := re.match(r"No instance for \W?Decode \(?(\w+)", reason):
        return (
            f"the type {unlike[1]} must have the constructors and fields that the handout gives it"
        )
    takes = ", ".join(map(haskell_type, function.takes)) or "no arguments"
    said = f"{function.name} should take {takes}, but GHC says: {reason[:400]}"
    return re.sub(r"\bState\b", "q", said)
