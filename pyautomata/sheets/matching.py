"""Which question a file answers, going by its name."""

import re
from collections.abc import Sequence
from typing import NamedTuple
from unicodedata import normalize

_GAP = r"[\W_]*"
_LETTER = r"[^\W\d_]"
_EXTENSION = re.compile(r"(?i)\.[a-z]{2,5}~?$|~$")
_COPY = re.compile(r"(?i)\(\d+\)|(?<=[\W_])(?:copy|v|ver|version|try|attempt)[ _-]?\d+(?![^\W_])")
_CANVAS_COPY = re.compile(r"^(.+_\d+_\d+_.+)-\d\d?$")
"""Canvas puts `-1` after the name of a file that is handed in again."""
_PART = rf"part|[a-z]?[ivx]*[a-z]?(?!{_LETTER})"
_REMARKS = re.compile(rf"(?:{_GAP}(?:\d{{4,}}|(?!{_PART}){_LETTER}+))*+{_GAP}")
"""What may follow a question's name: words and ids, but not a part such as `b`, `ii` or `2`."""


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
        self._known: dict[str, Match | None] = {}

    def match(self, file: str) -> Match | None:
        """The question that a file's own name ends in."""
        if file not in self._known:
            stem = _EXTENSION.sub("", normalize("NFKC", file))
            stems = dict.fromkeys([_COPY.sub("", stem), stem, _CANVAS_COPY.sub(r"\1", stem)])
            self._known[file] = next(filter(None, map(self._best_fit, stems)), None)
        return self._known[file]

    def locate(self, path: Sequence[str], owner: str = "") -> Match | None:
        """The same, or else by its folder, as in `q3/a.jff`, unless that is the owner's own."""
        if (found := self.match(path[-1])) or len(path) < 2 or owner.endswith(path[-2]):
            return found
        folder = path[-2].removesuffix(".zip")
        if found := self.match(f"{folder}_{path[-1]}"):
            return found._replace(before=found.before or found.after)
        stem = _EXTENSION.sub("", path[-1])
        found = None if re.search(r"(?i)q\W*\d", stem) else self._best_fit(folder)
        return found and found._replace(before=found.before or stem)

    def _best_fit(self, stem: str) -> Match | None:
        """Of the names that fit, the one that ends last, and then the longest."""
        fits = []
        for question, pattern in enumerate(self.patterns):
            for found in pattern.finditer(stem):
                before, after = stem[: found.start()], stem[found.end() :]
                if _REMARKS.fullmatch(after.casefold()) and _stands_out(before, found[0], after):
                    rank = -found.end(), _are_joined(before, found[0]), found.start()
                    fits.append((rank, Match(question, before, after)))
        return min(fits)[1] if fits else None


def _are_joined(before: str, name: str) -> bool:
    return before[-1:].isalpha() and name[0].isalpha()


def _stands_out(before: str, name: str, after: str) -> bool:
    """Whether this is a question's name, as in `annq1`, and not a piece of `Tariq_1` or `q2.1`."""
    if _are_joined(before, name):
        return name[0].isupper() > before[-1].isupper() or bool(
            re.match(rf"{_LETTER}+\d", name) and not tokens(after)
        )
    return not (name[0].isdigit() and re.search(r"\d ?[-.(]$", before))


def _pattern(name: str) -> str:
    pieces = re.findall(r"\d+|[^\d.]", spelling(name))
    parts = [rf"(?<!\d)0*{x}(?!\d)" if x.isdigit() else re.escape(x) for x in pieces]
    if re.match(r"q\d", spelling(name)):
        parts[0] = "q(?:uestion)?"
    return _GAP.join(parts) + f"(?!{_LETTER})" * (not pieces[-1].isdigit())
