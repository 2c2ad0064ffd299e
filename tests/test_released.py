"""What programs written against a released version rely on."""

import io
import json
import pickle
import pkgutil
import re
import subprocess
import sys
from pathlib import Path

import matplotlib
import pytest

from swi_lite.exercises import Verdict, check
from tests.released import interface, parameters
from tools.chapters import ROOT
from tools.sphinx_book.forwarding import successors


def read_releases(folder):
    return {path.stem: json.loads(path.read_text()) for path in sorted(folder.glob("*.json"))}


FIXTURES = ROOT / "tests/fixtures"
MANUAL = (ROOT / "docs/releases.md").read_text("utf-8")
KEPT_PRIVATE_NAMES = re.findall(r"^\| `(swi_lite[\w.]+)` \|", MANUAL, re.M)
RELEASES = read_releases(FIXTURES / "released")
releases = pytest.mark.parametrize("release", RELEASES)
# In 1.2 this default went from 0 to None. That is still 0, except where a table's labels show 0 to be wrong.
CORRECTED = {("1.0", "swi_lite:SWI(axis)"), ("1.1", "swi_lite:SWI(axis)")}
CORRECTED |= {(release, "swi_lite.swi:SWI(axis)") for release, _ in CORRECTED}


def changed_calls(old, new):
    """Return the arguments for which a call that worked would now fail, or mean something else."""
    places = {name: (i, kind, default) for i, (name, kind, default) in enumerate(new)}
    broken = [name for name, kind, default in new if default is None and not kind.startswith("VAR")]
    broken = [name for name in broken if name not in [known for known, *_ in old]]
    for i, (name, kind, default) in enumerate(old):
        place, kind_now, default_now = places.get(name, (None, None, None))
        moved = kind == "POSITIONAL_OR_KEYWORD" and (place, kind_now) != (i, kind)
        if place is None or moved or default not in (None, default_now):
            broken.append(name)
    return broken


def breaks(release, root=ROOT, releases=RELEASES):
    old, found = releases[release], []
    for address, arguments in old["names"].items():
        try:
            value = pkgutil.resolve_name(address)
        except (ImportError, AttributeError):
            found.append(address)
            continue
        if arguments is not None:
            found += [f"{address}({name})" for name in changed_calls(arguments, parameters(value))]
    now = interface(root)
    now["pages"] += [f"book/{old}" for old, new in successors().items() if f"book/{new}" in now["pages"]]
    found = [fault for fault in found if (release, fault) not in CORRECTED]
    return found + [item for part in ("pages", "targets") for item in old[part] if item not in now[part]]


@releases
def test_no_name_argument_default_page_or_target_has_changed(release):
    assert breaks(release) == []


@releases
@pytest.mark.parametrize(
    ("successor", "broken"),
    [
        (lambda f, q, interval=(0, 1): 0, "(interval)"),
        (lambda f, q, interval=(-1, 1), *, steps: 0, "(steps)"),
        (lambda f, q, steps=9, interval=(-1, 1): 0, "(interval)"),
        (lambda f, q, *, interval=(-1, 1): 0, "(interval)"),
        (lambda f, q: 0, "(interval)"),
        (None, ""),
    ],
)
def test_each_change_to_a_function_would_be_caught(release, successor, broken, monkeypatch):
    monkeypatch.delattr("swi_lite.max_error")
    if successor:
        monkeypatch.setattr("swi_lite.max_error", successor, raising=False)
    assert breaks(release) == [f"swi_lite:max_error{broken}"]


@releases
def test_a_lost_page_or_target_would_be_caught(release, tmp_path):
    for name, old in (("_toc.yml", "book/02-runge"), ("Makefile", "\nlab:")):
        (tmp_path / name).write_text((ROOT / name).read_text().replace(old, f"{old[:-1]}-renamed:"))
    assert breaks(release, tmp_path) == ["book/02-runge", "lab"]


def test_a_new_file_is_a_release_and_its_missing_function_is_caught(tmp_path):
    new = interface(ROOT)
    new["names"]["swi_lite:vanished"] = []
    (tmp_path / "9.9.json").write_text(json.dumps(new))
    releases = read_releases(tmp_path)
    assert [breaks(release, releases=releases) for release in releases] == [["swi_lite:vanished"]]


def test_the_table_of_releases_has_every_release_and_its_fixtures():
    rows = re.findall(r"^\| (\d+\.\d+) \| \d+ \| `\w{7}` \| (.+?) \|", MANUAL, re.M)
    assert [version for version, _ in rows] == list(RELEASES)
    listed = {FIXTURES / name for _, names in rows for name in re.findall("`(.+?)`", names)}
    assert all(path.exists() for path in listed) and set(FIXTURES.glob("version_*")) <= listed


def private_names_in_use():
    """Return those that stored pickles name, and those that any edition of the marking calls."""
    found = set()

    class Recorder(pickle.Unpickler):
        def find_class(self, module, name):
            found.add(f"{module}.{name}")
            return super().find_class(module, name)

    for content in [*map(Path.read_bytes, FIXTURES.rglob("*.pickle")), pickle.dumps(Verdict("wrong", "no"))]:
        Recorder(io.BytesIO(content)).load()
    for path in [*FIXTURES.rglob("swi_marking/*"), *ROOT.glob("tools/marking/*.py")]:
        code = path.read_text("utf-8")
        found |= set(re.findall(r"(?<!import )(?<!from )swi_lite(?:\.\w+)+", code))
        for module, names in re.findall(r"from (swi_lite\S*) import ([\w, ]+\w)", code):
            found |= {f"{module}.{name}" for name in names.split(", ")}
    return {name for name in found if name.startswith("swi_lite") and "._" in name}


def test_the_private_names_that_stored_work_needs_are_listed_and_remain():
    assert set(KEPT_PRIVATE_NAMES) == private_names_in_use()
    found = {name.rpartition(".")[2]: pkgutil.resolve_name(name) for name in KEPT_PRIVATE_NAMES}
    assert [name for name, *_ in parameters(found["check_alone"])] == ["setup", "earlier", "code", "test"]


SAVED = {
    f"{path.parent.name}-{chapter}": saved
    for path in sorted(ROOT.glob("tests/fixtures/version_*/solutions.json"))
    for chapter, saved in json.loads(path.read_text("utf-8")).items()
}


@pytest.mark.parametrize("chapter", SAVED)
def test_the_solutions_of_each_release_still_pass(chapter):
    namespace = {}
    with matplotlib.rc_context():
        exec(SAVED[chapter]["setup"], namespace)
    for label, code in SAVED[chapter]["solutions"].items():
        exec(code, namespace)
        function = namespace[re.findall(r"^def (\w+)", code, re.M)[-1]]
        check(label, function, strict=True)


def test_a_verdict_pickled_under_its_old_module_loads():
    saved = pickle.dumps(Verdict("wrong", "no"), 0).replace(b"exercises._checking", b"teaching.checking")
    assert b"teaching.checking" in saved and pickle.loads(saved) == Verdict("wrong", "no")


@pytest.mark.parametrize(
    ("room", "unwanted"),
    [
        ("exercises", "matplotlib pandas ipywidgets IPython"),
        ("series", "matplotlib ipywidgets IPython"),
        ("teaching; swi_lite.teaching.slider", "pandas ipywidgets"),
        ("teaching; swi_lite.series.refine; swi_lite.teaching.read_series", "ipywidgets"),
    ],
)
def test_a_room_loads_only_its_own_dependencies(room, unwanted):
    code = f"import sys, swi_lite.{room}; print(*set(sys.modules) & set({unwanted.split()}))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == ""
