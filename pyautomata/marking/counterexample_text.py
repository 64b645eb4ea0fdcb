"""A counterexample as text: the call, and what it gave beside what was expected."""

from itertools import groupby, zip_longest
from textwrap import indent
from typing import Any

from pyautomata.formats.json_values import decode
from pyautomata.marking.verdicts import Example, Finding
from pyautomata.port.display import aligned, label, symbol_label
from pyautomata.port.errors import AutomataError
from pyautomata.port.machines import NFA, to_nfa
from pyautomata.port.values import toList
from pyautomata.runners.languages import LANGUAGES

MAX_ROWS = 12
MAX_WIDTH = 96
MAX_PRINTED_LINES = 12
MAX_CALL = 1000


def example(finding: Finding | Example, language: str, is_own_assignment: bool) -> list[str]:
    """The blocks of text that show it."""
    blocks = [LANGUAGES[language].prompt + finding.call]
    results = {"yours": finding.result, "expected": finding.expected}
    if len(finding.call) > MAX_CALL:
        blocks = [_ends_of(blocks[0]), "(for the whole call, run check again with -o report.html)"]
        results = {who: _ends_of(text) for who, text in results.items()}
    tables = {
        "yours": _table(finding.machines.get("your result"), language),
        "expected": _table(finding.machines.get("expected"), language),
    }
    if _is_a_machine(finding, "your result", finding.result) and not tables["yours"]:
        can_save = LANGUAGES[language].has_library and not is_own_assignment
        results["yours"] = f"too large for a table; to see it, {_how_to_draw(finding, can_save)}"
    if _is_a_machine(finding, "expected", finding.expected) and not tables["expected"]:
        results["expected"] = ""
    blocks += [f"{who + ':':9} {text}" for who, text in results.items() if text and not tables[who]]
    headings = {"yours": "yours:", "expected": "expected, or any that does the same:"}
    blocks += _side_by_side([f"{headings[who]}\n{text}" for who, text in tables.items() if text])
    return [*blocks, finding.explanation] if finding.explanation else blocks


def printed(finding: Finding) -> list[str]:
    """The start of what the call printed, if it printed anything."""
    lines = finding.printed.splitlines()
    shown = [line[:MAX_WIDTH] for line in lines[:MAX_PRINTED_LINES]]
    text = "\n".join(shown if shown == lines else [*shown, "…"])
    return ["it printed:\n" + indent(text, "  ")] if lines else []


def _ends_of(text: str) -> str:
    """A large input is regular, so its two ends show what it is."""
    return f"{text[:MAX_WIDTH]} … {text[-MAX_WIDTH:]}" if len(text) > 2 * MAX_WIDTH else text


def _is_a_machine(finding: Finding | Example, caption: str, text: str) -> bool:
    """A machine whose text was cut short is not kept for drawing, so the other result must tell."""
    is_cut = text.endswith("…") and not {"your result", "expected"}.isdisjoint(finding.machines)
    return caption in finding.machines or is_cut or text.lstrip("(").startswith(("NFA", "FSM"))


def _how_to_draw(finding: Finding | Example, can_save: bool) -> str:
    call = finding.call if len(finding.call) <= MAX_WIDTH else "<the call above>"
    return f"run save({call}, 'yours.svg')" if can_save else "run check again with -o report.html"


def _table(data: Any, language: str) -> str:
    """A machine's transitions, with one column for each run of symbols that are treated alike."""
    try:
        m = to_nfa(decode(data)) if data else None
    except AutomataError:
        return ""
    if not m or len(m.states) > MAX_ROWS:
        return ""
    arrows = [*m.transitions, *((q, "", r) for q, r in m.epsilons)]
    known = m.states.union(m.starts, m.finals, *((q, r) for q, _, r in arrows))
    names = LANGUAGES[language].state_labels(known)
    if not names:
        return "  no states"

    def column(symbol: object) -> list[str]:
        targets = (toList(r for p, a, r in arrows if (p, a) == (q, symbol)) for q in names)
        return [", ".join(names[r] for r in rs) or "-" for rs in targets]

    symbols = toList(m.alphabet | {a for _, a, _ in m.transitions})
    columns = [["", *(_role(m, q) for q in names)], ["state", *names.values()]]
    for cells, alike in groupby(symbols, column):
        run = [symbol_label(label(a)) for a in alike]
        columns.append([",".join(run) if len(run) < 4 else f"{run[0]}…{run[-1]}", *cells])
    columns += [["ε", *column("")]] if m.epsilons else []
    text = aligned(list(zip(*columns, strict=True)))
    return text if max(map(len, text.split("\n"))) <= MAX_WIDTH else ""


def _role(m: NFA[Any], q: Any) -> str:
    return ("→" if q in m.starts else "") + ("*" if q in m.finals else "")


def _side_by_side(blocks: list[str]) -> list[str]:
    """As one block, if that is narrow enough."""
    rows = list(zip_longest(*(block.split("\n") for block in blocks), fillvalue=""))
    text = aligned([(row[0] + "  ", *row[1:]) for row in rows])
    return [text] if rows and max(map(len, text.split("\n"))) <= MAX_WIDTH else blocks
