"""The worksheets accept whatever is right, refuse whatever is wrong, and give true reasons."""

import json
import re
from functools import cache
from itertools import combinations, product
from random import Random

import pytest

from pyautomata import Language, acceptsNFA, eClose, eddelta
from pyautomata.methods.practice import METHODS, instance
from pyautomata.port.display import label
from tutorial.site.engine import by_hand
from tutorial.site.engine.by_hand import filled_in, machines
from tutorial.site.engine.dispatch import answer

SEEDS = range(12)
solved = cache(by_hand.solved)


def judged(method, seed, key, text):
    """The cell with this text in it, on a worksheet whose other cells are all right."""
    sheet = filled_in(method, seed, solved(method, seed).entries | {key: text})
    [cell] = [cell for cell in sheet.cells if cell.key == key]
    assert bool(sheet.finish) == cell.is_right
    return cell


def members(text):
    return frozenset(re.findall(r"\w", text))


def subsets(states):
    return [frozenset(qs) for n in range(len(states) + 1) for qs in combinations(sorted(states), n)]


def assert_arrows_exist(notes, *given):
    """Every arrow that the notes write or light is in one of the machines."""
    arrows = {t for m in given for t in [*m.transitions, *((p, "ε", q) for p, q in m.epsilons)]}
    for note in notes:
        assert set(re.findall(r"(?=(\w) -(\w)-> (\w))", note.text)) <= arrows, note
        assert set(note.arrows) <= {(p, q) for p, _, q in arrows}, note


def respelled(cell, random):
    """Another way to write a cell's answer."""

    def some_set(text):
        qs = sorted(members(text))
        random.shuffle(qs)
        inside = random.choice([",", ", ", " ", ""]).join(qs)
        return (
            random.choice(["{%s}", "%s", " (%s) "]) % inside if qs else random.choice(["∅", "{}"])
        )

    if cell.key.endswith("final"):
        return random.choice([cell.answer[0], cell.answer.upper()])
    if cell.key.startswith("round"):
        groups = ["".join(sorted(members(group), reverse=True)) for group in cell.answer.split()]
        random.shuffle(groups)
        listed = [", ".join(group) for group in groups]
        nested = "{{" + "}, {".join(listed) + "}}"
        return random.choice([" ".join(groups), ",".join(groups), " | ".join(listed), nested])
    if cell.key.endswith("next"):
        return random.choice("12")
    if cell.keypad.mode == "typing":
        return random.choice(["%s", "∅|ε(%s)", "(%s)+∅"]) % cell.answer
    return some_set(cell.answer)


@pytest.mark.parametrize("method", METHODS)
def test_right_entries_in_any_order_and_spelling_finish_it(method):
    for seed in range(25):
        random, entries = Random(seed), {}
        sheet = filled_in(method, seed, entries)
        while not sheet.finish:
            before = [cell.key for cell in sheet.cells]
            cell = random.choice([cell for cell in sheet.cells if not cell.is_right])
            entries[cell.key] = respelled(cell, random)
            sheet = filled_in(method, seed, entries)
            assert {c.key for c in sheet.cells if c.is_right} == set(entries), (seed, entries)
            assert [c.key for c in sheet.cells][: len(before)] == before, "new rows come last"
        if method == "eliminate":
            regex = Language(entries["regex"], "ab", syntax="textbook")
            assert regex == Language(instance(method, seed).machine)
        elif method != "closure":
            rows = {row[0] for row in sheet.tables[-1].rows}
            assert rows == set(map(label, instance(method, seed).working().machine.states))


@pytest.mark.parametrize("method", ["closure", "subset"])
def test_every_wrong_set_is_refused_for_a_true_reason(method):
    for seed in SEEDS[:5]:
        [m], sheet = machines(method, seed), solved(method, seed)
        for key in [cell.key for cell in sheet.cells if cell.keypad.mode == "members"]:
            row, _, a = key.partition(" ")
            if row in ("close", "start"):
                wanted = eClose(m.epsilons, members(a) or m.starts)
            else:
                wanted = eddelta(m.transitions, m.epsilons, a, members(row))
            for given in subsets(m.states):
                cells = filled_in(method, seed, sheet.entries | {key: label(given)}).cells
                [cell] = [cell for cell in cells if cell.key == key]
                assert cell.status == ("right" if given == wanted else "wrong")
                assert_arrows_exist([*cell.feedback, cell.explanation], m)
                if cell.feedback:
                    q, fault = cell.feedback[1].text.split(" ", 1)
                    assert q in (wanted - given if "is missing" in fault else given - wanted)


def test_a_nudge_comes_before_the_reason():
    nudge, reason = judged("closure", 1, "close 1", "1 2 4").feedback
    assert nudge.text == "A state is missing. Look again at the ε-arrows that leave 4."
    assert (nudge.states, nudge.arrows) == (["4"], [("1", "2"), ("2", "4")])
    assert reason.text == "0 is missing: 1 -ε-> 2 -ε-> 4 -ε-> 0."
    assert "points away" in judged("closure", 1, "close 0", "0 3 4").feedback[1].text
    assert "another label" in judged("closure", 1, "close 0", "0 1 3").feedback[1].text


def test_every_wrong_pair_is_refused_and_its_wrong_half_is_named():
    for seed in SEEDS[:3]:
        first, second = machines("product", seed)
        sheet = solved("product", seed)
        for right in [cell for cell in sheet.cells if cell.keypad.mode == "members"][:7]:
            for pair in product(first.states, second.states):
                cell = judged("product", seed, right.key, " ".join(pair))
                assert cell.is_right == (label(pair) == right.answer)
                assert_arrows_exist(cell.feedback, first, second)
                for note in cell.feedback:
                    assert pair["second" in note.text] not in right.answer


