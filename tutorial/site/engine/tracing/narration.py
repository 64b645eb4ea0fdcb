"""Puts each step into a sentence or two, which a screen reader also reads out.

A sentence is a list of pieces: the first is prose, the second is code, and so on by turns.
"""

import ast
from collections.abc import Callable

from tutorial.site.engine.tracing.probes import Comprehension, bound_names
from tutorial.site.engine.tracing.recorder import SO_FAR, Call, Step, Variables
from tutorial.site.engine.tracing.snapshots import Snapshot

Sentence = list[str]
MAX_QUOTED = 60
MAX_RESULTS = 2


def name_of(call: Call) -> str:
    """What to call a function or a comprehension."""
    if isinstance(call.node, ast.FunctionDef):
        return call.node.name
    return "comprehension" if isinstance(call.node, Comprehension) else "lambda"


def narrate(
    step: Step, before: Variables, printed: str, text_of: Callable[[ast.AST], str]
) -> list[Sentence]:
    """What a step did, given the variables at its call's previous step, and what it printed."""
    results = [
        _said("{} gave {}.", text_of(site.node), _brief(value))
        for site, value in step.results[-MAX_RESULTS:]
        if value.type != "NoneType" and (step.site.kind, step.value) != ("returned", value)
    ]
    prints = [_said("It prints {}.", printed.strip())] if printed.strip() else []
    said = results + prints + _events(step, before, text_of)
    return said or [_said("No variable has changed.")]


def _events(step: Step, before: Variables, text_of: Callable[[ast.AST], str]) -> list[Sentence]:
    site, value, (call, _, now) = step.site, _brief(step.value), step.stack[-1]
    name = name_of(call)
    match site.kind, site.node:
        case "called", _:
            callers = [c for c, _, _ in step.stack[:-1] if not isinstance(c.node, Comprehension)]
            if callers:
                return [_said("{} calls {}.", name_of(callers[-1]), name)]
            return [_said("{} is called.", name)]
        case "returned", _:
            return [_said("{} returns {}.", name, value)]
        case "ended", _ if any(
            isinstance(n, ast.Yield | ast.YieldFrom) for n in ast.walk(site.node)
        ):
            return [_said("{} has reached its end.", name)]
        case "ended", _:
            return [
                _said("{} has reached its end with no {}, so it gives {}.", name, "return", value)
            ]
        case "yielded", _:
            return [_said("{} yields {}.", name, value)]
        case "tested", test:
            return [_said(f"{{}} is {value.lower()}{_outcome(step)}.", text_of(test))]
        case "looped", target:
            return [_said("The loop takes its next item: {}.", _item(bound_names(target), now))]
        case "exhausted", items:
            return [_said("{} has no more items, so the loop ends.", text_of(items))]
        case "matched", pattern:
            return [_said("The case {} matches.", text_of(pattern))]
        case "caught", _:
            return [_said("An exception was raised, and is caught here.")]
        case "raised", _:
            return [_said("This line raises an exception.")]
        case "filtered", test if step.left_out > 1:
            some = f"{step.left_out} items in a row, so they are left out"
            return [_said(f"{{}} is false for {some}.", text_of(test))]
        case "filtered", test:
            return [_said("{} is false, so this item is left out.", text_of(test))]
        case "kept", _:
            kept = f"{step.key.text}: {value}" if step.key else value
            return [
                _said("For {}, it keeps {}.", _item([x for x in now if x != SO_FAR], now), kept)
            ]
        case "ran", ast.Break():
            return [_said("{} leaves the loop.", "break")]
        case "ran", ast.Continue():
            return [_said("{} goes back to the top of the loop.", "continue")]
    return [_change(k, before.get(k), new) for k, new in now.items() if before.get(k) != new]


def _outcome(step: Step) -> str:
    if not isinstance(step.site.owner, ast.While):
        return ""
    return ", so the loop goes on" if step.value.text == "True" else ", so the loop ends"


def _item(names: list[str], variables: Variables) -> str:
    return ", ".join(f"{name} = {variables[name].text}" for name in names if name in variables)


def _change(name: str, old: Snapshot | None, new: Snapshot) -> Sentence:
    """A collection that has only grown, or only shrunk, is described by the difference."""
    if old and old.type == new.type != "tuple" and None not in (old.members, new.members):
        gained, lost = _extra(new, old), _extra(old, new)
        if bool(gained) != bool(lost):
            return _said("{} gains {}." if gained else "{} loses {}.", name, gained or lost)
    return _said("{} is now {}.", name, _brief(new))


def _extra(more: Snapshot, fewer: Snapshot) -> str:
    """The members of the first that the second lacks, counting repeats."""
    extra = [member.text for member in more.members or ()]
    for member in fewer.members or ():
        if member.text in extra:
            extra.remove(member.text)
    return ", ".join(extra)


def _brief(value: Snapshot) -> str:
    """A machine is too long for a sentence. It is among the variables, or in a picture."""
    return f"{value.type}(…)" if value.type in ("FSM", "NFA") else value.text


def _said(template: str, *code: str) -> Sentence:
    first, *prose = template.split("{}")
    quoted = [text if len(text) <= MAX_QUOTED else text[:MAX_QUOTED] + "…" for text in code]
    return [first, *(piece for pair in zip(quoted, prose, strict=True) for piece in pair)]
