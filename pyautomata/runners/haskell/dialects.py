"""Letting the GHC that is here load a file that was written for another."""

import re
from collections.abc import Collection, Iterable, Sequence

from pyautomata.runners.haskell.definitions import blanked, haskell_code
from pyautomata.runners.haskell.ghc import Ghc
from pyautomata.runners.haskell.imports import asking_for, hiding, hoisted, with_import

GHC2021 = """
    BangPatterns BinaryLiterals ConstrainedClassMethods ConstraintKinds DeriveDataTypeable
    DeriveFoldable DeriveFunctor DeriveGeneric DeriveLift DeriveTraversable EmptyCase
    EmptyDataDeriving ExistentialQuantification FlexibleContexts FlexibleInstances GADTSyntax
    GeneralizedNewtypeDeriving HexFloatLiterals ImportQualifiedPost InstanceSigs KindSignatures
    MultiParamTypeClasses NamedFieldPuns NamedWildCards NumericUnderscores PostfixOperators
    RankNTypes ScopedTypeVariables StandaloneDeriving StandaloneKindSignatures TupleSections
    TypeApplications TypeOperators
""".split()
"""What GHC has had switched on by default since 9.2."""

_GHC2024 = "DataKinds, DerivingStrategies, DisambiguateRecordFields, LambdaCase, RoleAnnotations"
_SINCE_8_10 = {"ImportQualifiedPost", "StandaloneKindSignatures"}
_NEWER_PRELUDE = {"foldl'": "Data.List", "liftA2": "Control.Applicative"}
HASKELL_98 = {
    **{name: f"Data.{name}" for name in ("Array", "Char", "Complex", "Ix", "List", "Maybe")},
    "IO": "System.IO",
    "Monad": "Control.Monad",
    "Random": "System.Random",
    "Ratio": "Data.Ratio",
}


def extensions(ghc: Ghc) -> list[str]:
    """Those that make this GHC read a file as a recent one does."""
    if ghc.is_at_least(9, 2):
        return []
    known = [name for name in GHC2021 if ghc.is_at_least(8, 10) or name not in _SINCE_8_10]
    return [*known, "NoNondecreasingIndentation"]  # or an empty `do` swallows what follows it


def as_loaded(
    source: str,
    file: str,
    ghc: Ghc,
    more_extensions: Sequence[str] = (),
    keep_exports: bool = False,
) -> str:
    """The text that GHC is given for a file. Its messages keep the source's line numbers."""
    names = ", ".join([*extensions(ghc), *more_extensions])
    pragmas = f'{{-# LANGUAGE {names} #-}}\n{{-# LINE 1 "{file}" #-}}\n' if names else ""
    return pragmas + hoisted(loadable(source, ghc, keep_exports), file)


def loadable(source: str, ghc: Ghc, keep_exports: bool = False) -> str:
    """The same lines without `-Werror`, an export list, or what this GHC is too old to read."""

    def known(pragma: re.Match[str]) -> str:
        text = pragma[0] if ghc.is_at_least(9, 10) else pragma[0].replace("GHC2024", _GHC2024)
        if not ghc.is_at_least(8, 10):
            text = re.sub("|".join(_SINCE_8_10), "TupleSections", text)
        return text if ghc.is_at_least(9, 2) else text.replace("GHC2021", "TupleSections")

    source = re.sub(r"(?is)\{-#\s*LANGUAGE\b.*?#-\}", known, source)
    source = re.sub(r"(OPTIONS_GHC\b.*)-Werror\S*", r"\1", source)
    if not ghc.is_at_least(8, 10):
        source = re.sub(r"\b(import\s+)([A-Z][\w.']*)(\s+)(qualified)\b", r"\1\4\3\2", source)
    exports = re.match(r"(?s)\s*module\s+[\w.']+\s*(\(.*?\))\s*where\b", haskell_code(source))
    if exports and not keep_exports:
        start, end = exports.span(1)
        return source[:start] + blanked(source[start:end]) + source[end:]
    return source


def errors_in(log: str) -> list[str]:
    """GHC's messages about errors in files."""
    return [each.strip() for each in re.findall(r"(?m)^\S+\.hs:\S* error.*(?:\n .*)*", log)]


def repaired(source: str, errors: Sequence[str]) -> str:
    """The same lines, changed to get round those of GHC's errors that come of its version."""
    said = "\n".join(errors)
    missed = re.findall(r"Could not (?:find|load) module\s+\W([\w.]+)", said)
    return with_newer_modules(with_newer_prelude(without_clashes(source, errors), said), missed)


def with_newer_modules(source: str, modules: Collection[str]) -> str:
    """Give today's names to those of these modules that are Haskell 98's.

    >>> with_newer_modules("import List (nub)", ["List"])
    'import Data.List as List (nub)'
    """
    for old, new in HASKELL_98.items():
        if old in modules:
            start = rf"(?m)^(\s*import\s+(?:qualified\s+)?){old}"
            source = re.sub(rf"{start}(?=\s+as\b)", rf"\1{new}", source)
            source = re.sub(rf"{start}(?![\w.'])", rf"\1{new} as {old}", source)
    return source


def with_newer_prelude(source: str, errors: str) -> str:
    """Import what GHC has just missed, if a recent Prelude has it."""
    for name, module in _NEWER_PRELUDE.items():
        if re.search(rf"Variable not in scope:\s+{name}(?![\w'])", errors):
            source = with_import(source, f"import {module} ({name})")
    return source


def without_clashes(source: str, errors: Iterable[str]) -> str:
    """Hide the imported names that GHC has just found ambiguous, where it is clear what is meant.

    Libraries gain names with each GHC, so a name that was free where the file was written may be
    taken here. The file's own definition wins, and then a name that it imports explicitly. The
    Prelude gives way to another module only for the names that it has gained.
    """
    for message in errors:
        if not (clash := re.search(r"Ambiguous occurrence [‘`](?![A-Z]\w*\.)(\S+)[’']", message)):
            continue
        name, modules = clash[1], set(re.findall(r"imported from\s+\W([\w.]+)", message))
        if not re.search(r"defined at\s+\S+\.hs:", message):
            chosen = asking_for(source, name)
            modules = modules - chosen - {"Prelude"} if chosen else set()
            modules |= {"Prelude"} if name in _NEWER_PRELUDE else set()
        for module in sorted(modules):
            source = hiding(source, module, name)
    return source
