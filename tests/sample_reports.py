"""Marking a sample submission, and reading its report."""

from pyautomata.course.solutions import python_solution
from pyautomata.marking.checker import Settings, check
from pyautomata.runners.processes.isolation import best_isolation

SOLUTION = python_solution()


def report(source, file="t.py", only=range(1, 21), **settings):
    data = source if isinstance(source, bytes) else source.encode()
    return check("sample", file, data, Settings(best_isolation(), tuple(only), **settings))


def not_passing(found):
    return {m.number: m.verdict for m in found.exercises if m.verdict != "pass"}


def earning(found):
    return [m.number for m in found.exercises if m.earned]


def notes(found):
    return " ".join(note for mark in found.exercises for note in mark.notes)
