"""The shape of the problems, and what is printed where."""

import re

import pytest

from tools.chapters import ROOT, read_chapters
from tools.course import course_files
from tools.problems import appendix, read_problem, read_problems
from tools.sheets import lecture_sheets

PROBLEMS = read_problems()


def chapters_of(problem):
    return [int(number) for number in re.findall(r"\d+", problem.chapters)]


def test_the_problems_are_numbered_in_order_and_cover_the_course():
    assert [problem.number for problem in PROBLEMS] == list(range(1, len(PROBLEMS) + 1))
    assert {chapter for problem in PROBLEMS for chapter in chapters_of(problem)} == set(range(1, 16))
    for problem in PROBLEMS:
        assert 20 <= problem.minutes <= 40 and problem.marks == 20, problem.name
        assert [part.letter for part in problem.parts] == list("abcd")


def test_the_book_has_the_answers_and_only_the_course_has_the_solutions():
    book, files = appendix(), course_files()
    for part in (part for problem in PROBLEMS for part in problem.parts):
        assert part.text in book and part.answer in book
        steps = [step for step in re.split(r"\[\d+\]", part.solution) if len(step) > 30]
        assert steps and all(step in files["solutions/problems.md"] for step in steps)
        assert not [step for step in steps if step in book + files["exam/specimen.md"]]
    assert "«" not in book + "".join(files.values())


def test_the_specimen_exam_states_its_own_totals_and_its_scheme_adds_up():
    files = course_files()
    exam = files["exam/specimen.md"]
    questions, marks = map(int, re.search(r"Answer all (\d+) questions, for (\d+) marks", exam).groups())
    assert questions == exam.count("## Question") and "Answer.*" not in exam
    assert marks == sum(map(int, re.findall(r"\*\((\d+) marks\)\*", exam)))
    assert marks == sum(map(int, re.findall(r"\*\*\[(\d+)\]\*\*", files["solutions/specimen.md"])))
    assert "is public" in files["solutions/specimen.md"]


def test_the_guide_sets_every_problem_once():
    roles = re.findall(r"\{problem\}`([^`]+)`", (ROOT / "book/instructors.md").read_text("utf-8"))
    assert sorted(" ".join(roles).split()) == sorted(problem.name for problem in PROBLEMS)


def test_each_lecture_sets_its_own_sheet_and_no_work_from_a_later_chapter():
    needs = {problem.name: max(chapters_of(problem)) for problem in PROBLEMS}
    guide = (ROOT / "book/instructors.md").read_text("utf-8")
    lectures = re.findall(r"^\| (\d+) \| \[(\d+)\](.*)", guide, re.M)
    assert lectures[-1][1] == "15"
    for (number, chapter, row), sheet in zip(lectures, lecture_sheets(read_chapters()), strict=True):
        assert f"{{sheet}}`{sheet.name}`" in row and sheet.title == f"Exercises for lecture {number}"
        assert [source.number for source in sheet.chapters] == [int(chapter)]
        names = " ".join(re.findall(r"\{problem\}`([^`]+)`", row)).split()
        assert all(needs[name] <= int(chapter) for name in names), row


def test_a_part_without_a_solution_is_refused(tmp_path):
    (tmp_path / "25-new.md").write_text("# New\n\nChapter 1, 20 minutes.\n\nText.\n\n## a\n\nAdd them.\n")
    with pytest.raises(ValueError, match="A part of 25-new.md"):
        read_problem(tmp_path / "25-new.md")
