"""Ordinary slips of typing that would otherwise give a false pass."""

import pytest

from xlthermal.errors import InputError, RangeError
from xlthermal.functions import (
    FIRE_CURVE,
    FIRE_HOLDS,
    FIRE_THICKNESS,
    FIRE_TIME,
    SLAB_STRESS,
    STEEL_HOLDS,
    STEEL_PROTECTION,
    STEEL_TIME,
    THERM_CHECK,
    THERM_QUANTITY,
)

SLAB = "100 mm concrete"
BOARD = "25 mm (k=0.2; density=800; c=1700)"


@pytest.mark.parametrize("period", ["120/120 min", "60/90 min", "240/30", "30/60 h", "4/2 h", "0/4 h"])
def test_a_pair_of_periods_is_no_fraction(period):
    with pytest.raises(InputError, match="may be two values"):
        FIRE_HOLDS(SLAB, period)


def test_true_fractions_are_read():
    assert THERM_QUANTITY("1 1/2 h", "min") == 90
    assert THERM_QUANTITY("5/4 in", "mm") == 31.75
    assert THERM_QUANTITY("15/32 in", "mm") == pytest.approx(11.90625)


@pytest.mark.parametrize("section", ["215 x 65 mm brick", "38x89 mm softwood", "2x4 in softwood", '2 x 6" softwood'])
def test_the_size_of_a_brick_or_stud_is_no_count_of_layers(section):
    with pytest.raises(InputError, match="whole thickness"):
        FIRE_TIME(section)


def test_boards_are_counted():
    two, one = (FIRE_TIME(f"{size} gypsum board (falls=never)") for size in ("2 x 5/8 in", "31.75 mm"))
    assert two == pytest.approx(one)


@pytest.mark.parametrize("label", ["Air gap 70mm", "Cavity 1", "air gap, unventilated", "70 mm still air"])
def test_an_air_gap_is_refused_whatever_is_said_about_it(label):
    with pytest.raises(InputError, match="cavities are not modelled"):
        FIRE_TIME([[label, 70, 0.026, "1.2 kg/m3", 1005]])


@pytest.mark.parametrize("label", ["cavity batt", "air-entrained concrete", "gap filler", "wool in cavity"])
def test_a_solid_may_have_air_in_its_name(label):
    assert FIRE_TIME([[label, 50, 1, 1000, 1000]]) == FIRE_TIME("50 mm (k=1; density=1000; c=1000)")


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: STEEL_HOLDS(200, 120, 1100), "1100 °F"),
        (lambda: STEEL_TIME(200, [550, 1000]), "1000 °F"),
        (lambda: STEEL_PROTECTION(1.2, 120, 538, "gypsum board"), "W/D"),
        (lambda: FIRE_TIME(SLAB, options="initial=293"), "293 K"),
        (lambda: FIRE_HOLDS(SLAB, 0.0625), "clock time"),
        (lambda: SLAB_STRESS(50, 0, 1, "steel", 20, 800, 210, 12e-6, 0.3), "210 GPa"),
    ],
)
def test_a_bare_number_in_another_unit_is_refused(call, words):
    with pytest.raises(RangeError, match=words):
        call()


def test_writing_the_unit_overrides_the_guard():
    assert STEEL_HOLDS(200, 60, "1000 °C") is True  # the gas is at 945 °C
    assert STEEL_HOLDS(200, 60, "1000 °F") is False


@pytest.mark.parametrize(
    ("fire", "words"),
    [
        ("1.100 °C", "Write 1100"),
        ([[0, 20], [60, 945], [90, "1.006"]], "Write 1006"),
        ([[0, 20], [60, 945], [90, 1.006]], "Write 1006"),
        ([[0, 20], [1, 500], [3, 1.2], [60, 1.2]], "Write 1200"),
        ([[0, 25], [5, 1.1], [120, 1.2]], "Write 1100"),
        ([["Hours elapsed", "Temperature"], [0, 20], [1, 1100], [6, 20]], "unit in brackets"),
        ([["Time", "Heat flux"], [0, 50], [60, 50]], "option flux"),
    ],
)
def test_a_fire_that_would_be_read_as_a_mild_one_is_refused(fire, words):
    with pytest.raises(InputError, match=words):
        FIRE_HOLDS(SLAB, 120, fire)


def test_other_names_and_headings_for_a_fire():
    assert FIRE_CURVE([["Time/h", "T/°C"], [0, 20], [2, 1020]], 60) == 520
    assert FIRE_CURVE([["Time", "K-type"], [0, 20], [60, 900], [120, 2]], 90) == 451
    assert FIRE_CURVE("BS 476", 30) == FIRE_CURVE("EN 1363-1", 30) == pytest.approx(841.8, abs=0.05)
    assert FIRE_CURVE("UL 263", 60) == pytest.approx((1700 - 32) / 1.8)


def test_a_fire_that_is_no_fire_gets_no_verdict_and_a_mild_one_a_warning():
    for function in (FIRE_HOLDS, FIRE_THICKNESS):
        with pytest.raises(RangeError, match="no hotter than the initial"):
            function(SLAB, 120, fire="140 K")
    assert FIRE_HOLDS(SLAB, 120, "20 °C", options="flux=150") is False
    assert "The fire itself stays below 160 °C" in THERM_CHECK("FIRE_HOLDS", SLAB, 120, "160 °C")


def test_ones_own_material_is_not_passed_over_for_the_catalogues():
    def table(name):
        return [[name, 20, 0.25, 700, 1000], [name, 1000, 0.5, 600, 1000]]

    mine = FIRE_TIME("25 mm mine", materials=table("mine"))
    assert FIRE_TIME("25 mm gypsum board", materials=table("Gypsum-board")) == mine
    assert FIRE_TIME("25 mm fibre cement", materials=table("fiber cement")) == mine
    with pytest.raises(InputError, match="two names for one"):
        FIRE_TIME("25 mm EN 1992 concrete", materials=table("concrete"))


def test_options_selected_with_their_label_are_read():
    text = "h_unexposed=0; emissivity=1"
    assert FIRE_TIME(SLAB, options=[["Options", text]]) == FIRE_TIME(SLAB, options=text) < FIRE_TIME(SLAB)
    assert FIRE_TIME(SLAB, options=[["Option", "Value (blank = default)"], ["initial", None]]) == FIRE_TIME(SLAB)


def test_a_data_sheets_insulation_is_warned_of():
    assert "far too favourable" in THERM_CHECK("FIRE_TEMP", "100 mm (k=0.022; density=32; c=1400)", 60)
    assert "far too favourable" not in THERM_CHECK("FIRE_HOLDS", BOARD, 10)


def test_noise_in_a_furnace_log_does_not_heat_protected_steel():
    def log(noise):
        return [[second / 60, FIRE_CURVE("ISO 834", second / 60) + noise * (-1) ** n] for n, second in seconds]

    seconds = list(enumerate(range(0, 7201, 10)))
    smooth = STEEL_TIME(150, 550, log(0), BOARD, "method=conduction")
    assert STEEL_TIME(150, 550, log(10), BOARD) == pytest.approx(smooth, abs=0.1)
    assert "Remove method=formula" in THERM_CHECK("STEEL_TIME", 150, 550, log(10), BOARD, "method=formula")
