"""Finding the headings and the numbered items of a document, and the label that each gives."""

import re
from collections.abc import Iterator
from itertools import chain, islice
from string import ascii_lowercase
from typing import NamedTuple

from pyautomata.sheets.file_names import tokens

Label = tuple[str, ...]
"""A question's number and its parts, such as ("3", "a")."""
QUESTION_WORDS = ("question", "problem", "exercise", "task", "answer", "solution", "ex", "q", "p")
MAX_HEADINGS = 2000
"""A file with more is not taken for anyone's homework."""
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x")

_NUMBER = r"\d{1,3}(?:\.\d{1,2})?(?:[ .]?\([a-z]{1,4}\)|\.?[a-z](?!\w)){0,2}"
_WORDED = re.compile(
    rf"(?i)(?:(?:answer|solution) (?:to|for) )?(?:{'|'.join(QUESTION_WORDS[:7])})[ .~#]{{0,3}}"
    rf"({_NUMBER})(?![\w])(?=[ ]*(?:$|[.:)(\[–—-]))[.:)]?"
)
_SHORT = re.compile(
    rf"(?:Q ?({_NUMBER})(?:[.:)]|(?= *$)|(?<=\)) )|q({_NUMBER})(?:[.)] |[.:)]? *$))"
)
_BARE = re.compile(r"(\d{1,2} ?\([a-z]\)|\d{1,2}\.?[a-z](?=[.:)])|\d{1,2}(?=[.)]))[.:)]?(?= |$)")
_LETTER = re.compile(
    r"(?i:part )?(?:\(([a-z]{1,4})\)|([a-z])[.)])[.:]?(?= |$)|(?i:part) ([a-z])\b:?"
)
_IN_A_TITLE = re.compile(rf"(?i)(?:(?:{'|'.join(QUESTION_WORDS)})[ .~#]{{0,3}})?({_NUMBER})(?!\w)")
_MARKDOWN_TITLE = re.compile(
    r" {0,3}(?:#{1,6} +[*_]*|(?:[-*] )?(?:\*\*|__))([^*_\n]{1,200})(?:\*\*|__)?:?"
)
_LATEX = re.compile(
    r"""\\(?:(?:sub){0,2}section|paragraph)\*?\s*\{(?P<title>(?:[^{}]|\{[^{}]{0,80}\}){0,200})\}?
      | ^[ ]*(?:\\noindent[ ]*)?(?:\\textbf\{|\{\\bf(?:series)?[ ])(?P<bold>[^{}]{1,200})\}
      | \\begin\{(?P<opened>enumerate|itemize|description|questions|parts|subparts)\}
        (?:\[(?P<options>[^\]\n]{0,80})\])?
      | \\end\{(?P<closed>enumerate|itemize|description|questions|parts|subparts)\}
      | \\setcounter\{(?:enumi{1,3}|question)\}\{(?P<counter>\d{1,3})\}
      | \\item(?![a-z])(?:\s*\[(?P<item>[^\]\n]{0,80})\])?(?P<is_item>)
      | \\(?:begin\{(?:\w{0,12}[Pp]roblem|question|exercise)\}|(?:problem|exercise)(?![a-z]))
        (?:[ ]*[\[{](?P<named>[^\]}\n]{0,80})[\]}])?(?P<is_problem>)
      | \\(?P<exam>question|part|subpart)(?![a-z])(?:\[[\d.]{1,5}\])?
        (?:\{(?P<argument>[^{}]{1,12})\})?
    """,
    re.VERBOSE | re.MULTILINE,
)


class Heading(NamedTuple):
    """Where a question, or a part of one, begins."""

    start: int
    end: int
    label: Label
    """If it begins with a letter, it is within the last question."""
    strength: int
    """Of the headings that begin with a number, only the strongest in a document count."""
    words: Label = ()
    """Those of a title with no number, which may be a question's name."""


def headings_in(text: str, is_latex: bool) -> list[Heading]:
    """In order. A list of steps inside "Question 2" is not taken for questions 1, 2 and 3."""
    every = chain(_of_lines(text, is_latex), _of_latex(text) if is_latex else ())
    if len(found := sorted(islice(every, MAX_HEADINGS + 1))) > MAX_HEADINGS:
        return []
    strongest = max((each.strength for each in found if _is_numbered(each)), default=0)
    return [each for each in found if not _is_numbered(each) or each.strength == strongest]


def _is_numbered(heading: Heading) -> bool:
    return bool(heading.label) and heading.label[0].isdigit()


