"""No silent zero: what may hide an answer is left for a person, and the table of marks has only real students."""

import csv
import json
import shutil

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell

from tests.courses import (
    add_private_exercise,
    answered,
    exported,
    gradebook_of,
    hand_in,
    make_course,
    nbgrader,
    swi_marking,
)
from tests.downloads import in_moodle
from tools.course import write_course
from tools.marking.doubts import find_doubts
from tools.marking.sheets import read_cells, read_sheet

NAME = "lecture-03"
PENCIL, GUESS, CODE = "spacing-of-a-sine-table", "gentler-and-sharper", "stable-line"


@pytest.fixture(scope="module")
def generated(tmp_path_factory):
    return make_course(tmp_path_factory.mktemp("course"), NAME)


@pytest.fixture
def course(generated, tmp_path):
    return shutil.copytree(generated, tmp_path / "course")


def with_text_in(name, text, sheet=NAME):
    notebook = answered(sheet)
    next(cell for cell in notebook.cells if cell.id == name).source += text
    return notebook


def without(*labels):
    notebook = answered(NAME)
    notebook.cells = [cell for cell in notebook.cells if not cell.id.startswith(labels)]
    return notebook


def with_last(cell):
    return answered(NAME, added=[cell])


PICTURE = {"image.png": {"image/png": "abcd"}}
STRAY = "belongs to no exercise"
CASES = {
    "nothing added": (lambda: answered(NAME), None),
    "a written answer": (lambda: answered(NAME, {PENCIL: "My words"}), None),
    "an empty last cell": (lambda: with_last(new_markdown_cell(" ")), None),
    "a trial of the code": (lambda: with_last(new_code_cell("plt.plot(line(0, 1, 2, 3, 4), 'o')")), None),
    "an import in the set-up": (lambda: with_text_in("setup", "\nimport cmath"), None),
    "a comment in the answer": (lambda: with_text_in(f"{CODE}-answer", "  # my words"), None),
    "another address to install from": (lambda: with_text_in("install", "\n# from a fork"), None),
    "the whole chapter's worksheet": (lambda: answered("02-runge", {"node-polynomial": "# my words"}), None),
    "a last cell of text": (lambda: with_last(new_markdown_cell("My words")), f'{STRAY}, and starts "My words"'),
    "a last comment": (lambda: with_last(new_code_cell("# My words")), STRAY),
    "a last printed sentence": (lambda: with_last(new_code_cell("print('My words')")), STRAY),
    "prose in a code cell": (lambda: with_last(new_code_cell("the step is 0.01")), STRAY),
    "a last picture": (lambda: with_last(new_markdown_cell("", attachments=PICTURE)), STRAY),
    "text in the introduction": (lambda: with_text_in("introduction", "\n\nMy words"), STRAY),
    "text in a code exercise's statement": (lambda: with_text_in(f"{CODE}-statement", " My words"), STRAY),
    "a comment in a check": (lambda: with_text_in(f"{CODE}-check", "\n# My words"), STRAY),
    "a written answer in the code": (lambda: with_text_in(f"{CODE}-answer", "\n# 2.2: h is 0.002"), "mentions"),
    "two exercises missing": (lambda: without(PENCIL, CODE), "lacks these exercises: 2.2, 2.8."),
    "only an answer's cell missing": (lambda: without(f"{PENCIL}-answer"), None),
}


@pytest.mark.parametrize("case", CASES)
def test_a_doubt_is_raised_just_when_an_answer_may_have_been_missed(generated, tmp_path, case):
    make, expected = CASES[case]
    (tmp_path / "work.ipynb").write_text(json.dumps(make()), "utf-8")
    with gradebook_of(generated) as gradebook:
        sheet = read_sheet(gradebook.find_notebook(NAME, NAME), generated / f"source/{NAME}/{NAME}.ipynb")
    doubts = find_doubts(read_cells(tmp_path / "work.ipynb"), sheet, files=[])
    assert [expected in doubt for doubt in doubts] == [True] * bool(expected)


def waiting(course, student, assignment=NAME):
    with gradebook_of(course) as gradebook:
        grades = gradebook.find_submission_notebook(assignment, assignment, student).grades
        return {grade.name.removesuffix("-answer") for grade in grades if grade.needs_manual_grade}


def test_blank_answers_wait_for_a_person_and_the_marks_say_why(course):
    hand_in(course, NAME, "blank", answered("02-runge"))
    hand_in(course, NAME, "text", with_text_in(f"{CODE}-statement", "\n\nThe step is a hundredth."))
    hand_in(course, NAME, "photo", answered(NAME))
    hand_in(course, NAME, "photo", "a photograph", "page 1.jpg")
    nbgrader(course, "autograde", NAME)
    rows = exported(course, NAME)
    assert {(row["score"], row["max_score"]) for row in rows.values()} == {("2.0", "6.0")}
    assert (waiting(course, "blank"), rows["blank"]["note"]) == (set(), "")
    assert waiting(course, "text") == waiting(course, "photo") == {PENCIL, GUESS}
    assert rows["photo"]["note"].endswith("still to be marked. Handed in beside the notebook: page 1.jpg.")
    assert STRAY in rows["text"]["note"]
    marked = [cell.source for cell in read_cells(course / f"autograded/text/{NAME}/{NAME}.ipynb")]
    assert "The step is a hundredth." in marked and marked[0].startswith("**For the marker**")
    assert read_cells(course / f"autograded/photo/{NAME}/{NAME}.ipynb")[0].source.endswith("](page%201.jpg)")


