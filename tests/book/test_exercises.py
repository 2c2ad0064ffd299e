import json
import re
from collections import Counter
from dataclasses import replace

import nbformat
import pytest

from swi_lite.exercises import check
from swi_lite.exercises._chapters import CHECKS
from tests.commands import run
from tools.chapters import ROOT, python_in, read_chapter, read_chapters, tagged
from tools.one import next_step
from tools.sheets import chapter_sheet, retired_sheets

CHAPTERS = read_chapters()
EXERCISES = {exercise.name: (chapter, exercise) for chapter in CHAPTERS for exercise in chapter.exercises}
chapters = pytest.mark.parametrize("chapter", CHAPTERS, ids=lambda chapter: chapter.name)


@pytest.mark.parametrize("chapter", CHAPTERS[9:15], ids=lambda chapter: chapter.name)
def test_each_chapter_of_part_two_can_be_examined_with_a_pencil(chapter):
    assert sum(exercise.kind == "pencil" for exercise in chapter.exercises) >= 2


@chapters
def test_the_checks_are_in_the_chapters_own_file(chapter):
    module = __import__(f"swi_lite.exercises._chapters.ch{chapter.name.replace('-', '_')}", fromlist=["CHECKS"])
    assert module.CHECKS.keys() == {exercise.name for exercise in chapter.exercises if exercise.check}


@chapters
def test_no_other_cell_defines_an_answers_function(chapter):
    # A chapter that is handed in is marked by finding these names.
    code = "\n".join(c.source for c in nbformat.read(chapter.path, 4).cells if c.cell_type == "code")
    for exercise in filter(lambda exercise: exercise.check, chapter.exercises):
        assert len(re.findall(rf"^(?:def {exercise.function}\(|{exercise.function} =)", code, re.M)) == 1


@chapters
def test_each_question_has_one_right_choice_and_explains_them_all(chapter):
    questions = [cell.source for cell in tagged(nbformat.read(chapter.path, 4), "question")]
    for number, question in enumerate(questions, 1):
        assert f"}} Question {chapter.number}.{number}\n" in question
        verdicts = re.findall(r"\(\w\) .+\n:class: dropdown\n\n\*\*(Right|No)\.\*\* \S+ \S+ \S+", question)
        assert len(verdicts) == question.count("dropdown") >= 3
        assert verdicts.count("Right") == 1


def test_neither_letter_nor_length_nor_a_reason_gives_the_right_choice_away():
    questions = [cell.source for chapter in CHAPTERS for cell in tagged(nbformat.read(chapter.path, 4), "question")]
    guesses = Counter()
    for question in questions:
        choices = re.findall(r"\((\w)\) (.+)\n:class: dropdown\n\n\*\*(Right|No)", question)
        lengths = [len(text) for _, text, _ in choices]
        letter, right = next((letter, text) for letter, text, verdict in choices if verdict == "Right")
        guesses[letter] += 1
        for name, length in (("longest", max(lengths)), ("shortest", min(lengths))):
            guesses[name] += (len(right) == length) / lengths.count(length)
        assert not [text for _, text, _ in choices if re.search(r"\b(because|since)\b", text)]
    assert all(0.25 <= count / len(questions) <= 0.42 for count in guesses.values()), guesses


def test_names_are_unique_and_released_names_remain():
    assert len(EXERCISES) == sum(len(chapter.exercises) for chapter in CHAPTERS)
    assert {name for name, (_, exercise) in EXERCISES.items() if exercise.check} == CHECKS.keys()
    sheets = {sheet.name: sheet for sheet in [*map(chapter_sheet, CHAPTERS), *retired_sheets(CHAPTERS)]}
    for name, labels in json.loads((ROOT / "tests/fixtures/version_5/sheets.json").read_text("utf-8")).items():
        now = [exercise.name for exercise in sheets[name].exercises]
        assert now[: len(labels)] == labels and (now == labels or (ROOT / f"book/{name}.ipynb").exists())


@pytest.mark.parametrize("name", [name for name, (_, exercise) in EXERCISES.items() if exercise.kind != "pencil"])
def test_the_printed_solution_passes_and_neither_the_starter_nor_the_bug_does(name):
    chapter, exercise = EXERCISES[name]
    assert exercise.solution_code
    namespace, stages = {}, [(exercise.starter, "not attempted"), (exercise.solution_code, "correct")]
    if exercise.kind == "find the bug":
        stages.append((python_in(exercise.text), "wrong"))
    exec(chapter.setup, namespace)
    for code, status in stages:
        exec(code, namespace)
        assert not exercise.check or check(name, namespace[exercise.function]).status == status


def test_a_newline_at_the_end_of_a_cell_changes_no_exercise(tmp_path):
    chapter = CHAPTERS[3]
    notebook = nbformat.read(chapter.path, 4)
    for cell in notebook.cells:
        cell.source += "\n"
    nbformat.write(notebook, tmp_path / chapter.path.name)
    assert read_chapter(tmp_path / chapter.path.name).exercises == chapter.exercises


def test_one_exercise_can_be_tested_alone():
    printed = run("tools.one", "kappa-map", cwd=ROOT, PYTEST_ADDOPTS="-vv")
    passed = re.findall(r"(test_\w+\.py)::\w+\[(.+)\] PASSED", printed)
    assert {file for file, _ in passed} == {f"test_{n}.py" for n in ("exercises", "mutants", "trials", "checking")}
    assert all(name.startswith("kappa-map") for _, name in passed)
    assert "No exercise has the label" in run("tools.one", "kappa", cwd=ROOT, fails=True)


def test_a_new_exercise_is_told_its_next_step(monkeypatch):
    assert next_step(set(EXERCISES), CHAPTERS) is None
    chapter, exercise = EXERCISES["kappa-map"]
    chapters = [replace(chapter, exercises=[replace(exercise, name="new")])]
    assert "to CHECKS in swi_lite/exercises/_chapters/ch04_maps.py" in next_step({"new"}, chapters)
    monkeypatch.setitem(CHECKS, "new", CHECKS["kappa-map"])
    assert "as [[new]], in tests/fixtures/answers" in next_step({"new"}, chapters)
