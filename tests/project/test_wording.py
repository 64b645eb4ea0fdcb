"""Lists and counts in English sentences."""

from pyautomata.wording import listed, plural


def test_only_the_last_two_items_are_joined_by_the_conjunction():
    assert [listed("abc"[:n]) for n in range(4)] == ["", "a", "a and b", "a, b and c"]
    assert listed(iter("abc"), conjunction="or") == "a, b or c"


def test_only_a_count_of_one_is_singular():
    assert [plural(n, "state") for n in range(3)] == ["0 states", "1 state", "2 states"]
