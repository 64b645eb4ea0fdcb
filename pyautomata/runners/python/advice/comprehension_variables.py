"""Keeping the variables of a comprehension in which an exception is raised.

From Python 3.12, a comprehension has no frame of its own, and its variables are wiped as an
exception leaves it. So they are copied at the moment when the exception is raised.
"""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from types import CodeType, FrameType
from typing import Any

from pyautomata.runners.python.syntax_errors import FILE

_TOOL = 4
"""One of the two slots of `sys.monitoring` that Python does not reserve. Hypothesis has 3."""
_KEPT = "_variables_by_frame"


@contextmanager
def keeping_variables() -> Iterator[None]:
    """Within this block, each exception remembers the student's variables."""
    monitoring = getattr(sys, "monitoring", None)
    if monitoring is None or monitoring.get_tool(_TOOL):
        yield
        return
    monitoring.use_tool_id(_TOOL, "pyautomata")
    monitoring.register_callback(_TOOL, monitoring.events.RAISE, _on_raise)
    monitoring.set_events(_TOOL, monitoring.events.RAISE)
    try:
        yield
    finally:
        monitoring.set_events(_TOOL, 0)
        monitoring.free_tool_id(_TOOL)


def variables_at(error: BaseException, frame: FrameType) -> dict[str, Any]:
    """The local variables of a frame, as they were when the exception went through it."""
    return dict(vars(error).get(_KEPT, {}).get(frame) or frame.f_locals)


def _on_raise(code: CodeType, _offset: int, error: BaseException) -> None:
    if code.co_filename == FILE and not isinstance(error, RecursionError | MemoryError):
        frame = sys._getframe(1)
        vars(error).setdefault(_KEPT, {})[frame] = dict(frame.f_locals)
