"""Makes an nbgrader course folder from the chapters and the problems: ``python -m tools.course [FOLDER]``."""

import argparse
from pathlib import Path

import nbformat

from .chapters import ROOT, read_chapters
from .exam import specimen_files
from .problems import all_solutions
from .safe_files import write_unless_edited
from .sheets import Sheet, offered_sheets, read_sheets, retired_sheets
from .worksheets import worksheet

CONFIG = """\
import os
import sys

sys.path.insert(0, os.path.dirname(os.path.abspath(__file__)))
import swi_marking  # noqa: E402

c = get_config()  # noqa: F821

c.CourseDirectory.course_id = "swi"

# Seconds that one cell may run before it is stopped and loses its marks.
c.Execute.timeout = 30

# Mend each submission before it is marked, and say so when one cannot be.
swi_marking.install(c)
"""

OWN_SHEETS = "sheets.txt"
HOW_TO_ADD_A_SHEET = """\
# Your own sheets, one to a line: a name, a colon, and the numbers or labels of exercises from any chapters.
# Then run make course again. For example:
#
# revision: 2.1 5.3 kappa-map
"""


def _solutions(sheet: Sheet) -> str:
    """Return a sheet's solutions and points, for whoever marks it."""
    sections = []
    for exercise in sheet.exercises:
        marker = "by hand"
        if exercise.check:
            marker = "by nbgrader"
        heading = f"## Exercise {exercise.number}: {exercise.title}"
        sections.append(f"{heading}\n\nPoints: {exercise.points}, marked {marker}.\n\n{exercise.solution}\n")
    return f"# Solutions. {sheet.title}\n\n" + "\n".join(sections)


def _check_unchanged(sheet: Sheet, folder: Path) -> None:
    """Refuse other exercises for a sheet that students have handed in. nbgrader could not follow the change."""
    source = folder / f"source/{sheet.name}/{sheet.name}.ipynb"
    if not source.exists() or not any(folder.glob(f"submitted/*/{sheet.name}")):
        return
    ids = [cell.get("id", "") for cell in nbformat.read(source, 4).cells]
    labels = [name.removesuffix("-statement") for name in ids if name.endswith("-statement")]
    if labels != [exercise.name for exercise in sheet.exercises]:
        line = f"{sheet.name}: {' '.join(labels)}"
        raise ValueError(f"{sheet.name} has submissions. Give the new list a new name, and put back the line {line}")


def course_files(own_sheets: Path | None = None) -> dict[str, str]:
    """Return the text of each file of a course, with the sheets that the lecturer's own file lists."""
    files = {"nbgrader_config.py": CONFIG}
    files |= {f"swi_marking/{path.name}": path.read_text("utf-8") for path in (ROOT / "tools/marking").glob("*.py")}
    chapters = read_chapters()
    sheets = offered_sheets(chapters) + retired_sheets(chapters)
    if own_sheets:
        for sheet in read_sheets(own_sheets, chapters, taken=[sheet.name for sheet in sheets]):
            _check_unchanged(sheet, own_sheets.parent)
            sheets.append(sheet)
    for sheet in sheets:
        files[f"source/{sheet.name}/{sheet.name}.ipynb"] = worksheet(sheet, for_marking=True)
        files[f"solutions/{sheet.name}.md"] = _solutions(sheet)
    return files | specimen_files() | {"solutions/problems.md": all_solutions()}


def write_course(folder: Path) -> None:
    own_sheets = folder / OWN_SHEETS
    if not own_sheets.exists():
        folder.mkdir(parents=True, exist_ok=True)
        own_sheets.write_text(HOW_TO_ADD_A_SHEET, "utf-8")
    try:
        files = course_files(own_sheets)
    except ValueError as error:
        raise SystemExit(f"Nothing was written. {error}") from None
    write_unless_edited(folder, files)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Write an nbgrader course, with one assignment for each sheet.")
    parser.add_argument("folder", nargs="?", type=Path, default=ROOT / "course")
    write_course(parser.parse_args().folder)
