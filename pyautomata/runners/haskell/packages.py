"""Telling a Haskell import that the marker should install from a mistake in the submission."""

import re
from collections.abc import Iterable

_HASKELL = {
    "Test.QuickCheck": ("QuickCheck", "libghc-quickcheck2-dev"),
    "Test.HUnit": ("HUnit", "libghc-hunit-dev"),
    "Test.Hspec": ("hspec", "libghc-hspec-dev"),
    "Data.List.Split": ("split", "libghc-split-dev"),
    "Data.List.Extra": ("extra", "libghc-extra-dev"),
    "Data.Tuple.Extra": ("extra", "libghc-extra-dev"),
    "Data.GraphViz": ("graphviz", "libghc-graphviz-dev"),
    "Data.Graph.Inductive": ("fgl", "libghc-fgl-dev"),
    "Data.HashMap": ("unordered-containers", "libghc-unordered-containers-dev"),
    "Data.HashSet": ("unordered-containers", "libghc-unordered-containers-dev"),
    "Data.Vector": ("vector", "libghc-vector-dev"),
    "System.Random": ("random", "libghc-random-dev"),
}
"""The name on Hackage, and in Debian, of the package that has a module and those below it."""
DEBIAN_PACKAGES = sorted({debian for _, debian in _HASKELL.values()})


def haskell_advice(errors: Iterable[str], environment: str) -> str:
    """How to install every known package that GHC's messages show to be missing, if any is.

    `environment` is the text of GHC's package environment. One that cabal starts hides containers
    unless it is asked for too, but cabal refuses to add a package that is already there.
    """
    modules: dict[str, None] = {}
    packages: dict[str, str] = {}  # each one's name in Debian, unless it is only hidden
    for message in errors:
        if not (missing := re.search(r"Could not (?:find|load) module\s+\W([\w.]+)", message)):
            continue
        if hidden := re.search(r"hidden package\s+\W([\w-]+?)-\d", message):
            modules[missing[1]], packages[hidden[1]] = None, ""
        elif not re.search(r"Perhaps you meant\s+[\w.]+ \(from (?!base|containers)", message):
            for module, (package, debian) in _HASKELL.items():  # so it is not just misspelt
                if f"{missing[1]}.".startswith(f"{module}."):
                    modules[missing[1]], packages[package] = None, debian
    if not packages:
        return ""
    has_containers = re.search(r"(?m)^package-id (containers|cntnrs)-\d", environment)
    wanted = [*packages] if has_containers else [*packages, "containers"]
    state, commands = "hidden", f"`cabal install --lib {' '.join(wanted)}`"
    if all(packages.values()):
        state = "not installed"
        commands = f"`sudo apt-get install {' '.join(packages.values())}`, or {commands}"
    elif any(packages.values()):
        state = "hidden or not installed"
    noun, verb = ("package", "is") if len(packages) == 1 else ("packages", "are")
    return (
        f"the file imports {' and '.join(modules)}, from the {noun} {' and '.join(packages)}, "
        f"which {verb} {state}: run {commands}"
    )
