import numpy as np
import pytest

from xlthermal.errors import InputError, RangeError
from xlthermal.inputs.quantity import read_quantity, split_header
from xlthermal.record import units


@pytest.mark.parametrize(
    ("quantity", "si", "cells"),
    [
        (units.LENGTH, 0.0125, [12.5, "12.5", "12,5 mm", "1.25cm", "0,0125 m", "1.25E+1 MM", "12.5\u00a0mm"]),
        (units.LENGTH, 0.015875, ["5/8 in", '5/8"', "⅝ inch", ".625 in"]),
        (units.LENGTH, 0.0381, ["1 1/2 in", "1-1/2 in", "1½ in"]),
        (units.LENGTH, 1.2005, ["1,200.5 mm", "1.200,5 mm", "1 200,5 mm"]),
        (units.LENGTH, 0.125, ["0,125 m"]),
        (units.LENGTH, 0.4572, ["1 ft 6 in", "1'-6\"", "1' - 6\"", "1 foot and 6 inches"]),
        (units.TIME, 1800, [30, "0.5 h", "1/2 hour", "1800 s", "30 mins", "0.5 hrs"]),
        (units.TEMPERATURE, 20, [20, "68 °F", "68F", "293.15 K", "20 ºC", "20 deg C", "20 ℃"]),
        (units.TEMPERATURE, -40, ["−40 °F"]),
        (units.TEMPERATURE_DIFFERENCE, 140, ["140 K", "140 °C", "252 °F"]),
        (units.DIFFUSIVITY, 1e-6, [1e-6, "3.6e-3 m2/h", "3.6e-3 m²/hr", "1 mm^2/s"]),
        # The factors below are the customary seven-digit ones.
        (units.DENSITY, 150 * 16.01846, ["150 lb/ft3", "150 pcf"]),
        (units.CONDUCTIVITY, 1.730735, ["1 Btu/(h·ft·°F)", "12 Btu-in/hr-ft2-F", "1.730735 W/m/K", "1.730735 W/m°C"]),
        (units.STRESS, 6.894757e6, ["1 ksi", "6.894757 N/mm2"]),
        (units.SPECIFIC_HEAT, 1, ["1 J/(kg·K)", "0.001 kJ/kgK"]),
    ],
)
def test_ways_to_write_one_quantity(quantity, si, cells):
    assert [read_quantity(cell, quantity, "it") for cell in cells] == pytest.approx([si] * len(cells), rel=1e-6)


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        ("1,200 mm", "1200 or 1.2"),
        ("30 min", "unit of time"),
        ("3 cubits", "not a known unit"),
        ("thick", "not a number"),
        ("10-20 mm", "not a known unit"),
        ("1 in 25 mm", "not a known unit"),
        ("1.2.3", "not a number"),
        ("1/0 in", "zero"),
        ("nan", "not a number"),
        (True, "TRUE"),
    ],
)
def test_unreadable_lengths(cell, words):
    with pytest.raises(InputError, match=f"^depth is .*{words}"):
        read_quantity(cell, units.LENGTH, "depth")


@pytest.mark.parametrize(
    ("quantity", "number", "likely"),
    [
        (units.SPECIFIC_HEAT, 0.9, "kJ/"),
        (units.CONDUCTIVITY, 0.0005, "kW/"),
        (units.DIFFUSIVITY, 2.78e-3, "m²/h"),
        (units.DENSITY, 2.4, "g/cm³"),
        (units.RC, 9000, "s"),
        (units.PERIOD, 2, "h"),
        (units.STRESS, 2.1e11, "Pa"),
    ],
)
def test_a_bare_number_in_another_unit_is_refused_unless_its_unit_is_written(quantity, number, likely):
    for cell in (number, str(number)):
        with pytest.raises(RangeError, match=f"probably in {likely}"):
            read_quantity(cell, quantity, "it")
    assert read_quantity(f"{number} {quantity.unit}", quantity, "it") == pytest.approx(number * quantity.scale)


@pytest.mark.parametrize("heading", ["Time (s)", "TIME [s]", "Time, s", "time in s", "Time / s"])
def test_a_heading_carries_its_unit(heading):
    assert split_header(heading) == ("time", "s")


@pytest.mark.parametrize(
    ("text", "quantity"),
    [("1.100 °C", units.TEMPERATURE), ("2.300 kg/m3", units.DENSITY), ("1.000 J/kgK", units.SPECIFIC_HEAT)],
)
def test_a_point_that_may_part_thousands_is_refused(text, quantity):
    with pytest.raises(InputError, match="reads two ways"):
        read_quantity(text, quantity, "value")


def test_three_decimals_are_read_where_thousands_would_be_absurd():
    assert read_quantity("1.005 kJ/kgK", units.SPECIFIC_HEAT, "c") == pytest.approx(1005)
    assert read_quantity("4.222 K", units.TEMPERATURE, "exposed") == pytest.approx(4.222 - 273.15)
    assert read_quantity("1.1000 °C", units.TEMPERATURE, "exposed") == 1.1


@pytest.mark.parametrize(
    ("quantity", "number", "likely"),
    [
        (units.TEMPERATURE, 823.15, "K"),
        (units.TEMPERATURE, 20 + 273.15, "K"),
        (units.AMBIENT, 68, "°F"),
        *[(units.CRITICAL, number, "K") for number in (773, 811, 823, 823.15, 1073.15)],
        *[(units.CRITICAL, number, "°F") for number in (932, 1000, 1100)],
        *[(units.CRITERION, number, "K") for number in (433, 573, 773)],
        *[(units.CRITERION, number, "°F") for number in (284, 572, 932)],
    ],
)
def test_a_round_temperature_in_another_scale_is_refused_alone_and_in_a_range(quantity, number, likely):
    with pytest.raises(RangeError, match=f"probably in {likely}"):
        read_quantity(number, quantity, "it")
    assert quantity.guard.catches(np.array([20, number, np.nan, 550.0])).tolist() == [False, True, False, False]
    assert read_quantity(f"{number} °C", quantity, "it") == number


@pytest.mark.parametrize("number", [350, 538, 573, 623, 725.3, 800, 829.2])
def test_a_critical_temperature_from_a_table_or_a_formula_is_taken_as_it_is(number):
    assert read_quantity(number, units.CRITICAL, "it") == number


def test_an_american_w_over_d_is_the_reciprocal_of_a_section_factor():
    kilograms_per_square_metre = 0.84 * 1.488164 / 0.0254
    found = read_quantity("0.84 lb/ft/in", units.SECTION_FACTOR, "it")
    assert found == pytest.approx(7850 / kilograms_per_square_metre, rel=2e-4)
