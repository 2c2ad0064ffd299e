"""The commands ``python -m swi_marking collect`` and ``python -m swi_marking return``, run in the course folder."""

import argparse
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from nbgrader.api import Gradebook
from nbgrader.apps.baseapp import NbGrader

from .collect import Collection
from .folders import check_structure, named
from .give_back import give_back
from .marks_sheet import plain_title
from .records import Refusal
from .sheets import Unmarkable


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("python -m swi_marking", description="Exchange homework with Moodle or Canvas.")
    commands = parser.add_subparsers(dest="command", required=True)

    collecting = commands.add_parser("collect", help="take in the platform's download of all submissions")
    collecting.add_argument("assignment", help="such as lecture-03")
    collecting.add_argument("download", type=Path, help="the zip, as it came")
    collecting.add_argument("sheet", type=Path, nargs="?", help="Moodle's grading worksheet, to tell namesakes apart")
    collecting.add_argument("--force", action="store_true", help="take a zip that seems older, or another week's")

    returning = commands.add_parser("return", help="write the feedback and the marks that the platform takes back")
    returning.add_argument("assignment", help="such as lecture-03")
    returning.add_argument("sheet", type=Path, nargs="?", help="Moodle's grading worksheet, or Canvas's gradebook")
    returning.add_argument("--column", metavar="HEADING", help="the sheet's column for these marks")
    return parser


def _no_such_assignment(course: Any, assignment: str) -> Refusal:
    sources = [path.name for path in named(Path(course.root, course.source_directory))]
    if assignment in sources:
        return Refusal(f"{assignment} has not been set. Run nbgrader generate_assignment {assignment} first.")
    advice = "The assignments are the folders in source."
    alike = [source for source in sources if plain_title(source) == plain_title(assignment)]
    if near := alike or get_close_matches(assignment, sources, n=1):
        advice = f"Did you mean {near[0]}?"
    return Refusal(f"There is no assignment {assignment}. {advice}")


def _run(arguments: argparse.Namespace) -> list[str]:
    nbgrader = NbGrader()
    nbgrader.initialize([])  # reads the course's settings
    course = nbgrader.coursedir
    check_structure(course)
    assignment = arguments.assignment.rstrip("/")
    with Gradebook(course.db_url, course.course_id) as gradebook:
        if assignment not in [known.name for known in gradebook.assignments]:
            raise _no_such_assignment(course, assignment)
        if arguments.command == "return":
            return give_back(course, gradebook, assignment, arguments.sheet, arguments.column)
        may_enrol = nbgrader.config.Autograde.get("create_student", True)
        collection = Collection(course, gradebook, assignment, may_enrol, arguments.force)
        return collection.run(arguments.download, arguments.sheet)


def main() -> None:
    try:
        print(*_run(_parser().parse_args()), sep="\n")
    except (Refusal, Unmarkable) as reason:
        raise SystemExit(f"Nothing was changed. {reason}") from None


if __name__ == "__main__":
    main()
