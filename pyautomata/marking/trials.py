"""Trying one of a student's functions on all its inputs, and showing the first bad one."""

import hashlib
import json
import math
import time
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import closing, suppress
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any, NamedTuple

from pyautomata.assignment.assignment import Assignment, Task
from pyautomata.assignment.attempts import Attempt
from pyautomata.assignment.cases import Case, load_cases
from pyautomata.assignment.notes import Container, wrong_container
from pyautomata.assignment.replies import Reply
from pyautomata.assignment.types import Type
from pyautomata.assignment.wire import compact_json
from pyautomata.formats.json_values import encode
from pyautomata.marking.clearer_inputs import fuller_cases, is_degenerate, with_plain_names
from pyautomata.marking.fed_back_inputs import fed_back
from pyautomata.marking.hints import hinted_cases, hints_among
from pyautomata.marking.input_remarks import remark_on
from pyautomata.marking.judging import Fault, fault_in, notes_on
from pyautomata.marking.verdicts import Example, Finding
from pyautomata.port.errors import AutomataError
from pyautomata.port.machines import FSM, NFA, Machine
from pyautomata.port.validity import flaw
from pyautomata.runners.errors import Breakdown, Hang
from pyautomata.runners.subject import Subject

FUNCTION_SECONDS = 30.0
"""For all the trials of one function, counted as by `Subject.time_used`."""
ENOUGH_FAULTS = 20
"""So many wrong answers say which mistake was made. No more are looked for."""
MAX_SHOWN = 2000


@dataclass(frozen=True)
class Rules:
    """How one file is marked."""

    assignment: Assignment
    seed: int | None = 0
    lenient: bool = False
    deadline: float = math.inf
    """When the time for the whole file runs out, by `time.monotonic`."""
    tried_elsewhere: Callable[[Task], "Outcome | None"] = lambda task: None
    """Gives what a function does as the file stands, if another process is finding that out."""
    with_diagrams: bool = False
    """Whether an explanation keeps its picture."""


@dataclass(frozen=True)
class Outcome:
    """The verdict on a function, and what it means for the functions that call it."""

    finding: Finding
    breaks_callers: bool
    """Its callers get wrong answers from it, or none."""
    wrong_container: Container | None = None
    """It passes, but gives its members in this, which its callers may trip on."""


class Miss(NamedTuple):
    """An input that went wrong."""

    case: Case
    fault: Fault
    attempt: Attempt | None = None


