"""From the platform's download to what goes back, with the real commands."""

import csv
import json
import re
import shutil
from zipfile import ZipFile

import nbformat
import pytest
from bs4 import BeautifulSoup
from nbformat.v4 import new_code_cell, new_output
from traitlets.config import Config

from tests.commands import run
from tests.courses import (
    add_private_exercise,
    answered,
    gradebook_of,
    hand_in,
    make_course,
    mark_by_hand,
    nbgrader,
    swi_marking,
)
from tests.downloads import MOODLE_HEADINGS, canvas_sheet, in_moodle, make_zip, moodle_sheet, read_rows, write_rows
from tools.marking.advice import advice
from tools.marking.marks_sheet import fill_in
from tools.marking.records import Refusal

NAME = "lecture-03"
PENCIL, CODE = "spacing-of-a-sine-table", "stable-line"
PRIVATE_ANSWER = "def mirror(n):\n    ### BEGIN SOLUTION\n    return (n + 1) / n\n    ### END SOLUTION"
PRIVATE_TESTS = """\
### BEGIN HIDDEN TESTS
np.testing.assert_allclose(mirror(31250), float(open("secret.txt").read()))
### END HIDDEN TESTS"""
SECRETS = re.compile(r"31250|1\.000032|secret|assert_allclose|HIDDEN|strict=True|Traceback|\(n \+ 1\) / n")
WRONG = "def line(x0, y0, x1, y1, x):\n    return y0"


def with_private(notebook, body):
    notebook.cells.append(new_code_cell(f"def mirror(n):\n    {body}"))
    notebook.cells[-1].metadata.nbgrader = {"grade_id": "private"}
    return notebook


def returned(course):
    with ZipFile(course / f"returned/{NAME}/feedback.zip") as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}


@pytest.fixture(scope="module")
def marked(tmp_path_factory):
    """Ann is right, Bob is wrong and nosy, Cy's file is damaged, and 007123 sent the work by e-mail."""
    course = make_course(tmp_path_factory.mktemp("course"))
    add_private_exercise(course, NAME, PRIVATE_ANSWER, PRIVATE_TESTS)
    nbgrader(course, "generate_assignment", NAME)
    (course / f"source/{NAME}/secret.txt").write_text("1.000032")
    files = {
        in_moodle("Ann Example", 11): with_private(answered(NAME, {PENCIL: "<b>h</b> < 0.1"}), "return 1 + 1 / n"),
        in_moodle("Bob Sample", 12): with_private(answered(NAME, {CODE: WRONG}), "print(n)\n    return 2"),
        in_moodle("Cy Dummy", 13): "{",
    }
    run("swi_marking", "collect", NAME, make_zip(course / "download.zip", files), cwd=course)
    hand_in(course, NAME, "007123", answered(NAME, {CODE: "def line(:"}))
    nbgrader(course, "autograde", NAME, fails=True)
    moodle_sheet(course / "sheet.csv", {11: "Ann Example", 12: "Bob Sample", 13: "Cy Dummy", 14: "Dee Absent"})
    return course


@pytest.fixture
def course(marked, tmp_path):
    return shutil.copytree(marked, tmp_path / "course")


def uploaded(course):
    return [row["Grade"] for row in read_rows(course / f"returned/{NAME}/marks-to-upload.csv")]


def test_a_mark_goes_back_only_when_it_is_final_and_an_edited_return_is_kept(course):
    before = (course / "sheet.csv").read_bytes()
    printed = swi_marking(course, "return", NAME, "sheet.csv")
    assert printed.startswith("Written answers still unmarked: 3. Other answers that wait for you: 1. ")
    assert "Cy Dummy: NOT MARKED. work.ipynb is damaged" in printed and "007123 was in no download" in printed
    assert uploaded(course) == ["", "0.00", "", ""]
    assert "Not marked yet" in returned(course)["Ann Example_11_assignsubmission_file_feedback.html"]
    assert "last return" not in swi_marking(course, "return", NAME, "sheet.csv")

    (course / f"returned/{NAME}/marks-to-upload.csv").write_text("my own changes")
    for student in ("Ann Example", "007123"):
        mark_by_hand(course, NAME, student, 1.5, "Say why.")
    assert swi_marking(course, "return", NAME, "sheet.csv").startswith("Written answers still unmarked: 0.")
    assert uploaded(course) == ["68.75", "0.00", "", ""]  # 5.5 out of 8
    assert (course / f"returned/{NAME}/marks-to-upload.csv").read_bytes() == before.replace(
        b"Submitted,,", b"Submitted,68.75,", 1
    ).replace(b"Submitted,,", b"Submitted,0.00,", 1)
    assert (course / "sheet.csv").read_bytes() == before
    assert (course / f"earlier/returned/{NAME}/1/marks-to-upload.csv").read_text() == "my own changes"
    page = returned(course)["Ann Example_11_assignsubmission_file_feedback.html"]
    assert "Your mark is 5.5 out of 8." in page and "Say why." in page


