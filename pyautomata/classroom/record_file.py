"""Reading and writing the record as a JSON file, whose format `record.schema.json` describes."""

import json
import math
from dataclasses import MISSING, fields, is_dataclass, replace
from functools import cache
from pathlib import Path, PurePosixPath
from types import UnionType
from typing import Any, Literal, get_args, get_origin

from pyautomata.classroom.decisions.edited_fields import with_fields_as_decisions
from pyautomata.classroom.downloads.archives import unreadable_file
from pyautomata.classroom.downloads.layouts import METADATA, Student, by_student
from pyautomata.classroom.downloads.submissions import Submission
from pyautomata.classroom.record import Question, Record
from pyautomata.formats.text import decode_text
from pyautomata.marking.verdicts import Report
from pyautomata.port.errors import AutomataError, ParseError

VERSION = 1
SCHEMA = Path(__file__).with_name("record.schema.json")
_TYPE_NAMES = {str: "text", int: "a whole number", bool: "true or false", list: "a list"}


def as_json(record: Record) -> str:
    """The record as JSON, with one line for each submission.

    Points and totals are added for other programs to use. They are ignored when it is read back.
    """

    def line(report: Report) -> str:
        marks = [vars(mark) | {"points": q.points(mark)} for q, mark in record.answers(report)]
        sums = {"total": record.total(report), "out_of": record.out_of}
        return json.dumps(vars(report) | sums | {"exercises": marks}, default=vars)

    head = {"version": VERSION} | vars(record)
    del head["submissions"]
    lines = ",\n".join("  " + line(report) for report in record.submissions)
    opening = json.dumps(head, default=vars, indent=1).removesuffix("\n}")
    return f'{opening},\n "submissions": [\n{lines}\n ]\n}}\n'


def read_record(path: Path) -> Record:
    """The record in a file of this version, or in one from before there were versions."""
    try:
        return _validated_record(json.loads(decode_text(path.read_bytes())))
    except json.JSONDecodeError as error:
        problem = f"line {error.lineno}, column {error.colno}: not JSON: {error.msg}"
    except RecursionError:
        problem = "the JSON is nested too deeply"
    except (AutomataError, ValueError) as error:
        problem = str(error)
    raise ParseError(f"{path}: {problem}. A record is what `check -o marks.json` writes")


def _validated_record(data: Any) -> Record:
    if not isinstance(data, dict) or "submissions" not in data:
        raise ParseError('it has no "submissions"')
    if data.get("version", VERSION) != VERSION:
        raise ParseError(
            f"it has version {data['version']!r:.20}, and this pyautomata reads {VERSION}"
        )
    record: Record = (
        _from_json(Record, data, "") if "version" in data else _unversioned_record(data)
    )
    numbers = [question.number for question in record.questions]
    if not numbers or not record.submissions:
        raise ParseError("it holds no marks")
    for report in record.submissions:
        if [mark.number for mark in report.exercises] != numbers:
            raise ParseError(f"{report.name} does not have one mark for each question")
    return with_fields_as_decisions(record)


def _unversioned_record(data: dict[str, Any]) -> Record:
    """Read the older format, which has no version field.

    It lists neither questions nor students' ids, so those are recovered from the marks and from the
    files' paths.
    """
    record: Record = _from_json(Record, {"title": "Tutorial 9", "questions": [], **data}, "")
    items = [unreadable_file(tuple(r.file.split("/")), "not kept") for r in record.submissions]
    named = by_student([item for item in items if item.parts[-1] != METADATA])
    owners = {item: s for s, files in named.items() if s.system for item in files}
    reports = []
    for report, item in zip(record.submissions, items, strict=True):
        name = report.name.removesuffix(f": {report.file}")
        name = name.removesuffix(f": {PurePosixPath(report.file).name}")
        student = owners.get(item, Student(name))
        reports.append(Submission(report.name, student, (item,)).signed(report))
    return replace(
        record,
        questions=[Question(m.number, m.title) for r in reports[:1] for m in r.exercises],
        submissions=reports,
        isolation_level="bubblewrap" if record.isolation.startswith("bubblewrap") else "limits",
    )


def _from_json(kind: Any, value: Any, place: str) -> Any:
    """Convert JSON data to the type `kind`, or raise an error that says where it does not fit.

    This makes the same checks as the schema, but is much faster than jsonschema on a whole class.
    """
    if kind is Any or (type(value) is kind and kind is not float):
        return value
    origin, inner = _origin_and_arguments(kind)
    if origin is list and isinstance(value, list):
        return [_from_json(inner[0], item, f"{place}[{i}]") for i, item in enumerate(value)]
    if origin is dict and isinstance(value, dict):
        return {key: _from_json(inner[1], item, f"{place}.{key}") for key, item in value.items()}
    if origin is UnionType:
        return None if value is None else _from_json(inner[0], value, place)
    if origin is Literal and value in inner:
        return value
    if kind is float and type(value) in (int, float) and 0 <= value < math.inf:
        return value
    if is_dataclass(kind) and isinstance(value, dict):
        return _dataclass_from_json(kind, value, place)
    wanted = (
        " or ".join(inner) if origin is Literal else _TYPE_NAMES.get(origin or kind, "an object")
    )
    wanted = "a number that is not negative" if kind is float else wanted
    raise ParseError(f"{place[1:]} should be {wanted}, not {json.dumps(value):.40}")


def _dataclass_from_json(kind: Any, given: dict[str, Any], place: str) -> Any:
    found = {}
    for field in fields(kind):
        if field.name in given:
            found[field.name] = _from_json(field.type, given[field.name], f"{place}.{field.name}")
        elif field.default is MISSING and field.default_factory is MISSING:
            raise ParseError(f'{place[1:] or "it"} has no "{field.name}"')
    return kind(**found)


@cache
def _origin_and_arguments(kind: Any) -> tuple[Any, tuple[Any, ...]]:
    return get_origin(kind), get_args(kind)
