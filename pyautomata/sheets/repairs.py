"""The one or two edits that would make a wrong machine right.

Trying every pair of edits is far too slow for a class. But each symptom has its suspects, a set
of arrows of which any repair must remove or add at least one:

- for a word that is wrongly accepted, the arrows of a path that accepts it;
- for a word that is wrongly rejected, the missing arrows that would light something new;
- for a fault of form, the arrows that clash, or those that would fill the gap.

So the first edit need only be sought among one symptom's suspects, and the last among those of
every symptom. That misses no repair.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import chain, islice, product
from typing import NamedTuple

from pyautomata.port.errors import LimitError
from pyautomata.port.regex import Regex
from pyautomata.sheets.answers import Answer
from pyautomata.sheets.arrow_graph import END, START, Arrow, Arrows, is_transition
from pyautomata.sheets.form_checks import faults
from pyautomata.sheets.quoting import symbol
from pyautomata.sheets.sheet_question import Question

MAX_STATES = 100
MAX_WORK = 2_000_000
"""Counted in arrows that are looked at, so that the outcome is the same on every computer."""
SYMPTOMS = 4
"""How many to go by. More would rule out few more edits."""


class Edit(NamedTuple):
    """An arrow removed, an arrow added, or both, which is an arrow moved."""

    removed: Arrow | None
    added: Arrow | None

    @property
    def state(self) -> str:
        """Where to look."""
        q, _, r = self._arrow
        return r if q == START else q

    @property
    def _arrow(self) -> Arrow:
        return next(filter(None, self))

    def __str__(self) -> str:
        """
        >>> print(Edit(("p", "0", "q"), ("p", "0", "r")), Edit(None, ("p", "", END)), sep="; ")
        change p -0→ q to p -0→ r; make p final
        """
        if is_transition(self._arrow):
            verb = "change" if all(self) else "add" if self.added else "remove"
            return f"{verb} " + " to ".join(
                f"{q} -{symbol(a)}→ {r}" for q, a, r in filter(None, self)
            )
        role = "a start" if self._arrow[0] == START else "final"
        if all(self):
            return f"make {Edit(None, self.added).state} {role} instead of {self.state}"
        return f"make {self.state} {role if self.added else 'not ' + role}"


def repair(question: Question, answer: Answer) -> tuple[Edit, ...]:
    """The fewest edits, up to two, after which the machine passes. Empty if none are found."""
    if answer.drawn is None or isinstance(answer.value, Regex) or question.kind == "regex":
        return ()
    if len(answer.value.states) > MAX_STATES:
        return ()
    search, arrows = _Search(question, answer), Arrows.of(answer.value)
    tries = [search.repairs(arrows, 1), search.repairs(arrows, 2)]
    as_dfa = replace(question, kind="dfa")
    if question.kind != "dfa" and not faults(as_dfa, answer, right_language=False):
        tries.insert(1, _Search(as_dfa, answer).repairs(arrows, 2))  # its author meant a DFA
    with suppress(LimitError):
        for edits in chain(*tries):
            mended = Arrows.of(answer.drawn)
            for edit in edits:
                mended = mended.edited(*edit)
            result = Answer.drawing(mended.machine(answer.drawn.states))
            if not faults(question, result, right_language=True):  # such as too many states
                return edits
    return ()


class _Search:
    def __init__(self, question: Question, answer: Answer) -> None:
        assert answer.drawn is not None
        self.question, self.work = question, MAX_WORK
        self.states = sorted(answer.drawn.states)
        """Those that may be edited, which leaves out the ones inside a long label."""
        self.nodes = {START, END, *self.states}
        self.alphabet = sorted(question.alphabet)
        self.symbols = sorted(question.alphabet | answer.symbols)
        self.traps: list[tuple[str, bool]] = []

    def repairs(self, arrows: Arrows, most: int) -> Iterator[tuple[Edit, ...]]:
        """The ways to leave no symptom with at most this many edits, which is one or more."""
        symptoms = chain(self._of_form(arrows), self._of_language(arrows))
        if (first := next(symptoms, None)) is None:
            yield ()
            return
        others = islice(symptoms, SYMPTOMS - 1)
        if most > 1:
            for edit in sorted(self._edits(arrows, min([first, *others], key=len)), key=_plainness):
                for rest in self.repairs(arrows.edited(*edit), most - 1):
                    yield edit, *rest
            return
        edits = self._edits(arrows, first)
        while len(edits) > 2 and (suspects := next(others, None)) is not None:
            edits = [edit for edit in edits if not suspects.isdisjoint(edit)]
        right = [edit for edit in edits if self._is_right(arrows.edited(*edit))]
        yield from ((edit,) for edit in sorted(right, key=_plainness))

    def _is_right(self, arrows: Arrows) -> bool:
        """Words that caught earlier attempts are tried first, as they usually catch this one."""
        for i, (word, wanted) in enumerate(self.traps):
            self._spend(len(word) + len(arrows.all) // 4)
            if arrows.accepts(word) != wanted:
                self.traps.insert(0, self.traps.pop(i))
                return False
        if found := next(self._wrong_words(arrows), None):
            self.traps = [found, *self.traps[: SYMPTOMS - 1]]
        return not found and next(self._of_form(arrows), None) is None

    def _of_form(self, arrows: Arrows) -> Iterator[set[Arrow]]:
        question = self.question
        if question.kind == "dfa":
            if len(starts := arrows.starts) != 1:
                yield {(START, "", r) for r in starts or self.states}
            for (q, a), targets in arrows.targets.items():
                if len(targets) > 1 and a in question.alphabet:
                    yield {(q, a, r) for r in targets}
        if not question.allows_epsilon:
            yield from ({arrow} for arrow in arrows.all if not arrow[1] and is_transition(arrow))
        if question.complete:
            for q, a in product(self.states, self.alphabet):
                if not arrows.targets.get((q, a)):
                    yield {(q, a, r) for r in self.states}

    def _of_language(self, arrows: Arrows) -> Iterator[set[Arrow]]:
        for word, wanted in self._wrong_words(arrows):
            self._spend(len(word) * len(self.states))
            yield self._missing(arrows, word) if wanted else set(arrows.accepting_path(word))

    def _wrong_words(self, arrows: Arrows) -> Iterator[tuple[str, bool]]:
        """Run beside the model, breadth first. Gives a word, and whether the model accepts it,
        for each pair of states that disagree.
        """
        moves, finals = self.question.model_moves, self.question.model.finals
        start = frozenset(arrows.after([START], ""))
        todo: list[tuple[frozenset[str], int | None, str]] = [(start, 0, "")]
        seen = {todo[0][:2]}
        for lit, twin, word in todo:
            self._spend((2 + len(lit)) * len(self.symbols))
            if (END in lit) != (twin in finals):
                yield word, twin in finals
            for a in self.symbols:
                if (pair := (frozenset(arrows.after(lit, a)), moves.get((twin, a)))) not in seen:
                    seen.add(pair)
                    todo.append((*pair, word + a))

    def _missing(self, arrows: Arrows, word: str) -> set[Arrow]:
        """The arrows that would light something new as this word is read."""
        lights, states = arrows.lights(word), set(self.states)
        steps = [({START}, "", lights[0]), *zip(lights, word, lights[1:], strict=False)]
        steps += [(lit, "", lit) for lit in lights] * self.question.allows_epsilon
        found = {(q, "", END) for q in lights[-1]}
        for lit, a, then in steps:
            found.update(product(lit - {END}, [a], states - then))
        return found

    def _edits(self, arrows: Arrows, suspects: set[Arrow]) -> list[Edit]:
        """Every edit that removes or adds one of these."""
        edits = []
        for arrow in suspects:
            if arrow[0] not in self.nodes or arrow[2] not in self.nodes:
                continue
            near = self._neighbours(arrow)
            if arrow in arrows.all:
                edits += [Edit(arrow, new) for new in [None, *near] if new not in arrows.all]
            else:
                edits += [Edit(old, arrow) for old in [None, *near] if not old or old in arrows.all]
        self._spend(len(suspects) * len(self.states))
        return edits

    def _neighbours(self, arrow: Arrow) -> list[Arrow]:
        """The arrows that differ in just one end, or just in what they read."""
        q, a, r = arrow
        near = [(q, a, other) for other in self.states if r != END]
        near += [(other, a, r) for other in self.states if q != START]
        labels = [*self.symbols, ""] if is_transition(arrow) else []
        return near + [(q, other, r) for other in labels]

    def _spend(self, work: int) -> None:
        self.work -= work
        if self.work < 0:
            raise LimitError("the search for a repair is too long")


def _plainness(edit: Edit) -> tuple[bool, bool, str]:
    """Of several repairs, one that changes a single cell of the table is the likeliest."""
    old, new = edit
    two_cells = old is not None and new is not None and old[:2] != new[:2]
    return any(arrow[0] == START for arrow in filter(None, edit)), two_cells, repr(edit)
