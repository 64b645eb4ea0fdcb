"""An SVG picture that carries its machine, so that a drawing can be handed in and opened again.

The machine is JSON in a comment at the end, with a digest of the picture. If the picture is then
changed in another program, the machine may no longer be what it shows, so it is not read.
"""

import hashlib
import json
import re
from typing import Any

from pyautomata.formats import json_file
from pyautomata.formats.appearance import Appearance
from pyautomata.language.dialect import Dialect
from pyautomata.port.errors import ParseError
from pyautomata.port.machines import Machine

NOT_READ = "a picture cannot be read back; save the machine as .json or .jff"
_COMMENT = re.compile(r"<!--pyautomata (?P<digest>\w+) (?P<json>.*)-->")


def write(picture: str, machine: Machine[Any], appearance: Appearance) -> str:
    """The text of an `<svg>` element that shows `machine`, followed by the machine itself."""
    fields = json.dumps(json.loads(json_file.write(machine, appearance))).replace("--", "-\\u002d")
    return f"{picture}\n<!--pyautomata {_digest(picture)} {fields}-->\n"


def read(text: str) -> tuple[Any, tuple[str, ...], Appearance]:
    """The machine in a file that `write` made, with warnings and its appearance."""
    picture, _, last_line = text.strip().rpartition("\n")
    if not (comment := _COMMENT.fullmatch(last_line)):
        raise ParseError(NOT_READ)
    if comment["digest"] != _digest(picture):
        raise ParseError(f"this drawing has been changed since it was saved, and {NOT_READ}")
    return json_file.read(comment["json"], Dialect())


def _digest(picture: str) -> str:
    return hashlib.sha256(picture.strip().encode(errors="replace")).hexdigest()[:16]
