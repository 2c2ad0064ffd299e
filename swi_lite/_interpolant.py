"""What the interpolants share: how they read their samples, and how they are pickled and copied."""

from typing import Any, ClassVar

from numpy.typing import ArrayLike

from ._input import Ruler, Values, check_axis

_ONLY_IN_VERSION_1_0 = ("_polynomial", "_rate")


class Interpolant:
    """Is pickled as its arguments, what was chosen, and any attribute that the user has added.

    Loading rebuilds the rest. It checks no spacing: what an older release accepted must still load.
    """

    _REBUILT: ClassVar[tuple[str, ...]]  # the attributes that `_rebuild` makes, besides these three
    _built: dict[str, Any]  # the arguments, which no later assignment to an attribute can change
    _ruler: Ruler
    _values: Values

    def _rebuild(self) -> None:
        raise NotImplementedError

    def __getstate__(self) -> dict[str, Any]:
        rebuilt = ("_built", "_ruler", "_values", *self._REBUILT)
        state = {name: value for name, value in vars(self).items() if name not in rebuilt}
        if self._ruler.units:
            state["_units"] = self._ruler.units
        return state | self._built

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        if "_ruler" in state:  # version 1.0 pickled its private state too
            for name in _ONLY_IN_VERSION_1_0:
                vars(self).pop(name, None)
        self._rebuild()
        self._ruler.units = state.get("_units")


class EvenInterpolant(Interpolant):
    """An interpolant of evenly spaced samples, which may run along any axis of y."""

    def _read(self, x: ArrayLike, y: ArrayLike, axis: int | None) -> None:
        if axis is None:
            check_axis(x, y, option=True)
            axis = 0
        self._ruler = Ruler(x, least=2)
        self._values = Values(y, len(self._ruler.x), axis)
        self.x = self._ruler.x
        self.y = self._values.y
        self._axis = self._values.axis

    def _fit(self) -> None:
        raise NotImplementedError

    def _rebuild(self) -> None:
        self._read(self.x, self.y, self._axis)
        self._fit()
