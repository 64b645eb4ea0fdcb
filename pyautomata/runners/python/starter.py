"""Making the file that students begin with, from a teacher's Python model."""

import ast
import io
import re
import tokenize
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import takewhile

from pyautomata.runners.python.statements import (
    ASSIGNMENTS,
    DEFINITIONS,
    IMPORTS,
    bound_names,
    changed_names,
    is_main_guard,
    needed_by,
    read_names,
)

_TYPE_MAKERS = ("namedtuple", "NamedTuple", "TypeVar", "NewType", "Enum")
_STUBBED = (ast.FunctionDef, *ASSIGNMENTS)
_NOT_FOR_STUDENTS = re.compile(r"_|test|main$")


def python_starter(source: str, exercises: Collection[str]) -> str:
    r"""A model without its answers, the helpers that only they use, or the code that tries them.

    >>> print(python_starter("def _g(n): return n\ndef f(n): return _g(n)", ["f"]), end="")
    def f(n):
        raise NotImplementedError
    """
    lines = [line.rstrip("\r\n") for line in io.StringIO(source, newline="")]
    body = ast.parse(source).body
    answers = {s: name for s in body for name in _touched(s) if name in exercises}
    # A name may be set again, as in `f = cache(f)`. Only its first definition shows its form.
    stubs = {name: s for s, name in reversed(answers.items()) if isinstance(s, _STUBBED)}
    others = [s for s in body if s not in answers and not is_main_guard(s)]
    given = _given(others, list(answers), set(stubs.values()))
    text, was_long = "", False
    for place, statement in enumerate(body):
        if statement in given or _is_docstring_of(statement, body[:place], given):
            code = _as_written(statement, body, source, lines)
        elif statement in stubs.values():
            code = _stub(statement, answers[statement], source, lines)
        else:
            continue
        first = _first_line(statement)
        comments = _comments_above(first, body[place - 1].end_lineno if place else None, lines)
        is_long = isinstance(statement, DEFINITIONS) or statement in answers
        follows_a_blank = not lines[first - len(comments) - 2].strip()
        gap = "\n\n" if is_long or was_long else "\n" if follows_a_blank else ""
        text += (gap if text else "") + "\n".join([*comments, code]) + "\n"
        was_long = is_long
    return text


def _given(
    others: Sequence[ast.stmt], answers: Sequence[ast.stmt], stubs: Collection[ast.stmt]
) -> set[ast.stmt]:
    """The statements that the starter has as they are."""
    others = _without_uses_of(answers, others)
    used_by_answers = needed_by(set[str]().union(*map(read_names, answers)), others)
    # With no annotations, nothing shows which types are the students' and which an answer's own.
    shows_types = all(getattr(s, "returns", True) for s in stubs)
    wanted = {name for stub in stubs for name in _names_in_signature(stub)}
    for statement in others:
        names = [name for name in bound_names(statement) if not _NOT_FOR_STUDENTS.match(name)]
        is_needed_type = _is_a_type(statement) and not shows_types
        is_definition = isinstance(statement, DEFINITIONS + ASSIGNMENTS) or _is_a_type(statement)
        is_free = is_definition and statement not in used_by_answers
        if is_free or is_needed_type or _is_a_setting(statement):
            wanted.update(names)
    found: set[ast.stmt] = set()
    while more := set(needed_by(wanted, others)) - found:
        found |= more
        wanted.update(name for statement in more for name in _names_in_signature(statement))
        classes = (s for s in others if isinstance(s, ast.ClassDef))
        own = {s.name for s in found if isinstance(s, ast.ClassDef)}
        wanted.update(s.name for s in classes if own.intersection(_names_in(s.bases)))
    return found | {s for s in others if _only_imports(s)}


def _without_uses_of(answers: Sequence[ast.stmt], others: Sequence[ast.stmt]) -> list[ast.stmt]:
    """Leave out the statements that would run an answer as the file loads, and what needs them."""
    missing = {name for statement in answers for name in bound_names(statement)}
    lost: set[str] = set()
    kept = []
    for statement in others:
        reads = set[str]().union(*map(read_names, needed_by(read_names(statement), others)))
        reads |= read_names(statement)
        if reads & lost or (reads & missing and not isinstance(statement, DEFINITIONS)):
            lost.update(bound_names(statement))
        else:
            kept.append(statement)
    return kept


def _touched(statement: ast.stmt) -> list[str]:
    return [] if is_main_guard(statement) else [*bound_names(statement), *changed_names(statement)]


