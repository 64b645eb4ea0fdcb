"""The zip from which Gradescope builds an autograder: two scripts, this package, and the work."""

import io
import shlex
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from importlib import metadata
from pathlib import Path

from pyautomata.classroom.reports.gradescope_results import without_a_score
from pyautomata.port.errors import AutomataError
from pyautomata.resources import HASKELL, PACKAGE
from pyautomata.runners.haskell.packages import DEBIAN_PACKAGES

_TEACHER_IN_ZIP = "teacher"
TEACHER = f"source/{_TEACHER_IN_ZIP}"
"""Where the scripts find the teacher's own files."""
_SCRIPTS = Path(__file__).parent
_UNFINISHED = (
    "The checker was stopped before it finished, so this is not your mark. Look for code that "
    "never ends or that fills the memory, and submit again. If this happens again, tell "
    "your teacher."
)


@dataclass(frozen=True)
class Contents:
    """What an autograder marks by. The defaults are for tutorial 9, which this package holds."""

    files: Mapping[str, bytes] = field(default_factory=dict)
    """The teacher's own files, by their paths below `TEACHER`."""
    option: Sequence[str] = ()
    """The option that names the sheet or the assignment file there."""
    needs_ghc: bool = True


def bundle(contents: Contents, options: Sequence[str], seconds: int) -> bytes:
    """An autograder that marks with these options, and is stopped after this many seconds."""
    options = [*contents.option, *options]
    run = (_SCRIPTS / "run_autograder").read_text("utf-8")
    run = run.replace("@SECONDS@", str(seconds)).replace("@OPTIONS@", shlex.join(options))
    setup = (_SCRIPTS / "setup.sh").read_text("utf-8")
    setup = setup.replace("@PACKAGES@", " ".join(DEBIAN_PACKAGES) if contents.needs_ghc else "")
    setup = setup.replace("@TRIAL@", _trial(contents, options))
    scripts = {"setup.sh": setup, "run_autograder": run}
    texts = {"requirements.txt": _requirements(), "unfinished.json": without_a_score(_UNFINISHED)}
    files = {name: text.encode() for name, text in (scripts | texts).items()} | dict(_package())
    files |= {f"{_TEACHER_IN_ZIP}/{name}": data for name, data in contents.files.items()}
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for name, content in files.items():
            member = zipfile.ZipInfo(name)
            member.create_system = 3  # Unix, so that the mode counts even if Windows made the zip
            member.external_attr = (0o100755 if name in scripts else 0o100644) << 16
            archive.writestr(member, content, zipfile.ZIP_DEFLATED)
    return packed.getvalue()


def _trial(contents: Contents, options: Sequence[str]) -> str:
    """The arguments with which `setup.sh` tries the autograder out."""
    if not contents.files:
        return 'check "$packages/pyautomata/_bundled/reference_hs/tutorial9.hs"'
    return shlex.join(["gradescope", "--set-up", *options])


def _requirements() -> str:
    try:
        needed = metadata.requires("pyautomata") or []
    except metadata.PackageNotFoundError:
        raise AutomataError("pyautomata must be installed with pip to make a bundle") from None
    return "".join(f"{line}\n" for line in needed if "extra ==" not in line)


def _package() -> Iterator[tuple[str, bytes]]:
    """Our own files, laid out as in the wheel."""
    for folder, target in [(PACKAGE, "pyautomata"), (HASKELL, "pyautomata/_bundled/reference_hs")]:
        for path in sorted(folder.rglob("*")):
            inside = path.relative_to(folder)
            if path.is_file() and {"__pycache__", "_bundled"}.isdisjoint(inside.parts):
                yield f"{target}/{inside.as_posix()}", path.read_bytes()
