"""Every function of the tutorial, declared once, in a module for each topic.

The conformance suite, the marking, the starters and the table of functions are made from this. A
`Twin` gives a function's type and its law, and for an exercise, what makes an answer right.
"""

from pyautomata.course.catalogue import (
    boolean,
    building,
    machines,
    properties,
    reachability,
    regexes,
    running,
    subsets,
    thompson,
)

_TOPICS = (
    reachability,
    machines,
    running,
    subsets,
    building,
    thompson,
    boolean,
    regexes,
    properties,
)
CATALOGUE = {twin.name: twin for topic in _TOPICS for twin in topic.TWINS}

SET_NOTATION = {"\\/": "|", "/\\": "&", "\\\\": "-", "set": "frozenset", "mapS": "mapS"}
"""Abbreviations for `Data.Set`'s functions, and how Python spells them."""
