"""The teacher's Haskell files, made ready for GHC: the support modules, and the compiled model."""

import re
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from pyautomata.runners.errors import SetupError
from pyautomata.runners.haskell import dialects
from pyautomata.runners.haskell.definitions import haskell_code, module_name
from pyautomata.runners.haskell.ghc import compiled, find_ghc
from pyautomata.runners.source_text import read_source

MODEL = "Pyautomata.Model"
"""The name under which a model solution is compiled, so that a student's file can import it."""
MODEL_FILE = "Pyautomata/Model.hs"


def support_modules(support: Sequence[Path]) -> dict[str, str]:
    """The source of each, by the name of its module."""
    return {module_name(source): source for source in map(read_source, support)}


def support_files(support: Sequence[Path]) -> dict[str, str]:
    """The text of each, by the path at which GHC will look for it."""
    modules, files = support_modules(support), {}
    for module, source in modules.items():
        path = f"{module.replace('.', '/')}.hs"
        source = dialects.with_newer_modules(source, dialects.HASKELL_98.keys() - modules.keys())
        files[path] = dialects.as_loaded(source, path, find_ghc(), keep_exports=True)
    return files


@cache
def compiled_model(path: Path, support: tuple[Path, ...]) -> Path:
    """A folder that holds `MODEL`. It is apart from the driver, which every submission can read."""
    source, given = _renamed(read_source(path)), support_files(support)
    while True:
        files = {MODEL_FILE: dialects.as_loaded(source, MODEL_FILE, find_ghc()), **given}
        try:
            return compiled(MODEL, {name: text.encode() for name, text in files.items()})
        except SetupError as error:
            before, source = source, dialects.repaired(source, dialects.errors_in(str(error)))
            if source == before:
                raise


def _renamed(source: str) -> str:
    """The model as the module `MODEL`, which exports everything."""
    code, own = haskell_code(source), re.escape(module_name(source))
    if not re.search(rf"\bas\s+{own}\b", code):  # then `Own.f` can only be the model's own `f`
        source = re.sub(rf"(?<![\w'.]){own}\.(?=[a-z_])", f"{MODEL}.", source)
        code = haskell_code(source)
    header = re.match(r"(?s)\s*module\s.*?\bwhere\b", code)
    start = len(code) - len(code.lstrip())
    start = start if header else code.rfind("\n", 0, start) + 1
    return f"{source[:start]}module {MODEL} where\n{source[header.end() if header else start :]}"
