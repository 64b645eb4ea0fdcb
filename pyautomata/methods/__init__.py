"""Textbook methods beyond the tutorial's. Each returns its steps as data that can be printed."""

from pyautomata.methods.arden import arden_steps
from pyautomata.methods.elimination import elimination_steps
from pyautomata.methods.function_machines import FunctionDFA, FunctionNFA
from pyautomata.methods.gnfa import GNFA
from pyautomata.methods.kleene import kleene_steps
from pyautomata.methods.long_transitions import split_rules
from pyautomata.methods.machine_to_regex import to_regex
from pyautomata.methods.simplifier import simplify
from pyautomata.methods.stepwise_closure import closure_steps
from pyautomata.methods.stepwise_minimising import table_filling
from pyautomata.methods.stepwise_product import product_table
from pyautomata.methods.stepwise_running import run_steps
from pyautomata.methods.stepwise_subsets import subset_table
from pyautomata.methods.stepwise_thompson import thompson_steps

__all__ = [
    "GNFA",
    "FunctionDFA",
    "FunctionNFA",
    "arden_steps",
    "closure_steps",
    "elimination_steps",
    "kleene_steps",
    "product_table",
    "run_steps",
    "simplify",
    "split_rules",
    "subset_table",
    "table_filling",
    "thompson_steps",
    "to_regex",
]
