"""Preparing an assignment once, and keeping the result in the cache.

A folder there holds a copy of the model, what its language said of it, and its answers. The
folder's name is a digest of all that could change those, so an edit is never marked by old answers,
and an edit during a run does not reach that run.
"""

import hashlib
import pickle
import shutil
import tempfile
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from pyautomata.assignment.assignment import Assignment, Task
from pyautomata.assignment.cases import save_cases
from pyautomata.assignment.inputs.signature import UnsupportedTypeError
from pyautomata.assignment.model_description import ModelDescription
from pyautomata.authoring import model_checks
from pyautomata.authoring.assignment_file import AssignmentFile, MachineEntry, read_assignment_file
from pyautomata.authoring.building import build, describe
from pyautomata.authoring.conventions import with_conventions
from pyautomata.formats.toml_tables import Mistakes
from pyautomata.port.errors import AutomataError
from pyautomata.resources import HASKELL, PACKAGE, cache_folder
from pyautomata.runners.model import model_subject
from pyautomata.runners.subject import Subject

FEW = 0.25
"""The teacher is told if the model answers less than this share of a function's inputs."""


class UnsoundModelError(AutomataError):
    """The model is not what its assignment file says, so nobody is marked by it."""


class _Findings(NamedTuple):
    description: ModelDescription
    machines: tuple[MachineEntry, ...]
    left_out: dict[int, str]
    warnings: list[str]


@dataclass(frozen=True)
class PreparedAssignment:
    """Names an assignment that is ready. It is small, so it can be sent to another process."""

    file: AssignmentFile
    folder: Path

    def load(self) -> Assignment:
        """The assignment, with its copy of the model."""
        findings, file = self._findings(), _moved(self.file, self.folder)
        file = replace(file, machines=findings.machines)
        whole = build(file, findings.description, self.folder / "cases", Mistakes(file.path))
        kept = tuple(each for each in whole.exercises if each.number not in findings.left_out)
        return replace(whole, exercises=kept, left_out=findings.left_out)

    def warnings(self) -> list[str]:
        """What the teacher should know each time that it is used."""
        *_, left_out, warnings = self._findings()
        return [f"exercise {n} is not marked: {why}" for n, why in left_out.items()] + warnings

    def _findings(self) -> _Findings:
        findings: _Findings = pickle.loads((self.folder / "findings.pickle").read_bytes())
        return findings


def prepare(path: Path, announce: Callable[[str], None] = lambda _: None) -> PreparedAssignment:
    """Read an assignment file, and check its model and ask it for answers unless that is done."""
    try:
        return _prepared(path, announce)
    except AutomataError as error:
        error.keeps_lines = True
        raise


def _prepared(path: Path, announce: Callable[[str], None]) -> PreparedAssignment:
    file, mistakes = read_assignment_file(path)
    with tempfile.TemporaryDirectory(dir=cache_folder("assignments")) as scratch:
        draft = Path(scratch, "draft")
        copy = _moved(file, draft)
        for source, target in zip(_files(file), _files(copy), strict=True):
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source, target)
        prepared = PreparedAssignment(file, cache_folder("assignments") / _digest(copy))
        if mistakes.found or not _is_whole(prepared.folder):
            try:
                description = describe(copy)
            except AutomataError as error:
                raise type(error)(
                    "\n".join([*(x for _, x in mistakes.found), str(error)])
                ) from None
            copy, assumed = with_conventions(copy, description)
            assignment = build(copy, description, draft / "cases", mistakes)
            announce(f"checking {file.model.name} and asking it for its answers; this is done once")
            left_out, warnings = _ask_the_model(copy, assignment)
            findings = _Findings(description, copy.machines, left_out, assumed + warnings)
            (draft / "findings.pickle").write_bytes(pickle.dumps(findings))
            (draft / "contents.txt").write_text(_contents(draft), "utf-8")
            if not _is_whole(prepared.folder):  # another run may have got there first
                shutil.rmtree(prepared.folder, ignore_errors=True)
                with suppress(OSError):
                    draft.rename(prepared.folder)
    return prepared


def _ask_the_model(
    file: AssignmentFile, assignment: Assignment
) -> tuple[dict[int, str], list[str]]:
    """Save each function's cases. Gives the exercises that cannot be marked, and any warnings."""
    from pyautomata.runners.preparation import built_machines, prepared_cases

    left_out, warnings, faults = dict(assignment.left_out), [], []
    with model_subject(assignment.interface) as model:
        functions = [each for each in assignment.interface.functions if each.name in model.names]
        needs_built = any("built" in p.given for each in functions for p in each.parameters)
        built = built_machines(model, functions) if needs_built else []
        for name, task in assignment.tasks.items():
            try:
                if name not in model.names:
                    raise UnsupportedTypeError(model.unusable.get(name, "we cannot call it"))
                prepared = prepared_cases(model, task, built)
            except UnsupportedTypeError as error:
                left_out[task.exercise] = f"{name}: {error}"
                continue
            cases = model_checks.within_the_exercise(prepared.cases)
            save_cases(assignment, task.function, cases)
            if not cases:
                faults.append(f"{name} raises an error or loops on every input{_why(model, task)}")
            elif fault := model_checks.complaint(file.exercises[task.exercise - 1], model, cases):
                faults.append(fault)
            elif (answered := prepared.tried - prepared.refused) < FEW * prepared.tried:
                warnings.append(
                    f"few inputs are left for {name}: the model answers only {answered} of "
                    f"{prepared.tried}. Mend it, or say in `given` what it takes{_why(model, task)}"
                )
    if faults:
        heading = f"nobody was marked, because the model, {file.model.name}, is not right:"
        raise UnsoundModelError("\n".join([heading, *faults, *warnings]))
    if len(left_out) == len(file.exercises):
        raise AutomataError("\n".join(["none of the exercises can be marked:", *left_out.values()]))
    return dict(sorted(left_out.items())), warnings


def _why(model: Subject, task: Task) -> str:
    refusal = model_checks.a_refusal(model, task.function)
    return f"; {refusal}" if refusal else ""


def _files(file: AssignmentFile) -> list[Path]:
    return [file.model, *file.support]


def _moved(file: AssignmentFile, folder: Path) -> AssignmentFile:
    """The given files are kept apart from the model, which students' programs must not see."""
    support = tuple(folder / "support" / path.name for path in file.support)
    return replace(file, model=folder / "model" / file.model.name, support=support)


def _digest(file: AssignmentFile) -> str:
    """The title and the points change no answer, and so are left out."""
    ours = [*PACKAGE.glob("a*/**/*.py"), *PACKAGE.glob("runners/**/*.py"), *HASKELL.glob("*/*.hs")]
    exercises = [replace(each, points=1) for each in file.exercises]
    digest = hashlib.sha256(repr((file.machines, file.regexes, exercises)).encode())
    for path in [*_files(file), *sorted(ours)]:
        digest.update(hashlib.sha256(path.name.encode() + path.read_bytes()).digest())
    return digest.hexdigest()[:24]


def _contents(folder: Path) -> str:
    kept = [*folder.glob("*/*.*"), *folder.glob("*.pickle")]
    return "\n".join(f"{path.name} {path.stat().st_size}" for path in sorted(kept))


def _is_whole(folder: Path) -> bool:
    """Whether a folder is there with all its files. Programs that clean caches may take some."""
    listing = folder / "contents.txt"
    return listing.is_file() and listing.read_text("utf-8") == _contents(folder)
