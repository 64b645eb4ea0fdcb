"""`start --model` and `start --assignment`, with which a teacher sets their own assignment."""

import re
from argparse import Namespace
from collections.abc import Collection
from pathlib import Path
from textwrap import indent

from pyautomata.assignment.model_description import ModelDescription
from pyautomata.authoring.assignment_file import read_assignment_file
from pyautomata.authoring.building import build, describe
from pyautomata.authoring.drafting.draft import draft
from pyautomata.cli.student import quoted, refuse_to_overwrite, write_new
from pyautomata.port.display import label
from pyautomata.port.errors import AutomataError
from pyautomata.runners.haskell.starter import haskell_starter
from pyautomata.runners.python.starter import python_starter
from pyautomata.runners.source_text import read_source
from pyautomata.wording import plural


def start_from_model(args: Namespace) -> int:
    """Write a draft of the assignment file, and a starter for the students."""
    for path in args.model, *args.support:
        if not path.is_file():
            raise AutomataError(f"{path}: no such file")
    if args.model.suffix.lower() not in (".hs", ".lhs", ".py"):
        raise AutomataError(f"{args.model}: the model must be a Haskell or a Python file")
    path, starter = args.dir / "assignment.toml", _starter_path(args.dir, args.model)
    refuse_to_overwrite(path, starter)
    drafted = draft(path, args.model, _with_imported(args.model, args.support), args.only)
    starter_text = _starter(args.model, drafted.exercises, drafted.description)
    write_new(path, drafted.text)
    write_new(starter, starter_text)
    print(f"Wrote {label(path)}, with {plural(len(drafted.exercises), 'exercise')},")
    print(f"and {label(starter)} for the students.")
    if drafted.faults:
        print("\nThe model may be wrong:\n\n" + indent("\n".join(drafted.faults), "  "))
    print("\nRead the draft, and then mark a class with:\n")
    print(f"  pyautomata check class.zip --assignment {quoted(label(path))} -o marks.html")
    return 0


def start_from_assignment(args: Namespace) -> int:
    """Write the starter for an assignment file as it now is."""
    file, mistakes = read_assignment_file(args.assignment)
    starter = _starter_path(args.dir, file.model)
    refuse_to_overwrite(starter)
    description = describe(file)
    build(file, description, Path(), mistakes)
    exercises = [each.function for each in file.exercises]
    write_new(starter, _starter(file.model, exercises, description))
    print(f"Wrote {label(starter)} for the students.")
    return 0


def _with_imported(model: Path, named: list[Path]) -> list[Path]:
    """The files that are named, and those beside the model that it or they import."""
    files = [model, *named]
    for file in files:
        for module in re.findall(r"(?m)^(?:import(?: +qualified)?|from) +(\w+)", read_source(file)):
            beside = model.with_name(module + model.suffix.replace(".lhs", ".hs"))
            if beside.is_file() and not any(map(beside.samefile, files)):
                files.append(beside)
    return files[1:]


def _starter_path(folder: Path, model: Path) -> Path:
    return folder / ("starter.py" if model.suffix.lower() == ".py" else "Starter.hs")


def _starter(model: Path, exercises: Collection[str], description: ModelDescription) -> str:
    if model.suffix.lower() == ".py":
        return python_starter(read_source(model), exercises)
    return haskell_starter(read_source(model), exercises, description)
