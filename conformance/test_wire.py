"""Both sides' encoders and decoders, on JSON that is generated from the schema."""

import json
from dataclasses import replace

import jsonschema
import pytest
from hypothesis import example, given, reject, seed, settings
from hypothesis import strategies as st
from hypothesis_jsonschema import from_schema

from conformance.inputs import generated_cases
from pyautomata import Just, ParseError, S, show
from pyautomata.assignment.interface import Function, Parameter
from pyautomata.assignment.types import ANY
from pyautomata.course import data_types
from pyautomata.course.catalogue import CATALOGUE
from pyautomata.course.tutorial9 import EVERY_FUNCTION
from pyautomata.formats.json_values import decode, encode
from pyautomata.resources import CONFORMANCE, REFERENCE
from pyautomata.runners.haskell.runner import Haskell

SCHEMA = json.loads((CONFORMANCE / "schema.json").read_text("utf-8"))
TYPES = {"state": ANY, "fsm": data_types.fsm(), "nfa": data_types.nfa(), "regex": data_types.REGEX}
CODEC = data_types.TYPES.codec
AWKWARD = "\"'\\/\n\t\x00\x0eH\x7f é1ε😀"
FEWER = settings(max_examples=max(1, settings().max_examples // 8))


def validate(name, data):
    jsonschema.Draft7Validator({**SCHEMA, "anyOf": [{"$ref": f"#/definitions/{name}"}]}).validate(
        data
    )


def unrolled(schema, depth):
    """hypothesis-jsonschema cannot follow a recursive reference, so write it out a few times."""
    if isinstance(schema, list):
        return [unrolled(part, depth) for part in schema]
    if not isinstance(schema, dict):
        return schema
    if name := schema.get("$ref", "").rpartition("/")[2]:
        target = SCHEMA["definitions"][name]
        if name not in ("state", "regex"):
            return unrolled(target, depth)
        if depth < 0:  # a machine's states, whose other shapes are tried by themselves
            return {"type": ["integer", "string"]}
        leaves = {"anyOf": [case for case in target["anyOf"] if "$ref" not in str(case)]}
        return unrolled(target, depth - 1) if depth else leaves
    short = {"maxItems": 3} if schema.get("type") == "array" else {}
    return short | {key: unrolled(part, depth) for key, part in schema.items()}


def generated(name, depth):
    return from_schema(unrolled({"$ref": f"#/definitions/{name}"}, depth))


def decoded(data):
    try:
        return decode(data)
    except ParseError as error:
        if "cannot tell true from 1" not in str(error):
            raise
        reject()


@pytest.fixture(scope="module")
def echo(haskell):
    """The reference, with an identity function for each kind of value."""
    source = REFERENCE.read_text("utf-8") + "".join(f"\n{name} x = x" for name in TYPES)
    functions = tuple(Function(name, (Parameter(t),), t) for name, t in TYPES.items())
    with Haskell(source, replace(EVERY_FUNCTION, functions=functions)) as subject:
        yield subject


def check_round_trip(echo, name, data):
    value = decoded(data)
    reply = echo.call(name, value, show=True)
    assert reply.fields["show"] == show(value)
    assert json.dumps(reply.fields["value"]) == json.dumps(
        data_types.TYPES.to_json(value, TYPES[name])
    )
    assert reply.value == value == decode(encode(value))
    validate("reply", {"id": 1, **reply.fields})


@pytest.mark.parametrize(("name", "depth"), [("state", 1), ("fsm", -1), ("nfa", -1), ("regex", 1)])
def test_both_sides_read_and_write_the_same_value(echo, name, depth, pytestconfig):
    @seed(pytestconfig.option.seed)
    @FEWER
    @given(generated(name, depth))
    def check(data):
        check_round_trip(echo, name, {"Just": data} if name == "state" else data)

    check()


@FEWER
@given(st.text(AWKWARD))
@example(AWKWARD)
def test_quotes_backslashes_and_non_ascii_symbols(echo, text):
    check_round_trip(echo, "state", encode(Just(text)))
    check_round_trip(echo, "regex", encode(S(text)))
    check_round_trip(echo, "fsm", encode(CATALOGUE["stringFSM"].ours(text)))


@FEWER
@given(generated("function", -1))
def test_functions_are_read_and_written(data):
    again = CODEC.to_json(CODEC.from_json(data))
    validate("function", again)
    assert again == data


@FEWER
@given(st.sampled_from(list(CATALOGUE.values())), st.data())
def test_real_messages_fit_the_schema(haskell, pythons, twin, data):
    args = data.draw(generated_cases(twin.function)).args
    sent = json.loads(EVERY_FUNCTION.arguments_as_json(twin.function, args))
    request = {"id": 1, "call": twin.name, "args": sent, "show": True}
    validate("request", request)
    for side in (haskell, pythons[0]):
        validate("reply", {"id": 1, **side.call(twin.name, *args, show=True).fields})
