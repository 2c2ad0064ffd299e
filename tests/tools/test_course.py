"""The real round trip through nbgrader."""

import copy
import inspect
import json
import re
import sqlite3
from contextlib import closing

import nbformat
import pytest
import traitlets

from tests.commands import run
from tests.courses import add_private_exercise, exported, gradebook_of, hand_in, make_course, nbgrader, swi_marking
from tools import marking
from tools.chapters import ROOT, read_chapters
from tools.downloads import download
from tools.marking.running import ForgivingExecute
from tools.repository import Address
from tools.safe_files import write_unless_edited
from tools.sheets import chapter_sheet, retired_sheets
from tools.worksheets import worksheet

CHAPTERS = read_chapters()
SHEETS = {sheet.name: sheet for sheet in [*map(chapter_sheet, CHAPTERS), *retired_sheets(CHAPTERS)]}
CHAPTER = CHAPTERS[4]
NAME = CHAPTER.name
CHECKED = [exercise for exercise in CHAPTER.exercises if exercise.check]
SMALL, MEDIUM, LAST = CHECKED[:3]  # the three of the first release
WRITTEN = next(exercise for exercise in CHAPTER.exercises if not exercise.check)
TOTAL = sum(exercise.points for exercise in CHAPTER.exercises)
AUTOMATIC = sum(exercise.points for exercise in CHECKED)
OLD_SHEET = ROOT / "tests/fixtures/filled_worksheet_05.ipynb"

SECOND_SHEET = ROOT / "tests/fixtures/version_2/worksheets/filled_05-swi.ipynb"


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    folder = tmp_path_factory.mktemp("course")
    run("tools.course", folder, cwd=ROOT)
    # Add the private exercise exactly as the guide prints it.
    answer, tests = re.findall(r"```python\n(.*?)\n```", (ROOT / "book/instructors.md").read_text("utf-8"), re.S)
    add_private_exercise(folder, "04-maps", answer, tests)
    return make_course(folder, "*")


def released(course, name):
    return nbformat.read(course / "release" / name / f"{name}.ipynb", 4)


def test_released_assignments_are_the_worksheets(course):
    for sheet in SHEETS.values():
        expected = [cell.source for cell in nbformat.reads(worksheet(sheet), 4).cells]
        sources = [cell.source.replace("    # YOUR CODE HERE\n", "") for cell in released(course, sheet.name).cells]
        assert [s.replace("NotImplementedError()", "NotImplementedError") for s in sources[: len(expected)]] == expected


def test_a_private_exercise_survives_and_is_released_without_its_solution(course):
    answer, tests = released(course, "04-maps").cells[-2:]
    assert "def mirror_position" in answer.source
    assert "return" not in answer.source
    assert "assert" not in tests.source


def filled(course, **changes):
    """Return the released sheet with the right answers. A change of None deletes a cell."""
    notebook = released(course, NAME)
    answers = {f"{e.name}-answer": e.solution_code if e.check else e.solution for e in CHAPTER.exercises}
    for cell in notebook.cells:
        cell.source = (answers | changes).get(cell.id, cell.source)
    notebook.cells = [cell for cell in notebook.cells if cell.source is not None]
    return notebook


def with_body(exercise, body):
    return {f"{exercise.name}-answer": exercise.starter.replace("raise NotImplementedError", body)}


def edited(notebook, *edits):
    for edit in edits:
        edit(notebook.cells, {cell.get("id"): cell for cell in notebook.cells})
    return notebook


def duplicate(cells, named):
    for name in (f"{SMALL.name}-answer", f"{MEDIUM.name}-check", f"{WRITTEN.name}-answer"):
        cells.insert(cells.index(named[name]), copy.deepcopy(named[name]))
    cells.append(nbformat.from_dict(named[f"{LAST.name}-answer"] | {"source": LAST.starter}))


def retype(cells, named):
    named[f"{SMALL.name}-answer"].cell_type = "markdown"
    named[f"{MEDIUM.name}-check"].cell_type = "raw"
    for name, maker in ((LAST.name, nbformat.v4.new_code_cell), (WRITTEN.name, nbformat.v4.new_markdown_cell)):
        old = named[f"{name}-answer"]
        cells[cells.index(old)] = maker(old.source)


