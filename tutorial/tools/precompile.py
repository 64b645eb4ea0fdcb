"""Rewrites Pyodide's standard library, with the modules that the worker loads as bytecode.

Compiling them is about half of Python's start, which every page would pay for. The bytecode must
be Pyodide's own, so `bundle.py` runs this file under Pyodide, with its output folder at /out.
"""

import importlib
import marshal
import sys
import zipfile
from importlib.util import MAGIC_NUMBER

[library] = [path for path in sys.path if path.endswith(".zip")]
sys.path.append("/out/engine.zip")
importlib.import_module("tutorial.engine.requests")
loaded = {getattr(module, "__file__", "") for module in list(sys.modules.values())}

with zipfile.ZipFile(library) as old, zipfile.ZipFile("/out/python_stdlib.zip", "w") as new:
    for name in old.namelist():
        data, path = old.read(name), f"{library}/{name}"
        if path in loaded:
            header = MAGIC_NUMBER + bytes(12)
            name, data = name + "c", header + marshal.dumps(compile(data, path, "exec"))
        new.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
