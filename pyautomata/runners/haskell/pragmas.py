"""Switching off whatever lets a submission run code, or read files, while it is being compiled.

With Template Haskell, a preprocessor or `#include`, a file could copy the model into itself.
"""

import re

from pyautomata.runners.haskell.definitions import blanked

_PRAGMA = re.compile(r"(?is)\{-#\s*(LANGUAGE|OPTIONS\w*)(.*?)#-\}")
_MAKES_CODE = {"TemplateHaskell", "TemplateHaskellQuotes", "QuasiQuotes"}
_MORE_THAN_CONDITIONS = re.compile(
    r"(?m)^\s*#(?!-\}|\s*(?:if|ifdef|ifndef|elif|else|endif)\b)|/\*|\\\s*$|__has_include"
)
"""What makes CPP do more than choose lines: it can also join words into a pragma of any kind."""


def confined(source: str) -> tuple[str, list[str]]:
    """The same lines with only harmless pragmas, and the extensions that were switched off.

    >>> confined("{-# OPTIONS_GHC -F -pgmF cat -XLambdaCase -XQuasiQuotes #-}")
    ('{-# LANGUAGE LambdaCase #-}', ['QuasiQuotes'])
    """
    forbidden = _MAKES_CODE | ({"CPP"} if _MORE_THAN_CONDITIONS.search(source) else set())
    switched_off: set[str] = set()

    def harmless(pragma: re.Match[str]) -> str:
        if pragma[1].upper() == "LANGUAGE":
            names = re.findall(r"\b[A-Z]\w*", re.sub(r"--.*", "", pragma[2]))
        else:
            names = re.findall(r"(?<!\S)-X(\w+)", pragma[2].replace("-cpp", "-XCPP"))
        switched_off.update(forbidden.intersection(names))
        kept = ", ".join(name for name in names if name not in forbidden)
        return (f"{{-# LANGUAGE {kept} #-}}" if kept else "{- -}") + "\n" * pragma[0].count("\n")

    source = _PRAGMA.sub(harmless, source)
    if "CPP" in switched_off:
        source = re.sub(r"(?m)^#[ \t]*[a-z].*", lambda directive: blanked(directive[0]), source)
    return source, sorted(switched_off)
