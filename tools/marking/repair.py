"""Rebuilds a submission around the student's own cells, so that one mishap costs one exercise at most."""

import ast
import contextlib
import re
from dataclasses import replace

from IPython.core.inputtransformer2 import TransformerManager
from nbformat import NotebookNode, from_dict
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from .sheets import Cell, Sheet
from .written import added_lines, written_answers

NO_EXIT = "def exit(*_):\n    raise SystemExit  # the usual one would stop the kernel, and the marking\n\n\nquit = exit"
LEFT_FOR_A_PERSON = "(No answer was found in this place, so it was left for a person to mark.)"
OTHER_WAYS = "other_ways"  # in a check's metadata: code to try if the check fails


def as_python(source: str) -> str:
    """Turn IPython's magic commands into calls."""
    try:
        return str(TransformerManager().transform_cell(source))
    except SyntaxError:
        return source


def _is_starter(source: str) -> bool:
    return bool(re.fullmatch(r"def \w+\(.*\):\s*(#.*\s*)?raise NotImplementedError(\(\))?\s*", source))


def attempts(cells: list[Cell], sheet: Sheet) -> int | None:
    """Count the answers that were attempted, or return None if this is some other notebook."""
    written = [answer for answer in written_answers(cells, sheet).values() if answer.source]
    answers = [cell for cell in cells if sheet.is_code_answer(cell)]
    if not answers and not written and not any(cell.name in sheet.cells for cell in cells):
        return None
    attempted = [cell for cell in answers if not _is_starter(cell.source)]
    return len(written) + len(attempted)


def _versions(name: str, cells: list[Cell], sheet: Sheet) -> list[int]:
    """Return the positions of the cells that give this answer. The last is the final one.

    A function of this name in another exercise's cell is a helper. It counts only if there is nothing else.
    """
    proper = []
    helpers = []
    for position, cell in enumerate(cells):
        defined = sheet.defined_in(cell)
        belongs_elsewhere = cell.name.endswith(("-answer", "-experiment")) or len(defined) > 1
        if cell.name == name or (name in defined and not belongs_elsewhere):
            proper.append(position)
        elif name in defined:
            helpers.append(position)
    return proper or helpers[-1:]


def unattempted_tests(cells: list[Cell], sheet: Sheet) -> list[str]:
    """Return the names of the test cells whose code answers are missing, or as they were handed out."""
    cells = [cell for cell in cells if not _is_starter(cell.source)]
    answers = {test: sheet.answer_tested_by(test) for test in sheet.cells}
    return [test for test, answer in answers.items() if answer and not _versions(answer, cells, sheet)]


def _checked_in(cell: Cell, label: str) -> str | None:
    """Return what this cell hands to the exercise's check."""
    if cell.cell_type == "code" and label in cell.source:
        with contextlib.suppress(SyntaxError, ValueError):
            for call in ast.walk(ast.parse(as_python(cell.source))):
                is_check = isinstance(call, ast.Call) and ast.unparse(call.func).rpartition(".")[2] == "check"
                if isinstance(call, ast.Call) and is_check and [*map(ast.unparse, call.args[:-1])] == [repr(label)]:
                    return ast.unparse(call.args[-1])
    return None


def _place(name: str, cells: list[Cell], sheet: Sheet, versions: dict[str, list[int]]) -> int:
    """Return the position of one of the sheet's cells: where the student left it, if it can work there."""
    if versions.get(name):
        return versions[name][-1]
    label = name.removesuffix("-check")
    named = [position for position, cell in enumerate(cells) if cell.name == name]
    if f"{label}-answer" not in versions:
        its_answers = versions.get(sheet.answer_tested_by(name) or "", [])  # if it is a lecturer's own test
        return max(named + its_answers, default=len(cells))
    left_at = named or [position for position, cell in enumerate(cells) if _checked_in(cell, label)]
    its_answers = versions[f"{label}-answer"] or [0]
    if left_at and left_at[-1] >= its_answers[0]:
        return left_at[-1]
    return its_answers[-1]


