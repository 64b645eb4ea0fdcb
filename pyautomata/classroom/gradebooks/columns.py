"""Finding the columns that all gradebooks have: students' names and ids, marks, and maxima."""

import re
from collections.abc import Iterable, Mapping

from pyautomata.classroom.gradebooks.identifiers import IdentifierKind
from pyautomata.classroom.normalizing import folded
from pyautomata.classroom.points import read_points
from pyautomata.classroom.spreadsheets.csv_files import CsvFile, Spreadsheet, SpreadsheetRow
from pyautomata.port.errors import AutomataError

ID_TITLES: dict[IdentifierKind, tuple[str, ...]] = {
    "number": (
        "SIS User ID", "OrgDefinedId", "Org Defined ID", "Student ID", "Student number",
        "ID number", "SID", "Matrikelnummer", "ID-Nummer",
    ),
    "username": (
        "Username", "User name", "SIS Login ID", "Login", "Anmeldename", "Benutzername",
        "Gebruikersnaam", "Nom d'utilisateur", "Nombre de usuario", "Nome de usuário",
    ),
    "email": (
        "Email address", "Email", "E-mail", "E-mail address", "Student email", "E-Mail-Adresse",
        "E-mailadres", "Adresse de courriel", "Dirección de correo", "Indirizzo email",
    ),
}  # fmt: skip
_FIRST = ("First Name", "FirstName", "Given name", "Vorname", "Prénom", "Voornaam", "Nombre")
_LAST = (
    "Last Name", "LastName", "Surname", "Family name", "Nachname", "Nom", "Nom de famille",
    "Achternaam", "Apellido(s)",
)  # fmt: skip
_WHOLE = ("Full name", "Student", "Student name", "Name")
STUDENT_TITLES = frozenset(
    folded(title)
    for titles in [*ID_TITLES.values(), _FIRST, _LAST, _WHOLE, ("ID", "Identifier")]
    for title in titles
)


def name_in(table: Spreadsheet, row: SpreadsheetRow) -> str:
    """The student's whole name. Half of one would match the wrong people, so it is left out."""
    first, last = table.column(*_FIRST), table.column(*_LAST)
    if first is not None and last is not None:
        return f"{row.text(first)} {row.text(last)}".strip()
    half = first is not None or last is not None  # "Name" may then be the other half
    return row.text(table.column(*(_WHOLE[:-1] if half else _WHOLE)))


def ids_in(table: Spreadsheet, row: SpreadsheetRow) -> dict[IdentifierKind, str]:
    """The institution's number, username and address for the student, where the row has them."""
    found = {kind: row.text(table.column(*titles)) for kind, titles in ID_TITLES.items()}
    return {kind: text for kind, text in found.items() if text}


def columns_matching(table: Spreadsheet, pattern: re.Pattern[str]) -> dict[int, re.Match[str]]:
    """The columns whose headers have this form."""
    headers = enumerate(table.header.texts)
    return {place: found for place, text in headers if (found := pattern.fullmatch(text))}


def chosen_column(
    table: Spreadsheet, column: str | None, offered: Mapping[int, Iterable[str]]
) -> int:
    """The column that the marker names, or else the only one that is offered.

    `offered` has the columns that take marks, each with the short names that it also goes by.
    """
    titles, places = table.header.texts, list(offered)
    if column:
        wanted = folded(column)
        places = [place for place, title in enumerate(titles) if folded(title) == wanted]
        places = places or [p for p, names in offered.items() if wanted in map(folded, names)]
    if len(places) == 1:
        if folded(titles[places[0]]) in STUDENT_TITLES:
            raise AutomataError(f"the column {column!r} says who the students are")
        return places[0]
    problem = "say where the marks go with --column"
    if column:
        problem = f"it has {'more than one' if places else 'no'} column {column!r}"
    choices = [titles[place] for place in places or offered] or filter(None, titles)
    raise AutomataError(f"{problem}; choose from {', '.join(map(repr, choices))}")


def not_numeric_error(table: Spreadsheet, marks: int, because: str) -> AutomataError:
    """The error for a column that points cannot go in."""
    return AutomataError(f"the column {table.header.text(marks)!r} takes no numbers: {because}")


def decimal_mark(table: Spreadsheet, samples: Iterable[str]) -> str:
    """The decimal mark that the numbers use. If none has one, semicolons imply a comma."""
    for sample in samples:
        if found := re.fullmatch(r"\d[\d.,]*?([.,])(\d{1,2}|\d{4,})", sample):
            return found[1]
    return "," if isinstance(table, CsvFile) and table.separator == ";" else "."


def parse_maximum(text: str, decimal: str, row: SpreadsheetRow) -> float | None:
    """Parse the number for full marks. Give `None` if it is blank or, as Canvas writes it, 0."""
    if not text:
        return None
    if re.fullmatch(r"\d([.,]\d+)?[eE][-+]?0?\d", text):
        return read_points(text) or None
    thousands = re.escape("." if decimal == "," else ",")
    if not re.fullmatch(
        rf"(\d+|\d{{1,3}}({thousands}(?!\d{{3}}$)\d{{3}})+)([{decimal}]\d*)?", text
    ):
        raise AutomataError(f"row {row.number}: cannot tell what number the maximum {text!r} is")
    return float(re.sub(thousands, "", text).replace(decimal, ".")) or None


def column_maximum(
    table: Spreadsheet, marks: int, text: str, row: SpreadsheetRow
) -> tuple[float | None, str]:
    """The maximum of a whole column, which is written in `row`, and the column's decimal mark."""
    decimal = decimal_mark(table, [text, *(each.text(marks) for each in table.rows)])
    return parse_maximum(text, decimal, row), decimal
