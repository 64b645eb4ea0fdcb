"""Working out from a file's name which question of a sheet it answers.

Case, separators, leading zeros and whatever a course system adds to the name are ignored.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple
from unicodedata import normalize

_GAP = r"[\W_]*"
_LETTER = r"[^\W\d_]"
_EXTENSION = re.compile(r"(?i)\.[a-z]{2,5}~?$|~$")
_COPY = re.compile(r"(?i)\(\d+\)|(?<=[\W_])(?:copy|v|ver|version|try|attempt)[ _-]?\d+(?![^\W_])")
_STAMP = re.compile(
    r".+?_assignsubmission_[a-z]+(_|$)"
    r"|.+?_\d{4}(-\d\d){5}_"
    r"|\d+-\d+ - .+? - ((?! - ).)*20\d\d((?! - ).)+( - |$)"
)
"""What Moodle, Blackboard and Brightspace put before a file's name. It names no question."""
_CANVAS_STAMP = re.compile(r"((LATE_)?anon_[A-Za-z0-9]+|(?P<name>.*?)(_LATE|_late)?_\d+)_\d+_")
_CANVAS_COPY = re.compile(
    r"-(\d\d?|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12})(?P<rest>(\.[A-Za-z]\w*)*)$"
)
"""Canvas puts `-1`, or in the end a UUID, before the extensions of a file that comes in again."""
_MAX_RENAMINGS = 3
_PART = re.compile(r"part.*|[a-z]?[ivx]*[a-z]?|\d{1,3}")
"""A part of a question, such as `b`, `ii` or `2`. Other words and numbers may follow its name."""
_STUDENT_ID = re.compile(r"(?<=[\W_])(?!part)([a-z]\d{4,}|[a-z]{2,}\d{3,})[a-z]?(?![^\W_])")


class Match(NamedTuple):
    """The question that a file's name mentions, and the text before and after the mention."""

    question: int
    """The question's index in the sheet, from 0."""
    before: str
    after: str


def tokens(name: str) -> list[str]:
    """Split a name into lower-case runs of letters, and numbers without leading zeros.

    >>> tokens("Ann_L01_Q03a")
    ['ann', 'l', '1', 'q', '3', 'a']
    """
    runs = re.findall(r"\d+|[^\W\d_]+", normalize("NFKC", name).casefold())
    return [run.lstrip("0") or "0" for run in runs]


def spelling(name: str) -> str:
    """A name without its case, separators and leading zeros, for comparing with other names.

    >>> spelling("Q03_A"), spelling("q1.2"), spelling("q12")
    ('q3a', 'q1.2', 'q12')
    """
    return re.sub(r"(?<!\d)\.|\.(?!\d)", "", ".".join(tokens(name)))


class Matcher:
    """Finds the names of a sheet's questions in file names.

    >>> matcher = Matcher(["q1", "q3a", "q12"])
    >>> matcher.match("ann_L01_Q03_a.jff"), matcher.match("q1_2.jff")
    (Match(question=1, before='ann_L01_', after=''), None)
    """

    def __init__(self, names: Sequence[str]) -> None:
        self.names = names
        self.patterns = [re.compile(_pattern(name), re.IGNORECASE) for name in names]
        self._known: dict[tuple[str, bool], Match | None] = {}

    def match(self, file: str, owner: str = "") -> Match | None:
        """The question that a file's name mentions. `owner` is the student's name, if known."""
        key = name, from_canvas = _as_handed_in(file, owner)
        if key not in self._known:
            stems = _stems(name, renamings=_MAX_RENAMINGS if from_canvas else 0)
            self._known[key] = next(filter(None, map(self._best_fit, stems)), None)
        return self._known[key]

    def locate(self, path: Sequence[str], owner: str = "") -> Match | None:
        """Like `match`, but also tries the file's folder, as in `q3/a.jff`.

        A folder that is named after the student is not tried.
        """
        if (found := self.match(path[-1], owner)) or len(path) < 2 or owner.endswith(path[-2]):
            return found
        folder, from_canvas = _as_handed_in(path[-2], owner)
        if not (folder := folder.removesuffix(".zip")):
            return None
        if found := self.match(f"{folder}_{path[-1]}"):
            return found._replace(before=found.before or found.after)
        stem = _EXTENSION.sub("", path[-1])
        if re.search(r"(?i)q\W*\d", stem):
            return None
        found = self._best_fit(folder)
        if from_canvas and not found:
            found = self._best_fit(_CANVAS_COPY.sub("", folder))
        return found and found._replace(before=found.before or stem)

    def _best_fit(self, stem: str) -> Match | None:
        """Of the question names in `stem`, choose the one that ends last, and then the longest."""
        fits = []
        for question, pattern in enumerate(self.patterns):
            for found in pattern.finditer(stem):
                before, after = stem[: found.start()], stem[found.end() :]
                if _names_no_part(after) and _stands_out(before, found[0], after):
                    rank = -found.end(), _are_joined(before, found[0]), found.start()
                    fits.append((rank, Match(question, before, after)))
        return min(fits)[1] if fits else None


def _as_handed_in(file: str, owner: str) -> tuple[str, bool]:
    """A name without what a course system added, and whether Canvas may have renamed it."""
    if stamp := _STAMP.match(file):
        return file[stamp.end() :], False
    if stamp := _CANVAS_STAMP.match(file):
        # Anyone may put two numbers in a name, so they are dropped only after the owner's.
        is_owners = owner and (stamp["name"] or "anon") in owner and owner != file
        return file[stamp.end() :] if is_owners else file, True
    if owner and " - " in file:  # Google Classroom puts the name last, before the extension
        name = owner.rpartition(": ")[2]
        return file.replace(f" - {name}", ""), False
    return file, False


def _stems(file: str, renamings: int) -> Iterator[str]:
    """The name without its extension, and without marks of a copy such as `(1)` or Canvas's `-1`.

    Such a mark could also be part of a question's name, so each possible reading is given in turn.
    """
    stem = _EXTENSION.sub("", normalize("NFKC", file))
    renamed = _CANVAS_COPY.search(stem) if renamings else None
    if not (renamed and len(renamed[1]) > 2):  # the digits of a UUID mean nothing
        yield from dict.fromkeys([_COPY.sub("", stem), stem])
    if renamed:
        # To Canvas, the `.a` of `q2-1.a.txt` is an extension. On a sheet it may be a part.
        for ending in dict.fromkeys([renamed["rest"], ""]):
            yield from _stems(f"{stem[: renamed.start()]}{ending}.txt", renamings - 1)


def _names_no_part(after: str) -> bool:
    """Whether what follows a question's name is only words and ids, as in `q1_final_s7654321`."""
    runs = re.findall(rf"\d+|{_LETTER}+", _STUDENT_ID.sub("", after.casefold()))
    return not any(map(_PART.fullmatch, runs))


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
    ending = "" if pieces[-1].isdigit() else f"(?!{_LETTER})"
    return _GAP.join(parts) + ending
