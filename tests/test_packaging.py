"""The wheel and the README's examples, away from the checkout."""

import itertools
import re
import shutil
import subprocess
import sys
import tomllib
import zipfile
from importlib.metadata import packages_distributions

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from swi_lite.series import read_series
from tools.chapters import ROOT
from tools.oldest_check import TESTS, lowest

ONLY_NUMPY_AND_SCIPY = """
import sys
sys.modules.update(dict.fromkeys(["pandas", "matplotlib", "IPython", "ipywidgets", "mpmath", "PIL"]))
import swi_lite, os
assert swi_lite.__file__.startswith(os.getcwd())
"""


def test_the_readme_examples_run_from_a_wheel(tmp_path):
    source, installed = tmp_path / "source", tmp_path / "installed"
    shutil.copytree(ROOT / "swi_lite", source / "swi_lite")
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, source)
    subprocess.run([sys.executable, "-m", "build", "--wheel", "--no-isolation", source], check=True)
    zipfile.ZipFile(next(source.glob("dist/*.whl"))).extractall(installed)
    assert (installed / "swi_lite/py.typed").exists()
    assert (installed / "swi_lite/teaching/data/SOURCES.md").exists()

    first, second = re.findall(r"```python\n(.*?)```", (ROOT / "README.md").read_text("utf-8"), re.S)
    for start, example in ((ONLY_NUMPY_AND_SCIPY, first), ("", second)):
        command = [sys.executable, "-W", "error", "-c", start + example]
        printed = subprocess.check_output(command, cwd=installed, text=True)
        assert printed.splitlines() == re.findall(r"^# (.*)", example, re.M) and ";" not in example
    assert len(read_series(installed / "moon_hourly.csv")) == 364 * 24 + 1


def plain_name(requirement):
    return canonicalize_name(Requirement(requirement).name)


def test_the_lock_has_no_address_and_pins_all_that_is_declared_or_imported():
    lines = [line for line in (ROOT / "lock.txt").read_text().splitlines() if not line.startswith("#")]
    assert all(re.fullmatch(r"[\w.-]+==[\w.]+( ; [^/]+)?", line) for line in lines)
    locked = {plain_name(line): line.split()[0].split("==")[1] for line in lines}
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    wanted = [*project["dependencies"], *itertools.chain(*project["optional-dependencies"].values())]
    for requirement in (line for line in wanted if not line.startswith("swi_lite")):
        assert locked[plain_name(requirement)] in Requirement(requirement).specifier

    declared, providers = set(map(plain_name, wanted)), packages_distributions()
    for path in (path for path in ROOT.glob("tools/**/*.py") if "node_modules" not in path.parts):
        for module in re.findall(r"^(?:import|from) (\w+)", path.read_text("utf-8"), re.M):
            if module not in (*sys.stdlib_module_names, "swi_lite", "swi_marking"):
                assert declared & set(map(canonicalize_name, providers.get(module, []))), (path, module)


def test_every_lower_bound_is_tried():
    text = (ROOT / "pyproject.toml").read_text("utf-8")
    tried = {pin for extra in TESTS for pin in lowest(extra)}
    assert {f"{name}=={version}" for name, version in re.findall(r'"([\w-]+)>=([\d.]+)"', text)} == tried
    # A bound such as ~=1.0.4 is tried by being the locked version.
    for name, version in re.findall(r'"([\w-]+)~=([\d.]+)"', text):
        assert re.search(rf"^{name}=={re.escape(version)}\b", (ROOT / "lock.txt").read_text(), re.M), name
