"""Running one of a page's examples."""

from functools import lru_cache
from typing import Any

from tutorial.engine import blocks
from tutorial.engine.console import Console


def run_example(source: str, earlier: list[str]) -> dict[str, Any]:
    """The example sees the names that the page's earlier examples make."""
    console = Console({}, "this example")
    try:
        console.names |= _names_after(tuple(earlier))
    except KeyboardInterrupt as error:
        console.fail(error)
    else:
        if console.run(source, console.place) and not console.shown:
            console.shown.append(blocks.sentence("It ran, and had nothing to show.", "quiet"))
    return console.outcome()


@lru_cache(maxsize=8)
def _names_after(sources: tuple[str, ...]) -> dict[str, Any]:
    console = Console({"__name__": "__main__"}, "")
    for source in ("from pyautomata import *", *sources):
        console.load(source, "an earlier example")
    return console.names