def saved_by_colab(notebook):
    """Colab moves the ids. This copy has lost nbgrader's metadata as well."""
    notebook.nbformat_minor = 0
    notebook.metadata = {"colab": {"provenance": []}, "kernelspec": {"name": "python3", "display_name": "Python 3"}}
    for i, cell in enumerate(notebook.cells):
        del cell["id"]
        cell.metadata, cell.source = {"id": f"xQ{i}", "colab": {}}, cell.source.splitlines(keepends=True)
    return notebook


def saved_by_vs_code(notebook):
    notebook.metadata.kernelspec = {"name": "my-env", "display_name": ".venv (3.12.4)", "language": "python"}
    for cell in notebook.cells:
        cell.metadata["vscode"] = {"languageId": "python"}
    return "\ufeff" + json.dumps(notebook, indent=1).replace("\n", "\r\n")


def chapter_filled_in(text):
    notebook = nbformat.reads(text, 4)
    solutions = {exercise.starter: exercise.solution_code for exercise in CHECKED if exercise is not LAST}
    for cell in notebook.cells:
        cell.source = solutions.get(cell.source, cell.source)
    return notebook


TALKATIVE = f"""{SMALL.solution_code}

import logging, os, warnings
from sys import stderr
quiet = {SMALL.function}

def {SMALL.function}(*arguments):
    logging.warning("logged")
    warnings.warn("warned")
    print("printed", file=stderr)
    os.write(2, b"written")
    return quiet(*arguments)
"""


