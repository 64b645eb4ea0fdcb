"""Noticing that a made-up name in an input has clashed with one of the model's own.

A model may call its sink "dead", and be right on every stored input. A student's answer may then
lead us to an input with that name in it, on which it is the model that is wrong.
"""

from pyautomata.assignment.cases import Case
from pyautomata.assignment.inputs.signature import Signature
from pyautomata.assignment.inputs.state_names import plain_names, renamed
from pyautomata.assignment.interface import Interface
from pyautomata.language.language import Language
from pyautomata.port.machines import FSM, NFA
from pyautomata.port.values import toList
from pyautomata.runners.model import answered


def model_has_clashed(interface: Interface, case: Case) -> bool:
    """Whether the model's machine accepts other words once the input's states have plain names."""
    machines = [x for x in case.args if isinstance(x, (FSM, NFA))]
    if not (machines and isinstance(case.model_reply.value, (FSM, NFA))):
        return False
    states = toList(q for m in machines for q in m.states)
    signature = Signature(interface.types, case.function)
    names = plain_names(signature, signature.state_type, len(states))
    if len(names) < len(states):
        return False
    new = dict(zip(states, names, strict=True))
    args = [renamed(x, new, isinstance(x, NFA)) if x in machines else x for x in case.args]
    plainly = answered(interface, case.function, [interface.arguments_as_json(case.function, args)])
    return any(Language(c.model_reply.value) != Language(case.model_reply.value) for c in plainly)
