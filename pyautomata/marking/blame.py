"""The verdicts on one file, with blame found by experiment.

Each function is first tried as the file stands. If it goes wrong, and calls functions of earlier
exercises that go wrong too, it is tried again with the model's versions in their place. The model
never stands in for its own exercise or a later one, so two functions cannot excuse each other.
"""

import time
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import replace

from pyautomata.assignment.assignment import Exercise, Task
from pyautomata.marking.call_graph import CallGraph
from pyautomata.marking.trials import Outcome, Rules, Trials
from pyautomata.marking.verdicts import OWN_FAULT, WORST_FIRST, Finding, Mark, Verdict
from pyautomata.port.errors import AutomataError
from pyautomata.runners.errors import Breakdown
from pyautomata.runners.subject import Subject
from pyautomata.wording import listed

CALL_SECONDS = 5.0
AFTER_A_LOOP_SECONDS = 1.0


class Marker:
    """Marks a loaded file. No function is tried more than three times."""

    def __init__(self, subject: Subject, rules: Rules) -> None:
        self.subject, self.rules, self.tasks = subject, rules, rules.assignment.tasks
        self.graph = CallGraph(subject.definitions, rules.assignment)
        self._as_written: dict[tuple[Task, Task], Outcome] = {}
        self._verdicts: dict[tuple[Task, Task], Finding] = {}
        self._to_replace: set[Task] = set()
        self._experiments: dict[frozenset[Task], Subject | None] = {}
        self._open = ExitStack()

    def marks(self, exercises: Sequence[Exercise]) -> list[Mark]:
        """The verdict on each exercise."""
        # All the suspects are found first, so that one more load of the file serves them all.
        wanted = [
            e for exercise in exercises for e in exercise.tasks if e.criteria.role == "required"
        ]
        for task in wanted:
            for involved in [task, *self._suspects(task)]:
                self._to_replace.update(self._suspects(involved))
        with self._open:
            return [self._mark(exercise) for exercise in exercises]

    def findings(self, functions: Sequence[Task]) -> list[Finding]:
        """The verdict on each of these functions, apart from the rest of its exercise."""
        with self._open:
            return [self._verdict(function, function) for function in functions]

    def as_written(self, function: Task, job: Task | None = None) -> Outcome:
        """What a function does as the file stands."""
        key = function, job or function
        if key not in self._as_written:
            known = (self._as_written.get((e, e)) for e in self._builds_on(function))
            after_a_loop = any(known and known.finding.verdict == "timeout" for known in known)
            seconds = AFTER_A_LOOP_SECONDS if after_a_loop else CALL_SECONDS
            is_usual = key[1] is function and not after_a_loop
            found = self.rules.tried_elsewhere(function) if is_usual else None
            self._as_written[key] = found or self._tried(self.subject, *key, seconds)
        return self._as_written[key]

    def _mark(self, exercise: Exercise) -> Mark:
        required = [e for e in exercise.tasks if e.criteria.role == "required"]
        found = {task: self._verdict_or_alternative(task) for task in required}
        lost = [task for task in required if not found[task].earned]
        first_lost = [e for e in lost if not {*lost} & {*self.graph.calls(e)}]
        worst = min((found[e] for e in first_lost or lost or required), key=_badness)
        notes = [note for finding in found.values() for note in finding.notes]
        if worst.verdict == "pass":
            notes += [n for e in exercise.tasks if e not in found for n in self._on_optional(e)]
        excused = [said for finding in found.values() for said in finding.excused if worst.earned]
        whole = replace(worst, notes=list(dict.fromkeys(notes)), excused=excused)
        lines = self.graph.lines(exercise.tasks)
        return Mark(**vars(whole), number=exercise.number, title=exercise.title, lines=lines)

    def _verdict_or_alternative(self, task: Task) -> Finding:
        """A function may be left out if another does its job as well."""
        finding = self._verdict(task, task)
        if not (task.criteria.alternative and finding.verdict == "not-attempted"):
            return finding
        alternative = self.tasks[task.criteria.alternative]
        if not (at_the_job := self._verdict(alternative, task)).earned:
            return finding
        return replace(
            at_the_job, notes=[f"{alternative.name} does the job of {task.name} as well"]
        )

    def _verdict(self, function: Task, job: Task) -> Finding:
        if (function, job) not in self._verdicts:
            finding = self.as_written(function, job).finding
            if suspects := self._suspects(function, job):
                finding = self._after_experiment(function, job, suspects)
            if not finding.earned and self.as_written(function, job).breaks_callers:
                finding = self._blaming_later_exercises(function, finding)
            finding = self._tracing_its_container(function, finding)
            if finding.verdict not in ("pass", "blocked") and not finding.advice:
                went_wrong = finding.verdict in OWN_FAULT
                advice = self.subject.advice_on(function.name, finding.message, went_wrong)
                finding = replace(finding, advice=advice)
            self._verdicts[function, job] = finding
        return self._verdicts[function, job]

    def _builds_on(self, function: Task) -> list[Task]:
        """The earlier exercises' functions that it calls. Ours may stand in for these alone."""
        return [e for e in self.graph.calls(function) if e.exercise < function.exercise]

    def _suspects(self, function: Task, job: Task | None = None) -> list[Task]:
        """If this function goes wrong, the earlier exercises' functions that may be why."""
        outcome = self.as_written(function, job)
        if not (outcome.breaks_callers and self._is_in_file(function)):
            return []
        verdict = outcome.finding.verdict
        return [other for other in self._builds_on(function) if self._may_cause(other, verdict)]

    def _may_cause(self, task: Task, verdict: Verdict) -> bool:
        """Whether a function could be the reason why its caller gets this verdict.

        One that passes can still stop its caller, if it has a note or may take exponential time.
        It can lead to a wrong answer only by giving a list or a plain set.
        """
        outcome = self.as_written(task)
        if outcome.breaks_callers:
            return True
        notes, container = outcome.finding.notes, outcome.wrong_container
        if verdict == "timeout" and container and container.kind == "plain set":
            # That starts no loop, and an experiment would double the wait.
            notes = [note for note in notes if note != container.note]
        if verdict in ("error", "timeout"):
            return task.criteria.may_be_exponential or bool(notes)
        return verdict == "fail" and bool(container)

    def _container_sources(self, tasks: list[Task]) -> list[Task]:
        """Those that give a list or a plain set, and cannot have had it from another of them."""
        giving = [e for e in tasks if self.as_written(e).wrong_container]
        return [e for e in giving if {*giving}.isdisjoint(self._builds_on(e))]

    def _tracing_its_container(self, function: Task, finding: Finding) -> Finding:
        """A function may only be passing on the list or plain set that an earlier one gave it."""
        container = finding.verdict == "pass" and self.as_written(function).wrong_container
        if not container or not (sources := self._container_sources(self._builds_on(function))):
            return finding
        traced = (
            f"the {container.kind} that {function.name} gives may come from "
            f"{_exercises_of(sources)[1]}; follow the note there first"
        )
        return replace(finding, notes=[traced if n == container.note else n for n in finding.notes])

    def _blaming_later_exercises(self, function: Task, finding: Finding) -> Finding:
        """A function that goes wrong is `blocked` if it calls a later one that is wrong itself."""
        if not _can_call(self.subject, function) or self.graph.is_stub(function):
            return finding
        wrong = [
            other
            for other in self.graph.calls(function)
            if other.exercise > function.exercise
            and function not in self.graph.calls(other)
            and self.as_written(other).breaks_callers
            and not self._verdict(other, other).earned
        ]
        why = "; our answer to a later exercise cannot stand in for yours"
        return _blocked(function, finding, wrong, why) if wrong else finding

    def _after_experiment(self, function: Task, job: Task, suspects: list[Task]) -> Finding:
        """The verdict on a function, with our versions in the place of its suspects."""
        before = self.as_written(function, job).finding
        wrong = [e for e in suspects if self.as_written(e).breaks_callers]
        at_fault = [e for e in wrong if not self._verdict(e, e).follow_through]

        subject = self._experiment(self._replaced_for(function, suspects))
        if not (subject and _can_call(subject, function)):
            is_blocked = wrong and _can_call(self.subject, function)
            return _blocked(function, before, at_fault or wrong) if is_blocked else before

        after = self._tried(subject, function, job, CALL_SECONDS).finding
        # Where types are loose, it may rely on the form of the student's own right answers.
        is_loose = subject.can_mix_states and subject.interface.is_a_teachers_own
        if after.verdict != "pass" and is_loose and 0 < len(at_fault) < len(suspects):
            fewer = self._experiment(self._replaced_for(function, at_fault))
            again = fewer and self._tried(fewer, function, job, CALL_SECONDS).finding
            after = again if again and again.verdict == "pass" else after
        if after.verdict == "pass":
            numbers, once = self._what_must_change(suspects, at_fault)
            message = f"{function.name} is right, once {once}"
            return replace(
                after, verdict="blocked", message=message, blocked_by=numbers, follow_through=True
            )
        if after.verdict == "not-attempted" or _example(after) == _example(before):
            return after
        names = [e.name for e in suspects]
        message = f"{after.message} (with our {listed(names)} in place of yours)"
        return replace(after, message=message, replaced=names)

    def _what_must_change(
        self, suspects: list[Task], at_fault: list[Task]
    ) -> tuple[list[int], str]:
        """The exercises that hold up a right answer, and a clause that says what they need."""
        wrong = [e for e in suspects if self.as_written(e).breaks_callers]
        noted = [e for e in suspects if self.as_written(e).finding.notes]
        sources = self._container_sources(suspects)
        first = [e for e in noted if e in sources or not self.as_written(e).wrong_container]
        if at_fault or (wrong and not sources):
            causes, change = at_fault or wrong, "mended"
        elif noted:
            causes, change = first, "changed as the note on it says"
            change += "" if first == noted else ", and no such note is left"
        else:
            causes, change = suspects, "able to take its machines"
        numbers, named = _exercises_of(causes)
        return numbers, f"{named} {'is' if len(numbers) == 1 else 'are'} {change}"

    def _replaced_for(self, function: Task, suspects: list[Task]) -> frozenset[Task]:
        """Its suspects, and those of other functions that it cannot reach, to share one load."""
        in_reach = {*self.graph.calls(function)}
        # Where names can be rebound, `f = cache(f)` would make a recursive call reach the model.
        if self.graph.is_called_back(function, directly_too=self.subject.can_rebind_names):
            in_reach.add(function)
        return frozenset((self._to_replace - in_reach) | {*suspects})

    def _experiment(self, replaced: frozenset[Task]) -> Subject | None:
        """The file, loaded with our versions of these functions. `None` if they do not fit it."""
        if replaced not in self._experiments:
            stand_ins = {task.name: self._stand_in(task).name for task in replaced}
            try:
                other = self._open.enter_context(self.subject.with_stand_ins(stand_ins))
            except (AutomataError, Breakdown):
                other = None
            self._experiments[replaced] = other
        return self._experiments[replaced]

    def _stand_in(self, task: Task) -> Task:
        """If the file has one function for two jobs, ours must do both, as the later one does."""
        alternative = self.tasks.get(task.criteria.alternative)
        if alternative and (not self._is_in_file(alternative) or self.graph.is_stub(alternative)):
            return max(task, alternative, key=list(self.tasks.values()).index)
        return task

    def _on_optional(self, task: Task) -> list[str]:
        """An optional function costs nothing. It gets a note if it is wrong, by its own doing."""
        finding = self.as_written(task).finding
        if finding.verdict in ("pass", "not-attempted"):
            return []
        beneath = (self.as_written(other).finding for other in self.graph.calls(task))
        if any(f.verdict != "pass" or f.notes or f.excused for f in beneath):
            return []
        example = f"for {finding.call}, " if finding.call else ""
        return [f"{task.name} is optional and costs nothing, but {example}{finding.message}"]

    def _tried(self, subject: Subject, function: Task, job: Task, seconds: float) -> Outcome:
        name = function.name
        if name in subject.imported:
            message = (
                f"{name} is pyautomata's own, imported; write yours, and import nothing over it"
            )
            return Outcome(Finding("not-attempted", message), breaks_callers=False)
        if name in subject.unusable:
            if self.graph.is_stub(function) or "NotImplementedError" in _why(subject, name):
                return Outcome(Finding("not-attempted", f"{name} is not finished yet"), True)
            return Outcome(Finding("error", subject.unusable[name]), breaks_callers=True)
        if name not in subject.names:
            return Outcome(
                Finding("not-attempted", f"{name} is not in the file"), breaks_callers=True
            )
        if time.monotonic() >= self.rules.deadline:
            message = f"the time for this file ran out before {name} was tried"
            return Outcome(Finding("timeout", message), breaks_callers=False)
        subject.seconds, subject.deadline = seconds, self.rules.deadline
        outcome = Trials(subject, function, job, self.rules, self.graph.literals(function)).run()
        helpers = self.graph.own_names(function) - self.tasks.keys()
        if outcome.finding.verdict == "error" and (broken := sorted(helpers & {*subject.unusable})):
            message = subject.unusable[broken[0]]
            return Outcome(replace(outcome.finding, message=message, advice=[]), True)
        if outcome.finding.verdict in OWN_FAULT and (misfit := subject.misfits.get(name)):
            message = f"{misfit}. As it is, {outcome.finding.message}"
            return replace(outcome, finding=replace(outcome.finding, message=message))
        return outcome

    def _is_in_file(self, task: Task) -> bool:
        subject = self.subject
        return task.name in {*subject.names, *subject.unusable} - subject.imported


def _exercises_of(tasks: list[Task]) -> tuple[list[int], str]:
    """Their exercises' numbers, and a phrase that names each with its first function."""
    firsts = {task.exercise: task.name for task in reversed(tasks)}
    return sorted(firsts), listed([f"exercise {n} ({firsts[n]})" for n in sorted(firsts)])


def _blocked(function: Task, finding: Finding, causes: list[Task], why: str = "") -> Finding:
    """The verdict where no experiment can show whose fault it is. It earns nothing."""
    numbers, named = _exercises_of(causes)
    message = f"{function.name} goes wrong, but so does {named}, which it calls{why}"
    return replace(finding, verdict="blocked", message=message, blocked_by=numbers, advice=[])


def _can_call(subject: Subject, task: Task) -> bool:
    return task.name in subject.names and task.name not in subject.unusable


def _why(subject: Subject, name: str) -> str:
    return subject.unusable[name].partition("\n")[0]


def _badness(finding: Finding) -> tuple[int, bool]:
    return WORST_FIRST.index(finding.verdict), finding.follow_through


def _example(finding: Finding) -> tuple[str, str, str]:
    return finding.call, finding.result, finding.message
