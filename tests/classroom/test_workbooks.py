"""Filling in a gradebook that is an .xlsx workbook."""

import zipfile
from datetime import datetime
from pathlib import Path

import openpyxl
import pytest
from openpyxl.chart import BarChart, Reference
from openpyxl.styles import Font
from sample_records import report, student

CLASS = [student("Ann Lee", "F###", "11"), student("Zoë Roy", "####", "12", comment="a\x01b")]
ROWS = [
    ["Tutorial 9"],
    [],
    ["Identifier", "Full name", "Grade", "Maximum Grade", "Seen", "Feedback comments"],
    ["Participant 11", "Ann Lee", None, 50, datetime(2026, 10, 3, 9, 5), "+1 for neatness"],
    ["Participant 12", "Zoë Roy", None, 50.0, "007"],
]


@pytest.fixture
def workbook(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    made = openpyxl.Workbook()
    made.active.title = "Notes"
    made.active["B2"] = "kept"
    sheet = made.create_sheet("Marks")
    for row in ROWS:
        sheet.append(row)
    return made


def fill(workbook):
    workbook.save("in.xlsx")
    return report(CLASS, "--gradebook", "in.xlsx", "-o", "out.xlsx")


def values(path):
    sheets = openpyxl.load_workbook(path)
    return {(s.title, c.coordinate): c.value for s in sheets for row in s for c in row if c.value}


def test_marks_are_numbers_and_other_cells_and_sheets_are_kept(workbook, capsys):
    workbook["Marks"]["C4"].font = Font(bold=True)
    assert fill(workbook) == 0
    after = values("out.xlsx")
    assert after.pop(("Marks", "F4")).startswith("+1 for neatness 3 of 4 points.")
    assert after.pop(("Marks", "F5")).startswith("4 of 4 points. a?b.")
    expected = values("in.xlsx") | {("Marks", "C4"): 37.5, ("Marks", "C5"): 50}
    del expected["Marks", "F4"]
    assert after == expected
    assert openpyxl.load_workbook("out.xlsx")["Marks"]["C4"].font.bold
    assert len(capsys.readouterr().err.splitlines()) == 1
    assert report(CLASS, "--gradebook", "out.xlsx", "-o", "again.xlsx") == 0
    assert Path("again.xlsx").read_bytes() == Path("out.xlsx").read_bytes()


def test_formulas_are_kept_and_what_may_be_lost_is_named(workbook, capsys):
    sheet, chart = workbook["Marks"], BarChart()
    sheet["C4"], sheet["F5"] = "=D4/2", '="a"&"b"'
    chart.add_data(Reference(sheet, 3, 4, 3, 5))
    sheet.add_chart(chart)
    assert fill(workbook) == 0
    assert values("out.xlsx") == values("in.xlsx") | {("Marks", "C5"): 50}
    said = capsys.readouterr().err
    for words in ["holds a formula: Ann Lee", "workbook's charts", "without their results"]:
        assert words in said


def test_a_maximum_that_was_never_calculated_is_not_taken_for_none(workbook, capsys):
    workbook["Marks"]["D4"] = workbook["Marks"]["D5"] = "=25*2"
    assert fill(workbook) == 2 and "maximum '=25*2'" in capsys.readouterr().err


def test_of_two_gradebooks_only_the_one_that_is_showing_is_filled(workbook, capsys):
    copy = workbook.copy_worksheet(workbook["Marks"])
    assert fill(workbook) == 2 and "right one showing" in capsys.readouterr().err
    workbook.active = copy
    assert fill(workbook) == 0 and "only 'Marks Copy'" in capsys.readouterr().err
    assert [sheet for sheet, cell in values("out.xlsx") if cell == "C4"] == ["Marks Copy"]


def test_a_merged_cell_is_refused(workbook, capsys):
    workbook["Marks"].merge_cells("C4:C5")
    assert fill(workbook) == 2 and "C5 is merged" in capsys.readouterr().err


@pytest.mark.parametrize(("size", "cause"), [(9, "not a readable"), (101 * 2**20, "unpacks to")])
def test_a_zip_that_is_no_workbook_is_refused(workbook, capsys, size, cause):
    with zipfile.ZipFile("in.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("content.xml", bytes(size))
    assert report(CLASS, "--gradebook", "in.xlsx", "-o", "out.xlsx") == 2
    assert cause in capsys.readouterr().err
