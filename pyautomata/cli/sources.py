"""What a SOURCE argument stands for."""

import os
import re
import sys
import warnings
from argparse import Namespace
from dataclasses import dataclass, replace
from functools import partial
from pathlib import PurePath
from typing import Any

from pyautomata import AutomataError, Language, LimitError, Regex, load
from pyautomata.formats import files, ghci
from pyautomata.language.language import default_alphabet
from pyautomata.language.parser import read
from pyautomata.methods.thompson import thompson_nfa
from pyautomata.port.machines import NFA, Machine, asNFA, to_nfa
from pyautomata.port.regex import symbols


@dataclass(frozen=True)
class Source:
    """A regex or a machine, and its language."""

    value: Machine[Any] | Regex
    language: Language
    explicit: bool
    """Whether the user chose the alphabet."""

    def word(self, given: str) -> str:
        """A word from the command line, where ε is the empty one unless it is a symbol."""
        return "" if given == "ε" and given not in self.language.alphabet else given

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


def read_sources(args: Namespace, *texts: str) -> list[Source]:
    """Regexes that are given together share one alphabet, so that a dot means the same in each."""
    if texts.count("-") > 1:
        raise AutomataError("only one source can be -, the standard input")
    found = [_value(text, args) for text in texts]
    used = frozenset[str]().union(*(written for _, written, _ in found))
    regexes_only = all(isinstance(value, Regex) for value, _, _ in found)
    if explicit := args.alphabet is not None:
        alphabet = _alphabet(args.alphabet)
    else:
        alphabet = default_alphabet(used) if regexes_only else used
    language = partial(Language, alphabet=alphabet, syntax=args.syntax, max_states=args.max_states)
    return [Source(value, language(source), explicit) for value, _, source in found]


def _value(text: str, args: Namespace) -> tuple[Any, frozenset[str], Any]:
    """The value, the symbols in it, and what to make its `Language` from."""
    if text == "-":
        value = files.read(sys.stdin.buffer, syntax=args.syntax)
    elif PurePath("x" + text).suffix.lower() in files.READABLE + files.PICTURES:
        value = load(text, args.syntax)
    elif ghci.LOOKS_LIKE.search(text):
        value = ghci.read(text)
    else:
        if os.path.isfile(text) and re.search(r"\w\.\w", text):
            known = " ".join(files.READABLE)
            warnings.warn(
                f"{text} is read as a regex; a file must end in one of {known}", stacklevel=1
            )
        regex, literals, listed = read(text, args.syntax)
        return regex, literals | listed, text
    return value, symbols(value) if isinstance(value, Regex) else value.alphabet, value


def _alphabet(text: str) -> frozenset[str]:
    """The characters themselves, or a class such as `[a-z0-9]`."""
    if re.fullmatch(r"\[(?!\^)(\\.|[^\]\\])+\]", text):
        return read(text, "unix").listed
    if re.fullmatch(r".(, ?.)+|.+-.+|\[.+\]", text):
        raise AutomataError(
            "give --alphabet as its symbols run together, like abc, or as a class, like [a-z]"
        )
    return frozenset(text)
