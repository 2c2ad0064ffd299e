"""nbgrader's autograder, run on mended copies. The files that students handed in are never changed."""

import shutil
from contextlib import suppress
from pathlib import Path
from typing import Any

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell
from nbgrader.api import Gradebook, MissingEntry
from nbgrader.converters import Autograde, GenerateFeedback, NbGraderException
from nbgrader.preprocessors import Execute
from nbgrader.utils import rmtree

from .changes import FINGERPRINT, fingerprint, has_changed, marked_by_hand
from .folders import files_in, misplaced, named, notebooks_in, students_in, work_in
from .repair import attempts, repair
from .running import ForgivingExecute
from .sheets import Sheet, Unmarkable, read_cells

MENDED = "mended"


def reason_file(root: str, assignment: str, student: str) -> Path:
    return Path(root, "unmarked", assignment, f"{student}.txt")


def read_sheet(notebook: Any, source: Path) -> Sheet:
    """Return the sheet as the gradebook has it, since the source may have changed after it was handed out."""
    points = {cell.name: cell.max_score for cell in notebook.grade_cells}
    tasks = {cell.name: cell.max_score for cell in notebook.task_cells}
    solutions = {cell.name for cell in notebook.solution_cells}
    originals = []
    if source.exists():
        originals = read_cells(source)
    order = {cell.name: i for i, cell in enumerate(originals)}
    cells = {}
    for cell in sorted(notebook.source_cells, key=lambda cell: order.get(cell.name, len(order))):
        entry = {
            "grade_id": cell.name,
            "grade": cell.name in points,
            "solution": cell.name in solutions,
            "task": cell.name in tasks,
            "locked": cell.locked,
            "checksum": cell.checksum,
            "schema_version": 3,
            "cell_type": cell.cell_type,
        }
        if cell.name in points | tasks:
            entry["points"] = (points | tasks)[cell.name]
        if cell.cell_type == "code":
            maker = new_code_cell
        else:
            maker = new_markdown_cell
        cells[cell.name] = maker(cell.source, metadata={"nbgrader": entry})
    return Sheet(cells, "\n".join(cell.source for cell in originals if cell.name == "setup"))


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


def choose(counts: dict[Path, int], proper_name: Path) -> Path:
    """Return the copy that holds the student's work. A name settles a doubt only if it loses no answers."""
    worked = [path for path, count in counts.items() if count]
    fullest = max(counts, key=lambda path: counts[path])
    if len(worked) <= 1:
        return fullest
    if counts.get(proper_name) == counts[fullest]:
        return proper_name
    names = " and ".join(path.name for path in worked)
    raise Unmarkable(f"{names} both hold answers. Leave only the right one in the folder.")


