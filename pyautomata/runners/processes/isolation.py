"""How far a child process is kept from the rest of the machine. See `docs/isolation.md`."""

import os
import shutil
import subprocess
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import ClassVar

from pyautomata.runners.processes.process import Process

MEMORY_MIB = 2048
FILE_MIB = 16
CPU_SECONDS = 600

_SYSTEM = "/usr /bin /lib /lib64 /etc/alternatives /etc/ld.so.cache /var/lib/ghc /nix/store".split()
_ON_WINDOWS = "SYSTEMROOT APPDATA LOCALAPPDATA USERPROFILE COMSPEC PATHEXT".split()


@dataclass(frozen=True)
class Isolation:
    """A way to start a process: under `bubblewrap`, or with `limits` only."""

    name: str
    why: str = "is not available"
    """What is the matter with bubblewrap, if it is not used."""
    can_size: bool = True
    """Whether bubblewrap can bound a disk in memory, as it can from version 0.7."""
    memory_mib: int = MEMORY_MIB

    bubblewrap: ClassVar["Isolation"]
    limits: ClassVar["Isolation"]

    @property
    def value(self) -> str:
        """The sentence that reports use."""
        if self.name == "bubblewrap":
            return "bubblewrap: no network, and no access to your files or other submissions"
        return (
            f"process limits only (bubblewrap {self.why}): "
            "submitted code can reach your files and the network"
        )

    def spawn(
        self, command: Sequence[str], folder: Path, env: Mapping[str, str], readable: Sequence[Path]
    ) -> Process:
        """Run a command in `folder`, with limits and with `env` for almost all its environment."""
        if os.name != "posix":
            return Process(command, folder, {**windows_environment(folder), **env})
        limits = (
            f"ulimit -c 0; ulimit -t {CPU_SECONDS}; ulimit -f {FILE_MIB * 2048}; "
            f'ulimit -d {self.memory_mib * 1024} 2>/dev/null; exec "$@"'
        )
        links = _links_outside(Path(command[0]), readable)
        command = ["/bin/sh", "-c", limits, "sh", *command]
        if self.name == "bubblewrap":
            command = [*self._bubblewrap(readable, folder, links), *command]
        base = {"PATH": os.defpath, "HOME": str(folder), "TMPDIR": str(folder), "LANG": "C.UTF-8"}
        return Process(command, folder, {**base, **env})

    def _bubblewrap(
        self, readable: Sequence[Path], folder: Path, links: Sequence[Path]
    ) -> list[str]:
        """The scratch folder is a small disk in memory, holding read-only copies of its files.

        If such a disk cannot be bounded, the real folder is used, so that memory cannot be filled.
        """
        size = ["--size", str(4 * FILE_MIB * 2**20)]
        mount = [*size, "--tmpfs"] if self.can_size else ["--bind", str(folder)]
        command = [*_sandbox(readable), *mount, str(folder), "--chdir", str(folder)]
        for file in map(str, folder.iterdir()):
            command += ["--ro-bind", file, file]
        for link in links:
            command += ["--symlink", str(link.resolve()), str(link)]
        for place in ("/proc", "/dev", "/"):
            command += ["--remount-ro", place]
        return command


Isolation.bubblewrap, Isolation.limits = Isolation("bubblewrap"), Isolation("limits")


def windows_environment(temporary: Path) -> dict[str, str]:
    """What programs need on Windows, in order to start and to find their packages."""
    kept = {name: os.environ[name] for name in _ON_WINDOWS if name in os.environ}
    return kept | {"TMP": str(temporary), "TEMP": str(temporary)}


def _links_outside(program: Path, readable: Sequence[Path]) -> list[Path]:
    """The steps from a link to its program that the sandbox would not otherwise have.

    A venv's `python` may be a link to a link in any folder, or may go through a linked folder.
    """
    steps: list[Path] = []
    visible = [*map(Path, _SYSTEM), *readable]
    while program.is_symlink() and program not in steps:
        steps.append(program)
        program = Path(os.path.normpath(program.parent / program.readlink()))
    links = [step for step in dict.fromkeys([*steps, program]) if steps and step != step.resolve()]
    return [link for link in links if not any(map(link.is_relative_to, visible))]


def _sandbox(readable: Sequence[Path]) -> list[str]:
    command = [shutil.which("bwrap") or "bwrap", "--unshare-all", "--die-with-parent"]
    command += ["--cap-drop", "ALL", "--proc", "/proc", "--dev", "/dev"]
    for path in [*_SYSTEM, *map(str, readable)]:
        command += ["--ro-bind-try", path, path]
    return command


def _complaint(*options: str) -> str:
    """What bubblewrap says if it cannot start a shell with these options."""
    trial = [*_sandbox([]), *options, "/bin/sh", "-c", ":"]
    try:
        done = subprocess.run(trial, capture_output=True, text=True, errors="replace", timeout=10)
    except (OSError, subprocess.SubprocessError) as error:
        return str(error)
    said = " ".join(done.stderr.split())[:200] or f"status {done.returncode}"
    return said if done.returncode else ""


@cache
def best_isolation() -> Isolation:
    """Bubblewrap, if it is installed and this machine lets it work."""
    if not shutil.which("bwrap"):
        return replace(Isolation.limits, why="is not installed")
    if not _complaint("--size", "4096", "--tmpfs", "/usr/share"):
        return Isolation.bubblewrap
    if not (said := _complaint()):
        return replace(Isolation.bubblewrap, can_size=False)
    forbidden = any(
        words in said for words in ("Permission denied", "not permitted", "permissions")
    )
    advice = "; AppArmor or a container may forbid user namespaces" * forbidden
    return replace(Isolation.limits, why=f"is installed, but fails with “{said}”{advice}")
