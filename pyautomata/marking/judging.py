"""Whether one answer does what its exercise asks, and if not, a sentence that says why.

The port's answer is the model for the language, the alphabet and the counts. State names,
list order and spare ε-transitions are the student's own business.
"""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from string import ascii_lowercase
from typing import Any

from pyautomata import FSM, NFA, And, Dot, Language, Not, Regex, Star, isThompson
from pyautomata.course import laws
from pyautomata.course.catalogue import Entry
from pyautomata.port.machines import Machine, to_nfa
from pyautomata.port.regex import symbols, uses
from pyautomata.port.validity import flaw
from pyautomata.port.values import toList

Write = Callable[[Any], str]
"""Writes a value in the student's language."""


def complaint(
    entry: Entry, args: tuple[Any, ...], theirs: Any, model: Any, write: Write
) -> str | None:
    """What is wrong with a result, if anything."""
    if _kind(theirs) != _kind(model) and not ("any machine" in entry.asks and _is_machine(theirs)):
        return f"the result should be {_kind(model)}, but it is {_kind(theirs)}"
    if not _is_machine(model):
        if missing := model - theirs:
            return f"your set should hold {write(toList(missing)[0])}, and does not"
        extra = theirs - model
        return f"your set holds {write(toList(extra)[0])}, and should not" if extra else None
    if problem := flaw(theirs, write):
        return f"your machine is ill-formed: {problem}"
    language = Language(theirs)
    if (word := _telling_word(language, Language(model), args)) is not None:
        quoted = repr(word) if word else "the empty word"
        if word in language:
            return f"your machine accepts {quoted} and should not"
        return f"your machine rejects {quoted} and should accept it"
    spare = set(ascii_lowercase) if "any letters" in entry.asks else set()
    if (theirs.alphabet ^ model.alphabet) - spare:
        mine, right = ("".join(sorted(m.alphabet)) for m in (theirs, model))
        return f"your machine's alphabet is {mine!r}, and should be {right!r}"
    asked = [name for name in entry.asks if name in _PROPERTIES]
    if "thompson" in asked and any(isinstance(x, Regex) and uses(x, And, Not) for x in args):
        asked.remove("thompson")  # Thompson's construction says nothing about And and Not
    found = (_PROPERTIES[name](to_nfa(theirs), to_nfa(model), write) for name in asked)
    return next(filter(None, found), None)


def repeated_step(steps: tuple[Any, ...], write: Write) -> str | None:
    """Exercise 1's other demand: no state goes to `step` twice."""
    counts = Counter(q for qs in steps for q in qs)
    if again := toList(q for q, n in counts.items() if n > 1):
        times, q = counts[again[0]], write(again[0])
        return f"your reach calls step {times} times on the state {q}, and should call it once"
    return None


def without_loops(m: Machine[Any]) -> NFA[Any]:
    """An ε-loop changes nothing."""
    nfa = to_nfa(m)
    return replace(nfa, epsilons=tuple((q, r) for q, r in nfa.epsilons if q != r))


def _telling_word(theirs: Language, model: Language, args: tuple[Any, ...]) -> str | None:
    """If it can be, a word of a regex's own symbols, on which the readings of `Not` agree."""
    word = theirs.distinguish(model)
    if word and args and isinstance(args[0], Regex):
        own = Language(Star(Dot), symbols(args[0]))
        return (theirs & own).distinguish(model & own) or word
    return word


def _is_machine(x: object) -> bool:
    return isinstance(x, (FSM, NFA))


def _kind(x: object) -> str:
    names = {FSM: "an FSM", NFA: "an NFA", frozenset: "a set", tuple: "a list or a tuple"}
    return names.get(type(x), f"the value {x!r:.60}")


def _pruned(m: NFA[Any], model: NFA[Any], write: Write) -> str | None:
    if unreachable := toList(m.states - laws.closure(laws.arrows(m), m.starts)):
        return f"your machine keeps {write(unreachable[0])}, which cannot be reached"
    return None


def _live(m: NFA[Any], model: NFA[Any], write: Write) -> str | None:
    if dead := toList(m.states - laws.live(m)):
        return f"your machine keeps {write(dead[0])}, which is on no path from a start to a final"
    return None


def _count(part: str) -> Callable[[NFA[Any], NFA[Any], Write], str | None]:
    def check(m: NFA[Any], model: NFA[Any], write: Write) -> str | None:
        mine, right = (len(set(getattr(machine, part))) for machine in (m, model))
        return None if mine == right else f"the number of {part} should be {right}, but is {mine}"

    return check


def _deterministic(m: NFA[Any], model: NFA[Any], write: Write) -> str | None:
    if m.epsilons:
        return "your machine has an ε-transition, and a DFA has none"
    if len(m.starts) != 1 and m.states:
        return f"your machine has {len(m.starts)} starts, and a DFA has one"
    counts = Counter((q, a) for q, a, _ in set(m.transitions))
    for q, a in toList(pair for pair, n in counts.items() if n > 1):
        return f"your machine has a choice of transitions from {write(q)} on {a!r}"
    return None


def _complete(m: NFA[Any], model: NFA[Any], write: Write) -> str | None:
    exits = {(q, a) for q, a, _ in m.transitions}
    for q, a in toList({(q, a) for q in m.states for a in m.alphabet} - exits):
        return f"your machine has no transition from {write(q)} on {a!r}"
    return None


def _one_start(m: NFA[Any], model: NFA[Any], write: Write) -> str | None:
    return None if m.starts else "your machine has no start, and a DFA has one"


def _thompson(m: NFA[Any], model: NFA[Any], write: Write) -> str | None:
    if isThompson(m := without_loops(m)):
        return None
    if len(m.starts) != 1 or len(m.finals) != 1:
        why = f"it needs one start and one final, and has {len(m.starts)} and {len(m.finals)}"
    elif any(r in m.starts for _, r in laws.arrows(m)):
        why = "a transition enters its start"
    else:
        why = "a transition leaves its final"
    return f"your machine is not Thompson: {why}"


def _numbered(m: NFA[Any], model: NFA[Any], write: Write) -> str | None:
    if laws.is_numbered(m):
        return None
    return f"your states are {write(m.states)}, and should be numbered 0 to {len(m.states) - 1}"


_PROPERTIES = {
    "pruned": _pruned,
    "live": _live,
    "same states": _count("states"),
    "same transitions": _count("transitions"),
    "deterministic": _deterministic,
    "a start": _one_start,
    "complete": _complete,
    "thompson": _thompson,
    "numbered": _numbered,
}
