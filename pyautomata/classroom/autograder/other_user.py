"""Keeping a student's program from the teacher's files, in the autograder's container.

The autograder runs as root, in a container that forbids bubblewrap. So `setup.sh` closes the
teacher's folders to everyone else, and the program is run as a user who owns nothing.
"""

import os
import shutil
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from pyautomata.runners.errors import SetupError
from pyautomata.runners.processes.isolation import Isolation
from pyautomata.runners.processes.process import Process

NOBODY = 65534


@dataclass(frozen=True)
class AsNobody(Isolation):
    """The usual limits on a process, which root starts as the user `nobody`."""

    name: str = "limits"

    def spawn(
        self, command: Sequence[str], folder: Path, env: Mapping[str, str], readable: Sequence[Path]
    ) -> Process:
        """The program may add files to its folder, but cannot replace those that we put there."""
        if not (setpriv := shutil.which("setpriv")):
            raise SetupError("setpriv is not installed: run `apt-get install util-linux`")
        folder.chmod(0o1777)
        user = [f"--reuid={NOBODY}", f"--regid={NOBODY}", "--clear-groups", "--no-new-privs"]
        return super().spawn([setpriv, *user, *command], folder, env, readable)


def hiding_the_model(isolation: Isolation) -> Isolation | None:
    """This isolation if it hides the teacher's files, or else one that does, if there is one."""
    if isolation.name == "bubblewrap":
        return isolation
    return AsNobody() if os.name == "posix" and os.geteuid() == 0 else None
