"""The tutorial's functions for regexes."""

from pyautomata.assignment import checks as must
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
from pyautomata.course.pretty_law import prints
from pyautomata.course.twin import Twin

TWINS = [
    Twin(
        Function("regex2nfa", (REGEX,), nfa(INT)),
        law=law.translates,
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
        law=lambda out, sigma, r: law.translates(out, r, sigma),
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
        law=prints,
        erratum=errata.missing_brackets,
    ),
]
