"""Chooses, among the files that a student handed in, the work to mark."""

from pathlib import Path

from .folders import files_in
from .repair import attempts
from .sheets import Cell, Sheet, Unmarkable, read_cells
from .written import NEXT_FILE, exercises_in


def count_attempts(folder: Path, name: str, sheet: Sheet) -> tuple[dict[Path, int], list[str]]:
    """Return the number of answers in each copy of the sheet, whatever it is called, and why others are none."""
    counts = {}
    reasons = []
    for path in files_in(folder):
        if ".ipynb" not in path.name.lower():
            continue
        try:
            count = attempts(read_cells(path), sheet)
        except Unmarkable as reason:
            reasons.append(str(reason))
            continue
        if count is None:
            reasons.append(f"{path.name} holds none of the exercises of {name}.")
        else:
            counts[path] = count
    if reasons and not any(counts.values()):  # the work may be in a file that cannot be read
        raise Unmarkable(" ".join(reasons))
    if not counts:
        raise Unmarkable(f"There is no notebook among {[path.name for path in files_in(folder)]}.")
    return counts, reasons


def _share_no_exercise(paths: list[Path], sheet: Sheet) -> bool:
    exercises = [name for path in paths for name in exercises_in(read_cells(path), sheet)]
    return len(exercises) == len(set(exercises))


def choose(counts: dict[Path, int], proper_name: Path, sheet: Sheet) -> list[Path]:
    """Return the copies that hold the student's work. A name settles a doubt only if it loses no answers.

    A sheet that draws on several chapters may come as those chapters' worksheets. They are all taken.
    """
    if _share_no_exercise(list(counts), sheet):
        return list(counts)
    worked = [path for path, count in counts.items() if count]
    fullest = max(counts, key=lambda path: counts[path])
    if len(worked) <= 1:
        return [fullest]
    if counts.get(proper_name) == counts[fullest]:
        return [proper_name]
    names = " and ".join(path.name for path in worked)
    raise Unmarkable(f"{names} both hold answers. Leave only the right one in the folder.")


def cells_of(paths: list[Path]) -> list[Cell]:
    """Return the cells of these notebooks, as if they were one."""
    return [cell for path in paths for cell in (*read_cells(path), NEXT_FILE)]
