"""Makes an nbgrader course folder from the chapters and the problems: ``python -m tools.course [FOLDER]``."""

import argparse
from pathlib import Path

from .chapters import ROOT, read_chapters
from .problems import files_for_lecturers
from .safe_files import write_unless_edited
from .sheets import Sheet, chapter_sheet, retired_sheets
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


def course_files() -> dict[str, str]:
    files = {"nbgrader_config.py": CONFIG}
    files |= {f"swi_marking/{path.name}": path.read_text("utf-8") for path in (ROOT / "tools/marking").glob("*.py")}
    chapters = read_chapters()
    for sheet in [*map(chapter_sheet, chapters), *retired_sheets(chapters)]:
        files[f"source/{sheet.name}/{sheet.name}.ipynb"] = worksheet(sheet, for_marking=True)
        files[f"solutions/{sheet.name}.md"] = _solutions(sheet)
    return files | files_for_lecturers()


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Write an nbgrader course, with one assignment for each chapter.")
    parser.add_argument("folder", nargs="?", type=Path, default=ROOT / "course")
    write_unless_edited(parser.parse_args().folder, course_files())
