"""No call changes the state of the process, since users call from threads."""

import threading
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import swi_lite
from swi_lite import SWI, estimate_error, holdout_error, lebesgue_function
from swi_lite._input import OffGridWarning, holding_back

X = np.arange(9.0)


@pytest.mark.parametrize(
    "call",
    [
        lambda build: estimate_error(X, np.sin(X), build),
        lambda build: holdout_error(X, np.sin(X), build),
        lambda build: lebesgue_function(build, X, [0.5]),
    ],
)
def test_the_filters_are_untouched_even_during_a_call(call):
    filters, seen = warnings.filters, []

    def build(x, y):
        seen.append(warnings.filters is filters)
        return SWI(x, y)

    call(build)
    assert seen and all(seen)


def test_what_one_thread_holds_back_another_still_hears():
    inside, heard = threading.Event(), threading.Event()

    def hold():
        with holding_back(OffGridWarning) as messages:
            inside.set()
            heard.wait(30)
        return messages

    with ThreadPoolExecutor(1) as pool:
        held = pool.submit(hold)
        inside.wait(30)
        with pytest.warns(UserWarning, match="off an even grid"):
            SWI([0, 1.005, 2], [0, 1, 2])
        heard.set()
    assert held.result() == []


def test_only_the_helper_with_a_lock_swaps_the_filters():
    sources = Path(swi_lite.__file__).parent.rglob("*.py")
    assert [path.name for path in sources if "warnings.catch_warnings" in path.read_text("utf-8")] == ["messages.py"]


def test_an_error_that_is_not_about_spacing_keeps_its_cause():
    def refuses(x, y):
        raise ValueError("my own reason")

    with pytest.raises(ValueError, match="my own reason"):
        holdout_error(np.delete(X, 3), np.arange(8), refuses)