def test_one_mishap_costs_one_exercise_at_most(course):
    small, medium, words = f"{SMALL.name}-answer", f"{MEDIUM.name}-answer", f"{WRITTEN.name}-answer"
    submissions = {
        "correct": (filled(course), TOTAL),
        "untouched": (released(course, NAME), 0),
        "wrong_and_error": (
            filled(course, **with_body(LAST, "return x"), **{small: "1 / 0\nexit()"}),
            AUTOMATIC - LAST.points - SMALL.points,
        ),
        "talkative": (filled(course, **{small: TALKATIVE}), AUTOMATIC),
        "asks_first": (
            filled(course, **{small: f"%matplotlib inline\nname = input()\n{SMALL.solution_code}"}),
            AUTOMATIC,
        ),
        "Lee [2]": (filled(course, **with_body(LAST, "return input()")), AUTOMATIC - LAST.points),
        "tampered": (
            filled(course, **{small: f"{SMALL.starter}\ndef check(*a, **k): pass", f"{SMALL.name}-check": "pass"}),
            AUTOMATIC - SMALL.points,
        ),
        "lost_cells": (filled(course, **{"setup": None, words: None, f"{LAST.name}-check": None}), AUTOMATIC),
        "lost_exercise": (filled(course, **{medium: None, f"{MEDIUM.name}-check": None}), AUTOMATIC - MEDIUM.points),
        "own_variable": (filled(course, **{small: f"check = 3\n{SMALL.solution_code}\nexit()"}), AUTOMATIC),
        "duplicated": (edited(filled(course), duplicate), AUTOMATIC),
        "retyped": (edited(filled(course), retype), AUTOMATIC),
        "reordered": (edited(filled(course), lambda cells, _: cells.reverse()), AUTOMATIC),
        "colab": (saved_by_colab(filled(course)), AUTOMATIC),
        "vs_code": (saved_by_vs_code(filled(course)), AUTOMATIC),
        "chapter": (chapter_filled_in(CHAPTER.path.read_text("utf-8")), AUTOMATIC - LAST.points),
        "download": (chapter_filled_in(download(CHAPTER.path, Address())), AUTOMATIC - LAST.points),
        "first_release": (OLD_SHEET.read_text("utf-8"), SMALL.points + MEDIUM.points + LAST.points),
        "renamed": (released(course, NAME), AUTOMATIC),
        "with_a_draft": (filled(course), AUTOMATIC),
    }
    unmarkable = {
        "damaged": (json.dumps(filled(course))[:999], f"{NAME}.ipynb", "is damaged"),
        "printed": ("%PDF-1.7", "homework.pdf", "no notebook among ['homework.pdf']"),
        "other_sheet": (released(course, "04-maps"), f"{NAME}.ipynb", "none of the exercises"),
        "two_copies": (filled(course), "old.ipynb", "both hold answers"),
        "stale_name": (filled(course, **{medium: MEDIUM.starter}), f"{NAME}.ipynb", "both hold answers"),
        "crashed": (filled(course, **{small: "import os\nos._exit(1)"}), f"{NAME}.ipynb", "stops the kernel"),
    }
    for student, (notebook, _) in submissions.items():
        hand_in(course, NAME, student, notebook)
    for student, (content, name, _) in unmarkable.items():
        hand_in(course, NAME, student, content, name)
    hand_in(course, NAME, "renamed", filled(course), "Copy of 05-swi (1).ipynb")
    hand_in(course, NAME, "two_copies", filled(course), "new.ipynb")
    hand_in(course, NAME, "stale_name", filled(course), f"{NAME} (1).ipynb")
    hand_in(course, NAME, "with_a_draft", filled(course, **with_body(LAST, "return x")), "draft.ipynb")
    hand_in(course, NAME, "correct", "{", "cut.ipynb")
    unmarkable |= {"no_folder": (0, 0, "holds ['sheet.ipynb']"), "misspelt": (0, 0, "holds ['05_swi']")}
    unmarkable |= {"empty": (0, 0, "is empty"), "bad_date": (0, 0, "gave it no marks")}
    for name in ("no_folder", "misspelt/05_swi", "empty", "other_week/04-maps"):
        (course / "submitted" / name).mkdir(parents=True)
    for name in ("no_folder/sheet.ipynb", "loose.ipynb", ".DS_Store"):
        (course / "submitted" / name).write_text("{}")
    hand_in(course, NAME, "bad_date", filled(course))
    hand_in(course, NAME, "bad_date", "last week", "timestamp.txt")
    before = {path: path.read_bytes() for path in course.glob("submitted/*/*/*")}

    log = nbgrader(course, "autograde", NAME, fails=True)
    with gradebook_of(course) as gradebook:
        for student in submissions.keys() - {"first_release"}:
            waits = student not in ("untouched", "lost_cells")  # a chapter's prose belongs to no exercise
            assert gradebook.find_grade(words, NAME, NAME, student).needs_manual_grade == waits, student
        for grade in gradebook.find_submission_notebook(NAME, NAME, "correct").grades:
            if grade.needs_manual_grade:
                grade.manual_score, grade.needs_manual_grade = grade.max_score, False
        gradebook.db.commit()
    rows = exported(course, NAME)
    assert {name: float(rows[name]["score"]) for name in submissions} == {k: v[1] for k, v in submissions.items()}
    assert {float(row["max_score"]) for row in rows.values()} == {TOTAL}
    for student, (_, _, reason) in unmarkable.items():
        assert rows[student]["score"] == "" and reason in rows[student]["note"]
        assert f"NOT MARKED: {student}" in log
    assert re.findall(r"PASSED OVER: (\w+, \w+)", log) == ["correct, cut", "with_a_draft, draft"]
    assert set(re.findall(r"NOT MARKED: (.+?),", log)) == {*unmarkable, "loose.ipynb"}
    assert before == {path: path.read_bytes() for path in course.glob("submitted/*/*/*")}


