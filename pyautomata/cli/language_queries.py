"""The `match`, `equiv` and `words` commands, which ask which words a regex or machine accepts."""

import sys
from argparse import Namespace
from itertools import islice
from pathlib import Path

from pyautomata.cli.arguments import CommandParser, at_least
from pyautomata.cli.sources import declare_source_command, read_sources
from pyautomata.cli.steps_output import save_steps
from pyautomata.methods import run_steps
from pyautomata.methods.step_display import machine_panel
from pyautomata.port.display import aligned, label
from pyautomata.port.errors import AutomataError
from pyautomata.port.regex import Dot, Not, Regex, subexpressions


def declare_match(parser: CommandParser) -> None:
    """Declare the help text and arguments of `match`."""
    declare_source_command(
        parser,
        run=match,
        details="Exits with 0 if all are, and 1 if not.",
        examples=["match '(ab)*' abab aba ''", "match machine.jff 0110 --steps"],
    )
    parser.add_argument("source", metavar="SOURCE")
    parser.add_argument("words", metavar="WORD", nargs="+", help="'', ε or λ is the empty word")
    parser.add_argument(
        "--steps", action="store_true", help="show the lit states after each symbol"
    )
    parser.add_argument(
        "-o", "--output", type=Path, metavar="FILE", help="save the steps as .tex or .md"
    )


def match(args: Namespace) -> int:
    """Say whether each word is accepted."""
    if args.output and not args.steps:
        raise AutomataError("-o saves the steps, so it needs --steps")
    [source] = read_sources(args, args.source)
    alphabet, status = source.language.alphabet, 0
    if args.output:
        machine = source.nfa()
        runs = [run_steps(machine, source.word(word)) for word in args.words]
        panels = [panel for run in runs for panel in run.panels()]
        save_steps(args, [machine_panel("The machine", machine), *panels])
        return 0 if all(run.accepted for run in runs) else 1
    if args.steps:
        machine = source.nfa()
        print(machine, end="\n\n")
    for word in map(source.word, args.words):
        accepted = word in source.language
        status |= not accepted
        if args.steps:
            print(run_steps(machine, word), end="\n\n")
        else:
            foreign = [a for a in word if a not in alphabet]
            why = f"  ({foreign[0]!r} is not in the alphabet)" if foreign else ""
            print(f"{'accepted' if accepted else 'rejected'}  {word!r}{why}")
    return status


def declare_equiv(parser: CommandParser) -> None:
    """Declare the help text and arguments of `equiv`."""
    declare_source_command(
        parser,
        run=equiv,
        details="Exits with 0 if they are equal; if not, with 1 "
        "and the shortest word that differs.",
        examples=["equiv '(a|b)*' '(a*b*)*'", "equiv --syntax textbook '(0+1)*1' mine.jff"],
    )
    parser.add_argument("first", metavar="A", help="a SOURCE")
    parser.add_argument("second", metavar="B", help="a SOURCE")


def equiv(args: Namespace) -> int:
    """Say whether two sources have the same words, and if not, which word comes first."""
    first, second = sources = read_sources(args, args.first, args.second)
    parts = [r for s in sources if isinstance(s.value, Regex) for r in subexpressions(s.value)]
    alphabet_matters = any(r is Dot or isinstance(r, Not) for r in parts)
    alphabet = "".join(sorted(first.language.alphabet))
    over = f" (over the alphabet {alphabet!r})" if alphabet_matters else ""
    if (word := first.language.distinguish(second.language)) is None:
        print(f"equal{over}")
        return 0
    side, text = ("first", args.first) if word in first.language else ("second", args.second)
    shown = repr(word) if word else "'' (the empty word)"
    print(f"different: {shown} is accepted only by the {side}, {label(text)[:60]}{over}")
    return 1


def declare_words(parser: CommandParser) -> None:
    """Declare the help text and arguments of `words`."""
    declare_source_command(
        parser,
        run=words,
        details="",
        examples=["words '(a|bb)*'", "words machine.json --limit 100 --max-length 20"],
    )
    parser.add_argument("source", metavar="SOURCE")
    parser.add_argument(
        "--limit", type=at_least(0), default=10, metavar="N", help="how many words to list (10)"
    )
    parser.add_argument(
        "--max-length",
        type=at_least(0),
        default=8,
        metavar="N",
        help="count up to this length (8)",
    )


def words(args: Namespace) -> int:
    """List the first words, and count those of each length."""
    [source] = read_sources(args, args.source)
    language = source.language
    listed = language.words()
    for word in islice(listed, min(args.limit, sys.maxsize)):
        print(repr(word) if word != label(word).strip() or word == "ε" else word or "ε")
    if next(listed, None) is not None:
        print(f"... and {'more' if language.is_finite() else 'infinitely many more'}")
    elif language.is_empty():
        print(f"(no words over the alphabet {''.join(sorted(language.alphabet))!r})")
    sys.set_int_max_str_digits(0)
    by_length = zip(range(args.max_length + 1), language.counts(), strict=False)
    counts = [[str(n), str(count)] for n, count in by_length]
    print("\n" + aligned([["length", "words"], *counts]))
    return 0
