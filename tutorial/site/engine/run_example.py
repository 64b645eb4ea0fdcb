"""The Run button of a code example in a chapter or in the manual."""

from typing import Any

from pyautomata.runners.python.syntax_errors import without_syntax_errors
from tutorial.site.engine import result_blocks
from tutorial.site.engine.console import Console
from tutorial.site.engine.line_numbers import Rewording

EXAMPLE_SECONDS = 10.0
"""Longer than an answer's call may take, since an example may try a law on many machines."""


def run_example(source: str, earlier: list[str]) -> dict[str, Any]:
    """Run an example, after running the page's `earlier` examples again to define their names."""
    above = ["from pyautomata import *", *(without_syntax_errors(text)[0] for text in earlier)]
    lines_above = sum(text.count("\n") + 1 for text in above)

    def find(line: int) -> tuple[str, int]:
        if line > lines_above:
            return "this example", line - lines_above
        for text in above:
            if line <= (length := text.count("\n") + 1):
                break
            line -= length
        return "an earlier example", line

    reworded = Rewording("this example", find)
    console = Console("\n".join(above), reworded)
    console.seconds, console.names["__name__"] = EXAMPLE_SECONDS, "__main__"
    if console.run(source, lines_above + 1) and not console.shown:
        console.shown.append(result_blocks.sentence("It ran, and had nothing to show.", "quiet"))
    return {"blocks": console.shown, "line": reworded.line}
