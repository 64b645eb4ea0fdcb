"""How far a child process is kept from the rest of the machine. See `docs/marking.md`."""

import os
import shutil
import subprocess
from collections.abc import Mapping, Sequence
from enum import Enum
from functools import cache
from pathlib import Path

from pyautomata.runners.process import Process

MEMORY_MIB = 2048
FILE_MIB = 16
CPU_SECONDS = 600

_SYSTEM = "/usr /bin /lib /lib64 /etc/alternatives /etc/ld.so.cache /var/lib/ghc /nix/store".split()
_LIMITS = (
    f"ulimit -c 0; ulimit -t {CPU_SECONDS}; ulimit -f {FILE_MIB * 2048}; "
    f'ulimit -d {MEMORY_MIB * 1024} 2>/dev/null; exec "$@"'
)


class Isolation(Enum):
    """Each level's value is the sentence that reports use for it."""

    bubblewrap = "bubblewrap: no network, and no access to your files or other submissions"
    limits = (
        "process limits only (bubblewrap is not available): "
        "submitted code can reach your files and the network"
    )

    def spawn(
        self, command: Sequence[str], folder: Path, env: Mapping[str, str], readable: Sequence[Path]
    ) -> Process:
        """Run a command in `folder`, with limits and with `env` for almost all its environment."""
        base = {"PATH": os.defpath, "HOME": str(folder), "TMPDIR": str(folder), "LANG": "C.UTF-8"}
        if os.name != "posix":
            return Process(command, folder, {"SYSTEMROOT": os.environ["SYSTEMROOT"], **env})
        command = ["/bin/sh", "-c", _LIMITS, "sh", *command]
        if self is Isolation.bubblewrap:
            command = [*_bubblewrap(readable, folder), *command]
        return Process(command, folder, {**base, **env})


def _bubblewrap(readable: Sequence[Path], folder: Path | None = None) -> list[str]:
    """The scratch folder is a small disk in memory, holding read-only copies of its files."""
    command = [shutil.which("bwrap") or "bwrap", "--unshare-all", "--die-with-parent"]
    command += ["--cap-drop", "ALL", "--proc", "/proc", "--dev", "/dev"]
    if folder:
        command += ["--size", str(4 * FILE_MIB * 2**20), "--tmpfs", str(folder)]
        command += ["--chdir", str(folder)]
    for path in [*_SYSTEM, *map(str, readable), *map(str, folder.iterdir() if folder else ())]:
        command += ["--ro-bind-try", path, path]
    return [*command, "--remount-ro", "/proc", "--remount-ro", "/dev", "--remount-ro", "/"]


@cache
def best_isolation() -> Isolation:
    """Bubblewrap, if it is installed and this machine lets it work."""
    trial = [*_bubblewrap([]), "--size", "4096", "--tmpfs", "/usr/share", "/bin/sh", "-c", ":"]
    try:
        subprocess.run(trial, check=True, capture_output=True, timeout=10)
    except (OSError, subprocess.SubprocessError):
        return Isolation.limits
    return Isolation.bubblewrap
