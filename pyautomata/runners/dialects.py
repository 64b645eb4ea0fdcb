"""Letting the GHC that is here load a file that was written for another."""

import re

from pyautomata.runners.definitions import blanked, haskell_code
from pyautomata.runners.ghc import Ghc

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


def extensions(ghc: Ghc) -> list[str]:
    """Those that make this GHC read a file as a recent one does."""
    if ghc.is_at_least(9, 2):
        return []
    return [name for name in GHC2021 if ghc.is_at_least(8, 10) or name not in _SINCE_8_10]


def loadable(source: str, ghc: Ghc) -> str:
    """The same lines without `-Werror`, an unknown edition of Haskell, or an export list."""

    def known(pragma: re.Match[str]) -> str:
        text = pragma[0] if ghc.is_at_least(9, 10) else pragma[0].replace("GHC2024", _GHC2024)
        return text if ghc.is_at_least(9, 2) else text.replace("GHC2021", "TupleSections")

    source = re.sub(r"(?is)\{-#\s*LANGUAGE\b.*?#-\}", known, source)
    source = re.sub(r"(OPTIONS_GHC\b.*)-Werror\S*", r"\1", source)
    if exports := re.match(r"(?s)\s*module\s+[\w.']+\s*(\(.*?\))\s*where\b", haskell_code(source)):
        start, end = exports.span(1)
        return source[:start] + blanked(source[start:end]) + source[end:]
    return source


def with_newer_prelude(source: str, errors: str) -> str:
    """Import what GHC has just missed, if a recent Prelude has it."""
    for name, module in _NEWER_PRELUDE.items():
        if re.search(rf"Variable not in scope:\s+{name}(?![\w'])", errors):
            source = with_import(source, f"import {module} ({name})")
    return source


def with_import(source: str, declaration: str) -> str:
    """The source with one more import, on the line of its first declaration.

    >>> with_import("module M where\\nx = 1", "import Data.List")
    'module M where\\nimport Data.List; x = 1'
    """
    head = re.match(r"(?s)(\s*module\s.*?\bwhere\b)?\s*", haskell_code(source))
    assert head
    return f"{source[: head.end()]}{declaration}; {source[head.end() :]}"
