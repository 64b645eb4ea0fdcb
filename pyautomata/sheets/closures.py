"""Reading and checking a list of ε-closures, for a question of the kind "closure"."""

import re

from pyautomata.formats.table_cells import RULE
from pyautomata.port.errors import ParseError
from pyautomata.sheets.arrow_graph import END, ArrowGraph
from pyautomata.sheets.list_answer import CheckedList
from pyautomata.sheets.quoting import quoted, short_list
from pyautomata.sheets.sheet_question import SheetQuestion
from pyautomata.sheets.state_sets import MAX_LENGTH, SetReader, StateSet, written

_BULLET = re.compile(r"^\s*(?:[-*•|]|\\item|\d+[.)](?=\s.*[:=]))\s*")
_BETWEEN_ENTRIES = re.compile(r"(?<=\})\s*[,;]\s*(?=[^,;{}]+[:=→>])|;(?=[^;{}]+[:=→>])|\\\\")
_SIGN = re.compile(r"&?:?=|:|[-=]+>|[→↦⇒|&\t]|\\(?:to|mapsto|rightarrow)\b|\sis\s|\s(?=\\?\{)")
_ARGUMENT = re.compile(r".*(?:\((.+)\)|\sof\s(.+))[\s$`*]*")
"""The state in `E(q)` or `the closure of q`."""


def check_closures(question: SheetQuestion, text: str) -> CheckedList:
    """Check a line such as `q: {p, q}` for each state. A `ParseError` means that it is unclear."""
    assert question.nfa is not None
    reader, nfa = SetReader(question.nfa.states), ArrowGraph.of(question.nfa)
    given, ignored = _read(text, reader)
    missing = [q for q in reader.states if q not in given]
    if missing and ignored:
        raise _unclear(*ignored[0])
    if not given:
        raise ParseError("expected a line such as q: {p, q} for each state")
    result = CheckedList()
    for q in filter(given.__contains__, reader.states):
        wanted = nfa.after([q], "") - {END} | {q}
        found = wanted if wanted in given[q] else given[q][0]
        result.as_read.append(f"{q}: {written(found)}")
        if found != wanted:
            hint = "It has too many states." if found - wanted else "Follow every ε-transition."
            hint = hint if q in found else "Every state is in its own closure."
            result.faults.append(f"The ε-closure of {q} is not {written(found)}. {hint}")
            result.corrections.append(f"The ε-closure of {q} is {written(wanted)}.")
    if missing:
        result.faults.append(f"No ε-closure is given for {short_list(missing)}.")
    return result


def _read(text: str, reader: SetReader) -> tuple[dict[str, list[StateSet]], list[tuple[int, str]]]:
    """The sets that each state's entry could mean, and the lines that were taken for titles."""
    given: dict[str, list[StateSet]] = {}
    ignored = []
    for number, line in enumerate(text.split("\n"), 1):
        if len(line) > MAX_LENGTH:
            raise _unclear(number, line)
        if RULE.fullmatch(line):
            continue
        for entry in filter(str.strip, _BETWEEN_ENTRIES.split(line)):
            left, *right = _SIGN.split(_BULLET.sub("", entry), maxsplit=1)
            if argument := _ARGUMENT.fullmatch(left):
                left = argument[1] or argument[2]
            states = [q for qs in reader.readings(left.strip("* ")) if len(qs) == 1 for q in qs]
            if not states and "{" not in entry:
                ignored.append((number, entry))
                continue
            sets = reader.readings(_SIGN.sub(" ", "".join(right).rpartition("=")[2]))
            if not states or not sets:
                raise _unclear(number, entry)
            if given.setdefault(states[0], sets) != sets:
                raise ParseError(f"line {number}: a second, different closure of {states[0]}")
    return given, ignored


def _unclear(number: int, text: str) -> ParseError:
    return ParseError(
        f"line {number}: expected one of the NFA's states and a set of them, as in q: {{p, q}}, "
        f"not {quoted(text.strip())}"
    )
