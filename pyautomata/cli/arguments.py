"""The list of commands, and the parser for the command line.

A command called `name` has two functions in its module: `declare_name` declares its arguments,
and `name` runs it. That module is imported only if the command is chosen, so that a quick command
does not wait for a large one to load. To add a command, write both and list it in `COMMANDS`.
"""

import importlib
from argparse import ArgumentParser, ArgumentTypeError, Namespace, RawDescriptionHelpFormatter
from collections.abc import Callable, Sequence
from textwrap import fill
from typing import Any, NamedTuple, NoReturn

from pyautomata import __version__
from pyautomata.language.work_budget import MAX_STATES
from pyautomata.port.errors import AutomataError


class Command(NamedTuple):
    """The module of `pyautomata.cli` that holds a command, and the command's line in `--help`."""

    module: str
    summary: str


COMMANDS = {
    "start": Command("student", "write a file of the 20 exercises to fill in"),
    "hint": Command("student", "get a nudge for an exercise"),
    "check": Command("check", "check solutions: one file, or a whole class"),
    "report": Command("report", "make reports, feedback and gradebooks from saved marks"),
    "gradescope": Command("gradescope", "make an autograder for Gradescope"),
    "conformance": Command("conformance", "compare the Python port with the Haskell, under GHC"),
    "match": Command("language_queries", "say whether words are accepted"),
    "equiv": Command("language_queries", "compare two languages"),
    "convert": Command("conversions", "turn a regex or a machine into another"),
    "words": Command("language_queries", "list the first words, and count by length"),
    "draw": Command("conversions", "draw a machine"),
    "practice": Command("homework", "make fresh exercises, with worked solutions"),
    "handout": Command("homework", "print a sheet as LaTeX or Markdown"),
}


class _Parser(ArgumentParser):
    """A parser that raises our own error instead of exiting, and whose help ends with examples."""

    def __init__(self, **options: Any) -> None:
        super().__init__(formatter_class=RawDescriptionHelpFormatter, allow_abbrev=False, **options)

    def describe(self, description: str, examples: Sequence[str]) -> None:
        self.description = fill(description, width=78)
        self.epilog = "\n  pyautomata ".join(["examples:", *examples])

    def error(self, message: str) -> NoReturn:
        raise AutomataError(f"{message} (see {self.prog} --help)")


class CommandParser(_Parser):
    """The parser for one command. It is empty until argparse hands it arguments to parse."""

    def __init__(self, command: str, **options: Any) -> None:
        super().__init__(**options)
        self._command = command

    def declare(
        self, run: Callable[[Namespace], int], details: str, examples: Sequence[str]
    ) -> None:
        """Set the function that runs the command, and the help text that follows its summary."""
        summary = COMMANDS[self._command].summary
        self.describe(f"{summary[0].upper()}{summary[1:]}. {details}", examples)
        self.set_defaults(run=run)

    def parse_known_args(self, args: Any = None, namespace: Any = None) -> Any:
        """Import the command's module, let it declare its arguments, and then parse them."""
        if not self.get_default("run"):
            module = importlib.import_module(f"pyautomata.cli.{COMMANDS[self._command].module}")
            getattr(module, f"declare_{self._command}")(self)
        return super().parse_known_args(args, namespace)


def build_parser() -> ArgumentParser:
    """The parser. In its result, `command` is the command's name and `run` is its function."""
    parser = _Parser(prog="pyautomata")
    parser.describe(
        "Learn, check and mark finite automata.",
        examples=["start", "equiv '(ab)*a' 'a(ba)*'", "check tutorial9.py"],
    )
    parser.add_argument("--version", action="version", version=f"pyautomata {__version__}")
    add_language_options(parser)
    parser.set_defaults(max_states=MAX_STATES)
    commands = parser.add_subparsers(
        dest="command", title="commands", metavar="COMMAND", parser_class=CommandParser
    )
    for name, command in COMMANDS.items():
        commands.add_parser(name, help=command.summary, command=name)
    return parser


def add_language_options(parser: ArgumentParser, **default: Any) -> None:
    """Add the options about regexes and machines, which may come before the command or after it."""
    parser.add_argument(
        "--syntax",
        choices=["textbook", "unix"],
        help="textbook: + and U are union, {a,b} is a set; unix: + is one or more",
        **default,
    )
    parser.add_argument(
        "--alphabet",
        metavar="SYMBOLS",
        help="what Σ, . and ~ range over: abc, {a, b} or [a-z0-9]",
        **default,
    )
    parser.add_argument(
        "--max-states",
        type=at_least(1),
        metavar="N",
        help=f"give up past N states ({MAX_STATES})",
        **default,
    )


def at_least(least: int) -> Callable[[str], int]:
    """An argument type for whole numbers that are no smaller than `least`."""

    def number(text: str) -> int:
        if int(text) < least:
            raise ArgumentTypeError(f"must be at least {least}")
        return int(text)

    return number
