"""Advice on code that does not compile.

A likely slip is mended in a copy of the line. The mend is suggested only if Python accepts it.
"""

import keyword
import re
from collections.abc import Iterator

from pyautomata.runners.python.advice import haskell
from pyautomata.runners.python.advice.haskell import Rewrite
from pyautomata.runners.python.advice.names import bare_name_in_case
from pyautomata.runners.python.syntax_errors import Broken, without_syntax_errors

_TEXT = re.compile(r"""(?s)\"\"\".*?\"\"\"|"[^"\n]*"|(?<!\w)'[^'\n]*'|#[^\n]*""")
_NOT_A_KEYWORD = rf"(?!(?:{'|'.join(keyword.kwlist)}|case|match)\b)"
_BLOCK = r"^(\s*(?:def|if|elif|else|for|while|match|case|try|except)\b.*?)"
_AND_OR = [
    Rewrite(r"&&", "and", "Python writes `&&` as `and`."),
    Rewrite(r"\|\|", "or", "Python writes `||` as `or`."),
]
"""Haskell has these operators too, so they are also rewritten in a line that looks like Haskell."""
_SLIPS = [
    *_AND_OR,
    Rewrite(r"!(?!=) *", "not ", "Python writes `!` as `not`."),
    Rewrite(r"\belse +if\b", "elif", "Python writes `else if` as `elif`."),
    Rewrite(r"\belse (?=.+:\s*$)", "elif ", "`else` takes no test, but `elif` does."),
    Rewrite(r"\b(?:is +)?(not +)?in +not\b|\bis +(not +)?in\b", r"\1\2in", "The test is `in`."),
    Rewrite(r"(\w)\+\+", r"\1 += 1", "Python has no `++`."),
    Rewrite(r"[“”‘’]", '"', "Quotes must be the straight kind."),
    Rewrite(r"(?<=\w)'+(?!\w)", "2", "A name cannot have a `'` in it."),
    Rewrite(
        r"\b(as|from|is|class|lambda|in)\b(?= *[,)=\]:]| *$)",
        r"\1_",
        "One of these names is a word that Python keeps for itself.",
    ),
    Rewrite(r"\braise NotImplementedError\b *(?=\S)", "return ", "Give a result with `return`."),
    Rewrite(r"^(\s*)(?:Def|function|define|fun) ", r"\1def ", "A function begins with `def`."),
    Rewrite(r"^(?=\w+\(.*:\s*$)", "def ", "A function begins with `def`."),
    Rewrite(r"^(\s*)(Return|If|For|While|Else)\b", lambda m: m[0].lower(), "Use a small letter."),
    Rewrite(r"^(\s*)switch\b", r"\1match", "Python's `switch` is called `match`."),
    Rewrite(r"(\bif\b[^,]*), (?=\w+ (?:in|==|!=) )", r"\1 and ", "Join two tests with `and`."),
    Rewrite(r"\breturn *= *", "return ", "`return` takes no `=`."),
    Rewrite(r"(lambda [\w, ]+?) *(?:->|=>|=)", r"\1:", "A lambda has a colon after its names."),
    Rewrite(r"(lambda [\w, ]+:) *return\b", r"\1", "A lambda gives its result with no `return`."),
    Rewrite(r"(\w+) *(?:->|=>)", r"lambda \1:", "A small function is written `lambda x: …`."),
    Rewrite(
        r"lambda *\((.*?)\) *:", r"lambda \1:", "A lambda's names have no brackets round them."
    ),
    Rewrite(r"(\b(?:if|elif|while)\b.*?[^=!<>])=(?!=)", r"\1==", "To compare, use `==`."),
    Rewrite(r"([\[{(])(\w+(?:, *\w+)+) for\b", r"\1(\2) for", "A tuple here needs brackets."),
    Rewrite(r"(\bfor\b.*\bin\b.*?)(?:,| where| and) (?=\w+ (?:in|==) )", r"\1 if ", "Use `if`."),
    Rewrite(r"\b(set|frozenset|list)([\[{].*[\]}])", r"\1(\2)", "A call needs round brackets."),
    Rewrite(r", *(?=for\b)", " ", "No comma comes before `for`."),
    Rewrite(r"( if .+?)( for .+?)(?=[\])}]+\s*$)", r"\2\1", "The `if` goes after the `for`."),
    Rewrite(
        _BLOCK + r" *(?:[{;]| then| do|->)? *(?<!:)$", r"\1:", "This line must end in a colon."
    ),
    Rewrite(
        rf"\b{_NOT_A_KEYWORD}([A-Za-z_][\w.]*)((?: +{_NOT_A_KEYWORD}[\w.]+)+)",
        lambda found: f"{found[1]}({', '.join(found[2].split())})",
        "Two names stand side by side. If a comma is not missing, a call needs its brackets.",
    ),
]
_CAPTURE = (
    "A bare name in a `case` matches everything, and `|` there means “either pattern”. "
    "Name the class that you want, as in `case Alt(a, b):`."
)
_BY_REASON = {
    "expected an indented block": "The lines that belong under a colon must be further in than "
    "the line that has the colon. Indent this one by four more spaces.",
    "unexpected indent": "This line is further in than the one above, which does not end in a "
    "colon. Line them up.",
    "unindent does not match": "This line does not line up with any above it. Indent each level "
    "by four spaces.",
    "inconsistent use of tabs": "Some lines are indented with tabs, and some with spaces. Use "
    "spaces for all.",
    "'return' outside function": "Indent the `return`, so that it is inside the function.",
    "was never closed": "Add the closing bracket for the one that is marked.",
    "unmatched|does not match opening": "Count the brackets: this one closes none of its kind.",
    "unterminated.* string": "A string begins here, and has no closing quote.",
}
_BY_LINE = {
    r"^\s*for\b.*\bin\b.*\bif\b.*:\s*$": "A `for` statement has no `if`. Put the `if` on a line "
    "of its own, inside the loop.",
    r"^\s*(else|elif)\b.*:\s*$": "Line this up with its `if`, and indent all the lines between.",
    r"^\s*def \w+\(.*\(.*\).*\)": "Each parameter is one name. Take it apart inside the function.",
    r"^\s*def \w+( +\w+)* *:": "The parameters go in brackets, as in `def f(x, y):`.",
    r"\bif\b.*\bfor\b.*\belse\b|\bfor\b.*\bif\b.*\belse\b": "An `if` after a `for` only keeps or "
    "drops items, and has no `else`. To choose between values, write `[x if test else y for …]`.",
}


