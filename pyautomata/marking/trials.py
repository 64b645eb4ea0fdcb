"""Trying one of a student's functions on many inputs, and finding the smallest bad one."""

import re
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cache
from itertools import zip_longest
from string import ascii_lowercase
from typing import Any

from pyautomata import FSM, NFA, AutomataError, Language, Regex, isThompson
from pyautomata.course.catalogue import CATALOGUE, Entry
from pyautomata.course.errata import ERRATA, explain, unordered
from pyautomata.course.inputs.kinds import Kind, haskell_text, python_text
from pyautomata.course.inputs.search import Case, Space
from pyautomata.course.laws import arrows, closure
from pyautomata.course.translation import Translation
from pyautomata.formats.json_values import encode
from pyautomata.marking.judging import Write, complaint, repeated_step, without_loops
from pyautomata.marking.verdicts import Finding
from pyautomata.port.values import literal
from pyautomata.runners.process import Breakdown, Hang
from pyautomata.runners.subject import Reply, Subject

SMALLEST = 100
GENERATED = {"sets": 300, "one machine": 100, "two machines or a regex": 50}
"""The cheaper a call is, the more are made."""
FUNCTION_SECONDS = 30
NOT_THE_STUDENTS = {"E1", "E2", "E3", "E8", "Regex1"}
_ENDLESS = re.compile(r"(?i)(stack|heap) overflow|heap exhausted|out of memory|<<loop>>")
_UNWRITTEN = re.compile(
    r"(?i)Prelude\.undefined|undefined$|NotImplementedError|(\w+: )?(to ?do\b|not implemented)"
)


@cache
def inputs(kinds: tuple[Kind, ...], constants: tuple[Regex, ...], seed: int) -> list[Case]:
    """The smallest inputs and some generated ones, smallest first. Everyone gets the same."""
    space = Space(kinds, constants, plain=True)
    cost = sum({"FSM State": 1, "NFA State": 1, "Regex": 2}.get(kind.type, 0) for kind in kinds)
    count = list(GENERATED.values())[cost]
    cases = [*space.fixed(), *space.sample(count, seed), *space.smallest(SMALLEST)]
    return sorted({case.text: case for case in cases}.values(), key=lambda case: case.size)


