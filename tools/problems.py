"""Reads the exam problems, and sets them for the book and for the course. docs/writing.md describes the format."""

import re
from dataclasses import dataclass
from pathlib import Path

from .chapters import ROOT

OPENING = re.compile(
    r"# +(?P<title>.+)\n\s*(?:(?P<chapters>Chapters? .+), )?(?P<minutes>\d+) minutes\.?(?:\n\s*(?P<text>(?s:.+)))?"
)
PART = re.compile(
    r"\(?(?P<letter>[a-z])\)?\n\s*(?P<text>.+?)\s*"
    r"(?:\n### Answer\n\s*(?P<answer>.+?)\s*)?\n### Solution\n\s*(?P<solution>.+)",
    re.S,
)
CODE_BLOCK = re.compile(r"^```.*?^```", re.S | re.M)
HEADING = re.compile(r"^ {0,3}#.*", re.M)
COMPUTED = re.compile(r"«([-\d\\][^»]*)»")  # shows the tests which numbers to compute
MARK = re.compile(r"(?<=[\s.])\[(\d+)\]")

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


def _check_statement(text: str, path: Path) -> None:
    """Refuse a heading in what the students will read, since a solution may stand under it."""
    if heading := HEADING.search(CODE_BLOCK.sub("", text)):
        raise ValueError(f"{path.name} has the heading {heading[0]!r}. Use only ## a, ### Answer and ### Solution.")


def _read_part(section: str, path: Path) -> Part:
    match = PART.fullmatch(section)
    if not match:
        start = " ".join(section.split())[:60]
        raise ValueError(f"A part of {path.name} needs ## and a letter, a question, and ### Solution: ## {start}")
    part = Part(**match.groupdict(default=""))
    _check_statement(part.text, path)
    if not part.marks:
        raise ValueError(f"Part {part.letter} of {path.name} has no marks. In its solution, put [2] after a step.")
    return part


def read_problem(path: Path) -> Problem:
    """Read a problem of the book, or a lecturer's own, whose number is 0."""
    lines = path.read_text("utf-8-sig").splitlines()
    source = COMPUTED.sub(r"\1", "\n".join(line.rstrip() for line in lines))
    first, *others = (section.strip() for section in source.split("\n## "))
    match = OPENING.fullmatch(first)
    if not match or not others:
        raise ValueError(f"{path.name} needs a line # TITLE, a line such as 25 minutes, and parts that start ## a.")
    opening = match.groupdict(default="")
    _check_statement(opening["text"], path)
    parts = [_read_part(section, path) for section in others]
    number = "0"
    name = path.stem
    if path.resolve().parent == ROOT / "problems":
        number, name = path.stem.split("-", 1)
    minutes = int(opening["minutes"])
    return Problem(name, int(number), opening["title"], opening["chapters"], minutes, opening["text"], parts)


def read_problems() -> list[Problem]:
    return [read_problem(path) for path in sorted(ROOT.glob("problems/[0-9][0-9]-*.md"))]


def counted(number: int, noun: str) -> str:
    if number == 1:
        return f"1 {noun}"
    return f"{number} {noun}s"


def _run_on(text: str) -> str:
    """Return the text as it can follow a label: on the same line, unless it starts with a block."""
    if re.match(r"\$\$|```|\||[-*] |1\. ", text):
        return f"\n\n{text}"
    return f" {text}"


def _statement(part: Part) -> str:
    return f"**({part.letter})** *({counted(part.marks, 'mark')})*{_run_on(part.text)}"


def question(problem: Problem) -> str:
    return "\n\n".join([problem.text, *map(_statement, problem.parts)])


def worked(problem: Problem) -> str:
    paragraphs = [problem.text]
    for part in problem.parts:
        paragraphs += [_statement(part), "*Solution.*" + _run_on(MARK.sub(r"**[\1]**", part.solution))]
        if part.answer:
            paragraphs.append(f"*Answer.*{_run_on(part.answer)}")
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
            question(problem),
        ]
        given = " ".join(f"**({part.letter})**&nbsp;{part.answer}" for part in problem.parts if part.answer)
        answers.append(f"{{ref}}`Problem {problem.number} <{label}>`. {given}")
    return "\n\n".join([*statements, "(final-answers)=\n## Final answers", *answers])


def all_solutions() -> str:
    paragraphs = ["# The problems: solutions and marking scheme", PUBLIC, SCHEME]
    for problem in read_problems():
        paragraphs += [f"## Problem {problem.number}. {problem.title} ({problem.marks} marks)", worked(problem)]
    return "\n\n".join(paragraphs) + "\n"
