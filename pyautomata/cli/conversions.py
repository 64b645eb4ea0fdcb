"""The `convert` and `draw` commands, which turn a regex or a machine into another form."""

import os
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pyautomata.cli.arguments import CommandParser
from pyautomata.cli.sources import Source, declare_source_command, read_sources
from pyautomata.formats import pictures
from pyautomata.formats.files import PICTURES, file_contents
from pyautomata.language.compiler import superstates
from pyautomata.methods import run_steps, subset_table, table_filling, thompson_steps
from pyautomata.methods.machine_to_regex import METHODS
from pyautomata.methods.step_display import Working
from pyautomata.port.errors import AutomataError, LimitError
from pyautomata.port.machines import asNFA
from pyautomata.port.pretty import pretty
from pyautomata.port.regex import Regex
from pyautomata.port.renaming import intNFA
from pyautomata.port.subsets import isDeterministic


def declare_convert(parser: CommandParser) -> None:
    """Declare the help text and arguments of `convert`."""
    declare_source_command(
        parser,
        run=convert,
        details="Prints a transition table, in which → marks starts and * finals, or the regex.",
        examples=[
            "convert '(a|b)*abb' --to min --steps",
            "convert machine.jff --to regex --method arden",
            "convert '(a|b)*abb' --to dfa -o dfa.svg",
        ],
    )
    parser.add_argument("source", metavar="SOURCE")
    parser.add_argument("--to", required=True, choices=["nfa", "dfa", "min", "regex"])
    parser.add_argument("--method", choices=list(METHODS), help="for --to regex (elimination)")
    parser.add_argument("--steps", action="store_true", help="show the working first")
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        metavar="FILE",
        help="save as .json .jff .ghci .hs .txt .svg .png .dot",
    )


def convert(args: Namespace) -> int:
    """Print or save the source in another form."""
    if args.method and args.to != "regex":
        raise AutomataError("--method applies only with --to regex")
    [source] = read_sources(args, args.source)
    result: Any
    if args.to == "regex":
        machine = _minimal(source) if isinstance(source.value, Regex) else source.value
        working = METHODS[args.method or "elimination"](
            _require_within_limit(machine, args.max_states)
        )
        steps: list[Any] = [machine, working] if args.steps else []
        result = working.regex
    else:
        steps = list(_working(source, args.to)) if args.steps else []
        result = _require_within_limit(
            _minimal(source) if args.to == "min" else source.nfa(), args.max_states
        )
        if args.to == "dfa":
            result = superstates(result, args.max_states)
    for step in steps:
        print(step, end="\n\n")
    if not args.output:
        print(pretty(result) if isinstance(result, Regex) else result)
    elif (
        args.to == "regex" and args.output.suffix.lower() == ".txt" and pretty(result).isprintable()
    ):
        # `save` would keep the tree's grouping, which takes GHCi's form. Only the language matters.
        _write(args, f"{pretty(result)}\n".encode())
    else:
        _write(args, file_contents(result, args.output))
    return 0


def declare_draw(parser: CommandParser) -> None:
    """Declare the help text and arguments of `draw`."""
    declare_source_command(
        parser,
        run=draw,
        details="A regex is drawn as its Thompson NFA; for a DFA, use convert with -o.",
        examples=["draw machine.jff -o machine.svg", "draw 'a(b|c)*' --word ab -o run.png"],
    )
    parser.add_argument("source", metavar="SOURCE")
    parser.add_argument(
        "-o", "--output", type=Path, required=True, metavar="FILE", help="a .svg, .png or .dot file"
    )
    parser.add_argument("--word", help="colour the states that are lit after this word")


def draw(args: Namespace) -> int:
    """Save a picture of the source's machine."""
    if args.output.suffix.lower() not in PICTURES:
        raise AutomataError(
            f"cannot draw to {args.output}: the name must end in one of {' '.join(PICTURES)}"
        )
    [source] = read_sources(args, args.source)
    machine = _require_within_limit(source.nfa(), args.max_states)
    lit = () if args.word is None else run_steps(machine, source.word(args.word)).steps[-1]
    _write(args, file_contents(pictures.draw(machine, lit), args.output))
    return 0


def _write(args: Namespace, content: bytes) -> None:
    from pyautomata.cli.safe_writing import Output, write  # most conversions are only printed

    source = "/dev/stdin" if args.source == "-" else args.source
    inputs = [(Path(source), "the source")] if os.path.isfile(source) else []
    write([Output(args.output, content, args.command)], inputs)


def _minimal(source: Source) -> Any:
    return source.fitted(source.language.minimal())


def _require_within_limit(m: Any, max_states: int) -> Any:
    if len(m.states) > max_states:
        raise LimitError(
            f"the machine has more states than the limit of {max_states:,} (--max-states)"
        )
    return m


def _working(source: Source, to: str) -> Iterator[Working | str]:
    """Each stage on the way from the source to an NFA, a DFA or the minimal DFA."""
    if isinstance(source.value, Regex):
        yield thompson_steps(source.value, source.language.alphabet)
    m = source.nfa()
    if to == "dfa" or (to == "min" and not isDeterministic(m)):
        yield (table := subset_table(m))
        m = intNFA(asNFA(table.machine))
        if to == "min":
            yield f"The same DFA, with its states numbered:\n{m}"
    if to == "min":
        yield table_filling(m)
        yield "Without any dead state, and numbered from the start:"
