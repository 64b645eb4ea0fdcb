"""Finding the syntax that is newer than Python 3.11, in the same way under every Python.

The running Python cannot be asked. Version 3.11 sees only an error, and later versions accept
the f-strings of 3.12 even when they are told to parse as 3.11 does.
"""

import re

_STRING = r"""(?:\b(?P<prefix>(?i:[bfrtu]|[bft]r|r[bft])))?(?P<quote>'''|\"\"\"|'|")"""
_OPENING = re.compile(_STRING)
_TOKEN = re.compile(
    rf"""(?m)\#.*|{_STRING}
    | ^[ \t]*(?: (?P<alias> type[ \t]+\w+[ \t]*(?:\[.*\][ \t]*)?= )
               | (?P<generic> (?:def|class|async[ \t]+def)[ \t]+\w+[ \t]*\[ )
               | (?P<except> except\b\*?[ \t]*[\w.]+[ \t]*,[\w., \t]*: ) )""",
    re.VERBOSE,
)
_STATEMENTS = {
    "alias": "a `type` statement",
    "generic": "a list of type parameters in square brackets",
    "except": "`except` with several types and no brackets",
}


class _Unclosed(Exception):
    """A string has no end in any Python."""


def mask_newer_syntax(source: str) -> tuple[str, dict[int, str]]:
    r"""The source with a `$`, which no Python accepts, for each use of newer syntax.

    Also gives what each use is, by its line number. Every line keeps its number.

    >>> mask_newer_syntax('x = 1\nprint(f"{d["key"]}")')
    ('x = 1\nprint($)', {2: "an f-string's own quotation mark inside its braces"})
    """
    pieces, found, done, at = [], dict[int, str](), 0, 0
    while token := _TOKEN.search(source, at):
        start, at, uses = token.start(), token.end(), list[str]()
        if token["quote"]:
            try:
                at = _end_of_string(source, token, uses)
            except (_Unclosed, RecursionError):
                continue
        elif token.lastgroup:
            start, uses = at - 1, [_STATEMENTS[token.lastgroup]]
        if uses:
            found.setdefault(source.count("\n", 0, start) + 1, uses[0])
            mask = "$" + "\n " * source.count("\n", start, at)
            pieces += [source[done:start], mask]
            done = at
    return "".join(pieces) + source[done:], found


def _end_of_string(source: str, opening: re.Match[str], uses: list[str]) -> int:
    """Read a string by the newest rules, adding any newer syntax in it to `uses`."""
    prefix, quote, at = (opening["prefix"] or "").lower(), opening["quote"], opening.end()
    if "t" in prefix:
        uses.append("a t-string")
    escape = r"\\[^{]" if "r" in prefix else r"\\N\{|\\[^{]"
    braces = r"|\{\{?" if {"f", "t"} & set(prefix) else ""
    stops = re.compile(f"{escape}|{quote}{braces}" + (r"|\n" if len(quote) == 1 else ""))
    while (stop := stops.search(source, at)) and stop[0] != "\n":
        if stop[0] == quote:
            return stop.end()
        at = _end_of_field(source, stop.end(), quote, uses) if stop[0] == "{" else stop.end()
    raise _Unclosed


def _end_of_field(source: str, start: int, quote: str, uses: list[str]) -> int:
    """Read what is in an f-string's braces: an expression, and then perhaps a format."""
    at, depth = start, 0
    while at < len(source) and (depth or source[at] not in ":}"):
        if inner := _OPENING.match(source, at):
            at = _end_of_string(source, inner, uses)
        elif source[at] == "#":
            uses.append("a comment inside an f-string's braces")
            at = (source + "\n").index("\n", at)
        else:
            depth += (source[at] in "([{") - (source[at] in ")]}")
            at += 1
        if depth < 0:
            raise _Unclosed
    expression = source[start:at]
    for is_used, what in [
        (quote in expression, "an f-string's own quotation mark inside its braces"),
        ("\\" in expression, "a backslash inside an f-string's braces"),
        ("\n" in expression and len(quote) == 1, "a line break inside an f-string's braces"),
        (re.search(r"![rsa]\s+$", expression), "a space after an f-string's conversion"),
    ]:
        if is_used:
            uses.append(what)
    while at < len(source) and not source.startswith(quote, at):
        if source[at] == "}":
            return at + 1
        at = _end_of_field(source, at + 1, quote, uses) if source[at] == "{" else at + 1
    raise _Unclosed
