"""The chapters teach each thing before they use it, and give no answer away."""

import ast
import builtins
import doctest
import re
from functools import cache

import pytest

from pyautomata import prelude
from pyautomata.course.solutions import own_functions, reference_source, twin_source
from pyautomata.course.starters import haskell_starter, python_starter, python_stub
from pyautomata.course.tutorial9 import TUTORIAL_9
from pyautomata.marking.in_process import check_source
from tutorial.site.engine.student_file import assemble, stubs
from tutorial.site.tools.exercise_markdown import parts_of
from tutorial.site.tools.listings import SOLUTIONS, listing_text, plain_solutions
from tutorial.site.tools.pages import CHAPTERS, PART, ROOT, examples

NUMBERS = range(1, 21)
TEXTS = {path.name: path.read_text("utf-8") for path in CHAPTERS}
BOOK = "\n".join(TEXTS.values())
GLOSSARY = re.findall(
    r"(?m)^\| \[(.*?)\]\((.*?)(?:#(.*?))?\)", (ROOT / "tutorial/glossary.md").read_text("utf-8")
)


def without_solutions(text):
    return re.sub(r'(?s)<details class="solution">.*?</details>', "", text)


def prose(text):
    """Leave out code, pictures and markers, and the titles that announce what is to come."""
    text = re.sub(r"(?s)```.*?```|<!--.*?-->", "", text)
    return re.sub(r"(?m)`.*?`|^(#|Next:|!\[).*|\]\(.*?\)", "", text)


def python_in(text):
    sessions = [part["session"] for part in PART.finditer(text) if part["session"]]
    sources = [source for session in sessions for source in examples(session)]
    return sources + re.findall(r"(?s)```python\n(.*?)```", text)


# Terms


@pytest.mark.parametrize(("term", "chapter", "anchor"), GLOSSARY, ids=[row[0] for row in GLOSSARY])
def test_a_term_is_defined_where_the_glossary_says_and_is_not_used_sooner(term, chapter, anchor):
    word = term.replace(" ", r"\s") + "(?:e?s)?"
    bold = rf"\*\*{word}\*\*"
    before, _ = re.split(bold, TEXTS[chapter])
    headings = ["", *re.findall(r"(?m)^## (.*)", before)]
    assert headings[-1].lower().replace(" ", "-").rstrip("?") == anchor
    earlier_paragraphs = re.split(bold, BOOK)[0].rpartition("\n\n")[0]
    assert not re.findall(rf"(?i).*\b{word}\b.*", prose(earlier_paragraphs))


def test_every_term_in_bold_is_in_the_glossary():
    terms = {term for term, _, _ in GLOSSARY}
    bold = [" ".join(text.split()) for text in re.findall(r"(?s)\*\*(.*?)\*\*", prose(BOOK))]
    defined = [text for text in bold if text[0].islower() or text.isupper()]
    assert len(defined) > 50
    assert not [text for text in defined if terms.isdisjoint([text, text[:-1], text[:-2]])]


def test_the_page_of_work_lists_the_names_that_the_starter_imports():
    rows = re.findall(r"(?m)^\|.*", (ROOT / "tutorial/work.md").read_text("utf-8"))
    assert set(re.findall(r"`(\w+)`", "\n".join(rows))) == set(prelude.__all__)


# The plain solutions


def marked_parts(number):
    return [twin for twin in parts_of(number) if twin.criteria.role != "helper"]


def solution(number):
    return "\n\n\n".join(plain_solutions()[twin.python_name] for twin in marked_parts(number))


def test_the_solutions_pass_together_with_no_note():
    in_their_boxes = assemble({f"exercise-{n}": solution(n) for n in NUMBERS})
    report = check_source(TUTORIAL_9, in_their_boxes, list(NUMBERS))
    assert [(mark.verdict, *mark.notes) for mark in report.exercises] == [("pass",)] * 20
    assert not report.notes


@pytest.mark.parametrize("number", NUMBERS)
def test_a_solution_is_right_by_itself(number):
    report = check_source(TUTORIAL_9, assemble({f"exercise-{number}": solution(number)}), [number])
    [mark] = report.exercises
    assert mark.earned and not mark.notes and not report.notes


