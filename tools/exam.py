"""Sets an exam and its marking scheme: ``python -m tools.exam 3 7 course/mine.md``."""

import argparse
import re
from pathlib import Path

from .chapters import ROOT
from .printable import printable_page, with_pictures
from .problems import SCHEME, Problem, counted, question, read_problem, read_problems, worked
from .safe_files import write_unless_edited

SPECIMEN = ("smallest-node-polynomial", "negative-concentration", "geometric-after-all", "held-out")
RULES = "You may use a calculator, and no notes. Give your reasons. Any part may use the results of earlier ones."


def _duration(total: int) -> str:
    hours, minutes = divmod(total, 60)
    return " and ".join(counted(number, unit) for number, unit in ((hours, "hour"), (minutes, "minute")) if number)


def paper(title: str, problems: list[Problem], minutes: int | None = None, rules: str = RULES) -> str:
    """Return the paper in Markdown. Its time is the problems' own, unless one is given."""
    time = _duration(minutes or sum(problem.minutes for problem in problems))
    questions = {1: "the question", 2: "both questions"}.get(len(problems), f"all {len(problems)} questions")
    marks = counted(sum(problem.marks for problem in problems), "mark")
    paragraphs = [f"# {title}", f"Time: {time}. Answer {questions}, for {marks}. {rules}"]
    for number, problem in enumerate(problems, 1):
        paragraphs += [f"## Question {number} ({counted(problem.marks, 'mark')})", question(problem)]
    return "\n\n".join(paragraphs) + "\n"


def scheme(title: str, problems: list[Problem]) -> str:
    """Return the solutions and the marking scheme in Markdown."""
    paragraphs = [f"# {title}: solutions and marking scheme", SCHEME]
    for number, problem in enumerate(problems, 1):
        paragraphs.append(f"## Question {number} ({counted(problem.marks, 'mark')})")
        if problem.number:
            paragraphs.append(f"This is problem {problem.number} of the book, whose solution is public.")
        paragraphs.append(worked(problem))
    return "\n\n".join(paragraphs) + "\n"


def specimen_files() -> dict[str, str]:
    problems = [problem for problem in read_problems() if problem.name in SPECIMEN]
    return {
        "exam/specimen.md": paper("Interpolation from evenly spaced samples: specimen exam", problems),
        "solutions/specimen.md": scheme("The specimen exam", problems),
    }


def find_problem(wanted: str) -> Problem:
    """Return the book's problem with this number, or the problem in the file with this path."""
    books = read_problems()
    for problem in books:
        if wanted.lstrip("0") == str(problem.number):
            return problem
    path = Path(wanted)
    if not path.is_file():
        raise ValueError(f"{wanted} is neither a number from 1 to {len(books)}, nor a file in {Path.cwd()}.")
    try:
        return with_pictures(read_problem(path), path.parent)
    except UnicodeDecodeError:
        raise ValueError(f"{path} is not in UTF-8. Save it again with that encoding.") from None


def exam_files(wanted: list[str], title: str, minutes: int | None, rules: str) -> dict[str, str]:
    """Return the paper and its scheme as pages, by their paths in the course."""
    names = [name for words in wanted for name in words.split(",") if name]
    if not names:
        raise ValueError('Name the questions, by number or by file: make exam PROBLEMS="3 7 course/mine.md"')
    if minutes is not None and minutes < 1:
        raise ValueError(f"An exam cannot last {minutes} minutes. Give its time, such as MINUTES=60.")
    problems = [find_problem(name) for name in names]
    for name, problem in zip(names, problems, strict=True):
        if problems.count(problem) > 1:
            raise ValueError(f"The paper has {name} twice. Take one out.")
    stem = "-".join(re.findall(r"\w+", title.lower())) or "exam"
    return {
        f"exam/{stem}-paper.html": printable_page(title, paper(title, problems, minutes, rules)),
        f"exam/{stem}-scheme.html": printable_page(f"{title}: marking scheme", scheme(title, problems)),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description="Write an exam paper and its marking scheme, ready to print.")
    parser.add_argument("problems", nargs="*", help="numbers of the book's problems, or files of your own")
    parser.add_argument("--course", type=Path, default=ROOT / "course", help="the course folder")
    parser.add_argument("--title", default="Exam", help="the paper's heading, which also names its files")
    parser.add_argument("--minutes", type=int, help="the time allowed; by default, the sum of the problems' times")
    parser.add_argument("--rules", default=RULES, help="what the paper says after its time and its marks")
    arguments = parser.parse_args()
    try:
        files = exam_files(arguments.problems, arguments.title, arguments.minutes, arguments.rules)
    except ValueError as error:
        raise SystemExit(f"Nothing was written. {error}") from None
    kept = write_unless_edited(arguments.course, files)
    if kept:
        raise SystemExit("The paper and its scheme may not match, since an edited file was kept.")
    print("Open these in a browser, and print them:", *(arguments.course / name for name in files), sep="\n  ")


if __name__ == "__main__":
    main()