def test_feedback_names_each_exercise_gives_advice_and_keeps_every_secret(course):
    swi_marking(course, "return", NAME)
    pages = returned(course)
    assert [name.split("_")[1:4] for name in pages] == [[key, "assignsubmission", "file"] for key in ("11", "12")]
    ann, bob = (BeautifulSoup(page, "html.parser") for page in pages.values())
    titles = [heading.text.split(":")[0] for heading in bob.select("h2")]
    assert titles == ["Exercise 2.2", "Exercise 2.3", "Exercise 2.8", "Where is the mirror?"]
    assert re.search(r"Not right yet. With x0 = .*expected.*but got.*Its details are hidden", bob.text, re.S)
    assert "<b>h</b> < 0.1" in ann.text and not ann.select("b")
    by_hand = (course / f"returned/{NAME}/send-by-hand/007123.html").read_text("utf-8")
    assert "Your cell stopped with SyntaxError" in by_hand and "lacks these exercises" in by_hand
    assert not SECRETS.search("".join(pages.values()) + by_hand)
    assert SECRETS.search((course / f"autograded/Bob Sample/{NAME}/{NAME}.ipynb").read_text("utf-8"))


def test_nbgraders_own_feedback_keeps_the_secrets_too(course):
    nbgrader(course, "generate_feedback", NAME, "--student", "Bob Sample")
    (page,) = [path for path in (course / "feedback").rglob("*") if path.is_file()]
    text = BeautifulSoup(page.read_text("utf-8"), "html.parser").body.text
    assert "Not right yet" in text and not SECRETS.search(text)


def test_the_form_for_a_spreadsheet_has_the_exports_rows_with_its_ids_kept_as_text(course):
    swi_marking(course, "return", NAME)
    nbgrader(course, "export", "--to", "marks.csv")
    tables = []
    for name in ("marks.csv", f"returned/{NAME}/spreadsheet.csv"):
        with open(course / name, encoding="utf-8") as file:
            tables.append({row["student_id"]: row for row in csv.DictReader(file)})
    plain, spreadsheet = tables
    assert plain["007123"]["assignment"] == spreadsheet['="007123"']["\ufeffassignment"] == NAME
    assert [row["score"] for row in plain.values()] == [row["score"] for row in spreadsheet.values()]


def test_canvas_gets_a_notebook_under_the_latest_ids_and_a_later_download_loses_no_mark(tmp_path):
    course = make_course(tmp_path, NAME)
    sheet = canvas_sheet(course / "sheet.csv", {"501": "Example, Ann", "502": "Sample, Bob", "503": "Dummy, Cy"})
    files = {"exampleann_501_1_page.jpg": "", "exampleann_501_2_work.ipynb": answered(NAME)}
    files["samplebob_502_3_work.ipynb"] = answered(NAME, {PENCIL: "My words", CODE: WRONG})
    swi_marking(course, "collect", NAME, make_zip(course / "first.zip", files))
    assert "Run nbgrader autograde" in swi_marking(course, "return", NAME, fails=True)
    nbgrader(course, "autograde", NAME)
    for student in ("exampleann_501", "samplebob_502"):
        mark_by_hand(course, NAME, student, 2, "Good: $h^2$.")

    del files["samplebob_502_3_work.ipynb"]
    files["samplebob_LATE_502_4_work-1.ipynb"] = answered(NAME, {PENCIL: "My words"})
    files["dummycy_LATE_503_5_work.ipynb"] = answered(NAME, {CODE: WRONG})
    swi_marking(course, "collect", NAME, make_zip(course / "later.zip", files))
    assert "samplebob_502: CHANGED" in swi_marking(course, "return", NAME)
    assert list(returned(course)) == ["exampleann_501_2_work.ipynb"]
    nbgrader(course, "autograde", NAME)
    assert "look at them again" in swi_marking(course, "return", NAME, sheet)
    with gradebook_of(course) as gradebook:
        assert gradebook.find_submission(NAME, "samplebob_502").score == 4
    rows = read_rows(course / f"returned/{NAME}/marks-to-upload.csv")[2:]
    assert [(row["Lecture 30 (901)"], row["Lecture 3 (902)"]) for row in rows] == [
        ("4.00", "10.00"),
        ("4.00", ""),
        ("4.00", "0.00"),
    ]
    notebooks = returned(course)
    assert notebooks.keys() == files.keys() - {"exampleann_501_1_page.jpg"}
    for text in notebooks.values():
        nbformat.validate(json.loads(text))
        assert "## Exercise 2.8" in text and not SECRETS.search(text)
    assert "You have 2 out of 6 so far." in notebooks["samplebob_LATE_502_4_work-1.ipynb"]
    assert "Not right yet" in notebooks["dummycy_LATE_503_5_work.ipynb"]
    assert "Good: $h^2$." in notebooks["exampleann_501_2_work.ipynb"]


