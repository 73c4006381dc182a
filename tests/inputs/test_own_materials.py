import pytest

from xlthermal.errors import InputError, RangeError
from xlthermal.inputs.own_materials import read_own_materials
from xlthermal.inputs.section import read_section
from xlthermal.materials.cooling import on_cooling

BLANK = [None] * 5


def with_c(*points):
    return read_own_materials([["own", temperature, 1, 1000, c] for temperature, c in points])["own"]


def test_header_units_any_order_and_blank_rows():
    own = read_own_materials(
        [
            ["Temperature (K)", "Material", "c (kJ/kgK)", "Density", "k"],
            [293.15, "Board A", 1, 800, 0.2],
            BLANK,
            [293.15, "B", 0.9, 100, 0.04],
            [793.15, "board a", 1.2, 700, 0.3],
        ]
    )
    board = own["Board A"]
    assert [board.k(270), board.density(270), board.c(270), board.k(2000)] == pytest.approx([0.25, 750, 1100, 0.3])
    assert board.known_range == pytest.approx((20, 520))
    assert not own["B"].temperature_dependent


def test_a_blank_table_or_a_header_alone_is_no_materials():
    assert read_own_materials([BLANK, BLANK]) == {}
    assert read_own_materials([["name", "temperature", "k", "density", "c"], BLANK]) == {}


def test_an_own_material_comes_before_the_catalogue():
    own = read_own_materials([["concrete", 20, 9, 1000, 1000]])
    assert read_section("10 mm Concrete", own=own).layers[0].material.k.at_room == 9


def test_two_rows_at_one_temperature_make_a_jump():
    assert with_c((100, 900), (100, 2000)).c([99.9, 100.1]) == pytest.approx([900, 2000])


def test_only_a_peak_at_the_temperature_of_water_is_one_way_by_default():
    material = with_c((90, 1000), (100, 9000), (110, 1100), (600, 1200), (700, 4000), (800, 1200))
    assert material.c_spent([100, 700]) == pytest.approx([1100, 4000])
    assert on_cooling(material, "charred").c_spent([100, 700]) == pytest.approx([1100, 1200])
    assert on_cooling(material, "reversible").c_spent is None
    assert with_c((20, 900), (100, 1000), (400, 1100)).c_spent is None


@pytest.mark.parametrize(
    ("rows", "error", "words"),
    [
        ([["a", 20, 1, 1000, None]], InputError, "row 1, has no c"),
        ([[None, 20, 1, 1000, 900], ["a", 99, 1, 1000, 900]], InputError, "row 1, has no name"),
        ([["a", 20, 1, 1000, 900], [None, 99, None, None, None]], InputError, "row 2, has no k"),
        ([["a", 20, 1, 900, 900], ["a", 99, 1, 800, 900], ["a", 200, 1, None, 900]], InputError, "3, has no density"),
        ([["a", 20, 1, 1000]], InputError, "Give five"),
        ([["name", "T", "k", "k", "c"]], InputError, "once"),
        ([["a", 99, 1, 1000, 900], ["a", 20, 1, 1000, 900]], RangeError, "rising order"),
        ([["a", 20, 1, 0, 900]], RangeError, "above 0"),
        ([["a", 20, 1, 1000, 0.9]], RangeError, "kJ"),
    ],
)
def test_refusal(rows, error, words):
    with pytest.raises(error, match=words):
        read_own_materials(rows)
