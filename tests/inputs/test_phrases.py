"""Sections as drawings, specifications and schedules write them."""

import pytest

from xlthermal.errors import InputError
from xlthermal.inputs.own_materials import read_own_materials
from xlthermal.inputs.section import read_section
from xlthermal.materials import lookup

BOARD = "gypsum board"
# For each section, its layers as (material, mm in all, boards), and the ways to write it.
READ = {
    (("concrete", 150, 1),): [
        "150mm concrete",
        "150 concrete",
        "150mm thick concrete",
        "150 thick concrete",
        "150 mm thk concrete",
        "150MM THK. CONCRETE",
        "150-mm-thick concrete",
        "150 mm of concrete",
        "150 mm thickness of concrete",
        "150 mm layer of concrete",
        "150 millimetres of concrete",
        "150 mm, concrete",
        "150 mm - concrete",
        "15 cm Concrete.",
        "0.15 m concrete",
        "0,15 m concrete",
        "concrete 150 mm",
        "concrete 150mm thick",
        "concrete, 150 mm",
        "Concrete: 150 mm",
        "Concrete - 150mm",
        "concrete (150 mm)",
        "concrete (150mm thick)",
        "concrete, thickness 150 mm",
        "EN 1992 concrete, 150 mm",
        "150 mm concrete wall",
        "150mm thick solid concrete slab",
        "150 mm cast in situ concrete wall",
        "150 mm precast concrete",
        "150 in-situ concrete",
        "Concrete wall 150 mm",
        "150 mm normal weight concrete",
        "150 mm (6 in) concrete",
        "150 mm\nconcrete",
        "concrete\n150 mm",
    ],
    (("concrete", 101.6, 1),): [
        "4-inch concrete",
        "4 inches of concrete",
        "4 in. concrete",
        '4" concrete',
        "4” thick concrete",
        "4'' concrete",
        "4-in.-thick concrete slab",
        "0' - 4\" concrete",
        "0'-4\" concrete",
        'Concrete 4"',
        "Concrete 0' - 4\"",
        '4" [102 mm] concrete',
    ],
    (("concrete", 355.6, 1),): ["1 ft 2 in concrete", "1'-2\" concrete", "1′ 2″ concrete wall"],
    (("brick", 92.075, 1),): ['3-5/8" brick', "3 5/8 in brick", "3⅝ in brickwork", "0'-3 5/8\" brick", 'brick, 3 5/8"'],
    (("brick", 215, 1),): ["215 brickwork", "215mm solid brick wall", "215 mm brick masonry"],
    ((BOARD, 15.875, 1),): [
        '5/8" Type X',
        "5/8-in. Type X gypsum board",
        '5/8" (15.9 mm) Type X gypsum board',
        'one layer of 5/8" type X drywall',
        'Type X 5/8"',
        'Gypsum board, 5/8"',
    ],
    ((BOARD, 31.75, 2),): ['(2) 5/8" Type X', '(2) layers 5/8" gypsum board', 'two (2) layers of 5/8" Type X board'],
    ((BOARD, 25, 2),): [
        "2 layers of 12.5mm Type X board",
        "2 layers 12.5 mm gypsum board",
        "Two layers of 12,5 mm gypsum board",
        "double layer of 12.5 mm gypsum board",
        "2x12.5 gypsum board",
        "2 X 12.5MM GYPSUM BOARD",
        "2 × 12.5 mm gypsum boards",
        "2*12.5 mm gypsum board",
        "2No. 12.5mm gypsum board",
        "2 no. layers of 12.5 mm thick gypsum board",
        "2 off 12.5 mm gypsum board",
        "2 sheets of 12.5 mm fire-rated plasterboard",
        "12.5 mm gypsum board x 2",
        "gypsum board 2 x 12.5 mm",
        "gypsum board (2 x 12.5 mm)",
    ],
    (("steel", 6, 1),): ["6 mm steel plate", "6mm thick mild steel sheet", "Steel plate, 6 mm"],
    (("stone wool", 50, 1),): ["50 mm stone wool insulation", "50mm rockwool slab"],
    ((BOARD, 12.5, 1), ("concrete", 100, 1)): [
        "12.5mm gypsum board+100mm concrete",
        "12.5 mm gypsum board, 100 mm concrete",
        "12,5 mm gypsum board; 100 mm concrete",
        "12.5 mm gypsum board / 100 mm concrete",
        "12.5 mm gypsum board | 100 mm concrete",
        "12.5 mm gypsum board → 100 mm concrete",
        "12.5 mm gypsum board and 100 mm concrete",
        "12.5 mm gypsum board, then 100 mm concrete",
        "12.5 mm gypsum board\n100 mm concrete",
        "12.5 mm gypsum board +\n100 mm concrete",
        "gypsum board 12.5 mm + concrete 100 mm",
        "gypsum board 12.5 mm, concrete 100 mm",
    ],
}
REFUSED = {
    "2-5/8 in gypsum board": "two ways",
    '2 5/8" Type X': "two ways",
    '1-1/2" GWB': "two ways",
    '2-3/4" plywood': "two ways",
    'gypsum board 2-5/8"': "two ways",
    "2-5/8 in my board (k=0.2; density=800; c=1000)": "two ways",
    "2-12.5 mm my board (k=0.2; density=800; c=1000)": "range or a count",
    "150-200 mm concrete": "range or a count",
    "2/12.5 mm gypsum board": "count|two values",
    "25 mm gypsum board (2 layers)": "unknown material",
    "150 mm (4 in) concrete": "two different thicknesses",
    "AAC 500": "thickness",
    "concrete": "thickness",
    "215 x 65 mm brick": "whole thickness",
    "brick 215 x 65 mm": "whole thickness",
    "100 mm gypsum board wall": "unknown material",
    "200 mm hollow concrete slab": "unknown material",
    "12.5 mm gypsum board on 100 mm concrete": "unknown material",
    "100 mm concrete with 12.5 mm gypsum board each side": "unknown material",
    "12.5 mm gypsum board 100 mm concrete": "unknown material",
    "gypsum board 12.5 mm concrete 100 mm": "thickness",
    "1,200 mm concrete": "two ways",
}


