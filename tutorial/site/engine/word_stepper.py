"""Works out which states and arrows to highlight as a reader steps a machine through a word.

The tutorial calls a highlighted state a lit lamp. `browser/word-stepper.ts` has the controls.
"""

import json
from itertools import islice
from typing import Any

from pyautomata.formats.json_values import decode, encode
from pyautomata.language.language import Language
from pyautomata.language.lookalikes import EMPTY_WORDS
from pyautomata.methods.stepwise_running import run_steps
from pyautomata.port.errors import AutomataError, LimitError
from pyautomata.port.machines import Machine, to_nfa
from pyautomata.port.values import toList

LONGEST_WORD = 1000


def stepper_input(m: Machine[Any], word: str | None = None) -> dict[str, str] | None:
    """The first arguments for `trace_word`: the machine as JSON, and a word to start with.

    If no word is given, a short accepted one is chosen. The result is `None` if the machine has no
    start state, or if its states cannot be written as JSON.
    """
    try:
        machine = json.dumps(encode(m))
        accepted = list(islice(Language(m).words(), 8)) if word is None else [word]
    except AutomataError:
        return None
    long_enough = (w for w in accepted if len(w) >= 3)
    word = next(long_enough, accepted[-1] if accepted else "")
    return {"machine": machine, "word": word} if m.starts else None


def trace_word(machine: str, word: str) -> list[dict[str, Any]]:
    """The states and arrows that are active at the start, and after each symbol of the word.

    States are numbered as in the diagram.
    """
    return run_word(decode(json.loads(machine)), word)


def run_word(machine: Machine[Any], word: str) -> list[dict[str, Any]]:
    """The steps for `trace_word`, in which each state is its place in the order of `toList`."""
    if len(word) > LONGEST_WORD:
        raise LimitError(f"This word has {len(word):,} symbols, and the limit is {LONGEST_WORD:,}.")
    m = to_nfa(machine)
    word = "" if word in EMPTY_WORDS and word not in m.alphabet else word
    number = {q: i for i, q in enumerate(toList(m.states))}
    lit = run_steps(m, word).steps
    steps = []
    for before, a, after in zip([frozenset(), *lit], ["", *word], lit, strict=False):
        arrows = [(q, r) for q, b, r in m.transitions if q in before and b == a]
        arrows += [(q, r) for q, r in m.epsilons if q in after]
        steps.append(
            {
                "symbol": a,
                "foreign": bool(a) and a not in m.alphabet,
                "lit": sorted(number[q] for q in after),
                "arrows": [(number[q], number[r]) for q, r in arrows],
                "accepting": bool(after & m.finals),
            }
        )
    return steps
