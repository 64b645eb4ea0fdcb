"""The Python behind the playground and the lamps, without a browser."""

import json
from base64 import b64encode

import pytest
from site_helpers import printed_text

from pyautomata import NFA, AutomataError, Left, Right, draw, m3, save
from pyautomata.cli.app import run
from tutorial.site.engine import dispatch, drawing, playground, result_blocks, word_stepper


def given(first, **others):
    return {"first": first, "second": "", "alphabet": "", "syntax": ""} | others


# Lamps


def test_the_lamps_and_arrows_of_a_run():
    steps = word_stepper.trace_word(word_stepper.stepper_input(m3)["machine"], "ax")
    assert [step["lit"] for step in steps] == [[0, 1, 5], [2, 3], []]
    assert [sorted(step["arrows"]) for step in steps] == [[(0, 1), (0, 5)], [(1, 2), (2, 3)], []]
    assert [(s["accepting"], s["foreign"]) for s in steps] == [(1, 0), (0, 0), (0, 1)]
    assert len(word_stepper.trace_word(word_stepper.stepper_input(m3)["machine"], "ε")) == 1


def test_lamps_are_numbered_as_the_diagrams_states_are():
    m = NFA([Right(0), Left(10), Left(9)], "a", [(Right(0), "a", Left(10))], [], [Right(0)], [])
    [lit] = word_stepper.trace_word(result_blocks.machine(m)["lamps"]["machine"], "a")[-1]["lit"]
    assert f'n{lit} [label="Left(10)"' in draw(m, python=True).dot


def test_a_long_word_is_run_whole_or_refused():
    machine = word_stepper.stepper_input(m3)["machine"]
    assert len(word_stepper.trace_word(machine, "a" * 1000)) == 1001
    with pytest.raises(AutomataError, match="1,001 symbols, and the limit is 1,000"):
        word_stepper.trace_word(machine, "a" * 1001)


# The playground


def test_each_form_and_its_steps():
    regex = given("(a|b)*abb")
    sizes = [playground.convert(regex, form)[0]["caption"] for form in ("nfa", "dfa", "minimal")]
    assert sizes == ["11 states", "5 states", "4 states"]
    for method in ("elimination", "arden", "kleene"):
        [back] = playground.convert(regex, method)
        assert "Equal" in printed_text(playground.compare(regex | {"second": back["text"]}))
        assert back["text"] in printed_text(playground.steps(regex, method))
    assert {block["kind"] for block in playground.steps(regex, "nfa")} == {"diagram"}
    for form, caption in [("nfa", "N(a)"), ("dfa", "subset construction"), ("minimal", "Round 0")]:
        assert caption in json.dumps(playground.steps(regex, form))


def test_comparing_gives_the_shortest_word_on_each_side():
    _, row, _ = playground.compare(given("(a*b)*|aa", second="(a|b)*b"))
    assert [block["text"] for block in row["blocks"]] == ["ε, the empty word", "no word"]
    assert "Equal" in printed_text(
        playground.compare(given(".", second="0+1", alphabet="{0, 1}", syntax="textbook"))
    )


@pytest.mark.parametrize("extension", [".jff", ".json", ".ghci"])
def test_a_file_opens_as_a_table_to_edit(extension, tmp_path):
    save(m3, path := tmp_path / f"m{extension}")
    opened = drawing.open_file(path.name, b64encode(path.read_bytes()), given(""))
    assert opened["text"] == str(m3)


@pytest.mark.parametrize("names", [["a b", "c,d"], ["-", "*"], [1, "1"], ["", " "]])
def test_a_file_whose_states_have_awkward_names_keeps_its_language(names, tmp_path):
    p, q = names
    save(NFA(names, "a", [(p, "a", q), (q, "a", p)], [], [p], [q]), path := tmp_path / "m.json")
    text = drawing.open_file(path.name, b64encode(path.read_bytes()), given(""))["text"]
    assert "Equal" in printed_text(playground.compare(given(text, second="a(aa)*")))


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        (given("(a"), "expected a )"),
        (given("abc", alphabet="ab"), "'c' is not in the alphabet"),
        (given("(a|b)*a(a|b){20}"), "limit"),
    ],
)
def test_bad_input_is_a_problem_and_not_a_crash(fields, cause):
    reply = json.loads(dispatch.answer("convert", json.dumps({"given": fields, "form": "minimal"})))
    assert cause in reply["problem"]


def test_the_page_has_one_alphabet_and_says_which():
    both = given(".*a", second="a b\n-> p q p\n* q q p")
    described, compared = (printed_text(f(both)) for f in (playground.describe, playground.compare))
    assert "{a,b}" in described and "a, aa, ba, aaa" in described
    assert "Equal" in compared and "{a,b}" in compared
    assert drawing.read_drawing(both, [])["drawing"]["alphabet"] == ["a", "b"]
    for second in ("", "(a"):
        assert "{a-z}" in printed_text(playground.describe(both | {"second": second}))


def test_only_the_command_advises_a_flag_and_only_python_an_argument(capsys):
    large = "(a|b)*a(a|b){20}"
    reply = dispatch.answer("convert", json.dumps({"given": given(large), "form": "minimal"}))
    assert json.loads(reply)["problem"].endswith("the limit of 5,000 states")
    with pytest.raises(AutomataError, match="states; raise max_states to go further"):
        playground.convert(given(large), "minimal")
    assert run(["convert", large, "--to", "min", "--max-states", "50"]) == 2
    assert "raise --max-states to go further" in capsys.readouterr().err