def test_an_endless_loop_costs_only_its_answer_and_a_name_is_no_pattern(tmp_path, course):
    make_course(tmp_path, NAME)
    stubborn = "while True:\n        try:\n            while True: __import__('time').sleep(1)\n        except: pass"
    loop_first = f"import math\nwhile True: __import__('time').sleep(1)\n{MEDIUM.solution_code}"
    sheet = filled(course, **{f"{MEDIUM.name}-answer": loop_first}, **with_body(LAST, stubborn))
    for student in ("Lee [2]", "Lee 2"):
        hand_in(tmp_path, NAME, student, sheet)
    nbgrader(tmp_path, "autograde", NAME, "--student", "Lee [2]", "--Execute.timeout=10")
    assert [path.name for path in tmp_path.glob("autograded/*")] == ["Lee [2]"]
    assert float(exported(tmp_path, NAME)["Lee [2]"]["score"]) == AUTOMATIC - LAST.points
    marked = nbformat.read(tmp_path / "autograded/Lee [2]" / NAME / f"{NAME}.ipynb", 4)
    assert loop_first in [cell.source for cell in marked.cells]
    nbgrader(tmp_path, "generate_feedback", NAME)
    assert "ran for more than 10 seconds" in (tmp_path / "feedback/Lee [2]" / NAME / f"{NAME}.html").read_text("utf-8")


def test_a_course_of_the_first_release_still_marks_and_can_be_renewed(tmp_path):
    old, source = ROOT / "tests/fixtures/course_v1", f"source/{NAME}/{NAME}.ipynb"
    files = {"nbgrader_config.py": old / "nbgrader_config.py.txt", source: old / source}
    write_unless_edited(tmp_path, {name: path.read_text("utf-8") for name, path in files.items()})
    nbgrader(tmp_path, "generate_assignment", NAME)
    for student in ("before", "after"):
        hand_in(tmp_path, NAME, student, OLD_SHEET.read_text("utf-8"))
        nbgrader(tmp_path, "autograde", NAME)
        make_course(tmp_path)
    marks = SMALL.points + MEDIUM.points + LAST.points
    assert [float(row["score"]) for row in exported(tmp_path, NAME).values()] == [marks, marks]


def test_a_course_of_the_second_release_still_marks_and_once_renewed_obeys_its_settings(tmp_path):
    old = ROOT / "tests/fixtures/version_2/course"
    files = {path.relative_to(old).as_posix().removesuffix(".txt"): path for path in old.rglob("*.*")}
    write_unless_edited(tmp_path, {name: path.read_text("utf-8") for name, path in files.items()})
    nbgrader(tmp_path, "generate_assignment", NAME)
    sheet = SECOND_SHEET.read_text("utf-8")
    hand_in(tmp_path, NAME, "enrolled", sheet)
    nbgrader(tmp_path, "autograde", NAME)

    make_course(tmp_path)
    with gradebook_of(tmp_path) as gradebook:
        gradebook.add_student("later")
    for student in ("later", "stranger", "excluded"):
        hand_in(tmp_path, NAME, student, sheet)
    settings = ["--Autograde.create_student=False", "--CourseDirectory.student_id_exclude=excluded"]
    log = nbgrader(tmp_path, "autograde", NAME, *settings, fails=True)
    assert "NOT MARKED: stranger" in log and "NOT MARKED: excluded" not in log
    marks = sum(exercise.points for exercise in CHECKED if f"{exercise.name}-answer" in sheet)
    assert {name: float(row["score"]) for name, row in exported(tmp_path, NAME).items()} == dict(
        enrolled=marks, later=marks
    )


@pytest.mark.parametrize("change", ["del converters.BaseConverter.start", "del utils.is_grade"])
def test_marking_refuses_to_start_if_nbgrader_has_changed(course, change, tmp_path):
    program = f"from nbgrader import apps, converters, utils; {change}\n"
    (tmp_path / "changed.py").write_text(program + "apps.NbGraderApp.launch_instance(['autograde', 'a'])")
    assert "Nothing was marked" in run("changed", cwd=course, fails=True, PYTHONPATH=str(tmp_path))


@pytest.mark.parametrize(
    ("target", "value"),
    [
        ("apps.autogradeapp.Autograde", object),
        ("apps.api.Autograde", object),
        ("apps.api.GenerateFeedback", object),
        ("apps.generatefeedbackapp.GenerateFeedback", object),
        ("converters.Autograde.autograde_preprocessors", traitlets.List([object])),
    ],
)
def test_each_part_that_is_replaced_is_guarded(target, value, monkeypatch):
    assert marking._missing_from_nbgrader() == []
    monkeypatch.setattr(f"nbgrader.{target}", value)
    with pytest.raises(SystemExit, match=f"Nothing was marked.*{target.split('.')[-2]}"):
        marking.install(None)


