import numpy as np
import pytest

from swi_lite import SWI, BarycentricInterpolant
from swi_lite.teaching import load, table


def test_the_thermocouple_table_from_every_49th_row():
    x, y = load("thermocouple_type_k").to_numpy().T

    def error(build, **options):
        return abs(build(x[::49], y[::49], **options)(x) - y).max()

    assert error(BarycentricInterpolant) == pytest.approx(169, abs=0.5)
    assert error(SWI) == pytest.approx(0.094, abs=0.001)
    assert error(SWI, end_correction="auto") < 0.001167
    assert error(SWI, kind=2, end_correction="auto") < 0.003


def test_auto_leaves_rough_data_uncorrected():
    hourly = load("seattle_july_hourly")[:-2]
    q = SWI(hourly["time"][::3], hourly["temp_f"][::3], end_correction="auto")
    assert q.end_correction == 0
    assert abs(q(hourly["time"]) - hourly["temp_f"]).max() < 0.8823


@pytest.mark.parametrize(("name", "message"), [("elnino_sst", "Number them"), ("mauna_loa_co2", "index 6 .59 in all")])
def test_awkward_real_series_are_refused(name, message):
    frame = load(name)
    with pytest.raises(ValueError, match=message):
        SWI(frame.iloc[:, 0], frame.iloc[:, 1])


def test_an_unknown_data_set_lists_the_known_ones():
    with pytest.raises(ValueError, match="elnino_sst"):
        load("nino")


def test_table_entries():
    last_row = table(list("abcde"), [["a|<b>", 169.0, 1510.0, 1.5e-5, 0.1]]).data.splitlines()[-1]
    assert last_row == r"| a\|\<b> | 169 | 1.51e3 | 1.50e-5 | 0.100 |"


@pytest.mark.parametrize("dtype", [np.float16, np.float32, np.longdouble])
def test_every_type_of_float_gets_its_digits(dtype):
    assert table(["a"], [np.array([1 / 3], dtype)], digits=2).data == table(["a"], [[0.33]], digits=2).data