HIDDEN = "\n### BEGIN HIDDEN TESTS\nassert f(7) == 8, 'f(7) is 8'\n### END HIDDEN TESTS"


@pytest.mark.parametrize(
    ("source", "error", "message", "expected"),
    [
        ("assert f(1), 'Think of n = 1'" + HIDDEN, "AssertionError", "Think of n = 1", "Think of n = 1"),
        ("assert f(1)" + HIDDEN, "AssertionError", "f(7) is 8", "A test failed. Its details are hidden."),
        (HIDDEN, "KeyError", "7", "A test failed with KeyError. Its details are hidden."),
        (HIDDEN, "Seven", "7", "A test failed. Its details are hidden."),
        (HIDDEN, "NotImplementedError", "", "Not attempted."),
        ('check("a-b", f)' + HIDDEN, "AssertionError", "a-b: not right yet.", "Not right yet."),
        ('check("a-b", f)' + HIDDEN, "AssertionError", "f(7) is 8", "A test failed. Its details are hidden."),
        ("assert f(1)", "KeyError", "1", "A test failed with KeyError: 1"),
    ],
)
def test_advice_comes_only_from_what_the_student_could_see(source, error, message, expected):
    failure = new_output("error", ename=error, evalue=message, traceback=["f(7)"])
    assert advice(new_code_cell(source, outputs=[failure]), Config()) == expected


def test_a_sheet_in_another_language_is_filled_in_its_own_style_once_the_column_is_named(tmp_path):
    rows = [["ID", "Name", "Bewertung", "Bestwertung"], ["Teilnehmer/in11", "Zoë", "3,00", "20,00"]]
    path = write_rows(tmp_path / "sheet.csv", rows, ";")
    given = ({"11": 1 / 3, "12": 1}, {"11": "Zoë", "12": "Bob"})
    with pytest.raises(Refusal, match="--column.*ID; Name; Bewertung; Bestwertung"):
        fill_in(path, "Moodle", "Grade", *given)
    text, lines = fill_in(path, "Moodle", "Bewertung", *given)
    assert text == "\ufeffID;Name;Bewertung;Bestwertung\r\nTeilnehmer/in11;Zoë;6,67;20,00\r\n"
    assert lines[1:] == ["Zoë: 6,67 replaces 3,00.", "Bob has no row in sheet.csv, and so gets no mark from it."]


ROW = ["Participant 11", "Ann Example", "", "", "", "100.00", "Yes", "-", "-", ""]


@pytest.mark.parametrize(
    ("make", "platform", "column", "message"),
    [
        (lambda path: moodle_sheet(path, {71: "Ann Example"}), "Moodle", "Grade", "these students' ids"),
        (lambda path: canvas_sheet(path, {"11": "Ann"}), "Moodle", "Grade", "these students' ids"),
        (lambda path: moodle_sheet(path, {11: "Ann Example"}), "Canvas", NAME, "these students' ids"),
        (lambda path: canvas_sheet(path, {"11": "Ann"}, "Homework (902)"), "Canvas", NAME, "Homework (902)"),
        (lambda path: canvas_sheet(path, {"11": "Ann"}), "Canvas", "Current Score", "no maximum"),
        (lambda path: moodle_sheet(path, {11: "Ann Example"}), "Moodle", "Status", "no maximum"),
        (lambda path: write_rows(path, [MOODLE_HEADINGS, ROW, ROW]), "Moodle", "Grade", "Row 3"),
        (lambda path: write_rows(path, [MOODLE_HEADINGS, ROW[:3]]), "Moodle", "Grade", "Row 2"),
        (lambda path: path.write_bytes("Zoë".encode("utf-16")), "Moodle", "Grade", "not a CSV file in UTF-8"),
        (lambda path: path.write_bytes(b""), "Moodle", "Grade", "these students' ids"),
        (lambda path: None, "Moodle", "Grade", "cannot be read"),
    ],
)
def test_a_sheet_that_cannot_be_filled_is_refused(tmp_path, make, platform, column, message):
    make(tmp_path / "sheet.csv")
    with pytest.raises(Refusal, match=re.escape(message)):
        fill_in(tmp_path / "sheet.csv", platform, column, {"11": 1}, {"11": "Ann"})
