"""Setting up the standard streams for any encoding, and printing errors and warnings briefly."""

import codecs
import io
import os
import sys
import warnings
from typing import Any

from pyautomata.port.display import label

_PLAIN = {"ε": "()", "∅": "(()&~())", "→": ">", "…": "..."}
"""For a console that lacks these. A regex still reads back as the same language."""


def restart_in_utf8_mode() -> None:
    """Under `LC_ALL=C`, read arguments, files' names and standard input as UTF-8, not as ASCII.

    Python does so itself unless its UTF-8 mode is turned off, and only a new process can change it.
    """
    option, given = ["-X", "utf8"], sys.orig_argv[1:]
    if sys.getfilesystemencoding() == "ascii" and given[:2] != option and os.name == "posix":
        os.execv(sys.executable, [sys.executable, *option, *given])


def prepare() -> None:
    """Make the standard streams and warnings fit for people."""

    def plain(error: UnicodeError) -> tuple[str, int]:
        assert isinstance(error, UnicodeEncodeError)
        lacking = error.object[error.start : error.end]
        return "".join(_PLAIN.get(c) or ascii(c)[1:-1] for c in lacking), error.end

    def show_warning(message: Warning | str, *_: Any, **__: Any) -> None:
        complain(f"warning: {message}")

    codecs.register_error("plain", plain)
    for name, mode in [("stdin", "r"), ("stdout", "w"), ("stderr", "w")]:
        if getattr(sys, name) is None:  # closed before we started
            setattr(sys, name, open(os.devnull, mode))  # noqa: SIM115
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="plain")
    warnings.showwarning = show_warning


def complain(problem: object) -> None:
    """Print a message to standard error, on one line unless it is a list or has a pointing `^`."""
    if isinstance(problem, OSError) and problem.filename:
        problem = f"{problem.filename}: {problem.strerror}"
    first, *rest = lines = [label(line) for line in str(problem).split("\n")]
    if len(rest) == 2 and rest[1].strip() == "^":
        print(f"pyautomata:{rest[0]}\n{' ' * len('pyautomata:')}{rest[1]} {first}", file=sys.stderr)
    elif getattr(problem, "keeps_lines", False):
        print("pyautomata: " + "\n".join(lines), file=sys.stderr)
    else:
        print("pyautomata: " + " ".join(line.strip() for line in lines), file=sys.stderr)
