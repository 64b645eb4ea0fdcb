"""The wrong versions in `conformance/mutants.toml`, as source files."""

import tomllib
from dataclasses import dataclass

from pyautomata.course.catalogue import CATALOGUE
from pyautomata.course.solutions import (
    own_functions,
    python_file,
    reference_source,
    twin_source,
)
from pyautomata.course.twin import Twin
from pyautomata.resources import CONFORMANCE, REFERENCE


@dataclass(frozen=True)
class Mutant:
    """One mistake in one function: some text to replace, in each language."""

    function: str
    mistake: str
    haskell: list[str]
    python: list[str]

    def __str__(self) -> str:
        return f"{self.function} {self.mistake}"

    @property
    def twin(self) -> Twin:
        """The function that is wrong."""
        return CATALOGUE[self.function]

    def haskell_source(self) -> str:
        """The reference, with the mistake."""
        right = reference_source(self.twin)
        return REFERENCE.read_text("utf-8").replace(right, self._changed(right, *self.haskell))

    def python_source(self) -> str:
        """A solution file, with the mistake."""
        bodies = {twin: twin_source(twin) for twin in own_functions()}
        bodies[self.twin] = self._changed(twin_source(self.twin), *self.python)
        return python_file(bodies)

    def _changed(self, text: str, old: str, new: str) -> str:
        if text.count(old) != 1:
            raise ValueError(f"{self}: {old!r} must occur just once in {self.function}")
        return text.replace(old, new)


def mutants() -> list[Mutant]:
    """All of them."""
    listed = tomllib.loads((CONFORMANCE / "mutants.toml").read_text("utf-8"))
    return [Mutant(**fields) for fields in listed["mutant"]]
