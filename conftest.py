"""Settings shared by the unit tests, the doctests and nbval."""

import gc
import os
import sysconfig

import matplotlib
import matplotlib.pyplot as plt
import pytest

matplotlib.use("agg")
gc.set_threshold(100_000)  # the usual search for garbage is slow among so many modules
# nbgrader and Jupyter start helper programs by name, even when the environment is not activated.
os.environ["PATH"] = sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]


@pytest.fixture(autouse=True)
def close_figures():
    yield
    plt.close("all")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_setup(item):
    """A notebook's kernel starts here. It is told where its guards can read the sentences, and nothing more."""
    with pytest.MonkeyPatch.context() as patch:
        if item.path.suffix == ".ipynb":
            from swi_lite.teaching._mode import NOTEBOOK  # not at the top: the core is tested on older SciPy too

            patch.setenv(NOTEBOOK, str(item.path))
            # Your own modules and start-up files would let a cell pass that fails for a reader.
            patch.delenv("PYTHONPATH", raising=False)
            patch.delenv("PYTHONSTARTUP", raising=False)
            patch.setenv("IPYTHONDIR", str(item.config.cache.mkdir("ipython")))
        return (yield)


def pytest_collection_modifyitems(items):
    """Start the longest files first, so that no worker is left alone with one at the end."""
    longest = ("test_cells", "test_pages", "test_course", "test_in_page", "test_build", "test_jupyterlab")
    items.sort(key=lambda item: item.path.stem not in longest)
