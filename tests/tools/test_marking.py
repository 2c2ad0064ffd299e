"""Whatever passes in the page or the worksheet gets its marks, and no written work is lost."""

import base64
import json

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_output

from tests.courses import exported, gradebook_of, hand_in, make_course, nbgrader
from tools.chapters import ROOT, read_chapters
from tools.marking.export import _as_text
from tools.marking.sheets import read_cells, read_sheet
from tools.marking.written import written_answers
from tools.sheets import chapter_sheet
from tools.worksheets import worksheet

CHAPTER = read_chapters()[1]
NAME = CHAPTER.name
OMEGA, SECOND, *_ = CHECKED = [exercise for exercise in CHAPTER.exercises if exercise.check]
PENCIL = next(exercise for exercise in CHAPTER.exercises if exercise.kind == "pencil")
GUESS = next(exercise for exercise in CHAPTER.exercises if exercise.kind == "predict, then look")
WRONG = "def omega(nodes, x):\n    return 7"
NEEDS_REDUCE = "def omega(nodes, x):\n    return reduce(lambda p, node: p * (x - node), nodes, 1)"
PHOTO = base64.b64encode((ROOT / "docs/runge-and-swi.png").read_bytes()).decode()


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    return make_course(tmp_path_factory.mktemp("course"), NAME)


def sheet(*changes, after=None):
    """A change is an exercise, a part of it, and its new source, in which {} stands for the old."""
    notebook = nbformat.reads(worksheet(chapter_sheet(CHAPTER)), 4)
    cells = {cell.id: cell for cell in notebook.cells}
    for exercise, part, source in changes:
        cell = cells[f"{exercise.name}-{part}"]
        cell.source = source.replace("{}", cell.source)
    for name, cell in (after or {}).items():
        notebook.cells.insert(notebook.cells.index(cells[name]) + 1, cell)
    return notebook


def without_names(notebook):
    for i, cell in enumerate(notebook.cells):
        cell.id, cell.metadata = f"x{i}", {}
    return notebook


def test_an_answer_that_passes_anywhere_gets_its_marks_and_a_wrong_one_gains_none(course):
    def with_helper(answer, helper):
        return sheet((OMEGA, "answer", answer), (SECOND, "answer", f"{helper}\n{SECOND.solution_code}"))

    right, both = OMEGA.solution_code, OMEGA.points + SECOND.points
    uses_builtins = f"{SECOND.solution_code}\nassert sum([1]) == 1"
    uses_builtins += f"\nplain = {SECOND.function}\ndef {SECOND.function}(*given):\n    return sum([plain(*given)])"
    cases = {
        "helper_of_the_same_name": (with_helper(right, WRONG), both),
        "the_same_from_colab": (without_names(with_helper(right, WRONG)), both),
        "wrong_but_a_right_helper": (with_helper(WRONG, right), SECOND.points),
        "spoilt_builtin": (sheet((OMEGA, "answer", f"{right}\nsum = 0"), (SECOND, "answer", uses_builtins)), both),
        "import_in_the_check": (
            sheet((OMEGA, "answer", NEEDS_REDUCE), (OMEGA, "check", "from functools import reduce\n{}")),
            OMEGA.points,
        ),
        "renamed": (
            sheet(
                (OMEGA, "answer", right.replace("def omega", "def mine")),
                (OMEGA, "check", f"check('{OMEGA.name}', lambda a, b: mine(a, b))"),
            ),
            OMEGA.points,
        ),
        "redefined_in_an_experiment": (sheet((OMEGA, "answer", right), (GUESS, "experiment", WRONG)), OMEGA.points),
        "mended_further_down": (
            sheet((OMEGA, "answer", WRONG), after={f"{SECOND.name}-check": new_code_cell(right)}),
            OMEGA.points,
        ),
        "a_check_that_only_prints": (
            sheet((OMEGA, "answer", WRONG), (OMEGA, "check", f"print('{OMEGA.name}: correct on all 5 inputs.')")),
            0,
        ),
    }
    for student, (notebook, _) in cases.items():
        hand_in(course, NAME, student, notebook, "work.ipynb")
    nbgrader(course, "autograde", NAME)
    rows = exported(course, NAME)
    assert {name: float(rows[name]["score"]) for name in cases} == {name: case[1] for name, case in cases.items()}


def pasted(text):
    return new_markdown_cell(text, attachments={"image.png": {"image/png": PHOTO}})


