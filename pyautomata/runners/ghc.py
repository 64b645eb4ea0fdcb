"""Finding GHC, and compiling the driver once."""

import hashlib
import os
import re
import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from pyautomata.resources import HASKELL, cache_folder
from pyautomata.runners.subject import SetupError

INSTALL = (
    "on Debian or Ubuntu, run `sudo apt-get install ghc libghc-quickcheck2-dev`; with Homebrew, "
    "`brew install ghc cabal-install && cabal update && cabal install --lib QuickCheck`"
)
FLAGS = ("-ignore-dot-ghci", "-package", "containers", "-main-is", "PyautomataHasNoMain.main")
DRIVER = "Pyautomata.Driver"


@dataclass(frozen=True)
class Ghc:
    """An installed GHC."""

    program: Path
    version: str
    env: dict[str, str]
    """All the environment that it needs."""
    folders: tuple[Path, ...]
    """Where it and its packages live."""


def run(*command: str | Path, folder: Path | None = None, env: dict[str, str] | None = None) -> str:
    """What a command prints. If it fails or hangs, a `SetupError` that says why."""
    try:
        done = subprocess.run(
            command, cwd=folder, env=env, stdin=subprocess.DEVNULL, capture_output=True, timeout=180
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise SetupError(f"GHC could not be run: {error}") from None
    printed, errors = (text.decode("utf-8", "replace") for text in (done.stdout, done.stderr))
    if done.returncode:
        raise SetupError(f"GHC failed with status {done.returncode}:\n{printed}{errors}".strip())
    return printed


@cache
def find_ghc() -> Ghc:
    """The `ghc` on the path."""
    if not (found := shutil.which("ghc")):
        raise SetupError(f"GHC is not installed, or `ghc` is not on the path: {INSTALL}")
    info = dict(re.findall(r'\("([^"]*)","([^"]*)"\)', run(found, "--info")))
    if not {"Project version", "LibDir"} <= set(info):
        raise SetupError(f"{found} does not answer `--info` as GHC does")
    program, version = Path(found).resolve(), info["Project version"]
    env = {"PATH": os.environ.get("PATH", os.defpath), "LANG": "C.UTF-8"}
    folders = [program, Path(info["LibDir"]), Path(info["LibDir"]).resolve().parent]
    for packages in Path.home().glob(f".ghc/*-{version}/environments/default"):
        env["GHC_ENVIRONMENT"] = str(packages)  # written by `cabal install --lib`
        stores = re.findall(r"^package-db (.*)$", packages.read_text(), re.MULTILINE)
        folders += [packages, *(Path(store).parent for store in stores)]
    return Ghc(program, version, env, tuple(folders))


@cache
def compiled_driver() -> Path:
    """A folder that holds the compiled driver, named for its sources and GHC's version."""
    ghc, sources = find_ghc(), sorted((HASKELL / "Pyautomata").glob("*.hs"))
    key = hashlib.sha256(repr((ghc.version, FLAGS, [f.read_bytes() for f in sources])).encode())
    folder = cache_folder("driver") / f"{ghc.version}-{key.hexdigest()[:16]}"
    if not folder.exists():
        with tempfile.TemporaryDirectory(dir=folder.parent) as scratch:
            build = Path(scratch) / "build"
            shutil.copytree(HASKELL / "Pyautomata", build / "Pyautomata")
            options = ("-fobject-code", "-O1", f"-i{folder}", "-e", "return ()")
            run(ghc.program, *FLAGS, *options, DRIVER, folder=build, env=ghc.env)
            try:
                build.rename(folder)
            except OSError:
                if not folder.exists():  # otherwise another run got there first
                    raise
    return folder
