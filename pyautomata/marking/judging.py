"""What is wrong with one reply, by its function's entry in the catalogue."""

import re
from dataclasses import dataclass
from typing import Any

from pyautomata.course import remarks
from pyautomata.course.answer import Answer
from pyautomata.course.catalogue import CATALOGUE
from pyautomata.course.entry import Entry
from pyautomata.marking.verdicts import Verdict
from pyautomata.port.values import literal
from pyautomata.runners.errors import Hang

_ENDLESS = re.compile(r"(?i)(stack|heap) overflow|heap exhausted|out of memory|<<loop>>")
_UNWRITTEN = re.compile(
    r"(?i)Prelude\.undefined|undefined$|NotImplementedError|(\w+: )?(to ?do\b|not implemented)"
)


@dataclass(frozen=True)
class Fault:
    """Something wrong with a reply."""

    verdict: Verdict
    message: str
    gist: str = ""
    """What is wrong, without what differs between students: state names and line numbers."""
    in_method: bool = False
    """The result is right, but was reached in a way that is not allowed."""


class _Nameless(Answer):
    def write(self, x: Any) -> str:
        return ""


def fault_in(entry: Entry, a: Answer) -> Fault | None:
    """The first thing that is wrong, if anything is."""
    if forbidden := _forbidden_call(entry, a):
        advice = "take that call out, even if it is only for debugging"
        message = f"{a.name} calls pyautomata's own {forbidden}; {advice}"
        return Fault("fail", message, "borrows", in_method=True)
    if (error := a.reply.error) is not None:
        return _stopped(a, error)
    is_like_ours = a.value == a.model or a.equals(a.model)
    for demand in () if is_like_ours else entry.demands:
        if sentence := demand(a):
            is_set = isinstance(a.value, frozenset)
            gist = literal(a.value) if is_set else demand(_Nameless(**vars(a)))
            return Fault("fail", sentence, gist or "")
    for demand in entry.method:
        if sentence := demand(a):
            return Fault("fail", sentence, demand.__name__, in_method=True)
    return None


def notes_on(entry: Entry, a: Answer) -> list[str]:
    """What is worth saying about a right reply."""
    notes = [note for remark in (remarks.gives_a_list, *entry.notes) if (note := remark(a))]
    used = (name for name, directly in a.reply.borrowed.items() if directly)
    return notes + [f"{a.name} uses pyautomata's {name}, not your own" for name in used]


def _stopped(a: Answer, error: str) -> Fault:
    if _UNWRITTEN.match(error):
        advice = a.reply.fields.get("advice")
        return Fault(
            "not-attempted", f"{a.name} is not finished yet" + f"; {advice}" * bool(advice)
        )
    if a.subject.language == "haskell" and _ENDLESS.search(error):
        raise Hang("it ran out of room")
    gist = re.sub(r"\S*\.hs\S*|\(line \d+\)|\d", "", error)
    return Fault("error", f"{a.name} stops with: {error}", gist)


def _forbidden_call(entry: Entry, a: Answer) -> str | None:
    """A call of anything of ours that is watched, other than an answer to an earlier exercise."""
    for name in sorted(a.reply.borrowed, key=lambda name: name != entry.python_name):
        number = CATALOGUE[name].exercise if name in CATALOGUE else None
        if number is None or number >= (entry.exercise or 0):
            return name.removeprefix("methods.")
    return None
