"""Telling a Python import that the marker should install from a mistake in the submission."""

from pyautomata.runners.errors import SetupError

_PYTHON = """
    graphviz IPython matplotlib more_itertools networkx numpy pandas scipy sympy typing_extensions
""".split()


def require_python_packages(missing: list[str]) -> None:
    """Raise a `SetupError` if any of these modules, which were not found, is a known package."""
    for module in missing:
        if module in _PYTHON:
            raise SetupError(
                f"the file imports {module}, which is not installed: run `pip install {module}`"
            )
