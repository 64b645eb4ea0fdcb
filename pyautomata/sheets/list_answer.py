"""The result of checking an answer that is a list, of words or of ε-closures."""

from dataclasses import dataclass, field


@dataclass
class CheckedList:
    """The answer passes if it has no faults. Each item here is a line of text."""

    as_read: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    corrections: list[str] = field(default_factory=list)
    """What would be right. Only the marker sees these."""
