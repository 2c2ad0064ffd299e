"""Whether a notebook is being run for the site, where there is no kernel, or by a reader."""

import os

VARIABLE = "SWI_LITE_SLIDERS"


def building_site() -> bool:
    """The book's build and its tests set the variable, and their kernels inherit it."""
    return os.environ.get(VARIABLE) == "frames"
