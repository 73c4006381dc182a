"""Native formulas against the live functions, on inputs other than those that they were exported with."""

import random

import pytest

from tests.support.books import make_book
from tests.support.exports import book_of, in_plain_libreoffice, typed_into
from tests.support.ooxml import check_ooxml
from xlthermal.inputs.values import CellError
from xlthermal.workbook import recalculate
from xlthermal.workbook.comparison import agree
from xlthermal.workbook.export.equations import EQUATIONS
from xlthermal.workbook.export.exporter import export

# Each input as exported, then the other values that it is given: edges and impossible values among them.
INPUTS = {
    "depth": [40, 0, 0.001, 900, -1, None],
    "minutes": [30, 0, 1e-3, 45, 600, -5, None],
    "start": [20, 800, -180, -300, None],
    "face": [800, 20, -196, 160],
    "goal": [160, 20, 800, 20.000001, 799.99, -100, 900],
    "alpha": [5e-7, 1e-4, 0, 0.5],
    "hours": [4, 0.01, 0, 2000],
    "film": [25, 1e4, 0],
    "k_own": [1.4, 50, 1e-4],
    "density": [2300, 30, 2.3],
    "c_own": [900, 1700, 0.9],
    "inches": [2, 0.5, 0],
    "k_layer": [0.2, 2, -1],
    "opening": [0.04, 0.2, 0.02, 0.1, 0.3],
    "lining": [1500, 400, 2200, 50],
    "load": [167, 50, 70, 1000],
    "growth": [20, 15, 25, 30],
    "rule": ["lag", "root-sum", "product"],
    "worded": ["1.5 h", 10, -1],
    "rise": ["rise 140 K", 300],
}
NAMES = {name: f"=S!$A${row}" for row, name in enumerate(INPUTS, 1)} | {"own": "=S!$A$9:$A$11", "wall": "=S!$H$1:$J$3"}
WALL = {
    "H1": "Thickness (in)",
    "I1": "Material",
    "J1": "k",
    "H2": "5/8 in",
    "I2": "gypsum",
    "H3": "=inches",
    "I3": "AAC",
}
FORMULAS = [
    'THERM_TEMP(depth,minutes,"AAC",start,face)',
    "THERM_TEMP(depth*2+1,worded,alpha,start,face,,0)",
    "THERM_TEMP(depth,minutes,own,start,face,Z1)",
    "2*THERM_TEMP(depth,minutes,THERM_DIFFUSIVITY(k_own,density,c_own),-10,face)^2",
    "THERM_TIME(depth,goal,own,start,face)",
    'THERM_TIME("2 in",rise,"2.78e-3 m2/h",start,face)',
    "THERM_DEPTH(minutes,goal,alpha,start,face)",
    "THERM_FLUX(depth,minutes,own,start,face)",
    "-THERM_MU(depth,minutes,{1,2000,900})^2",
    "THERM_RESPONSE(goal,start,face)",
    'THERM_RESPONSE("rise 140 K",start,face)',
    "COMPOSITE_RC(wall,rule)",
    '1/COMPOSITE_RC("50 mm gypsum + 15 mm PUF")',
    "COMPOSITE_TEMP(hours,minutes,start,face)",
    "COMPOSITE_TEMP(wall,minutes,start,face)",
    "COMPOSITE_TIME(hours,goal,start,face)",
    'COMPOSITE_TIME(COMPOSITE_RC(wall,"product"),rise,start,face)',
    "COMPOSITE_REQUIRED_RC(minutes,goal,start,face)",
    "COMPOSITE_R(wall)",
    "COMPOSITE_C(wall)",
    "COMPOSITE_U(wall,film)",
    "SLAB_BIOT(depth,own,film)",
    "SLAB_FOURIER(depth,minutes,alpha)",
    "SLAB_REGIME(hours*2.5)",
    'THERM_QUANTITY(worded,"min")',
    'THERM_QUANTITY(rise,"°C",start)',
    *(f'FIRE_CURVE("{fire}",minutes)' for fire in ("ISO 834", "hydrocarbon", "HCM", "external", "800 °C")),
    'FIRE_CURVE("parametric (opening_factor=0.04; b=1500; fire_load=100)",minutes)',
    "FIRE_PARAMETRIC(minutes,opening,lining,load,growth)",
    "MAX(THERM_TEMP(A1:A2,{10,20},alpha,start,face))",
]
CELLS = {f"A{row}": values[0] for row, values in enumerate(INPUTS.values(), 1)} | WALL | {"J3": "=k_layer"}
CELLS |= {f"C{row}": f"={formula}" for row, formula in enumerate(FORMULAS, 1)}
LIVE = make_book(CELLS | {"E1:E2": "{=COMPOSITE_TIME(A1:A2,goal,start,face)}"}, NAMES)


