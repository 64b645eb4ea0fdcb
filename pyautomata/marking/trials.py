"""Trying one of a student's functions on all its inputs, and showing the first bad one."""

import hashlib
import math
import time
from collections.abc import Iterator
from contextlib import closing, suppress
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

from pyautomata.course.answer import Answer, machine_in
from pyautomata.course.entry import Entry
from pyautomata.course.inputs.corpus import Case, cases
from pyautomata.course.inputs.fed_back import fed_back
from pyautomata.course.notation import exact_python_text, haskell_text, python_text
from pyautomata.formats.json_values import encode
from pyautomata.marking.judging import Fault, fault_in, notes_on
from pyautomata.marking.verdicts import Finding
from pyautomata.port.errors import AutomataError
from pyautomata.port.machines import FSM, NFA
from pyautomata.runners.errors import Breakdown, Hang
from pyautomata.runners.subject import Reply, Subject

FUNCTION_SECONDS = 30.0
"""For all the trials of one function, counted as by `Subject.time_used`."""
ENOUGH_FAULTS = 20
"""So many wrong answers say which mistake was made. No more are looked for."""
MAX_SHOWN = 2000


@dataclass(frozen=True)
class Rules:
    """How one file is marked."""

    seed: int | None = 0
    lenient: bool = False
    deadline: float = math.inf
    """When the time for the whole file runs out, by `time.monotonic`."""


@dataclass(frozen=True)
class Outcome:
    """The verdict on a function, and what it means for the functions that call it."""

    finding: Finding
    misleads: bool
    """Its callers get wrong answers from it, or none."""


class Miss(NamedTuple):
    """An input that went wrong."""

    case: Case
    fault: Fault
    answer: Answer | None = None


