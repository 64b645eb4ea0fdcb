"""Run every benchmark, or just the named ones."""

import importlib
import os
import platform
import sys

PARTS = ("language", "regexes", "port", "commands", "checker")

print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
for part in sys.argv[1:] or PARTS:
    if part not in PARTS:
        sys.exit(f"no benchmark is called {part}; choose from {', '.join(PARTS)}")
    print(f"\n## {part}\n")
    importlib.import_module(f"benchmarks.{part}").main()
