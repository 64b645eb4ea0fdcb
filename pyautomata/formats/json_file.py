"""Our own file format: the JSON of the conformance schema, with a version and some shorthands."""

import json
from dataclasses import replace
from typing import Any

from pyautomata.formats import ghci, regex_file
from pyautomata.formats.appearance import NO_APPEARANCE, Appearance
from pyautomata.formats.json_values import FIELDS, MAX_NESTING, decode, encode
from pyautomata.language.dialect import Dialect
from pyautomata.port.errors import AutomataError, LimitError, ParseError
from pyautomata.port.machines import Machine
from pyautomata.port.pretty import pretty
from pyautomata.port.regex import Regex
from pyautomata.port.show import show

VERSION = 1
MAX_COORDINATE = 10**9


def write(x: Machine[Any] | Regex, appearance: Appearance = NO_APPEARANCE) -> str:
    """The text of a JSON file, with each field and each transition on a line of its own."""
    fields: dict[str, Any] = {"version": VERSION}
    if isinstance(x, Regex):
        text = pretty(x)
        tree = encode(x) if x.depth < MAX_NESTING // 2 else {"ghci": show(x)}
        kept = regex_file.read(text, Dialect(), maybe_saved=True)[0] == x
        fields |= {"type": "regex", "regex": text if kept else tree}
    else:
        fields |= encode(x)
    if appearance.positions:
        fields["positions"] = dict(appearance.positions)
    lines = []
    for name, value in fields.items():
        if name in ("transitions", "epsilons") and value:
            rows = ",\n".join("    " + _compact(row) for row in value)
            lines.append(f'  "{name}": [\n{rows}\n  ]')
        else:
            lines.append(f'  "{name}": {_compact(value)}')
    return "{\n" + ",\n".join(lines) + "\n}\n"


def read(text: str, dialect: Dialect) -> tuple[Any, tuple[str, ...], Appearance]:
    """The machine or regex in a file, with warnings and its appearance."""
    try:
        fields = json.loads(text, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        raise ParseError(
            f"line {error.lineno}, column {error.colno}: not JSON: {error.msg}"
        ) from None
    except RecursionError:
        raise LimitError("the JSON is nested too deeply") from None
    except AutomataError:
        raise
    except ValueError:
        raise LimitError("a number in the JSON has too many digits") from None
    if not isinstance(fields, dict):
        raise ParseError('expected a JSON object, with fields such as "states"')
    saved = "version" in fields and "type" in fields
    if (version := fields.pop("version", VERSION)) != VERSION:
        raise ParseError(
            f"the file has version {version!r:.20}, and this pyautomata reads {VERSION}"
        )
    implied = "regex" if "regex" in fields else "nfa" if "epsilons" in fields else "fsm"
    fields.setdefault("type", implied)
    if fields["type"] == "regex":
        return *_regex(fields, dialect, saved), NO_APPEARANCE
    appearance = _appearance(fields.pop("positions", {}))
    return _machine(fields), (), appearance


def _appearance(positions: Any) -> Appearance:
    def is_point(point: Any) -> bool:
        match point:
            case [int() | float() as x, int() | float() as y]:
                return abs(x) < MAX_COORDINATE and abs(y) < MAX_COORDINATE
        return False

    if not isinstance(positions, dict) or not all(map(is_point, positions.values())):
        raise ParseError('"positions" gives two numbers for each state, as in {"p": [0, 80]}')
    return Appearance({name: (x, y) for name, (x, y) in positions.items()})


def _compact(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False)


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for name, value in pairs:
        if name in fields:
            raise ParseError(f'the field "{name}" is given twice')
        fields[name] = value
    return fields


def _regex(fields: dict[str, Any], dialect: Dialect, saved: bool) -> tuple[Regex, tuple[str, ...]]:
    warnings: tuple[str, ...] = ()
    match fields.get("regex"):
        case str(text) if saved and (as_saved := regex_file.read_as_saved(text)):
            regex, warnings = as_saved
        case str(text):
            regex, warnings = regex_file.read(text, dialect, maybe_saved=True)
        case {"ghci": str(text)}:
            regex = ghci.read(text)
        case tree:
            regex = decode(tree, '"regex"')
    if set(fields) != {"type", "regex"} or not isinstance(regex, Regex):
        raise ParseError('a regex file has just "version", "type" and "regex", which holds a regex')
    return regex, warnings


def _machine(fields: dict[str, Any]) -> Any:
    """Decode a machine, filling in optional fields and reporting unknown states and symbols."""
    if fields["type"] == "nfa":
        fields.setdefault("epsilons", [])
    if isinstance(alphabet := fields.get("alphabet"), str):
        fields["alphabet"] = list(alphabet)
    m = decode({"alphabet": [], **fields})
    for i, (_, a, _) in enumerate(m.transitions):
        if not isinstance(a, str) or len(a) != 1 or (alphabet is None and a in "εϵλ"):
            advice = 'one character in quotes; ε-transitions go in "epsilons"'
            raise ParseError(
                f"transitions[{i}] reads {_compact(encode(a))}, but a symbol is {advice}"
            )
        if alphabet is not None and a not in m.alphabet:
            raise ParseError(f'transitions[{i}] reads {_compact(a)}, which is not in "alphabet"')
    known = {(type(q), q) for q in m.states}  # with the type, because `True == 1`
    for name in FIELDS[fields["type"]][2:]:
        for i, item in enumerate(decode(fields[name])):
            for q in (item[0], item[-1]) if name in ("transitions", "epsilons") else [item]:
                if (type(q), q) not in known:
                    raise ParseError(
                        f'{name}[{i}] names {_compact(encode(q))}, which is not in "states"'
                    )
    return m if alphabet is not None else replace(m, alphabet=[a for _, a, _ in m.transitions])