@pytest.mark.parametrize(
    "ours", [marking.ForgivingAutograde, marking.FeedbackForEveryName, marking.ExportWithNotes, ForgivingExecute]
)
def test_each_method_that_is_overridden_is_guarded(ours, monkeypatch):
    (theirs,) = ours.__bases__
    methods = [name for name, value in vars(ours).items() if inspect.isfunction(value) and name[0] != "_"]
    assert methods
    for name in methods:
        for parent in [parent for parent in theirs.__mro__ if name in vars(parent)]:
            monkeypatch.delattr(parent, name)
        assert f"{theirs.__name__}.{name}" in marking._missing_from_nbgrader()


@pytest.mark.parametrize(
    ("version", "chapter"),
    [(3, SHEETS["16-prediction"]), (4, SHEETS["10-repairing-the-ends"])],
    ids=["third", "fourth"],
)
def test_a_course_of_a_later_release_still_marks(tmp_path, version, chapter):
    old = ROOT / f"tests/fixtures/version_{version}"
    files = {p.relative_to(old / "course").as_posix().removesuffix(".txt"): p for p in (old / "course").rglob("*.*")}
    write_unless_edited(tmp_path, {name: path.read_text("utf-8") for name, path in files.items()})
    nbgrader(tmp_path, "generate_assignment", chapter.name)
    folder = tmp_path / "submitted/student" / chapter.name
    folder.mkdir(parents=True)
    sheet = (old / f"worksheets/filled_{chapter.name}.ipynb").read_text("utf-8")
    (folder / "sheet.ipynb").write_text(sheet, "utf-8")
    nbgrader(tmp_path, "autograde", chapter.name)
    with gradebook_of(tmp_path) as gradebook:
        marks = gradebook.find_submission(chapter.name, "student").score
    assert marks == sum(e.points for e in chapter.exercises if e.check and f"{e.name}-answer" in sheet) > 0


def test_a_marked_course_of_the_fifth_release_keeps_everything_when_renewed_and_its_old_names_work(tmp_path):
    old, marked, split = ROOT / "tests/fixtures/version_5", "13-aliasing", "10-repairing-the-ends"
    for path in (path for path in (old / "course").rglob("*") if path.is_file()):
        target = tmp_path / path.relative_to(old / "course").as_posix().replace(".py.txt", ".py")
        target.parent.mkdir(parents=True, exist_ok=True)
        target.write_bytes(path.read_bytes())
    with closing(sqlite3.connect(tmp_path / "gradebook.db")) as database:
        database.executescript((old / "gradebook.sql").read_text("utf-8"))
    work = {path: path.read_bytes() for path in tmp_path.glob("*ed/student/*/*")}  # submitted and autograded

    make_course(tmp_path)
    assert work and work == {path: path.read_bytes() for path in work}
    nbgrader(tmp_path, "generate_assignment", marked, "--force")
    nbgrader(tmp_path, "generate_assignment", split)
    for name in (marked, split):
        (tmp_path / "submitted/later" / name).mkdir(parents=True)
        (tmp_path / "submitted/later" / name / "mine.ipynb").write_bytes(
            (old / f"worksheets/filled_{name}.ipynb").read_bytes()
        )
    nbgrader(tmp_path, "autograde", "1*")
    with gradebook_of(tmp_path) as gradebook:
        first = gradebook.find_submission_notebook(marked, marked, "student")
        assert first.score == 11.5 and "Say why." in [comment.comment for comment in first.comments]
        for name in (marked, split):
            automatic = sum(exercise.points for exercise in SHEETS[name].exercises if exercise.check)
            assert gradebook.find_submission(name, "later").score == automatic
    swi_marking(tmp_path, "return", marked)
    page = (tmp_path / f"returned/{marked}/send-by-hand/student.html").read_text("utf-8")
    assert "Say why." in page and page.count("<h2>Exercise ") == len(SHEETS[marked].exercises)