def test_a_private_exercise_is_found_in_a_last_cell_and_waits_if_the_sheet_lacks_it(course):
    add_private_exercise(
        course, NAME, "def mirror(n):\n    ### BEGIN SOLUTION\n    ### END SOLUTION", "assert mirror(1)"
    )
    nbgrader(course, "generate_assignment", NAME, "--force")
    hand_in(course, NAME, "site", answered(NAME))
    released = nbformat.read(course / f"release/{NAME}/{NAME}.ipynb", 4)
    hand_in(course, NAME, "untouched", released)
    released.cells.append(new_code_cell("def mirror(n):\n    return n"))
    hand_in(course, NAME, "last", released)
    nbgrader(course, "autograde", NAME)
    rows = exported(course, NAME)
    assert "lacks these exercises: mirror." in rows["site"]["note"]
    assert waiting(course, "site") == {PENCIL, GUESS, "private-tests"}
    assert [(rows[name]["score"], rows[name]["note"]) for name in ("last", "untouched")] == [("2.0", ""), ("0.0", "")]
    assert "Other answers that wait for you: 1." in swi_marking(course, "return", NAME)
    page = (course / f"returned/{NAME}/send-by-hand/untouched.html").read_text("utf-8")
    assert page.count("Not attempted.") == 2 and "NameError" not in page


def test_a_sheet_from_two_chapters_may_come_as_their_two_worksheets(tmp_path):
    (tmp_path / "sheets.txt").write_text("mine: 12.2 12.3 9.6")  # the first and the last share a function's name
    write_course(tmp_path)
    nbgrader(tmp_path, "generate_assignment", "mine")
    hand_in(tmp_path, "mine", "both", answered("09-endpoints"), "09-endpoints.ipynb")
    hand_in(tmp_path, "mine", "both", answered("12-splines"), "12-splines.ipynb")
    hand_in(tmp_path, "mine", "one", answered("12-splines"))
    nbgrader(tmp_path, "autograde", "mine")
    rows = exported(tmp_path, "mine")
    assert (rows["both"]["score"], rows["both"]["max_score"], rows["both"]["note"]) == ("3.0", "5.0", "")
    assert rows["one"]["score"] == "1.0" and rows["one"]["note"].endswith("lacks these exercises: 9.6.")


def test_a_folders_wrong_name_does_not_outlive_it_and_a_removed_student_is_marked_again(course):
    unzipped = course / "submitted" / in_moodle("Ann Example", 11)
    misplaced = course / "submitted/Ann Exmaple/work.ipynb"
    for path in (unzipped, misplaced, course / "submitted/exampleann_1_2_work.ipynb"):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(answered(NAME)))
    assert nbgrader(course, "autograde", NAME, fails=True).count("give the zip to python -m swi_marking collect") == 2
    assert list(exported(course, NAME)) == ["Ann Exmaple"]

    shutil.rmtree(course / "submitted")
    hand_in(course, NAME, "Ann Example", answered(NAME))
    with gradebook_of(course) as gradebook:
        gradebook.add_student(unzipped.parent.name)  # as an earlier edition did
    nbgrader(course, "autograde", NAME)
    nbgrader(course, "db", "student", "remove", "Ann Example", "--force")
    assert "MARKED AGAIN: Ann Example" in nbgrader(course, "autograde", NAME)
    assert {name: row["score"] for name, row in exported(course, NAME).items()} == {"Ann Example": "2.0"}


def test_another_layout_of_folders_is_refused(course):
    setting = "--CourseDirectory.directory_structure={student_id}/{nbgrader_step}/{assignment_id}"
    assert "Take CourseDirectory.directory_structure out" in nbgrader(course, "autograde", NAME, setting, fails=True)


def test_a_script_reads_the_export_as_version_1_3_wrote_it(course):
    with gradebook_of(course) as gradebook:
        gradebook.add_student("007123", last_name="Zoë", first_name="=A1")
    nbgrader(course, "export", "--to", "marks.csv")
    assert (course / "marks.csv").read_bytes().decode() == (
        "assignment,duedate,timestamp,student_id,last_name,first_name,email,"
        "raw_score,late_submission_penalty,score,max_score,note\r\n"
        "lecture-03,,,007123,Zoë,'=A1,,0.0,0.0,0.0,6.0,Nothing was handed in.\r\n"
    )
    with open(course / "marks.csv", encoding="utf-8") as file:
        assert [(row["assignment"], row["student_id"]) for row in csv.DictReader(file)] == [(NAME, "007123")]
