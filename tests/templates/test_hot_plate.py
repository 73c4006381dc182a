import io
import math

import numpy as np
import openpyxl
import pytest
from scipy.integrate import solve_ivp

from tests.support.histories import rise_under_face
from xlthermal.templates import build
from xlthermal.workbook import recalculate


@pytest.fixture(scope="module")
def sample():
    return build("hot-plate")


def edited(sample, **inputs):
    """Type into the workbook with openpyxl, as another program would, and recalculate it."""
    book = openpyxl.load_workbook(io.BytesIO(sample.data))
    for name, value in inputs.items():
        [(sheet, address)] = book.defined_names[name].destinations
        cells = book[sheet][address.replace("$", "")]
        if not isinstance(cells, tuple):
            cells.value = value
            continue
        for r, row in enumerate(cells):
            for c, cell in enumerate(row):
                cell.value = value[r][c] if r < len(value) and c < len(value[r]) else None
    stream = io.BytesIO()
    book.save(stream)
    calculation = recalculate(stream.getvalue())
    assert not calculation.errors
    return calculation


def column(calculation, name, rows=None):
    return [row[0] for row in calculation.value(name)][:rows]


def table(minutes, *stations):
    """Rows with one thermocouple at each station."""
    return [
        [float(time), *(cell for station in stations for cell in (float(station[n]), None, None))]
        for n, time in enumerate(minutes)
    ]


def test_it_opens_on_labelled_sample_readings_and_finds_their_material(sample):
    assert not sample.errors and sample.calls <= 300
    assert sample.value("data_label").startswith("SYNTHETIC")
    assert sample.value("warnings") == "OK"
    # 50 mm with k 0.18, density 600 and c 1000. The noise of 0.5 K moves the fit by some tenths of a per cent.
    expected = {
        "fitted_diffusivity": 3e-7,
        "fitted_rc": 0.05**2 / 3e-7 / 3600,
        "fitted_conductivity": 0.18,
        "conductance": 0.18 / 0.05,
        "u_value": 1 / (1 / 25 + 0.05 / 0.18 + 1 / 7.7),
    }
    assert {name: sample.value(name) for name in expected} == pytest.approx(expected, rel=0.005)


def test_the_flux_is_that_of_a_held_face_until_the_far_face_matters(sample):
    flux = dict(zip(column(sample, "test_time"), column(sample, "surface_flux"), strict=True))
    for minutes in (6, 10, 16):
        assert flux[minutes] == pytest.approx(0.18 * 165 / math.sqrt(math.pi * 3e-7 * 60 * minutes) / 1000, rel=0.05)
    assert flux[30] == ""


def test_a_slow_plate_with_gaps_gives_specific_heat_from_conductivity(sample):
    minutes = np.r_[0, np.sort(np.random.default_rng(3).uniform(1, 90, 50))]
    face = 15 + 80 * -np.expm1(-minutes / 10)
    inside = 15 + rise_under_face(0.0254, minutes, 5e-7, 0.04, lambda t: 80 * -np.expm1(-t / 10))
    rows = table(minutes, face, inside)
    for row in rows:
        row[4:] = row[4] - 0.3, None, row[4] + 0.3
    rows[7][4:] = None, None, None
    found = edited(
        sample, readings=rows, reading_unit="°C", source="Run 14", layers=[["brick", 40]], position=1,
        position_depth=[["1 in"]], density=1600, specific_heat=None, conductivity=0.72,
    )  # fmt: skip
    assert found.value("data_label") == "Run 14"
    assert found.value("fitted_diffusivity") == pytest.approx(5e-7, rel=0.005)
    assert found.value("fitted_specific_heat") == pytest.approx(0.72 / (5e-7 * 1600), rel=0.005)
    assert (found.value("fitted_conductivity"), found.value("conductance")) == ("–", pytest.approx(0.72 / 0.04))
    assert "hot face wanders" in found.value("warnings") and "is missing" not in found.value("warnings")
    drawn = [isinstance(cell, float) or cell.code for cell in column(found, "plot_measured")]
    assert drawn == [True] * 7 + ["#N/A"] + [True] * 43 + ["#N/A"] * 49  # a gap is left out, never drawn as zero


def test_a_long_test_of_a_warm_sample_is_not_taken_for_seconds_and_fahrenheit(sample):
    minutes = np.arange(0, 601, 10.0)
    buried = [70 + 80 * math.erfc(0.02 / math.sqrt(4 * 3e-7 * 60 * time)) if time else 70 for time in minutes]
    inputs = {"readings": table(minutes, [150] * len(minutes), buried), "reading_unit": "°C", "position": 1}
    found = recalculate(sample.data, inputs | {"depth_1": 20, "thickness_1": 600})
    assert found.value("fitted_diffusivity") == pytest.approx(3e-7, rel=1e-3)
    assert (found.value("fit_check"), found.value("flux_check")) == ("OK", "OK")


