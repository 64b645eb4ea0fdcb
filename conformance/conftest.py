"""The processes that the conformance tests share, and the table at the end."""

import random

import pytest
from hypothesis import HealthCheck, is_hypothesis_test, seed, settings

from conformance.comparison import Comparison
from conformance.searching import memory_for
from conformance.summary import conclusion, result
from pyautomata.course.catalogue import CATALOGUE
from pyautomata.course.editions import from_another_edition
from pyautomata.course.errata import ERRATA
from pyautomata.course.reference import haskell_reference, python_port
from pyautomata.course.tutorial9 import EVERY_FUNCTION
from pyautomata.resources import cache_folder
from pyautomata.runners.errors import Breakdown, LoadError, SetupError
from pyautomata.runners.haskell.runner import Haskell
from pyautomata.runners.source_text import read_source

ROWS = []


def pytest_addoption(parser):
    parser.addoption("--reference", help="someone else's tutorial9.hs, to use in place of ours")
    parser.addoption("--examples", type=int, default=200, help="distinct cases for each function")
    parser.addoption("--seed", type=int, default=random.randrange(10**6))
    parser.addoption("--mutants", action="store_true", help="run the wrong versions instead")


@pytest.hookimpl(tryfirst=True)
def pytest_configure(config):
    settings.register_profile(
        "conformance",
        max_examples=config.option.examples,
        deadline=None,
        database=None,
        derandomize=False,
        suppress_health_check=list(HealthCheck),
    )
    settings.load_profile("conformance")


def pytest_collection_modifyitems(config, items):
    """Each test is seeded by itself, as a seed for all would switch off Hypothesis's memory."""
    for item in items:
        if is_hypothesis_test(item.obj):
            seed(config.option.seed)(item.obj)


def pytest_ignore_collect(collection_path, config):
    """The mutants are a run of their own, and only parity applies to someone else's file."""
    name = collection_path.name
    if not name.startswith("test_"):
        return None
    if config.option.mutants:
        return name != "test_mutants.py"
    return name != "test_parity.py" if config.option.reference else name == "test_mutants.py"


@pytest.fixture(scope="session")
def haskell(pytestconfig):
    path = pytestconfig.option.reference
    try:
        if path and (problem := from_another_edition(source := read_source(path))):
            raise LoadError(problem)
        with Haskell(source, EVERY_FUNCTION) if path else haskell_reference() as subject:
            if not subject.names:
                raise LoadError("it has none of the tutorial's functions")
            yield subject
    except (SetupError, LoadError, Breakdown) as error:
        pytest.exit(f"FAILED to run {path or 'the reference'}: {error}", returncode=1)


@pytest.fixture(scope="session")
def pythons():
    with (
        python_port(hash_seed=1) as first,
        python_port(hash_seed=2) as second,
    ):
        yield first, second


@pytest.fixture(params=["haskell", "python"])
def side(request, haskell, pythons):
    """Each language in turn."""
    return haskell if request.param == "haskell" else pythons[0]


@pytest.fixture(scope="session")
def memory(pytestconfig):
    """Where this reference's failures are kept, to be tried first next time."""
    return memory_for(cache_folder("failures"), pytestconfig.option.reference)


@pytest.fixture(scope="session")
def comparison(pytestconfig, haskell, pythons, memory):
    option = pytestconfig.option
    foreign = bool(option.reference)
    return Comparison(haskell, pythons, option.examples, option.seed, foreign, memory=memory)


@pytest.fixture
def table():
    """The rows to print at the end."""
    return ROWS


def pytest_terminal_summary(terminalreporter, config):
    write = terminalreporter.write_line
    if ROWS:
        width = max(len(row.name) for row in ROWS)
        write(f"\n{'function':{width}}  cases  result", bold=True)
        for row in ROWS:
            write(f"{row.name:{width}}  {row.cases:5}  {result(row)}", red=bool(row.failure))
        write("")
    for label in sorted({label for row in ROWS for label in row.errata}):
        write(f"{label}: {ERRATA[label]}")
    write(f"To repeat this run: SEED={config.option.seed} EXAMPLES={config.option.examples}")


@pytest.hookimpl(trylast=True)
def pytest_unconfigure(config):
    """This comes after pytest's own last line."""
    reporter = config.pluginmanager.get_plugin("terminalreporter")
    if functions := [row for row in ROWS if row.name in CATALOGUE]:
        failed = sum(len(reporter.stats.get(kind, ())) for kind in ("failed", "error"))
        reporter.write_line("\n" + conclusion(functions, failed), bold=True)
