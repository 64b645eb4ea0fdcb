"""Reading a SOURCE argument, which may be regex text, a file, GHCi's output or standard input."""

import os
import re
import sys
import warnings
from argparse import SUPPRESS, Namespace
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import PurePath
from typing import Any, NamedTuple

from pyautomata.cli.arguments import CommandParser, add_language_options
from pyautomata.formats import files, recognition
from pyautomata.formats.text import decode_text
from pyautomata.language.alphabets import parse_alphabet
from pyautomata.language.dialect import Dialect
from pyautomata.language.language import Language, checked_alphabet, default_alphabet
from pyautomata.language.lookalikes import EMPTY_WORDS
from pyautomata.language.parser import read_in_dialect
from pyautomata.methods.stepwise_thompson import thompson_nfa
from pyautomata.port.errors import AutomataError, LimitError, ParseError
from pyautomata.port.machines import NFA, Machine, asNFA, to_nfa
from pyautomata.port.regex import Regex, symbols

_SOURCE_HELP = (
    "A SOURCE is regex text, a file (JFLAP, JSON, a transition table, a typed definition, TikZ, "
    "DOT, automata-lib's Python or regex text), what GHCi prints for a machine or a regex, or - "
    "for standard input."
)


@dataclass(frozen=True)
class Source:
    """A regex or a machine, and its language."""

    value: Machine[Any] | Regex
    language: Language
    explicit: bool
    """Whether the user chose the alphabet."""

    def word(self, given: str) -> str:
        """A word from the command line, where ε or λ is the empty one unless it is a symbol."""
        return "" if given in EMPTY_WORDS and given not in self.language.alphabet else given

    def fitted(self, m: Any) -> Any:
        """A machine for this source, over the alphabet that a reader would expect to see."""
        if isinstance(self.value, Regex) and not self.explicit:
            return replace(m, alphabet={a for _, a, _ in m.transitions})
        return replace(m, alphabet=self.language.alphabet)

    def nfa(self) -> NFA[Any]:
        """The machine itself. For a regex: Thompson's, or if that is too large, the minimal DFA."""
        if not isinstance(self.value, Regex):
            m = to_nfa(self.value)
        else:
            try:
                m = thompson_nfa(self.value, self.language.alphabet)
            except LimitError:
                m = asNFA(self.language.minimal())
        within = [t for t in m.transitions if t[1] in self.language.alphabet]  # as for [a-z]
        fitted: NFA[Any] = self.fitted(replace(m, transitions=tuple(within)))
        return fitted


class _ParsedSource(NamedTuple):
    """A source's value, the symbols that it must have and that it lists, and its warnings."""

    value: Machine[Any] | Regex
    needed: frozenset[str]
    listed: frozenset[str]
    warnings: tuple[str, ...]


def declare_source_command(
    parser: CommandParser, run: Callable[[Namespace], int], details: str, examples: Sequence[str]
) -> None:
    """Declare a command that takes a SOURCE, adding the help text and options that those share."""
    parser.declare(run, f"{details} {_SOURCE_HELP}", examples)
    add_language_options(parser, default=SUPPRESS)  # keeps a value given before the command


def read_sources(args: Namespace, *texts: str) -> list[Source]:
    """Read several sources over one shared alphabet, so that a dot means the same in each."""
    if texts.count("-") > 1:
        raise AutomataError("only one source can be -, the standard input")
    explicit = args.alphabet is not None
    dialect = Dialect.of(args.syntax, parse_alphabet(args.alphabet) if explicit else None)
    given = [(text, _file_contents(text)) for text in texts]
    try:
        found = [_parse_source(text, data, dialect) for text, data in given]
    except ParseError:  # perhaps at a Σ, which a machine beside it can explain
        dialect = dialect._replace(sigma=dialect.sigma or _machines_alphabet(given, dialect))
        found = [_parse_source(text, data, dialect) for text, data in given]
    for warning in (warning for source in found for warning in source.warnings):
        warnings.warn(warning, stacklevel=1)
    needed = frozenset[str]().union(*(source.needed for source in found))
    used = needed.union(*(source.listed for source in found))
    if dialect.alphabet is not None:
        alphabet = checked_alphabet(dialect.alphabet, needed)
    else:
        regexes_only = all(isinstance(source.value, Regex) for source in found)
        alphabet = default_alphabet(used) if regexes_only else used
    return [
        Source(value, Language(value, alphabet, max_states=args.max_states), explicit)
        for value, *_ in found
    ]


