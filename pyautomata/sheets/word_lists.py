"""Reading and checking words that are, or are not, in a language, for the kind "words".

Each line is split into words over the alphabet and English terms. The terms, such as "not in L",
say which side the words beside or below them are on. Anything else makes the answer unclear, and
that is a `ParseError`, so that a marker reads it.
"""

import re
from itertools import groupby

from pyautomata.language.lookalikes import EMPTY_WORDS
from pyautomata.port.errors import ParseError
from pyautomata.sheets.list_answer import CheckedList
from pyautomata.sheets.quoting import number, quoted, short_list
from pyautomata.sheets.sheet_question import SheetQuestion

_SIDES = {True: "in the language", False: "not in the language"}
_TERMS = {
    "+": "in inside ✓ ✔ yes accept accepts accepted member members belong belongs valid match "
    "matches matching positive",
    "-": "out outside ✗ ✘ no notin reject rejects rejected nonmember nonmembers invalid negative",
    "!": "not non",
    "": "l m the language word words string strings are is and that which of to by do does "
    "example examples answer answers some two three four five both here it a",
}
"""Terms for inside, for outside and for negation, and those that say nothing."""
_MEANINGS = {term: meaning for meaning, terms in _TERMS.items() for term in terms.split()}
_EPSILONS = {*EMPTY_WORDS, "e", "eps", "epsilon", "varepsilon", "lambda", "empty"}
_PUNCTUATION = ",;:=.|&{}[]()<>\"'“”‘’`$*#•-–—→\\_"
_NUMBERING = re.compile(
    r"(?i)^[\s#*]*(?:(?:q|question|exercise|problem) ?\d+[a-z]?\b|\d+[.)]\s|\(?[a-z]\)\s|[-*]\s)"
)
_LATEX = re.compile(r"\\(?:text\w*|math\w+|item|q?quad|(?:begin|end)\{\w+\})")
_EMPTY_WORD = re.compile(r"""(?i)empty[ -](?:word|string)|(?<![^\s,:=\[{(])(?:""|''|“”|‘’)""")


def check_words(question: SheetQuestion, text: str) -> CheckedList:
    """There must be enough distinct words on each side that is asked for, and none may be wrong."""
    wanted = {side: n for side, n in [(True, question.inside), (False, question.outside)] if n}
    given = _read(text, question.alphabet, next(iter(wanted)) if len(wanted) == 1 else None)
    if not any(given[side] for side in wanted):
        raise ParseError(f"expected a list of words that are {_SIDES[next(iter(wanted))]}")
    result = CheckedList()
    for side, count in wanted.items():
        words = list(dict.fromkeys(given[side]))
        shown = short_list(list(map(quoted, words)), most=20) or "none"
        result.as_read.append(f"{_SIDES[side]}: {shown}")
        result.faults += [
            f"You list {quoted(word)} as {_SIDES[side]}, but it is{' not' if side else ''}."
            for word in words
            if (word in question.language) != side
        ]
        if len(words) < count:
            asked = f"{number(count)} different words that are" if count > 1 else "a word that is"
            has = number(len(words)) if words else "none"
            result.faults.append(f"The question asks for {asked} {_SIDES[side]}; you give {has}.")
    if result.faults and (doubt := _doubt(text, question.alphabet)):
        raise ParseError(doubt)
    return result


def _doubt(text: str, alphabet: frozenset[str]) -> str:
    """Why a list that seems wrong may have been meant otherwise, or else nothing."""
    symbol = f"[{re.escape(''.join(sorted(alphabet)))}]"
    other_readings = {
        r"∈(?!\s*L)": "may be ε, or mean that words are in the language",
        rf"(?<!\w){symbol} {symbol}(?!\w)": "may be one word or several",
        r"[,:{\[][ \t]*,": "may be meant to hold the empty word",
        r"(?m)^[ \t]*\d[ \t]*[-:.)]": "may be a word or the number of an item",
        rf"{symbol}[*.(-]+{symbol}|{symbol}\)?\*|\.\.\.": "may be a pattern and not a word",
        r"\ba +(?:word|string|member|non)": "may hold the word a",
    }
    for pattern, doubt in other_readings.items():
        if found := re.search(pattern, "\n".join(_NUMBERING.sub("", x) for x in text.split("\n"))):
            return f"{quoted(found[0].strip())} {doubt}"
    return ""


def _read(text: str, alphabet: frozenset[str], side: bool | None) -> dict[bool, list[str]]:
    """The words on each side. Words with no heading are on `side`, unless that is `None`."""
    given: dict[bool, list[str]] = {True: [], False: []}
    for line_number, line in enumerate(text.split("\n"), 1):
        try:
            runs = _runs(line, alphabet)
            words_first = len(runs) % 2 == 0 and runs and isinstance(runs[0], list)
            if words_first and not line.rstrip().endswith(":"):
                runs, next_side = runs[::-1], side  # as in "01 ∈ L", which heads nothing below it
            elif words_first or (len(runs) > 1 and len(runs) % 2):
                raise ParseError("it is not clear which of these words are meant to be in")
            else:
                next_side = next((run for run in runs[::-1] if isinstance(run, bool)), side)
            for run in runs:
                if isinstance(run, bool):
                    side = run
                elif side is None:
                    raise ParseError('begin each list of words with "in:" or "not in:"')
                else:
                    given[side] += run
            side = next_side
        except ParseError as error:
            raise ParseError(f"line {line_number}: {error}") from None
    return given


def _runs(line: str, alphabet: frozenset[str]) -> list[bool | list[str]]:
    """A line as lists of words, and between them the sides that its terms name.

    >>> _runs("In L: ε, 01 and 1; not in L: 0", frozenset("01"))
    [True, ['', '01', '1'], False, ['0']]
    """
    gaps = re.escape("".join(c for c in _PUNCTUATION if c not in alphabet))
    line = _EMPTY_WORD.sub(" epsilon ", _LATEX.sub(" ", _NUMBERING.sub("", line)))
    line = re.sub(r"∈(?=\s*L)", " in ", line)  # on its own, ∈ is a way to write ε
    line = line.replace("∉", " notin ").replace("n't", " not")
    heading, colon, _ = line.partition(":")
    has_heading = colon and ":" not in alphabet and re.search(r"[^\W\d]{2}", heading)
    items: list[tuple[bool, str]] = []
    for found in re.finditer(rf"[^\s{gaps}]+", line):
        token, meaning = found[0], _MEANINGS.get(found[0].lower())
        in_heading = has_heading and found.end() <= len(heading) and heading.strip() != "a"
        if alphabet.issuperset(token) and not (in_heading and meaning is not None):
            if meaning or (len(token) > 1 and (meaning == "" or token in _EPSILONS)):
                raise ParseError(f"{quoted(token)} may be English, or a word over the alphabet")
            items.append((True, token))
        elif token in _EPSILONS or (len(token) > 1 and token.lower() in _EPSILONS):
            items.append((True, ""))
        elif meaning is None or (token.lower() == "a" and not in_heading):
            raise ParseError(f"{quoted(token)} is not a word over the alphabet")
        elif meaning:
            items.append((False, meaning))
    return [
        [text for _, text in run] if are_words else _side("".join(text for _, text in run))
        for are_words, run in groupby(items, key=lambda item: item[0])
    ]


def _side(meanings: str) -> bool:
    if not re.fullmatch(r"\++|-+|!\+?", meanings):
        raise ParseError("it is not clear whether this means in the language or not")
    return meanings[0] == "+"