class Trials:
    """The trials of one function. It may be asked to do the `job` of another."""

    def __init__(
        self,
        subject: Subject,
        task: Task,
        job: Task,
        rules: Rules,
        literals: Collection[int | str] = (),
    ) -> None:
        self.subject, self.task, self.job, self.rules = subject, task, job, rules
        self.cases = load_cases(rules.assignment, job.function, rules.seed, subject.lacking)
        if job is not task and rules.lenient:
            self.cases = [case for case in self.cases if task.function.accepts(case.args)]
        self.stored = len(self.cases)
        self.cases = [case for case in self.cases if self._fits(case)]
        self.hints = hints_among(literals)
        self.large = [case for case in self.cases if case.group == "large"]
        self.cases = [case for case in self.cases if case.group != "large"]
        self.core = [case for case in self.cases if case.group != "spare"]
        self.time_limit = subject.time_used() + FUNCTION_SECONDS
        self.notes: dict[str, None] = {}
        self.wrong_container: Container | None = None
        self.excused: dict[str, str] = {}
        """For each reason to let an answer off, a sentence with the first such answer."""

    def run(self) -> Outcome:
        """The verdict on the function, without asking whose fault it is."""
        if len(self.cases) + len(self.large) < self.stored / 4:
            message = f"{self.task.name} must take states of any type, as the exercise asks"
            return Outcome(Finding("error", message), breaks_callers=True)
        wrong: list[Miss] = []
        unfair: list[Miss] = []
        for found in self._rounds(wrong):
            for miss in found:
                if not self._is_excused(miss):
                    (unfair if miss.fault.in_method else wrong).append(miss)
            if wrong:
                is_stuck = wrong[0].fault.verdict == "not-attempted" or not wrong[-1].attempt
                if is_stuck or len(wrong) >= ENOUGH_FAULTS:
                    break
        if misses := wrong or unfair:
            return Outcome(self._counterexample(misses), breaks_callers=bool(wrong))
        passed = Finding("pass", notes=list(self.notes), excused=list(self.excused.values()))
        return Outcome(passed, breaks_callers=False, wrong_container=self.wrong_container)

    def _fits(self, case: Case) -> bool:
        return self.subject.can_be_given(self.task.name, case.arguments)

    def _rounds(self, wrong: list[Miss]) -> Iterator[list[Miss]]:
        """The misses of each batch. Small ones come first, so a plain mistake costs little."""
        for start, stop in pairwise([0, 1, 40, 160, len(self.cases)]):
            if batch := self.cases[start:stop]:
                yield self._misses(batch)
        if not (wrong or self.excused):
            for batch in fed_back(self.subject, self.job, self.core, self._machine_for):
                yield self._misses([*filter(self._fits, batch)])
                if wrong:
                    return
        interface, lacking = self.subject.interface, self.subject.lacking
        hinted = (hinted_cases(interface, self.job.function, hint, lacking) for hint in self.hints)
        for cases in [*hinted, self.large]:
            if not (wrong or self.excused):
                yield self._first_miss_in_time(filter(self._fits, cases))

    def _first_miss_in_time(self, cases: Iterable[Case]) -> list[Miss]:
        """Try inputs that a right but naive answer may not get through, and stop if it does not.

        They are sent one by one, so that the time which each is allowed does not depend on how far
        the program has got ahead of us.
        """
        # The process may run out of room, or the result may be too large to judge.
        with suppress(Breakdown, AutomataError):
            for case in cases:
                if time.monotonic() > self.rules.deadline:
                    break
                reply = self.subject.quick_reply(self.task.name, case.arguments)
                if reply is None:
                    break
                if not case.is_known_right(reply) and (miss := self._miss(case, reply)):
                    return [miss]
        return []

    def _machine_for(self, case: Case) -> Machine[Any] | None:
        with suppress(Breakdown, AutomataError):
            [reply] = self.subject.ask(self.task.name, [case.arguments])
            if isinstance(m := reply.value, (FSM, NFA)) and not flaw(m):
                return m
        return None

    def _misses(self, batch: list[Case]) -> list[Miss]:
        """Judge each reply while the next is worked out. A breakdown is the last miss."""
        misses, judged, name = [], 0, self.task.name
        try:
            with closing(self.subject.ask(name, [case.arguments for case in batch])) as replies:
                for case, reply in zip(batch, replies, strict=True):
                    if time.monotonic() > self.rules.deadline:
                        raise Hang("the time for this file ran out")
                    if self.subject.time_used() > self.time_limit:
                        raise Hang("its trials took too long in all")
                    if not case.is_known_right(reply) and (miss := self._miss(case, reply)):
                        misses.append(miss)
                    judged += 1
        except Hang as why:
            misses.append(Miss(batch[judged], Fault("timeout", f"{name} may loop: {why}")))
        except (Breakdown, AutomataError) as why:
            misses.append(Miss(batch[judged], Fault("error", f"{name} could not be judged: {why}")))
        return misses

    def _miss(self, case: Case, reply: Reply) -> Miss | None:
        if reply.error and self.subject.is_out_of_room(reply.error):
            raise Hang("it ran out of room")
        attempt = Attempt(self.subject, self.task.function, case.args, reply, case.model_reply)
        if fault := fault_in(self.rules.assignment, self.job, attempt):
            return None if self._is_the_models_fault(case) else Miss(case, fault, attempt)
        if notes := notes_on(self.job, attempt):
            self.notes.update(dict.fromkeys(notes))
            self.wrong_container = self.wrong_container or wrong_container(attempt)
        else:
            case.remember_as_right(reply)
        return None

    def _is_the_models_fault(self, case: Case) -> bool:
        """The model was checked on the stored inputs, but not on those that are made just now."""
        if case.group not in ("fed back", "hinted"):
            return False
        from pyautomata.marking.model_clashes import model_has_clashed  # slow to import

        return model_has_clashed(self.subject.interface, case)

    def _is_excused(self, miss: Miss) -> bool:
        """An excuse may need calls of its own, and so waits until the batch has been read."""
        case, fault, attempt = miss
        reasons = []
        excuse = self.job.criteria.excuse
        if self.rules.lenient and excuse and attempt and fault.verdict != "not-attempted":
            with suppress(Breakdown, AutomataError):
                reasons = [] if fault.in_method else excuse(attempt)
        for reason in reasons:
            said = f"for {self._call(case)}, {fault.message:.200}".partition("\n")[0]
            self.excused.setdefault(reason, f"{said}. That is not held against you: {reason}")
        return bool(reasons)

    def _counterexample(self, misses: list[Miss]) -> Finding:
        first = case, fault, _ = misses[0]
        if fault.verdict == "not-attempted":
            call = self._call(case)
            where = "" if case is self.cases[0] else f": {call} reaches a stub"
            return Finding(fault.verdict, fault.message + where, call, advice=[*fault.advice])
        gists = [
            (_language_neutral(miss.case), miss.fault.verdict, miss.fault.gist)
            for miss in misses[:ENOUGH_FAULTS]
        ]
        remark = self._if_it_has_a_memory(first) or remark_on(case)
        fuller = None
        if first.attempt and not remark:
            first = self._miss_like(first, with_plain_names(self.rules.assignment, case)) or first
            if _is_wrong_in_substance(first) and is_degenerate(case):
                fuller = self._miss_like(first, fuller_cases(self.rules.assignment, self.core))
        example = self._example(first)
        return Finding(
            fault.verdict,
            **vars(replace(example, message=example.message + remark)),
            fuller=fuller and self._example(fuller),
            printed=self._printed(first.case, fault),
            advice=[*first.fault.advice] or _advice_from_another(misses),
            behaviour=hashlib.sha256(repr((self.job.name, gists)).encode()).hexdigest()[:16],
        )

    def _miss_like(self, miss: Miss, cases: Iterable[Case]) -> Miss | None:
        """The first of these inputs that goes wrong, if it would get the same verdict."""
        for other in self._first_miss_in_time(filter(self._fits, cases)):
            kinds = {(each.fault.verdict, each.fault.in_method) for each in (miss, other)}
            if len(kinds) == 1 and not self._is_excused(other):
                return other
        return None

    def _example(self, miss: Miss) -> Example:
        case, fault, attempt = miss
        shown = self._shown(case, attempt, fault)
        texts = {caption: text for caption, (text, _) in shown.items()}
        is_wrong_result = fault.verdict == "fail" and not fault.in_method
        why = self.rules.assignment.explain(attempt) if attempt and is_wrong_result else None
        return Example(
            fault.message[:600],
            self._call(case, exact=fault.verdict == "error"),
            result=texts.get("your result", ""),
            expected=texts.get("expected", ""),
            machines={
                caption: encode(value, other=repr)
                for caption, (text, value) in shown.items()
                if isinstance(value, (FSM, NFA)) and not text.endswith("…")
            },
            explanation=why.sentence[:600] if why else "",
            diagram=why.diagram if why and self.rules.with_diagrams else "",
        )

    def _shown(
        self, case: Case, attempt: Attempt | None, fault: Fault
    ) -> dict[str, tuple[str, Any]]:
        """By caption, the text and the value of each machine that was given, and of each result."""
        arguments = zip(json.loads(case.arguments), case.function.takes, case.args, strict=True)
        given = [(self._text(data, t), x) for data, t, x in arguments if isinstance(x, (FSM, NFA))]
        captions = ["input"] if len(given) == 1 else ["first input", "second input"]
        shown: dict[str, tuple[str, Any]] = dict(zip(captions, given, strict=False))
        replies = {"your result": attempt and attempt.reply, "expected": case.model_reply}
        for caption, reply in replies.items():
            if reply and not reply.error and not fault.in_method:
                shown[caption] = self._text(reply.fields["value"], reply.wanted), reply.value
        return shown

    def _if_it_has_a_memory(self, miss: Miss) -> str:
        """The student will paste the call into a fresh interpreter, where it may work."""
        if not (self.subject.can_keep_data and miss.attempt) or miss.case is self.cases[0]:
            return ""
        if miss.case.group == "fed back":  # Its states may exist only in this process.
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
            return self.subject.printed_by(self.task.name, case.arguments).rstrip()
        return ""

    def _call(self, case: Case, exact: bool = False) -> str:
        """An exception may come from being given a frozenset or a tuple, so `exact` shows those."""
        name = self.subject.spelling(self.task.name)
        return self.subject.notation.call(self.task.function, case.arguments, name, exact)

    def _text(self, data: Any, type_: Type) -> str:
        text = self.subject.notation.from_json(data, type_)
        return text if len(text) <= MAX_SHOWN else text[:MAX_SHOWN] + " …"


def _is_wrong_in_substance(miss: Miss) -> bool:
    """A result of the wrong type, or an ill-formed one, would be no clearer on a fuller input."""
    if miss.fault.verdict != "fail" or miss.fault.in_method or not miss.attempt:
        return False
    value, model = miss.attempt.value, miss.attempt.model
    if isinstance(model, FSM | NFA):
        return type(value) is type(model) and not flaw(value)
    return isinstance(value, frozenset | tuple) == isinstance(model, frozenset | tuple)


def _advice_from_another(misses: list[Miss]) -> list[str]:
    """A slip that gives a wrong answer on one input often raises a telling error on another."""
    faults = [miss.fault for miss in misses]
    errors = [fault for fault in faults if fault.verdict == "error" and fault.advice]
    if faults[0].verdict != "fail" or not errors:
        return []
    return [f"On another input, {errors[0].message:.300}", *errors[0].advice]


def _language_neutral(case: Case) -> str:
    """An input as text that depends only on what it means, since saved marks hold hashes of it."""
    return compact_json(encode(case.args, other=case.model_reply.types.codec.to_json))
