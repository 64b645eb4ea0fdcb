"""The inputs that marking tries, which are stored so that it needs no Hypothesis.

`stored/NAME.txt.gz` has a line for each of a function's inputs, with the best example first:
"core" or "spare", and the arguments as JSON. Every run tries the core, and the seed picks some
of the spares. `make inputs` draws them again.
"""

import gzip
import json
import random
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from pyautomata.course.catalogue import Entry
from pyautomata.port.regex import Regex
from pyautomata.runners.functions import decode_argument
from pyautomata.runners.subject import CONSTANTS

STORED = Path(__file__).with_name("stored")
SHARE_OF_SPARES = 0.2


@dataclass
class Case:
    """One input. What is worked out about it is kept for everyone else in the class."""

    entry: Entry
    text: str
    """The arguments, as JSON."""
    right_reply: int | None = None
    """The hash of the last reply that was found right, with nothing to remark on."""

    @cached_property
    def args(self) -> tuple[Any, ...]:
        """The arguments."""
        return tuple(map(decode_argument, json.loads(self.text)))

    @cached_property
    def model(self) -> Any:
        """Our answer."""
        return self.entry.ours(*self.args)


def path_for(entry: Entry) -> Path:
    """Where a function's inputs are."""
    return STORED / f"{entry.name}.txt.gz"


def cases(entry: Entry, seed: int | None, constants: Sequence[Regex] = CONSTANTS) -> list[Case]:
    """A function's inputs, without the constants that a file lacks. With no seed, just the core."""
    lacking = [f'"{constant!r}"' for constant in CONSTANTS if constant not in constants]
    chosen = _chosen(entry, seed)
    return [c for c in chosen if not any(x in c.text for x in lacking)] if lacking else chosen


@cache
def _chosen(entry: Entry, seed: int | None) -> list[Case]:
    lines = gzip.decompress(path_for(entry).read_bytes()).decode().splitlines()
    dice, share = random.Random(f"{entry.name} {seed}"), 0 if seed is None else SHARE_OF_SPARES
    rows = (line.split(" ", 1) for line in lines)
    return [Case(entry, text) for part, text in rows if part == "core" or dice.random() < share]
