"""Run every benchmark, or just the named ones."""

import os
import platform
import subprocess
import sys
from pathlib import Path

PARTS = [
    path.stem
    for path in sorted(Path(__file__).parent.glob("*.py"))
    if "\ndef main(" in path.read_text("utf-8")
]

print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
for part in sys.argv[1:] or PARTS:
    if part not in PARTS:
        sys.exit(f"no benchmark is called {part}; choose from {', '.join(PARTS)}")
    print(f"\n## {part}\n", flush=True)
    # Each runs in a new process, because a child inherits its parent's figure for peak memory.
    code = f"from benchmarks.{part} import main; main()"
    if status := subprocess.call([sys.executable, "-c", code]):
        sys.exit(status)
