"""The processes that the conformance tests share, and the table at the end."""

import random

import pytest
from hypothesis import HealthCheck, settings

from conformance.comparison import Comparison
from pyautomata.course.errata import ERRATA
from pyautomata.runners.haskell import Haskell
from pyautomata.runners.process import Breakdown
from pyautomata.runners.programs import read_source
from pyautomata.runners.python import Python
from pyautomata.runners.subject import LoadError, SetupError

ROWS = []


def pytest_addoption(parser):
    parser.addoption("--reference", help="someone else's tutorial9.hs, to use in place of ours")
    parser.addoption("--examples", type=int, default=200, help="distinct cases for each function")
    parser.addoption("--seed", type=int, default=random.randrange(10**6))
    parser.addoption("--mutants", action="store_true", help="run the wrong versions instead")


@pytest.hookimpl(tryfirst=True)
def pytest_configure(config):
    config.option.hypothesis_seed = str(config.option.seed)
    settings.register_profile(
        "conformance",
        max_examples=config.option.examples,
        deadline=None,
        database=None,
        derandomize=False,
        suppress_health_check=list(HealthCheck),
    )
    settings.load_profile("conformance")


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
        with Haskell(read_source(path)) if path else Haskell.reference() as subject:
            if not subject.names:
                raise LoadError("it has none of the tutorial's functions")
            yield subject
    except (SetupError, LoadError, Breakdown) as error:
        pytest.exit(f"FAILED to run {path or 'the reference'}: {error}", returncode=1)


@pytest.fixture(scope="session")
def pythons():
    with Python(hash_seed=1) as first, Python(hash_seed=2) as second:
        yield first, second


@pytest.fixture(params=["haskell", "python"])
def side(request, haskell, pythons):
    """Each language in turn."""
    return haskell if request.param == "haskell" else pythons[0]


@pytest.fixture(scope="session")
def comparison(pytestconfig, haskell, pythons):
    option = pytestconfig.option
    return Comparison(haskell, pythons, option.examples, option.seed, bool(option.reference))


@pytest.fixture
def table():
    """The rows to print at the end."""
    return ROWS


def result(row):
    if row.failure or row.not_run:
        return "FAILED" if row.failure else row.not_run
    if row.errata:
        return "differ: " + ", ".join(sorted(row.errata))
    words = ("accepted", "rejected") if "accepts" in row.name else ("true", "false")
    counts = zip((*words, "errors"), (True, False, "error"), strict=True)
    split = ", ".join(f"{row.outcomes[key]} {word}" for word, key in counts if row.outcomes[key])
    return f"agree ({split})" if split else "agree"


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
