"""A sheet is a name and a list of exercises, from one chapter or from several."""

import re
import tomllib
from dataclasses import dataclass, replace
from difflib import get_close_matches
from pathlib import Path

from .chapters import ROOT, Chapter, Exercise

LECTURES = ROOT / "book/lecture-sheets.txt"
RETIRED = ROOT / "book/retired-sheets.toml"
NAME = re.compile(r"[^\W_][\w-]{0,59}")  # it names a folder, a file and an assignment of nbgrader


@dataclass(frozen=True)
class Sheet:
    name: str
    title: str
    exercises: list[Exercise]
    chapters: list[Chapter]  # those that the exercises come from, in the book's order


def chapter_sheet(chapter: Chapter) -> Sheet:
    """Return the sheet of all a chapter's exercises."""
    return Sheet(chapter.name, f"Worksheet {chapter.number}: {chapter.title}", chapter.exercises, [chapter])


def _find_exercise(sheet_name: str, wanted: str, chapters: list[Chapter]) -> Exercise:
    exercises = [exercise for chapter in chapters for exercise in chapter.exercises]
    for exercise in exercises:
        if wanted in (exercise.name, exercise.number):
            return exercise
    advice = "The guide for instructors ends with an index of the numbers."
    if near := get_close_matches(wanted, [exercise.name for exercise in exercises], n=1, cutoff=0.8):
        advice = f"Did you mean {near[0]}?"
    raise ValueError(f"The sheet {sheet_name} asks for {wanted!r}, and no exercise has that number or label. {advice}")


def make_sheet(name: str, title: str, wanted: list[str], chapters: list[Chapter]) -> Sheet:
    """Return the sheet of the exercises with these labels or numbers, in this order."""
    exercises = [_find_exercise(name, word, chapters) for word in wanted]
    for exercise in exercises:
        if exercises.count(exercise) > 1:
            raise ValueError(f"The sheet {name} has exercise {exercise.number} ({exercise.name}) twice. Take one out.")
    sources = [chapter for chapter in chapters if any(exercise in exercises for exercise in chapter.exercises)]
    return Sheet(name, title, exercises, sources)


def _read_line(line: str, chapters: list[Chapter], taken: list[str]) -> Sheet:
    name, _, listed = line.partition(":")
    name = name.strip()
    wanted = re.findall(r"[^\s,;]+", listed)
    if not wanted:
        raise ValueError("Write a name, a colon and the exercises on one line, as in week-3: 2.1 2.4 kappa-map")
    if not NAME.fullmatch(name):
        raise ValueError(f"{name!r} cannot name a sheet. Use up to 60 letters, digits and hyphens, as in week-3.")
    if name.casefold() in map(str.casefold, taken):
        raise ValueError(f"There is already a sheet called {name}. Choose another name.")
    return make_sheet(name, f"Worksheet {name}", wanted, chapters)


def read_sheets(path: Path, chapters: list[Chapter], taken: list[str]) -> list[Sheet]:
    """Return the sheets of a file whose lines read ``NAME: EXERCISE EXERCISE``. No sheet may have a taken name."""
    try:
        lines = path.read_text("utf-8-sig").splitlines()
    except UnicodeDecodeError:
        raise ValueError(f"{path} is not in UTF-8. Save it again with that encoding.") from None
    sheets: list[Sheet] = []
    for number, line in enumerate(lines, 1):
        entry = line.partition("#")[0].strip()
        if not entry:
            continue
        try:
            sheets.append(_read_line(entry, chapters, taken + [sheet.name for sheet in sheets]))
        except ValueError as error:
            raise ValueError(f"{path}, line {number}. {error}") from None
    return sheets


def lecture_sheets(chapters: list[Chapter]) -> list[Sheet]:
    """Return the sheet of each lecture in the term's plan."""
    if not LECTURES.exists():
        return []
    sheets = read_sheets(LECTURES, chapters, taken=[])
    return [replace(sheet, title=re.sub("lecture-0*", "Exercises for lecture ", sheet.name)) for sheet in sheets]


def retired_sheets(chapters: list[Chapter]) -> list[Sheet]:
    """Return the worksheets of chapters that have been renamed. They keep working, but nothing offers them."""
    if not RETIRED.exists():
        return []
    listed = tomllib.loads(RETIRED.read_text("utf-8"))
    return [make_sheet(name, entry["title"], entry["exercises"], chapters) for name, entry in listed.items()]


def offered_sheets(chapters: list[Chapter]) -> list[Sheet]:
    """Return the sheets that the site offers: one for each chapter, and one for each lecture."""
    return [*map(chapter_sheet, chapters), *lecture_sheets(chapters)]
