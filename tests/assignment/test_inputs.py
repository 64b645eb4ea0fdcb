"""Making inputs for machine types of many shapes, none of which is tutorial 9's."""

import json
from itertools import product

import pytest

from pyautomata import FSM, NFA
from pyautomata.assignment import oracles
from pyautomata.assignment.inputs.dice import Dice
from pyautomata.assignment.inputs.hinted import hinted_inputs
from pyautomata.assignment.inputs.large import large_inputs, run_together_inputs
from pyautomata.assignment.inputs.maker import InputMaker
from pyautomata.assignment.inputs.nestings import nestings
from pyautomata.assignment.inputs.scopes import small_scope
from pyautomata.assignment.inputs.signature import TEXT, UnsupportedTypeError
from pyautomata.assignment.interface import Function, Interface, Parameter
from pyautomata.assignment.machine_views import MachineView
from pyautomata.assignment.preconditions import OF_A_MACHINE
from pyautomata.assignment.types import (
    ANY,
    BOOL,
    CHAR,
    INT,
    STRING,
    Arrow,
    Constructor,
    Declaration,
    Declarations,
    ListOf,
    MapOf,
    Named,
    SetOf,
    TupleOf,
)
from pyautomata.assignment.values import Data
from pyautomata.assignment.wire import TypeSystem
from pyautomata.port.validity import flaw

M, RE, LABEL = Named("M", (ANY,)), Named("RE"), Named("Label")
OTHER_TYPES = (
    Declaration("Label", (), (Constructor("C", (CHAR,)), Constructor("Eps"))),
    Declaration(
        "RE",
        (),
        (
            Constructor("Null"),
            Constructor("Term", (CHAR,)),
            Constructor("Seq", (RE, RE)),
            Constructor("Or", (RE, RE)),
            Constructor("Rep", (RE,)),
        ),
    ),
)


def rows(*types):
    return ListOf(TupleOf(types))


def shape(transitions, q=ANY, lists_states=True, has_one_start=True, **options):
    """The types of an assignment whose machine, M, is a tuple."""
    fields = {"states": ListOf(q), "alphabet": STRING} if lists_states else {}
    fields |= {"start": q} if has_one_start else {"starts": ListOf(q)}
    fields |= {"finals": ListOf(q), "transitions": transitions}
    if "alphabet" in options:
        del fields["alphabet"]
    machine = Declaration("M", ("q",), synonym=TupleOf(tuple(fields.values())))
    declarations = Declarations(machine, *OTHER_TYPES)
    return TypeSystem(declarations, [MachineView(declarations, "M", tuple(fields), **options)])


SHAPES = {
    "triples": shape(rows(ANY, CHAR, ANY)),
    "several starts": shape(rows(ANY, CHAR, ANY), has_one_start=False),
    "pairs": shape(rows(TupleOf((INT, CHAR)), INT), INT),
    "a dict": shape(MapOf(TupleOf((TEXT, CHAR)), TEXT), TEXT),
    "a dict of dicts": shape(MapOf(INT, MapOf(CHAR, SetOf(INT))), INT),
    "a function": shape(Arrow(ANY, Arrow(CHAR, ANY)), alphabet="01"),
    "a function to lists": shape(Arrow(ANY, Arrow(CHAR, ListOf(ANY))), alphabet="ab"),
    "Maybe Char": shape(rows(ANY, Named("Maybe", (CHAR,)), ANY), has_one_start=False),
    "a special character": shape(rows(ANY, CHAR, ANY), epsilon=("ε",)),
    "labels and no states": shape(rows(INT, INT, LABEL), INT, lists_states=False),
}
WITH_EPSILONS = ["Maybe Char", "a special character", "labels and no states"]


def maker_for(name, *takes, given=(), **options):
    function = Function("f", tuple(Parameter(type_, given) for type_ in takes), BOOL)
    return InputMaker(Interface(SHAPES[name], (function,)), function, **options)


def with_given(maker, place, name):
    parameters = list(maker.function.parameters)
    parameters[place] = Parameter(parameters[place].type, (name,))
    return InputMaker(maker.interface, Function("f", tuple(parameters), BOOL))


def draws(maker, count=60):
    dice = Dice.seeded("test")
    return [maker.draw(dice, "small" if i % 10 else "medium") for i in range(count)]


def as_received(maker, args):
    """An input once it has been written in the assignment's own types and read back."""
    sent = json.loads(maker.interface.arguments_as_json(maker.function, args))
    return tuple(map(maker.interface.types.from_json, sent, maker.function.takes))


def diagram(m):
    return set(m.transitions), set(getattr(m, "epsilons", ())), m.starts, m.finals


