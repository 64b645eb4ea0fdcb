"""The Run button of a code example in a chapter or in the manual."""

from typing import Any

from pyautomata.runners.python.syntax_errors import without_syntax_errors
from tutorial.site.engine import result_blocks
from tutorial.site.engine.console import Console
from tutorial.site.engine.line_numbers import Rewording

EXAMPLE_SECONDS = 10.0
"""Longer than an answer's call may take, since an example may try a law on many machines."""


class EarlierExamples:
    """The examples above one on its page, joined into a file that it then continues."""

    def __init__(self, earlier: list[str]) -> None:
        self._texts = ["from pyautomata import *", *(without_syntax_errors(x)[0] for x in earlier)]
        self.source = "\n".join(self._texts)
        self.next_line = self.source.count("\n") + 2

    def find(self, line: int) -> tuple[str, int]:
        """The example that holds a line of the file, and the line's number within it."""
        if line >= self.next_line:
            return "this example", line - self.next_line + 1
        for text in self._texts:
            if line <= (length := text.count("\n") + 1):
                break
            line -= length
        return "an earlier example", line


def run_example(source: str, earlier: list[str]) -> dict[str, Any]:
    """Run an example, after running the page's `earlier` examples again to define their names."""
    above = EarlierExamples(earlier)
    reworded = Rewording("this example", above.find)
    console = Console(above.source, reworded)
    console.seconds, console.names["__name__"] = EXAMPLE_SECONDS, "__main__"
    if console.run(source, above.next_line) and not console.shown:
        console.shown.append(result_blocks.sentence("It ran, and had nothing to show.", "quiet"))
    return {"blocks": console.shown, "line": reworded.line}
