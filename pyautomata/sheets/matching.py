"""Which question a file answers, going by its name."""

import re
from collections.abc import Sequence
from typing import NamedTuple
from unicodedata import normalize

_GAP = r"[\W_]*"
_EXTENSION = re.compile(r"(?i)\.[a-z]{2,5}~?$|~$")
_REMARK = re.compile(
    rf"""(?: {_GAP} (?:
        \(\d+\) | (?:copy|v|ver|version|try|attempt) {_GAP} \d+ | \d{{4,}}+
        | (?! part | [a-z]?[ivx]*[a-z]? (?![^\W\d_]) ) [^\W\d_]++
    ) )*+ {_GAP}""",
    re.VERBOSE,
)
"""What may follow a question's name: `(1)`, `v2`, an id or a word, but not a part such as `ii`."""


class Match(NamedTuple):
    """A file's name, cut in three round the name of a question."""

    question: int
    """Its place in the sheet."""
    before: str
    after: str


def tokens(name: str) -> list[str]:
    """A name's runs of letters, and its numbers.

    >>> tokens("Ann_L01_Q03a")
    ['ann', 'l', '1', 'q', '3', 'a']
    """
    runs = re.findall(r"\d+|[^\W\d_]+", normalize("NFKC", name).casefold())
    return [run.lstrip("0") or "0" for run in runs]


def spelling(name: str) -> str:
    """What is left of a name without its case, separators and leading zeros.

    >>> spelling("Q03_A"), spelling("q1.2"), spelling("q12")
    ('q3a', 'q1.2', 'q12')
    """
    return re.sub(r"(?<!\d)\.|\.(?!\d)", "", ".".join(tokens(name)))


class Matcher:
    """Finds the questions' names in files' names.

    >>> matcher = Matcher(["q1", "q3a", "q12"])
    >>> matcher.match("ann_L01_Q03_a.jff"), matcher.match("q1_2.jff")
    (Match(question=1, before='ann_L01_', after=''), None)
    """

    def __init__(self, names: Sequence[str]) -> None:
        self.names = names
        self.patterns = [re.compile(_pattern(name), re.IGNORECASE) for name in names]

    def match(self, file: str) -> Match | None:
        """Of the names that fit, the one that ends last, and then the longest."""
        stem = _EXTENSION.sub("", normalize("NFKC", file))
        fits = []
        for question, pattern in enumerate(self.patterns):
            for found in pattern.finditer(stem):
                before, after = stem[: found.start()], stem[found.end() :]
                glued = before[-1:].isalpha() and found[0][0].isalpha()  # as in Tariq_1
                if glued and (tokens(after) or not re.match(r"[^\W\d_]+\d", found[0])):
                    continue
                if _REMARK.fullmatch(after.casefold()):
                    fits.append(
                        ((-found.end(), glued, found.start()), Match(question, before, after))
                    )
        return min(fits)[1] if fits else None


def _pattern(name: str) -> str:
    pieces = re.findall(r"\d+|[^\d.]", spelling(name))
    parts = [rf"(?<!\d)0*{x}(?!\d)" if x.isdigit() else re.escape(x) for x in pieces]
    if pieces[0] == "q" and pieces[1:2] and pieces[1].isdigit():
        parts[0] = "q(?:uestion)?"
    return _GAP.join(parts) + r"(?![^\W\d_])" * (not pieces[-1].isdigit())