@pytest.mark.parametrize("name", SHAPES)
def test_every_kind_of_input_fits_its_type_and_belongs_together(name):
    state = SHAPES[name].member_type(M)
    maker = maker_for(name, M, state, CHAR, given=("no-epsilon-loop",))
    maker = with_given(maker, 1, "state")  # A Python string might otherwise be a word.
    kinds = [
        draws(maker),
        small_scope(maker, 100).inputs,
        large_inputs(maker, may_be_exponential=False),
        list(run_together_inputs(maker)),
        hinted_inputs(maker, [7], ["sink"]),
    ]
    for inputs in kinds:
        assert inputs
        for m, q, a in inputs:
            received = as_received(maker, (m, q, a))[0]
            assert not flaw(received) and diagram(received) == diagram(m)
            assert q in received.states
            assert a in received.alphabet or not received.alphabet


@pytest.mark.parametrize("name", SHAPES)
def test_there_are_epsilons_just_where_the_type_can_write_them(name):
    machines = [m for (m,) in draws(maker_for(name, M))]
    assert any(getattr(m, "epsilons", ()) for m in machines) == (name in WITH_EPSILONS)
    assert not any("ε" in m.alphabet for m in machines)


@pytest.mark.parametrize(("name", "given"), list(product(WITH_EPSILONS[1:], OF_A_MACHINE)))
def test_machines_are_as_they_are_said_to_be(name, given):
    maker = maker_for(name, M, given=(given,))
    inputs = [*draws(maker, 30), *small_scope(maker, 100).inputs, *large_inputs(maker, True)]
    assert all(OF_A_MACHINE[given](as_received(maker, args)[0]) for args in inputs)
    assert sum(bool(oracles.live(m)) for (m,) in inputs[:30]) >= 20


@pytest.mark.parametrize("name", ["triples", "a dict", "labels and no states"])
@pytest.mark.parametrize("given", ["disjoint", "same-alphabet"])
def test_two_machines_are_as_they_are_said_to_be_together(name, given):
    maker = maker_for(name, M, M, given=(given,))
    for args in [*draws(maker), *large_inputs(maker, False), *run_together_inputs(maker)]:
        m, n = as_received(maker, args)
        assert m.states.isdisjoint(n.states) if given == "disjoint" else m.alphabet == n.alphabet


def test_givens_that_cannot_be_met_are_named():
    with pytest.raises(UnsupportedTypeError, match="complete, thompson"):
        draws(maker_for("triples", M, given=("thompson", "complete")))


def test_built_machines_are_taken_only_from_those_that_fit():
    plain = NFA({5, 6}, "a", [(5, "a", 6)], [], {5}, {6})
    with_epsilon = NFA({0, 1}, "a", [], [(0, 1)], {0}, {1})
    maker = maker_for("triples", M, given=("built",), built=[with_epsilon, plain])
    assert {m for (m,) in draws(maker)} == {FSM({5, 6}, "a", [(5, "a", 6)], {5}, {6})}


@pytest.mark.parametrize(
    ("name", "takes", "most", "count"),
    [
        # For each number of states: graphs, times starts, times sets of finals.
        ("several starts", [M], 5000, 2**2 * 2 * 2 + 2**8 * 4 * 4),
        ("triples", [M], 5000, 2**2 * 1 * 2 + 2**8 * 2 * 4),
        ("a function", [M], 5000, 1 * 1 * 2 + 2**4 * 2 * 4),
        ("a dict", [M], 5000, 2**2 * 1 * 2 + 3**4 * 2 * 4),
        ("Maybe Char", [M], 20000, 2**2 * 2 * 2 + 2**10 * 4 * 4),
        ("triples", [STRING], 200, 2**7 - 1),
        # With 3 leaves, 1 unary and 2 binary operators, these many regexes have 1 to 5 nodes.
        ("triples", [RE], 1000, 3 + 3 + 21 + 57 + 327),
    ],
)
def test_scopes_have_the_counts_that_arithmetic_gives(name, takes, most, count):
    inputs = small_scope(maker_for(name, *takes), most).inputs
    assert len(inputs) == len(set(inputs)) == count


def test_nestings_put_each_operator_on_both_sides_of_each_other():
    groups = nestings(maker_for("triples", RE))
    assert len(groups) == 2 + 5 * (2 + 3) + 2 * 3 * 3
    a_star, b_star = (Data("Rep", (Data("Term", (a,)),)) for a in "ab")
    assert (Data("Seq", (a_star, b_star)),) in [group[0] for group in groups]
    assert "Rep" not in repr(nestings(maker_for("triples", RE, given=("no-Rep",))))


def test_large_inputs_are_large_unless_the_function_may_be_exponential():
    maker = maker_for("Maybe Char", M)
    machines = [m for (m,) in large_inputs(maker, may_be_exponential=False)]
    assert max(len(m.transitions) for m in machines) > 256
    assert max(len(m.epsilons) for m in machines) > 256
    assert max(len(m.states) for (m,) in large_inputs(maker, may_be_exponential=True)) == 13
    assert max(len(w) for (w,) in large_inputs(maker_for("triples", STRING), False)) > 256


def test_some_states_are_negative():
    assert any(min(m.states) < 0 for (m,) in draws(maker_for("pairs", M)))
