"""Mutants of every twin, each put to the twin's law alone, as a bug in both languages would be.

Whether a mutant has kept its meaning is decided without the law, by comparing its answers with the
twin's. They must be equal, but for the order and the repeats in a machine's lists of transitions.
The one exception is a regex's machine, whose numbering is not promised: see `_is_as_good`.

A mutant that passes is tried again on machines that are made here. If it is wrong on one of those,
the law is sound, but conformance's inputs have a gap.
"""

import gc
import inspect
import random
import signal
import sys
import time
from collections import Counter
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from itertools import product

from mutation.python_edits import HELPERS, edits
from pyautomata import FSM, NFA, Language, isThompson
from pyautomata.assignment.inputs.dice import Dice
from pyautomata.assignment.inputs.maker import InputMaker
from pyautomata.assignment.inputs.scopes import small_scope
from pyautomata.assignment.values import StepFunction
from pyautomata.course.catalogue import CATALOGUE
from pyautomata.course.solutions import twin_source
from pyautomata.course.tutorial9 import EVERY_FUNCTION
from pyautomata.port.display import aligned
from pyautomata.port.validity import flaw

DRAWN = {"small": 250, "medium": 10}
LISTED = 200
"""The most inputs in a twin's small scope."""
TWIN_SECONDS = 1
"""Reversing and determinising a machine of thirty states can take minutes."""
CRASHES = "crashes, loops or is ill-typed"
CAUGHT = "breaks its law"
SAME = "gives the same answers"
HARMLESS = "gives other answers with the same meaning"
UNTESTED = "is wrong, but on none of conformance's inputs"
ESCAPED = "changes its meaning, and passes"
AT_LEAST = 2000
"""So many mutants must break a law, or the measurement itself has gone wrong."""


def inputs(twin, scale=1):
    """Inputs of the kinds that conformance uses, though fewer unless they are scaled up."""
    if not twin.function.parameters:
        return [()]
    maker = InputMaker(EVERY_FUNCTION, twin.function, awkward=True)
    dice = Dice(random.Random(0).randrange)
    drawn = [maker.draw(dice, size) for size, count in DRAWN.items() for _ in range(count * scale)]
    return [*drawn, *small_scope(maker, LISTED * scale).inputs]


def other_inputs(twin):
    """The same inputs with machines of another make, which heed no precondition."""
    rng = random.Random(0)

    def some(things, count):
        return rng.choices(things, k=rng.randint(0, count))

    def machine(like):
        qs = range(rng.randint(1, 5))
        ts, es = some(list(product(qs, "ab", qs)), 6), some(list(product(qs, qs)), 3)
        starts, finals = (some(qs, 5) if rng.random() < 0.4 else [rng.choice(qs)] for _ in "sf")
        if isinstance(like, FSM):
            return FSM(qs, "ab", ts, starts, finals)
        return NFA(qs, "ab", ts, es if rng.random() < 0.6 else [], starts, finals)

    with_machines = [args for args in inputs(twin) if any(map(_is_machine, args))]
    return [[machine(x) if _is_machine(x) else x for x in args] for args in with_machines]


class Trial:
    """A twin's answers on some inputs, against which its mutants are tried."""

    def __init__(self, twin, all_args):
        self.twin, self.cases, self.too_slow = twin, [], 0
        for args in map(_recording, (args for args in all_args if twin.needs(*args))):
            began = time.process_time()
            try:
                with _time_limit(TWIN_SECONDS):
                    answer = twin.ours(*args)
            except TimeoutError:
                self.too_slow += 1
                continue
            patience = 0.05 + 10 * (time.process_time() - began)
            assert twin.law(self._as_sent(answer), *args), f"{twin.name} breaks its law on {args}"
            self.cases.append((args, answer, patience))

    def verdict(self, definition):
        """What becomes of this text in place of the twin's definition."""
        try:
            mutant = _defined(self.twin, definition)
        except Exception:
            return CRASHES
        verdict = SAME
        for their_args, right, patience in self.cases:
            args = _recording(their_args)
            try:
                with _time_limit(patience):
                    answer = mutant(*args) if args else mutant
                    same_steps = _steps(args) == _steps(their_args)
                    if _types(answer) == _types(right) and answer == right and same_steps:
                        continue
                answer = self._as_sent(answer)
            except Exception:
                return CRASHES
            if type(answer) is not type(right):  # Haskell's compiler would refuse this bug
                return CRASHES
            if not self.twin.law(answer, *args):
                return CAUGHT
            # Of the two searches, only `reach` promises how it calls its step function.
            keeps_promise = same_steps or self.twin.name != "reach"
            if not (keeps_promise and self._means_the_same(answer, right)):
                verdict = ESCAPED
            elif verdict == SAME:
                verdict = HARMLESS
        return verdict

    def _as_sent(self, answer):
        """A law sees a value as it comes from a runner, with its sets and lists frozen."""
        types, type_ = EVERY_FUNCTION.types, self.twin.function.result
        return types.from_json(types.to_json(answer, type_), type_)

    def _means_the_same(self, answer, right):
        if not _is_machine(right):
            return answer == right
        if self.twin.name == "regex2nfaOver":
            return _is_as_good(answer, right)
        return all(set(part) == set(getattr(right, name)) for name, part in vars(answer).items())


