"""The suite's options, and the processes that the tests in one worker share."""

import gc
import random

import pytest
from hypothesis import HealthCheck, is_hypothesis_test, seed, settings

from conformance.comparison import Comparison
from conformance.reporting import Reporter
from conformance.searching import memory_for
from pyautomata.course.catalogue import CATALOGUE
from pyautomata.course.editions import from_another_edition
from pyautomata.course.reference import haskell_reference, python_port
from pyautomata.course.tutorial9 import EVERY_FUNCTION
from pyautomata.resources import cache_folder
from pyautomata.runners.errors import Breakdown, LoadError, SetupError
from pyautomata.runners.haskell.runner import Haskell
from pyautomata.runners.source_text import read_source


def pytest_addoption(parser):
    parser.addoption("--reference", help="someone else's tutorial9.hs, to use in place of ours")
    parser.addoption("--examples", type=int, default=200, help="generated cases for each function")
    parser.addoption("--only", action="append", choices=list(CATALOGUE), help="just this function")
    parser.addoption("--report", help="show progress, and write the report to this file")
    parser.addoption("--seed", type=int, default=random.randrange(10**6))
    parser.addoption("--mutants", action="store_true", help="run the wrong versions instead")


@pytest.hookimpl(tryfirst=True)
def pytest_configure(config):
    gc.set_threshold(100_000)  # a scope is a great many objects, none of which is garbage
    if hasattr(config, "workerinput"):
        config.option.seed = config.workerinput["seed"]
    else:
        config.pluginmanager.register(Reporter(config))
    settings.register_profile(
        "conformance",
        max_examples=config.option.examples,
        deadline=None,
        database=None,
        derandomize=False,
        suppress_health_check=list(HealthCheck),
    )
    settings.load_profile("conformance")


@pytest.hookimpl(optionalhook=True)
def pytest_configure_node(node):
    """Otherwise each worker would pick a seed of its own."""
    node.workerinput["seed"] = node.config.option.seed


def pytest_collection_modifyitems(config, items):
    """Each test is seeded by itself, as a seed for all would switch off Hypothesis's memory."""
    for item in items:
        if is_hypothesis_test(item.obj):
            seed(config.option.seed)(item.obj)


def pytest_ignore_collect(collection_path, config):
    """The mutants are a run of their own, and only parity applies to one function or file."""
    name = collection_path.name
    if not name.startswith("test_"):
        return None
    if config.option.mutants:
        return name != "test_mutants.py"
    if config.option.reference or config.option.only:
        return name != "test_parity.py"
    return name == "test_mutants.py"


@pytest.fixture(scope="session")
def haskell(pytestconfig):
    path = pytestconfig.option.reference
    try:
        if path and (problem := from_another_edition(source := read_source(path))):
            raise LoadError(problem)
        only = pytestconfig.option.only
        with Haskell(source, EVERY_FUNCTION) if path else haskell_reference(only) as subject:
            if path and not subject.names:
                raise LoadError("it has none of the tutorial's functions")
            yield subject
    except (SetupError, LoadError, Breakdown) as error:
        pytest.fail(f"FAILED to run {path or 'the reference'}: {error}")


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
