"""Proposing what to say of one function: what it is given, what it is, and how it is compared."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from pyautomata.assignment.comparisons import (
    MACHINE_PROPERTIES,
    constructors_in,
    default_comparison,
)
from pyautomata.assignment.inputs.signature import Signature
from pyautomata.assignment.interface import Function
from pyautomata.assignment.operations import OPERATIONS
from pyautomata.assignment.preconditions import meets
from pyautomata.assignment.types import INT, ListOf, Type, subtypes
from pyautomata.authoring.assignment_file import ExerciseEntry
from pyautomata.authoring.building import fits
from pyautomata.authoring.drafting import names
from pyautomata.authoring.drafting.trial_runs import TrialRun, names_states_afresh, trial_run
from pyautomata.authoring.givens import for_every_argument
from pyautomata.authoring.model_checks import LIKELY_GIVENS, Breach, breaches, stops_with
from pyautomata.runners.subject import Subject
from pyautomata.wording import listed

_ON_DFAS = ("complement", "union", "intersection", "difference", "symmetric-difference")
"""Courses often teach these for DFAs alone. To need a DFA for any other is more likely a slip."""
_HARMLESS = {"same-alphabet", "disjoint"}
_BY_THE_WAY = ("no-larger", "same-alphabet")
"""These compare a machine with the model's, and so always hold of the model."""


@dataclass
class ExerciseGuess:
    """An exercise's table, with comments."""

    entry: ExerciseEntry
    doubts: dict[str, str] = field(default_factory=dict)
    """For some keys, what the teacher should check."""
    faults: list[str] = field(default_factory=list)
    """What seems wrong with the model. These are printed as well."""
    never_gives: Sequence[str] = ()
    """The constructors that its arguments may hold and that none of its results does."""


