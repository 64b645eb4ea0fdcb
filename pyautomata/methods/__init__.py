"""The other textbook methods. Each gives its steps as data, and prints them as on the board."""

from pyautomata.methods.arden import arden_steps
from pyautomata.methods.conversion import to_regex
from pyautomata.methods.elimination import elimination_steps
from pyautomata.methods.functions import FunctionDFA, FunctionNFA
from pyautomata.methods.gnfa import GNFA
from pyautomata.methods.kleene import kleene_steps
from pyautomata.methods.minimising import table_filling
from pyautomata.methods.rules import split_rules
from pyautomata.methods.running import run_steps
from pyautomata.methods.simplifier import simplify
from pyautomata.methods.subsets import subset_table
from pyautomata.methods.thompson import thompson_steps

__all__ = [
    "GNFA",
    "FunctionDFA",
    "FunctionNFA",
    "arden_steps",
    "elimination_steps",
    "kleene_steps",
    "run_steps",
    "simplify",
    "split_rules",
    "subset_table",
    "table_filling",
    "thompson_steps",
    "to_regex",
]
