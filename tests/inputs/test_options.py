import pytest

from xlthermal.errors import InputError, RangeError
from xlthermal.inputs.options import read_options, read_steel_options
from xlthermal.thermal.options import DEFAULTS


@pytest.mark.parametrize(
    "value",
    [
        "initial=10; duration=2 h; extrapolate=yes",
        "Initial = 50 °F, Duration=120, extrapolate=TRUE;",
        [["initial=10"], [None], ["duration=120; extrapolate=1"]],
        [
            ["Option", "Value"],
            ["initial", 10],
            [None, None],
            ["duration", "7200 s"],
            ["flux", ""],
            ["extrapolate", True],
        ],
        [["Initial (°F)", 50], ["h exposed", None], ["duration [h]", 2], ["extrapolate", 1.0]],
    ],
)
def test_options_however_they_are_written(value):
    options = read_options(value)
    assert (options.initial, options.duration, options.extrapolate) == (pytest.approx(10), 7200, True)
    assert options.given == {"initial", "duration", "extrapolate"}


def test_a_block_of_blank_values_is_the_defaults():
    assert read_options([["initial", None], ["surface", ""], [None, None]]) == DEFAULTS


@pytest.mark.parametrize(
    ("value", "error", "words"),
    [
        ("emisivity=0.5", InputError, "Did you mean emissivity"),
        ([["colour", None]], InputError, "not an option"),
        ("shadow=0.7", InputError, "only for the STEEL_"),
        ([[None, 25]], InputError, "no name"),
        (25, InputError, "no name"),
        ("extrapolate", InputError, "name=value"),
        ([["initial", 10], ["initial", 15]], InputError, "twice"),
        ([["initial", 10, "°F"]], InputError, "Give two"),
        ("extrapolate=maybe", InputError, "yes or no"),
        ("surface=hot", InputError, "held"),
        ("emissivity=80", RangeError, "1 or less"),
        ("h_unexposed=-1", RangeError, "or more"),
        ("flux=0", RangeError, "Leave it blank"),
        ("flux=50000", RangeError, "W/m²"),
        ("duration=0", RangeError, "above 0"),
        ("refine=0.5", RangeError, "1 or more"),
        ("k_factor=0", RangeError, "multiplies"),
        ("thickness_factor=110", RangeError, "multiplies"),
    ],
)
def test_refusal(value, error, words):
    with pytest.raises(error, match=words):
        read_options(value)


def test_steel_has_more():
    assert read_steel_options("shadow=0.7; steel_c=600").shadow == 0.7