class Trials:
    """The trials of one function. It may be asked to do the `job` of another."""

    def __init__(self, subject: Subject, function: Entry, job: Entry, rules: Rules) -> None:
        self.subject, self.function, self.job, self.rules = subject, function, job, rules
        self.cases = cases(job, rules.seed, subject.constants)
        if job is not function and rules.lenient:
            self.cases = [case for case in self.cases if function.course_needs(*case.args)]
        self.time_limit = subject.time_used() + FUNCTION_SECONDS
        self.in_haskell = subject.language == "haskell"
        self.notes: dict[str, None] = {}
        self.excused: dict[str, str] = {}
        """For each reason to let an answer off, a sentence with the first such answer."""

    def run(self) -> Outcome:
        """The verdict on the function, without asking whose fault it is."""
        wrong: list[Miss] = []
        unfair: list[Miss] = []
        for batch in self._batches(wrong):
            for miss in self._misses(batch):
                if not self._is_excused(miss):
                    (unfair if miss.fault.in_method else wrong).append(miss)
            if wrong:
                is_stuck = wrong[0].fault.verdict == "not-attempted" or not wrong[-1].answer
                if is_stuck or len(wrong) >= ENOUGH_FAULTS:
                    break
        if misses := wrong or unfair:
            return Outcome(self._counterexample(misses), misleads=bool(wrong))
        passed = Finding("pass", notes=list(self.notes), excused=list(self.excused.values()))
        return Outcome(passed, misleads=False)

    def _batches(self, wrong: list[Miss]) -> Iterator[list[Case]]:
        """Small ones first, so that a function that is plainly wrong costs little."""
        for start, stop in pairwise([0, 1, 40, 160, len(self.cases)]):
            if batch := self.cases[start:stop]:
                yield batch
        # In Haskell, the types keep a function from inventing a name that an argument may have.
        if not (wrong or self.excused or self.in_haskell):
            yield fed_back(self.job, self._machine_for)

    def _machine_for(self, case: Case) -> NFA[Any] | None:
        with suppress(Breakdown, AutomataError):
            return machine_in(self.subject.call(self.function.name, *case.args))
        return None

    def _misses(self, batch: list[Case]) -> list[Miss]:
        """Judge each reply while the next is worked out. A breakdown is the last miss."""
        misses, judged, name = [], 0, self.function.name
        try:
            with closing(self.subject.ask(name, [case.text for case in batch])) as replies:
                for case, reply in zip(batch, replies, strict=True):
                    if time.monotonic() > self.rules.deadline:
                        raise Hang("the time for this file ran out")
                    if self.subject.time_used() > self.time_limit:
                        raise Hang("its trials took too long in all")
                    if hash(reply.text) != case.right_reply and (miss := self._miss(case, reply)):
                        misses.append(miss)
                    judged += 1
        except Hang as why:
            misses.append(Miss(batch[judged], Fault("timeout", f"{name} may loop: {why}")))
        except (Breakdown, AutomataError) as why:
            misses.append(Miss(batch[judged], Fault("error", f"{name} could not be judged: {why}")))
        return misses

    def _miss(self, case: Case, reply: Reply) -> Miss | None:
        answer = Answer(self.subject, self.function.name, case.args, reply, case.model)
        if fault := fault_in(self.job, answer):
            return Miss(case, fault, answer)
        if notes := notes_on(self.job, answer):
            self.notes.update(dict.fromkeys(notes))
        else:
            case.right_reply = hash(reply.text)
        return None

    def _is_excused(self, miss: Miss) -> bool:
        """An excuse may need calls of its own, and so waits until the batch has been read."""
        case, fault, answer = miss
        reasons = []
        if self.rules.lenient and answer and fault.verdict != "not-attempted":
            with suppress(Breakdown, AutomataError):
                reasons = [] if fault.in_method else self.job.excuse(answer)
        for reason in reasons:
            said = f"for {self._call(case)}, {fault.message:.200}".partition("\n")[0]
            self.excused.setdefault(reason, f"{said}. That is not held against you: {reason}")
        return bool(reasons)

    def _counterexample(self, misses: list[Miss]) -> Finding:
        case, fault, answer = misses[0]
        call = self._call(case, exact=fault.verdict == "error")
        if fault.verdict == "not-attempted":
            is_partly_written = case is not self.cases[0]
            message = fault.message + f": {call} reaches a stub" * is_partly_written
            return Finding(fault.verdict, message, call)
        given = [x for x in case.args if isinstance(x, (FSM, NFA))]
        captions = ["input"] if len(given) == 1 else ["first input", "second input"]
        values: dict[str, Any] = dict(zip(captions, given, strict=False))
        if not fault.in_method:
            values |= {"your result": answer and answer.value, "expected": case.model}
        texts = {caption: self._text(x) for caption, x in values.items() if x is not None}
        drawable = [c for c, x in values.items() if isinstance(x, (FSM, NFA))]
        gists = [(m.case.text, m.fault.verdict, m.fault.gist) for m in misses[:ENOUGH_FAULTS]]
        return Finding(
            fault.verdict,
            fault.message[:600] + self._if_it_has_a_memory(misses[0]),
            call,
            result=texts.get("your result", ""),
            expected=texts.get("expected", ""),
            machines={c: encode(values[c]) for c in drawable if not texts[c].endswith("…")},
            printed=self._printed(case, fault),
            behaviour=hashlib.sha256(repr((self.job.name, gists)).encode()).hexdigest()[:16],
        )

    def _if_it_has_a_memory(self, miss: Miss) -> str:
        """The student will paste the call into a fresh interpreter, where it may work."""
        if self.in_haskell or not miss.answer or miss.case is self.cases[0]:
            return ""
        self.subject.stop()
        self.time_limit = math.inf
        if self._misses([miss.case]):
            return ""
        return ", but only after other calls. Does a default argument or a global keep data?"

    def _printed(self, case: Case, fault: Fault) -> str:
        if fault.verdict == "timeout":
            self.subject.seconds = 0.3
        with suppress(Breakdown, AutomataError):
            return self.subject.printed_by(self.function.name, case.text).rstrip()
        return ""

    def _call(self, case: Case, exact: bool = False) -> str:
        """An exception may come from being given a frozenset or a tuple, so `exact` shows those."""
        if self.in_haskell:
            return self.function.haskell_call(case.args, self.subject.spelling(self.function.name))
        return self.function.python_call(case.args, exact_python_text if exact else python_text)

    def _text(self, value: Any) -> str:
        text = (haskell_text if self.in_haskell else python_text)(value)
        return text if len(text) <= MAX_SHOWN else text[:MAX_SHOWN] + " …"
