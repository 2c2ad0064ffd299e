"""The fixtures were saved by released versions. They stand for users' work: never make them again."""

import copy
import pickle
import pickletools
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

SAVED = sorted((Path(__file__).parent.parent / "fixtures").rglob("*.pickle"))
saved = pytest.mark.parametrize("path", SAVED, ids=lambda path: path.stem)


class AcrossNumPys(pickle.Unpickler):
    """NumPy 1.26.0, the lowest that we allow, lacks the module that NumPy 2 names in any pickled array."""

    def find_class(self, module, name):
        return super().find_class(module.replace("numpy._core", "numpy.core"), name)


def opened(path):
    with path.open("rb") as file:
        return (AcrossNumPys if np.__version__ == "1.26.0" else pickle.Unpickler)(file).load()


@saved
def test_a_pickle_of_an_earlier_release_loads_whole(path):
    old = opened(path)
    q = old["interpolant"]
    assert repr(q) == old["repr"]
    assert_array_equal(q.y, old["y"])
    assert_allclose(q(old["points"]), old["values"], rtol=0, atol=1e-9)


@saved
def test_a_new_pickle_names_nothing_private_and_keeps_the_users_notes(path):
    old = opened(path)
    q = old["interpolant"]
    q.note = "tank 3"
    texts = [argument for _, argument, _ in pickletools.genops(pickle.dumps(q)) if isinstance(argument, str)]
    assert not [text for text in texts if text.startswith("swi_lite._")]
    for again in (pickle.loads(pickle.dumps(q)), copy.deepcopy(q)):
        assert np.array_equal(again(old["points"]), q(old["points"]))
        assert again.note == "tank 3"
        assert not again.y.flags.writeable


@saved
@pytest.mark.parametrize("name", ["x", "y", "kind", "end_correction", "interval", "weights", "coefficients"])
def test_assigning_to_an_attribute_changes_no_value(path, name):
    old = opened(path)
    q = old["interpolant"]
    values = q(old["points"])
    setattr(q, name, 0)
    for again in (q, pickle.loads(pickle.dumps(q)), copy.copy(q)):
        assert_array_equal(again(old["points"]), values)
        assert repr(again) == old["repr"]


@saved
@pytest.mark.parametrize("name", ["weights", "coefficients", "degree", "_weights", "_spline", "_series", "_rate"])
def test_an_attribute_that_only_other_classes_have_is_the_users_own_and_is_kept(path, name):
    q = opened(path)["interpolant"]
    is_own = name in vars(q)
    q.__dict__.setdefault(name, "mine")
    for again in (pickle.loads(pickle.dumps(q)), copy.copy(q)):
        assert isinstance(getattr(again, name), str) != is_own
