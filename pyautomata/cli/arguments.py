"""The parser for every command. A command's own module is imported only when it runs."""

from argparse import SUPPRESS, ArgumentParser, RawDescriptionHelpFormatter
from collections.abc import Callable
from textwrap import fill
from typing import Any, NoReturn

from pyautomata import __version__
from pyautomata.cli import (
    class_arguments,
    conformance_arguments,
    language_arguments,
    student_arguments,
)
from pyautomata.cli.language_arguments import SOURCE, language_options
from pyautomata.language.work_budget import MAX_STATES
from pyautomata.port.errors import AutomataError


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise AutomataError(f"{message} (see {self.prog} --help)")


def _help(description: str, *examples: str) -> dict[str, Any]:
    return {
        "description": fill(description, 78),
        "epilog": "\n  pyautomata ".join(["examples:", *examples]),
        "formatter_class": RawDescriptionHelpFormatter,
        "allow_abbrev": False,
    }


def build() -> ArgumentParser:
    """The parser. It sets `command` to a function's name, and `module` to where that is."""
    top = _Parser(
        prog="pyautomata",
        **_help(
            "Learn, check and mark finite automata.",
            "start",
            "equiv '(ab)*a' 'a(ba)*'",
            "check tutorial9.py",
        ),
    )
    top.add_argument("--version", action="version", version=f"pyautomata {__version__}")
    language_options(top)
    top.set_defaults(max_states=MAX_STATES)
    commands = top.add_subparsers(dest="command", title="commands", metavar="COMMAND")

    def command(
        module: str, name: str, summary: str, more: str, *examples: str
    ) -> Callable[..., Any]:
        sources = module in ("questions", "conversions")
        description = f"{summary[0].upper()}{summary[1:]}. {more} {SOURCE * sources}"
        parser = commands.add_parser(name, help=summary, **_help(description, *examples))
        parser.set_defaults(module=module)
        if sources:
            language_options(parser, default=SUPPRESS)
        return parser.add_argument

    for group in (student_arguments, class_arguments, conformance_arguments, language_arguments):
        group.declare(command)
    return top
