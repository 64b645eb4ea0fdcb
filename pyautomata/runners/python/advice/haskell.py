"""Haskell that has been typed as Python, and how Python says the same thing."""

import re
from collections.abc import Callable
from typing import NamedTuple


class Rewrite(NamedTuple):
    """A slip that shows in a line's text, what might replace it, and the rule that it breaks."""

    pattern: str
    replacement: str | Callable[[re.Match[str]], str]
    rule: str


def _comprehension(found: re.Match[str]) -> str:
    clauses = []
    for clause in re.split(r",(?![^()]*\))", found[3]):
        names, arrow, items = (part.strip() for part in clause.partition("<-"))
        clauses.append(f"for {names} in {items}" if arrow else f"if {names}")
    return f"{found[1]}{found[2].strip()} {' '.join(clauses)}{found[4]}"


def _lambda(found: re.Match[str]) -> str:
    return f"lambda {', '.join(found[1].split())}:"


def _definition(found: re.Match[str]) -> str:
    return f"def {found[1]}({', '.join(found[2].split())}): return "


COMPREHENSION = Rewrite(
    r"([\[{])([^\[\]{}|]+)\|([^\[\]{}|]*<-[^\[\]{}]*)([\]}])",
    _comprehension,
    "a comprehension is written `[r for q, a, r in ts if q in qs]`",
)
APPEND = Rewrite(r"(?<=[\w)\]])\s*\+\+\s*(?=[\w(\[])", " + ", "lists are joined with one `+`")
REWRITES = [
    Rewrite(r"^\w+\s*::.*", "", "a type has no line of its own, so leave that line out"),
    Rewrite(r"(^|\s)--\s", r"\1# ", "a comment begins with `#`"),
    Rewrite(
        r"^(?!(?:def|class|return|let|for|if)\b)(\w+)((?: +\w+)+) *= *",
        _definition,
        "a function begins `def f(x, y):`, and gives its result with `return`",
    ),
    Rewrite(r"\\ *(\w[\w ]*?|\(.*?\)) *->", _lambda, r"`\x -> y` is written `lambda x: y`"),
    COMPREHENSION,
    Rewrite(r"\b(?:set|fromList) +(\[.*\])", r"frozenset(\1)", "a set is `frozenset([…])`"),
    Rewrite(r"`(?:member|elem)`", "in", "membership is `x in xs`"),
    Rewrite(r"`(?:notMember|notElem)`", "not in", "its opposite is `x not in xs`"),
    Rewrite(r"`union`|\\/", "|", "the union of sets is `xs | ys`"),
    Rewrite(r"`intersection`|/\\", "&", "the intersection of sets is `xs & ys`"),
    Rewrite(r"\\\\", "-", "the difference of sets is `xs - ys`"),
    Rewrite(r"\bif (.+?) then (.+?) else ", r"\2 if \1 else ", "a choice is `x if test else y`"),
    Rewrite(r"^(\s*)let (?=\w)", r"\1", "a variable is set by `x = …` on a line of its own"),
    Rewrite(r"(\bfor\b.*)\bwhere\b", r"\1if", "a comprehension's test begins with `if`"),
    Rewrite(r"^(\s*case .*?) *-> *(?:return )?", r"\1: return ", "a case ends with a colon"),
    Rewrite(
        r"^(?!.*\bfor\b).*\bwhere\b(?! *[=.,)]).*",
        "",
        "there is no `where`: set each variable before its use",
    ),
    Rewrite(r"\bcase (.+) of\b", r"match \1:", "cases begin `match r:`, then `case Star(s):`"),
    Rewrite(r"\[(\w+) *\.\. *([^\]]+)\]", r"range(\1, \2 + 1)", "`[0..n]` is `range(n + 1)`"),
    Rewrite(r"^(\s*(?:if|elif|while)\b.*)/=|/=(?=.*[\])}])", r"\1!=", "“not equal” is `!=`"),
    Rewrite(r" \$ (.*)", r"(\1)", "there is no `$`: arguments go in brackets"),
    APPEND,
]

_NAMES = {
    "fst": "pair[0]",
    "snd": "pair[1]",
    "head": "xs[0]",
    "tail": "xs[1:]",
    "last": "xs[-1]",
    "length": "len(xs)",
    "size": "len(xs)",
    "elem": "x in xs",
    "member": "x in xs",
    "notElem": "x not in xs",
    "null": "not xs",
    "union": "xs | ys",
    "unions": "frozenset().union(*sets)",
    "intersection": "xs & ys",
    "difference": "xs - ys",
    "singleton": "frozenset({x})",
    "empty": "frozenset()",
    "fromList": "frozenset(xs)",
    "Set": "frozenset(xs)",
    "nub": "set(xs)",
    "concat": "[x for xs in xss for x in xs]",
    "reverse": "xs[::-1]",
    "foldr": "reduce(f, xs, start)",
    "foldl": "reduce(f, xs, start)",
    "otherwise": "else:",
}


def on_name(name: str) -> str | None:
    """Advice on one of Haskell's functions, which Python does not have."""
    if name not in _NAMES:
        return None
    return f"Python has no `{name}`. If you mean Haskell's, write `{_NAMES[name]}`."
