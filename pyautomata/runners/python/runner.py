"""Running a Python file in another process."""

import ast
import builtins
import json
import pickle
import re
import sys
from base64 import b64encode
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any, Self

from pyautomata.assignment.interface import Interface
from pyautomata.resources import PACKAGE
from pyautomata.runners.definitions import mentioned
from pyautomata.runners.errors import Breakdown, Hang, LoadError
from pyautomata.runners.processes.isolation import Isolation
from pyautomata.runners.processes.process import Process
from pyautomata.runners.processes.remote import LOAD_SECONDS, Remote
from pyautomata.runners.python.loader import ENDS, TOO_MUCH
from pyautomata.runners.python.packages import require_python_packages
from pyautomata.runners.python.source_file import PythonFile
from pyautomata.runners.python.statements import needed_by, read_names, statements
from pyautomata.runners.python.syntax_errors import FILE
from pyautomata.runners.source_text import read_source

WORKER = "pyautomata.runners.python.worker"
MAX_LEFT_OUT = 50
_IMPORT = re.compile(r"(?m)^(import|from) pyautomata\b")
_KILLED = re.compile(r"status (-9|137)\b")


@cache
def _may_use_us(interface: Interface) -> bool:
    """Whether a file may import pyautomata, as it may where the model itself is built on it."""
    model = interface.models.get("python")
    if not (interface.is_a_teachers_own and model):
        return True
    return bool(_IMPORT.search(read_source(model)))


class Python(PythonFile, Remote):
    """A Python source text, loaded from a scratch copy by `worker.py`.

    A top-level statement that does not finish, or that ends the process, is stopped from here,
    where no `except` can catch that. The file is then loaded again without it.
    """

    def __init__(
        self,
        source: str,
        interface: Interface,
        isolation: Isolation = Isolation.limits,
        hash_seed: int = 0,
    ) -> None:
        super().__init__(source, interface, isolation)
        self.read(source)
        self.hash_seed = hash_seed
        self._left_out: dict[str, str] = {}

    def with_stand_ins(self, wanted: Mapping[str, str]) -> Self:
        """What was left out stays out, but for an answer's value that our functions may mend."""
        other = super().with_stand_ins(wanted)
        used = mentioned(self.definitions, self._answers())
        mended = {
            str(line)
            for d in self.definitions
            if self._left_out and d.name in used
            if mentioned(self.definitions, d.mentions)
            & {self.functions[name].python_name for name in wanted}
            for line in d.lines
        }
        other._left_out = {
            place: why for place, why in self._left_out.items() if place.split(":")[0] not in mended
        }
        return other

    def launch(self) -> Process:
        """Gives a process that has run the file, and whose next line is its greeting."""
        killed: set[str] = set()
        while len(self._left_out) <= MAX_LEFT_OUT:
            process = self._process = self._spawn()
            place, seconds, why = "", LOAD_SECONDS, ""
            try:
                while not why:
                    said = json.loads(process.receive(seconds))
                    if "loaded" in said:
                        return process
                    if not (why := str(said.get("abandoned", ""))):
                        place, seconds = str(said["place"]), float(said["seconds"])
            except (Breakdown, ValueError, LookupError, TypeError, AttributeError) as error:
                why = TOO_MUCH if isinstance(error, Hang) else ENDS
                if _KILLED.search(str(error)) and place not in killed:
                    killed.add(place)  # a machine that is short of memory may have done it
                    why = ""
            self.stop()
            if not place:  # none of the file has run, so `start` must find out what is wrong
                return self._spawn()
            if why:
                self._left_out[place] = why
        raise LoadError(f"more than {MAX_LEFT_OUT} statements stop the file from loading")

    def _spawn(self) -> Process:
        (self.folder / FILE).write_text(self.source, "utf-8")
        command = [sys.executable, "-P", "-B", "-m", WORKER]
        env = {
            "PYTHONHASHSEED": str(self.hash_seed),
            "PYTHONPATH": str(PACKAGE.parent),
            "PYTHONUTF8": "1",
        }
        readable = [
            Path(sys.prefix),
            Path(sys.base_prefix),
            Path(sys.base_prefix).resolve(),
            PACKAGE,
        ]
        process = self.isolation.spawn(command, self.folder, env, readable)
        copies = tuple(Path(path.name) for path in self.interface.support)
        told = replace(self.interface, models={}, support=copies)  # not where the model is
        settings = pickle.dumps((told, self.stand_ins, self._left_out, _may_use_us(self.interface)))
        process.send([b64encode(settings).decode()])
        return process

    def loaded(self, greeting: dict[str, Any], process: Process) -> None:
        if not {"failed", "missing", "imported"} <= set(greeting):
            raise LoadError("while loading, it sent a garbled greeting")
        if missing := greeting["missing"]:
            needed = needed_by(self._answers(), statements(ast.parse(self.source), self._answers()))
            read = set[str]().union(*map(read_names, needed))
            unbound = read - {*greeting["ready"], *vars(builtins)}
            if unbound - {*self._answers(), *greeting["failed"]}:
                unbound.add("*")
            require_python_packages([missing[name] for name in missing if name in unbound])
        self.greeted(greeting)

    def _answers(self) -> set[str]:
        return {function.python_name for function in self.functions.values()}
