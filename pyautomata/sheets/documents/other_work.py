"""The comment in which the site's `tutorial9.py` carries the work that is not Python.

It is a title, and then a JSON object that gives the lines of each text by the name of its slot.
The site writes it, in `tutorial/site/browser/student-file.ts`.
"""

import json
import re

from pyautomata.port.errors import ParseError

TITLE = "# Your other work, for Upload and for `pyautomata check --sheet`. Python ignores it."
_TITLE_LINE = re.compile(rf"\n{re.escape(TITLE)}[ \t]*(?=\n)")
_COMMENT = re.compile(r"(?:#.*(?:\n|\Z))*?# (?:\}|\{\})[ \t]*(?:\n|\Z)")


def other_work(source: str) -> tuple[dict[str, str], str]:
    r"""The texts in a file's comment, by slot, and the file without that comment.

    >>> other_work(f'x = 1\n\n\n{TITLE}\n# {{\n#   "question-q1": ["a", "b"]\n# }}\n')
    ({'question-q1': 'a\nb'}, 'x = 1\n')

    Spaces that an editor has left at the ends of the lines make no difference.

    >>> other_work(f'x = 1\n\n\n{TITLE}  \n# {{ \n#   "question-q1": ["a"] \n# }} \n')
    ({'question-q1': 'a'}, 'x = 1\n')
    """
    titles = list(_TITLE_LINE.finditer(source))
    if not titles:
        return {}, source
    before, after = source[: titles[-1].start()], source[titles[-1].end() + 1 :]
    comment = _COMMENT.match(after)
    try:
        slots = json.loads(re.sub(r"(?m)^#", "", comment[0])) if comment else None
    except (ValueError, RecursionError):
        slots = None
    if not (comment and isinstance(slots, dict) and all(map(_are_lines, slots.values()))):
        line = before.count("\n") + 2
        raise ParseError(
            f"the comment that holds your other work, from line {line} on, is damaged; "
            "mend it, or delete it to keep only the Python"
        )
    texts = {slot: "\n".join(lines) for slot, lines in slots.items()}
    rest = after[comment.end() :]
    return texts, f"{before}\n{rest}" if rest.strip() else before.removesuffix("\n")


def _are_lines(value: object) -> bool:
    return isinstance(value, list) and all(isinstance(line, str) for line in value)