class ExerciseGuesser:
    """Tries one function of a loaded model. It takes for `granted` what all the functions do."""

    def __init__(self, model: Subject, function: Function, granted: Sequence[str] = ()) -> None:
        self.model, self.function, self.name = model, function, function.name
        self.types = model.interface.types
        self.signature = Signature(self.types, function)
        self.guess = ExerciseGuess(ExerciseEntry(0, function.name))
        self.given = self._first_givens(granted)
        self.run = trial_run(model, function, self.given)

    def guessed(self) -> ExerciseGuess:
        """All that can be proposed."""
        self._allow_for_a_counter()
        self._leave_out_constructors()
        self._find_operation()
        if not self.run.is_mostly_answered:
            how = stops_with(self.model, self.run.error) if self.run.error else "does not stop"
            self.guess.faults.append(f"On many inputs {self.name} {how}")
        elif self.types.view_of(self.function.result):
            self._find_properties()
        taken = set(constructors_in(tuple(case.args for case in self.run.cases)))
        gives = set(constructors_in(tuple(case.model_reply.value for case in self.run.cases)))
        self.guess.never_gives = sorted(taken - gives)
        self._set(given=for_every_argument(self.given), compare=self._comparison())
        return self.guess

    def _set(self, **values: object) -> None:
        self.guess.entry = replace(self.guess.entry, **values)  # type: ignore[arg-type]

    def _first_givens(self, granted: Sequence[str]) -> list[str]:
        signature, given = self.signature, list[str]()
        views = [view for view in map(self.types.view_of, signature.machine_types) if view]
        if any(view.has_epsilons for view in views):
            given += granted
        is_named_dfa = views and all(names.has(view.name, r"\bdfa\b") for view in views)
        if is_named_dfa and not all(v.layouts["transitions"].is_deterministic for v in views):
            given += [] if names.has(self.name, r"^(is|check)\b") else ["dfa"]
        takes = [(signature.plain(type_), signature.role(type_)) for type_ in self.function.takes]
        is_for_a_symbol = names.has(self.name, r"^(char|letter|symbol)\b")
        if is_for_a_symbol and [role for _, role in takes] == ["word"]:
            given.append("short")
        if (INT, None) in takes:
            given.append("positive")
            self.guess.doubts["given"] = 'Say "natural" if a number may be 0.'
        return given

    def _allow_for_a_counter(self) -> None:
        if self.signature.machine_types and names_states_afresh(self.model, self.run):
            self.given += ["unused-names", *["disjoint"][: len(self.signature.machine_types) - 1]]
            self.guess.doubts["given"] = "The model takes its new states from a counter."
            self.run = trial_run(self.model, self.function, self.given)

    def _declared(self, *types: Type) -> list[str]:
        """The constructors of the types that these rest on, unless they are a machine's parts."""
        declarations = self.types.declarations
        used = declarations.used_by(*types) - declarations.used_by(*self.signature.machine_types)
        return [each.name for name in sorted(used) for each in declarations[name].constructors]

    def _leave_out_constructors(self) -> None:
        """A function may have no case for some constructors, such as one for simplified regexes."""
        answered = set(constructors_in(tuple(case.args for case in self.run.cases)))
        refused = [f"no-{x}" for x in self._declared(*self.function.takes) if x not in answered]
        if self.run.error and answered and refused:
            run = trial_run(self.model, self.function, [*self.given, *refused])
            if run.cases and not run.error:
                self.given, self.run = [*self.given, *refused], run

    def _breach(self, run: TrialRun, **claim: object) -> Breach | None:
        entry = replace(ExerciseEntry(0, self.name), **claim)  # type: ignore[arg-type]
        return next(breaches(entry, self.model, run.cases), None)

    def _is(self, operation: str, run: TrialRun) -> bool:
        return run.is_mostly_answered and not self._breach(run, operation=operation)

    def _find_operation(self) -> None:
        possible = [each for each in OPERATIONS if fits(each, self.types, self.function)]
        by_name = [x for x in names.suggested(self.name, names.OPERATIONS) if x in possible][:1]
        if found := next((x for x in [*by_name, *possible] if self._is(x, self.run)), None):
            self._set(operation=found)
        if by_name and found != by_name[0]:
            self._follow_the_name(by_name[0])

    def _follow_the_name(self, operation: str) -> None:
        """The model is not what its name suggests, at least on some inputs."""
        self._set(operation=operation)
        if not (breach := self._breach(self.run, operation=operation)):
            return
        said = breach.described(self.model)
        for more in LIKELY_GIVENS:
            several = len(self.signature.machine_types) > 1
            given = [
                *dict.fromkeys([*self.given, *(x for x in more if several or x not in _HARMLESS)])
            ]
            if given == self.given:
                continue
            run = trial_run(self.model, self.function, given)
            if self._is(operation, run):
                written = json.dumps(for_every_argument(given))
                is_for_dfas = operation in _ON_DFAS or names.has(self.name, r"(?<!to)(?<!2) dfa$")
                # Where ε is only a special symbol, some functions are written without it in mind.
                has_symbol = self.signature.view and self.signature.view.epsilon
                is_usual = (is_for_dfas and "dfa" in more[0]) or (
                    has_symbol and more == ("no-epsilon",)
                )
                if _HARMLESS.issuperset(more) or is_usual:
                    self.given, self.run = given, run
                    self.guess.doubts["given"] = f"Check that this is intended. Without it, {said}"
                    return
                said += f"\nIt is right if given = {written}. Say that, or mend the model."
                break
        self.guess.faults.append(said)

    def _find_properties(self) -> None:
        """The properties that always hold and that the name suggests. Others are mentioned."""
        candidates = (name for name in MACHINE_PROPERTIES if name not in _BY_THE_WAY)
        held = [name for name in candidates if not self._breach(self.run, ensures=(name,))]
        view = self.types.view_of(self.function.result)
        assert view
        wanted = names.suggested(self.name, names.PROPERTIES)
        wanted += ["deterministic"] if names.has(view.name, r"\bdfa\b") else []
        is_forced = {
            "no-epsilon": not view.has_epsilons or "deterministic" in held,
            "deterministic": view.layouts["transitions"].is_deterministic,
        }
        held = [name for name in held if not is_forced.get(name)]
        self._set(ensures=tuple(name for name in held if name in wanted))
        others = listed(f'"{name}"' for name in held if name not in wanted)
        if self.guess.entry.operation == "same":
            is_idle = not self.guess.entry.ensures and self.function.result in self.function.takes
            idle = "Giving back the argument would pass. " if is_idle else ""
            also = f"The model's machines are also {others}." if others else ""
            self.guess.doubts["ensures"] = idle + also

    def _comparison(self) -> str:
        usual = default_comparison(self.types, self.function.result)
        result = self.signature.plain(self.function.result)
        if usual != "set" or not isinstance(result, ListOf) or not self.run.cases:
            return usual
        cases, is_nested = self.run.cases, any(isinstance(x, ListOf) for x in subtypes(result.item))
        roles = [self.signature.role(p.type, p.given) for p in self.function.parameters]
        if "word" in roles and all(
            len(c.model_reply.value) - len(c.args[roles.index("word")]) in (0, 1) for c in cases
        ):
            self.guess.doubts["compare"] = "It has an item for each symbol, so order matters."
            return "list-of-sets" if is_nested else "exact"
        if all(meets(case.model_reply.value, ["sorted"]) for case in cases):
            if not self.signature.has_graph or names.has(self.name, names.ORDERS_A_LIST):
                return "exact"
            if (
                len(roles) > 1
                and not is_nested
                and any(len(case.model_reply.value) > 1 for case in cases)
            ):
                self.guess.doubts["compare"] = 'The model sorts it. Say "exact" if students must.'
        elif is_nested and "word" not in roles:  # with a word, the inner lists are probably paths
            inner = (x for case in cases for x in _lists_in(case.model_reply.value))
            if not all(meets(x, ["sorted"]) for x in inner):
                self.guess.doubts["compare"] = 'Say "set" if the order of the inner lists matters.'
                return "nested-set"
        return usual


def _lists_in(items: Sequence[object]) -> list[object]:
    """The lists that are the items, or parts of them."""
    pairs = (
        x if isinstance(x, tuple) and any(isinstance(y, tuple) for y in x) else (x,) for x in items
    )
    return [y for parts in pairs for y in parts if isinstance(y, tuple)]