def on_broken(broken: Broken) -> list[str]:
    """What to try, for a statement that does not compile."""
    if found := re.search(r"name capture '(\w+)' makes", broken.reason):
        return [bare_name_in_case(found[1]) if found[1][0].isupper() else _CAPTURE]
    lines = broken.text.split("\n")
    bare = _TEXT.sub(lambda text: re.sub(r"[^\n]", "_", text[0]), broken.text).split("\n")
    at = min(max(0, broken.line - broken.lines.start), len(lines) - 1)
    if len(lines[at]) > 300:
        return []
    if rules := [r for r in haskell.REWRITES if re.search(r.pattern, bare[at])]:
        return _on_haskell(rules, lines, at)
    for reason, advice in _BY_REASON.items():
        if re.search(reason, broken.reason) and not re.search(r"\w'", bare[at]):
            return [advice]
    for rules, mended in _mends(lines[at]):
        if _is_accepted(lines, at, mended):
            return [" ".join([*(each.rule for each in rules), f"Try `{mended.strip()}`"])]
    return [advice for line, advice in _BY_LINE.items() if re.search(line, bare[at])][:1]


def on_haskell_that_compiles(line: str) -> str | None:
    """Python reads `x <- xs` as `x < -xs`, and `++` as two signs, so those fail only when run."""
    bare = _TEXT.sub("_", line)
    rules = [r for r in (haskell.COMPREHENSION, haskell.APPEND) if re.search(r.pattern, bare)]
    return " ".join(_on_haskell(rules, [line.strip()], 0)) if rules else None


def _on_haskell(rules: list[Rewrite], lines: list[str], at: int) -> list[str]:
    said = f"This looks like Haskell. In Python, {'; '.join(each.rule for each in rules[:3])}."
    mended = lines[at]
    for each in [*rules, *_AND_OR]:
        mended = re.sub(each.pattern, each.replacement, mended)
    alone = mended.strip().removeprefix("return ")
    is_python = alone and (_is_accepted(lines, at, mended) or _is_accepted([alone], 0, alone))
    return [f"{said} Try `{mended.strip()}`" if is_python else said]


def _mends(line: str) -> Iterator[tuple[list[Rewrite], str]]:
    """The line with one slip mended, and then with two."""
    line = re.sub(r"\s+#[^\"']*$", "", line).rstrip()

    def once(text: str) -> list[tuple[Rewrite, str]]:
        tried = ((each, re.sub(each.pattern, each.replacement, text)) for each in _SLIPS)
        return [(each, mended) for each, mended in tried if mended != text]

    yield from (([slip], mended) for slip, mended in once(line))
    for first, half in once(line):
        yield from (([first, second], mended) for second, mended in once(half))


def _is_accepted(lines: list[str], at: int, mended: str) -> bool:
    """Whether the statement compiles with this line in it, or at least gets past the line."""
    _, broken = without_syntax_errors("\n".join([*lines[:at], mended, *lines[at + 1 :]]))
    return all(each.line > at + 1 and "indent" not in each.reason for each in broken)
