"""Reads the exam problems, and sets them for the book and for the course. docs/writing.md describes the format."""

import re
from dataclasses import dataclass
from pathlib import Path

from .chapters import ROOT

OPENING = re.compile(r"# (?P<title>.+)\n\n(?P<chapters>Chapters? .+), (?P<minutes>\d+) minutes\.\n\n(?P<text>(?s:.+))")
PART = re.compile(
    r"(?P<letter>[a-z])\n\n(?P<text>.+?)\n\n(?:### Answer\n\n(?P<answer>.+?)\n\n)?### Solution\n\n(?P<solution>.+)",
    re.S,
)
MARK = re.compile(r"(?<= )\[(\d+)\]")
SPECIMEN = ("smallest-node-polynomial", "negative-concentration", "geometric-after-all", "held-out")

PUBLIC = "The source of these problems, with their solutions, is public: it is the folder `problems` of the book."
SCHEME = (
    "A number in square brackets gives the marks for the step that it follows. "
    "Any other sound argument earns the same, and a slip that is carried forward costs its marks only once."
)


@dataclass(frozen=True)
class Part:
    letter: str
    text: str
    answer: str
    solution: str

    @property
    def marks(self) -> int:
        return sum(int(mark) for mark in MARK.findall(self.solution))


@dataclass(frozen=True)
class Problem:
    name: str
    number: int
    title: str
    chapters: str
    minutes: int
    text: str
    parts: list[Part]

    @property
    def marks(self) -> int:
        return sum(part.marks for part in self.parts)


def read_problem(path: Path) -> Problem:
    source = re.sub("[«»]", "", path.read_text("utf-8"))  # these show the tests which numbers to compute
    first, *others = (section.strip() for section in source.split("\n## "))
    opening = OPENING.fullmatch(first)
    if not opening:
        raise ValueError(f"{path.name} does not start as docs/writing.md shows.")
    parts = []
    for section in others:
        part = PART.fullmatch(section)
        if not part:
            raise ValueError(f"A part of {path.name} is not as docs/writing.md shows:\n{section[:200]}")
        parts.append(Part(**part.groupdict(default="")))
    number, name = path.stem.split("-", 1)
    minutes = int(opening["minutes"])
    return Problem(name, int(number), opening["title"], opening["chapters"], minutes, opening["text"], parts)


def read_problems() -> list[Problem]:
    return [read_problem(path) for path in sorted(ROOT.glob("problems/[0-9][0-9]-*.md"))]


def _statement(part: Part) -> str:
    return f"**({part.letter})** *({part.marks} marks)* {part.text}"


def _question(problem: Problem) -> str:
    return "\n\n".join([problem.text, *map(_statement, problem.parts)])


def _worked(problem: Problem) -> str:
    paragraphs = [problem.text]
    for part in problem.parts:
        paragraphs += [_statement(part), "*Solution.* " + MARK.sub(r"**[\1]**", part.solution)]
        if part.answer:
            paragraphs.append(f"*Answer.* {part.answer}")
    return "\n\n".join(paragraphs)


def appendix() -> str:
    """Return the statements, and after them the final answers. The solutions stay out of the book."""
    statements = []
    answers = []
    for problem in read_problems():
        label = f"problem-{problem.name}"
        statements += [
            f"({label})=\n## Problem {problem.number}. {problem.title}",
            f"*{problem.chapters} · {problem.minutes} minutes · {problem.marks} marks*",
            _question(problem),
        ]
        given = " ".join(f"**({part.letter})**&nbsp;{part.answer}" for part in problem.parts if part.answer)
        answers.append(f"{{ref}}`Problem {problem.number} <{label}>`. {given}")
    return "\n\n".join([*statements, "(final-answers)=\n## Final answers", *answers])


def files_for_lecturers() -> dict[str, str]:
    problems = read_problems()
    solutions = ["# The problems: solutions and marking scheme", PUBLIC, SCHEME]
    for problem in problems:
        solutions += [f"## Problem {problem.number}. {problem.title} ({problem.marks} marks)", _worked(problem)]

    chosen = [problem for problem in problems if problem.name in SPECIMEN]
    minutes = sum(problem.minutes for problem in chosen)
    marks = sum(problem.marks for problem in chosen)
    exam = [
        "# Interpolation from evenly spaced samples: specimen exam",
        f"Time: {minutes / 60:g} hours. Answer all {len(chosen)} questions, for {marks} marks. "
        "You may use a calculator, and no notes. Give your reasons. Any part may use the results of earlier ones.",
    ]
    scheme = ["# The specimen exam: solutions and marking scheme", PUBLIC, SCHEME]
    for number, problem in enumerate(chosen, 1):
        heading = f"## Question {number} ({problem.marks} marks)"
        exam += [heading, _question(problem)]
        scheme += [heading, f"This is problem {problem.number} of the book.", _worked(problem)]
    files = {"solutions/problems.md": solutions, "exam/specimen.md": exam, "solutions/specimen.md": scheme}
    return {name: "\n\n".join(paragraphs) + "\n" for name, paragraphs in files.items()}
