"""The tutorial's functions for regexes."""

from pyautomata.assignment import checks as must
from pyautomata.assignment import oracles
from pyautomata.assignment.assignment import Criteria
from pyautomata.assignment.checks import LANGUAGE
from pyautomata.assignment.interface import Function
from pyautomata.assignment.types import INT, STRING
from pyautomata.course import errata, excuses
from pyautomata.course import laws as law
from pyautomata.course.data_types import fsm, nfa
from pyautomata.course.parameters import (
    ODD_REGEX,
    REGEX,
    SHALLOW_REGEX,
    SYMBOLS,
)
from pyautomata.course.twin import Twin
from pyautomata.port.regex import symbols

TWINS = [
    Twin(
        Function("regex2nfa", (REGEX,), nfa(INT)),
        law=lambda out, r: law.means(out, r) and oracles.is_thompson(out),
        erratum=errata.in_translation,
        exercise=20,
        criteria=Criteria(
            requirements=(*LANGUAGE, must.only_letters, must.thompson),
            excuse=excuses.in_translation,
            input_count=180,
        ),
    ),
    Twin(
        Function("regex2nfaOver", (SYMBOLS, REGEX), nfa(INT)),
        law=lambda out, sigma, r: law.means(out, r, sigma) and oracles.is_thompson(out),
        erratum=errata.in_translation,
        exercise=20,
        criteria=Criteria(role="helper"),
    ),
    Twin(
        Function("minimalDFA", (SHALLOW_REGEX,), fsm(INT)),
        law=law.minimises,
        erratum=errata.before_minimising,
        exercise=20,
        criteria=Criteria(
            requirements=(
                must.well_formed,
                must.same_language,
                must.only_letters,
                must.deterministic,
                must.all_live,
                must.as_many("states"),
            ),
            role="optional",
            input_count=12,
        ),
    ),
    Twin(
        Function("pretty", (ODD_REGEX,), STRING),
        law=lambda out, r: symbols(r) <= set(out),
        erratum=errata.missing_brackets,
    ),
]
