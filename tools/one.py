"""Tests one exercise or one chapter, with no build: ``python -m tools.one kappa-map`` or ``... 04``."""

import argparse
import tomllib
from dataclasses import dataclass

import pytest

from swi_lite.exercises._chapters import CHECKS

from .chapters import ROOT, Chapter, read_chapters

FILES = [
    *(f"tests/book/test_{name}.py" for name in ("exercises", "mutants", "notebooks", "trials")),
    "tests/exercises/test_checking.py",
    "tests/tools/test_worksheets.py",
]


@dataclass
class Selection:
    """A plugin that keeps a notebook's cells, and the tests that have one of these names as a parameter."""

    names: set[str]

    def pytest_collection_modifyitems(self, items: list[pytest.Item]) -> None:
        items[:] = [item for item in items if item.path.suffix == ".ipynb" or self._is_named(item)]

    def _is_named(self, item: pytest.Item) -> bool:
        parameters = []
        if hasattr(item, "callspec"):
            parameters = item.callspec.params.values()
        return any(str(getattr(value, "name", value)).removesuffix(".ipynb") in self.names for value in parameters)


def plan(name: str, chapters: list[Chapter]) -> tuple[list[str], set[str]]:
    """Return the files to collect, and the names to keep."""
    for chapter in chapters:
        labels = {exercise.name for exercise in chapter.exercises}
        if name in labels:
            return FILES, {name}
        if name in (chapter.name, chapter.name[:2], str(chapter.number)):
            return [str(chapter.path), *FILES], {chapter.name, *labels}
    raise SystemExit(f"No exercise has the label {name!r}, and no chapter that number. Try kappa-map, or 04.")


def next_step(names: set[str], chapters: list[Chapter]) -> str | None:
    """Return what a new exercise among these still lacks. The tests would fail at length for want of it."""
    answered: set[str] = set()
    for path in ROOT.glob("tests/fixtures/answers/*.toml"):
        answered |= tomllib.loads(path.read_text("utf-8")).keys()
    for chapter in chapters:
        for label in (exercise.name for exercise in chapter.exercises if exercise.check and exercise.name in names):
            if label not in CHECKS:
                file = f"swi_lite/exercises/_chapters/ch{chapter.name.replace('-', '_')}.py"
                return f'Next, add the entry "{label}" to CHECKS in {file}, as docs/writing.md shows.'
            if label not in answered:
                return f"Next, add two right answers and a wrong one, as [[{label}]], in tests/fixtures/answers."
    return None


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Test one exercise or one chapter.")
    parser.add_argument("name", help="an exercise's label, or a chapter's number")
    try:
        chapters = read_chapters()
    except ValueError as error:
        raise SystemExit(str(error)) from None
    files, names = plan(parser.parse_args().name, chapters)
    if step := next_step(names, chapters):
        raise SystemExit(step)
    raise SystemExit(pytest.main(["-q", *(str(ROOT / file) for file in files)], plugins=[Selection(names)]))
