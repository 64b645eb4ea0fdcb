"""What a name suggests that a string or a number is, since Python's types seldom say."""

import re

_WORDS = {
    "number": "n k i count length len size limit bound depth number num modulus divisor times",
    "alphabet": "alphabet sigma symbols letters",
    "symbol": "symbol sym char character letter label ch c a b",
    "word": "word words string strings text input inputs prefix suffix w ws u v",
    "state": "state states superstate superstates subset q qs p r source src target dst start "
    "starts initial final finals accepting current frontier node nodes",
}
_MEANINGS = {word: meaning for meaning, words in _WORDS.items() for word in words.split()}


def meaning_of(name: str) -> str:
    """One of the names in `preconditions.py`, or nothing. A name's last telling word decides.

    >>> [meaning_of(name) for name in ("input_symbol", "StateSet", "q0", "input_string", "x")]
    ['symbol', 'state', 'state', 'word', '']
    """
    words = [word.lower() for word in re.findall("[A-Z]?[a-z]+|[A-Z]+(?![a-z])", name)]
    return next((_MEANINGS[word] for word in reversed(words) if word in _MEANINGS), "")
