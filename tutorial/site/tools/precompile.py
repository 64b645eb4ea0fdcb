"""Compiles the modules that the worker loads: ours, and those of Pyodide's standard library.

Compiling them is most of Python's start, which every page would pay for. The bytecode must be
Pyodide's own, so `bundle.py` runs this file under Pyodide, with its output folder at /out.
"""

import importlib
import marshal
import sys
from importlib.util import MAGIC_NUMBER, cache_from_source
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

ENGINE = "/out/engine.zip"
UNCHECKED = MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8)
"""The header of a .pyc file that Python uses without checking it against the source."""

[library] = [path for path in sys.path if path.endswith(".zip")]
sys.path.append(ENGINE)
for name in importlib.import_module("tutorial.site.engine.dispatch").FUNCTIONS:
    importlib.import_module(f"tutorial.site.engine.{name}")
importlib.import_module("doctest")  # The Run button imports it on first use.
loaded = {getattr(module, "__file__", "") for module in list(sys.modules.values())}


def bytecode(archive: ZipFile, name: str) -> bytes | None:
    """A member's bytecode, if it is a module that has been loaded."""
    path = f"{archive.filename}/{name}"
    if path not in loaded:
        return None
    return UNCHECKED + marshal.dumps(compile(archive.read(name), path, "exec"))


with ZipFile(library) as old, ZipFile("/out/python_stdlib.zip", "w") as new:
    for name in old.namelist():
        if code := bytecode(old, name):
            new.writestr(ZipInfo(name + "c"), code)
        else:
            # A module that is seldom wanted stays compressed until it is imported.
            new.writestr(ZipInfo(name), old.read(name), ZIP_DEFLATED)

# Our own sources stay, because the stubs are made from them.
with ZipFile(ENGINE, "a") as engine:
    for name in engine.namelist():
        if code := bytecode(engine, name):
            engine.writestr(ZipInfo(cache_from_source(name)), code)
