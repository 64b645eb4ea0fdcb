"""Making the file that students begin with, by taking the answers out of a Haskell model."""

import re
from collections.abc import Collection, Iterator
from itertools import groupby

from pyautomata.assignment.haskell_printer import haskell_signature
from pyautomata.assignment.interface import Function
from pyautomata.assignment.model_description import ModelDescription
from pyautomata.port.reachability import reach
from pyautomata.runners.definitions import excerpt
from pyautomata.runners.haskell import dialects
from pyautomata.runners.haskell.bindings import Binding, bindings
from pyautomata.runners.haskell.definitions import haskell_code

_CODE = re.compile(
    r"(?m)^[-{\s|>]*(?:[a-z_(][^\n=:]*)?(?:\s=(?:\s|$)|\bwhere\s*$)|\w=\w|<-|\\\w+.*->"
)
"""A definition, a comprehension or a lambda, in a comment."""
_PERHAPS_CODE = re.compile(
    r"[][=$|\\`]|\+\+|\s\.\s|\w\.[a-z]{2}|\([a-z][\w']* [^()]*\)\)|\bfold[lr]"
)
_HEADING = re.compile(r"(?i)\s*(?:-{5}|--\s*(?:(?:ex|part|question|task)\w*\W*)?\d)")


def haskell_starter(source: str, exercises: Collection[str], description: ModelDescription) -> str:
    """The model, with `undefined` for each exercise.

    Also left out are other versions of an exercise, the helpers that only the answers use, and
    comments that are inside an answer or that look like code.
    """
    modules = {each.haskell_module for each in description.declarations.values()}
    source = dialects.with_newer_modules(source, dialects.HASKELL_98.keys() - modules)
    declared = bindings(source)
    answers = {*exercises, *_other_versions(exercises, description)}
    answers |= {n for b in declared if b.kind == "clause" and answers & {*b.names} for n in b.names}
    dropped = _only_for(answers, declared) - {*exercises}
    writer = _Writer(source, declared, answers - dropped, dropped, description)
    text = _without_exports("\n".join(writer.lines()), dropped)
    return re.sub(r"\n(?:[ \t]*\n){3,}", "\n\n\n", text).rstrip() + "\n"


def _other_versions(exercises: Collection[str], description: ModelDescription) -> Iterator[str]:
    """Functions such as `accepts'`, which have an exercise's type and extend its name."""
    asked = [each for each in description.functions if each.name in exercises and each.takes]
    for other in description.functions:
        for each in asked:
            has_its_type = (other.takes, other.result) == (each.takes, each.result)
            if has_its_type and other.name.startswith(each.name):
                yield other.name


def _only_for(answers: set[str], declared: list[Binding]) -> set[str]:
    """The answers and their helpers, except for those that the rest of the file needs."""
    clauses = [each for each in declared if each.kind == "clause"]
    defined = {name for each in clauses for name in each.names}

    def used_by(names: Collection[str]) -> set[str]:
        return defined & {x for each in clauses if {*each.names} & {*names} for x in each.uses}

    private = reach(used_by, answers)
    rest = (defined - private).union(*(each.uses for each in declared if each.kind == "other"))
    return {*private} - reach(lambda names: used_by(names - answers), rest)


