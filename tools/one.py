"""Tests one exercise or one chapter, with no build: ``python -m tools.one kappa-map`` or ``... 04``."""

import argparse
from dataclasses import dataclass

import pytest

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


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Test one exercise or one chapter.")
    parser.add_argument("name", help="an exercise's label, or a chapter's number")
    files, names = plan(parser.parse_args().name, read_chapters())
    raise SystemExit(pytest.main(["-q", *(str(ROOT / file) for file in files)], plugins=[Selection(names)]))
