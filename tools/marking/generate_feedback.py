"""nbgrader's own generate_feedback, for a student of any name, and without the hidden tests or the private files."""

import shutil
from pathlib import Path
from typing import Any

from nbformat import NotebookNode
from nbformat.v4 import new_output
from nbgrader.converters import GenerateFeedback
from nbgrader.preprocessors import NbGraderPreprocessor
from nbgrader.utils import is_grade, is_solution

from .advice import advice, in_one_line, visible_source
from .folders import check_structure, files_in, notebooks_in, work_in


class AdviceOnly(NbGraderPreprocessor):  # type: ignore[misc]
    def preprocess_cell(self, cell: NotebookNode, resources: Any, index: int) -> Any:
        if cell.cell_type != "code":
            return cell, resources
        if is_grade(cell) and not is_solution(cell):
            cell.outputs = [new_output("stream", text=advice(cell, self.config) or "Passed.")]
            cell.source = visible_source(cell, self.config)
        for output in cell.outputs:
            if output.output_type == "error":
                output.traceback = [in_one_line(output)]
        return cell, resources


class FeedbackForEveryName(GenerateFeedback):  # type: ignore[misc]
    def init_notebooks(self) -> None:
        course = self.coursedir
        check_structure(course)
        self.assignments = notebooks_in(course, work_in(course, course.autograded_directory))
        if not self.assignments:
            super().init_notebooks()

    def init_assignment(self, assignment_id: str, student_id: str) -> None:
        """Copy the student's own files. nbgrader would copy all beside the marked notebook, and so the lecturer's."""
        course = self.coursedir
        handed_in = Path(course.format_path(course.submitted_directory, student_id, assignment_id))
        feedback = Path(course.format_path(course.feedback_directory, student_id, assignment_id))
        for path in files_in(handed_in):
            if path.suffix != ".ipynb":
                copy = feedback / path.relative_to(handed_in)
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(path, copy)

    def start(self) -> None:
        steps: list[Any] = self.preprocessors
        self.preprocessors: list[Any] = [AdviceOnly, *steps]
        super().start()
