"""Gradescope's export: `submission_<id>/<file>`, with a list of who handed in each folder."""

from unicodedata import normalize

from pyautomata.classroom.downloads.archives import DownloadedFile, unreadable_file
from pyautomata.classroom.downloads.size_limits import MIB
from pyautomata.classroom.downloads.students import Student, Students
from pyautomata.formats.text import decode_text
from pyautomata.port.errors import AutomataError, ParseError

SYSTEM = "gradescope"
INDEX = "submission_metadata.yml"
_MAX_INDEX = 256 * MIB


def find(items: list[DownloadedFile]) -> Students:
    """The owners of the folders that the list names. Each member of a group gets its files."""
    lists = [item for item in items if item.parts[-1] == INDEX]
    if not (index := min(lists, key=lambda item: len(item.parts), default=None)):
        return {}
    above = index.parts[:-1]
    folders: dict[str, list[DownloadedFile]] = {}
    for item in items:
        if item is not index and item.parts[: len(above)] == above and item.parts != above:
            folders.setdefault(item.parts[len(above)], []).append(item)
    if not any(folder.startswith("submission_") for folder in folders):
        return {}
    students: Students = {}
    for folder, submitters in _submitters(index).items():
        files = folders.get(folder) or [unreadable_file((*above, folder), "the folder is empty")]
        for student in submitters:
            students.setdefault(student, []).extend(files)
    return students


def _submitters(index: DownloadedFile) -> dict[str, list[Student]]:
    import yaml

    def student(fields: dict[str, str]) -> Student:
        found = (fields.get(key, "").strip() for key in (":name", ":sid", ":email"))
        name, sid, email = ("" if text in ("~", "null") else text for text in found)
        return Student(normalize("NFC", name) or email or sid, sid or email, SYSTEM, email)

    # The base loader makes only text, so an id keeps its leading zeros and Ruby's tags do nothing.
    loader = yaml.CBaseLoader if yaml.__with_libyaml__ else yaml.BaseLoader
    try:
        entries = yaml.load(decode_text(index.read(_MAX_INDEX)), loader)
        return {
            folder: [s for s in map(student, entry.get(":submitters") or []) if s.name]
            for folder, entry in entries.items()
        }
    except (yaml.YAMLError, AutomataError) as error:
        raise ParseError(f"{index.name} cannot be read: {error}") from None
    except (AttributeError, TypeError):
        raise ParseError(f"{index.name} does not list each folder's :submitters:") from None
