"""Reading and changing the imports of a Haskell file, while its line numbers stay the same.

An import may stand anywhere at the top level, because `hoisted` moves it up just before GHC
reads the file. So a new import is simply added at the end.
"""

import re

from pyautomata.runners.definitions import Definition, excerpt
from pyautomata.runners.haskell.definitions import blanked, haskell_code, haskell_definitions

_HEADER = re.compile(r"(?s)(\s*module\s.*?\bwhere\b)?\s*")
_UNQUALIFIED = re.compile(
    r"\s*import\s+(?P<module>[A-Z][\w.']*)(?:\s+as\s+[\w.']+)?"
    r"(?:\s*(?P<hiding>hiding)?\s*\((?P<names>[^;]*)\))?(?=\s*(?:;|\Z))"
)


def imports(source: str) -> list[Definition]:
    """The import declarations."""
    return [d for d in haskell_definitions(source) if d.name == "import"]


def late_imports(source: str) -> list[Definition]:
    """Those that come after something else, where Haskell does not allow them."""
    definitions = haskell_definitions(source)
    first = next((n for n, d in enumerate(definitions) if d.name != "import"), len(definitions))
    return [d for d in definitions[first:] if d.name == "import"]


def with_import(source: str, declaration: str) -> str:
    """The source with one more import, on a new last line."""
    return f"{source}\n{_top(source)[1]}{declaration}"


def without(source: str, d: Definition) -> str:
    """The source with spaces in place of a declaration. Comments on its lines are kept."""
    lines, code = source.split("\n"), haskell_code(source).split("\n")
    for n in d.lines:
        pairs = zip(lines[n - 1], code[n - 1], strict=True)
        lines[n - 1] = "".join(written if bare.isspace() else " " for written, bare in pairs)
    return "\n".join(lines)


def hoisted(source: str, file: str) -> str:
    """The source with its late imports at the top, and pragmas that keep GHC's line numbers."""
    if not (late := late_imports(source)):
        return source
    code, (start, margin) = haskell_code(source), _top(source)
    moved = ""
    for d in late:
        moved += f'\n{{-# LINE {d.lines.start} "{file}" #-}}\n{excerpt(code, d.lines)}'
        source = without(source, d)
    line = source.count("\n", 0, start) + 1
    return f'{source[:start]}{moved}\n{{-# LINE {line} "{file}" #-}}\n{margin}{source[start:]}'


def without_name(source: str, d: Definition, name: str) -> str:
    """The source with one name taken out of an import's list, if it is there."""
    start, text = _place(source, d)
    item = rf"(?<=[(,])\s*\(?{re.escape(name)}(?:(?<![\w'])\))?\s*(?:\([^()]*\)\s*)?(?:,|(?=\)))"
    if not (found := re.compile(item).search(text, text.find("("))):
        return source
    return source[: start + found.start()] + blanked(found[0]) + source[start + found.end() :]


def asking_for(source: str, name: str) -> set[str]:
    """The modules from which the file imports something by name."""
    return {
        found["module"]
        for _, found in _unqualified(source)
        if not found["hiding"] and name in re.split(r"[\s(),]+", found["names"] or "")
    }


def hiding(source: str, module: str, name: str) -> str:
    """The source with a name hidden, wherever a module is imported without a list of names.

    >>> hiding("import Data.List -- for nub", "Data.List", "!?")
    'import Data.List hiding ((!?)) -- for nub'
    """
    item = name if re.match(r"\w", name) else f"({name})"
    of_module = [(at, found) for at, found in _unqualified(source) if found["module"] == module]
    if module == "Prelude" and not of_module:
        return with_import(source, f"import Prelude hiding ({item})")
    for start, found in reversed(of_module):
        if found["names"] is None:
            at, added = start + found.end(), f" hiding ({item})"
        elif found["hiding"] and item not in re.split(r"[\s,]+", found["names"]):
            at, added = start + found.start("names"), f"{item}, "
        else:
            continue
        source = source[:at] + added + source[at:]
    return source


def _unqualified(source: str) -> list[tuple[int, re.Match[str]]]:
    """The imports that bring in bare names, each with the offset of its first line."""
    places = (_place(source, d) for d in imports(source))
    return [(start, found) for start, text in places if (found := _UNQUALIFIED.match(text))]


def _place(source: str, d: Definition) -> tuple[int, str]:
    """The offset of a declaration's first line, and its code."""
    start = sum(len(line) + 1 for line in source.split("\n")[: d.lines.start - 1])
    return start, excerpt(haskell_code(source), d.lines)


def _top(source: str) -> tuple[int, str]:
    """The offset of the first declaration, and the white space that leads to its column."""
    header = _HEADER.match(haskell_code(source))
    assert header
    return header.end(), blanked(source[: header.end()].rpartition("\n")[2])
