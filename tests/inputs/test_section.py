import pytest

from xlthermal.errors import InputError, RangeError
from xlthermal.inputs.material import read_medium
from xlthermal.inputs.section import read_section
from xlthermal.inputs.values import CellError


def listed(value):
    return [
        (pytest.approx(layer.thickness), layer.material.k.at_room, layer.material.density.at_room)
        for layer in read_section(value).layers
    ]


@pytest.mark.parametrize(
    "value",
    [
        "5.08 cm copper + 10 mm (k=1; density=1000; c=900)",
        "2in COPPER+1e+1 my board (K=1 W/(m·K), rho=1 g/cm3, cp=0.9 kJ/kgK)",
        [["50.8 mm of copper"], [None], ["10 mm (k=1; density=1000; c=900)"]],
        [["copper", 50.8], ["board", 10, 1, 1000, 900]],
        [[None] * 5, [" Copper ", "2 in", "", "", ""], [""] * 5, [7, 10, 1, 1000, 900]],
        [
            ["Layer", "c [kJ/(kg·K)]", "Thickness (in)", "Material", "Density", "k", "Notes"],
            [1, None, 2, "copper", None, None, "skin"],
            [2, 0.9, "10 mm", "Board (type X)", 1000, 1, None],
            [3, None, None, None, None, None, None],
        ],
    ],
)
def test_ways_to_write_one_section(value):
    assert listed(value) == [(0.0508, 380, 8900), (0.01, 1, 1000)]  # copper from EN 12524


def test_a_count_of_boards_is_one_layer_so_that_layers_are_numbered_as_written():
    assert listed("2 x 12,5 mm copper") == [(0.025, 380, 8900)]


def test_a_filled_cell_overrides_a_constant_value_and_keeps_the_limit():
    changed, plain = (read_section(rows).layers[0].material for rows in ([["PUF", 50, 0.03, 40, 1400]], ["PUF", 50]))
    assert (changed.k.at_room, changed.limit) == (0.03, plain.limit)


@pytest.mark.parametrize("name", ["PIR foam", "PUR foam", "EPS foam", "XPS foam", "PUF (core)", "PIR (Acme 400)"])
def test_own_values_under_an_everyday_name_for_a_foam_keep_its_limit(name):
    assert read_section([[name, 100, 0.022, 32, 1400]]).layers[0].material.limit <= 100


def test_a_moist_material_takes_its_own_k_and_density():
    text = read_section("100 mm AAC (k=0.15; density=500; moisture=4%)").layers[0].material
    cells = read_section([["AAC (moisture=4%)", 100, 0.15, 500, None]]).layers[0].material
    dry = read_medium("AAC").material
    assert text == cells
    assert text.k.at_room == 0.15
    assert text.density.at_room * text.c.at_room == pytest.approx(500 * (dry.c.at_room + 0.04 * 4186), rel=1e-3)


def test_a_law_takes_its_settings():
    concrete = read_medium("EN 1992 concrete (moisture=3%; density=2400; conductivity=upper)").material
    assert concrete.density.at_room == 2400
    assert concrete.k.at_room == pytest.approx(2 - 0.2451 * 0.2 + 0.0107 * 0.04)
    assert concrete.c(110) == pytest.approx(2020)


@pytest.mark.parametrize("value", [[2, 1000, 500], [[2], [1000], [500]], "k=2; density=1000; c=500", 4e-6, "4 mm2/s"])
def test_ways_to_write_one_material(value):
    assert read_medium(value).diffusivity == pytest.approx(4e-6)


@pytest.mark.parametrize(
    ("value", "words"),
    [
        ("100 mm concreet", "layer 1: .*concrete"),
        ("10 mm copper + 25 mm air gap", "cavities"),
        ([["Cavity", 25, 0.025, 100, 1000]], "cavities"),
        ("AAC", "Start it with its thickness"),
        ("304 stainless steel", "Start it with its thickness"),
        ("100 mm AAC +", "layer 2"),
        ("100 mm", "no k and density and c"),
        ("100 mm (k=1; c=900)", "no density"),
        ("100 mm concrete (moisture=3)", "% sign"),
        ("100 mm concrete (moisure=3%)", "moisure"),
        ("100 mm concrete (k=1)", "vary with temperature"),
        ("100 mm AAC (moisture=3%; c=900)", "both moisture and c"),
        ("100 mm AAC (k=1; k=2)", "twice"),
        ([["concrete", 100, None, 2400, None]], "vary with temperature"),
        ([["AAC", None]], "thickness of section, row 1 is empty"),
        ([[None, 100]], "row 1 has no k"),
        ([["AAC", 100, 0.2]], "3 columns"),
        ([["AAC", 100], [CellError("#N/A"), 5]], "row 2, holds the error #N/A"),
        ([["Name", "Thickness", "Moisture"], ["AAC", 100, 0.03]], "Moisture"),
        ([["Name", "Thickness", None], ["AAC", 100, 0.2]], "under no heading"),
        ([["Name", "Thickness (min)"], ["AAC", 100]], "unit of time"),
        ([["Name", "Thickness"]], "no layers"),
        (100, "Give rows"),
    ],
)
def test_unreadable_sections(value, words):
    with pytest.raises(InputError, match=words):
        read_section(value)


@pytest.mark.parametrize(
    ("value", "words"),
    [
        ([["AAC", 1]] * 51, "limit is 50"),
        (" + ".join(["1 mm AAC"] * 51), "limit is 50"),
        ("0 mm AAC", "above 0"),
        ([["own", 10, -1, 1000, 900]], "k of section, row 1"),
        ([["own", 10, 1, 1000, 0.9]], "kJ"),
    ],
)
def test_impossible_sections(value, words):
    with pytest.raises(RangeError, match=words):
        read_section(value)
