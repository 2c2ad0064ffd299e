"""Fills in the numbers of figures, exercises and problems, so that a guide need not type them.

``{fig}`02 error_profile``` is the figure in chapter 2 whose code holds that word,
``{ex}`label label``` are exercises, and ``{sheet}`lecture-01``` is a lecture's exercises, time and worksheet.
``{problem}`name name``` are problems, and an empty ``problems`` directive stands for them all.
"""

import re
from functools import cache

import nbformat
from sphinx.application import Sphinx
from sphinx.errors import ExtensionError

from ..chapters import Chapter, Exercise, read_chapters
from ..problems import appendix, read_problems
from ..sheets import lecture_sheets
from .captions import anchor

ROLE = re.compile(r"\{(fig|ex|sheet|problem)\}`([^`]+)`")
ALL_PROBLEMS = "```{problems}\n```"


@cache
def _chapters() -> list[Chapter]:
    return read_chapters()


def _figure(number: str, word: str) -> str:
    chapter = _chapters()[int(number) - 1]
    cells = nbformat.read(chapter.path, 4).cells
    for code, text in zip(cells, cells[1:], strict=False):
        caption = re.match(r"\*\*Figure (\d+)\.(\d+)\.", text.source)
        if caption and word in code.source:
            return f'<a href="{chapter.name}.html#{anchor(text.source)}">{caption[1]}.{caption[2]}</a>'
    raise ExtensionError(f"No figure in chapter {number} has {word!r} in its code.")


def _problems(names: list[str]) -> str:
    numbers = {problem.name: problem.number for problem in read_problems()}
    if unknown := set(names) - numbers.keys():
        raise ExtensionError(f"No problem has the name {unknown.pop()}.")
    return ", ".join(f"{{ref}}`{numbers[name]} <problem-{name}>`" for name in names)


def _exercises(exercises: list[Exercise]) -> str:
    return ", ".join(f"{{ref}}`{exercise.number} <{exercise.name}>`" for exercise in exercises)


def _sheet(name: str) -> str:
    for sheet in lecture_sheets(_chapters()):
        if sheet.name == name:
            minutes = sum(exercise.minutes for exercise in sheet.exercises)
            link = f'<a href="../worksheets/{name}.ipynb" download>{name}</a>'
            return f"{link}: {_exercises(sheet.exercises)} ({minutes}&nbsp;min)"
    raise ExtensionError(f"No line of book/lecture-sheets.txt has the name {name}.")


def _fill(match: re.Match[str]) -> str:
    words = match[2].split()
    if match[1] == "fig":
        return _figure(*words)
    if match[1] == "problem":
        return _problems(words)
    if match[1] == "sheet":
        return _sheet(match[2])
    known = {exercise.name: exercise for chapter in _chapters() for exercise in chapter.exercises}
    if unknown := set(words) - known.keys():
        raise ExtensionError(f"No exercise has the label {unknown.pop()}.")
    return _exercises([known[word] for word in words])


def _fill_all(app: Sphinx, name: str, source: list[str]) -> None:
    source[0] = ROLE.sub(_fill, source[0])
    if ALL_PROBLEMS in source[0]:
        source[0] = source[0].replace(ALL_PROBLEMS, appendix())


def setup(app: Sphinx) -> None:
    app.connect("source-read", _fill_all)
