"""What the names in a model suggest. Each pattern is matched against a name's lower-case words."""

import re
from collections.abc import Mapping

from pyautomata.assignment.machine_views import Part
from pyautomata.assignment.regex_views import Meaning

PARTS: dict[Part, str] = {
    "epsilons": r"\beps|\bes\b|lambda",
    "transitions": r"trans|delta|moves|edges|arrows|\b(ts|d|step|table|next)\b",
    "alphabet": r"alph|sigma|symbols|letters|\b(as|syms)\b",
    "starts": r"\b(starts|initials|ss|(start|initial) states)\b",
    "start": r"start|init|\b(q 0|s)\b",
    "finals": r"final|accept|terminal|\b(fs?|ends?)\b",
    "states": r"states|nodes|\b(qs?|size)\b",
}
OPERATIONS = {
    "symmetric-difference": r"sym ?diff|symmetric|\bxor",
    "difference": r"diff|minus",
    "complement": r"\bcompl(ement)?\b|\bnegate",
    "intersection": r"\binters|\bprod(uct)?\b",
    "union": r"\b[te]?union|\bsum\b",
    "concatenation": r"concat|\bcat\b",
    "star": r"\bstar\b|kleene",
    "plus": r"\bplus\b",
    "optional": r"\bopt(ional)?\b",
    "reverse": r"\brev(erse)?\b",
    "word": r"\b(string|word|char|letter|symbol) (fsm|nfa|dfa)\b|^(char|literal)$",
    "accepts": r"^[en]?acc(epts?)?( \d| fsm| nfa| dfa)?$",
    "same": r"determini|(to|2) dfa|make da\b|minimi|^(trim|prune|complete|normali[sz]e|thompson)",
}
PROPERTIES = {
    "deterministic": r"determini|\bdf?a\b",
    "complete": r"\bcomplete\b|\btotal",
    "no-epsilon": r"(remove|no|without|elim\w*) eps",
    "thompson": r"thompson",
    "minimal": r"minim",
    "reachable": r"reachable|prune",
    "trim": r"\btrim",
    "numbered": r"normali[sz]e|number",
    "numbered-from-1": r"normali[sz]e|number",
}
CONSTRUCTORS: dict[Meaning, str] = {
    "empty-word": r"eps|null|lambda|\bone\b|\bunit\b|empty (word|str)",
    "nothing": r"empty|void|zero|none|nothing|phi|fail",
    "word": "",
    "star": r"star|rep|many|kleene|closure",
    "plus": r"plus|some",
    "optional": r"opt|maybe|quest",
    "concatenation": r"seq|cat|then|app|times|dot",
    "union": r"alt|union|\bor\b|plus|choice|sum",
}
"""For a regex type. A constructor takes the first meaning that suits its fields and its name."""
NO_EXERCISE = r"^(prop|test|main|check all)\b"
HELPER = r"^ |\b(helper|aux|go|loop|rec)$|^accepts? from$"
SPECIAL_CONSTANT = r"\b(empty|null|eps|epsilon|nothing|void|dot|full)\b"
ORDERS_A_LIST = r"canon|sort|norm|tidy|order|^e?ddelta"


def has(name: str, pattern: str) -> bool:
    """Whether a name's words hold a pattern. An underscore at its start is read as a space.

    >>> has("nfa2dfa", r"2 dfa"), has("starNFA", r"star\\b"), has("startState", r"star\\b")
    (True, True, False)
    """
    words = re.findall(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+", name)
    lead = " " if name.startswith("_") else ""
    return bool(re.search(pattern, lead + " ".join(words).lower()))


def suggested(name: str, patterns: Mapping[str, str] | Mapping[Part, str]) -> list[str]:
    """The keys whose patterns a name holds, in the order of the table."""
    return [key for key, pattern in patterns.items() if has(name, pattern)]
