"""Finds what was handed in. nbgrader would read the brackets in a name like ``Lee [2]`` as a pattern."""

import glob
import shutil
from fnmatch import fnmatchcase
from itertools import count
from pathlib import Path
from typing import Any

LEFT_BY_PROGRAMS = (".DS_Store", ".gitkeep", ".ipynb_checkpoints", "__MACOSX", "Thumbs.db", "desktop.ini")
STRUCTURE = "{nbgrader_step}/{student_id}/{assignment_id}"


def check_structure(course: Any) -> None:
    """Stop unless the course's folders are laid out in nbgrader's usual way, which is the only one known here."""
    if Path(course.directory_structure) != Path(STRUCTURE):
        raise SystemExit(
            f"Nothing was done: this course needs the folders {STRUCTURE}. "
            "Take CourseDirectory.directory_structure out of nbgrader's settings."
        )


def named(folder: Path, wanted: str = "*") -> list[Path]:
    """Return the entry of this name. If there is none, a star stands for anything."""
    if not folder.is_dir():
        return []
    entries = [path for path in sorted(folder.iterdir()) if path.name not in LEFT_BY_PROGRAMS]
    exact = [path for path in entries if path.name == wanted]
    if exact and wanted != "*":
        return exact
    pattern = glob.escape(wanted).replace("[*]", "*")
    return [path for path in entries if fnmatchcase(path.name, pattern)]


def files_in(folder: Path) -> list[Path]:
    files = [path for path in sorted(folder.rglob("*")) if path.is_file()]
    return [path for path in files if not set(LEFT_BY_PROGRAMS) & set(path.relative_to(folder).parts)]


def students_in(course: Any, step: str) -> list[Path]:
    """Return the folders of the students that the command asks for, in one step such as "submitted"."""
    excluded = [student.strip() for student in course.student_id_exclude.split(",")]
    return [path for path in named(Path(course.root, step), course.student_id) if path.name not in excluded]


def work_in(course: Any, step: str) -> list[Path]:
    """Return the folders STUDENT/ASSIGNMENT that the command asks for."""
    entries = [path for student in students_in(course, step) for path in named(student, course.assignment_id)]
    return [path for path in entries if path.is_dir()]


def notebooks_in(course: Any, folders: list[Path]) -> dict[str, list[str]]:
    found = {str(folder): named(folder, f"{course.notebook_id}.ipynb") for folder in folders}
    return {folder: [str(path) for path in paths] for folder, paths in found.items() if paths}


def misplaced(student: Path, assignments: list[str]) -> str | None:
    """Describe what this student handed in outside every assignment's folder."""
    if not student.is_dir():
        return "It is a file, and not a student's folder."
    entries = named(student)
    if not entries:
        return "The student's folder is empty."
    strays = [path.name for path in entries if path.name not in assignments or not path.is_dir()]
    if strays:
        return f"No assignment's folder holds {strays}."
    return None


def set_aside(root: str, folder: Path) -> Path:
    """Move a folder that is about to be replaced into ``earlier``, under a new number. Return its new place."""
    shelf = Path(root, "earlier", folder.parent.name, folder.name)
    place = next(shelf / str(number) for number in count(1) if not (shelf / str(number)).exists())
    shelf.mkdir(parents=True, exist_ok=True)
    shutil.move(folder, place)
    return place.relative_to(root)
