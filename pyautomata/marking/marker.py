"""The verdicts on one file: each function by itself, then who is to blame for what."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from pyautomata import isThompson
from pyautomata.course.catalogue import CATALOGUE, Entry
from pyautomata.course.exercises import EXERCISES, Exercise
from pyautomata.course.solutions import builds_on
from pyautomata.course.translation import machine_in
from pyautomata.marking.trials import Trials, inputs
from pyautomata.marking.verdicts import OWN_FAULT, WORST_FIRST, Finding, Mark
from pyautomata.runners.definitions import Definition, mentioned
from pyautomata.runners.haskell import SPELLINGS
from pyautomata.runners.subject import Subject

MARKED = [entry for exercise in EXERCISES for entry in exercise.entries]
CALL_SECONDS = 5.0
AFTER_A_LOOP_SECONDS = 1.5
_STUB = {"undefined", "NotImplementedError"}
_RENAMERS = {"mapTrans", "mapEps"}
"""Given functions that students often write for themselves."""


class Marker:
    """Marks a loaded implementation, trying each function at most once."""

    def __init__(self, subject: Subject, definitions: Iterable[Definition], seed: int) -> None:
        self.subject, self.definitions, self.seed = subject, list(definitions), seed
        self.findings: dict[Entry, Finding] = {}
        self.right_but_unfair: set[Entry] = set()
        """Failed for how they get their answers. They neither block nor are blocked."""

    def mark(self, exercise: Exercise) -> Mark:
        """The verdict on an exercise. A function waits until those that it uses here pass."""
        found: dict[Entry, Finding] = {}
        for entry in exercise.entries:
            rests_on = found if entry.role == "optional" else set(found) & set(self._calls(entry))
            if all(found[other].verdict == "pass" for other in rests_on) and self._counts(entry):
                found[entry] = self._blamed(entry)
        worst = min(found.values(), key=lambda finding: WORST_FIRST.index(finding.verdict))
        notes = list(dict.fromkeys(note for finding in found.values() for note in finding.notes))
        return Mark(**{**vars(worst), "notes": notes}, number=exercise.number, title=exercise.title)

    def _counts(self, entry: Entry) -> bool:
        """Whether a function has a say in its exercise's verdict."""
        if entry.name == "minimalDFA" and self._tidied_elsewhere():
            return False
        if entry.role == "optional":
            return entry.name in self.subject.names and self.alone(entry).verdict != "not-attempted"
        absent = entry.name not in {*self.subject.names, *self.subject.unusable}
        if entry.name == "unionNFA" and absent:  # the handout lets the two be read as one
            return self.alone(CATALOGUE["tunionNFA"]).verdict == "not-attempted"
        return not (entry.name == "tunionNFA" and self._union_does_both())

    def _tidied_elsewhere(self) -> bool:
        """The handout gives no name, so a student's minimalDFA may be just the first half."""
        others = (d for d in self.definitions if d.name != "minimalDFA")
        return any(d.mentions >= {"minimalDFA", "tidyFSM"} for d in others)

    def _union_does_both(self) -> bool:
        """The handout gives unionNFA the type of tunionNFA, so some write just the one."""
        union, tunion = CATALOGUE["unionNFA"], CATALOGUE["tunionNFA"]
        if self.alone(union).verdict != "pass" or self.alone(tunion).verdict != "not-attempted":
            return False
        cases = inputs(union.kinds, tuple(self.subject.constants), self.seed)
        results = (machine_in(self.subject.call(union.name, *case.args)) for case in cases)
        return all(m and isThompson(m) for m in results)

    def _blamed(self, entry: Entry) -> Finding:
        """The function's own verdict, unless something that it builds on is wrong as well."""
        finding = self.alone(entry)
        if finding.verdict == "pass":
            return finding
        if not (causes := self._causes(entry)):
            return self._through_a_helper(entry, finding)
        roots = [cause for cause in causes if self._is_root(cause)] or causes
        numbers = sorted({root.exercise or 0 for root in roots})
        named = " and ".join(f"exercise {root.exercise} ({root.name})" for root in roots)
        message = f"{entry.name} goes wrong, but so does {named}, which it builds on"
        return replace(finding, verdict="blocked", message=message, blocked_by=numbers)

    def _is_root(self, entry: Entry) -> bool:
        """Whether nothing else, in its own exercise or another, may be why it goes wrong."""
        beneath = [e for e in self._calls(entry) if e.exercise == entry.exercise and e is not entry]
        if self._causes(entry) or any(map(self._goes_wrong, beneath)):
            return False
        return self._through_a_helper(entry, self.alone(entry)).verdict != "blocked"

    def _through_a_helper(self, entry: Entry, finding: Finding) -> Finding:
        """If every exercise that uses a student's helper goes wrong, the first takes the blame."""
        if not self._goes_wrong(entry):
            return finding
        given = {*CATALOGUE, *self.subject.names.values()} - _RENAMERS
        helpers = {d.name for d in self.definitions} - given
        for helper in sorted(name for name in self._own_code(entry) & helpers if name[0].islower()):
            users = [e for e in MARKED if e.role == "required" and helper in self._own_code(e)]
            wrong = [e for e in users if self._goes_wrong(e)]
            everywhere = {e.exercise for e in wrong} == {e.exercise for e in users}
            if wrong and everywhere and wrong[0].exercise != entry.exercise:
                number, name = wrong[0].exercise or 0, wrong[0].name
                message = f"{entry.name} goes wrong, but so does exercise {number} ({name}), "
                message += f"which also uses {helper}"
                return replace(finding, verdict="blocked", message=message, blocked_by=[number])
        return finding

    def _goes_wrong(self, entry: Entry) -> bool:
        verdict = self.alone(entry).verdict
        return verdict in OWN_FAULT and entry not in self.right_but_unfair

    def _causes(self, entry: Entry) -> list[Entry]:
        """The other exercises' functions that may be why this one goes wrong."""
        own = self.alone(entry)
        if self._is_ours(entry) or entry in self.right_but_unfair:
            return []
        if own.verdict == "not-attempted" and (self._is_stub(entry) or not own.call):
            return []
        causes = []
        for other in self._foundations(entry):
            if other.exercise == entry.exercise or other.role != "required":
                continue
            if MARKED.index(other) > MARKED.index(entry) and entry in self._foundations(other):
                continue  # of two that build on each other, the first takes the blame
            # Calling a stub stops a function, but cannot lead it to a wrong answer.
            unwritten = self.alone(other).verdict == "not-attempted" and not self._is_ours(other)
            stops_it = unwritten and other in self._calls(entry) and own.verdict != "fail"
            if stops_it or self._goes_wrong(other):
                causes.append(other)
        return causes

    def _foundations(self, entry: Entry) -> list[Entry]:
        """What our answer builds on, and what the student's does."""
        used = {*builds_on(entry), *self._calls(entry)}
        return [other for other in MARKED if other in used and other is not entry]

    def _calls(self, entry: Entry) -> list[Entry]:
        names = mentioned(self.definitions, self._spelling(entry))
        return [e for e in MARKED if names.intersection([e.name, *SPELLINGS.get(e.name, [])])]

    def _spelling(self, entry: Entry) -> str:
        return self.subject.names.get(entry.name, entry.name)

    def _own_code(self, entry: Entry) -> frozenset[str]:
        """The names in a function and in its helpers."""
        marked = {self._spelling(e) for e in MARKED}
        return mentioned(self.definitions, self._spelling(entry), lambda name: name not in marked)

    def _is_stub(self, entry: Entry) -> bool:
        return bool(self._own_code(entry) & _STUB)

    def _is_ours(self, entry: Entry) -> bool:
        return entry.name in self.subject.imported

    def alone(self, entry: Entry) -> Finding:
        """The verdict on a function, without asking whose fault it is."""
        if entry not in self.findings:
            self.findings[entry] = self._tried(entry)
        return self.findings[entry]

    def _tried(self, entry: Entry) -> Finding:
        subject, name = self.subject, entry.name
        if self._is_ours(entry):
            advice = "write yours, and import nothing over it"
            return Finding("not-attempted", f"{name} is pyautomata's own, imported; {advice}")
        if name in subject.unusable:
            if self._is_stub(entry) or "NotImplementedError" in subject.unusable[name]:
                return Finding("not-attempted", f"{name} is not finished yet")
            return Finding("error", subject.unusable[name])
        if name not in subject.names:
            return Finding("not-attempted", f"{name} is not in the file")
        earlier = (self.findings.get(other) for other in self._calls(entry))
        after_a_loop = any(finding and finding.verdict == "timeout" for finding in earlier)
        subject.seconds = AFTER_A_LOOP_SECONDS if after_a_loop else CALL_SECONDS
        trials = Trials(subject, entry, self.seed)
        if (finding := trials.run()).verdict == "fail" and not trials.answered_wrongly:
            self.right_but_unfair.add(entry)
        broken = sorted(self._own_code(entry) & (set(subject.unusable) - {e.name for e in MARKED}))
        if finding.verdict == "error" and broken:
            return replace(finding, message=subject.unusable[broken[0]])
        return finding


def all_alike(exercises: Sequence[Exercise], finding: Finding) -> list[Mark]:
    """One verdict for every exercise, when the file as a whole could not be checked."""
    return [Mark(**vars(finding), number=e.number, title=e.title) for e in exercises]
