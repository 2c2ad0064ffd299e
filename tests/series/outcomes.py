"""What a call of `read_series` returns, prints, warns and raises, in a form that JSON can hold."""

import contextlib
import io
import warnings

from swi_lite.series import read_series


def described(series):
    return {
        "names": [series.index.name, series.name],
        "type": str(series.index.dtype),
        "positions": [str(position) for position in series.index],
        "values": [repr(value) for value in series.tolist()],
    }


def outcome(path, arguments):
    found = {}
    with warnings.catch_warnings(record=True) as caught, contextlib.redirect_stdout(io.StringIO()) as printed:
        warnings.simplefilter("always")
        try:
            found["returns"] = described(read_series(path, explain=True, **arguments))
        except Exception as error:
            built_in = next(kind for kind in type(error).__mro__ if kind.__module__ == "builtins")
            found["raises"] = f"{built_in.__name__}: {error}"
    found["warns"] = [str(warning.message) for warning in caught]
    found["prints"] = printed.getvalue()
    return found