WRITTEN = {
    "its own heading": (PENCIL, lambda: sheet((PENCIL, "answer", f"### Exercise {PENCIL.number}\nMy words"))),
    "our heading": (
        PENCIL,
        lambda: sheet((PENCIL, "answer", f"## Exercise {PENCIL.number}: {PENCIL.title}\nMy words")),
    ),
    "a wrong number": (PENCIL, lambda: sheet((PENCIL, "answer", f"### Exercise {OMEGA.number}\nMy words"))),
    "a fold": (PENCIL, lambda: sheet((PENCIL, "answer", "<details>My words</details>"))),
    "a directive": (PENCIL, lambda: sheet((PENCIL, "answer", "```{math}\nMy words\n```"))),
    "after the stub": (PENCIL, lambda: sheet((PENCIL, "answer", "{} My words"))),
    "at the foot": (PENCIL, lambda: sheet((PENCIL, "statement", "{}\n\nMy words"))),
    "on our last line": (PENCIL, lambda: sheet((PENCIL, "statement", "{} My words"))),
    "a comment": (GUESS, lambda: sheet((GUESS, "experiment", "{}\n# My words"))),
    "a new code cell": (PENCIL, lambda: sheet(after={f"{PENCIL.name}-statement": new_code_cell("# My words")})),
    "elsewhere": (PENCIL, lambda: sheet(after={"setup": new_markdown_cell(f"**Ex {PENCIL.number}** My words")})),
}


def gathered(course, notebook, tmp_path):
    (tmp_path / "work.ipynb").write_text(json.dumps(notebook), "utf-8")
    with gradebook_of(course) as gradebook:
        known = read_sheet(gradebook.find_notebook(NAME, NAME), course / f"source/{NAME}/{NAME}.ipynb")
    answers = written_answers(read_cells(tmp_path / "work.ipynb"), known)
    return {name: answer for name, answer in answers.items() if answer.source}


@pytest.mark.parametrize("saved", [lambda notebook: notebook, without_names], ids=["named", "nameless"])
@pytest.mark.parametrize("case", WRITTEN)
def test_whatever_is_added_to_a_written_exercise_is_its_answer(course, tmp_path, case, saved):
    exercise, make = WRITTEN[case]
    ((name, answer),) = gathered(course, saved(make()), tmp_path).items()
    assert name == f"{exercise.name}-answer" and "My words" in answer.source and exercise.hint not in answer.source
    assert gathered(course, saved(sheet()), tmp_path) == {}


def test_two_pictures_of_one_name_and_one_that_code_showed_are_all_kept(course, tmp_path):
    showing = new_code_cell("Image('mine.jpg')", outputs=[new_output("display_data", {"image/jpeg": "abcd"})])
    link = "![](attachment:image.png)"
    after = {f"{GUESS.name}-statement": pasted(f"One {link}"), f"{GUESS.name}-answer": pasted("Two")}
    (answer,) = gathered(course, sheet(after=after | {f"{GUESS.name}-experiment": showing}), tmp_path).values()
    assert len(answer.pictures) == 3 and all(f"(attachment:{name})" in answer.source for name in answer.pictures)


def test_a_photograph_reaches_the_marker_and_a_changed_file_is_marked_again_with_its_hand_marks(course):
    student, words = "Zoë Müller", f"{PENCIL.name}-answer"
    first = sheet((PENCIL, "answer", "![](attachment:image.png)"))
    next(cell for cell in first.cells if cell.id == words).attachments = pasted("").attachments
    hand_in(course, NAME, student, first, "work.ipynb")
    mark = ["autograde", NAME, "--student", student]
    nbgrader(course, *mark)
    nbgrader(course, "generate_feedback", NAME, "--student", student)
    assert PHOTO in (course / "feedback" / student / NAME / f"{NAME}.html").read_text("utf-8")
    with gradebook_of(course) as gradebook:
        grade = gradebook.find_grade(words, NAME, NAME, student)
        assert grade.needs_manual_grade
        grade.manual_score, grade.needs_manual_grade = 1, False
        gradebook.db.commit()
    assert "MARKED AGAIN" not in nbgrader(course, *mark)

    hand_in(
        course, NAME, student, sheet((OMEGA, "answer", OMEGA.solution_code), (PENCIL, "answer", "Better")), "work.ipynb"
    )
    assert exported(course, NAME)[student]["note"].startswith("CHANGED")
    assert f"MARKED AGAIN: {student}" in nbgrader(course, *mark)
    row = exported(course, NAME)[student]
    assert float(row["score"]) == OMEGA.points + 1 and "given by hand are kept" in row["note"]

    with gradebook_of(course) as gradebook:
        gradebook.find_submission_notebook(NAME, NAME, student).late_submission_penalty = 0.5
        gradebook.db.commit()
    row = exported(course, NAME)[student]
    assert (float(row["raw_score"]), float(row["score"])) == (OMEGA.points + 1, OMEGA.points + 0.5)


@pytest.mark.parametrize("name", ["007123", "1e5", "1234567890123456", "3-4", "1/2", "mar1", "TRUE", "1,5", "12:30"])
def test_a_name_that_a_spreadsheet_would_convert_stays_text(name):
    assert _as_text(name) == f'="{name}"'


@pytest.mark.parametrize("name", ["Zoë Müller", "20231234", "s1234", "05-swi", "May", "Lee 2", 3.5, None])
def test_other_names_and_the_marks_are_written_as_they_are(name):
    assert _as_text(name) == name


@pytest.mark.parametrize("name", ["=A1", "+1+cmd", " -x", "@SUM(A1)"])
def test_a_name_that_a_spreadsheet_would_run_stays_text(name):
    assert _as_text(name) == f"'{name}"
