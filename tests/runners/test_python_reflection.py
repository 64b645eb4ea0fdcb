"""Finding the types and functions of a Python model."""

import sys
from textwrap import dedent

import pytest

from pyautomata.assignment.inputs.signature import TEXT
from pyautomata.assignment.machine_views import MachineView
from pyautomata.assignment.model_description import WrittenTypes
from pyautomata.assignment.types import (
    ANY,
    BOOL,
    CHAR,
    INT,
    STRING,
    ListOf,
    MapOf,
    Named,
    SetOf,
    TupleOf,
    Variable,
)
from pyautomata.runners.errors import LoadError
from pyautomata.runners.python.reflection import describe_python

PARTS = ("alphabet", "states", "start", "finals", "transitions")
PLAIN_CLASS = """
    class Fsm:
        def __init__(self, alphabet, states, start, final, transitions):
            self.sigma, self.states = alphabet, states
            self.start = start
            self.final = list(final)
            self.transitions = transitions
    def move(c, s, nfa, seen=None): ...
"""
STATES = ListOf(ANY, mutable=True)


@pytest.fixture
def describe(tmp_path):
    def described(source, support="", **written):
        (tmp_path / "model.py").write_text(dedent(source))
        (tmp_path / "given.py").write_text(dedent(support))
        files = [tmp_path / "given.py"] if support else []
        return describe_python(tmp_path / "model.py", files, WrittenTypes(**written))

    return described


def givens(function):
    return [" ".join(parameter.given) for parameter in function.parameters]


def test_a_plain_class_with_no_types_still_gives_its_names(describe):
    model = describe(PLAIN_CLASS)
    assert model.field_names == {"Fsm": ("alphabet", "states", "start", "final", "transitions")}
    assert model.parameter_names == {"move": ("c", "s", "nfa")}
    assert not model.functions and "annotate its parameters" in model.unsupported["move"]


def test_written_types_and_parts_stand_in_for_annotations(describe):
    written = {"move": "(Symbol, list[State], Fsm) -> list[State]"}
    model = describe(PLAIN_CLASS, functions=written, parts={"Fsm": PARTS})
    [move], [fsm] = model.functions, model.declarations["Fsm"].constructors
    assert (move.takes, move.result) == ((CHAR, STATES, Named("Fsm")), STATES)
    assert fsm.attributes == ("sigma", "states", "start", "final", "transitions")
    assert fsm.fields[-1] == ListOf(TupleOf((ANY, CHAR, ANY)), mutable=True)


@pytest.mark.parametrize(
    ("written", "said"),
    [
        ("(Fsm) -> bool", "does not fit move(c, s, nfa, seen)"),
        ("Fsm -> bool", "should be written like"),
        ("(Symbol, Stat, Fsm) -> bool", "no type Stat"),
        ("(Symbol, float, Fsm) -> bool", "cannot handle the type float"),
    ],
)
def test_a_mistake_in_a_written_type_is_named(describe, written, said):
    model = describe(PLAIN_CLASS, functions={"move": written}, parts={"Fsm": PARTS})
    assert said in model.unsupported["move"]


def test_the_file_can_declare_a_tuple_that_has_no_alias(describe):
    model = describe("def f(m, w): ...", functions={"f": "(M, Word) -> bool"}, parts={"M": PARTS})
    assert model.functions[0].takes == (Named("M"), STRING)
    assert MachineView(model.declarations, "M", PARTS).state_type == ANY


@pytest.mark.parametrize("header", ["", "from __future__ import annotations"])
@pytest.mark.parametrize("start", ["@dataclass\n        class DFA:", "class DFA(NamedTuple):"])
def test_strings_are_told_apart_by_aliases_and_names(describe, header, start):
    model = describe(f"""
        {header}
        from dataclasses import dataclass
        from typing import Dict, List, NamedTuple, Optional, Tuple
        Node = str
        Letter = str
        {start}
            states: List[Node]
            delta: Dict[Tuple[Node, Letter], Node]
            start: "Node"
        def step(m: "DFA", x: Node, y: Letter) -> Optional[Node]: ...
        def run(m: DFA, q: str, input_symbol: str, s: str, t: set[str], n: int) -> bool: ...
        ONE = DFA([], {{}}, "")
        count: int = 0
    """)
    step, run, one = model.functions
    assert givens(step) == ["", "state", ""] and step.result.name == "Optional"
    assert model.declarations.expanded(step.takes[2]) == CHAR
    assert givens(run) == ["", "state", "symbol", "word", "state", "number"]
    assert (one.name, one.takes, one.result) == ("ONE", (), Named("DFA"))
    delta = model.declarations["DFA"].constructors[0].fields[1]
    assert model.declarations.without_synonyms(delta) == MapOf(TupleOf((TEXT, CHAR)), TEXT)


