"""The checks that an exercise may require of a result. Each gives a sentence if it falls short.

The model's result sets the language, the alphabet and the counts. State names, list order and
spare ε-transitions are the student's own business. An exercise's checks are made in order, so each
can rely on those before it.
"""

from collections import Counter
from string import ascii_lowercase
from typing import Any

from pyautomata.assignment import oracles
from pyautomata.assignment.attempts import Attempt, Check
from pyautomata.assignment.types import ANY, SetOf
from pyautomata.language.language import Language
from pyautomata.port.machines import FSM, NFA, Machine, to_nfa
from pyautomata.port.regex import Dot, Regex, Star, symbols
from pyautomata.port.validity import flaw
from pyautomata.port.values import toList

_KINDS = {FSM: "an FSM", NFA: "an NFA", frozenset: "a set", tuple: "a list or a tuple"}


def _is_not(a: Attempt) -> str:
    theirs = _KINDS.get(type(a.value), f"the value {a.value!r:.60}")
    return f"the result should be {_KINDS[type(a.model)]}, but it is {theirs}"


def same_members(a: Attempt) -> str | None:
    """The model's members, in a set or a list, in any order."""
    if not isinstance(a.value, (frozenset, tuple)):
        return _is_not(a)
    if missing := frozenset(a.model).difference(a.value):
        return f"your set should hold {a.write(toList(missing)[0])}, and does not"
    if extra := frozenset(a.value).difference(a.model):
        return f"your set holds {a.write(toList(extra)[0])}, and should not"
    return None


def same_value(a: Attempt) -> str | None:
    """Just what the model gives, in the same order."""
    is_same = a.reply.fields["value"] == a.model_reply.fields["value"]
    return None if is_same else "the result is not the expected one"


def same_type(a: Attempt) -> str | None:
    """An FSM or an NFA, as the model is."""
    return None if type(a.value) is type(a.model) else _is_not(a)


def well_formed(a: Attempt) -> str | None:
    """A machine whose parts fit together."""
    if not isinstance(a.value, (FSM, NFA)):
        return _is_not(a)
    problem = flaw(a.value, a.write)
    return problem and f"your machine is ill-formed: {problem}"


def same_language(a: Attempt) -> str | None:
    """Exactly the model's words."""
    theirs, model = Language(a.value), Language(a.model)
    if (word := theirs.distinguish(model)) is None:
        return None
    if word and a.args and isinstance(a.args[0], Regex):
        own = Language(Star(Dot), symbols(a.args[0]))  # on these, every reading of Not agrees
        word = (theirs & own).distinguish(model & own) or word
    quoted = repr(word) if word else "the empty word"
    if word in theirs:
        return f"your machine accepts {quoted} and should not"
    return f"your machine rejects {quoted} and should accept it"


def same_alphabet(a: Attempt) -> str | None:
    """Exactly the model's alphabet."""
    if a.value.alphabet == a.model.alphabet:
        return None
    mine, right = ("".join(sorted(m.alphabet)) for m in (a.value, a.model))
    return f"your machine's alphabet is {mine!r}, and should be {right!r}"


def only_letters(a: Attempt) -> str | None:
    """An alphabet that differs from the model's only in the letters a to z."""
    return same_alphabet(a) if (a.value.alphabet ^ a.model.alphabet) - {*ascii_lowercase} else None


def all_reachable(a: Attempt) -> str | None:
    """No state that the starts do not lead to."""
    for q in toList(unreachable(a.value)):
        return f"your machine keeps {a.write(q)}, which cannot be reached"
    return None


def all_live(a: Attempt, spared: frozenset[Any] = frozenset()) -> str | None:
    """No state, but for any that is spared, that is not on the way from a start to a final."""
    for q in toList(a.value.states - oracles.live(a.value) - spared):
        return f"your machine keeps {a.write(q)}, which is on no path from a start to a final"
    return None


def as_many(part: str) -> Check:
    """As many states, or transitions, as the model has."""

    def check(a: Attempt) -> str | None:
        mine, right = (len(set(getattr(m, part))) for m in (a.value, a.model))
        return None if mine == right else f"the number of {part} should be {right}, but is {mine}"

    return check


def deterministic(a: Attempt) -> str | None:
    """One start, unless the model has no states at all; no ε; and never a choice."""
    m = to_nfa(a.value)
    if m.epsilons:
        return "your machine has an ε-transition, and a DFA has none"
    if len(m.starts) != 1 and a.model.states:
        return f"your machine has {len(m.starts)} starts, and a DFA has one"
    counts = Counter((q, symbol) for q, symbol, _ in set(m.transitions))
    for q, symbol in toList(pair for pair, n in counts.items() if n > 1):
        return f"your machine has a choice of transitions from {a.write(q)} on {symbol!r}"
    return None


def complete(a: Attempt) -> str | None:
    """A transition from every state on every symbol."""
    m = a.value
    exits = {(q, symbol) for q, symbol, _ in m.transitions}
    for q, symbol in toList({(q, symbol) for q in m.states for symbol in m.alphabet} - exits):
        return f"your machine has no transition from {a.write(q)} on {symbol!r}"
    return None


def thompson(a: Attempt) -> str | None:
    """One way in and one way out."""
    why = why_not_thompson(a.value)
    return why and f"your machine is not Thompson: {why}"


def numbered(a: Attempt) -> str | None:
    """The states 0 to n - 1."""
    if oracles.is_numbered(m := a.value):
        return None
    states = a.write(m.states, SetOf(ANY))
    return f"your states are {states}, and should be numbered 0 to {len(m.states) - 1}"


def steps_once(a: Attempt) -> str | None:
    """No state goes to `step` twice."""
    counts = Counter(q for qs in a.reply.steps for q in qs)
    for q in toList(q for q, n in counts.items() if n > 1):
        said = f"your {a.name} calls step {counts[q]} times on the state {a.write(q)}"
        return f"{said}, and should call it once"
    return None


def unreachable(m: Machine[Any]) -> frozenset[Any]:
    """The states that the starts do not lead to."""
    return m.states - oracles.closure(oracles.arrows(m), m.starts)


def why_not_thompson(m: NFA[Any]) -> str | None:
    """An ε-loop changes nothing, and so is overlooked."""
    if len(m.starts) != 1 or len(m.finals) != 1:
        return f"it needs one start and one final, and has {len(m.starts)} and {len(m.finals)}"
    arrows = [(q, r) for q, _, r in m.transitions] + [(q, r) for q, r in m.epsilons if q != r]
    if any(r in m.starts for _, r in arrows):
        return "a transition enters its start"
    return "a transition leaves its final" if any(q in m.finals for q, _ in arrows) else None


EXACT = (same_value,)
SET = (same_members,)
LANGUAGE = (same_type, well_formed, same_language)
MACHINE = (*LANGUAGE, same_alphabet)
