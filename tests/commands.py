"""Runs a command of the project, or of Jupyter, in a process of its own."""

import gc
import multiprocessing
import os
import pkgutil
import subprocess
import sys
import tempfile
from pathlib import Path

# nbgrader and Sphinx take seconds to import. A server imports them once, and is forked for each command.
# It imports nothing of the project, and the kernels that those commands start are stock ones.
PRELOADED = ["nbgrader.apps", "jupyter_book.cli.main", "sphinx.application", "myst_nb.sphinx_ext"]
PROCESSES = multiprocessing.get_context("spawn" if sys.platform == "win32" else "forkserver")
PROCESSES.set_forkserver_preload(PRELOADED)


def run(module, *arguments, cwd, fails=False, **variables):
    """Run `python -m module`, and return all that it printed."""
    command = [sys.executable, "-m", module, *map(str, arguments)]
    result = subprocess.run(
        command, cwd=cwd, env=os.environ | variables, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
    )
    printed = result.stdout.decode("utf-8", "replace")
    assert bool(result.returncode) == fails, printed
    return printed


def _as_a_program(function, arguments, cwd, environment, log):
    with open(log, "ab") as file:
        os.dup2(file.fileno(), 1)
        os.dup2(file.fileno(), 2)
    os.chdir(cwd)
    os.environ.clear()
    os.environ.update(environment)
    sys.path.insert(0, cwd)
    sys.argv = [function, *arguments]
    gc.freeze()  # or each search for garbage would copy the server's memory
    pkgutil.resolve_name(function)()


def run_forked(function, *arguments, cwd, fails=False, **variables):
    """Run a program's "module:function" as `run` would, without the time that its imports take."""
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder, "log")
        given = (function, list(map(str, arguments)), str(cwd), os.environ | variables, log)
        process = PROCESSES.Process(target=_as_a_program, args=given)
        process.start()
        process.join()
        printed = log.read_text("utf-8", "replace")
    assert bool(process.exitcode) == fails, printed
    return printed
