"""Tries the oldest versions that we promise to work with: ``make oldest-check``.

The library is built and tested on the lower bounds in pyproject.toml: by itself, with
``series``, and with ``teaching``. Every download runs on the last of those, and on the
versions that Colab pins. An argument names the Python for Colab's part.
"""

import sys
import tempfile
import tomllib
from pathlib import Path

from .binder_check import RUN_NOTEBOOK, output_of
from .chapters import ROOT
from .downloads import download
from .repository import Address
from .worksheets import all_worksheets

# From pip-freeze.txt in github.com/googlecolab/backend-info, where Python is 3.13.
COLAB = ["ipython==7.34.0", "ipywidgets==7.7.1", "ipykernel==6.17.1", "numpy==2.1.3", "pandas==2.2.3"]
COLAB += ["scipy==1.16.3", "matplotlib==3.10.0", "pillow==11.3.0", "mpmath==1.3.0", "openpyxl==3.1.5"]
# Later versions of pyarrow refuse NumPy 1.
TESTERS = ["pytest", "nbval", "matplotlib", "polars", "pyarrow<20", "xarray", "astropy", "pint", "cftime"]
# Each extra includes the one before it.
TESTS = {
    "series": ["tests/core", "tests/series"],
    "teaching": ["tests/core", "tests/series", "tests/exercises", "tests/teaching"],
}


def lowest(extra: str) -> list[str]:
    """Pin what the library needs with this extra to its lower bounds. A later bound overrules an earlier."""
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
    bounds = settings["build-system"]["requires"] + settings["project"]["dependencies"]
    for name in TESTS:
        bounds += settings["project"]["optional-dependencies"][name]
        if name == extra:
            break
    versions = dict(bound.split(">=") for bound in bounds if not bound.startswith("swi_lite"))
    return [f"{name}=={version}" for name, version in versions.items()]


def environment(interpreter: str, folder: Path, *packages: str) -> Path:
    output_of(interpreter, "-m", "venv", folder, folder=ROOT)
    output_of(folder / "bin/python", "-m", "pip", "install", *packages, folder=ROOT)
    return folder / "bin/python"


class LocalAddress(Address):
    """A folder that stands in for GitHub."""

    @property
    def archive(self) -> str:
        return f"{self.repository}/HEAD.zip"


def run_downloads(python: Path, folder: Path, versions: str) -> None:
    address = LocalAddress(folder.as_uri())
    notebooks = {path.name: download(path, address) for path in sorted(ROOT.glob("book/*.ipynb"))}
    notebooks |= {f"sheet-{name}": text for name, text in all_worksheets(address).items()}
    for name, text in notebooks.items():
        (folder / name).write_text(text, "utf-8")
        output_of(python, "-c", RUN_NOTEBOOK, name, folder=folder)
        print(f"{name} runs on {versions}.", flush=True)


def try_lowest(folder: Path, extra: str) -> Path:
    pins = lowest(extra)
    python = environment(sys.executable, folder / extra, *pins, *TESTERS)
    library = f"swi_lite[{extra}] @ {LocalAddress(folder.as_uri()).archive}"
    output_of(python, "-m", "pip", "install", "--no-build-isolation", library, *pins, folder=folder)
    # Old packages make deprecated calls to the new ones beneath them, which Python hides from a user too.
    printed = output_of(python, "-m", "pytest", "-q", "-W", "ignore::DeprecationWarning", *TESTS[extra], folder=ROOT)
    print(pins, printed.splitlines()[-1], flush=True)
    return python


def try_colab(folder: Path, interpreter: str) -> None:
    """Run the downloads on the versions that Colab pins. Their first cell installs the library."""
    python = environment(interpreter, folder / "colab", *COLAB, "nbclient")
    run_downloads(python, folder, "Colab's versions")
    if moved := set(COLAB) - set(output_of(python, "-m", "pip", "freeze", folder=folder).split()):
        raise SystemExit(f"Installing the library has replaced {moved}.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        output_of("git", "archive", "--prefix=book/", "-o", scratch / "HEAD.zip", "HEAD", folder=ROOT)
        try_lowest(scratch, "series")
        run_downloads(try_lowest(scratch, "teaching"), scratch, "the lowest versions")
        try_colab(scratch, next(iter(sys.argv[1:]), sys.executable))