def test_a_string_is_no_state_where_states_are_numbers(describe):
    model = describe(
        """
        NFA = tuple[set[int], dict[int, dict[str | None, set[int]]], int, set[int]]
        def f(m: NFA, start: str, q: int) -> bool: ...
    """,
        parts={"NFA": ("states", "transitions", "start", "finals")},
    )
    [f] = model.functions
    assert (f.takes, f.result, givens(f)) == ((Named("NFA"), TEXT, INT), BOOL, ["", "word", ""])


def test_a_generic_class_in_a_support_file(describe):
    support = """
        from dataclasses import dataclass
        from typing import Generic, TypeVar
        Q = TypeVar("Q")
        @dataclass(frozen=True)
        class M(Generic[Q]):
            starts: frozenset[Q]
    """
    source = "import given\nfrom given import Q\ndef f(m: given.M[Q]) -> given.M[frozenset[Q]]: ..."
    model = describe(source, support)
    assert model.functions[0].result == Named("M", (SetOf(Variable("Q")),))
    declared = model.declarations["M"]
    assert (declared.parameters, declared.python_module) == (("Q",), "given")
    assert "given" not in sys.modules


@pytest.mark.parametrize(
    ("before", "base", "after"),
    [("class Re: ...", "(Re)", ""), ("", "", "Re = Empty | Lit | Star")],
)
def test_a_regex_type_is_a_union_or_a_base_class(describe, before, base, after):
    model = describe(f"""
        from dataclasses import dataclass
        {before}
        class Empty{base}: ...
        @dataclass(slots=True)
        class Lit{base}:
            value: str
        @dataclass
        class Star{base}:
            inner: "Re"
        {after}
        def nullable(r: Re) -> bool: ...
    """)
    whole = model.declarations.expanded(model.functions[0].takes[0])
    found = [(c.name, c.fields) for c in model.declarations.constructors(whole)]
    assert found == [("Empty", ()), ("Lit", (CHAR,)), ("Star", (Named("Re"),))]


@pytest.mark.skipif(sys.version_info < (3, 12), reason="the syntax is Python 3.12's")
def test_the_type_statement(describe):
    model = describe("type Pair[Q] = tuple[Q, Q]\ndef f[R](p: Pair[R]) -> R: ...")
    assert model.declarations.expanded(model.functions[0].takes[0]) == TupleOf((Variable("R"),) * 2)


def test_a_type_that_we_cannot_handle_costs_only_its_own_functions(describe):
    model = describe("""
        from dataclasses import dataclass
        @dataclass
        class Weighted:
            weight: float
        def f(m: Weighted) -> bool: ...
        def g(n: int) -> bool: ...
    """)
    assert model.unsupported == {"f": "we cannot handle the type float"}
    assert [f.name for f in model.functions] == ["g"] and "Weighted" not in model.declarations


def test_prints_and_the_main_block_disturb_nothing(describe, capsys):
    model = describe("print(1)\ndef f(n: int) -> int: ...\nif __name__ == '__main__': input()")
    assert len(model.functions) == 1 and capsys.readouterr() == ("", "")


@pytest.mark.parametrize(
    ("source", "said"),
    [
        ("x = 1\ndef f(:", "model.py, line 2"),
        ("x = 1\n1 / 0", r"ZeroDivisionError.*model.py, line 2"),
        ("import nowhere", "list it under `support`"),
        ("input()", "does not run to its end"),
        ("import given", "NameError.*given.py, line 1"),
    ],
)
def test_a_model_that_does_not_load(describe, source, said):
    with pytest.raises(LoadError, match=said):
        describe(source, "oops")
