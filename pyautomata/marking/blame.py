"""The verdicts on one file, with blame found by experiment.

Each function is tried as the file stands. If it goes wrong, and calls earlier exercises' functions
that go wrong, it is tried again with our versions in their place. Ours never stand in for its own
exercise or a later one, so two functions cannot excuse each other.
"""

import time
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import replace

from pyautomata.course.catalogue import CATALOGUE, MARKED
from pyautomata.course.entry import Entry
from pyautomata.course.exercises import Exercise
from pyautomata.marking.call_graph import Outline
from pyautomata.marking.trials import Outcome, Rules, Trials
from pyautomata.marking.verdicts import WORST_FIRST, Finding, Mark
from pyautomata.port.errors import AutomataError
from pyautomata.runners.errors import Breakdown
from pyautomata.runners.subject import Subject

CALL_SECONDS = 5.0
AFTER_A_LOOP_SECONDS = 1.0


class Marker:
    """Marks a loaded file. No function is tried more than twice."""

    def __init__(self, subject: Subject, outline: Outline, rules: Rules) -> None:
        self.subject, self.outline, self.rules = subject, outline, rules
        self._as_written: dict[tuple[Entry, Entry], Outcome] = {}
        self._verdicts: dict[tuple[Entry, Entry], Finding] = {}
        self._to_replace: set[Entry] = set()
        self._experiments: dict[frozenset[Entry], Subject | None] = {}
        self._open = ExitStack()

    def marks(self, exercises: Sequence[Exercise]) -> list[Mark]:
        """The verdict on each exercise."""
        # All the suspects are found first, so that one more load of the file serves them all.
        wanted = [e for exercise in exercises for e in exercise.entries if e.role == "required"]
        for entry in wanted:
            for involved in [entry, *self._suspects(entry)]:
                self._to_replace.update(self._suspects(involved))
        with self._open:
            return [self._mark(exercise) for exercise in exercises]

    def findings(self, functions: Sequence[Entry]) -> list[Finding]:
        """The verdict on each of these functions, apart from the rest of its exercise."""
        with self._open:
            return [self._verdict(function, function) for function in functions]

    def as_written(self, function: Entry, job: Entry | None = None) -> Outcome:
        """What a function does as the file stands."""
        key = function, job or function
        if key not in self._as_written:
            known = (self._as_written.get((e, e)) for e in self._builds_on(function))
            after_a_loop = any(known and known.finding.verdict == "timeout" for known in known)
            seconds = AFTER_A_LOOP_SECONDS if after_a_loop else CALL_SECONDS
            self._as_written[key] = self._tried(self.subject, *key, seconds)
        return self._as_written[key]

    def _mark(self, exercise: Exercise) -> Mark:
        required = [e for e in exercise.entries if e.role == "required"]
        found = {entry: self._verdict_or_double(entry) for entry in required}
        lost = [entry for entry in required if not found[entry].earned]
        first_lost = [e for e in lost if not {*lost} & {*self.outline.calls(e)}]
        worst = min((found[e] for e in first_lost or lost or required), key=_badness)
        notes = [note for finding in found.values() for note in finding.notes]
        if worst.verdict == "pass":
            notes += [n for e in exercise.entries if e not in found for n in self._on_optional(e)]
        excused = [said for finding in found.values() for said in finding.excused if worst.earned]
        whole = replace(worst, notes=list(dict.fromkeys(notes)), excused=excused)
        lines = self.outline.lines(exercise.entries)
        return Mark(**vars(whole), number=exercise.number, title=exercise.title, lines=lines)

    def _verdict_or_double(self, entry: Entry) -> Finding:
        """A function may be left out if another does its job as well."""
        finding = self._verdict(entry, entry)
        if not (entry.doubles_as and finding.verdict == "not-attempted"):
            return finding
        double = CATALOGUE[entry.doubles_as]
        if not (at_the_job := self._verdict(double, entry)).earned:
            return finding
        return replace(at_the_job, notes=[f"{double.name} does the job of {entry.name} as well"])

    def _verdict(self, function: Entry, job: Entry) -> Finding:
        if (function, job) not in self._verdicts:
            finding = self.as_written(function, job).finding
            if suspects := self._suspects(function, job):
                finding = self._after_experiment(function, job, suspects)
            if not finding.earned and self.as_written(function, job).misleads:
                finding = self._blaming_later_exercises(function, finding)
            self._verdicts[function, job] = finding
        return self._verdicts[function, job]

    def _builds_on(self, function: Entry) -> list[Entry]:
        """The earlier exercises' functions that it calls. Ours may stand in for these alone."""
        return [e for e in self.outline.calls(function) if _number(e) < _number(function)]

    def _suspects(self, function: Entry, job: Entry | None = None) -> list[Entry]:
        """If this function goes wrong, the earlier exercises' functions that may be why.

        One that is right may still stop its caller, if it has a note or may be exponential. It
        cannot excuse a wrong answer.
        """
        outcome = self.as_written(function, job)
        if not (outcome.misleads and self._is_in_file(function)):
            return []
        stops = outcome.finding.verdict in ("error", "timeout")
        return [
            other
            for other in self._builds_on(function)
            if self.as_written(other).misleads or (stops and self._may_stop_a_caller(other))
        ]

    def _may_stop_a_caller(self, entry: Entry) -> bool:
        return entry.may_be_exponential or bool(self.as_written(entry).finding.notes)

    def _blaming_later_exercises(self, function: Entry, finding: Finding) -> Finding:
        """A function that goes wrong is `blocked` if it calls a later one that is wrong itself."""
        if not _can_call(self.subject, function) or self.outline.is_stub(function):
            return finding
        wrong = [
            other
            for other in self.outline.calls(function)
            if _number(other) > _number(function)
            and function not in self.outline.calls(other)
            and self.as_written(other).misleads
            and not self._verdict(other, other).earned
        ]
        why = "; our answer to a later exercise cannot stand in for yours"
        return _blocked(function, finding, wrong, why) if wrong else finding

    def _after_experiment(self, function: Entry, job: Entry, suspects: list[Entry]) -> Finding:
        """The verdict on a function, with our versions in the place of its suspects."""
        before = self.as_written(function, job).finding
        wrong = [e for e in suspects if self.as_written(e).misleads]
        noted = [e for e in suspects if self.as_written(e).finding.notes]
        at_fault = [e for e in wrong if not self._verdict(e, e).follow_through]
        causes = at_fault or wrong or noted or suspects

        subject = self._experiment(self._replaced_for(function, suspects))
        if not (subject and _can_call(subject, function)):
            is_blocked = wrong and _can_call(self.subject, function)
            return _blocked(function, before, causes) if is_blocked else before

        after = self._tried(subject, function, job, CALL_SECONDS).finding
        if after.verdict == "pass":
            change = "changed as the note on it says" if noted else "able to take its machines"
            change = "mended" if wrong else change
            numbers, named = _exercises_of(causes)
            verb = "is" if len(numbers) == 1 else "are"
            message = f"{function.name} is right, once {named} {verb} {change}"
            return replace(
                after, verdict="blocked", message=message, blocked_by=numbers, follow_through=True
            )
        if after.verdict == "not-attempted" or _example(after) == _example(before):
            return after
        names = [e.name for e in suspects]
        message = f"{after.message} (with our {_listed(names)} in place of yours)"
        return replace(after, message=message, replaced=names)

    def _replaced_for(self, function: Entry, suspects: list[Entry]) -> frozenset[Entry]:
        """Its suspects, and those of other functions that it cannot reach, to share one load."""
        in_reach = {*self.outline.calls(function)}
        # Haskell's stand-ins leave recursion alone. In Python, `f = cache(f)` would capture ours.
        if self.outline.is_called_back(function, directly_too=self.subject.language == "python"):
            in_reach.add(function)
        return frozenset((self._to_replace - in_reach) | {*suspects})

    def _experiment(self, replaced: frozenset[Entry]) -> Subject | None:
        """The file, loaded with our versions of these functions. `None` if they do not fit it."""
        if replaced not in self._experiments:
            stand_ins = {entry.name: self._stand_in(entry).name for entry in replaced}
            try:
                other = self._open.enter_context(self.subject.with_stand_ins(stand_ins))
            except (AutomataError, Breakdown):
                other = None
            self._experiments[replaced] = other
        return self._experiments[replaced]

    def _stand_in(self, entry: Entry) -> Entry:
        """If the file has one function for two jobs, ours must do both, as the later one does."""
        double = CATALOGUE.get(entry.doubles_as)
        if double and (not self._is_in_file(double) or self.outline.is_stub(double)):
            return max(entry, double, key=MARKED.index)
        return entry

    def _on_optional(self, entry: Entry) -> list[str]:
        """An optional function costs nothing. It gets a note if it is wrong, by its own doing."""
        finding = self.as_written(entry).finding
        if finding.verdict in ("pass", "not-attempted"):
            return []
        beneath = (self.as_written(other).finding for other in self.outline.calls(entry))
        if any(f.verdict != "pass" or f.notes or f.excused for f in beneath):
            return []
        example = f"for {finding.call}, " if finding.call else ""
        return [f"{entry.name} is optional and costs nothing, but {example}{finding.message}"]

    def _tried(self, subject: Subject, function: Entry, job: Entry, seconds: float) -> Outcome:
        name = function.name
        if name in subject.imported:
            message = (
                f"{name} is pyautomata's own, imported; write yours, and import nothing over it"
            )
            return Outcome(Finding("not-attempted", message), misleads=False)
        if name in subject.unusable:
            if self.outline.is_stub(function) or "NotImplementedError" in _why(subject, name):
                return Outcome(Finding("not-attempted", f"{name} is not finished yet"), True)
            return Outcome(Finding("error", subject.unusable[name]), misleads=True)
        if name not in subject.names:
            return Outcome(Finding("not-attempted", f"{name} is not in the file"), misleads=True)
        if time.monotonic() >= self.rules.deadline:
            message = f"the time for this file ran out before {name} was tried"
            return Outcome(Finding("timeout", message), misleads=False)
        subject.seconds, subject.deadline = seconds, self.rules.deadline
        outcome = Trials(subject, function, job, self.rules).run()
        helpers = self.outline.own_names(function) - {entry.name for entry in MARKED}
        if outcome.finding.verdict == "error" and (broken := sorted(helpers & {*subject.unusable})):
            return Outcome(replace(outcome.finding, message=subject.unusable[broken[0]]), True)
        return outcome

    def _is_in_file(self, entry: Entry) -> bool:
        subject = self.subject
        return entry.name in {*subject.names, *subject.unusable} - subject.imported


