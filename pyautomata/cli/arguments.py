"""Every command's arguments and help. A command's own module is imported only when it runs."""

from argparse import SUPPRESS, ArgumentParser, ArgumentTypeError, RawDescriptionHelpFormatter
from collections.abc import Callable
from pathlib import Path
from textwrap import fill
from typing import Any, NoReturn

from pyautomata import AutomataError, __version__
from pyautomata.language.explore import MAX_STATES
from pyautomata.methods.conversion import METHODS

_SOURCE = (
    "A SOURCE is regex text, a file ending in .json, .jff, .ghci, .hs or .txt, "
    "what GHCi prints for a machine or a regex, or - for standard input."
)


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise AutomataError(f"{message} (see {self.prog} --help)")


def _at_least(least: int) -> Callable[[str], int]:
    def number(text: str) -> int:
        if int(text) < least:
            raise ArgumentTypeError(f"must be at least {least}")
        return int(text)

    return number


def _help(description: str, *examples: str) -> dict[str, Any]:
    return {
        "description": fill(description, 78),
        "epilog": "\n  pyautomata ".join(["examples:", *examples]),
        "formatter_class": RawDescriptionHelpFormatter,
        "allow_abbrev": False,
    }


def _language_options(parser: ArgumentParser, **default: Any) -> None:
    """These may come before the command or after it."""
    option = parser.add_argument
    option(
        "--syntax",
        choices=["textbook", "unix"],
        help="whether + is union or one-or-more",
        **default,
    )
    option(
        "--alphabet", metavar="SYMBOLS", help="what . and ~ range over: abc, or [a-z0-9]", **default
    )
    option(
        "--max-states",
        type=_at_least(1),
        metavar="N",
        help=f"give up past N states ({MAX_STATES})",
        **default,
    )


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
    _language_options(top)
    top.set_defaults(max_states=MAX_STATES)
    commands = top.add_subparsers(dest="command", title="commands", metavar="COMMAND")

    def command(
        module: str, name: str, summary: str, more: str, *examples: str
    ) -> Callable[..., Any]:
        sources = module in ("questions", "conversions")
        description = f"{summary[0].upper()}{summary[1:]}. {more} {_SOURCE * sources}"
        parser = commands.add_parser(name, help=summary, **_help(description, *examples))
        parser.set_defaults(module=module)
        if sources:
            _language_options(parser, default=SUPPRESS)
        return parser.add_argument

    for group in (_for_the_course, _for_languages):
        group(command)
    return top


def _for_languages(command: Callable[..., Callable[..., Any]]) -> None:
    add = command(
        "questions", "match", "say whether words are accepted",
        "Exits with 0 if all are, and 1 if not.",
        "match '(ab)*' abab aba ''", "match machine.jff 0110 --steps",
    )  # fmt: skip
    add("source", metavar="SOURCE")
    add("words", metavar="WORD", nargs="+", help="'' or ε is the empty word")
    add("--steps", action="store_true", help="show the lit states after each symbol")

    add = command(
        "questions", "equiv", "compare two languages",
        "Exits with 0 if they are equal; if not, with 1 and the shortest word that differs.",
        "equiv '(a|b)*' '(a*b*)*'", "equiv --syntax textbook '(0+1)*1' mine.jff",
    )  # fmt: skip
    add("first", metavar="A", help="a SOURCE")
    add("second", metavar="B", help="a SOURCE")

    add = command(
        "conversions", "convert", "turn a regex or a machine into another",
        "Prints a transition table, in which → marks starts and * finals, or the regex.",
        "convert '(a|b)*abb' --to min --steps", "convert machine.jff --to regex --method arden",
        "convert '(a|b)*abb' --to dfa -o dfa.svg",
    )  # fmt: skip
    add("source", metavar="SOURCE")
    add("--to", required=True, choices=["nfa", "dfa", "min", "regex"])
    add("--method", choices=list(METHODS), help="for --to regex (elimination)")
    add("--steps", action="store_true", help="show the working first")
    add(
        "-o",
        "--output",
        type=Path,
        metavar="FILE",
        help="save as .json .jff .ghci .hs .txt .svg .png .dot",
    )

    add = command(
        "questions", "words", "list the first words, and count by length", "",
        "words '(a|bb)*'", "words machine.json --limit 100 --max-length 20",
    )  # fmt: skip
    add("source", metavar="SOURCE")
    add("--limit", type=_at_least(0), default=10, metavar="N", help="how many words to list (10)")
    add(
        "--max-length",
        type=_at_least(0),
        default=8,
        metavar="N",
        help="count up to this length (8)",
    )

    add = command(
        "conversions", "draw", "draw a machine",
        "A regex is drawn as its Thompson NFA; for a DFA, use convert with -o.",
        "draw machine.jff -o machine.svg", "draw 'a(b|c)*' --word ab -o run.png",
    )  # fmt: skip
    add("source", metavar="SOURCE")
    add(
        "-o", "--output", type=Path, required=True, metavar="FILE", help="a .svg, .png or .dot file"
    )
    add("--word", help="colour the states that are lit after this word")


def _for_the_course(command: Callable[..., Callable[..., Any]]) -> None:
    add = command(
        "student", "start", "write a file of the 20 exercises to fill in",
        "It never overwrites your work.",
        "start", "start coursework --lang haskell",
    )  # fmt: skip
    add("dir", metavar="DIR", nargs="?", type=Path, default=Path(), help="where to put it (here)")
    add("--lang", choices=["python", "haskell"], default="python", help="(python)")

    add = command("student", "hint", "get a nudge for an exercise", "", "hint 12")
    add("number", metavar="N", type=int, help="from 1 to 20")

    add = command(
        "check", "check", "check solutions: one file, or a whole class",
        "Exits with 0 if everything passes, 1 if not, and 2 if it could not do its job.",
        "check tutorial9.py --watch", "check tutorial9.hs --exercise 12",
        "check class.zip -o marks.html",
    )  # fmt: skip
    add(
        "paths",
        metavar="PATH",
        nargs="+",
        type=Path,
        help="Haskell or Python files, folders or zips",
    )
    add("--exercise", type=int, action="append", metavar="N", help="just this one; may be repeated")
    add(
        "--format",
        choices=["text", "json", "csv", "html", "gradescope"],
        help="if not that of -o, or text",
    )
    add("-o", "--output", type=Path, metavar="FILE", help="write the report here")
    add("--jobs", type=_at_least(1), metavar="N", help="files at once (one for each core)")
    add("--seed", type=int, default=0, metavar="N", help="chooses the generated inputs (0)")
    add("--watch", action="store_true", help="check again after each save, until Ctrl-C")

    add = command(
        "conformance", "conformance", "compare the Python port with the Haskell, under GHC",
        "Exits with 0 if they agree, and 1 if not.",
        "conformance", "conformance --reference tutorial9.hs --examples 1000 --seed 7",
    )  # fmt: skip
    add("--reference", type=Path, metavar="FILE", help="this tutorial9.hs, instead of ours")
    add(
        "--examples",
        type=_at_least(1),
        default=200,
        metavar="N",
        help="cases for each function (200)",
    )
    add("--seed", type=int, metavar="N", help="repeat an earlier run")
