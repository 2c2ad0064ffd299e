"""Checks and scales the samples y on their way in, and gives results their units and shape on the way out."""

from typing import Any

import numpy as np

from .._arrays import Array, frozen
from .containers import library_of
from .messages import first_index
from .numbers import as_numbers
from .options import check_integer
from .ruler import Ruler

_BRIDGE = "Interpolate each unbroken run by itself, or let swi_lite.series.refine bridge the gaps."


def _times_power_of_two(columns: Array, exponents: Array) -> Array:
    if np.iscomplexobj(columns):
        parts = np.ascontiguousarray(columns).view(float)
        return _times_power_of_two(parts, np.repeat(exponents, 2)).view(complex)
    with np.errstate(over="ignore"):
        return np.asarray(np.ldexp(columns, exponents))


def _labelled_axes(x: Any, y: Any) -> list[int]:
    """Return the axes of a pandas or xarray table whose name or labels x carries."""
    if library_of(y) == "xarray":
        names = [*getattr(x, "dims", []), getattr(x, "name", None)]
        if named := [axis for axis, dimension in enumerate(y.dims) if dimension in names]:
            return named
        labels = [y[dimension].values for dimension in y.dims]
    else:
        labels = y.axes
    if library_of(x) not in ("numpy", "pandas"):
        return []
    # Equal labels could be chance, such as 0, 1, 2. The same memory cannot.
    return [axis for axis, own in enumerate(labels) if x is own or np.may_share_memory(x, own)]


def _use_axis(axis: int, has_option: bool) -> str:
    if has_option:
        return f"Pass `axis={axis}`"
    return f"Put that axis first: `y = numpy.moveaxis(numpy.asarray(y), {axis}, 0)`"


def check_axis(x: Any, y: Any, *, option: bool = False) -> None:
    """Refuse an x that belongs to another axis of y than the first.

    In a square table, the lengths cannot tell.
    """
    if library_of(y) in ("pandas", "xarray") and getattr(y, "ndim", 0) > 1:
        axes = _labelled_axes(x, y)
        if axes and 0 not in axes:
            how = _use_axis(axes[0], option)
            raise ValueError(f"x labels axis {axes[0]} of y, but the samples would be read along axis 0. {how}.")


def check_overflow(values: Array, steps: Array, nu: int) -> Array:
    """Return the values of a derivative, if all are finite whose queries are not missing."""
    if nu and not np.isfinite(values[~np.isnan(steps.ravel())]).all():
        raise OverflowError(
            f"The sums for the derivative of order {nu} are beyond floating point. Ask for a lower one."
        )
    return values


def _axis_of_samples(array: Array, count: int | None, axis: int | None) -> int:
    """Return the axis, counted from 0, if the array has one sample for each position along it."""
    has_option = axis is not None
    if axis is None:
        axis = 0
    if not -array.ndim <= check_integer(axis, "axis", -64) < array.ndim:
        raise ValueError(f"y of shape {array.shape} has no axis {axis}. Give one value for each x.")
    if count not in (None, array.shape[axis]):
        remedy = "Give one value for each x"
        if count in array.shape:
            remedy += f". {_use_axis(array.shape.index(count), has_option)}"
        raise ValueError(
            f"The lengths differ: x has {count} entries and y has {array.shape[axis]} along axis {axis}. {remedy}."
        )
    return int(axis) % array.ndim


def _finite_copy(array: Array, if_missing: str) -> Array:
    """Return the samples as float64 or complex128, or raise an error if one is not finite."""
    dtype: type = float
    if array.dtype.kind == "c":
        dtype = complex
    with np.errstate(over="ignore"):
        y: Array = array.astype(dtype)
    if not np.isfinite(y).all():
        bad = ~np.isfinite(y)
        raise ValueError(f"y is NaN, infinite or masked at {first_index(bad)} ({bad.sum()} in all). {if_missing}")
    return y


class Values:
    """Finite samples: ``y`` as given, and ``columns`` with a row for each position.

    A column of extreme size is divided by a power of two, so that sums cannot overflow.
    """

    def __init__(self, y: Any, count: int | None = None, axis: int | None = None, if_missing: str = _BRIDGE) -> None:
        """Check y against ``count`` positions. Leave out ``axis`` for a function that has no such argument."""
        array = as_numbers(y, "y")
        self.axis = _axis_of_samples(array, count, axis)
        self.y = frozen(_finite_copy(array, if_missing))
        rows = np.moveaxis(self.y, self.axis, 0)
        self._shape = rows.shape[1:]
        self.columns = rows.reshape(len(rows), int(np.prod(self._shape)))
        exponents = np.frexp(abs(self.columns).max(axis=0, initial=0))[1]
        self._exponents = np.where(abs(exponents) > 300, exponents, 0)
        if self._exponents.any():
            self.columns = _times_power_of_two(self.columns, -self._exponents)

    def coefficients(self, a: Array) -> Array:
        """Return coefficients of the columns in the units and the shape of y."""
        if self._exponents.any():
            a = _times_power_of_two(a, self._exponents)
        return frozen(a.reshape(len(a), *self._shape))

    def results(self, values: Array, shape: tuple[int, ...], nu: int = 0, ruler: Ruler | None = None) -> Any:
        """Return values in the units and the shape of y. Derivatives come in per step."""
        exponents = self._exponents
        if nu and ruler:
            # The step is between 1 and 2 times a power of two, so only that power can overflow.
            half, exponent = np.frexp(ruler.step)
            values = values * (2 * half) ** -nu
            exponents = exponents - nu * (exponent - 1 + ruler.exponent)
        if exponents.any():
            values = _times_power_of_two(values, exponents)
            if np.isinf(values).any():
                raise OverflowError("The result is beyond floating point. Measure x or y in other units.")
        values = values.reshape(shape + self._shape)
        if self.axis:
            values = np.moveaxis(values, range(len(shape)), range(self.axis, self.axis + len(shape)))
        return values[()]
