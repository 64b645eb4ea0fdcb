"""The 20 exercises: what each is called, and hints that stop short of the answer."""

from dataclasses import dataclass

from pyautomata.course.catalogue import CATALOGUE, Entry
from pyautomata.port.errors import AutomataError


@dataclass(frozen=True)
class Exercise:
    """One exercise. The catalogue says which functions belong to it."""

    number: int
    hint: str

    @property
    def entries(self) -> list[Entry]:
        """Its functions, apart from any helper that is not marked."""
        return [e for e in CATALOGUE.values() if e.exercise == self.number and e.role != "helper"]

    @property
    def title(self) -> str:
        """The functions that must be written."""
        return ", ".join(e.name for e in self.entries if e.role == "required")


_HINTS = [
    "Keep two collections: states that are done, and states still to look at. "
    "When is a state worth stepping, and where do its successors go?",
    "Each transition is a triple. Which of its three parts do you test, and which do you keep?",
    "Look at your smallStep. What in it is special to the toy example?",
    "You have a function that closes a set under a step, and one that makes a step out of "
    "transitions. Which states should they begin with?",
    "Find the reachable states first. If a transition leaves one of them, what do you know "
    "about its target? Which other parts of the machine could still name a lost state?",
    "Walk an accepting path backwards. Where does it begin, where does it end, and which way "
    "must each arrow point?",
    "Pruning removes states that no start leads to. In which machine do the states that lead "
    "to no final have that fault? Check which way round your answer ends up.",
    "One ε-step is like oneStep, for pairs. A closure is everything that can be reached by "
    "any number of steps, and you have solved that problem already.",
    "oneStep follows every transition that it is given, so think about which ones to give it.",
    "A machine may slide along ε-transitions before it reads the symbol, and again afterwards.",
    "Try every superstate with every symbol. The empty set is a superstate too.",
    "Treat superstates as the states of a reachability problem. Where does the search begin, "
    "given that ε-transitions can be taken before any symbol? When should a superstate accept?",
    "Fix an order for the states, and call each by its position. Count the parts of an NFA "
    "that mention states: every one needs the new names.",
    "This is reverseFSM with one more kind of arrow.",
    "A word of n symbols needs n + 1 states. For the other two, begin with a start and a "
    "separate final, and ask which arrows join them.",
    "Write a small function that renames the second machine's states and treats its start "
    "specially. Use it everywhere, even on the final: that may be the same state as the start.",
    "There must be a way past the machine, and a way to go round again, yet nothing may enter "
    "the new start or leave the new final.",
    "The two machines may share state names, so tag them apart. An NFA can have many starts. "
    "You are given a function that makes any NFA Thompson.",
    "To complete: add a sink, and remember that it is a state as well. For the product: both "
    "machines read each symbol together, but either may take an ε-transition alone.",
    "One case for each constructor, with the states renumbered each time so that the types "
    "agree. Not needs the most care: swapping finals is right only for a complete DFA over the "
    "whole alphabet, and the result has to be Thompson again.",
]
EXERCISES = [Exercise(number, hint) for number, hint in enumerate(_HINTS, 1)]


def exercise(number: int) -> Exercise:
    """The exercise with this number."""
    if not 1 <= number <= len(EXERCISES):
        raise AutomataError(f"there is no exercise {number}; they run from 1 to {len(EXERCISES)}")
    return EXERCISES[number - 1]
