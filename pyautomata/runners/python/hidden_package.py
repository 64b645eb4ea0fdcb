"""Keeping pyautomata from the answers to a teacher's own assignment, which it could do for them."""

import sys
from types import FrameType

from pyautomata.runners.python.syntax_errors import FILE


class _Refusal:
    """An entry for `sys.meta_path`."""

    def find_spec(self, name: str, path: object, target: object = None) -> None:
        """Refuse an import by the student's file, and leave any other to the next entry."""
        importer: FrameType | None = sys._getframe(1)
        while importer and "importlib" in str(importer.f_globals.get("__name__")):
            importer = importer.f_back
        is_students = importer and importer.f_code.co_filename in (FILE, "<string>")
        if is_students and name.partition(".")[0] == "pyautomata":
            raise ImportError("pyautomata marks this assignment, and an answer may not use it")


def hide_pyautomata() -> None:
    """Make it as if it had never been imported in this process, and refuse it to the student."""
    for name in [name for name in sys.modules if name.partition(".")[0] == "pyautomata"]:
        del sys.modules[name]
    sys.meta_path.insert(0, _Refusal())
