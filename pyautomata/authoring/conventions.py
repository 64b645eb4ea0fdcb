"""Finding in a model what its machine types do not say: the symbol for ε, and a fixed alphabet."""

import re
from dataclasses import replace

from pyautomata.assignment.interface import Interface
from pyautomata.assignment.machine_views import MachineView
from pyautomata.assignment.model_description import ModelDescription
from pyautomata.assignment.types import STRING
from pyautomata.assignment.wire import TypeSystem
from pyautomata.authoring.assignment_file import AssignmentFile
from pyautomata.authoring.building import view_of_entry
from pyautomata.runners.model import model_subject
from pyautomata.runners.source_text import read_source

_FOR_EPSILON = ("ε", "ϵ", "λ", "epsilon", "eps", "lambda")


def with_conventions(
    file: AssignmentFile, model: ModelDescription
) -> tuple[AssignmentFile, list[str]]:
    """The file with the keys that its machines need and lack, and a sentence about each."""
    machines, assumed = [], []
    for entry in file.machines:
        view, table = view_of_entry(entry, model), f"under [machine.{entry.name}]"
        if entry.name in model.declarations and entry.parts and not view.misfit():
            if entry.epsilon is None and not view.has_epsilons and (found := epsilon_in(file)):
                entry = replace(entry, epsilon=found)
                advice = f'say epsilon = "{found[0]}" {table}, or epsilon = [] if it is not so'
                assumed.append(f'"{found[0]}" in the model is taken to stand for ε; {advice}')
            if not entry.alphabet and needs_an_alphabet(view):
                entry = replace(entry, alphabet=alphabet_in(file, model))
                advice = f"say alphabet = {table} to choose"
                assumed.append(f'the symbols are taken to be "{entry.alphabet}"; {advice}')
        machines.append(entry)
    return replace(file, machines=tuple(machines)), assumed


def epsilon_in(file: AssignmentFile) -> tuple[str, ...]:
    """The value of a constant such as `epsilon`, or else a symbol that usually stands for ε.

    In Haskell it must be a character, since the string "ε" is only for showing.
    """
    source = "\n".join(map(read_source, [file.model, *file.support]))
    source = re.sub(r"\\949|\\[xu]0?3[bB]5", "ε", source)
    quote = "'" if file.language == "haskell" else "['\"]"
    constant = rf"(?im)^(?:eps|lambda)\w*(?:: *\w+)? *= *({quote})(\w{{0,10}}|[^\\])\1"
    if named := re.search(constant, source):
        return (named[2],)
    return tuple(x for x in _FOR_EPSILON if re.search(f"{quote}{x}{quote}", source))[:1]


def needs_an_alphabet(view: MachineView) -> bool:
    """Whether nothing in a machine tells its symbols, as when its transitions are a function."""
    return "alphabet" not in view.parts and view.layouts["transitions"].has("function")


def alphabet_in(file: AssignmentFile, model: ModelDescription) -> str:
    """The value of a constant such as `sigma`, or else two letters."""
    for function in model.functions:
        is_text = model.declarations.without_synonyms(function.result) == STRING
        is_named = re.search("(?i)alph|sigma|symbols|letters", function.name)
        if is_text and is_named and not function.parameters:
            types, models = TypeSystem(model.declarations), {file.language: file.model}
            interface = Interface(types, (function,), models=models, support=file.support)
            with model_subject(interface) as subject:
                return str(subject.call(function.name).value or "ab")
    return "ab"
