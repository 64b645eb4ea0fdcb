"""Asking a model about inputs that it may never have been meant for, at little cost.

An input on which the model raises an error or loops is outside the exercise. A loop costs a wait
and a restart, so after each one we try to guess which other inputs would loop too.
"""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import closing

from pyautomata.assignment.cases import Case
from pyautomata.assignment.inputs.selection import Candidate
from pyautomata.assignment.inputs.signature import Args
from pyautomata.assignment.interface import Function
from pyautomata.assignment.preconditions import OF_A_MACHINE, OF_OTHER_VALUES, meets
from pyautomata.assignment.replies import Reply
from pyautomata.port.errors import AutomataError
from pyautomata.runners.errors import Breakdown
from pyautomata.runners.subject import Subject

SECONDS = 0.5
"""The processor time that the model has for one call."""
MOST_LOOPS = 5
"""After this many, the model is asked nothing more about the function."""


class ModelAnswers:
    """What the model says about the inputs of one function. It is asked about each only once."""

    def __init__(self, model: Subject, function: Function) -> None:
        self.model, self.function = model, function
        self.tried = self.refused = 0
        self._known: dict[str, Candidate | None] = {}
        self._looping: list[Args] = []

    def to(self, inputs: Iterable[Args]) -> list[Candidate]:
        """The inputs that the model answers, in order and without repeats."""
        by_text = {text: args for args in inputs if (text := self._text(args))}
        new = sorted((text for text in by_text if text not in self._known), key=len)
        self._known |= dict.fromkeys(new)
        for text, reply in self._ask({text: by_text[text] for text in new}).items():
            self._known[text] = Candidate(by_text[text], Case(self.function, text, reply))
        return [each for text in by_text if (each := self._known[text])]

    def to_large(self, inputs: Iterable[Args]) -> list[Candidate]:
        """The same, from the smallest upwards, until the model has twice been too slow."""
        found, loops_before = [], len(self._looping)
        for args in sorted(inputs, key=lambda args: len(self._text(args))):
            if len(self._looping) < loops_before + 2:
                found += self.to([args])
        return list(dict.fromkeys(found))

    def replies(self, inputs: Sequence[Args]) -> list[Reply | None]:
        """The reply to each input, where there is one. These are not remembered."""
        texts = list(map(self._text, inputs))
        replies = self._ask({text: args for text, args in zip(texts, inputs, strict=True) if text})
        return list(map(replies.get, texts))

    def _text(self, args: Args) -> str:
        """The JSON for an input, or nothing if the function may not be given it."""
        try:
            is_allowed = self.function.accepts(args)
            return self.model.interface.arguments_as_json(self.function, args) if is_allowed else ""
        except (AutomataError, ValueError):  # Its type cannot hold it, as when it has two starts.
            return ""

    def _ask(self, inputs: Mapping[str, Args]) -> dict[str, Reply]:
        found: dict[str, Reply] = {}
        waiting = self._unlike_loops(inputs)
        usual_seconds, self.model.seconds = self.model.seconds, SECONDS
        try:
            while waiting and len(self._looping) < MOST_LOOPS:
                done = self._ask_until_a_loop(list(waiting), found)
                rest = list(waiting.items())[done:]
                self._looping += [args for _, args in rest[:1]]
                self.tried += done + len(rest[:1])
                self.refused += len(rest[:1])
                waiting = self._unlike_loops(dict(rest[1:]))
        finally:
            self.model.seconds = usual_seconds
        return found

    def _ask_until_a_loop(self, texts: Sequence[str], found: dict[str, Reply]) -> int:
        """Add the answers to `found`, and say how many inputs were got through."""
        done = 0
        try:
            with closing(self.model.ask(self.function.name, texts)) as replies:
                for text, reply in zip(texts, replies, strict=True):
                    if reply.error is None:
                        found[text] = reply
                    elif self.model.is_out_of_room(reply.error):
                        break
                    else:
                        self.refused += 1
                    done += 1
        except Breakdown:
            pass
        return done

    def _unlike_loops(self, inputs: Mapping[str, Args]) -> Mapping[str, Args]:
        """The inputs that meet the mildest precondition which would have prevented every loop.

        It is often that there is no cycle of ε-transitions. One loop is too few to judge by.
        """
        if len(self._looping) < 2:
            return inputs
        options = [
            {text: args for text, args in inputs.items() if _all_meet(args, name)}
            for name in (*OF_A_MACHINE, *OF_OTHER_VALUES)
            if not any(_all_meet(args, name) for args in self._looping)
        ]
        return max(options, key=len, default={}) or inputs


def _all_meet(args: Args, precondition: str) -> bool:
    return all(meets(x, [precondition]) for x in args)