def _of_lines(text: str, is_latex: bool) -> Iterator[Heading]:
    is_in_code = False
    for line in re.finditer(r"(?m)^.+$", text):
        at, start = line.start(), line[0][:300]
        if re.match(r"\s*(```|~~~|\\(begin|end)\{(verbatim|lstlisting|tikzpicture)\})", start):
            is_in_code = not is_in_code
        elif is_in_code:
            continue
        elif not is_latex and (title := _MARKDOWN_TITLE.match(start)):
            is_heading = start.lstrip().startswith("#")
            yield from _titled(title[1], at, at + title.start(1), at + title.end(), is_heading)
        else:
            yield from _plain(start.lstrip(), at, at + len(start) - len(start.lstrip()))


def _plain(line: str, start: int, at: int) -> Iterator[Heading]:
    for strength, pattern in (3, _WORDED), (2, _SHORT), (1, _BARE), (0, _LETTER):
        if found := pattern.match(line):
            label = tuple(tokens(next(filter(None, found.groups()))))
            yield Heading(start, at + found.end(), label, strength)
            rest = line[found.end() :]
            if strength and _LETTER.match(rest.lstrip()):  # as in "3. (a) ..."
                after = at + len(line) - len(rest.lstrip())
                yield from _plain(rest.lstrip(), after, after)
            return


def _titled(title: str, start: int, at: int, end: int, is_heading: bool) -> Iterator[Heading]:
    """The rest of a title may restate the question, so it is left out of the part."""
    title = re.sub(r"\\[a-zA-Z]+|[{}]", "", title).strip()
    if found := _IN_A_TITLE.match(title):
        is_worded = not title[0].isdigit()
        if is_worded or is_heading or _BARE.match(title):
            yield Heading(start, end, tuple(tokens(found[1])), 3 if is_worded or is_heading else 1)
    elif found := _LETTER.match(title):
        yield Heading(start, end, (next(filter(None, found.groups())),), 0)
    elif is_heading:
        yield Heading(start, end, (), 0, tuple(tokens(title)))


def _of_latex(text: str) -> Iterator[Heading]:
    lists: list[tuple[str, int]] = []
    """For each list that is open, how it is labelled and how many items it has had."""
    problems = 0
    for found in _LATEX.finditer(text):
        start, end = found.span()
        written = (
            found["title"] or found["bold"] or found["item"] or found["named"] or found["argument"]
        )
        if found["opened"]:
            lists.append(_new_list(found["opened"], found["options"] or "", lists))
        elif found["closed"] or found["counter"]:
            lists[-1:] = (
                [(lists[-1][0], int(found["counter"]))] if lists and found["counter"] else []
            )
        elif (
            written
            and (found["item"] or found["named"] or found["argument"])
            and (label := _label_of(written))
        ):
            yield Heading(start, end, label, 3 if not found["item"] or written[0].isalpha() else 1)
        elif found["title"] or found["bold"]:
            yield from _titled(written, start, start, end, is_heading=bool(found["title"]))
        elif found["is_problem"] is not None or (found["exam"] == "question" and not lists):
            problems += 1
            yield Heading(start, end, (str(problems),), 2)
        elif lists and lists[-1][0] and not found["item"]:
            style, count = lists[-1]
            lists[-1] = style, count + 1
            names = {"a": ascii_lowercase, "i": _ROMAN}.get(style)
            name = names[count % len(names)] if names else str(count + 1)
            yield Heading(start, end, (name,), 1 if len(lists) == 1 else -1)


def _label_of(written: str) -> Label:
    found = _IN_A_TITLE.match(written.strip("( ")) or re.fullmatch(r"\W*([a-z]{1,4})\W*", written)
    return tuple(tokens(found[1])) if found else ()


def _new_list(name: str, options: str, around: list[tuple[str, int]]) -> tuple[str, int]:
    """How LaTeX will label a list's items: "1", "a", "i", or "" for none."""
    first = re.search(r"start *= *(\d{1,3})", options)
    depth = sum(bool(style) for style, _ in around[:8])
    styles = {r"alph|^\W*a\W*$": "a", r"roman|^\W*i\W*$": "i", r"arabic|^\W*1\W*$": "1"}
    said = (style for sign, style in styles.items() if re.search(sign, options, re.IGNORECASE))
    usual = {"parts": "a", "subparts": "i"}.get(name, "1aii"[min(depth, 3)])
    style = "" if name in ("itemize", "description") else next(said, usual)
    return style, int(first[1]) - 1 if first else 0
