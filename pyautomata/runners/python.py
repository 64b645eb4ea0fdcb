"""Running the port, or a student's Python file, in another process."""

import json
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from pyautomata.resources import PACKAGE
from pyautomata.runners.errors import LoadError
from pyautomata.runners.isolation import Isolation
from pyautomata.runners.process import Process
from pyautomata.runners.python_file import PythonFile
from pyautomata.runners.python_syntax import FILE
from pyautomata.runners.remote import Remote
from pyautomata.runners.subject import Signature

WORKER = "pyautomata.runners.worker"
PORT = "from pyautomata import *\n"


class Python(PythonFile, Remote):
    """A Python source text, loaded from a scratch copy by `worker.py`."""

    def __init__(
        self,
        source: str,
        signatures: Iterable[Signature],
        isolation: Isolation = Isolation.limits,
        watched: Sequence[str] = (),
        hash_seed: int = 0,
    ) -> None:
        super().__init__(source, signatures, isolation)
        self.read(source, watched)
        self.hash_seed = hash_seed

    def launch(self) -> Process:
        (self.folder / FILE).write_text(self.source, "utf-8")
        settings = json.dumps({"watched": self.watched, "stand_ins": self.stand_ins})
        command = [sys.executable, "-P", "-B", "-m", WORKER, settings]
        env = {
            "PYTHONHASHSEED": str(self.hash_seed),
            "PYTHONPATH": str(PACKAGE.parent),
            "PYTHONUTF8": "1",
        }
        readable = [Path(sys.prefix), Path(sys.base_prefix), PACKAGE]
        return self.isolation.spawn(command, self.folder, env, readable)

    def loaded(self, greeting: dict[str, Any], process: Process) -> None:
        if not {"failed", "missing", "imported"} <= set(greeting):
            raise LoadError("while loading, it sent a garbled greeting")
        self.greeted(greeting)
