"""What programs written against a released version rely on."""

import json
import pickle
import pkgutil
import re
import runpy
import subprocess
import sys

import matplotlib
import pytest

from swi_lite.exercises import Verdict, check
from tools.chapters import ROOT
from tools.sphinx_book.forwarding import successors

released = runpy.run_path(str(ROOT / "tests/released.py"))
RELEASES = {path.stem: json.loads(path.read_text()) for path in sorted(ROOT.glob("tests/fixtures/released/*.json"))}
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


def breaks(release, root=ROOT):
    old, found = RELEASES[release], []
    for address, arguments in old["names"].items():
        try:
            value = pkgutil.resolve_name(address)
        except (ImportError, AttributeError):
            found.append(address)
            continue
        if arguments is not None:
            found += [f"{address}({name})" for name in changed_calls(arguments, released["parameters"](value))]
    now = released["interface"](root)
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
