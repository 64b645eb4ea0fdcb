"""Finding GHC, and compiling modules once."""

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
from pyautomata.runners.errors import SetupError
from pyautomata.runners.processes.isolation import windows_environment

INSTALL = (
    "on Debian or Ubuntu, run `sudo apt-get install ghc libghc-quickcheck2-dev`; with Homebrew, "
    "`brew install ghc cabal-install && cabal update && cabal install --lib QuickCheck containers`"
)
FLAGS = ("-ignore-dot-ghci", "-package", "containers", "-main-is", "PyautomataHasNoMain.main")
OLDEST = (8, 8)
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
    environment: str = ""
    """The text of its package environment, if it has one."""

    def is_at_least(self, *version: int) -> bool:
        """Whether it is of this version or a later one."""
        return tuple(map(int, re.findall(r"\d+", self.version))) >= version


def run(*command: str | Path, folder: Path | None = None, env: dict[str, str] | None = None) -> str:
    """What a command prints. If it fails or hangs, a `SetupError` that says why."""
    try:
        done = subprocess.run(
            command, cwd=folder, env=env, stdin=subprocess.DEVNULL, capture_output=True, timeout=180
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise SetupError(f"GHC could not be run: {error}") from None
    printed, errors = (
        text.decode("utf-8", "replace").replace("\r\n", "\n") for text in (done.stdout, done.stderr)
    )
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
    if os.name != "posix":
        env |= windows_environment(Path(tempfile.gettempdir()))
    if databases := os.environ.get("GHC_PACKAGE_PATH"):
        env["GHC_PACKAGE_PATH"] = databases
        folders += [Path(db).resolve() for db in databases.split(os.pathsep) if db]
    environment = ""
    if packages := _package_environment(version):
        env["GHC_ENVIRONMENT"] = str(packages)
        environment = packages.read_text("utf-8", "replace")
        stores = re.findall(r"(?m)^package-db (.*\S)", environment)
        folders += [packages, *(_store_of(packages.parent / db) for db in stores)]
    ghc = Ghc(program, version, env, tuple(folders), environment)
    if not ghc.is_at_least(*OLDEST):
        raise SetupError(f"GHC {version} is too old: use {OLDEST[0]}.{OLDEST[1]} or later")
    return ghc


def _store_of(database: Path) -> Path:
    """cabal keeps packages beside their database, in a folder that is named for the compiler."""
    return database.parent if database.parent.name.startswith("ghc-") else database


def _package_environment(version: str) -> Path | None:
    """The file that `GHC_ENVIRONMENT` names, or the one that `cabal install --lib` writes."""
    chosen = os.environ.get("GHC_ENVIRONMENT") or "default"
    if "GHC_ENVIRONMENT" in os.environ and Path(chosen).is_file():
        return Path(chosen).resolve()
    data = os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share"
    homes = [Path.home() / ".ghc", Path(data, "ghc")]
    homes += [Path(os.environ["APPDATA"], "ghc")] if "APPDATA" in os.environ else []
    files = (folder / chosen for home in homes for folder in home.glob(f"*-{version}/environments"))
    found = next(filter(Path.is_file, files), None)
    if not found and chosen not in ("default", "-"):
        raise SetupError(f"GHC_ENVIRONMENT is {chosen}, and there is no such package environment")
    return found


@cache
def compiled_driver() -> Path:
    """A folder that holds the compiled driver."""
    sources = {
        f"Pyautomata/{file.name}": file.read_bytes()
        for file in sorted(HASKELL.glob("Pyautomata/*.hs"))
    }
    return compiled(DRIVER, sources)


def compiled(module: str, sources: dict[str, bytes]) -> Path:
    """A folder in the cache, named for the sources and for GHC's version."""
    ghc = find_ghc()
    key = hashlib.sha256(repr((ghc.version, FLAGS, sources)).encode())
    folder = cache_folder("driver") / f"{ghc.version}-{key.hexdigest()[:16]}"
    if not folder.exists():
        with tempfile.TemporaryDirectory(dir=folder.parent) as scratch:
            build = Path(scratch) / "build"
            for name, text in sources.items():
                (build / name).parent.mkdir(parents=True, exist_ok=True)
                (build / name).write_bytes(text)
            options = ("-fobject-code", "-O1", f"-i{folder}", "-e", "return ()")
            run(ghc.program, *FLAGS, *options, module, folder=build, env=ghc.env)
            try:
                build.rename(folder)
            except OSError:
                if not folder.exists():  # otherwise another run got there first
                    raise
    return folder