def _is_code(cell: Cell, sheet: Sheet) -> bool:
    """Say whether a cell is the student's code. A check is, if they have added to it."""
    if sheet.is_code_answer(cell):
        return True
    if cell.name in sheet.cells:
        ours = sheet.cells[cell.name]
        return cell.cell_type == ours.cell_type == "code" and not ours.source.startswith(cell.source.strip())
    return cell.cell_type == "code"


def _other_ways(name: str, cells: list[Cell], sheet: Sheet, versions: dict[str, list[int]]) -> list[str]:
    """Return code for other ways to pass a check: as the page runs it, or under the student's own name for it."""
    label = name.removesuffix("-check")
    ways = []
    answer = f"{label}-answer"
    if answer not in versions:
        return []
    handed_over = {_checked_in(cell, label) for cell in cells} - {None, sheet.function(answer)}
    for function in sorted(map(str, handed_over)):
        ways.append(f"import swi_lite.exercises\nswi_lite.exercises.check({label!r}, {function}, strict=True)")
    for position in versions[answer]:
        if position == versions[answer][-1] or cells[position].name == answer:
            earlier = [as_python(cell.source) for cell in cells[:position] if _is_code(cell, sheet)]
            given = f"{sheet.setup}\n{NO_EXIT}", earlier, as_python(cells[position].source), sheet.cells[name].source
            ways.append(f"import swi_lite.exercises._borrowing\nswi_lite.exercises._borrowing.check_alone{given!r}")
    return ways


def _text(cell: Cell, **fields: object) -> NotebookNode:
    pictures = {}
    if cell.pictures:
        pictures = {"attachments": from_dict(cell.pictures)}
    return NotebookNode(new_markdown_cell(cell.source, **pictures, **fields))


def _unmarked_copy(cell: Cell, sheet: Sheet) -> list[NotebookNode]:
    """Return a copy of what is the student's own in a cell. Ours come back from the gradebook instead."""
    if cell.source and _is_code(cell, sheet):
        return [new_code_cell(cell.source)]
    if cell.name in sheet.cells:
        is_gathered = cell.name.replace("-statement", "-answer") in sheet.answers("markdown")
        if is_gathered or cell.cell_type == "code":
            return []
        cell = replace(cell, source="\n\n".join(added_lines(cell.source, sheet.printed)))
    if not cell.source:
        return []
    return [_text(cell)]


def repair(cells: list[Cell], sheet: Sheet, is_doubtful: bool) -> NotebookNode:
    """Keep the student's code in its order, and put each marked cell in once, where it can work.

    nbgrader gives 0 to a written answer that is as it was handed out. In doubtful work, none is left so.
    """
    written = written_answers(cells, sheet)
    cells = [cell for cell in cells if not _is_starter(cell.source)]  # a stray copy would undo an answer
    versions = {name: _versions(name, cells, sheet) for name in sheet.answers("code")}
    places = {name: _place(name, cells, sheet, versions) for name in sheet.cells}

    def marked_cell(name: str) -> NotebookNode:
        ours = sheet.cells[name]
        if ours.cell_type != "code":
            answer = written.get(name, Cell("markdown", ours.source))
            if not answer.source and is_doubtful:
                answer = Cell("markdown", LEFT_FOR_A_PERSON)
            elif not answer.source:
                answer = Cell("markdown", ours.source)
            return _text(answer, metadata=ours.metadata)
        source = ""
        if versions.get(name):
            source = cells[places[name]].source
        metadata = ours.metadata | {OTHER_WAYS: _other_ways(name, cells, sheet, versions)}
        return NotebookNode(new_code_cell(source or ours.source, metadata=metadata))

    mended = [new_code_cell(sheet.setup), new_code_cell(NO_EXIT)]
    the_end = Cell("markdown", "")  # a place for the cells that were lost
    for position, cell in enumerate([*cells, the_end]):
        here = [name for name in sheet.cells if places[name] == position]
        answered_here = [name for name in here if versions.get(name)]
        if not answered_here:
            mended += _unmarked_copy(cell, sheet)
        mended += [marked_cell(name) for name in dict.fromkeys(answered_here + here)]
    return NotebookNode(new_notebook(cells=mended))
