"""Proves what can be proved about Binder without Docker: ``make binder-check``.

It reads repo2docker's plan, and starts an environment with the Python packages of Binder's
own image. It installs what the plan would, looks for conflicts, and runs every notebook
there, away from the checkout. An argument names another Python to do it with.
"""

import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from importlib.resources import files
from pathlib import Path

from .chapters import ROOT

MEGABYTES_ALLOWED = 800  # Binder gives 1 GB, and the JupyterLab server needs some of it

# Conda's names for the image's packages, where pip's differ. An empty name is not a package of pip's.
PIP_NAMES = {"brotli-python": "brotli", "python-fastjsonschema": "fastjsonschema", "nbconvert-core": "nbconvert"}
PIP_NAMES |= {"jupyterhub-base": "jupyterhub", "cpython": ""}

RUN_NOTEBOOK = """
import sys, nbformat, nbclient
notebook = nbformat.read(sys.argv[1], 4)
notebook.cells.append(nbformat.v4.new_code_cell(
    "import resource, sys; peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss\\n"
    "print(peak / 1e6 if sys.platform == 'darwin' else peak * 1024 / 1e6)"))
nbclient.execute(notebook, timeout=180)
print(notebook.cells[-1].outputs[0].text)
"""


def output_of(*command: str | Path, folder: Path) -> str:
    if not shutil.which(command[0]):
        raise SystemExit(f"This check needs {command[0]}. Put it on the PATH.")
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    if result.returncode:
        raise SystemExit(f"{command[0]} failed:\n{result.stdout}{result.stderr}")
    return result.stdout


def planned_installs(clone: Path, version: str) -> list[list[str]]:
    """Check the plan, and return the arguments of each pip install in it."""
    options = ["--no-build", "--user-name", "jovyan", "--user-id", "1000"]
    plan = output_of(sys.executable, "-m", "repo2docker", *options, ".", folder=clone)
    lock_file = f"py-2d{version.replace('.', '-2e')}"  # repo2docker escapes the dash and the dot
    copied = plan.partition("src/ ${REPO_DIR}")[2]
    installs = [shlex.split(line) for line in re.findall(r"/bin/pip install (.+)", copied)]
    if lock_file not in plan or not any("requirements.txt" in install for install in installs):
        raise SystemExit(f"Expected Python {version}, then the repository, then requirements.txt. The plan:\n{plan}")
    print(f"repo2docker plans Python {version}, copies the repository, and installs {installs}.")
    return installs


def image_packages(version: str) -> list[str]:
    """Return pins for the Python packages in the image's lock file."""
    lock = files("repo2docker") / f"buildpacks/conda/environment.py-{version}-linux-64.lock"
    found = re.findall(r"/([\w.-]+)-([^-/]+)-py[^-/]*\.(?:conda|tar)", lock.read_text())
    return [f"{PIP_NAMES.get(name, name)}=={pin}" for name, pin in found if PIP_NAMES.get(name, name)]


def main() -> None:
    version = (ROOT / "runtime.txt").read_text().strip().removeprefix("python-")
    interpreter = shutil.which(next(iter(sys.argv[1:]), f"python{version}"))
    if not interpreter:
        raise SystemExit(f"Binder will use Python {version}. Put python{version} on the PATH, or set BINDER_PYTHON.")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        clone = folder / "clone"
        python = folder / "env/bin/python"
        output_of("git", "clone", ROOT, clone, folder=folder)
        installs = planned_installs(clone, version)
        output_of(interpreter, "-m", "venv", "env", folder=folder)
        for arguments in [image_packages(version), *installs]:
            output_of(python, "-m", "pip", "install", *arguments, folder=clone)
        print(output_of(python, "-m", "pip", "check", folder=folder), end="")
        for notebook in sorted(clone.glob("book/*.ipynb")):
            peak = float(output_of(python, "-c", RUN_NOTEBOOK, notebook, folder=folder))
            print(f"{notebook.name}: {peak:.0f} MB", flush=True)
            if peak > MEGABYTES_ALLOWED:
                raise SystemExit(f"That is more than {MEGABYTES_ALLOWED} MB.")


if __name__ == "__main__":
    main()
