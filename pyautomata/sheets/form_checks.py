"""Whether an answer has the form that its question asks for, and where it does not."""

from collections.abc import Iterator
from typing import NamedTuple

from pyautomata.port.machines import FSM
from pyautomata.port.regex import Alt, And, Dot, Not, Regex, Regex0, S, subexpressions
from pyautomata.sheets.answers import Answer
from pyautomata.sheets.arrow_graph import Arrows
from pyautomata.sheets.quoting import listed, number, symbol
from pyautomata.sheets.sheet_question import Question

KINDS = {"dfa": "a DFA", "nfa": "an NFA", "regex": "a regex"}


class Fault(NamedTuple):
    """One place where an answer breaks a rule. Both parts are clauses of a sentence."""

    rule: str
    where: str


def faults(question: Question, answer: Answer, right_language: bool) -> list[Fault]:
    """Every fault of form. Only a machine with the right language is asked to be minimal."""
    if answer.drawn is None:
        assert isinstance(answer.value, Regex)
        return list(_of_regex(question, answer.value))
    if question.kind == "regex":
        return [Fault("the question asks for a regex", "this is a machine")]
    drawn = _within(question.alphabet, answer.drawn)
    arrows = Arrows.of(drawn)
    found = list(_nondeterminism(drawn, arrows)) if question.kind == "dfa" else []
    if question.kind == "dfa" and right_language and not drawn.starts:  # or its runs have said so
        found.append(Fault("it is not a DFA", "it has no start state"))
    if question.minimal and right_language and not found:
        found += [Fault("it is not minimal", x) for x in _spare_states(question, drawn, arrows)]
    if question.kind != "dfa" and not question.epsilon:
        found += [Fault("ε-transitions are not allowed", x) for x in _epsilons(drawn)]
    if question.complete:
        found += [Fault("it is not complete", x) for x in _gaps(question, drawn, arrows)]
    return found + list(_too_many_states(question, drawn))


def as_clause(found: list[Fault]) -> str:
    """The faults, by rule.

    >>> as_clause([Fault("it is not a DFA", "p is odd"), Fault("it is not a DFA", "so is q")])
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


def _of_regex(question: Question, regex: Regex) -> Iterator[Fault]:
    if question.kind in ("dfa", "nfa"):
        yield Fault(f"the question asks for {KINDS[question.kind]}", "this is a regex")
        return
    parts = list(subexpressions(regex))
    classes = sum(map(_is_negated_class, parts))
    for sign, operator, name in [("&", And, "intersection"), ("~", Not, "complement")]:
        if sign not in question.allow and sum(isinstance(r, operator) for r in parts) > classes:
            yield Fault("it has an operator that the question does not allow", f"{sign} ({name})")


def _is_negated_class(r: Regex) -> bool:
    """`[^ab]` is held as `.&~(a|b)`, but its author wrote neither operator."""
    if not (isinstance(r, And) and r.left is Dot and isinstance(r.right, Not)):
        return False
    inside = r.right.operand
    while isinstance(inside, Alt) and isinstance(inside.left, S) and len(inside.left.word) == 1:
        inside = inside.right
    return inside is Regex0 or (isinstance(inside, S) and len(inside.word) == 1)


def _within(alphabet: frozenset[str], drawn: FSM[str]) -> FSM[str]:
    """Without the transitions that no word over the alphabet can take."""
    moves = [move for move in drawn.transitions if alphabet.issuperset(move[1])]
    return FSM(drawn.states, alphabet, moves, drawn.starts, drawn.finals)


def _nondeterminism(drawn: FSM[str], arrows: Arrows) -> Iterator[Fault]:
    places = []
    if len(starts := arrows.starts) > 1:
        places.append(f"it has {number(len(starts))} start states, {listed(starts)}")
    for (q, a), targets in sorted(arrows.targets.items()):
        if len(a) > 1:
            places.append(f"{q} reads {symbol(a)}, {number(len(a))} symbols, in one transition")
        elif a and len(targets) > 1:
            places.append(f"{q} has {number(len(targets))} transitions on {symbol(a)}")
    return (Fault("it is not a DFA", where) for where in [*places, *_epsilons(drawn)])


def _epsilons(drawn: FSM[str]) -> list[str]:
    return [f"{q} has an ε-transition to {r}" for q, a, r in sorted(drawn.transitions) if not a]


def _gaps(question: Question, drawn: FSM[str], arrows: Arrows) -> Iterator[str]:
    alphabet = sorted(question.alphabet)
    for q in sorted(drawn.states):
        if missing := [symbol(a) for a in alphabet if (q, a) not in arrows.targets]:
            yield f"{q} has no transition on {listed(missing, 'or')}"


def _spare_states(question: Question, dfa: FSM[str], arrows: Arrows) -> Iterator[str]:
    """Run beside the minimal DFA, two states are equivalent if they keep step with the same one."""
    twins: dict[str, int | None] = {arrows.starts[0]: 0 if question.model.states else None}
    for q in (found := list(twins)):
        for a in sorted(question.alphabet):
            for r in arrows.targets.get((q, a), ()):
                if r not in twins:
                    twins[r] = question.model_moves.get((twins[q], a))
                    found.append(r)
    yield from (f"{q} cannot be reached" for q in sorted(dfa.states - twins.keys()))
    classes: dict[int | None, list[str]] = {}
    for q in sorted(twins):
        classes.setdefault(twins[q], []).append(q)
    yield from (f"{listed(qs)} accept the same words" for qs in classes.values() if len(qs) > 1)


def _too_many_states(question: Question, drawn: FSM[str]) -> Iterator[Fault]:
    hidden = sum(len(a) - 1 for _, a, _ in drawn.transitions if a)
    count, most = len(drawn.states) + hidden, question.max_states
    if most is not None and count > most:
        inside = f", counting {hidden:,} between the symbols of long labels" * bool(hidden)
        yield Fault(
            "it has too many states", f"{count:,}{inside}, and the most allowed is {most:,}"
        )
