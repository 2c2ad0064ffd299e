"""Runs a submission so that only a check's verdict decides its marks."""

import ast
from typing import Any

from nbclient.exceptions import CellTimeoutError
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_output
from nbgrader.preprocessors import Execute
from nbgrader.utils import is_grade

from .advice import first_error
from .repair import OTHER_WAYS, as_python


def statements(source: str) -> list[str]:
    try:
        return [ast.unparse(statement) for statement in ast.parse(as_python(source)).body]
    except (SyntaxError, ValueError):
        return []


class ForgivingExecute(Execute):  # type: ignore[misc]
    def preprocess(self, notebook: NotebookNode, resources: Any = None, km: Any = None) -> Any:
        """Run the notebook. After a time-out, start again without that code, since it may swallow an interrupt."""
        self.interrupt_on_timeout = False
        self.shutdown_kernel = "immediate"
        self.iopub_timeout = 60  # a long printout takes a while to arrive
        self.endless: set[tuple[int, str]] = set()
        while True:
            try:
                return super().preprocess(notebook, resources, km)
            except CellTimeoutError:
                self.endless.add(self.running)

    def preprocess_cell(self, cell: NotebookNode, resources: Any, index: int) -> Any:
        if cell.cell_type != "code":
            return cell, self.resources
        self._run(cell, index)
        if first_error(cell) and is_grade(cell):
            for way in cell.metadata.get(OTHER_WAYS, []):
                trial = self._run_aside(way, index)
                if not first_error(trial):
                    cell.outputs = trial.outputs
                    break
        elif first_error(cell):
            # One statement, such as input(), must not keep the definitions below it from being made.
            for statement in statements(cell.source):
                self._run_aside(statement, index)
        return cell, self.resources

    def _run_aside(self, source: str, index: int) -> NotebookNode:
        """Run some code without leaving it in the notebook, as nbclient would."""
        kept = self.nb.cells[index]
        cell = NotebookNode(new_code_cell(source))
        try:
            self._run(cell, index)
        finally:
            self.nb.cells[index] = kept
        return cell

    def _run(self, cell: NotebookNode, index: int) -> None:
        self.running = (index, cell.source)
        if self.running in self.endless:
            reason = f"This ran for more than {self.timeout} seconds."
            cell.outputs = [new_output("error", ename="CellTimeoutError", evalue=reason, traceback=[reason])]
            return
        self.execute_cell(cell, index, store_history=True)
        for output in cell.outputs:
            if output.output_type == "stream":
                output.name = "stdout"  # nbgrader takes any text on stderr for a failure