def _file_contents(text: str) -> bytes | None:
    """The bytes of the file that a source names, or `None` if it names none."""
    if text == "-":
        return sys.stdin.buffer.read(files.MAX_BYTES + 1)
    if text in (".", ".."):
        warnings.warn(f"{text} is read as a regex, not as a folder; ({text}) says so", stacklevel=1)
        return None
    if os.path.isdir(text) and text.strip("/\\"):
        raise AutomataError(f"{text} is a folder; name a file in it, or put a regex in parentheses")
    if not (os.path.lexists(text) and not os.path.isdir(text)) and not _is_file_name(text):
        if re.fullmatch(r"[\w-]{2,}\.[a-z]{2,5}", text) and len(set(text)) > 6:
            warnings.warn(f"no file is called {text}, so it is read as a regex", stacklevel=1)
        return None
    with open(text, "rb") as file:
        if not re.search(r"\w\.\w|[/\\]", text):
            warnings.warn(f"{text} is read as a file; for the regex, write ({text})", stacklevel=1)
        return file.read(files.MAX_BYTES + 1)


def _is_file_name(text: str) -> bool:
    """Whether text that names no file was surely meant to."""
    extension = PurePath("x" + text).suffix.lower()
    if extension in files.WRITABLE + files.PICTURES:
        return True
    folder = os.path.dirname(text).strip(".")
    in_a_folder = bool(folder.strip("/")) and os.path.isdir(os.path.dirname(text))
    return (extension in files.READABLE or in_a_folder) and not re.search(r"[*|]|\\\.", text)


def _parse_source(text: str, data: bytes | None, dialect: Dialect) -> _ParsedSource:
    value: Machine[Any] | Regex
    if data is not None:
        name = "standard input" if text == "-" else text
        try:
            value, cautions, kind, _ = files.read_in_dialect(data, name, dialect)
            if kind == "regex" and text != "-":
                _require_sign_of_a_regex(text, data)
        except AutomataError as error:
            raise type(error)(f"{name}: {error}") from None
        cautions = tuple(f"{name}: {caution}" for caution in cautions)
    elif recognition.signed_format(text):
        value, cautions, *_ = files.read_text(text, dialect=dialect)
    else:
        regex, literals, listed, cautions = read_in_dialect(text, dialect)
        return _ParsedSource(
            regex, literals, listed, tuple(f"{text[:40]}: {caution}" for caution in cautions)
        )
    if isinstance(value, Regex):
        return _ParsedSource(value, symbols(value), frozenset(), cautions)
    return _ParsedSource(
        value, frozenset(a for _, a, _ in value.transitions), value.alphabet, cautions
    )


def _require_sign_of_a_regex(name: str, data: bytes) -> None:
    """Almost any line parses as a regex, so an unknown kind of file must show that it is one."""
    extension = PurePath(name).suffix.lower()
    if extension in files.SOURCE_CODE or extension not in (*files.READABLE, ".re", ".regex"):
        text = decode_text(data).strip()
        if not re.search(r"[*|+^∪∗]|[^\0-\x7f]|^[01a-c()]+$", text) or re.search(r"</\w+>", text):
            raise ParseError(
                "this is no machine, and has no sign of a regex; if it is one, name it .txt"
            )


def _machines_alphabet(
    given: list[tuple[str, bytes | None]], dialect: Dialect
) -> frozenset[str] | None:
    for text, data in given:
        with suppress(ParseError):
            if not isinstance(value := _parse_source(text, data, dialect).value, Regex):
                return value.alphabet
    return None