def test_a_mean_that_loses_a_thermocouple_is_warned_of(sample):
    rows = [list(row) for row in sample.value("readings")]
    for row in rows[20:]:
        row[4] = None
    found = recalculate(sample.data, {"readings": rows})
    assert "A thermocouple is missing from some rows of a mean" in found.value("warnings")


def two_layers(minutes):
    """20 mm (k 0.5, ρc 1.1e6) on 10 mm (k 0.1, ρc 0.4e6), by finite differences: the interface and the far face."""
    step = 0.25e-3
    k, heat = np.repeat([0.5, 0.1], [80, 40]), np.repeat([1.1e6, 0.4e6], [80, 40])
    capacity = (heat + np.r_[heat[1:], 0]) * step / 2

    def rate(_, rise):
        flow = -k * np.diff(np.r_[32, rise]) / step
        return (flow - np.r_[flow[1:], 0]) / capacity

    rises = solve_ivp(rate, (0, 60 * minutes[-1]), np.zeros(120), "LSODA", 60 * minutes, rtol=1e-7, lband=1, uband=1).y
    return 20 + rises[79], 20 + rises[-1]


def test_several_layers_are_compared_at_each_interface(sample):
    minutes = np.arange(0.0, 62, 2)
    interface, far = two_layers(minutes)
    found = edited(
        sample, readings=table(minutes, np.full(31, 52), interface, far + (minutes > 0)), reading_unit="°C",
        layers=[["board", 20, 0.5, 1100, 1000], ["fibre", 10, 0.1, 400, 1000]], position=2,
        position_depth=[["after 1"], ["Far face"]],
    )  # fmt: skip
    assert column(found, "wall_history_1", 31) == pytest.approx(interface, abs=0.01)
    assert column(found, "wall_residual_2", 31) == pytest.approx([0] + [1] * 30, abs=0.01)
    assert column(found, "position_wall_rms", 2) == pytest.approx([0, math.sqrt(30 / 31)], abs=0.01)
    roots = [0.02 * math.sqrt(1.1e6 / 0.5), 0.01 * math.sqrt(0.4e6 / 0.1)]
    for n in (1, 2):
        expected = 20 + 32 * math.erfc(sum(roots[:n]) / (2 * math.sqrt(3600)))
        assert column(found, f"rc_history_{n}")[30] == pytest.approx(expected)
    assert found.value("fitted_conductivity") == "–"
    assert found.value("conductance") == pytest.approx(1 / (0.02 / 0.5 + 0.01 / 0.1))


def test_microvolts_follow_the_type_and_the_cold_junction(sample):
    # NIST's table for type K: 798 µV at 20 °C, 4096 µV at 100 °C and 41276 µV at 1000 °C.
    rows = table([0, 1, 2, 3], [41276 - 798] * 4, [0, 4096 - 798, 0, 0])
    found = edited(sample, readings=rows, thermocouple="K", junction_temperature=20, position=1)
    assert column(found, "face_celsius", 1) == pytest.approx([1000], abs=0.1)
    assert column(found, "position_1_celsius", 2) == pytest.approx([20, 100], abs=0.1)
    assert found.value("fitted_diffusivity") == "no fit"
    assert "cannot fix the diffusivity" in found.value("warnings")


@pytest.mark.parametrize(
    ("inputs", "cause"),
    [
        ({"reading_unit": "°C"}, "check their unit"),
        ({"thickness_1": 20}, "within their total"),
        ({"readings": [], "layers": [], "position_depth": []}, "Enter the readings"),
    ],
)
def test_inputs_that_do_not_fit_give_a_reason_and_no_result(sample, inputs, cause):
    found = edited(sample, **inputs)
    assert [found.value(name) for name in ("fitted_diffusivity", "fitted_conductivity", "u_value")] == ["–"] * 3
    assert cause in found.value("warnings")


def test_a_short_semi_infinite_fit_at_the_far_face_is_warned_of(sample):
    assert "far face affects" in edited(sample, fit_model="semi-infinite", fit_until=18).value("warnings")
    near_the_plate = edited(sample, fit_model="semi-infinite", fit_until=18, position=1)
    assert "far face affects" not in near_the_plate.value("warnings")
    assert near_the_plate.value("fitted_diffusivity") == pytest.approx(3e-7, rel=0.02)


def test_what_is_left_of_the_synthetic_sample_is_warned_of(sample):
    minutes = np.arange(0, 41, 2.0)
    buried = [25 + 165 * math.erfc(0.01 / math.sqrt(4 * 3e-7 * 60 * time)) if time else 25 for time in minutes]
    own = {"readings": table(minutes, [190] * len(minutes), buried), "position": 1}
    warnings = edited(sample, **own).value("warnings")
    assert "still the example's" in warnings and "If the readings are in °C" in warnings
    assert edited(sample, **own, reading_unit="°C", density="600 kg/m3").value("remarks") == ""
