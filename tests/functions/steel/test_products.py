"""Every table here is made up."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from xlthermal.errors import InputError, RangeError, ThermalError
from xlthermal.functions import STEEL_BOARDS, STEEL_LOADING, STEEL_STOCK, explain

PERIODS, FACTORS, TEMPERATURES = (30, 60), (100, 150, 200), (500, 550, 600)


def needed(period, factor, temperature):
    return round(period * factor / temperature / 10, 3)


LIST = [
    ["Period (min)", "Section factor (1/m)", "Temperature (°C)", "Thickness (mm)"],
    *([p, f, t, needed(p, f, t)] for p in PERIODS for f in FACTORS for t in TEMPERATURES),
]


def grid(period, scale=1):
    return [[factor, *(needed(period, factor, t) * scale for t in TEMPERATURES)] for factor in FACTORS]


LAYOUTS = {
    "list": LIST,
    "list in another order": [["DFT (µm)", "Critical temperature", "Hp/A", "Rating"]]
    + [[d * 1000, t, f, f"R{p}"] for p, f, t, d in reversed(LIST[1:])],
    "grids": [["R 30", *TEMPERATURES], *grid(30), [], ["1 h", *TEMPERATURES], *grid(60)],
    "grids under titles": [
        row
        for period in PERIODS
        for row in (
            [f"Table 4: I-beams, {period} minutes, thickness in microns"],
            ["Section factor, Ap/V (m-1)", "Design temperature (°C)"],
            [None, *(f"{t} °C" for t in TEMPERATURES)],
            *grid(period, 1000),
        )
    ],
    "one grid with periods": [["Period", "A/V", *TEMPERATURES]] + [[p, *row] for p in PERIODS for row in grid(p)],
}


@pytest.mark.parametrize("layout", LAYOUTS)
@given(st.floats(20, 200), st.floats(10, 60), st.floats(500, 750))
def test_every_layout_is_read_on_the_safe_side(layout, factor, period, temperature):
    factor, period, temperature = round(factor, 3), round(period, 3), round(temperature, 3)
    safe = [d for p, f, t, d in LIST[1:] if p >= period and f >= factor and t <= temperature]
    assert STEEL_LOADING(LAYOUTS[layout], factor, period, temperature) == pytest.approx(min(safe))


@pytest.mark.parametrize(
    ("duty", "said"), [((201, 60, 550), "ends at 200 1/m"), ((150, 61, 550), "ends at 60 min"), ((150, 60, 499), "500")]
)
def test_a_table_is_never_extended(duty, said):
    with pytest.raises(RangeError, match=said):
        STEEL_LOADING(LIST, *duty)


@pytest.mark.parametrize("gap", [None, "-", 0, "n/a"])
def test_a_gap_is_not_assessed(gap):
    with pytest.raises(RangeError, match="no thickness"):
        STEEL_LOADING([["R 60", 500, 550], [100, 1, 0.8], [150, gap, 1.2]], 150, 60, 520)


@pytest.mark.parametrize(
    ("table", "said"),
    [
        ([["Section factor", 500, 550], [100, 1, 0.8]], "no period"),
        ([["R 30", 500, 550], [100, 1, 0.8], ["A/V", 500, 550], [100, 2, 1.8]], "no period"),
        ([["R 60", 100, 150], [500, 1, 1.2], [550, 0.8, 1]], "no design temperature"),
        ([["R 60", 500, 550], [100, 900, 700]], "µm"),
        ([["R 60, µm", 500, 550], [100, 0.9, 0.7]], "thinner than any"),
        ([*LIST, [30, 100, 500, 0.1]], "second thickness"),
        (LIST[1:], "before any headings"),
        ([*LIST, [60, 250, None, 3]], "temperature in table, row 20, is empty"),
    ],
)
def test_a_table_that_could_be_misread_is_refused(table, said):
    with pytest.raises(ThermalError, match=said):
        STEEL_LOADING(table, 100, 30, 550)


def test_a_mistyped_entry_does_not_give_a_thinner_coat():
    work = explain("STEEL_LOADING", [[["R 60", 500, 550], [100, 1, 0.8], [150, 0.15, 1.2]], 150, 60, 500])
    assert work.result == 1.2 and "check both" in work.cautions[0]


def test_one_table_holds_several_products():
    table = [["Product", *LIST[0]], ["Paint", 60, 200, 500, 1.5], ["Board (made up)", 60, 200, 500, 20]]
    assert STEEL_LOADING(table, 150, 60, 550, "paint") == 1.5
    assert "made up" in explain("STEEL_LOADING", [table, 150, 60, 550, "Board (made up)"]).cautions[0]
    with pytest.raises(InputError, match="Name one"):
        STEEL_LOADING(table, 150, 60, 550)


@pytest.mark.parametrize(
    ("thickness", "stock", "total", "boards"),
    [
        (25, "12.5; 15", 25, "2 x 12.5 mm"),
        (25.1, [12.5, 15], 27.5, "15 mm + 12.5 mm"),
        (24, "12.5, 15, 25", 25, "25 mm"),
        (14, "1/2; 5/8 in", 15.875, "15.875 mm"),
        (16.1, "step 1 mm", 17, "17 mm"),
        (16, "step 1", 16, "16 mm"),
        (0, 15, 0, "none"),
    ],
)
def test_stock_is_rounded_up(thickness, stock, total, boards):
    assert (STEEL_STOCK(thickness, stock), STEEL_BOARDS(thickness, stock)) == (total, boards)


def test_a_step_is_not_taken_for_a_board():
    with pytest.raises(RangeError, match="step 1 mm"):
        STEEL_STOCK(16, 1)


@pytest.mark.parametrize(
    ("unit", "millimetres"),
    [
        *((unit, 50.8) for unit in ("(in)", "[in]", "(in.)", ", in", "in inch", "in inches")),
        *((unit, 20) for unit in ("(cm)", "in centimetres")),
        *((unit, 2) for unit in ("in mm", "in millimeters", "in the standard fire", "against Ap/V in m-1")),
        ("(mil)", 0.0508),
    ],
)
def test_a_titles_unit_is_read_however_it_is_spelt(unit, millimetres):
    table = [[f"Thickness {unit}", None], ["R 60", 500], [200, 2]]
    assert STEEL_LOADING(table, 150, 60, 550) == pytest.approx(millimetres)


@pytest.mark.parametrize(
    ("title", "designation", "member", "doubt"),
    [
        ("I-section beams", "IPE 300", "beam", ""),
        ("Beams and columns", "HE 200 B", "column", ""),
        ("RHS/CHS columns", "SHS 150x150x8", "column", ""),
        ("Thicknesses", "HE 200 B", "column", ""),
        ("I-section beams", "HE 200 B", "column", "for beams, and this is a column"),
        ("I-section columns", "CHS 219.1x8", "column", "does not say that it is for hollow"),
        ("Thicknesses", "SHS 150x150x8", None, "does not say that it is for hollow"),
        ("Hollow sections", "IPE 300", "beam", "this is an open one"),
        ("CHS columns", "SHS 150x150x8", "column", "for circular tubes, and this is a rectangular tube"),
        ("I-section beams", "IPE 300", None, "not said to be a beam or a column"),
        ("I-beams", "IPE 300", "tie", "is for beams"),
    ],
)
def test_a_table_for_another_kind_of_member_is_doubted(title, designation, member, doubt):
    table = [[title, None], ["R 60", 500], [200, 2]]
    said = " ".join(explain("STEEL_LOADING", [table, 150, 60, 550, None, designation, member]).cautions)
    assert doubt in said and bool(said) == bool(doubt)


GRID = [["R 60", 500, 550], [100, 0.75, 0.625], [150, 1.0, 0.875]]
HEAVIER = [["R 60", 500, 550], [100, 1.9, 1.7], [150, 2.3, 2.1]]


def cautions(table, *member):
    return " ".join(explain("STEEL_LOADING", [table, 150, 60, 550, None, *member]).cautions)


@pytest.mark.parametrize(
    "table",
    [
        [*GRID, ["Note: thicknesses are in inches"]],
        [*GRID, ["Note:", "DFT in inches"]],
        [*GRID, ["In inches"], ["R 90", 500, 550], [150, 2, 1.5], ["In inches"]],
    ],
)
def test_a_footnote_gives_the_unit_of_the_grids_above_it(table):
    assert STEEL_LOADING(table, 150, 60, 550) == pytest.approx(0.875 * 25.4) and cautions(table) == ""


@pytest.mark.parametrize(
    ("table", "said"),
    [
        ([["Coverage in kg/m²"], *GRID], "not a thickness"),
        ([*GRID, ["Loading (g/m2)"]], "not a thickness"),
        ([["WFT in microns"], *GRID], "thinner than any"),
        ([LIST[0], ["min", "m-1", "°F", "in"], *LIST[1:]], "a row of units"),
        ([["In mm"], *GRID, ["In inches"]], "not clear for which grids"),
        ([*GRID, ["In inches"], ["R 90", 500, 550], [150, 2, 1.5]], "not clear for which grids"),
        ([*GRID, ["Beams"], *HEAVIER, ["Columns"]], "not clear for which grids"),
        ([["I-sections"], *GRID, ["3-sided only"], ["R 90", 500, 550], [150, 2, 1.5]], "not clear for which grids"),
        ([["Section factor", "30 min", "60 min"], [150, 0.4, 1.3]], "no temperature"),
        ([["550 °C"], ["Section factor", 500, 550], [150, 0.4, 1.3]], "no period"),
    ],
)
def test_what_a_table_holds_is_never_guessed(table, said):
    with pytest.raises(ThermalError, match=said):
        STEEL_LOADING(table, 150, 60, 550)


@pytest.mark.parametrize(("member", "thickness"), [("beam", 0.875), ("column", 2.1), ("tie", 2.1), (None, 2.1)])
def test_each_kind_of_member_has_its_own_part_of_a_table(member, thickness):
    table = [["Beams"], *GRID, ["Columns"], *HEAVIER]
    assert STEEL_LOADING(table, 150, 60, 550, None, "HE 200 B", member) == thickness
    assert cautions(table, "HE 200 B", member) == ""


@pytest.mark.parametrize("table", [[["3-sided only"], *GRID], [*GRID, ["Three sided exposure only"]]])
def test_a_table_for_three_sides_is_doubted_on_four(table):
    assert "is for 3 sides, and this is heated on 4 sides" in cautions(table, "IPE 300", "beam", 4)
    assert cautions(table, "IPE 300", "beam", 3) == ""


@pytest.mark.parametrize(
    "table",
    [
        [["Columns 550°C"], ["Section factor up to m-1", "30 minutes", "60 minutes"], [100, 0.3, 0.9], [150, 0.4, 1.3]],
        [["550 °C", "R30", "R60"], [100, 0.3, 0.9], [150, 0.4, 1.3]],
        [["Critical temperature 550 °C"], ["Hp/A", 30, 60], [100, 0.3, 0.9], [150, 0.4, 1.3]],
        [["Temperature", "A/V", "R 30", "R 60"], [500, 150, 0.6, 1.6], [550, 150, 0.4, 1.3]],
    ],
)
def test_periods_may_run_across(table):
    assert [STEEL_LOADING(table, 147, period, 560) for period in (30, 45)] == [0.4, 1.3] and cautions(table) == ""


BOARDS = {
    "boards down": [
        ["Limiting section factors (m-1) at 550 °C"],
        ["Board thickness (mm)", "30 min", "60 min", "90 min"],
        *([15, 260, 110, "-"], [20, 260, 180, 90], [25, 260, 260, 140]),
    ],
    "boards last": [
        ["Maximum section factor, 550 °C"],
        [None, 30, 60, 90, "Thickness (mm)"],
        *([None, 260, 110, None, 15], [None, 260, 180, 90, 20], [None, 260, 260, 140, 25]),
    ],
    "boards across": [
        ["Critical temperature 550 °C"],
        ["Period", "15 mm", "20 mm", "25 mm"],
        *(["R30", 260, 260, 260], ["R60", 110, 180, 260], ["R90", "-", 90, 140]),
    ],
}


@pytest.mark.parametrize("layout", BOARDS)
def test_a_table_of_limiting_section_factors_gives_the_thinnest_board_that_reaches(layout):
    duties = [(200, 30), (110, 60), (111, 60), (181, 60), (90, 90), (91, 61)]
    assert [STEEL_LOADING(BOARDS[layout], *duty, 550) for duty in duties] == [15, 15, 20, 25, 20, 25]
    assert cautions(BOARDS[layout]) == ""
    with pytest.raises(RangeError, match="ends at 140 1/m"):
        STEEL_LOADING(BOARDS[layout], 141, 90, 550)


@pytest.mark.parametrize(
    ("table", "named"),
    [
        ([*GRID, ["Add 20 % for cellular beams"]], "Add 20 %"),
        ([["Hydrocarbon fire"], *GRID], "Hydrocarbon fire"),
        ([["Not for hollow sections"], *GRID], "Not for hollow"),
        ([["DFT in mm; 1 mm takes 1.9 kg/m²"], *GRID], "1.9 kg/m²"),
        ([["90 minutes"], *GRID], "90 minutes"),
        ([["500 °C"], *GRID], "500 °C"),
        ([*GRID, ["30 minutes only"]], "30 minutes only"),
        ([[*LIST[0], "Mesh"], [60, 150, 550, 1, "yes"]], "Mesh"),
        ([*GRID[:2], [*GRID[2], "see note"]], "column 4"),
    ],
)
def test_anything_else_in_a_table_is_a_caution(table, named):
    assert named in cautions(table) and "[L3]" in cautions(table)
