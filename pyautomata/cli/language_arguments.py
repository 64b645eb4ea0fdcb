"""The arguments of the commands about regexes and machines."""

from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from pyautomata.cli.argument_types import Command, at_least
from pyautomata.language.work_budget import MAX_STATES
from pyautomata.methods.machine_to_regex import METHODS

SOURCE = (
    "A SOURCE is regex text, a file (JFLAP, JSON, a transition table or regex text), "
    "what GHCi prints for a machine or a regex, or - for standard input."
)


def language_options(parser: ArgumentParser, **default: Any) -> None:
    """These may come before the command or after it."""
    option = parser.add_argument
    option(
        "--syntax",
        choices=["textbook", "unix"],
        help="textbook: + and U are union, {a,b} is a set; unix: + is one or more",
        **default,
    )
    option(
        "--alphabet",
        metavar="SYMBOLS",
        help="what Σ, . and ~ range over: abc, {a, b} or [a-z0-9]",
        **default,
    )
    option(
        "--max-states",
        type=at_least(1),
        metavar="N",
        help=f"give up past N states ({MAX_STATES})",
        **default,
    )


def declare(command: Command) -> None:
    add = command(
        "questions", "match", "say whether words are accepted",
        "Exits with 0 if all are, and 1 if not.",
        "match '(ab)*' abab aba ''", "match machine.jff 0110 --steps",
    )  # fmt: skip
    add("source", metavar="SOURCE")
    add("words", metavar="WORD", nargs="+", help="'', ε or λ is the empty word")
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
    add("--limit", type=at_least(0), default=10, metavar="N", help="how many words to list (10)")
    add(
        "--max-length",
        type=at_least(0),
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
