"""Running the port, or a student's Python file, in another process."""

import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from pyautomata.course.catalogue import CATALOGUE, Entry
from pyautomata.resources import PACKAGE
from pyautomata.runners.isolation import Isolation
from pyautomata.runners.process import Process
from pyautomata.runners.remote import Remote
from pyautomata.runners.subject import LoadError, SetupError

FILE = "tutorial9.py"
WORKER = "pyautomata.runners.worker"
PORT = "from pyautomata import *\n"


class Python(Remote):
    """A Python source text, loaded from a scratch copy by `worker.py`."""

    language = "python"
    options: tuple[str, ...] = ()

    def __init__(
        self,
        source: str = PORT,
        entries: Iterable[Entry] = CATALOGUE.values(),
        isolation: Isolation = Isolation.limits,
        hash_seed: int = 0,
    ) -> None:
        super().__init__(source, entries, isolation)
        self.hash_seed = hash_seed

    def launch(self) -> Process:
        (self.folder / FILE).write_text(self.source, "utf-8")
        command = [sys.executable, "-P", "-B", "-m", WORKER, *self.options, FILE]
        env = {
            "PYTHONHASHSEED": str(self.hash_seed),
            "PYTHONPATH": str(PACKAGE.parent),
            "PYTHONUTF8": "1",
        }
        readable = [Path(sys.prefix), Path(sys.base_prefix), PACKAGE]
        return self.isolation.spawn(command, self.folder, env, readable)

    def loaded(self, greeting: dict[str, Any], process: Process) -> None:
        if "missing" in greeting:
            module = str(greeting["missing"])
            raise SetupError(f"the file imports {module}, which is not installed", module)
        self.unusable = {str(name): str(why) for name, why in greeting.get("failed", {}).items()}
        self.imported = set(greeting.get("imported", []))
        if "error" in greeting:
            raise LoadError(str(greeting["error"]))
        self.names = {
            e.name: e.python_name for e in self.entries if e.python_name in greeting["ready"]
        }


class StudentPython(Python):
    """The same, watching for calls to our own answers."""

    options = ("--watch",)
