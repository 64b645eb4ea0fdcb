"""Searching for the one or two edits that would make a wrong machine right.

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
from pyautomata.sheets.arrow_graph import END, START, Arrow, ArrowGraph, is_transition
from pyautomata.sheets.form_checks import violations
from pyautomata.sheets.quoting import symbol
from pyautomata.sheets.sheet_question import SheetQuestion

MAX_STATES = 100
MAX_WORK = 2_000_000
"""The most arrows that a search looks at. Unlike a time limit, this is alike on every computer."""
SYMPTOMS = 4
"""How many symptoms are used to narrow the search. Using more would rule out few more edits."""


class Edit(NamedTuple):
    """An arrow removed, an arrow added, or both, which is an arrow moved."""

    removed: Arrow | None
    added: Arrow | None

    @property
    def state(self) -> str:
        """The state that the student is told to look at."""
        q, _, r = self._arrow
        return r if q == START else q

    @property
    def kind(self) -> str:
        """What the edit does, without saying where."""
        if is_transition(self._arrow):
            return f"{'move' if all(self) else 'add' if self.added else 'remove'} a transition"
        return "change a start" if self._arrow[0] == START else "change a final"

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


def repair(question: SheetQuestion, answer: Answer) -> tuple[Edit, ...]:
    """The fewest edits, up to two, after which the machine passes. Empty if none are found."""
    if answer.drawn is None or isinstance(answer.value, Regex) or question.kind == "regex":
        return ()
    if len(answer.value.states) > MAX_STATES:
        return ()
    search, arrows = _Search(question, answer), ArrowGraph.of(answer.value)
    tries = [search.repairs(arrows, most=1), search.repairs(arrows, most=2)]
    as_dfa = replace(question, kind="dfa")
    if question.kind != "dfa" and not violations(as_dfa, answer, right_language=False):
        tries.insert(1, _Search(as_dfa, answer).repairs(arrows, most=2))  # its author meant a DFA
    with suppress(LimitError):
        for edits in chain(*tries):
            mended = ArrowGraph.of(answer.drawn)
            for edit in edits:
                mended = mended.edited(*edit)
            result = Answer.from_drawing(mended.machine(answer.drawn.states))
            if not violations(question, result, right_language=True):  # such as too many states
                return edits
    return ()


class _Search:
    """A search for repairs to one answer. It raises a `LimitError` after `MAX_WORK`."""

    def __init__(self, question: SheetQuestion, answer: Answer) -> None:
        assert answer.drawn is not None
        self.question, self.work = question, MAX_WORK
        self.states = sorted(answer.drawn.states)
        """The states that may be edited. Those added to split a long label are left out."""
        self.nodes = {START, END, *self.states}
        self.alphabet = sorted(question.alphabet)
        self.symbols = sorted(question.alphabet | answer.symbols)
        self.counterexamples: list[tuple[str, bool]] = []

    def repairs(self, arrows: ArrowGraph, most: int) -> Iterator[tuple[Edit, ...]]:
        """Each way to fix every symptom with at most `most` edits. `most` is at least 1."""
        symptoms = chain(self._form_suspects(arrows), self._language_suspects(arrows))
        if (first := next(symptoms, None)) is None:
            yield ()
            return
        others = islice(symptoms, SYMPTOMS - 1)
        if most > 1:
            for edit in sorted(
                self._edits(arrows, min([first, *others], key=len)), key=_unlikeliness
            ):
                for rest in self.repairs(arrows.edited(*edit), most - 1):
                    yield edit, *rest
            return
        edits = self._edits(arrows, first)
        while len(edits) > 2 and (suspects := next(others, None)) is not None:
            edits = [edit for edit in edits if not suspects.isdisjoint(edit)]
        right = [edit for edit in edits if self._is_right(arrows.edited(*edit))]
        yield from ((edit,) for edit in sorted(right, key=_unlikeliness))

    def _is_right(self, arrows: ArrowGraph) -> bool:
        """Whether the edited machine has the right language and form.

        Words that ruled out earlier attempts are tried first, as they usually rule out this one.
        """
        for i, (word, wanted) in enumerate(self.counterexamples):
            self._spend(len(word) + len(arrows.all) // 4)
            if arrows.accepts(word) != wanted:
                self.counterexamples.insert(0, self.counterexamples.pop(i))
                return False
        if found := next(self._wrong_words(arrows), None):
            self.counterexamples = [found, *self.counterexamples[: SYMPTOMS - 1]]
        return not found and next(self._form_suspects(arrows), None) is None

    def _form_suspects(self, arrows: ArrowGraph) -> Iterator[set[Arrow]]:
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

    def _language_suspects(self, arrows: ArrowGraph) -> Iterator[set[Arrow]]:
        for word, wanted in self._wrong_words(arrows):
            self._spend(len(word) * len(self.states))
            yield self._missing(arrows, word) if wanted else set(arrows.accepting_path(word))

    def _wrong_words(self, arrows: ArrowGraph) -> Iterator[tuple[str, bool]]:
        """Words that the machine gets wrong, each with whether the model accepts it.

        The two are run in step, breadth first, and one word is given for each pair of states.
        """
        moves, finals = self.question.model_moves, self.question.model.finals
        start = frozenset(arrows.after([START], ""))
        todo: list[tuple[frozenset[str], int | None, str]] = [(start, 0, "")]
        seen = {todo[0][:2]}
        for lit, model_state, word in todo:
            self._spend((2 + len(lit)) * len(self.symbols))
            if (END in lit) != (model_state in finals):
                yield word, model_state in finals
            for a in self.symbols:
                if (
                    pair := (frozenset(arrows.after(lit, a)), moves.get((model_state, a)))
                ) not in seen:
                    seen.add(pair)
                    todo.append((*pair, word + a))

    def _missing(self, arrows: ArrowGraph, word: str) -> set[Arrow]:
        """The arrows that, if added, would make another state active as this word is read."""
        history, states = arrows.active_states(word), set(self.states)
        steps = [({START}, "", history[0]), *zip(history, word, history[1:], strict=False)]
        if self.question.allows_epsilon:
            steps += [(lit, "", lit) for lit in history]
        found = {(q, "", END) for q in history[-1]}
        for lit, a, then in steps:
            found.update(product(lit - {END}, [a], states - then))
        return found

    def _edits(self, arrows: ArrowGraph, suspects: set[Arrow]) -> list[Edit]:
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


def _unlikeliness(edit: Edit) -> tuple[bool, bool, str]:
    """A sort key for edits. Those that change a single cell of the transition table come first."""
    old, new = edit
    two_cells = old is not None and new is not None and old[:2] != new[:2]
    return any(arrow[0] == START for arrow in filter(None, edit)), two_cells, repr(edit)
