"""The limits on a whole download, and file names in any locale."""

import os
import subprocess
import sys
import zipfile

import pytest

from pyautomata.classroom.downloads import size_limits
from pyautomata.classroom.downloads.archives import walk
from pyautomata.port.errors import LimitError
from tests.classroom.test_downloads import lay_out, zipped


@pytest.mark.parametrize("as_zip", [False, True])
@pytest.mark.parametrize(
    ("limit", "value", "said"),
    [
        ("MAX_FILES", 150, "150 files"),
        ("MAX_UNPACKED", 150_000, "unpacked"),
        ("MAX_INDEX", 8000, "lists of files"),
        ("MAX_PADDING", 12_000, "growth"),
    ],
)
def test_limits_count_the_whole_download(tmp_path, monkeypatch, as_zip, limit, value, said):
    monkeypatch.setattr(size_limits, limit, value)
    inner = zipped({"work.zip": zipped({f"{n}.py": bytes(1000) for n in range(100)})})

    def download(*names):
        files = dict.fromkeys(names, inner)
        if as_zip:
            return lay_out(tmp_path, {"c.zip": zipped(files)}) / "c.zip"
        return lay_out(tmp_path, files)

    assert len(walk(download("ann.zip"))) == 100
    with pytest.raises(LimitError, match=f"whole download .*{said}.*, at bob.zip"):
        walk(download("ann.zip", "bob.zip"))


@pytest.mark.parametrize("is_large", [False, True])
def test_a_long_list_of_files_is_refused_before_it_is_parsed(tmp_path, monkeypatch, is_large):
    if is_large:
        monkeypatch.setattr(zipfile, "ZIP_FILECOUNT_LIMIT", 10)
    lay_out(tmp_path, {"c.zip": zipped({f".git/{n}": "" for n in range(100)})})
    monkeypatch.setattr(size_limits, "MAX_INDEX", 5000)
    monkeypatch.delattr(zipfile, "ZipFile")
    with pytest.raises(LimitError, match="lists of files"):
        walk(tmp_path / "c.zip")


def test_a_damaged_zip_is_only_that_students_problem(tmp_path):
    good = zipped({"t.py": "x = 1"})
    bad = [b"", good[:-30], good[:-10] + b"\xff" * 4 + good[-6:], zipped({"a/" * 60 + "t.py": ""})]
    items = walk(lay_out(tmp_path, {f"{n}.zip": data for n, data in enumerate([good, *bad])}))
    assert items[0].read() == b"x = 1"
    assert ["the zip is refused" in item.problem() for item in items[1:]] == [True] * len(bad)


def test_names_are_read_as_utf8_in_any_locale(tmp_path):
    lay_out(tmp_path, {"Zoë/t.py": "x", "李.zip": zipped({"é.py": "y"}), "Émile.csv": ""})
    code = """if True:
        import pathlib
        from pyautomata.classroom.downloads.submissions import files_under
        here = pathlib.Path()
        items = files_under(here, here.glob("*.csv"))
        print(ascii([(item.name, item.read()) for item in items]))
    """
    env = {**os.environ, "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    said = subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, env=env, text=True)
    assert said.strip() == ascii([("Zoë/t.py", b"x"), ("李.zip/é.py", b"y")])