@pytest.mark.parametrize("method", ["subset", "product", "minimise"])
def test_a_wrong_final_is_refused(method):
    finals = set(map(label, instance(method, 2).working().machine.finals))
    for name, *_, cell in solved(method, 2).tables[-1].rows:
        assert judged(method, 2, cell.key, "no" if name in finals else "yes").status == "wrong"


def test_a_round_parts_just_the_states_that_a_word_of_its_length_tells_apart():
    for seed in SEEDS:
        [m], random = machines("minimise", seed), Random(seed)
        step = {(q, a): r for q, a, r in m.transitions}
        verdicts = {q: q in m.finals for q in m.states}  # On every word of up to n symbols.
        for _, right in solved("minimise", seed).tables[0].rows:
            groups = [members(group) for group in right.answer.split()]
            assert all(len({verdicts[q] for q in group}) == 1 for group in groups)
            assert len(groups) == len(set(verdicts.values()))
            moved = random.choice(sorted(m.states))
            for home in [*groups, frozenset()]:
                given = {group - {moved} for group in groups if group != home} | {home | {moved}}
                cell = judged("minimise", seed, right.key, " ".join(map(label, given)))
                assert cell.is_right == (given - {frozenset()} == set(groups))
                assert_arrows_exist(cell.feedback, m)
                for reason in cell.feedback[1:]:
                    p, _, q, *_ = reason.text.split()
                    assert ("belong together" in reason.text) == (verdicts[p] == verdicts[q])
            verdicts = {q: (verdicts[q], *(verdicts[step[q, a]] for a in "ab")) for q in m.states}


def test_same_is_right_only_in_the_last_round_and_a_group_is_given_whole():
    statuses = [judged("minimise", 1, f"round {n}", "same").status for n in range(4)]
    assert statuses == ["unreadable", "wrong", "wrong", "right"]
    assert "whole group" in judged("minimise", 1, "{0} a", "2").feedback[0].text


def test_a_wrong_regex_gets_a_word_that_tells_it_from_the_right_one():
    for seed in SEEDS[:6]:
        [m] = machines("eliminate", seed)
        for right in [c for c in solved("eliminate", seed).cells if c.keypad.mode == "typing"]:
            for text in ["∅", f"{right.answer}|ε", f"({right.answer})b"]:
                [nudge, _] = judged("eliminate", seed, right.key, text).feedback
                verb, word = re.search(r"(\w+) the (?:empty word|word (\w+))", nudge.text).groups(
                    ""
                )
                assert (word in Language(text, "ab")) == (verb == "matches")
                assert (word in Language(right.answer, "ab")) == (verb == "misses")
                if right.key == "regex":
                    assert acceptsNFA(m, word) == nudge.text.endswith("accepts.")


def test_wrong_neighbours_and_the_start_or_final_are_refused_in_a_removal():
    for key, wanted in [("remove 1: in", {"2", "3"}), ("remove 1: out", {"3"})]:
        right = [qs for qs in subsets("0123") if judged("eliminate", 1, key, label(qs)).is_right]
        assert right == [wanted]
    assert {judged("eliminate", 1, "remove : next", q).status for q in "03"} == {"wrong"}


def test_the_picture_has_the_readers_own_label_and_each_order_keeps_its_work():
    entries = solved("eliminate", 1).entries | {"remove 1: 3 3": "ba + a"}
    assert (
        "From 3 on ba|a to 3"
        in filled_in("eliminate", 1, entries).tables[-1].diagrams[0].description
    )
    other = filled_in("eliminate", 1, entries | {"remove : next": "2"})
    assert [cell.status for cell in other.cells] == ["right", "empty", "empty"]


def test_rows_are_shown_only_while_a_right_cell_leads_to_them():
    def rows(entries):
        return [
            row[0] for table in filled_in("subset", 1, entries).tables[1:] for row in table.rows
        ]

    assert rows({}) == rows({"start": "0"}) == []
    entries = {"start": "0 2", "{0,2} b": "1", "{0,2} a": "123", "{1} a": "3"}
    assert rows(entries) == ["{0,2}", "{1}", "{1,2,3}", "{3}"]
    assert rows(entries | {"{0,2} b": "2"}) == ["{0,2}", "{1,2,3}"]


@pytest.mark.parametrize(
    ("method", "key", "texts"),
    [
        ("subset", "{} a", ["{", "{0,", "7", "x", "<b>", "0" * 500]),
        ("subset", "{} final", ["maybe"]),
        ("product", "start", ["p", "(p,0", "p,q", "pq0", "{}"]),
        ("minimise", "round 0", ["{0,5}", "05|12345", "{0,5} {1,2,3,4", "|"]),
        ("eliminate", "regex", ["(a", "c", "*", "a{999999}"]),
        ("eliminate", "remove : next", ["1 2", "{}"]),
    ],
)
def test_what_cannot_be_read_is_not_called_wrong(method, key, texts):
    assert {judged(method, 1, key, text).status for text in texts} == {"unreadable"}


def test_the_page_is_answered_in_json():
    def asked(method):
        arguments = {"method": method, "seed": 1, "entries": {"start": "p0"}}
        return json.loads(answer("check_worksheet", json.dumps(arguments)))

    assert asked("product")["value"]["tables"][0]["rows"][0][1]["status"] == "right"
    assert "there is no method 'sum'" in asked("sum")["problem"]


def test_a_closure_that_follows_a_symbol_is_told_so():
    nudge, _ = filled_in("closure", 3, {solved("closure", 3).cells[2].key: "012"}).cells[2].feedback
    assert nudge.text.endswith("an arrow that reads a symbol?")
