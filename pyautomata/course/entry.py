"""What the catalogue says about one function."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, get_origin

import pyautomata
from pyautomata.course import errata, excuses
from pyautomata.course.answer import Check
from pyautomata.course.inputs.kinds import Kind
from pyautomata.course.notation import python_text
from pyautomata.runners.subject import Signature


def _always(*_: Any) -> bool:
    return True


@dataclass(frozen=True, eq=False)
class Entry:
    """One function: its Haskell name, its arguments, and the law that its result obeys."""

    name: str
    kinds: tuple[Kind, ...]
    law: Callable[..., bool]
    exercise: int | None = None

    # For marking
    demands: tuple[Check, ...] = ()
    """What makes a result right."""
    method: tuple[Check, ...] = ()
    """What is demanded of how it is reached. Falling short of this harms no caller."""
    notes: tuple[Check, ...] = ()
    """What is remarked on in a right answer."""
    excuse: excuses.Excuse = excuses.none
    """What is let off, for a student who followed the course's handout."""
    inputs: int = 400
    """How many it is always tried on."""
    may_be_exponential: bool = False
    """A right answer may look at every set of states, so it is given only small machines."""
    role: Literal["required", "optional", "helper"] = "required"
    """Within its exercise: always marked, noted if it is wrong, or marked only by its use."""
    doubles_as: str = ""
    """A function of the same exercise that a file may leave out, if this one does both jobs."""
    spellings: tuple[str, ...] = ()
    """Other names that the handout uses for it."""

    # For conformance
    needs: Callable[..., bool] = _always
    """Our precondition. Ours raises an error exactly when this is false."""
    course_needs: Callable[..., bool] = _always
    """A further one that the course's function has. It promises nothing outside either."""
    erratum: errata.Explanation = errata.none
    """How the course's function is known to differ from ours."""
    unguarded: errata.Explanation | None = None
    """The mistake that it makes in answering where ours raises an error."""
    ours_only: bool = False
    """The course's file has no function that must match it."""

    @property
    def python_name(self) -> str:
        """The twin's name."""
        return {"reach'": "reachPrime", "next": "next_"}.get(self.name, self.name)

    @cached_property
    def signature(self) -> Signature:
        """How to find it in a file, and call it."""
        twin = getattr(pyautomata, self.python_name)
        result = get_origin(twin.__annotations__["return"]) if self.kinds else type(twin)
        gives = {pyautomata.FSM: "FSM", pyautomata.NFA: "NFA"}.get(result, "")
        takes = tuple(kind.type for kind in self.kinds)
        return Signature(self.name, self.python_name, takes, gives, self.spellings)

    def ours(self, *args: Any) -> Any:
        """The port's own answer."""
        twin = getattr(pyautomata, self.python_name)
        return twin(*args) if self.kinds else twin

    def haskell_call(self, args: tuple[Any, ...], name: str = "") -> str:
        """A line to paste into GHCi."""
        written = (kind.write(x) for kind, x in zip(self.kinds, args, strict=True))
        return " ".join([name or self.name, *written])

    def python_call(self, args: tuple[Any, ...], write: Callable[[Any], str] = python_text) -> str:
        """A line to paste into Python."""
        written = f"({', '.join(map(write, args))})" if self.kinds else ""
        return self.python_name + written
