"""The `pyautomata` command."""

import sys

import typer

from pyautomata import AutomataError
from pyautomata.cli.check import check
from pyautomata.cli.conformance import conformance

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
app.command()(check)
app.command()(conformance)


@app.callback()
def options() -> None:
    """Learn, check and mark finite automata."""


def main() -> None:
    """Run a command."""
    try:
        app(prog_name="pyautomata")
    except (AutomataError, OSError) as error:
        print(f"pyautomata: {error}", file=sys.stderr)
        sys.exit(2)