def _is_as_good(answer, right):
    """A Thompson NFA with the same states, alphabet and language. No law uses `Language`."""
    return (
        not flaw(answer)
        and isThompson(answer)
        and (answer.states, answer.alphabet) == (right.states, right.alphabet)
        and Language(answer).distinguish(Language(right)) is None
    )


def _defined(twin, definition):
    """The definition's value, among a copy of the names that the twin's own module has."""
    names = dict(_names_around(twin))
    exec(definition, names)
    return names[twin.python_name]


@cache
def _names_around(twin):
    modules = [m for name, m in sys.modules.items() if name.startswith("pyautomata.port.")]
    names = next(dict(vars(m)) for m in modules if twin_source(twin) in inspect.getsource(m))
    exec(HELPERS, names)
    return names


def _is_machine(x):
    return isinstance(x, (FSM, NFA))


def _types(x):
    """What `==` overlooks, since in Python `True == 1`."""
    return type(x), set(map(type, x.states)) if _is_machine(x) else None


def _recording(args):
    return [replace(x, given=[]) if isinstance(x, StepFunction) else x for x in args]


def _steps(args):
    return [Counter(x.given) for x in args if isinstance(x, StepFunction)]


@contextmanager
def _time_limit(seconds):
    """Counts processor time, with the collector off so that it cannot pass for a loop."""

    def stop(*_):
        raise TimeoutError

    signal.signal(signal.SIGVTALRM, stop)
    gc.disable()
    signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        gc.enable()


def _after_second_trial(trial, definition):
    """A mutant that is wrong on the other machines must be caught by more of the usual inputs."""
    verdict = trial.verdict(definition)
    if verdict in (CAUGHT, CRASHES):
        verdict = _long_trial(trial.twin).verdict(definition)
        return UNTESTED if verdict in (SAME, HARMLESS) else verdict
    return None if verdict == SAME else verdict


@cache
def _long_trial(twin):
    return Trial(twin, inputs(twin, scale=8))


def main(names=()):
    """Print each mutant that escapes, and the counts. Gives 1 if any does."""
    counts = Counter()
    for twin in [CATALOGUE[name] for name in names] or CATALOGUE.values():
        trial, second_trial = Trial(twin, inputs(twin)), Trial(twin, other_inputs(twin))
        if trial.too_slow:
            print(f"{twin.name} is too slow on {trial.too_slow} of its inputs, which are left out")
        for kind, definition in edits(twin_source(twin)):
            verdict = trial.verdict(definition)
            if verdict in (SAME, HARMLESS):
                verdict = _after_second_trial(second_trial, definition) or verdict
            counts[verdict] += 1
            if verdict in (ESCAPED, UNTESTED):
                print(f"{twin.name}, {kind}: {verdict}\n{definition}\n", flush=True)
    verdicts = [CRASHES, CAUGHT, SAME, HARMLESS, UNTESTED, ESCAPED]
    print(aligned([["a twin's mutant", "count"], *([v, str(counts[v])] for v in verdicts)]))
    return int(counts[ESCAPED] + counts[UNTESTED] > 0 or (not names and counts[CAUGHT] < AT_LEAST))
