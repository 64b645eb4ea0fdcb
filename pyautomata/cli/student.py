"""`start` and `hint`."""

import shlex
from argparse import Namespace
from textwrap import fill

from pyautomata import AutomataError
from pyautomata.course.exercises import exercise
from pyautomata.course.starters import haskell_starter, python_starter


def start(args: Namespace) -> int:
    """Write a starter file, unless there is one already."""
    in_python = args.lang == "python"
    path = args.dir / ("tutorial9.py" if in_python else "tutorial9.hs")
    text = python_starter() if in_python else haskell_starter()
    args.dir.mkdir(parents=True, exist_ok=True)
    try:
        with path.open("x", encoding="utf-8") as file:
            file.write(text)
    except FileExistsError:
        raise AutomataError(
            f"{path} is already there, and is left as it is; name another folder"
        ) from None
    print(f"Wrote {path}. Open it in your editor, and leave this running beside it:\n")
    print(f"  pyautomata check {shlex.quote(str(path))} --watch")
    return 0


def hint(args: Namespace) -> int:
    """Print an exercise's hint."""
    chosen = exercise(args.number)
    print(f"Exercise {chosen.number}: {chosen.title}\n\n{fill(chosen.hint, 80)}")
    return 0
