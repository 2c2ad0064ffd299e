"""A sheet is a name and a list of exercises, from one chapter or from several."""

import tomllib
from dataclasses import dataclass

from .chapters import ROOT, Chapter, Exercise

RETIRED = ROOT / "book/retired-sheets.toml"


@dataclass(frozen=True)
class Sheet:
    name: str
    title: str
    exercises: list[Exercise]
    chapters: list[Chapter]  # those that the exercises come from, in the book's order


def chapter_sheet(chapter: Chapter) -> Sheet:
    """Return the sheet of all a chapter's exercises."""
    return Sheet(chapter.name, f"Worksheet {chapter.number}: {chapter.title}", chapter.exercises, [chapter])


def make_sheet(name: str, title: str, labels: list[str], chapters: list[Chapter]) -> Sheet:
    """Return the sheet of the exercises with these labels, in this order."""
    exercises = {exercise.name: exercise for chapter in chapters for exercise in chapter.exercises}
    for label in labels:
        if label not in exercises:
            raise ValueError(f"The sheet {name} asks for {label!r}, and no exercise has that label.")
    sources = [chapter for chapter in chapters if any(exercise.name in labels for exercise in chapter.exercises)]
    return Sheet(name, title, [exercises[label] for label in labels], sources)


def retired_sheets(chapters: list[Chapter]) -> list[Sheet]:
    """Return the worksheets of chapters that have been renamed. They keep working, but nothing offers them."""
    if not RETIRED.exists():
        return []
    listed = tomllib.loads(RETIRED.read_text("utf-8"))
    return [make_sheet(name, entry["title"], entry["exercises"], chapters) for name, entry in listed.items()]
