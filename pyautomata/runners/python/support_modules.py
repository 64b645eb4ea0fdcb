"""Letting code in this process import an assignment's given files, and nothing else beside them."""

import ast
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from importlib.abc import Loader
from importlib.machinery import ModuleSpec
from pathlib import Path
from types import ModuleType

from pyautomata.runners.python.statements import ANNOTATIONS_AS_TEXT
from pyautomata.runners.python.time_limits import TICK, TimeLimit, with_ticks
from pyautomata.runners.source_text import read_source


class SupportModules(Loader):
    """One program's own copy of the given modules.

    They are in `sys.modules` only while that program runs, so two assignments may use one name.
    """

    def __init__(self, paths: Iterable[Path], limit: TimeLimit) -> None:
        self._limit = limit
        self.sources = {path.stem: read_source(path) for path in paths if path.suffix == ".py"}
        self.loaded: dict[str, ModuleType] = {}

    @contextmanager
    def importable(self) -> Iterator[None]:
        """Within this block, their names mean these modules."""
        hidden = {name: sys.modules.pop(name) for name in self.sources if name in sys.modules}
        sys.modules.update(self.loaded)
        sys.meta_path.insert(0, self)
        try:
            yield
        finally:
            sys.meta_path.remove(self)
            self.loaded = {n: sys.modules.pop(n) for n in self.sources if n in sys.modules}
            sys.modules.update(hidden)

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        """Claim the import of a given module, and leave any other to Python."""
        return ModuleSpec(name, self) if name in self.sources else None

    def exec_module(self, module: ModuleType) -> None:
        """Run a given file, in such a way that a loop in it can be stopped."""
        file = f"{module.__name__}.py"
        tree = with_ticks(ast.parse(self.sources[module.__name__], file))
        vars(module)[TICK] = self._limit.tick
        exec(compile(tree, file, "exec", ANNOTATIONS_AS_TEXT, dont_inherit=True), vars(module))