def layers(value, **more):
    found = read_section(value, **more).layers
    return [(layer.material.name, round(layer.thickness * 1000, 6), layer.boards) for layer in found]


@pytest.mark.parametrize(("text", "expected"), [(text, key) for key, texts in READ.items() for text in texts], ids=str)
def test_a_phrasing_with_one_meaning_is_read(text, expected):
    assert layers(text) == [(lookup(name).name, millimetres, boards) for name, millimetres, boards in expected]


@pytest.mark.parametrize(("text", "reason"), REFUSED.items())
def test_a_phrasing_with_two_meanings_or_none_is_refused(text, reason):
    with pytest.raises(InputError, match=reason):
        read_section(text)


@pytest.mark.parametrize(
    "text",
    ["150 mm concrete wall (moisture=3%)", "concrete (moisture=3%) 150 mm", "concrete, 150 mm (moisture=3%)"],
)
def test_settings_stay_with_their_material(text):
    assert read_section(text) == read_section("150 mm concrete (moisture=3%)") != read_section("150 mm concrete")


def test_a_name_of_one_s_own_is_not_shortened_to_the_catalogue_s():
    own = read_own_materials(
        [["concrete wall", 20, 9, 1000, 1000], ["steel", 20, 7, 1000, 1000], ["layer A", 20, 5, 1000, 1000]]
    )
    found = read_section("10 mm concrete wall + 2 mm steel plate + 3 mm layer A", own=own).layers
    assert [layer.material.k.at_room for layer in found] == [9, 7, 5]


@pytest.mark.parametrize(
    "table",
    [
        [[BOARD, "2 x 12.5"], ["concrete wall", "0' - 4\""]],
        [["Material", "Thickness"], [None, "(cm)"], [BOARD, "2 x 1.25"], ["concrete", 10.16]],
        [["material", "thickness_cm"], [BOARD, "2x1,25"], ["concrete", 10.16]],
        [["Material", "Thickness, d (cm)"], [BOARD, "2 x 12.5 mm"], ["concrete", 10.16]],
    ],
)
def test_a_table_reads_what_text_reads(table):
    assert layers(table) == layers("2 x 12.5 mm gypsum board + 101.6 mm concrete")


@pytest.mark.parametrize("table", [[[BOARD, "2-5/8 in"]], [["Name", "Thickness (in)"], [BOARD, "2⅝"]]])
def test_a_table_refuses_what_text_refuses(table):
    with pytest.raises(InputError, match="two ways"):
        read_section(table)


@pytest.mark.parametrize(
    "section",
    [
        "5/8 gypsum board",
        "2x5/8 Type X",
        "3 1/2 concrete",
        "2/16mm gypsum board",
        "2-5/8 in calcium silicate",
        [["gypsum board", "5/8"]],
        [["name", "thickness (mm)"], ["gypsum board", "2/16"]],
    ],
)
def test_a_fraction_that_may_be_inches_or_a_count_is_refused(section):
    with pytest.raises(InputError, match="count of boards|reads two ways"):
        read_section(section)


def test_a_fraction_with_a_unit_that_suits_it_is_read():
    assert read_section("1/2 mm steel").layers[0].thickness == pytest.approx(0.0005)
    table = [["name", "thickness (in)"], ["gypsum board", "5/8"]]
    assert read_section(table).layers[0].thickness == pytest.approx(0.015875)
