"""Whether a notebook is being run for the site, where there is no kernel, or by a reader."""

import os

VARIABLE = "SWI_LITE_SLIDERS"
FRAMES = "frames"
NOTEBOOK = "SWI_LITE_NOTEBOOK"  # the tests put the path of the running notebook there


def building_site() -> bool:
    """Say whether the book's build started this kernel. It sets the variable, and kernels inherit it."""
    return os.environ.get(VARIABLE) == FRAMES
