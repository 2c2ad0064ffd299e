"""nbgrader's autograder, run on mended copies. The files that students handed in are never changed."""

import shutil
from pathlib import Path
from typing import Any

import nbformat
from nbgrader.api import Gradebook, MissingEntry
from nbgrader.converters import Autograde, NbGraderException
from nbgrader.preprocessors import Execute
from nbgrader.utils import rmtree

from .changes import FINGERPRINT, find_work, fingerprint, has_changed, marked_by_hand
from .choosing import cells_of, choose, count_attempts
from .doubts import DOUBTS, find_doubts, note_for_the_marker, other_files
from .folders import check_structure, misplaced, named, notebooks_in, students_in, work_in
from .platforms import is_moodles_folder, read_path
from .repair import repair, unattempted_tests
from .running import ForgivingExecute
from .sheets import Sheet, Unmarkable, sheets_of, source_of

MENDED = "mended"


def reason_file(root: str, assignment: str, student: str) -> Path:
    return Path(root, "unmarked", assignment, f"{student}.txt")


class ForgivingAutograde(Autograde):  # type: ignore[misc]
    def _report(self, assignment: str, student: str, reason: str) -> None:
        """Record why a submission was not marked, for the log and for the table of marks."""
        path = reason_file(self.coursedir.root, assignment, student)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(reason, "utf-8")
        self.unmarked[student, assignment] = f"NOT MARKED: {student}, {assignment}. {reason}"

    def _why_no_student(self, gradebook: Gradebook, entry: Path) -> str | None:
        """Return why an entry of the folder of submissions is not a student's, if it is not."""
        is_moodles = is_moodles_folder(entry.name) and not any((entry / a.name).is_dir() for a in gradebook.assignments)
        if is_moodles or (entry.is_file() and read_path(entry.name)):
            return "It is from a platform's download. Take it out, and give the zip to python -m swi_marking collect."
        if not entry.is_dir():
            return "It is a file, and not a student's folder."
        if not self.create_student and entry.name not in [known.id for known in gradebook.students]:
            return f"Not enrolled. Run nbgrader db student add {entry.name}."
        return None

    def _report_no_student(self, assignment: str, name: str, reason: str) -> None:
        """Record a reason for the log alone, since the table of marks lists only students."""
        reason_file(self.coursedir.root, assignment, name).unlink(missing_ok=True)
        self.unmarked[name, assignment] = f"NOT MARKED: {name}, {assignment}. {reason}"

    def _mend(self, gradebook: Gradebook, folder: Path) -> Path:
        """Write the copy of one submission that nbgrader will mark, or raise Unmarkable."""
        student = folder.parent.name
        assignment = folder.name
        copy = Path(self.coursedir.format_path(MENDED, student, assignment))
        shutil.rmtree(copy, ignore_errors=True)
        reason_file(self.coursedir.root, assignment, student).unlink(missing_ok=True)
        try:
            entry = gradebook.find_assignment(assignment)
        except MissingEntry:
            raise Unmarkable("There is no such assignment. Generate it, or rename the folder.") from None
        gradebook.update_or_create_student(student)
        if len(entry.notebooks) != 1:  # an assignment of the instructor's own
            shutil.copytree(folder, copy)
            return copy
        name = entry.notebooks[0].name
        source = source_of(self.coursedir, assignment, name)
        if assignment not in self.sheets:  # reading one opens every source in the course
            self.sheets[assignment] = sheets_of(self.coursedir, entry)[name]
        sheet = self.sheets[assignment]
        counts, reasons = count_attempts(folder, name, sheet)
        chosen = choose(counts, folder / f"{name}.ipynb", sheet)
        reasons += [f"{path.name} holds answers too." for path, count in counts.items() if count and path not in chosen]
        for reason in reasons:
            self.notices.append(f"PASSED OVER: {student}, {reason} The marks are for {chosen[0].name}.")
        cells = cells_of(chosen)
        files = other_files(folder, chosen, source.parent)
        doubts = find_doubts(cells, sheet, files)
        notebook = repair(cells, sheet, is_doubtful=bool(doubts))
        if doubts:
            self.doubted_tests[student, assignment] = unattempted_tests(cells, sheet)
            notebook.cells.insert(0, note_for_the_marker(doubts, files, Path(*folder.parts[-3:])))
        shutil.copytree(folder, copy, ignore=shutil.ignore_patterns("*.ipynb"))
        nbformat.write(notebook, copy / f"{name}.ipynb")
        (copy / DOUBTS).write_text(" ".join(doubts), "utf-8", errors="replace")
        return copy

    def _unmark_if_changed(self, gradebook: Gradebook, folder: Path) -> None:
        """Remove a marked copy that is out of date, since nbgrader would skip it. Marks by hand are kept."""
        student = folder.parent.name
        assignment = folder.name
        marked = Path(self.coursedir.format_path(self.coursedir.autograded_directory, student, assignment))
        if not marked.exists():
            return
        work = find_work(gradebook, assignment, student)
        if work is None:
            why = "The gradebook has lost its marks."
        elif not has_changed(folder, marked):
            return
        elif marked_by_hand(work):
            why = "Its files have changed. The marks given by hand are kept: look at them again."
        else:
            why = "Its files have changed."
        rmtree(str(marked))
        self.notices.append(f"MARKED AGAIN: {student}, {assignment}. {why}")

    def _leave_to_a_person(self, notebook: str, assignment: str, student: str) -> None:
        """Flag the zeros of code that was not found, in work that may hold it elsewhere."""
        with Gradebook(self.coursedir.db_url, self.coursedir.course_id) as gradebook:
            for test in self.doubted_tests[student, assignment]:
                grade = gradebook.find_grade(test, notebook, assignment, student)
                if not grade.auto_score:
                    grade.needs_manual_grade = True
            gradebook.db.commit()

    def convert_single_notebook(self, notebook_filename: str) -> None:
        path = Path(notebook_filename)
        assignment = path.parent.name
        student = path.parent.parent.name
        try:
            super().convert_single_notebook(notebook_filename)
        except Exception as error:
            cause = f"Running it failed with {type(error).__name__}: {error}"
            self._report(assignment, student, f"{cause}. Take out the code that stops the kernel, and mark it again.")
            raise
        if self.doubted_tests.get((student, assignment)):
            self._leave_to_a_person(path.stem, assignment, student)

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
                # Nobody is enrolled here: the folder's name may be a mistake, which would outlive the folder.
                if why_not := self._why_no_student(gradebook, student):
                    self._report_no_student(assignment, student.name, why_not)
                else:
                    self._report(assignment, student.name, f"{reason} Put the work in submitted/STUDENT/{assignment}.")

    def _mend_all(self) -> list[Path]:
        course = self.coursedir
        copies = []
        with Gradebook(course.db_url, course.course_id) as gradebook:
            self._report_misplaced(gradebook)
            for folder in work_in(course, course.submitted_directory):
                if why_not := self._why_no_student(gradebook, folder.parent):
                    self._report_no_student(folder.name, folder.parent.name, why_not)
                    continue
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
        check_structure(course)
        submitted = self.coursedir.submitted_directory
        steps: list[Any] = self.autograde_preprocessors
        self.autograde_preprocessors: list[Any] = [ForgivingExecute if step is Execute else step for step in steps]
        self.unmarked: dict[tuple[str, str], str] = {}
        self.notices: list[str] = []
        self.sheets: dict[str, Sheet] = {}
        self.doubted_tests: dict[tuple[str, str], list[str]] = {}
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
