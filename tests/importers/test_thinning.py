import numpy as np
import pytest

from xlthermal.importers.log import Log, Sensor
from xlthermal.importers.thinning import by_shape, evenly


def test_even_thinning_keeps_the_ends_and_loses_no_sensor_that_is_read_in_turn():
    minutes = np.arange(991.0)
    odd = np.where(minutes % 2, 3 * minutes, np.nan)
    odd[400:600] = np.nan
    thinned = evenly(Log(minutes, [Sensor("all", minutes**2), Sensor("odd", odd)]), 100)
    assert list(thinned.minutes) == list(range(0, 991, 10))
    assert list(thinned.sensors[0].celsius) == [time**2 for time in range(0, 991, 10)]
    expected = [3 * time if 0 < time < 400 or 600 < time < 990 else np.nan for time in range(0, 991, 10)]
    assert thinned.sensors[1].celsius == pytest.approx(expected, nan_ok=True)


def test_thinning_by_shape_keeps_a_short_peak_and_states_its_true_miss():
    minutes = np.linspace(0, 120, 20_001)
    celsius = 20 + 345 * np.log10(8 * minutes + 1)
    celsius[7777] += 200
    kept, miss = by_shape(minutes, celsius, 200)
    assert len(kept) == 200 and {0, 7777, 20_000} <= set(kept)
    assert miss == pytest.approx(np.abs(np.interp(minutes, minutes[kept], celsius[kept]) - celsius).max())
    assert miss < 0.1
