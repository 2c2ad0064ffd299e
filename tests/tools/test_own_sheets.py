"""The file in which a lecturer lists sheets."""

import re

import nbformat
import pytest

from tools.chapters import read_chapters
from tools.course import HOW_TO_ADD_A_SHEET, write_course
from tools.sheets import read_sheets

CHAPTERS = read_chapters()


def read(folder, content):
    (folder / "sheets.txt").write_bytes(content)
    sheets = read_sheets(folder / "sheets.txt", CHAPTERS, taken=["lecture-01"])
    return {sheet.name: [exercise.number for exercise in sheet.exercises] for sheet in sheets}


@pytest.mark.parametrize(
    "text", ["Übung-3: 12.1 2.4 5.5", "\ufeff# Mine\r\n\r\n Übung-3 :12.1,2.4;\tswi-by-hand,  # hard\r\n"]
)
def test_numbers_and_labels_keep_their_order_however_they_are_typed(tmp_path, text):
    assert read(tmp_path, text.encode()) == {"Übung-3": ["12.1", "2.4", "5.5"]}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"a: 2.1\nb 2.2", "line 2. Write a name, a colon"),
        (b"a:\n2.2", "line 1. Write a name, a colon"),
        (b"a: 4.10", "asks for '4.10'"),
        (b"a: 2,1", "asks for '2'"),
        (b"a: kapa-map", "Did you mean kappa-map?"),
        (b"a: 5.5 swi-by-hand", "5.5 (swi-by-hand) twice"),
        (b"../a: 2.1", "cannot name a sheet"),
        (b"week 3: 2.1", "cannot name a sheet"),
        (b"Lecture-01: 2.1", "already a sheet"),
        (b"a: 2.1\na: 2.2", "line 2. There is already a sheet"),
        ("a: 2.1".encode("utf-16"), "not in UTF-8"),
    ],
)
def test_a_mistake_is_named(tmp_path, content, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        read(tmp_path, content)


def test_the_example_in_a_new_course_becomes_an_assignment_and_a_mistake_writes_nothing(tmp_path):
    listed = tmp_path / "sheets.txt"
    listed.write_text("revision: 2.99")
    with pytest.raises(SystemExit, match="Nothing was written.*line 1"):
        write_course(tmp_path)
    assert list(tmp_path.iterdir()) == [listed]

    text = HOW_TO_ADD_A_SHEET.replace("# revision", "revision")
    listed.write_text(text)
    write_course(tmp_path)
    cells = nbformat.read(tmp_path / "source/revision/revision.ipynb", 4).cells
    assert re.findall(r"## Exercise ([\d.]+):", "".join(cell.source for cell in cells)) == ["2.1", "5.3", "4.2"]
    assert (tmp_path / "solutions/revision.md").exists() and listed.read_text() == text

    (tmp_path / "submitted/student/revision").mkdir(parents=True)
    write_course(tmp_path)
    listed.write_text("revision: 2.1 5.3")
    with pytest.raises(SystemExit, match="has submissions.*revision: node-polynomial held-out-error kappa-map"):
        write_course(tmp_path)
