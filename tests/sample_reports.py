"""Marking a sample submission, and reading its report."""

from pyautomata.assignment.cases import load_cases
from pyautomata.course.catalogue import CATALOGUE
from pyautomata.course.solutions import python_solution
from pyautomata.course.tutorial9 import TUTORIAL_9
from pyautomata.marking.checker import Checker, Settings
from pyautomata.runners.processes.isolation import best_isolation

SOLUTION = python_solution()
MARKED = [CATALOGUE[name] for name in TUTORIAL_9.tasks]


def report(source, file="t.py", only=range(1, 21), **settings):
    data = source if isinstance(source, bytes) else source.encode()
    return check("sample", file, data, Settings(best_isolation(), tuple(only), **settings))


def not_passing(found):
    return {m.number: m.verdict for m in found.exercises if m.verdict != "pass"}


def earning(found):
    return [m.number for m in found.exercises if m.earned]


def notes(found):
    return " ".join(note for mark in found.exercises for note in mark.notes)


def check(name, file, data, settings, neighbours=(), more=None):
    return Checker(TUTORIAL_9, settings).check(name, {file: data, **(more or {})}, neighbours)


def cases(twin, seed):
    return load_cases(TUTORIAL_9, twin.function, seed)
