"""Writing a command's output without overwriting an input or losing an edited file.

Every command writes through `write`, which checks all the paths first, keeps a backup of any file
that it should not simply replace, and then replaces each file in one step.
"""

import errno
import os
import re
import shutil
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING

from pyautomata.cli.console import complain
from pyautomata.cli.receipts import (
    Receipt,
    digest,
    kind_if_unedited,
    kind_of_report,
    read_receipt,
    save_receipt,
)
from pyautomata.formats.text import drafted, write_new
from pyautomata.port.errors import AutomataError

if TYPE_CHECKING:
    from pyautomata.classroom.record import Record

Inputs = Sequence[tuple[Path, str]]
"""Each file or folder that a command reads, and what to call it, such as "the gradebook"."""


@dataclass(frozen=True)
class Output:
    """A file, or a folder of files, that a command is about to write."""

    path: Path
    content: bytes | Mapping[str, bytes]
    """For a folder, the contents of each file by its path in the folder."""
    kind: str
    """A report's format, or a word such as "gradebook" or "feedback"."""
    record: "Record | None" = None
    """The marks that it shows, if it shows any."""
    keep_copy: bool = False
    """Keep a copy of the file that it replaces, even if that is an earlier output of this kind."""
    replace: bool = True
    """If false, a file that is already there is an error."""

    @property
    def files(self) -> Mapping[str, bytes]:
        """The contents by path below `path`, which for a single file is empty."""
        return {"": self.content} if isinstance(self.content, bytes) else self.content


def write(outputs: Sequence[Output], inputs: Inputs = ()) -> None:
    """Write these outputs. If one is refused or the disk is full, none of them is written."""
    for output in outputs:
        refuse_missing_folder(output.path)
        for file in (output.path / name for name in output.files):
            if file.is_dir():
                raise AutomataError(f"{file} cannot be written: it is a folder")
            refuse_overwriting(file, inputs)
            refuse_read_only(file)
        _refuse_losing_marks(output)
    with ExitStack() as stack:
        drafts: list[tuple[Path, Path]] = []
        to_copy: list[tuple[Path, str]] = []
        for output in outputs:
            receipt = read_receipt(output.path) if output.replace else None
            for name, data in output.files.items():
                file = output.path / name
                file.parent.mkdir(parents=True, exist_ok=True)
                if not output.replace:
                    write_new(file, data)
                elif _is_stream(file):
                    file.write_bytes(data)
                else:
                    drafts.append((stack.enter_context(drafted(file, data)), file))
                    if why := _why_keep_a_copy(output, name, receipt):
                        to_copy.append((file, why))
        for file, why in to_copy:
            complain(f"{file} {why}, so a copy of it is kept as {_make_backup(file)}")
        for draft, file in drafts:
            draft.replace(os.path.realpath(file))
    for output in outputs:
        if output.replace and not _is_stream(output.path):
            digests = {name: digest(data) for name, data in output.files.items()}
            marked = sorted(_marked_names(output.record)) if output.record else []
            save_receipt(output.path, Receipt(output.kind, digests, marked))


def refuse_missing_folder(path: Path) -> None:
    """Stop if there is no folder for an output, since its name is then probably mistyped."""
    if not _is_stream(path) and not Path(os.path.realpath(path)).parent.is_dir():
        raise AutomataError(f"{path} cannot be written: there is no folder {path.parent}")


def refuse_read_only(path: Path) -> None:
    """Stop if a file or its folder is read-only. The mode counts even for root."""
    if _is_stream(path):
        return
    target = Path(os.path.realpath(path))
    folder = target if target.is_dir() else next(p for p in target.parents if p.exists())
    if not folder.is_dir():
        raise OSError(errno.ENOTDIR, os.strerror(errno.ENOTDIR), str(folder))
    for place, called in [(target, "it"), (folder, f"the folder {folder}")]:
        if place.exists() and not (place.stat().st_mode & 0o222 and os.access(place, os.W_OK)):
            raise AutomataError(f"{path} cannot be written: {called} is read-only")