def _is_a_type(statement: ast.stmt) -> bool:
    match statement:
        case ast.Assign([ast.Name(name)], value) | ast.AnnAssign(ast.Name(name), value=value):
            if isinstance(value, ast.Call):
                return ast.unparse(value.func).endswith(_TYPE_MAKERS)
            return name[0].isupper() and isinstance(value, ast.Subscript | ast.BinOp | ast.Name)
    return isinstance(statement, ast.ClassDef) or type(statement).__name__ == "TypeAlias"


def _is_a_setting(statement: ast.stmt) -> bool:
    """Whether it is like `EPSILON = ""`, which tells students something and answers nothing."""
    is_simple = isinstance(statement, ASSIGNMENTS) and isinstance(statement.value, ast.Constant)
    return is_simple and all(name.isupper() for name in bound_names(statement))


def _only_imports(statement: ast.stmt) -> bool:
    """Whether it is an import, perhaps within an `if` or a `try`."""
    inside = [s for s in ast.walk(statement) if isinstance(s, ast.stmt)]
    return all(isinstance(s, (*IMPORTS, ast.If, ast.Try, ast.Pass)) for s in inside)


def _is_docstring_of(statement: ast.stmt, before: Sequence[ast.stmt], given: set[ast.stmt]) -> bool:
    """Whether it is the file's docstring, or that of a value which is kept."""
    is_text = isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant)
    if not is_text or not before:
        return is_text
    return before[-1] in given and before[-1].end_lineno == statement.lineno - 1


def _names_in_signature(statement: ast.stmt) -> Iterator[str]:
    """The names in a function's heading, or in the annotations of anything else."""
    if isinstance(statement, ast.FunctionDef):
        return _names_in([statement.args, statement.returns])
    parts = list(ast.walk(statement))
    quoted = [part.slice for part in parts if isinstance(part, ast.Subscript)]
    annotations = [getattr(part, key, None) for part in parts for key in ("annotation", "returns")]
    is_alias = _is_a_type(statement) and not isinstance(statement, ast.ClassDef)
    return _names_in(annotations + quoted if is_alias else annotations)


def _names_in(nodes: Iterable[ast.AST | None]) -> Iterator[str]:
    """Those in quotation marks count too, since a type may be written so."""
    for part in (part for node in nodes if node for part in ast.walk(node)):
        match part:
            case ast.Name(text) | ast.Constant(str(text)):
                yield from re.findall(r"\w+", text)


def _first_line(statement: ast.stmt) -> int:
    return min(part.lineno for part in [statement, *getattr(statement, "decorator_list", [])])


def _comments_above(line: int, end_of_previous: int | None, lines: list[str]) -> list[str]:
    """A block that touches the statement before may be a part of that, and is left out."""
    if end_of_previous is None:
        return lines[: line - 1]
    gap = lines[end_of_previous : line - 1]
    block = list(takewhile(lambda text: text.startswith("#"), reversed(gap)))
    return block[::-1] if len(block) < len(gap) else []


def _as_written(statement: ast.stmt, body: list[ast.stmt], source: str, lines: list[str]) -> str:
    if statement.col_offset or any(s.col_offset and s.lineno == statement.end_lineno for s in body):
        return ast.get_source_segment(source, statement) or ""  # it shares its line
    return "\n".join(lines[_first_line(statement) - 1 : statement.end_lineno])


def _stub(statement: ast.stmt, name: str, source: str, lines: list[str]) -> str:
    match statement:
        case ast.FunctionDef(body=[first, *_]):
            indent = lines[first.lineno - 1][: first.col_offset]
            indent = indent if indent.isspace() else "    "
            has_docstring = ast.get_docstring(statement) is not None
            docstring = [ast.get_source_segment(source, first)] if has_docstring else []
            body = [f"{indent}{line}" for line in [*docstring, "raise NotImplementedError"]]
            return "\n".join([_heading(lines[statement.lineno - 1 : first.lineno]), *body])
        case ast.Assign(value=ast.Lambda(parameters)):
            return f"def {name}({ast.unparse(parameters)}):\n    raise NotImplementedError"
        case ast.AnnAssign(annotation=annotation):
            return f"{name}: {ast.unparse(annotation)} = ..."
    return f"{name} = ..."


def _heading(lines: list[str]) -> str:
    """The text from `def` to the colon that ends a function's signature."""
    depth = 0
    for token in tokenize.generate_tokens(io.StringIO("\n".join(lines)).readline):
        depth += (token.string in ("(", "[", "{")) - (token.string in (")", "]", "}"))
        if token.string == ":" and not depth:
            break
    row, column = token.end
    return "\n".join([*lines[: row - 1], lines[row - 1][:column]])
