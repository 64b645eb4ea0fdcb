"""Loading a teacher's Python model in order to look at what it defines."""

import ast
import io
import sys
import traceback
import warnings
from collections.abc import Iterator, Sequence
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType
from typing import Any

from pyautomata.runners.errors import LoadError
from pyautomata.runners.python.in_process_runner import Printed
from pyautomata.runners.python.loader import STATEMENT_SECONDS, TookTooLong
from pyautomata.runners.python.statements import ANNOTATIONS_AS_TEXT
from pyautomata.runners.python.support_modules import SupportModules
from pyautomata.runners.python.time_limits import TICK, TimeLimit, with_ticks
from pyautomata.runners.source_text import read_source

MODULE = "pyautomata_model"


@dataclass(frozen=True)
class ModelFile:
    """A model that has been run. Its annotations are text, so the names of aliases are kept."""

    names: dict[str, Any]
    """The global names of the support modules, and then those of the model."""
    trees: dict[str, ast.Module]
    """The syntax of each of those modules, by its name."""

    def owns(self, value: Any) -> bool:
        """Whether a value is a class that the model or a support module defines."""
        return isinstance(value, type) and value.__module__ in self.trees

    def has_a_counter(self) -> bool:
        """Whether it has a number that goes up from call to call, as one for new states does."""
        for node in (node for tree in self.trees.values() for node in ast.walk(tree)):
            match node:
                case ast.Global() | ast.Nonlocal():
                    return True
                case ast.AugAssign(ast.Attribute(ast.Name(held)) | ast.Subscript(ast.Name(held))):
                    if held == "cls" or held in self.names:
                        return True
        classes = (vars(kind) for kind in self.names.values() if self.owns(kind))
        return any(
            isinstance(x, Iterator) for each in (self.names, *classes) for x in each.values()
        )


def load_model(model: Path, support: Sequence[Path]) -> ModelFile:
    """Run a model as if it were imported, with no input or output. It may raise a `LoadError`."""
    module, limit = ModuleType(MODULE), TimeLimit()
    modules = SupportModules(support, limit)
    source, files = read_source(model), {path.name for path in (model, *support)}
    vars(module)[TICK] = limit.tick
    stdin, sys.stdin, sys.modules[MODULE] = sys.stdin, io.StringIO(), module
    try:
        with (
            modules.importable(),
            redirect_stdout(Printed()),
            redirect_stderr(Printed()),
            warnings.catch_warnings(action="ignore"),
            limit.of(STATEMENT_SECONDS),
        ):
            tree = with_ticks(ast.parse(source, model.name))
            code = compile(tree, model.name, "exec", ANNOTATIONS_AS_TEXT, dont_inherit=True)
            exec(code, vars(module))
            trees = {name: ast.parse(text, f"{name}.py") for name, text in modules.sources.items()}
            trees[MODULE] = ast.parse(source)
    except (Exception, SystemExit, TookTooLong) as error:
        raise LoadError(f"{model.name} does not load: {_explained(error, files)}") from None
    finally:
        sys.stdin = stdin
        del sys.modules[MODULE]
    every = [*modules.loaded.values(), module]
    return ModelFile({name: x for each in every for name, x in vars(each).items()}, trees)


def _explained(error: BaseException, files: set[str]) -> str:
    """An error, with the last line of these files that it went through."""
    if isinstance(error, SyntaxError):
        return f"{error.msg} ({error.filename}, line {error.lineno})"
    frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename in files]
    place = f" ({frames[-1].filename}, line {frames[-1].lineno})" if frames else ""
    if isinstance(error, (TookTooLong, SystemExit, EOFError)):
        return (
            f"it does not run to its end by itself{place}; "
            'put such code under `if __name__ == "__main__":`'
        )
    is_import = isinstance(error, ModuleNotFoundError)
    advice = "; if that is a file of yours, list it under `support`" if is_import else ""
    return f"{type(error).__name__}: {error!s:.300}{place}{advice}"