def refuse_overwriting(output: Path, inputs: Inputs, option: str = "name") -> None:
    """Stop if an output is an input, or is someone's work inside an input folder."""
    for path, what in inputs:
        if _is_same_file(path, output) and not _is_stream(output):
            raise AutomataError(f"that would overwrite {what}, {path}; choose another {option}")
        if path.is_dir() and _is_inside(output, path) and (work := _first_foreign_file(output)):
            raise AutomataError(f"that would overwrite {what}, {work}; choose another {option}")


def copies_of(path: Path) -> list[Path]:
    """The copies that have been kept of the files that were once at this path."""
    pattern = re.escape(path.stem) + r"\.backup-\d+" + re.escape(path.suffix)
    with suppress(OSError):
        return [file for file in path.parent.iterdir() if re.fullmatch(pattern, file.name)]
    return []


def _why_keep_a_copy(output: Output, name: str, receipt: Receipt | None) -> str:
    file = output.path / name
    if not file.exists() or file.read_bytes() in (b"", output.files[name]):
        return ""
    if output.keep_copy:
        return "holds something that the new one does not"
    if kind_if_unedited(file, receipt, name) != output.kind:
        return "is not an earlier output of this kind, or has been edited"
    return ""


def _make_backup(file: Path) -> Path:
    """Copy `grades.csv` to `grades.backup-1.csv`, or to the first such name that is free."""
    data = file.read_bytes()
    names = (file.with_name(f"{file.stem}.backup-{n}{file.suffix}") for n in count(1))
    copy = next(name for name in names if not os.path.lexists(name))
    write_new(copy, data)
    with suppress(OSError):  # some file systems have no modes
        shutil.copystat(file, copy)
    return copy


def _refuse_losing_marks(output: Output) -> None:
    """Stop if a run with a set-up problem would replace marks that it could not give itself."""
    if not output.record:
        return
    problems = sorted({report.problem for report in output.record.submissions if report.setup})
    files = [output.path / name for name in output.files]
    if not problems or not any(file.is_file() and file.stat().st_size for file in files):
        return
    earlier = _marked_earlier(output.path)
    if earlier is None or earlier - _marked_names(output.record):
        raise AutomataError(
            f"{output.path} is left as it is, and nothing is written, since some work could not be "
            f"marked this time: {'; '.join(problems).rstrip('.')}. Mend that and run this again, "
            "or give the output another name"
        )


def _marked_names(record: "Record") -> set[str]:
    names = (report.name for report in record.submissions if not report.setup)
    return {digest(name.encode("utf-8", "replace")) for name in names}


def _marked_earlier(path: Path) -> set[str] | None:
    """Who has marks in the output that is there now, or `None` if there is no telling."""
    from pyautomata.classroom.record_file import read_record

    receipt = read_receipt(path)
    if receipt and (path.is_dir() or kind_if_unedited(path, receipt)):
        return set(receipt.marked)
    with suppress(AutomataError, OSError):
        return _marked_names(read_record(path))
    return None


def _first_foreign_file(path: Path) -> Path | None:
    """The first file at or under a path that is not one of our outputs."""
    if path.is_dir():
        return next((file for file in _files(path) if not _is_feedback(file)), None)
    if path.is_file() and not (kind_of_report(path) or kind_if_unedited(path, read_receipt(path))):
        return path
    return None


def _is_feedback(file: Path) -> bool:
    """Whether a file is our feedback, or a hidden file like the `.DS_Store` that macOS adds."""
    return file.name.startswith(".") or kind_of_report(file) == "feedback"


def _is_inside(path: Path, folder: Path) -> bool:
    """Whether the path, or the file that it is a symbolic or a hard link to, is in the folder."""
    places = [Path(os.path.realpath(path)), Path(os.path.realpath(path.parent), path.name)]
    if any(_is_same_file(parent, folder) for place in places for parent in place.parents):
        return True
    return path.is_file() and path.stat().st_nlink > 1 and any(map(path.samefile, _files(folder)))


def _files(folder: Path) -> Iterator[Path]:
    return (path for path in sorted(folder.rglob("*")) if path.is_file())


def _is_same_file(a: Path, b: Path) -> bool:
    if a.exists() and b.exists():
        return a.samefile(b)
    return os.path.realpath(a) == os.path.realpath(b)


def _is_stream(path: Path) -> bool:
    """A device or a pipe, such as `/dev/stdout`, is written to and not replaced."""
    return path.exists() and not path.is_file() and not path.is_dir()
