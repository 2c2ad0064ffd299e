"""Makes nbgrader forgiving. `make course` copies this package into the course folder."""

from importlib.metadata import version
from typing import Any


def _refusal(missing: str) -> SystemExit:
    """Return the error that stops nbgrader. It would only log an ordinary one, and go on to mark without us."""
    return SystemExit(
        f"Nothing was marked: this course relies on parts that nbgrader {version('nbgrader')} lacks: {missing}. "
        "Install the version in the book's lock.txt."
    )


try:
    from nbgrader.apps import api, autogradeapp, generatefeedbackapp
    from nbgrader.apps.exportapp import ExportApp
    from nbgrader.converters import Autograde, GenerateFeedback
    from nbgrader.plugins import ExportPlugin
    from nbgrader.preprocessors import Execute

    from .autograde import ForgivingAutograde
    from .export import ExportWithNotes
    from .generate_feedback import FeedbackForEveryName
except ImportError as error:
    raise _refusal(str(error)) from error

# A module of nbgrader, a class that it uses, and ours that takes its place.
REPLACEMENTS = [
    (api, Autograde, ForgivingAutograde),
    (autogradeapp, Autograde, ForgivingAutograde),
    (api, GenerateFeedback, FeedbackForEveryName),
    (generatefeedbackapp, GenerateFeedback, FeedbackForEveryName),
]
# What our classes override, set or call in nbgrader's.
RELIED_ON = {
    Autograde: "start init_notebooks convert_single_notebook autograde_preprocessors create_student",
    Execute: "preprocess preprocess_cell execute_cell timeout interrupt_on_timeout shutdown_kernel iopub_timeout",
    GenerateFeedback: "start init_notebooks init_assignment preprocessors",
    ExportApp: "plugin_class",
    ExportPlugin: "export to student assignment",
}


def _missing_from_nbgrader() -> list[str]:
    missing = []
    for module, theirs, ours in REPLACEMENTS:
        if vars(module).get(theirs.__name__) not in (theirs, ours):
            missing.append(f"{module.__name__}.{theirs.__name__}")
    for theirs, names in RELIED_ON.items():
        missing += [f"{theirs.__name__}.{name}" for name in names.split() if not hasattr(theirs, name)]
    if not missing and Execute not in Autograde.autograde_preprocessors.default():
        missing.append("Execute among the steps of Autograde")
    return missing


def install(config: Any) -> None:
    """Put our classes in the place of nbgrader's, where it uses them. It has no setting for that."""
    missing = _missing_from_nbgrader()
    if missing:
        raise _refusal(", ".join(missing))
    for module, theirs, ours in REPLACEMENTS:
        vars(module)[theirs.__name__] = ours
    config.ExportApp.plugin_class = ExportWithNotes
