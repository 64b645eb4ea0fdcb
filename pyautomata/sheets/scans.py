"""Telling a picture or a PDF, which only a person can mark, from an answer that we might read."""

import re

SCAN_NAME = re.compile(r"(?i)\.(png|jpe?g|gif|webp|heic|pdf)$")
_SIGNATURES = {
    ".png": rb"\x89PNG",
    ".jpg": rb"\xff\xd8\xff",
    ".gif": rb"GIF8[79]a",
    ".webp": rb"RIFF....WEBP",
    ".heic": rb"....ftyphei",
    ".pdf": rb"%PDF-",
}


def extension_of_scan(data: bytes) -> str | None:
    """The extension that a file should have, if its first bytes are a picture's or a PDF's."""
    found = (name for name, start in _SIGNATURES.items() if re.match(start, data, re.DOTALL))
    return next(found, None)
