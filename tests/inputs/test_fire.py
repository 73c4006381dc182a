import pytest

from xlthermal.errors import InputError, RangeError
from xlthermal.inputs.fire import read_fire
from xlthermal.inputs.fire_table import MAX_POINTS
from xlthermal.inputs.values import CellError


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("iso834", "ISO 834"),
        (" ASTM  E-119 ", "ASTM E119"),
        ("Hydrocarbon curve", "hydrocarbon"),
        ("rabt (rail)", "RABT rail"),
    ],
)
def test_names_ignore_case_and_spacing(text, name):
    assert read_fire(text).name == name


@pytest.mark.parametrize(("text", "gas"), [("800 °C", 800), ("1472 F", 800), ("77 K", -196.15)])
def test_a_constant_temperature(text, gas):
    assert read_fire(text).curve([0, 1e5]) == pytest.approx(gas)


@pytest.mark.parametrize(
    "table",
    [
        [[0, 20], [10, 620], [20, 20]],
        [[None, None], [0, 20], ["", ""], [10, 620], [20, 20], [None, None]],
        [["Time (s)", "Gas (°F)"], [0, 68], [600, 1148], [1200, 68]],
        [["time_s", "T_K"], [0, 293.15], [600, 893.15], [1200, 293.15]],
        [["Temperature", "Time"], [20, 0], [620, 10], [20, 20]],
        [["Temperature", "t"], [20, 0], [620, 10], [20, 20]],
        [["TC1", "Elapsed time"], [20, 0], [620, 10], [20, 20]],
        [["s", "°C"], [0, 20], [600, 620], [1200, 20]],
        [["0 s", "20"], ["600 s", "620 °C"], ["20", 20]],
        [[0, 10, 20, None], [20, 620, 20, None]],
    ],
)
def test_a_table_however_it_is_written(table):
    assert read_fire(table).curve([300, 600, 900, 9000]) == pytest.approx([320, 620, 320, 20])


@pytest.mark.parametrize(
    ("value", "error", "words"),
    [
        (800, InputError, "misplaced"),
        ("800", InputError, "misplaced"),
        (True, InputError, "misplaced"),
        ("800 mm", InputError, "unit of length"),
        ("RABT", InputError, "RABT road"),
        ("5000 °C", RangeError, "3000"),
        ("parametric", InputError, "no opening_factor"),
        ("parametric (opening_factor=0.04; b=1500; q=167)", InputError, "takes opening_factor"),
        ("parametric (opening_factor=0.3; b=1500; fire_load=167)", RangeError, "Annex A"),
        ("parametric (opening_factor=0.04; b=1500; fire_load=167; t_lim=0.33)", RangeError, "t_lim"),
        ([[0, 20], [10, None]], InputError, "row 2, is empty"),
        ([[0, 20], [None, 500]], InputError, "row 2, is empty"),
        ([[0, 20], [10, CellError("#N/A")]], InputError, "#N/A"),
        ([[0, 20]], InputError, "two or more"),
        ([[0], [10]], InputError, "Give two"),
        ([[0, 20], [600, 800]], RangeError, "probably in s"),
        ([["time", "gas"], [0, 20], [3600, 800]], RangeError, "probably in s"),
        ([["Time hours elapsed", "gas"], [0, 20], [2, 800]], InputError, "brackets"),
        ([[0, 20], [0.1, 600], [0.5, 840], [2, 1049]], RangeError, "probably in h"),
        ([[20, 0], [400, 30], [550, 60]], InputError, "swapped"),
        ([["Time (min)", "Temperature rise (K)"], [0, 1], [5, 556]], InputError, "is a rise"),
        ([["Time (min)", "ΔT (°C)"], [0, 0], [5, 556]], InputError, "is a rise"),
        ([["Time (min)", "Gas (K)"], [0, 0], [5, 556]], RangeError, "above -273.15"),
        ("parametric (opening_factor=0.2; b=250; fire_load=50)", RangeError, "factor k is -0.046"),
        ("parametric (opening_factor=0.2; b=291; fire_load=50)", RangeError, "not credible"),
        ([[0, 20], [10, 500], [10, 600]], RangeError, "rise from row to row"),
        ([[-10, 20], [-1, 500]], InputError, "from time 0"),
        ([[0, 20], [10, -300]], RangeError, "temperature"),
        ([[index / 100, 20] for index in range(MAX_POINTS + 1)], RangeError, "limit"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_refusal(value, error, words):
    with pytest.raises(error, match=words):
        read_fire(value)


def test_a_unit_overrides_the_guard_against_seconds():
    assert read_fire([["Time (min)", "°C"], [0, 20], [900, 800]]).ends == 900 * 60
