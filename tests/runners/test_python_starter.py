"""The starter that is made from a Python model."""

import pytest

from pyautomata.runners.python.starter import python_starter

MODEL = '''\
"""Homework 5."""

from dataclasses import dataclass
from functools import cache

EPSILON = ""  # the label of an empty move
State = int
_secret_count = 0
SECRET_TABLE = {0: 1}


class Regex: ...


@dataclass
class Star(Regex):
    inner: Regex


@dataclass
class Machine:
    start: "State"


class SecretQueue: ...


# A secret about the helper.
def secret_helper(m):
    return SecretQueue(), SECRET_TABLE, _secret_count, shared(m)


def shared(m):
    return m.start


def show(m):
    print(shared(m))


# Exercise 1.
@cache
def first(
    m: Machine, r: Regex, key=lambda x: x
) -> dict[str, int]:  # secret
    # secret
    """What to do.

    In two parts.
    """
    return secret_helper(Star(r))
    # secret
# secret = commented_out()

def second(m: Machine) -> bool: return "secret"
third = lambda m: "secret"
FOURTH: Machine = Machine("secret")
FOURTH.start = "secret"
EXAMPLE = Machine(0); SECRET_RESULT = second(EXAMPLE)
print(SECRET_RESULT)


def test_first():
    assert secret_helper(EXAMPLE)


if __name__ == "__main__":
    print("secret")
'''
EXERCISES = ["first", "second", "third", "FOURTH"]


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_it_keeps_what_is_given_and_no_line_of_an_answer(newline):
    starter = python_starter(MODEL.replace("\n", newline), EXERCISES)
    assert "secret" not in starter.lower()
    for kept in ["Homework 5.", "# the label", "# Exercise 1.", "key=lambda x: x\n) -> dict"]:
        assert kept in starter
    exec(starter, names := {"__name__": __name__})
    assert {"State", "Star", "shared", "show", "EXAMPLE"} <= names.keys()
    assert names["FOURTH"] is ... and "In two parts." in names["first"].__doc__
    for name, count in [("first", 2), ("second", 1), ("third", 1)]:
        with pytest.raises(NotImplementedError):
            names[name](*[None] * count)


def test_a_model_with_no_annotations_keeps_its_public_types():
    model = "class Fsm: ...\nclass _Queue: ...\ndef f():\n\t'Do.'\n\treturn Fsm(), _Queue()\n"
    starter = "class Fsm: ...\n\n\ndef f():\n\t'Do.'\n\traise NotImplementedError\n"
    assert python_starter(model, ["f"]) == starter
