"""Hours, clock times and metres that are typed bare; and the honest small numbers that must still be read."""

import math
from pathlib import Path

import numpy as np
import pytest

from tests.support.templates import uncalculated
from xlthermal import functions as fn
from xlthermal.errors import RangeError
from xlthermal.inputs.clock_format import ClockTime, is_clock_format
from xlthermal.inputs.values import CellError
from xlthermal.workbook import recalculate

SAVED = Path(__file__).parents[1] / "templates"
COLUMN, TIMBER, SLAB = "300 x 300 mm concrete", "160 x 735 mm softwood", "100 mm concrete"
BARS = [[40, 40, 20], [260, 40, 20]]
STRENGTHS = {
    "CONCRETE_MOMENT": [COLUMN, None, BARS, 30, 500],
    "CONCRETE_SQUASH": [COLUMN, None, BARS, 30, 500],
    "TIMBER_SECTION": [TIMBER, None, "width"],
}
TEMPERATURES = {
    "FIRE_TEMP": [SLAB, None],
    "FIRE_ISOTHERM": [SLAB, None, 300],
    "STEEL_TEMP": [200, None],
    "MEMBER_TEMP": [COLUMN, None, 40, 40],
    "MEMBER_CORE": [COLUMN, None, 500],
    "MEMBER_ISOTHERM": [COLUMN, None, 500],
    "FIRE_VERDICT": [SLAB, None],
}


def call(name, time):
    first, _, *rest = (STRENGTHS | TEMPERATURES)[name]
    return getattr(fn, name)(first, time, *rest)


def width_by_hand(minutes):
    """EN 1995-1-2, 4.2.2, for solid timber that is heated on both sides."""
    return 160 - 2 * (0.8 * minutes + 7 * min(minutes / 20, 1))


def iso_834(minutes):
    return 20 + 345 * math.log10(8 * minutes + 1)


@pytest.mark.parametrize("name", STRENGTHS)
@pytest.mark.parametrize("hours", [0.5, 1, 1.5, 2, 3, 4, 6])
def test_bare_hours_are_refused_for_a_strength(name, hours):
    with pytest.raises(RangeError, match=f'time is {hours:g}.*"{hours:g} h", or "{hours:g} min"'):
        call(name, hours)


@pytest.mark.parametrize(("time", "minutes"), [("1 h", 60), ("2 min", 2), (0, 0), (5, 5), (30 / 12, 2.5)])
def test_a_strength_is_given_at_a_time_that_is_clear(time, minutes):
    assert call("TIMBER_SECTION", time) == pytest.approx(width_by_hand(minutes))


@pytest.mark.parametrize("times", [list(range(1, 31)), [0, 1, 2, 5, 30]])
def test_a_history_keeps_its_first_minutes(times):
    assert call("TIMBER_SECTION", times) == pytest.approx(list(map(width_by_hand, times)))


@pytest.mark.parametrize("times", [[1, 1.5, 2], [0, 1, 2, 3, 4], [60, 2, 90], [2, 30, 90]])
def test_hours_in_a_list_of_periods_fail_alone(times):
    (found,) = fn.evaluate("TIMBER_SECTION", [TIMBER, times, "width"])
    assert found == [CellError("#NUM!") if 0 < time < 5 else pytest.approx(width_by_hand(time)) for time in times]


@pytest.mark.parametrize("name", [*STRENGTHS, *TEMPERATURES])
@pytest.mark.parametrize(("minutes", "shown"), [(20, "0:20"), (60, "1:00"), (90, "1:30"), (120, "2:00"), (240, "4:00")])
def test_a_clock_time_is_known_by_its_value_in_a_fire(name, minutes, shown):
    with pytest.raises(RangeError, match=f"when it shows {shown}. Give minutes, as in {minutes},"):
        call(name, minutes / 1440)


def test_a_column_of_clock_times_is_no_history():
    (found,) = fn.evaluate("STEEL_TEMP", [200, [half_hours / 48 for half_hours in range(5)]])
    assert found == [20, *[CellError("#NUM!")] * 4]


def test_short_times_in_a_fire_are_read():
    with pytest.raises(RangeError, match="1:30"):
        fn.FIRE_CURVE("ISO 834", 0.0625)
    for minutes in (1 / 60, 5 / 60, 0.1, 10 / 60, 0.25, 1, 2):
        assert fn.FIRE_CURVE("ISO 834", minutes) == pytest.approx(iso_834(minutes))
    assert fn.FIRE_CURVE("ISO 834", "0.0625 min") == pytest.approx(iso_834(0.0625))
    steps = fn.STEEL_TEMP(200, [step / 12 for step in range(61)])
    assert steps[0] == 20 and all(np.diff(steps) > 0)


@pytest.mark.parametrize("code", ["h:mm", "[h]:mm:ss", "mm:ss.0", "[$-409]h:mm AM/PM", "d/m/yy hh:mm", '[mm] "min"'])
def test_the_formats_of_a_time(code):
    assert is_clock_format(code)


@pytest.mark.parametrize("code", ["General", "Standard", "0.00E+00", '0 "h"', r"0.0\s", "[Magenta]0", "mm/dd/yy", "@"])
def test_other_formats(code):
    assert not is_clock_format(code)


