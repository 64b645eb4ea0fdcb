"""Telling an import that the marker should install from one that is the submission's mistake."""

import re

from pyautomata.runners.errors import SetupError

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

_PYTHON = """
    graphviz IPython matplotlib more_itertools networkx numpy pandas scipy sympy typing_extensions
""".split()


def require_haskell_packages(errors: str) -> None:
    """Raise a `SetupError` if GHC's messages show that a known package is missing."""
    for message in re.split(r"(?m)^(?=\S)", errors):
        missing = re.search(r"Could not (?:find|load) module\s+\W([\w.]+)", message)
        if not missing:
            continue
        if hidden := re.search(r"hidden package\s+\W([\w-]+?)-\d", message):
            raise SetupError(
                f"the file imports {missing[1]}, from the package {hidden[1]}, which is hidden: "
                f"run `cabal install --lib {hidden[1]} containers`"
            )
        if re.search(r"Perhaps you meant\s+[\w.]+ \(from (?!base|containers)", message):
            continue  # a misspelt module of a package that is installed
        for module, (package, debian) in _HASKELL.items():
            if f"{missing[1]}.".startswith(f"{module}."):
                raise SetupError(
                    f"the file imports {missing[1]}, from the package {package}, which is not "
                    f"installed: run `sudo apt-get install {debian}`, or "
                    f"`cabal install --lib {package} containers`"
                )


def require_python_packages(missing: list[str]) -> None:
    """Raise a `SetupError` if any of these modules, which were not found, is a known package."""
    for module in missing:
        if module in _PYTHON:
            raise SetupError(
                f"the file imports {module}, which is not installed: run `pip install {module}`"
            )
