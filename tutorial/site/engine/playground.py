"""The playground page: converts a regex or a machine to other forms, and compares two of them."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import Any

from pyautomata.cli.sources import Source
from pyautomata.formats.pictures import caption
from pyautomata.language.compiler import superstates
from pyautomata.language.language import Language
from pyautomata.methods.machine_to_regex import METHODS, to_regex
from pyautomata.methods.stepwise_minimising import table_filling
from pyautomata.methods.stepwise_subsets import subset_table
from pyautomata.methods.stepwise_thompson import thompson_steps
from pyautomata.port.errors import AutomataError
from pyautomata.port.machines import Machine, asNFA, transition_table
from pyautomata.port.pretty import pretty
from pyautomata.port.regex import Regex
from pyautomata.port.renaming import intNFA
from pyautomata.port.subsets import isDeterministic
from tutorial.site.engine import result_blocks, typed_texts
from tutorial.site.engine.result_blocks import MAX_STATES, Block
from tutorial.site.engine.typed_texts import Given

FIRST_WORDS = 12


def describe(given: Given) -> list[Block]:
    """Say how the first text was understood, and list the shortest words that it accepts."""
    [source], warnings = _read(given, given["first"])
    value = source.value
    kind = (
        f"the regex {pretty(value)}" if isinstance(value, Regex) else f"a machine of {_size(value)}"
    )
    shown = [
        result_blocks.sentence(f"Read as {kind}, over {_alphabet(source)}.", "quiet"),
        *warnings,
    ]
    with suppress(AutomataError):
        words = [word or "ε" for word in islice(source.language.words(), FIRST_WORDS + 1)]
        text = ", ".join([*words[:FIRST_WORDS], "…"] if len(words) > FIRST_WORDS else words)
        shown.append(result_blocks.code(text or "none", "its words"))
    return shown


def convert(given: Given, form: str) -> list[Block]:
    """Convert the first text. `form` is `nfa`, `dfa`, `minimal` or a method that gives a regex."""
    [source], _ = _read(given, given["first"])
    if form in METHODS:
        return [result_blocks.code(pretty(to_regex(_to_convert(source), method=form)))]
    m = _minimal(source) if form == "minimal" else source.nfa()
    m = superstates(m, MAX_STATES) if form == "dfa" else m
    return [result_blocks.machine(m, _size(m))]


def steps(given: Given, form: str) -> list[Block]:
    """Show the steps by which a person would do the same conversion as `convert`."""
    [source], _ = _read(given, given["first"])
    return list(_steps(source, form))


def compare(given: Given) -> list[Block]:
    """Say whether the texts accept the same words, or give the shortest that only one accepts."""
    (first, second), warnings = _read(given, given["first"], given["second"])
    notes = [result_blocks.sentence(f"Both are read over {_alphabet(first)}.", "quiet"), *warnings]
    if first.language == second.language:
        return [result_blocks.sentence("Equal: they have exactly the same words.", "good"), *notes]
    only = []
    for side, one, other in [("first", first, second), ("second", second, first)]:
        word = next((one.language - other.language).words(), None)
        text = "no word" if word is None else word or "ε, the empty word"
        only.append(result_blocks.code(text, f"shortest in the {side} alone"))
    return [result_blocks.sentence("Different.", "bad"), *result_blocks.side_by_side(only), *notes]


def _steps(source: Source, form: str) -> Iterator[Block]:
    m = source.nfa()
    if form in METHODS:
        yield from result_blocks.working(METHODS[form](_to_convert(source)))
    elif form == "dfa":
        yield from result_blocks.working(subset_table(m))
    elif form == "minimal":
        if not isDeterministic(m):
            m = intNFA(asNFA(subset_table(m).machine))
            yield result_blocks.table(transition_table(m), "The DFA, with its states numbered")
        yield from result_blocks.working(table_filling(m))
        yield result_blocks.sentence(
            "Then drop any dead state, and number the rest from the start."
        )
    elif isinstance(source.value, Regex):
        construction = thompson_steps(source.value, source.language.alphabet)
        for panel, (_, part) in zip(construction._panels(), construction.steps, strict=True):
            yield result_blocks.machine(part, panel.caption) | {"lamps": None}
    else:
        yield result_blocks.table(
            transition_table(m), "There is nothing to build: you gave a machine"
        )


def _read(given: Given, *texts: str) -> tuple[list[Source], list[Block]]:
    """The texts as languages over the page's alphabet, and any warnings about them."""
    found = [typed_texts.read(text, given) for text in texts]
    alphabet, explicit = typed_texts.page_alphabet(given), bool(given["alphabet"])
    sources = [Source(x, Language(x, alphabet, max_states=MAX_STATES), explicit) for x, *_ in found]
    return sources, [result_blocks.sentence(w, "warning") for c in found for w in c.warnings]


def _alphabet(source: Source) -> str:
    return "the alphabet {" + caption(set(source.language.alphabet)) + "}"


def _minimal(source: Source) -> Any:
    return source.fitted(source.language.minimal())


def _to_convert(source: Source) -> Any:
    """The machine to turn into a regex: the reader's own, or the minimal DFA of their regex."""
    return _minimal(source) if isinstance(source.value, Regex) else source.value


def _size(m: Machine[Any]) -> str:
    return "1 state" if len(m.states) == 1 else f"{len(m.states):,} states"