def test_the_file_of_solutions_has_the_starters_signatures_and_given_code():
    twins = {twin.python_name: twin for twin in own_functions()}
    for name, source in plain_solutions().items():
        if twins[name].exercise:
            assert source.startswith(re.split(r'\s+"""|\.\.\.', python_stub(twins[name]))[0])
        else:
            assert source == twin_source(twins[name])
    exec(SOLUTIONS.read_text("utf-8"), names := {})
    assert len(names["minimalDFA"](names["parse"]("~(a*)")).states) == 2


def test_the_solutions_give_what_the_examples_in_the_boxes_show():
    exec(assemble({f"exercise-{n}": solution(n) for n in NUMBERS}), names := {})
    text = "\n".join(python_stub(twin) for n in NUMBERS for twin in marked_parts(n))
    shown = doctest.DocTestParser().get_doctest(text.replace('"""', "\n"), names, "stubs", None, 0)
    result = doctest.DocTestRunner().run(shown)
    assert result.attempted > 20 and not result.failed


def nodes_in(source):
    """The nodes of some code, apart from the annotations, which the starter supplies."""
    tree = ast.parse(source)
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef):
            node.returns = None
        elif isinstance(node, (ast.arg, ast.AnnAssign)):
            node.annotation = ast.Constant(None)
    return list(ast.walk(tree))


def bound_in(nodes):
    stored = {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)}
    named = {n.name for n in nodes if isinstance(n, (ast.FunctionDef, ast.MatchAs))}
    return stored | named | {n.arg for n in nodes if isinstance(n, ast.arg)}


@pytest.mark.parametrize("number", NUMBERS)
def test_a_solution_uses_only_names_and_syntax_that_have_been_shown(number):
    read = without_solutions(BOOK.partition(f"<!-- exercise {number} -->")[0])
    read = re.sub(r"(?s)<details.*?</details>", "", read)
    shown = [*python_in(read), *(stubs()[f"exercise-{n}"] for n in range(1, number + 1))]
    quoted = re.findall(r"`([^`\n]+)`", read)
    nodes = nodes_in(solution(number))
    names = {node.id for node in nodes if isinstance(node, ast.Name)} - bound_in(nodes)
    attributes = {node.attr for node in nodes if isinstance(node, ast.Attribute)}

    assert names <= {*prelude.__all__, *vars(builtins), *(t.python_name for t in own_functions())}
    assert names | attributes <= set(re.findall(r"\w+", " ".join(shown + quoted)))
    assert set(map(type, nodes)) <= {type(node) for source in shown for node in nodes_in(source)}


# Listings


def shapes(source):
    """Each function's body, with its own variables numbered so that their names do not matter."""
    for function in nodes_in(source):
        if isinstance(function, ast.FunctionDef):
            body = function.body[1:] if ast.get_docstring(function) else function.body
            text = "\n".join(map(ast.unparse, body))
            own = bound_in(list(ast.walk(function)))
            words = re.findall(r"\w+|\S", text)
            order = list(dict.fromkeys(word for word in words if word in own))
            yield tuple(order.index(word) if word in own else word for word in words)


@cache
def secrets():
    """The shapes of our Python answers, and the lines of our Haskell ones, that no starter has."""
    asked = [twin for twin in own_functions() if twin.exercise]
    python = [*plain_solutions().values(), *map(twin_source, asked)]
    bodies = {shape for source in python for shape in shapes(source) if len(shape) > 5}
    lines = {line.strip() for twin in asked for line in reference_source(twin).split("\n")}
    given = haskell_starter()
    return bodies - set(shapes(python_starter())), {line for line in lines if line not in given}


def given_away(text):
    bodies, lines = secrets()
    python = [source for source in python_in(text) if bodies.intersection(shapes(source))]
    return python + [line for line in lines if line in text]


@pytest.mark.parametrize("path", sorted(ROOT.glob("tutorial/*.md")), ids=lambda path: path.stem)
def test_no_listing_outside_a_solution_gives_an_answer_away(path):
    assert not given_away(without_solutions(path.read_text("utf-8")))


def test_a_listing_that_gave_one_away_would_be_noticed():
    renamed = "def follow(xs, ys):\n    return frozenset({c for a, b, c in xs if a in ys})"
    assert given_away(f"```python\n{renamed}\n```")
    assert given_away(reference_source(parts_of(7)[0]))
    with pytest.raises(ValueError, match="give away"):
        listing_text(["reach"])
