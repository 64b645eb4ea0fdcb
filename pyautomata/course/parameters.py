"""The parameters of the tutorial's functions. `inputs/strategies.py` says how each is drawn."""

from pyautomata.assignment.interface import Parameter
from pyautomata.assignment.types import ANY, CHAR, INT, STRING, Arrow, ListOf, SetOf
from pyautomata.course import data_types as types

DIGITS = Parameter(SetOf(INT))
NUMBERS = Parameter(SetOf(INT))
NUMBER_LIST = Parameter(ListOf(INT))

SYMBOL = Parameter(CHAR)
ANY_SYMBOL = Parameter(CHAR)
SYMBOLS = Parameter(STRING)
ALPHABET = Parameter(SetOf(CHAR))
TEXT = Parameter(STRING)
WORD = Parameter(STRING)
ITS_WORD = Parameter(STRING)

STATES = Parameter(types.STATES)
STATE_LIST = Parameter(ListOf(ANY))
SUPERSTATES = Parameter(SetOf(types.STATES))
TRANSITIONS = Parameter(types.TRANSITIONS)
EPSILONS = Parameter(types.EPSILONS)
STEP = Parameter(Arrow(types.STATES, types.STATES))
RENAMING = Parameter(Arrow(ANY, ANY))

ANY_FSM = Parameter(types.fsm())
LARGER_FSM = Parameter(types.fsm())
DETERMINISTIC_FSM = Parameter(types.fsm(), given=("dfa",))
ANY_NFA = Parameter(types.nfa())
THOMPSON = Parameter(types.nfa(), given=("thompson",))
DFA = Parameter(types.nfa(), given=("dfa",))

REGEX = Parameter(types.REGEX)
SHALLOW_REGEX = Parameter(types.REGEX)
ODD_REGEX = Parameter(types.REGEX)