def _number(entry: Entry) -> int:
    return entry.exercise or 0


def _exercises_of(entries: list[Entry]) -> tuple[list[int], str]:
    """Their exercises' numbers, and a phrase that names each with its first function."""
    firsts = {_number(entry): entry.name for entry in reversed(entries)}
    return sorted(firsts), _listed([f"exercise {n} ({firsts[n]})" for n in sorted(firsts)])


def _blocked(function: Entry, finding: Finding, causes: list[Entry], why: str = "") -> Finding:
    """The verdict where no experiment can show whose fault it is. It earns nothing."""
    numbers, named = _exercises_of(causes)
    message = f"{function.name} goes wrong, but so does {named}, which it calls{why}"
    return replace(finding, verdict="blocked", message=message, blocked_by=numbers)


def _can_call(subject: Subject, entry: Entry) -> bool:
    return entry.name in subject.names and entry.name not in subject.unusable


def _why(subject: Subject, name: str) -> str:
    return subject.unusable[name].partition("\n")[0]


def _badness(finding: Finding) -> tuple[int, bool]:
    return WORST_FIRST.index(finding.verdict), finding.follow_through


def _example(finding: Finding) -> tuple[str, str, str]:
    return finding.call, finding.result, finding.message


def _listed(things: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(things[:-1]), things[-1]]))
