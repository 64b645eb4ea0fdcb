"""The `convert` and `draw` commands, which turn a regex or a machine into another form."""

import re
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pyautomata.cli.arguments import CommandParser
from pyautomata.cli.sources import Source, declare_source_command, read_sources
from pyautomata.cli.steps_output import save_files, save_steps, wants_document
from pyautomata.formats import pictures
from pyautomata.formats.files import PICTURES, saved_files
from pyautomata.language.compiler import superstates
from pyautomata.methods import run_steps, subset_table, table_filling, thompson_steps
from pyautomata.methods.elimination import elimination_regex, elimination_steps
from pyautomata.methods.machine_to_regex import METHODS, to_regex
from pyautomata.methods.step_display import Panel, machine_panel
from pyautomata.methods.step_text import regex_text
from pyautomata.port.display import labels
from pyautomata.port.errors import AutomataError, LimitError
from pyautomata.port.machines import Machine, asNFA
from pyautomata.port.pretty import pretty
from pyautomata.port.regex import Regex
from pyautomata.port.renaming import intNFA
from pyautomata.port.subsets import isDeterministic

_TIDIED = "Without any dead state, and numbered from the start"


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
            "convert machine.jff --to regex --order q1,q2 --no-simplify --steps -o steps.tex",
        ],
    )
    parser.add_argument("source", metavar="SOURCE")
    parser.add_argument("--to", required=True, choices=["nfa", "dfa", "min", "regex"])
    parser.add_argument("--method", choices=list(METHODS), help="for --to regex (elimination)")
    parser.add_argument(
        "--order", metavar="STATES", help="for elimination: remove these first, as in q2,q1"
    )
    parser.add_argument(
        "--no-simplify",
        action="store_true",
        help="for elimination: leave each regex as a student would first write it",
    )
    parser.add_argument("--steps", action="store_true", help="show the working first")
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        metavar="FILE",
        help="save as .json .jff .ghci .hs .txt .svg .png .pdf .dot, or with the steps as .tex .md",
    )


def convert(args: Namespace) -> int:
    """Print or save the source in another form."""
    if args.method and args.to != "regex":
        raise AutomataError("--method applies only with --to regex")
    eliminating = args.to == "regex" and args.method in (None, "elimination")
    if (args.order is not None or args.no_simplify) and not eliminating:
        raise AutomataError("--order and --no-simplify apply only to --to regex by elimination")
    [source] = read_sources(args, args.source)
    result, steps = (_as_regex if args.to == "regex" else _as_machine)(source, args)
    if args.steps and wants_document(args):
        if args.to == "min":
            steps.append(machine_panel(_TIDIED, result))
        elif not steps:
            steps.append(machine_panel("The machine", result))
        save_steps(args, steps)
        return 0
    for step in steps:
        print(step.in_syntax(args.syntax), end="\n\n")
    if args.steps and args.to == "min":
        print(f"{_TIDIED}:", end="\n\n")
    if not args.output:
        print(regex_text(result, args.syntax) if isinstance(result, Regex) else result)
    elif (
        args.to == "regex" and args.output.suffix.lower() == ".txt" and pretty(result).isprintable()
    ):
        # `save` would keep the tree's grouping, which takes GHCi's form. Only the language matters.
        # Union stays `|`, which reads back the same in either syntax.
        save_files(args, {args.output.name: f"{pretty(result)}\n".encode()})
    else:
        save_files(args, saved_files(result, args.output, args.syntax))
    return 0


def _as_machine(source: Source, args: Namespace) -> tuple[Any, list[Panel]]:
    """The machine that `--to` names, and the steps if they are wanted."""
    steps = list(_working(source, args.to)) if args.steps else []
    m = _minimal(source) if args.to == "min" else source.nfa()
    _require_within_limit(m, args.max_states)
    return superstates(m, args.max_states) if args.to == "dfa" else m, steps


def _as_regex(source: Source, args: Namespace) -> tuple[Any, list[Panel]]:
    """The regex, and the steps if they are wanted."""
    m = _minimal(source) if isinstance(source.value, Regex) else source.value
    _require_within_limit(m, args.max_states)
    if args.method in ("kleene", "arden"):
        if not args.steps:
            return to_regex(m, args.method), []
        working = METHODS[args.method](m)
    else:
        order, simplified = _named_states(args.order or "", m), not args.no_simplify
        if not args.steps:
            return elimination_regex(m, order, simplified=simplified), []
        working = elimination_steps(m, order, simplified=simplified)
    return working.regex, [machine_panel("The machine", m), *working.panels()]


def _named_states(text: str, m: Machine[Any]) -> list[Any]:
    """The states that `--order` lists. Names may hold commas and spaces, so the longest wins."""
    states = {name: q for q, name in labels(m.states).items()}
    known = [rf"{re.escape(name)}(?![^\s,])" for name in sorted(states, key=len, reverse=True)]
    names = re.findall("|".join([*known, r"[^\s,]+"]), text) if text else []
    for name in names:
        if name not in states:
            listed = ", ".join(list(states)[:20]) + (", …" if len(states) > 20 else "")
            raise AutomataError(f"--order names {name}, but the states are {listed}")
    return [states[name] for name in names]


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
        "-o",
        "--output",
        type=Path,
        required=True,
        metavar="FILE",
        help="a .svg, .png, .pdf, .dot or .tex (TikZ) file",
    )
    parser.add_argument("--word", help="colour the states that are lit after this word")


def draw(args: Namespace) -> int:
    """Save a picture of the source's machine."""
    if args.output.suffix.lower() not in (known := (*PICTURES, ".tex")):
        raise AutomataError(
            f"cannot draw to {args.output}: the name must end in one of {' '.join(known)}"
        )
    [source] = read_sources(args, args.source)
    machine = _require_within_limit(source.nfa(), args.max_states)
    lit = () if args.word is None else run_steps(machine, source.word(args.word)).steps[-1]
    save_files(args, saved_files(pictures.draw(machine, lit), args.output, args.syntax))
    return 0


def _minimal(source: Source) -> Any:
    return source.fitted(source.language.minimal())


def _require_within_limit(m: Any, max_states: int) -> Any:
    if len(m.states) > max_states:
        raise LimitError(
            f"the machine has more states than the limit of {max_states:,} (--max-states)"
        )
    return m


def _working(source: Source, to: str) -> Iterator[Panel]:
    """Each stage on the way from the source to an NFA, a DFA or the minimal DFA."""
    if isinstance(source.value, Regex):
        yield from thompson_steps(source.value, source.language.alphabet).panels()
    m = source.nfa()
    if to != "nfa" and not isinstance(source.value, Regex):
        yield machine_panel("The machine", m)
    if to == "dfa" or (to == "min" and not isDeterministic(m)):
        yield from (table := subset_table(m)).panels()
        m = intNFA(asNFA(table.machine))
        if to == "min":
            yield machine_panel("The same DFA, with its states numbered", m)
    if to == "min":
        yield from table_filling(m).panels()
