"""Finite automata to learn from: a Python twin of each function of a Haskell tutorial.

The names in `__all__` are the public interface. The modules behind them may move.
"""

from pyautomata.formats.files import load, loads, save
from pyautomata.formats.pictures import draw
from pyautomata.language.language import Language
from pyautomata.language.parser import parse
from pyautomata.methods import GNFA, to_regex
from pyautomata.notebook import check, check_question
from pyautomata.port.boolean import complementNFA, completeNFA, intersectNFA, productNFA
from pyautomata.port.building import (
    charFSM,
    complementFSM,
    completeFSM,
    concatFSM,
    epsFSM,
    intersectFSM,
    nullFSM,
    productFSM,
    starFSM,
    stringFSM,
    unionFSM,
)
from pyautomata.port.errors import AutomataError, LimitError, ParseError, PreconditionError
from pyautomata.port.examples import eg0, eg1, g0, m3
from pyautomata.port.laws import (
    prop_intersectNFA,
    prop_reverseFSM,
    prop_starNFA,
    prop_stringFSM,
    prop_stringNFA,
    prop_tconcatNFA,
    prop_tunionNFA,
    safeString,
)
from pyautomata.port.machines import FSM, NFA, asFSM, asNFA, mkFSM, mkNFA
from pyautomata.port.minimising import reverseNFA, tidyNFA
from pyautomata.port.pretty import pretty
from pyautomata.port.pruning import pruneFSM, reachableFSM, reverseFSM, tidyFSM
from pyautomata.port.reachability import oneStep, reach, reachPrime, smallStep, succs, toy_ts
from pyautomata.port.regex import Alt, And, Cat, Dot, Not, Regex, Regex0, Regex1, S, Star
from pyautomata.port.renaming import intFSM, intNFA, mapEps, mapTrans
from pyautomata.port.running import (
    acceptsFSM,
    acceptsNFA,
    ddelta,
    eClose,
    eddelta,
    eStep,
    moveFSM,
    moveNFA,
)
from pyautomata.port.show import show
from pyautomata.port.subsets import (
    eNext,
    fsm2dfa,
    isComplete,
    isDeterministic,
    isDFA,
    next_,
    nfa2dfa,
)
from pyautomata.port.thompson import (
    concatNFA,
    dotNFA,
    isThompson,
    nullNFA,
    starNFA,
    stringNFA,
    tconcatNFA,
    thompson,
    tunionNFA,
    unionNFA,
)
from pyautomata.port.translation import minimalDFA, regex2nfa, regex2nfaOver
from pyautomata.port.values import E, F, Just, Left, Nothing, Q, Right, mapS, toList

__version__ = "0.1.0"

__all__ = [
    "FSM",
    "GNFA",
    "NFA",
    "Alt",
    "And",
    "AutomataError",
    "Cat",
    "Dot",
    "E",
    "F",
    "Just",
    "Language",
    "Left",
    "LimitError",
    "Not",
    "Nothing",
    "ParseError",
    "PreconditionError",
    "Q",
    "Regex",
    "Regex0",
    "Regex1",
    "Right",
    "S",
    "Star",
    "acceptsFSM",
    "acceptsNFA",
    "asFSM",
    "asNFA",
    "charFSM",
    "check",
    "check_question",
    "complementFSM",
    "complementNFA",
    "completeFSM",
    "completeNFA",
    "concatFSM",
    "concatNFA",
    "ddelta",
    "dotNFA",
    "draw",
    "eClose",
    "eNext",
    "eStep",
    "eddelta",
    "eg0",
    "eg1",
    "epsFSM",
    "fsm2dfa",
    "g0",
    "intFSM",
    "intNFA",
    "intersectFSM",
    "intersectNFA",
    "isComplete",
    "isDFA",
    "isDeterministic",
    "isThompson",
    "load",
    "loads",
    "m3",
    "mapEps",
    "mapS",
    "mapTrans",
    "minimalDFA",
    "mkFSM",
    "mkNFA",
    "moveFSM",
    "moveNFA",
    "next_",
    "nfa2dfa",
    "nullFSM",
    "nullNFA",
    "oneStep",
    "parse",
    "pretty",
    "productFSM",
    "productNFA",
    "prop_intersectNFA",
    "prop_reverseFSM",
    "prop_starNFA",
    "prop_stringFSM",
    "prop_stringNFA",
    "prop_tconcatNFA",
    "prop_tunionNFA",
    "pruneFSM",
    "reach",
    "reachPrime",
    "reachableFSM",
    "regex2nfa",
    "regex2nfaOver",
    "reverseFSM",
    "reverseNFA",
    "safeString",
    "save",
    "show",
    "smallStep",
    "starFSM",
    "starNFA",
    "stringFSM",
    "stringNFA",
    "succs",
    "tconcatNFA",
    "thompson",
    "tidyFSM",
    "tidyNFA",
    "toList",
    "to_regex",
    "toy_ts",
    "tunionNFA",
    "unionFSM",
    "unionNFA",
]
