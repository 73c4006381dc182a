import numpy as np
import pytest

from xlthermal.conduction.inverse import thermocouple


@pytest.mark.parametrize(
    ("kind", "microvolts", "celsius"),
    [("T", 4279, 100), ("T", -5603, -200), ("T", 20872, 400), ("K", 41276, 1000), ("K", 4096, 100), ("J", 5269, 100)],
)
def test_entries_of_the_nist_tables(kind, microvolts, celsius):
    # The tables are rounded to 1 µV, which is 0.03 K at worst here.
    assert thermocouple.temperature(microvolts, kind) == pytest.approx(celsius, abs=0.04)


@pytest.mark.parametrize("kind", thermocouple.KINDS)
def test_agrees_with_a_maintained_library_over_the_whole_range(kind):
    library = pytest.importorskip("thermocouple_its90").get(kind)
    celsius = np.random.default_rng(1).uniform(*thermocouple.readable_range(kind), 400)
    microvolts = [1000 * library.emf(t, reference=23.0) for t in celsius]
    assert thermocouple.temperature(microvolts, kind, 23.0) == pytest.approx(celsius, abs=1e-4)


@pytest.mark.parametrize("kind", thermocouple.KINDS)
def test_nothing_is_extrapolated(kind):
    least, most = thermocouple.voltage(thermocouple.readable_range(kind), kind)
    assert np.isnan(thermocouple.temperature([least - 1, most + 1], kind)).all()
    assert np.isnan(thermocouple.temperature(0, kind, reference=2000))
