import re
import shutil
import subprocess
import sys

import nbformat
import pytest
from nbclient import NotebookClient

from tests.commands import run
from tools.chapters import ROOT, read_chapters
from tools.safe_files import write_unless_edited
from tools.sheets import chapter_sheet, lecture_sheets, make_sheet, retired_sheets
from tools.worksheets import all_worksheets, worksheet

CHAPTERS = read_chapters()
# Every chapter's set-up, and the two exercises whose functions share a name.
MIXED = ["12.2", "9.6", *(next(e.number for e in chapter.exercises if e.check) for chapter in CHAPTERS[::-1])]
MIXED = list(dict.fromkeys(MIXED))
SHEETS = [*map(chapter_sheet, CHAPTERS), *retired_sheets(CHAPTERS), make_sheet("mixed", "Mixed", MIXED, CHAPTERS)]
sheets = pytest.mark.parametrize("sheet", SHEETS, ids=lambda sheet: sheet.name)


def verdicts(notebook, folder):
    # A kernel may send one printed line in two messages.
    NotebookClient(notebook, timeout=120, coalesce_streams=True, resources={"metadata": {"path": folder}}).execute()
    return [output.text for cell in notebook.cells if cell.id.endswith("-check") for output in cell.outputs]


@pytest.mark.parametrize("sheet", SHEETS + lecture_sheets(CHAPTERS), ids=lambda sheet: sheet.name)
def test_stands_alone_and_holds_no_solution(sheet):
    text = worksheet(sheet)
    notebook = nbformat.reads(text, 4)
    nbformat.validate(notebook)
    prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    assert not re.search(r"```+\{|\{\w+\}`|^:\w+:|\]\(|[Ff]igure \d", prose, re.M)
    everything = "\n".join(cell.source for cell in notebook.cells) + text
    for exercise in sheet.exercises:
        assert "{eq}" not in exercise.text and exercise.text in prose and exercise.hint in prose
        assert f"{exercise.name}-answer" in {cell.id for cell in notebook.cells}
        for line in exercise.solution.splitlines():
            assert len(line) < 45 or line.startswith("def ") or line in exercise.text or line not in everything


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    folder = tmp_path_factory.mktemp("worksheets")
    run("tools.worksheets", folder, cwd=ROOT)
    return folder


@sheets
def test_untouched_is_not_attempted_and_filled_in_is_correct(sheet, tmp_path):
    checked = [exercise for exercise in sheet.exercises if exercise.check]
    untouched, filled = (nbformat.reads(worksheet(sheet), 4) for _ in range(2))
    solutions = {f"{exercise.name}-answer": exercise.solution_code for exercise in checked}
    for cell in filled.cells:
        cell.source, cell.id = solutions.get(cell.id, cell.source), f"again-{cell.id}"
    untouched.cells += filled.cells  # one kernel serves both
    found = verdicts(untouched, tmp_path)
    assert found[: len(checked)] == [f"{exercise.name}: not attempted.\n" for exercise in checked]
    assert [": correct on" in verdict for verdict in found[len(checked) :]] == [True] * len(checked)


def test_the_command_writes_every_worksheet_and_nbval_takes_them(written):
    assert {path.name for path in written.glob("*.ipynb")} == all_worksheets().keys()
    # The test above has run each of them already.
    command = [sys.executable, "-m", "pytest", "-q", "--nbval-lax", "--nbval-current-env", CHAPTERS[0].path.name]
    result = subprocess.run(command, cwd=written, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout


def test_a_worksheet_saved_from_the_first_release_still_passes(tmp_path):
    saved = shutil.copy(ROOT / "tests/fixtures/filled_worksheet_05.ipynb", tmp_path)
    assert [": correct on" in verdict for verdict in verdicts(nbformat.read(saved, 4), tmp_path)] == [True] * 3


@pytest.mark.parametrize("path", sorted(ROOT.glob("tests/fixtures/version_*/worksheets/*")), ids=lambda path: path.stem)
def test_a_worksheet_saved_from_a_later_release_still_passes(path, tmp_path):
    saved = nbformat.read(path, 4)
    found = verdicts(saved, tmp_path)
    assert found and all(": correct on" in verdict for verdict in found)


def test_edited_and_foreign_files_are_kept_and_others_are_renewed(tmp_path):
    write_unless_edited(tmp_path, {"a": "old", "b": "old"})
    (tmp_path / "b").write_text("my answers")
    (tmp_path / "c").write_text("my notes")
    for _ in range(2):
        assert write_unless_edited(tmp_path, dict.fromkeys("abc", "new")) == ["b", "c"]
    assert [(tmp_path / name).read_text() for name in "abc"] == ["new", "my answers", "my notes"]


def test_a_sheet_takes_what_it_needs_from_each_chapter_and_refuses_an_unknown_label():
    sheet = make_sheet("mine", "Mine", ["fit-a-wave", "kappa-map"], CHAPTERS)
    assert [exercise.name for exercise in sheet.exercises] == ["fit-a-wave", "kappa-map"]
    assert "from chapters 4 and 15 of" in worksheet(sheet)
    with pytest.raises(ValueError, match="mine asks for 'kappa'"):
        make_sheet("mine", "Mine", ["kappa"], CHAPTERS)


def test_the_hidden_test_fails_a_wrong_answer_whatever_the_environment(monkeypatch):
    monkeypatch.delenv("NBGRADER_EXECUTION", raising=False)
    sheet = make_sheet("mine", "Mine", ["kappa-map"], CHAPTERS)
    test = nbformat.reads(worksheet(sheet, for_marking=True), 4).cells[-1]
    with pytest.raises(AssertionError, match="kappa-map: not right"):
        exec(test.source, {sheet.exercises[0].function: lambda *arguments: 0})
