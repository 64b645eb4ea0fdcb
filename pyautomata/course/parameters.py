"""The parameters of the tutorial's functions, each with what the handout says that it may be."""

from pyautomata.assignment.interface import Parameter
from pyautomata.assignment.types import ANY, CHAR, INT, STRING, Arrow, ListOf, SetOf
from pyautomata.course import data_types as types

_MACHINE = ("may-be-empty", "no-epsilon-loop")

DIGITS = Parameter(SetOf(INT), given=("digit",))
NUMBERS = Parameter(SetOf(INT))
NUMBER_LIST = Parameter(ListOf(INT), given=("natural",))

SYMBOL = Parameter(CHAR, given=("any-symbol",))
ANY_SYMBOL = Parameter(CHAR, given=("any-symbol",))
SYMBOLS = Parameter(STRING, given=("alphabet",))
ALPHABET = Parameter(SetOf(CHAR))
TEXT = Parameter(STRING, given=("any-symbol",))
WORD = Parameter(STRING, given=("any-symbol",))
ITS_WORD = Parameter(STRING, given=("any-symbol",))

STATES = Parameter(types.STATES)
STATE_LIST = Parameter(ListOf(ANY))
SUPERSTATES = Parameter(SetOf(types.STATES))
TRANSITIONS = Parameter(types.TRANSITIONS)
EPSILONS = Parameter(types.EPSILONS, given=("no-epsilon-loop",))
STEP = Parameter(Arrow(types.STATES, types.STATES))
RENAMING = Parameter(Arrow(ANY, ANY))

ANY_FSM = Parameter(types.fsm(), given=_MACHINE)
LARGER_FSM = Parameter(types.fsm(), given=_MACHINE)
DETERMINISTIC_FSM = Parameter(types.fsm(), given=("dfa", *_MACHINE))
ANY_NFA = Parameter(types.nfa(), given=_MACHINE)
THOMPSON = Parameter(types.nfa(), given=("thompson", *_MACHINE))
DFA = Parameter(types.nfa(), given=("dfa", *_MACHINE))
EPSILON_FREE = Parameter(types.nfa(), given=("no-epsilon", *_MACHINE))

REGEX = Parameter(types.REGEX)
SHALLOW_REGEX = Parameter(types.REGEX, given=("short",))
ODD_REGEX = Parameter(types.REGEX, given=("any-symbol",))
