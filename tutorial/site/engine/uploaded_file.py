"""Divides an uploaded `tutorial9.py` among the site's editors and its other slots.

A file that the site gave has a rule above each heading, and its texts come back exactly. Any other
file, such as a starter or an earlier release's download, is divided at its headings and functions.
"""

import hashlib
import re
from base64 import b64decode
from contextlib import suppress
from functools import cache

from pyautomata.course.solutions import own_functions
from pyautomata.port.errors import ParseError
from pyautomata.runners.source_text import source_text
from pyautomata.sheets.documents.other_work import other_work
from tutorial.site.engine.released_starters import RELEASED_PARAGRAPHS
from tutorial.site.engine.student_file import (
    GAP,
    NO_DEF,
    Work,
    assemble,
    defines,
    imported_names,
    plain_text,
    stubs,
)

_TITLE = r"# (?:Exercise (?P<number>\d+)|Given)"
_HEADING = rf"(?m)^{_TITLE}[ \t]*(?:\n|\Z)"
_ASIDE = r"(?m)^(?=# Exercise (?P<number>\d+), (?:optional|a helper that you may want)$)"
"""The heading of a further function in an exercise. It stays in the editor."""
_FENCE = re.compile(rf"\A(?:pass|\w+ = \.\.\.){re.escape(NO_DEF)}")
_DEFINITION = re.compile(
    r"(?m)^(?:(?!# (?:Exercise \d+|Given)[ \t]*$|# ─)[@#].*\n)*"
    r"(?:def[ \t]+(?P<function>\w+)|(?P<value>\w+)[ \t]*[:=])"
)
_GIVEN = "given"


def upload(name: str, data: str) -> Work:
    """The work in an uploaded file, whose bytes are in base 64, by slot."""
    if re.search(r"(?i)\.l?hs(\.txt)?$", name):
        raise ParseError("the page runs only Python; check Haskell with `pyautomata check`")
    return split(source_text(name, b64decode(data)))


def split(source: str) -> Work:
    """The work in a student's file, even one with syntax errors. It is the inverse of Download.

    An editor is left out if the file has nothing for it but what a starter had.
    """
    others, code = other_work(source)
    rule = max(re.findall(rf"(?m)^# (─+)\n{_TITLE}$", code), default=[""])[0]
    work = _editors(code, rule)
    # The comment also has the original of any code that the file could not hold as it was.
    return work | {
        slot: text
        for slot, text in others.items()
        if slot not in stubs() or plain_text(text) == work.get(slot, stubs()[slot])
    }


def paragraph_digests(text: str) -> set[str]:
    """A short digest of each paragraph of some code. Headings make no difference."""
    bare = re.sub(r"(?m)^# (?:─+|Exercise \d+(?:, optional)?|Given)\n", "", text + "\n")
    return {hashlib.sha256(p.encode(errors="replace")).hexdigest()[:8] for p in _paragraphs(bare)}


def _editors(code: str, rule: str) -> Work:
    pieces: dict[str, list[str]] = {}
    last = "top"
    for editor, piece in _pieces(code, rule):
        if editor != _GIVEN:
            pieces.setdefault(last := editor, []).append(piece)
        elif changed := [text for text in _paragraphs(piece) if not _is_ours(text)]:
            pieces[last] += changed  # This is the student's own version of a given function.
    work = {editor: GAP.join(filter(None, texts)) for editor, texts in pieces.items()}
    if rule:
        return {editor: text for editor, text in work.items() if text != stubs()[editor]}
    top = work["top"]
    work = {editor: text for editor, text in work.items() if not _is_ours(text)}
    # The first release's starter imported more than ours does, and its answers may rely on that.
    if "top" in work or _imported(top) - imported_names().keys():
        work["top"] = _with_missing_imports(top)
    return work


def _pieces(code: str, rule: str) -> list[tuple[str, str]]:
    """The code between one beginning and the next, with the editor that it belongs in."""
    code += "\n\n"  # Now the last piece ends in a gap, as the others do.
    beginnings = [(0, 0, "top"), *_beginnings(code, rule)]
    if not any(editor.startswith("exercise") for *_, editor in beginnings):
        raise ParseError("it has none of the exercises; choose your tutorial9.py")
    ends = [*(start for start, *_ in beginnings[1:]), len(code)]
    found = []
    for (_, start, editor), end in zip(beginnings, ends, strict=True):
        piece = code[start:end] if editor == "top" else _FENCE.sub("", code[start:end])
        is_exact = rule and piece.endswith(GAP)
        found.append((editor, piece.removesuffix(GAP) if is_exact else piece.strip("\n").rstrip()))
    return found


def _beginnings(code: str, rule: str) -> list[tuple[int, int, str]]:
    """Where each heading starts and ends, in order, and its editor.

    An exercise that has no heading in the file begins at each of its functions.
    """
    patterns = [rf"(?m)^# {rule}\n{_TITLE}\n"] if rule else [_HEADING, _ASIDE]
    found = [
        (*heading.span(), f"exercise-{heading['number']}" if heading["number"] else _GIVEN)
        for pattern in patterns
        for heading in re.finditer(pattern, code)
    ]
    headed = {editor for *_, editor in found}
    owners = {e.python_name: f"exercise-{e.exercise}" for e in own_functions() if e.exercise}
    for definition in _DEFINITION.finditer(code):
        editor = owners.get(definition["function"] or definition["value"], "")
        if editor not in headed:
            found.append((definition.start(), definition.start(), editor))
    return sorted(each for each in found if each[2] in (*stubs(), _GIVEN))


def _paragraphs(text: str) -> list[str]:
    """Divide code at each blank line that is followed by one at the margin."""
    return [p.strip("\n").rstrip() for p in re.split(r"\n\n(?=\S)", text) if p.strip()]


def _is_ours(text: str) -> bool:
    """Whether all of some code comes from a starter: today's, or one that was released."""
    return paragraph_digests(text) <= _our_paragraphs()


@cache
def _our_paragraphs() -> set[str]:
    return paragraph_digests(assemble({})) | RELEASED_PARAGRAPHS


def _imported(top: str) -> set[str]:
    try:
        return set(imported_names(top))
    except (SyntaxError, ValueError):
        return set()


def _with_missing_imports(top: str) -> str:
    """Add any of the starter's imports that are missing, since its stubs and code need them."""
    missing: dict[str, list[str]] = {}
    with suppress(SyntaxError, ValueError):
        imported = imported_names(top)
        for name, module in imported_names().items():
            if name not in imported and not defines(top, name):
                missing.setdefault(module, []).append(name)
    lines = [f"from {module} import {', '.join(names)}" for module, names in missing.items()]
    return "\n".join([top, *lines])