class ForgivingAutograde(Autograde):  # type: ignore[misc]
    def _report(self, assignment: str, student: str, reason: str) -> None:
        """Record why a submission was not marked, for the log and for the table of marks."""
        path = reason_file(self.coursedir.root, assignment, student)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(reason, "utf-8")
        self.unmarked[student, assignment] = f"NOT MARKED: {student}, {assignment}. {reason}"

    def _enrol(self, gradebook: Gradebook, student: str) -> None:
        is_enrolled = student in [known.id for known in gradebook.students]
        if not is_enrolled and not self.create_student:
            raise Unmarkable(f"Not enrolled. Run nbgrader db student add {student}.")
        gradebook.update_or_create_student(student)

    def _mend(self, gradebook: Gradebook, folder: Path) -> Path:
        """Write the copy of one submission that nbgrader will mark, or raise Unmarkable."""
        student = folder.parent.name
        assignment = folder.name
        copy = Path(self.coursedir.format_path(MENDED, student, assignment))
        shutil.rmtree(copy, ignore_errors=True)
        reason_file(self.coursedir.root, assignment, student).unlink(missing_ok=True)
        self._enrol(gradebook, student)
        try:
            notebooks = gradebook.find_assignment(assignment).notebooks
        except MissingEntry:
            raise Unmarkable("There is no such assignment. Generate it, or rename the folder.") from None
        if len(notebooks) != 1:  # an assignment of the instructor's own
            shutil.copytree(folder, copy)
            return copy
        name = notebooks[0].name
        source = Path(self.coursedir.format_path(self.coursedir.source_directory, ".", assignment), f"{name}.ipynb")
        sheet = read_sheet(notebooks[0], source)
        counts, reasons = count_attempts(folder, name, sheet)
        chosen = choose(counts, folder / f"{name}.ipynb")
        reasons += [f"{path.name} holds answers too." for path, count in counts.items() if count and path != chosen]
        for reason in reasons:
            self.notices.append(f"PASSED OVER: {student}, {reason} The marks are for {chosen.name}.")
        notebook = repair(read_cells(chosen), sheet)
        shutil.copytree(folder, copy, ignore=shutil.ignore_patterns("*.ipynb"))
        nbformat.write(notebook, copy / f"{name}.ipynb")
        return copy

    def _unmark_if_changed(self, gradebook: Gradebook, folder: Path) -> None:
        """Remove the marked copy of work that has changed, which nbgrader would skip. Marks by hand are kept."""
        student = folder.parent.name
        assignment = folder.name
        marked = Path(self.coursedir.format_path(self.coursedir.autograded_directory, student, assignment))
        if has_changed(folder, marked):
            rmtree(str(marked))
            line = f"MARKED AGAIN: {student}, {assignment}. Its files have changed."
            with suppress(MissingEntry):
                if marked_by_hand(gradebook.find_submission(assignment, student)):
                    line += " The marks given by hand are kept: look at them again."
            self.notices.append(line)

    def convert_single_notebook(self, notebook_filename: str) -> None:
        try:
            super().convert_single_notebook(notebook_filename)
        except Exception as error:
            folder = Path(notebook_filename).parent
            cause = f"Running it failed with {type(error).__name__}: {error}"
            self._report(
                folder.name, folder.parent.name, f"{cause}. Take out the code that stops the kernel, and mark it again."
            )
            raise

    def _report_misplaced(self, gradebook: Gradebook) -> None:
        """Report work that lies in the wrong place, so that it does not pass for work that was never handed in."""
        course = self.coursedir
        assignments = [assignment.name for assignment in gradebook.assignments]
        asked_for = [path.name for path in named(Path(course.root, course.source_directory), course.assignment_id)]
        for student in students_in(course, course.submitted_directory):
            for assignment in asked_for:
                if assignment not in assignments or (student / assignment).is_dir():
                    continue
                reason_file(course.root, assignment, student.name).unlink(missing_ok=True)
                reason = misplaced(student, assignments)
                if reason is None:
                    continue
                if student.is_dir() and self.create_student:
                    gradebook.update_or_create_student(student.name)
                self._report(assignment, student.name, f"{reason} Put the work in submitted/STUDENT/{assignment}.")

    def _mend_all(self) -> list[Path]:
        course = self.coursedir
        copies = []
        with Gradebook(course.db_url, course.course_id) as gradebook:
            self._report_misplaced(gradebook)
            for folder in work_in(course, course.submitted_directory):
                try:
                    copies.append(self._mend(gradebook, folder))
                    (copies[-1] / FINGERPRINT).write_text(fingerprint(folder), "utf-8")
                    self._unmark_if_changed(gradebook, folder)
                except (Unmarkable, OSError) as reason:
                    self._report(folder.name, folder.parent.name, str(reason))
        return copies

    def _report_the_rest(self) -> None:
        """Report each submission that has ended with neither marks nor a reason."""
        course = self.coursedir
        for copy in self.copies:
            student = copy.parent.name
            assignment = copy.name
            is_marked = Path(course.format_path(course.autograded_directory, student, assignment)).exists()
            if not is_marked and (student, assignment) not in self.unmarked:
                self._report(assignment, student, "nbgrader gave it no marks. The messages of autograde say why.")

    def init_notebooks(self) -> None:
        self.assignments = notebooks_in(self.coursedir, self.copies)

    def start(self) -> None:
        course = self.coursedir
        submitted = self.coursedir.submitted_directory
        steps: list[Any] = self.autograde_preprocessors
        self.autograde_preprocessors: list[Any] = [ForgivingExecute if step is Execute else step for step in steps]
        self.unmarked: dict[tuple[str, str], str] = {}
        self.notices: list[str] = []
        self.copies = self._mend_all()
        if not self.copies and not self.unmarked:
            super().init_notebooks()  # says that nothing was found, and what may have been meant
        try:
            course.submitted_directory = MENDED
            super().start()
        finally:
            course.submitted_directory = submitted
            self._report_the_rest()
            for line in self.notices:
                self.log.warning(line)
            for line in self.unmarked.values():
                self.log.error(line)
        if self.unmarked:
            raise NbGraderException("Some submissions were not marked.")


class FeedbackForEveryName(GenerateFeedback):  # type: ignore[misc]
    def init_notebooks(self) -> None:
        course = self.coursedir
        self.assignments = notebooks_in(course, work_in(course, course.autograded_directory))
        if not self.assignments:
            super().init_notebooks()