@pytest.fixture(scope="module")
def exported():
    return export(LIVE)


def differences(settings, values):
    """Where the live function gives a number the native formula must too, and where it fails so must the formula."""
    live = recalculate(LIVE, settings).book.sheet("S")
    return [
        f"{formula.text} with {settings}: {values[place]!r}, not {live.values[place]!r}"
        for place, formula in live.formulas.items()
        if not agree(values[place], live.values[place])
    ]


def test_every_closed_form_is_native(exported):
    assert exported.stored == 0
    assert {name for name in EQUATIONS if not any(f"{name}(" in formula for formula in FORMULAS)} == set()
    check_ooxml(exported.data)


def test_each_input_can_be_changed(exported):
    chance = random.Random(5)
    cases = [{name: value} for name, values in INPUTS.items() for value in values[1:]]
    cases += [{name: chance.choice(INPUTS[name]) for name in chance.sample(sorted(INPUTS), 5)} for _ in range(40)]
    cases += [{"depth": 0, "minutes": 0}, {"depth": 0, "goal": 800}, {"minutes": 0, "k_own": 1e-4}]
    cases += [{"opening": 0.1, "load": 70, "lining": 400, "minutes": minutes} for minutes in (5, 22)]
    cases += [{"opening": 0.06, "load": 100}, {"opening": 0.2, "load": 50, "lining": 250}]  # a tie; a negative k
    wrong = [
        line for case in cases for line in differences(case, recalculate(exported.data, case).book.sheet("S").values)
    ]
    assert not wrong, "\n".join(wrong[:20])


@pytest.mark.parametrize(
    "settings",
    [
        {"depth": 25, "minutes": 45, "face": 600, "inches": 4, "rule": "product", "worded": 10},
        {"depth": None, "goal": 900, "hours": 0},
    ],
)
def test_libreoffice_gives_the_same_without_the_add_in(exported, settings):
    values = book_of(in_plain_libreoffice(typed_into(exported.data, settings))).sheet("S").values
    assert not differences(settings, values)


@pytest.mark.parametrize(
    ("settings", "cell"),
    [
        ({"depth": "2 in"}, "C1"),
        ({"worded": "2 h"}, "C2"),
        ({"S!Z1": 25}, "C3"),
        ({"alpha": "steel"}, "C7"),
        ({"S!I3": "steel"}, "C12"),
        ({"S!J2": 0.5}, "C12"),
        ({"rule": "root sum"}, "C12"),
        ({"film": None}, "C21"),
    ],
)
def test_an_input_that_only_the_live_function_can_read_makes_the_result_stale(exported, settings, cell):
    changed = recalculate(exported.data, settings)
    assert changed.value(f"S!{cell}") == CellError("#VALUE!")
    assert changed.value("xlthermal_status") == "STALE"


def test_catalogue_values_are_visible_with_their_source(exported):
    rows = recalculate(exported.data).value("Audit_values!A1:D99")
    live = recalculate(make_book({"A1": '=THERM_PROPERTY("AAC","k")', "A2": '=THERM_PROPERTY("AAC","source")'}))
    assert [live.value("A1"), "W/(m·K)", live.value("A2")] in [row[1:] for row in rows]
