"""Makes nbgrader forgiving. `make course` copies this package into the course folder."""

from typing import Any

import nbgrader.apps.api
import nbgrader.apps.autogradeapp

from .autograde import ForgivingAutograde
from .export import ExportWithNotes


def install(config: Any) -> None:
    """nbgrader has no setting for its autograder's class, so we replace it where it is used."""
    for module in (nbgrader.apps.api, nbgrader.apps.autogradeapp):
        vars(module)["Autograde"] = ForgivingAutograde
    config.ExportApp.plugin_class = ExportWithNotes
