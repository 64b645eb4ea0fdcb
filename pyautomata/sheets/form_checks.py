"""Checking an answer against its question's rules of form.

These are all the requirements other than the language: being a DFA, being complete or minimal, the
number of states, ε-transitions, and the operators that a regex may use.
"""

from collections.abc import Iterator
from typing import NamedTuple

from pyautomata.port.machines import FSM
from pyautomata.port.regex import Alt, And, Dot, Not, Regex, Regex0, S, subexpressions
from pyautomata.sheets.answers import Answer
from pyautomata.sheets.arrow_graph import ArrowGraph
from pyautomata.sheets.quoting import number, short_list, symbol
from pyautomata.sheets.sheet_question import SheetQuestion
from pyautomata.wording import natural_order

KINDS = {"dfa": "a DFA", "nfa": "an NFA", "regex": "a regex"}


class Violation(NamedTuple):
    """A rule that an answer breaks, and where. Each is worded as a clause of a sentence."""

    rule: str
    where: str


def violations(question: SheetQuestion, answer: Answer, right_language: bool) -> list[Violation]:
    """Every rule of form that the answer breaks.

    Minimality is checked only if the caller has found that the answer has the `right_language`.
    """
    if answer.drawn is None:
        assert isinstance(answer.value, Regex)
        return list(_regex_violations(question, answer.value))
    if question.kind == "regex":
        return [Violation("the question asks for a regex", "this is a machine")]
    drawn = _within(question.alphabet, answer.drawn)
    arrows = ArrowGraph.of(drawn)
    found = list(_nondeterminism(drawn, arrows)) if question.kind == "dfa" else []
    # If the language is wrong, the trace of a wrong word already says that there is no start.
    if question.kind == "dfa" and right_language and not drawn.starts:
        found.append(Violation("it is not a DFA", "it has no start state"))
    if question.minimal and right_language and not found:
        found += [
            Violation("it is not minimal", x) for x in _redundant_states(question, drawn, arrows)
        ]
    if question.kind != "dfa" and not question.epsilon:
        found += [Violation("ε-transitions are not allowed", x) for x in _epsilons(drawn)]
    if question.complete:
        found += [
            Violation("it is not complete", x)
            for x in _missing_transitions(question, drawn, arrows)
        ]
    return found + list(_too_many_states(question, drawn))


def as_clause(found: list[Violation]) -> str:
    """The violations as text for a sentence, grouped by rule.

    >>> rule = "it is not a DFA"
    >>> as_clause([Violation(rule, "p is odd"), Violation(rule, "so is q")])
    'it is not a DFA: p is odd, and so is q'
    """
    places: dict[str, list[str]] = {}
    for rule, where in found:
        places.setdefault(rule, []).append(where)
    clauses = []
    for rule, wheres in places.items():
        more = [f"there are {len(wheres) - 4:,} more like these"]
        *rest, last = wheres[:4] + more if len(wheres) > 5 else wheres
        clauses.append(f"{rule}: {', '.join([*rest, 'and ' + last]) if rest else last}")
    return ". Also, ".join(clauses)


def _regex_violations(question: SheetQuestion, regex: Regex) -> Iterator[Violation]:
    if question.kind in ("dfa", "nfa"):
        yield Violation(f"the question asks for {KINDS[question.kind]}", "this is a regex")
        return
    parts = list(subexpressions(regex))
    classes = sum(map(_is_negated_class, parts))
    for sign, operator, name in [("&", And, "intersection"), ("~", Not, "complement")]:
        if sign not in question.allow and sum(isinstance(r, operator) for r in parts) > classes:
            yield Violation(
                "it has an operator that the question does not allow", f"{sign} ({name})"
            )


def _is_negated_class(r: Regex) -> bool:
    """Whether this is how `[^ab]` is parsed: `.&~(a|b)`, though neither operator was typed."""
    if not (isinstance(r, And) and r.left is Dot and isinstance(r.right, Not)):
        return False
    inside = r.right.operand
    while isinstance(inside, Alt) and isinstance(inside.left, S) and len(inside.left.word) == 1:
        inside = inside.right
    return inside is Regex0 or (isinstance(inside, S) and len(inside.word) == 1)


def _within(alphabet: frozenset[str], drawn: FSM[str]) -> FSM[str]:
    """The machine without its transitions on symbols from outside the alphabet."""
    moves = [move for move in drawn.transitions if alphabet.issuperset(move[1])]
    return FSM(drawn.states, alphabet, moves, drawn.starts, drawn.finals)


def _nondeterminism(drawn: FSM[str], arrows: ArrowGraph) -> Iterator[Violation]:
    places = []
    if len(starts := sorted(arrows.starts, key=natural_order)) > 1:
        places.append(f"it has {number(len(starts))} start states, {short_list(starts)}")
    for (q, a), targets in sorted(arrows.targets.items(), key=lambda item: _in_order(item[0])):
        if len(a) > 1:
            places.append(f"{q} reads {symbol(a)}, {number(len(a))} symbols, in one transition")
        elif a and len(targets) > 1:
            places.append(f"{q} has {number(len(targets))} transitions on {symbol(a)}")
    return (Violation("it is not a DFA", where) for where in [*places, *_epsilons(drawn)])


def _epsilons(drawn: FSM[str]) -> list[str]:
    moves = sorted((move for move in drawn.transitions if not move[1]), key=_in_order)
    return [f"{q} has an ε-transition to {r}" for q, _, r in moves]


def _in_order(names: tuple[str, ...]) -> tuple[object, ...]:
    return tuple(map(natural_order, names))


def _missing_transitions(
    question: SheetQuestion, drawn: FSM[str], arrows: ArrowGraph
) -> Iterator[str]:
    alphabet = sorted(question.alphabet)
    for q in sorted(drawn.states, key=natural_order):
        if missing := [symbol(a) for a in alphabet if (q, a) not in arrows.targets]:
            yield f"{q} has no transition on {short_list(missing, 'or')}"


def _redundant_states(question: SheetQuestion, dfa: FSM[str], arrows: ArrowGraph) -> Iterator[str]:
    """Describe each unreachable state, and each group of equivalent states.

    The DFA is run in step with the minimal DFA. Two states are equivalent if they are paired with
    the same state of the minimal DFA.
    """
    model_state: dict[str, int | None] = {arrows.starts[0]: 0 if question.model.states else None}
    for q in (found := list(model_state)):
        for a in sorted(question.alphabet):
            for r in arrows.targets.get((q, a), ()):
                if r not in model_state:
                    model_state[r] = question.model_moves.get((model_state[q], a))
                    found.append(r)
    unreached = sorted(dfa.states - model_state.keys(), key=natural_order)
    yield from (f"{q} cannot be reached" for q in unreached)
    classes: dict[int | None, list[str]] = {}
    for q in sorted(model_state, key=natural_order):
        classes.setdefault(model_state[q], []).append(q)
    yield from (f"{short_list(qs)} accept the same words" for qs in classes.values() if len(qs) > 1)


def _too_many_states(question: SheetQuestion, drawn: FSM[str]) -> Iterator[Violation]:
    hidden = sum(len(a) - 1 for _, a, _ in drawn.transitions if a)
    count, most = len(drawn.states) + hidden, question.max_states
    if most is not None and count > most:
        inside = f", counting {hidden:,} between the symbols of long labels" if hidden else ""
        yield Violation(
            "it has too many states", f"{count:,}{inside}, and the most allowed is {most:,}"
        )
