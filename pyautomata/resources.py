"""Where the files that are not Python modules live."""

import os
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
_ROOT = PACKAGE / "_bundled" if (PACKAGE / "_bundled").is_dir() else PACKAGE.parent

CONFORMANCE = _ROOT / "conformance"
HASKELL = _ROOT / "reference_hs"
REFERENCE = HASKELL / "tutorial9.hs"
LAWS = HASKELL / "Laws.hs"
DESIGN_QUESTIONS = _ROOT / "tutorial" / "questions.toml"


def cache_folder(name: str) -> Path:
    """A folder in the user's cache, or under `PYAUTOMATA_CACHE` if that is set."""
    from platformdirs import user_cache_path

    folder = Path(os.environ.get("PYAUTOMATA_CACHE") or user_cache_path("pyautomata")) / name
    folder.mkdir(parents=True, exist_ok=True)
    return folder.resolve()
