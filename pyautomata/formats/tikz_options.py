"""The options in TikZ's square brackets: splitting them, and looking up the styles they name."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from pyautomata.formats.labelled_arrows import MAX_NESTING
from pyautomata.port.errors import LimitError, ParseError

MAX_OPTIONS = 200
"""The most options for one node or arrow, counting those that its styles bring in."""

_TIP = r"(?:[<>|*o]*|\{.*\}|(?i:latex|stealth|to|triangle|angle|open triangle)[ \d']*(?:\[.*\])?)"
ARROW_TIPS = re.compile(rf"({_TIP}) ?- ?({_TIP})", re.DOTALL)
_SIDE = r"(?:above|below|left|right)"
INITIAL = re.compile(rf"initial(?: {_SIDE}| by arrow| by diamond)?")
ACCEPTING = re.compile(rf"accepting(?: {_SIDE}| by arrow| by double)?")
_COLOURS = (
    "red|green|blue|cyan|magenta|yellow|black|gray|white|darkgray|lightgray|brown|lime|olive"
    "|orange|pink|purple|teal|violet"
)
_BUILT_IN = re.compile(
    rf"""{INITIAL.pattern}|{ACCEPTING.pattern}|state(?: with(?:out)? output)?|initial text
    |{_SIDE}(?: {_SIDE})?|loop(?: {_SIDE})?|bend (?:left|right)|(?:{_COLOURS})|\w+!.*
    |(?:ultra |very |semi)?(?:thick|thin)|(?:densely |loosely )?(?:dashed|dotted)|solid|double
    |circle|ellipse|(?:rounded )?rectangle|(?:rounded|sharp) corners|coordinate|draw|fill|auto|swap
    |sloped|midway|(?:very )?near (?:start|end)|at (?:start|end)|on grid|on chain|transform shape
    |baseline|overlay|remember picture|centered|text centered|(?:circular )?drop shadow|shade
    |bend angle|start chain|relative|smooth|decorate|'""".replace("\n    ", "")
)
"""The options without a value that TikZ itself defines, and whose effect on a machine we know."""

_DEFINITION = re.compile(
    r"(?<![^,{\[\s])(?P<name>\w[\w -]{0,40}?) */\.(?P<append>append )?style\s*=\s*"
    r"|\\tikzstyle\s*\{(?P<old_name>[^{}]{1,40})\}\s*(?P<old_append>\+)?=?\s*(?=\[)"
    r"|\\(?:definecolor|colorlet)\s*\{(?P<colour>\w+)\}"
)
_BRACKET = re.compile(r"\\.|[][(){}]", re.DOTALL)
_CLOSING = {"{": "}", "[": "]", "(": ")"}


class Option(NamedTuple):
    key: str
    value: str | None = None


def group_end(text: str, at: int) -> int:
    """The place just after the bracket that closes the one at `at`.

    As in TeX, braces hide any other kind of bracket.
    """
    opened: list[str] = []
    for found in _BRACKET.finditer(text, at):
        bracket = found[0]
        if bracket == "{" or (bracket == text[at] and "{" not in opened):
            opened.append(bracket)
        elif bracket == _CLOSING[opened[-1]]:
            opened.pop()
        if not opened:
            return found.end()
        if len(opened) > MAX_NESTING:
            raise LimitError(f"brackets pass the limit of {MAX_NESTING} deep")
    raise ParseError(f"a {text[at]} is never closed")


def split_options(text: str) -> Iterator[Option]:
    """The options in a list. A label in quotes, from the `quotes` library, has the key `"`.

    >>> dict(split_options('bend  left, label={a,b}, "0" swap'))
    {'bend left': None, 'label': 'a,b', '"': '0'}
    """
    at, start, text = 0, 0, text + ","
    while found := re.compile(r'\\.|"[^"]*"|[{,]').search(text, at):
        at = group_end(text, found.start()) if found[0] == "{" else found.end()
        if found[0] != ",":
            continue
        item, start = " ".join(text[start : found.start()].split()), at
        key, equals, value = (part.strip() for part in item.partition("="))
        if quoted := re.match(r'"([^"]*)"', item):
            yield Option('"', quoted[1])
        elif ARROW_TIPS.fullmatch(item):
            yield Option("arrows", item)
        elif item:
            braced = value.startswith("{") and group_end(value, 0) == len(value)
            yield Option(key, (value[1:-1] if braced else value) if equals else None)


class Styles:
    """The styles that a document defines, each of which is a name for a list of options."""

    def __init__(self, text: str) -> None:
        self._defined: dict[str, list[Option]] = {}
        at = 0
        while found := _DEFINITION.search(text, at):
            at, name = found.end(), found["name"] or found["old_name"] or found["colour"]
            if found["colour"]:
                self._defined[name] = [Option("color", name)]
                continue
            if text.startswith(("{", "["), at):
                at = group_end(text, at)
                body = text[found.end() + 1 : at - 1]
            else:
                body = re.split(r"[],}]", text[at : at + 100])[0]
            if not (found["append"] or found["old_append"]):
                self._defined[name.strip()] = []
            self._defined.setdefault(name.strip(), []).extend(_within_limit(body))

    def every(self, kind: str) -> list[Option]:
        """The options of a style such as `every state`, which applies without being named."""
        return self.resolved(f"every {kind}") if f"every {kind}" in self._defined else []

    def resolved(self, text: str) -> list[Option]:
        """The options in a list, each followed by those of the style that it names, if any.

        A bare option that nobody has defined is refused, since it could mark a final state.
        """
        options: list[Option] = []
        pending = _within_limit(text)[::-1]
        while pending:
            options.append(option := pending.pop())
            if option.key == "style":
                pending += _within_limit(option.value or "")[::-1]
            elif option.key in self._defined:
                if not INITIAL.fullmatch(option.key):  # however it is drawn, it means only that
                    pending += self._defined[option.key][::-1]
            elif option.value is None and not _BUILT_IN.fullmatch(option.key):
                raise ParseError(f"the option {option.key[:40]!r} is not one that we know")
            require_few_options(len(options) + len(pending))
        return options


def _within_limit(text: str) -> list[Option]:
    require_few_options(text.count(","))
    return list(split_options(text))


def require_few_options(count: int) -> None:
    if count > MAX_OPTIONS:
        raise LimitError(f"a list of options passes the limit of {MAX_OPTIONS}, with its styles")
