"""Using two cores for one file changes nothing but the time."""

import ast
import os

import pytest
from course_copy import SOURCE, changed, redefined
from sample_reports import SOLUTION, not_passing, report

from pyautomata.marking import second_core
from pyautomata.runners.python.kept_data import names_that_keep_data

ONLY = [1, 3, 4, 8, 9, 10, 13, 14]
BACKWARDS = changed(SOLUTION, ("for q, r in es if q in qs", "for r, q in es if q in qs"))


@pytest.fixture(autouse=True)
def forks(monkeypatch):
    """Makes sure that there was a copy, although the test runner may have threads of its own."""
    made, fork = [], os.fork
    monkeypatch.setattr(second_core.threading, "active_count", lambda: 1)
    monkeypatch.setattr(os, "fork", lambda: made.append(1) or fork())
    return made


@pytest.mark.parametrize(
    ("file", "source"),
    [
        ("t.py", BACKWARDS + "def reverseNFA(m): return m"),
        ("t.hs", redefined(SOURCE, reverseNFA="reverseNFA m = m")),
    ],
    ids=["python", "haskell"],
)
def test_the_report_is_the_same(file, source, forks):
    found = report(source, file, ONLY, has_second_core=True)
    assert forks and not_passing(found)[14] == "fail"
    assert found == report(source, file, ONLY)


def test_functions_that_share_data_are_tried_in_order_in_one_process():
    source = SOLUTION + (
        "seen, step, backwards = [], oneStep, reverseNFA\n"
        "def oneStep(ts, qs): return seen.append(1) or step(ts, qs)\n"
        "def reverseNFA(m): return m if seen else backwards(m)\n"
    )
    assert not_passing(report(source, only=ONLY, has_second_core=True)) == {14: "fail"}


def test_the_work_of_a_copy_that_dies_is_done_again(monkeypatch):
    monkeypatch.setattr(second_core.pickle, "dump", lambda *_: os._exit(1))
    assert not not_passing(report(SOLUTION, only=ONLY, has_second_core=True))


def test_which_names_keep_data():
    source = """
LIMIT, memo = 3, {}
NAME = ("sink", 1)
def plain(x, y=()): return x
def default(x, seen=[]): return x
def counts():
    global n
@cache
def cached(x): return x
"""
    found = names_that_keep_data(ast.parse(source).body)
    assert found == {"LIMIT", "memo", "default", "counts", "n", "cached"}