class _Writer:
    """Goes through the model's lines. The `blank` functions keep only their signatures."""

    def __init__(
        self,
        source: str,
        declared: list[Binding],
        blank: set[str],
        dropped: set[str],
        description: ModelDescription,
    ) -> None:
        self.source, self.code, self.description = source, haskell_code(source), description
        self.blank, self.dropped = blank, dropped
        self.signed = {n for each in declared if each.kind == "signature" for n in each.names}
        self.stubbed: set[str] = set()
        self.pieces = list(_pieces(source, declared))

    def lines(self) -> Iterator[str]:
        """The starter's text, a few lines at a time."""
        for place, (binding, lines) in enumerate(self.pieces):
            text = excerpt(self.source, lines)
            if not binding:
                is_comment = text.strip() and not excerpt(self.code, lines).strip()
                yield from [] if is_comment and self._gives_away(place, text) else [text]
            elif binding.kind == "clause" and self._is_answer(binding):
                yield from self._stubs(binding)
            elif not (kept := [name for name in binding.names if name not in self.dropped]):
                yield from [] if binding.names else [text]
            elif binding.kind != "clause" and len(kept) < len(binding.names):
                yield self._for_fewer_names(binding, kept)
            else:
                yield text

    def _is_answer(self, binding: Binding | None) -> bool:
        """Whether it is part of an answer's code, or of its helpers."""
        if not binding:
            return False
        hidden = self.dropped | self.blank if binding.kind == "clause" else self.dropped
        return bool(binding.names) and hidden.issuperset(binding.names)

    def _gives_away(self, place: int, comment: str) -> bool:
        if comment.lstrip().startswith("{-#"):
            return bool(self.dropped & {*re.findall(r"[\w']+", comment)})
        before = next((b for b, _ in reversed(self.pieces[:place]) if b), None)
        after = next((b for b, _ in self.pieces[place:] if b), None)
        above = self.pieces[place - 1][0] if place else None
        below = self.pieces[place + 1][0] if self.pieces[place + 1 :] else None
        follows_answer = self._is_answer(before)
        is_inside = follows_answer and before and after and before.names == after.names
        is_on_helper = after and after.names and self.dropped.issuperset(after.names)
        is_tail = self._is_answer(above) and not below
        is_aside = (is_on_helper or is_tail) and not _HEADING.match(comment)
        is_near = (follows_answer and not below) or self._is_answer(below)
        looks_like_code = _CODE.search(comment) or (is_near and _PERHAPS_CODE.search(comment))
        return bool(is_inside or is_aside or looks_like_code)

    def _stubs(self, binding: Binding) -> Iterator[str]:
        margin = self._margin(binding)
        functions = {each.name: each for each in self.description.functions}
        for name in (n for n in binding.names if n in self.blank and n not in self.stubbed):
            self.stubbed.add(name)
            if name not in self.signed and name in functions:
                yield f"{margin}{name} :: {self._signature(functions[name])}"
            left = [_prefix(name), *self.description.parameter_names.get(name, ())]
            yield f"{margin}{' '.join(left)} = undefined"

    def _signature(self, function: Function) -> str:
        """A function's type, with `Set` and `Map` as the file imports them."""
        text = haskell_signature(function)
        for name in ("Set", "Map"):
            module = rf"Data\.{name}(?:\.Strict|\.Lazy)?"
            plain = rf"import\s+{module}\s*(?:as\s+\S+\s*)?(?:hiding|\n|\([^=]*?\b{name}\b)"
            if not re.search(plain, self.code):
                alias = re.search(rf"({module})(?:\s+qualified)?(?:\s+as\s+([\w.]+))?", self.code)
                prefix = f"{alias[2] or alias[1]}." if alias else ""
                text = re.sub(rf"\b{name}\b", prefix + name, text)
        return text

    def _for_fewer_names(self, binding: Binding, kept: list[str]) -> str:
        code = excerpt(self.code, binding.lines)
        if binding.kind == "signature":
            names = ", ".join(map(_prefix, kept))
            return f"{self._margin(binding)}{names} {code[code.index('::') :].rstrip()}"
        keyword = re.match(r"\s*\w+(?:\s+\d)?", code)
        assert keyword
        return f"{keyword[0]} {', '.join(f'`{x}`' if _prefix(x) == x else x for x in kept)}"

    def _margin(self, binding: Binding) -> str:
        code = excerpt(self.code, binding.lines)
        return code[: len(code) - len(code.lstrip())]


def _pieces(source: str, declared: list[Binding]) -> Iterator[tuple[Binding | None, range]]:
    """The file as declarations, paragraphs of comments, and runs of blank or other lines.

    A `{- -}` comment is never cut in two.
    """
    lines, code = source.split("\n"), haskell_code(source).split("\n")
    marked = haskell_code("\n".join(f"§ {line}" for line in lines)).split("\n")
    owners = {n: each for each in declared for n in each.lines}
    blocks: list[list[int]] = []
    for n, line in enumerate(marked, 1):
        if line.startswith("§"):
            blocks.append([])
        blocks[-1].append(n)

    def kind(block: list[int]) -> Binding | tuple[bool, ...]:
        first = lines[block[0] - 1].strip()
        has_code = any(code[n - 1].strip() for n in block)
        other = has_code, bool(first), first.startswith("{-#")
        return next((owners[n] for n in block if n in owners), other)

    for key, group in groupby(blocks, kind):
        numbers = [n for block in group for n in block]
        yield key if isinstance(key, Binding) else None, range(numbers[0], numbers[-1] + 1)


def _without_exports(source: str, dropped: set[str]) -> str:
    """The source with no export list, if the list names something that is gone."""
    found = re.match(r"(?s)\s*module\s+[\w.']+(\s*\(.*?\))\s*where\b", haskell_code(source))
    if found and dropped & {*re.split(r"[\s(),]+", found[1])}:
        return source[: found.start(1)] + source[found.end(1) :]
    return source


def _prefix(name: str) -> str:
    return name if re.match(r"\w", name) else f"({name})"