class Trials:
    """The trials of one function."""

    def __init__(self, subject: Subject, entry: Entry, seed: int) -> None:
        self.subject, self.entry, self.seed = subject, entry, seed
        self.notes: dict[str, None] = {}
        self.excuses: dict[str, str] = {}
        """For each erratum that excused a wrong answer, a note with the first such answer."""
        self.answered_wrongly = False
        self._ahead: Callable[[], Reply] | None = None
        """The next case's reply, which is worked out while we judge this one's."""
        self.translation = Translation(subject)
        self.in_haskell = subject.language == "haskell"
        self.write: Write = haskell_text if self.in_haskell else literal

    def run(self) -> Finding:
        """The verdict on the function by itself."""
        space = Space(self.entry.kinds, tuple(self.subject.constants), plain=True)
        deadline, finding = time.monotonic() + FUNCTION_SECONDS, Finding("pass")
        cases = inputs(self.entry.kinds, tuple(space.constants), self.seed)
        if self.entry.role == "optional":  # a line or two, over functions that have just passed
            cases = cases[::3]
        for case, following in zip_longest(cases, cases[1:]):
            if (finding := self._guarded(case, following)).verdict != "pass":
                break
            if time.monotonic() > deadline:
                finding = Finding("timeout", f"its trials took over {FUNCTION_SECONDS} s in all")
                break
        if self._ahead:
            with suppress(Breakdown):
                self._ahead()
            self._ahead = None
        if finding.verdict in ("fail", "error") and self.subject.running:
            finding = self._shrunk(space, case, finding, deadline)
        some_cases_written = self.entry.name == "regex2nfa" and case is not cases[0]
        if finding.verdict == "not-attempted" and some_cases_written:
            finding = replace(finding, message=f"{finding.message}: {finding.call} reaches a stub")
        worth_saying = finding.verdict == "pass" and self.entry.role == "required"
        excuses = self.excuses.values() if worth_saying else ()
        return replace(finding, notes=[*self.notes, *excuses])

    def _shrunk(self, space: Space, case: Case, finding: Finding, deadline: float) -> Finding:
        """The same verdict, on the smallest case that can be found in time."""
        findings = {case.text: finding}

        def as_bad(smaller: Case) -> bool:
            if time.monotonic() > deadline:
                return False
            findings[smaller.text] = self._guarded(smaller)
            return findings[smaller.text].verdict == finding.verdict

        case = space.shrink(case, as_bad)
        smallest = findings[case.text]
        if not self.in_haskell:
            self.subject.stop()  # the student will paste the call into a fresh interpreter
            if self._guarded(case).verdict == "pass":
                why = "but only after other calls. Does a default argument or a global keep data?"
                return replace(smallest, message=f"{smallest.message}, {why}")
        return smallest

    def _guarded(self, case: Case, following: Case | None = None) -> Finding:
        try:
            finding = self._try(case.args, following)
        except Hang:
            finding = Finding("timeout", f"{self.entry.name} did not finish in time: it may loop")
        except (Breakdown, AutomataError) as error:
            finding = Finding("error", f"{self.entry.name} could not be judged: {error}")
        if finding.verdict == "error" and self.in_haskell and _ENDLESS.search(finding.message):
            finding = Finding("timeout", f"{self.entry.name} ran out of room: it may loop")
        if finding.verdict == "pass":
            return finding

        given = [x for x in case.args if isinstance(x, (FSM, NFA))]
        captions = ["input"] if len(given) == 1 else ["first input", "second input"]
        machines = dict(zip(captions, map(encode, given), strict=False)) | finding.machines
        call = self._call(case.args, exact=finding.verdict == "error")
        return replace(finding, call=call, machines=machines)

    def _call(self, args: tuple[Any, ...], exact: bool = False) -> str:
        """An exception may come from being given a frozenset or a tuple, so `exact` shows those."""
        name = self.subject.names[self.entry.name]
        if self.in_haskell:
            return self.entry.haskell_call(args, name)
        return self.entry.python_call(args, name, literal if exact else python_text)

    def _try(self, args: tuple[Any, ...], following: Case | None) -> Finding:
        wait, self._ahead = self._ahead or self.subject.send(self.entry.name, args), None
        model = self._model(args)  # while the other process works
        reply = wait()
        if following and self.entry.exercise != 20:  # judging 20 makes calls of its own
            self._ahead = self.subject.send(self.entry.name, following.args)
        if borrowed := self._borrowed(reply):
            advice = "take that call out, even if it is only for debugging"
            return Finding("fail", f"{self.entry.name} calls pyautomata's own {borrowed}; {advice}")
        if reply.error and _UNWRITTEN.match(reply.error):
            return Finding("not-attempted", f"{self.entry.name} is not finished yet")
        problem = self._judge(args, reply, model)
        if not problem or self._excused(args, reply, problem):
            wasteful = repeated_step(reply.steps, self.write)
            return Finding("fail", wasteful) if wasteful else Finding("pass")
        self.answered_wrongly = True
        if reply.error:
            return Finding("error", problem[:600])
        is_machine = isinstance(reply.value, (FSM, NFA))
        machines = {"your result": reply.fields["value"]} if is_machine else {}
        result = (haskell_text if self.in_haskell else python_text)(reply.value)
        if len(result) > 2000:
            result, machines = result[:2000] + " …", {}
        return Finding("fail", problem[:600], result=result, machines=machines)

    def _model(self, args: tuple[Any, ...]) -> Any:
        if self.entry.name == "minimalDFA":  # the same machine as the port's, much sooner
            return Language(args[0], ascii_lowercase).minimal()
        return self.entry.ours(*args)

    def _judge(self, args: tuple[Any, ...], reply: Reply, model: Any) -> str | None:
        if reply.error:
            return f"{self.entry.name} stops with: {reply.error}"
        theirs = reply.value
        if unordered(theirs) != unordered(model):
            if problem := complaint(self.entry, args, theirs, model, self.write):
                return problem
            self._remark(args, theirs, model)
        if isinstance(theirs, tuple) and isinstance(model, frozenset):
            self.notes[f"{self.entry.name} gives a list, and later exercises expect a set"] = None
        if any(len(qs) > 1 for qs in reply.steps):
            self.notes["reach steps several states at once; the handout steps them singly"] = None
        return None

    def _remark(self, args: tuple[Any, ...], theirs: Any, model: Any) -> None:
        """Notes on a right answer that departs from ours where the handout is silent."""
        if self.entry.exercise == 15 and theirs.alphabet != model.alphabet:
            self.notes[f"{self.entry.name} has more letters in its alphabet than it needs"] = None
        if self.entry.name == "nfa2dfa" and closure(arrows(theirs), theirs.starts) < theirs.states:
            self.notes["nfa2dfa keeps unreachable superstates, which may spoil tidyNFA"] = None
        expected = self.entry.name in ("productNFA", "regex2nfa") and isThompson(model)
        if expected and not isThompson(without_loops(theirs)):
            self.notes[f"{self.entry.name} is not always Thompson, which tconcatNFA needs"] = None

    def _borrowed(self, reply: Reply) -> str | None:
        """Our answer to this exercise, however it was reached; or to a later one, if called."""
        for name, directly in reply.fields.get("borrowed", {}).items():
            number = CATALOGUE[name].exercise if name in CATALOGUE else None
            later = number is None or number > (self.entry.exercise or 0)
            if number == self.entry.exercise or (directly and later):
                return str(name)
            if directly:
                self.notes[f"{self.entry.name} uses pyautomata's {name}, not your own"] = None
        return None

    def _excused(self, args: tuple[Any, ...], reply: Reply, problem: str) -> bool:
        """Whether a mistake in the handout or its template accounts for this answer."""
        if self.entry.exercise == 20:
            labels = self._translation_labels(args[0], reply)
        elif self.entry.name == "tconcatNFA":
            labels = frozenset({"E3"}) if args[1].starts == args[1].finals else None
        else:
            labels = explain(self.subject, self.entry.name, args, reply)
        if not labels or not labels <= NOT_THE_STUDENTS:
            return False
        for label in sorted(labels):
            example = f"For {self._call(args)}, {problem:.200}"
            note = f"{label}, which is not held against you: {ERRATA[label]}. {example}"
            self.excuses.setdefault(label, note)
        return True

    def _translation_labels(self, r: Regex, reply: Reply) -> frozenset[str] | None:
        if "regex2nfa" not in self.subject.names:
            return None
        labels, m = self.translation.audit(r)
        if labels and m and self.entry.name == "minimalDFA":
            model = Language(m).minimal()
            wrong = reply.error or complaint(self.entry, (r,), reply.value, model, repr)
            return None if wrong else labels
        return labels
