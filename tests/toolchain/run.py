"""`make toolchain`: mark the samples, and run a short conformance suite, in a venv of their own.

The venv is made from the Python that runs this script, which needs only the standard library.
"""

import argparse
import hashlib
import os
import shutil
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SAMPLES = [
    "tests/toolchain/samples.py",
    "tests/runners/test_haskell_files.py",
    "tests/runners/test_haskell_reflection.py",
]


def lowest_versions():
    """Each dependency, pinned to the lowest version that pyproject.toml allows."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    return [requirement.replace(">=", "==", 1) for requirement in project["dependencies"]]


def prepared_venv(lowest):
    """The folder of its programs. It is kept, and pip brings it up to date on each run."""
    key = hashlib.sha256(repr((sys.executable, sys.version, lowest)).encode()).hexdigest()[:8]
    folder = ROOT / "build" / f"toolchain-{key}"
    if not (folder / "bin/pip").exists():
        subprocess.run([sys.executable, "-m", "venv", folder], check=True)
    versions = lowest_versions() if lowest else ["-c", ".ci/constraints.txt"]
    install = [folder / "bin/pip", "install", "--quiet", "--disable-pip-version-check"]
    subprocess.run([*install, "-e", ".", *versions], cwd=ROOT, check=True)
    return folder / "bin"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--ghc", default="ghc")
    parser.add_argument("--lowest", action="store_true")
    options = parser.parse_args()
    if not (ghc := shutil.which(options.ghc)):
        sys.exit(f"There is no program {options.ghc}: name a GHC with GHC=")
    version = subprocess.check_output([ghc, "--numeric-version"], text=True).strip()
    versions = "lowest" if options.lowest else "pinned"
    title = f"Python {sys.version.split()[0]}, GHC {version}, {versions} dependencies"
    print(title, flush=True)
    programs = prepared_venv(options.lowest)
    commands = [
        [programs / "pytest", "-q", *SAMPLES],
        [programs / "pyautomata", "conformance", "--examples", "10", "--seed", "0"],
    ]
    with tempfile.TemporaryDirectory() as first_on_path:
        Path(first_on_path, "ghc").symlink_to(Path(ghc).resolve())
        env = os.environ | {"PATH": first_on_path + os.pathsep + os.environ["PATH"]}
        # Early versions of pytest 8 load plugins before they apply the `pythonpath` setting.
        env["PYTHONPATH"] = str(ROOT / "tests")
        running = [subprocess.Popen(command, cwd=ROOT, env=env) for command in commands]
        statuses = [process.wait() for process in running]
    print(f"{title}: {'FAILED' if any(statuses) else 'passed'}")
    sys.exit(any(statuses))


if __name__ == "__main__":
    main()
