"""The rules that every function shares: ranges, blanks, errors and limits."""

import inspect
import math

import numpy as np
import pytest

from xlthermal import functions as fn
from xlthermal.errors import NeverReached, RangeError
from xlthermal.inputs.values import OMITTED, CellError

UNIT = [1, 1000, 1000]
WALL = "50 mm (k=1; density=1000; c=1000) + 50 mm (k=1; density=1000; c=1000)"


def by_hand(depth, time):
    return pytest.approx(20 + 780 * math.erfc(depth / 1000 / (2 * math.sqrt(1e-6 * 60 * time))))


def test_a_column_against_a_row_gives_a_grid():
    grid = [[by_hand(depth, time) for depth in (10, 20, 30)] for time in (5, 50)]
    assert fn.THERM_TEMP([[10, 20, "3 cm"]], [[5], [50]], UNIT, 20, 800) == grid
    assert fn.THERM_TEMP(np.array([10, 20, 30]), np.array([[5], [50]]), np.array(UNIT), np.int64(20), 800) == grid
    assert fn.THERM_TEMP([10, 20, 30], 5, UNIT, 20, 800) == grid[0]


def test_only_the_bad_element_fails_and_python_raises_the_first():
    targets = [[160], [900], [None], [CellError("#N/A")], [-300], [True], [20]]
    cells = [row[0] for row in fn.evaluate("THERM_TIME", [50, targets, UNIT, 20, 800])]
    assert by_hand(50, cells[0]) == 160
    assert [str(cell) for cell in cells[1:]] == ["#N/A", "#VALUE!", "#VALUE!", "#NUM!", "#VALUE!", "0.0"]
    with pytest.raises(NeverReached, match="900"):
        fn.THERM_TIME(50, targets, UNIT, 20, 800)


def test_an_omitted_or_empty_optional_argument_takes_its_default():
    for nothing in (OMITTED, None, ""):
        assert fn.THERM_TEMP(10, 5, UNIT, 20, 800, nothing, nothing) == by_hand(10, 5)
    assert fn.THERM_TEMP(10, 5, UNIT, 20, 800, [None, 25])[0] == by_hand(10, 5)
    assert fn.THERM_TEMP(10, 5, UNIT, exposed=800, initial=20, ramp=0) == by_hand(10, 5)


def test_depth_may_name_an_interface():
    named = fn.WALL_TEMP(WALL, 30, 20, 800, ["after 1", "After 2"])
    assert named == pytest.approx(fn.SLAB_TEMP(200, [50, 100], 30, UNIT, 20, 800))


@pytest.mark.parametrize(
    ("call", "code", "words"),
    [
        (("THERM_TEMP", None, 5, UNIT, 20, 800), "#VALUE!", "depth is empty"),
        (("THERM_TEMP", 1, 5, UNIT, "", 800), "#VALUE!", "initial is empty"),
        (("THERM_TEMP", 1, 5, [[None]], 20, 800), "#VALUE!", "material is empty"),
        (("THERM_TEMP", 1, 5, [1, CellError("#N/A"), 900], 20, 800), "#VALUE!", "#N/A"),
        (("THERM_TEMP", [[1], [2]], [[1], [2], [3]], UNIT, 20, 800), "#VALUE!", "depth is 2 × 1, time is 3 × 1"),
        (("THERM_TEMP", [[1], [2, 3]], 1, UNIT, 20, 800), "#VALUE!", "rectangle"),
        (("THERM_TEMP", [[1] * 1001], [[1]] * 1000, UNIT, 20, 800), "#NUM!", "1,000,000"),
        (("THERM_TEMP", 1, 5, UNIT, 20, 800, 0), "#NUM!", "h is 0"),
        (("THERM_TEMP", 1, 5, 1e-6, 20, 800, 25), "#VALUE!", "conductivity"),
        (("THERM_TEMP", 1, math.nan, UNIT, 20, 800), "#NUM!", "finite"),
        (("THERM_TEMP", 1, 5, UNIT, 20, 800, 1, 1, 1), "#VALUE!", "8 arguments"),
        (("THERM_TIME", 1, 800, UNIT, 20, 800), "#N/A", "never reached"),
        (("THERM_TIME", 1, "1073.15 K", UNIT, 20, 800), "#N/A", "never reached"),
        (("THERM_TIME", 1, 10, UNIT, 20, 800), "#N/A", "never reached"),
        (("THERM_TIME", 1, 30, UNIT, 20, 20), "#N/A", "never reached"),
        (("THERM_DEPTH", 1, 700, UNIT, 20, 800, 5), "#N/A", "face itself"),
        (("THERM_DEPTH", 1, 20, UNIT, 20, 800), "#NUM!", "no finite depth"),
        (("THERM_FLUX", 0, 0, UNIT, 20, 800), "#NUM!", "infinite"),
        (("THERM_MU", 1, 0, UNIT), "#NUM!", "time is 0"),
        (("THERM_RESPONSE", 1, 20, 20), "#NUM!", "no step"),
        (("COMPOSITE_TIME", 9000, 160, 20, 800), "#NUM!", '"9000 s"'),
        (("COMPOSITE_RC", WALL, "mean"), "#VALUE!", "root-sum, product, lag"),
        (("SLAB_TEMP", 10, 11, 5, UNIT, 20, 800), "#NUM!", "beyond the slab"),
        (("SLAB_CENTRE", 10, 5, UNIT, 20, 800, None, "lumped"), "#NUM!", "needs h"),
        (("SLAB_TIME", 10, 100, UNIT, 20, 800, 5, None), "#VALUE!", "depth is empty"),
        (("SLAB_EIGENVALUE", 1, 1.5), "#NUM!", "whole number"),
        (("WALL_TEMP", WALL, 5, 20, 800, None), "#VALUE!", "depth is empty"),
        (("WALL_TEMP", WALL, 5, 20, 800, 101), "#NUM!", "100 mm or less"),
        (("WALL_TEMP", WALL, 5, 20, 800, "after 3"), "#NUM!", "from 1 to 2"),
        (("WALL_TIME", WALL, 411, 20, 800, OMITTED, OMITTED, 10), "#N/A", "410 °C"),
        (("WALL_TIME", WALL, "rise 1e-9 K", 20, 800), "#NUM!", "too near"),
    ],
)
def test_failures_are_errors_with_reasons(call, code, words):
    result = fn.evaluate(call[0], call[1:])
    assert result == CellError(code)
    assert words in result.reason


def test_the_initial_temperature_and_a_held_face_are_reached_at_once():
    assert fn.THERM_TIME([5, 0], ["68 °F", 800], UNIT, 20, 800) == [0, 0]
    assert fn.THERM_TIME(0, 410, UNIT, 20, 800, ramp=10) == pytest.approx(5)
    assert fn.SLAB_TIME(10, [20, 800, 800], UNIT, 20, 800, depth=[5, 0, 10]) == [0, 0, 0]
    assert fn.WALL_TIME(WALL, [20, 800], 20, 800, [100, 0]) == [0, 0]


def test_a_guard_applies_to_each_element_of_a_range():
    with pytest.raises(RangeError, match="kJ"):
        fn.THERM_DIFFUSIVITY(1, 1000, [900, 0.9])


def test_python_sees_the_worksheet_signature():
    assert str(inspect.signature(fn.SLAB_CENTER)) == (
        "(thickness, time, material, initial, ambient, h=<omitted>, method=<omitted>)"
    )