def test_a_table_of_clock_times_is_read_under_a_heading_of_days():
    rows = [[ClockTime(0), 20], [ClockTime(1 / 24), 920]]
    assert fn.FIRE_CURVE([["Time (d)", "°C"], *rows], 30) == pytest.approx(470)
    with pytest.raises(RangeError, match=r"formatted as a time.*Time \(d\)"):
        fn.FIRE_CURVE(rows, 30)


@pytest.mark.parametrize(
    ("name", "args", "bare"),
    [
        ("MEMBER_TEMP", [COLUMN, 90, 0.04, 0.04], "x is 0.04"),
        ("MEMBER_PEAK", [COLUMN, 90, "40 mm", "0.04"], "y is 0.04"),
        ("MEMBER_TIME", ["400 x 1500 mm concrete", 500, 0, 1.2], "y is 1.2"),
        ("MEMBER_TEMP", ["IPE 300 + 20 mm cementitious spray", 30, 75, -0.01], "y is -0.01"),
        ("MEMBER_TEMP", [COLUMN, 90, [0, 0.1, 0.2, 0.3], 40], "x is 0.1"),
        ("CONCRETE_MOMENT", [COLUMN, 90, [[0.05, 0.05, 25]], 30, 500], "is 0.05"),
        ("FIRE_TEMP", [SLAB, 90, "ISO 834", 0.03], "depth is 0.03"),
        ("FIRE_TIME", [SLAB, "ISO 834", 500, [30, 0.1]], "depth is 0.1"),
    ],
)
def test_a_place_in_metres_is_refused(name, args, bare):
    with pytest.raises(RangeError, match=f'{bare}, which is unlikely in mm.*"{bare.split()[-1]} m"'):
        getattr(fn, name)(*args)


def test_a_point_with_its_unit_has_the_temperature_of_the_independent_solution():
    assert fn.MEMBER_TEMP(COLUMN, 90, "0.04 m", "0.04 m") == pytest.approx(622.6, abs=1)
    assert fn.MEMBER_TEMP(COLUMN, 90, 0, 1e-14) == pytest.approx(1004.7, abs=1)
    assert fn.MEMBER_TEMP(COLUMN, 90, [0.1 + 39.9 * step for step in range(4)], 40)[1] == pytest.approx(622.6, abs=1)


@pytest.mark.parametrize(
    ("section", "depth"), [("2 mm {}", 0.05), ("0.05 mm {0} + 100 mm {0}", 0.05), ("100 mm {}", "50 µm")]
)
def test_thin_parts_keep_their_small_depths_and_short_times(section, depth):
    wall = section.format("(k=0.01; density=1000; c=1000)")
    held_face = 20 + 780 * math.erfc(0.05e-3 / (2 * math.sqrt(1e-8 * 3.75)))
    assert fn.WALL_TEMP(wall, 0.0625, 20, 800, 0.05) == pytest.approx(held_face)
    assert fn.FIRE_TEMP(wall, 10, "ISO 834", depth) == pytest.approx(fn.FIRE_TEMP(wall, 10, "ISO 834", "0.05 mm"))


def column(calculation, name):
    return [row[0] for row in calculation.value(name)]


@pytest.mark.parametrize(
    ("saved", "minutes"), [(True, 15), (True, 20), (True, 30), (True, 45), (False, 12), (False, 18), (False, 30)]
)
def test_a_concrete_member_charts_a_short_period_with_no_gap(saved, minutes):
    data = (SAVED / "format-2" / "concrete-member.xlsx").read_bytes() if saved else uncalculated("concrete-member")
    found = recalculate(data, {"required_minutes": minutes})
    assert (found.value("verdict"), found.errors) == ("PASS", [])
    assert all(isinstance(cell, float) for cell in column(found, "history_resistance") + column(found, "history_bar"))


@pytest.mark.parametrize("saved", [True, False])
@pytest.mark.parametrize("minutes", [1, 5])
def test_a_cross_section_has_its_history_and_its_map_early_in_a_fire(saved, minutes):
    data = (SAVED / "format-2" / "cross-section.xlsx").read_bytes() if saved else uncalculated("cross-section")
    # One row of this map lies within 0.3 mm of the origin.
    found = recalculate(data, {"fire_minutes": minutes, "shape": "300 x 300 mm concrete + 11 mm gypsum board"})
    assert found.errors == [] and min(map(abs, column(found, "map_y"))) < 0.3
    assert column(found, "history_gas") == pytest.approx([iso_834(minutes * step / 30) for step in range(31)])


def test_steel_protection_charts_a_short_duration_with_no_gap():
    found = recalculate(uncalculated("steel-protection"), {"required_minutes": 5, "duration": 5})
    assert all(isinstance(cell, float) for cell in column(found, "history_steel"))


@pytest.mark.parametrize(("time", "accepted"), [(0.0625, False), (0.25, False), ("15 s", True), (0.1, True), (2, True)])
def test_rc_table_marks_nothing_against_a_clock_time(time, accepted):
    found = recalculate(uncalculated("rc-table"), {"required_minutes": time})
    assert ("MEETS" in column(found, "published_mark")) is accepted
