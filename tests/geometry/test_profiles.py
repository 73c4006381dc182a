import re

import numpy as np
import pytest

from xlthermal.errors import InputError, RangeError
from xlthermal.geometry.profiles import catalogue, find_section, is_designation

INCH = 0.0254


def test_each_row_has_the_mass_that_is_listed_for_it():
    """Figures are rounded, and root radii differ between mills: 2.5 % covers both, and a wrong digit exceeds it."""
    wrong = {}
    for section in catalogue():
        if section.listed_mass is None or section.designation == "C3x3.5":  # whose taper is much of its 5 kg/m
            continue
        ratio = section.mass / section.listed_mass
        if section.designation.startswith(("HSS", "Pipe")):
            # AISC lists the mass of the nominal wall, and designs with 0.93 of it.
            ratio *= nominal_area(section) / section.area
        if abs(ratio - 1) > 0.025:
            wrong[section.designation] = round(ratio, 3)
    assert wrong == {}


def nominal_area(section):
    wall = section.web / 0.93
    if section.shape == "circular":
        return np.pi * wall * (section.depth - wall)
    return 2 * wall * (section.depth + section.width - 2 * wall) - (4 - np.pi) * 3 * wall**2


def test_a_row_without_a_listed_mass_has_the_dimensions_of_its_name():
    unlisted = [section for section in catalogue() if section.listed_mass is None]
    assert {section.designation.split()[0] for section in unlisted} == {"SHS", "RHS", "CHS", "CFSHS", "CFRHS"}
    for section in unlisted:
        named = [float(size) / 1000 for size in re.findall(r"[\d.]+", section.designation)]
        assert [section.depth, section.width, section.web] == pytest.approx([named[0], named[-2], named[-1]])


@pytest.mark.parametrize(
    ("name", "mass"), [("RHS 300x200x10", 74.5), ("RHS 250x150x6.3", 38.0), ("CHS 60.3x3.91", 5.44)]
)
def test_tubes_have_their_published_mass(name, mass):
    assert find_section(name).mass == pytest.approx(mass, rel=0.003)


def test_each_row_is_found_by_its_own_name_and_has_a_source():
    assert len({section.designation for section in catalogue()}) == len(catalogue()) > 2000
    assert all(find_section(section.designation) == section and section.source for section in catalogue())


@pytest.mark.parametrize(
    ("name", "area", "strong", "weak", "plastic"),
    [
        ("UB 203x102x23", 29.4, 2105, 164, 234),
        ("UC 152x152x44", 56.1, 2703, 860, 372),
        ("PFC 180x90x26", 33.2, 1817, 277, 232),
        ("HSS34x10x1", 76.2 * 2.54**2, 9600 * 2.54**4, 1340 * 2.54**4, 750 * 2.54**3),
        ("HSS28.000x1.000", 79.1 * 2.54**2, 7250 * 2.54**4, 7250 * 2.54**4, 682 * 2.54**3),
    ],
)
def test_properties_are_those_that_the_makers_publish(name, area, strong, weak, plastic):
    """In cm, from British Steel's data sheets and the AISC Shapes Database, which give three or four figures."""
    section = find_section(name)
    found = section.area * 1e4, section.inertia_y * 1e8, section.inertia_z * 1e8, section.plastic_modulus * 1e6
    assert found == pytest.approx((area, strong, weak, plastic), rel=0.004)


def test_published_section_factors(reference):
    for row in reference("section_factors"):
        found = find_section(row["section"]).section_factor(int(row["sides"]), row["protection"])
        assert found == pytest.approx(float(row["section_factor_per_m"]), rel=0.02)


def test_published_heated_perimeters(reference):
    for row in reference("aisc_heated_perimeters"):
        for form, sides in [("contour", 3), ("contour", 4), ("box", 3), ("box", 4)]:
            found = find_section(row["shape"]).perimeter(sides, form) / INCH
            assert found == pytest.approx(float(row[f"{form}_{sides}_sides_in"]), rel=0.005)


@pytest.mark.parametrize(
    ("name", "spellings"),
    [
        ("UB 406x178x60", ["406x178x60 UKB", "ub406*178*60", "406 × 178 UB 60", "UB-Universal Beams: UB406x178x60"]),
        ("HE 200 B", ["HEB200", "he200b", "HE-B 200", "IPB 200"]),
        ("W14x90", ["W 14 X 90", "w14X90"]),
        ("SHS 150x150x8", ["SHS150x8", "150x150x8.0 SHS", "HFSHS 150x150x8"]),
        ("CHS 219.1x8", ["CHS 219,1 x 8,0"]),
        ("HSS5-1/2x5-1/2x3/8", ["HSS 5 1/2 x 5 1/2 x 3/8", "HSS5.5X5.5X.375"]),
        ("Pipe 6 XXS", ["PIPE6XXS"]),
    ],
)
def test_the_ways_to_write_a_designation(name, spellings):
    assert {find_section(spelling).designation for spelling in spellings} == {name}
    assert all(map(is_designation, spellings))


@pytest.mark.parametrize(
    ("written", "name"),
    [
        ("W310X60", "W12x40"),  # The pairs of the AISC Shapes Database.
        ("W310x38.7", "W12x26"),
        ("W360X134", "W14x90"),
        ("W460x52", "W18x35"),
        ("W1000X222", "W40x149"),
        ("HSS152x152x6.4", "HSS6x6x1/4"),
        ("HSS203.2X101.6X12.7", "HSS8x4x1/2"),
        ("HSS168.3X7.1", "HSS6.625x0.280"),
        ("W-Wide Flange:W12X26:100001", "W12x26"),
        ("SHSH 100x100x5", "SHS 100x100x5"),
        ("SHSC 100x100x5", "CFSHS 100x100x5"),
        ("H300x300x10x15", "I 300x300x10x15"),
    ],
)
def test_metric_names_and_those_of_modelling_programs(written, name):
    assert find_section(written).designation == name


def test_any_i_section_by_its_dimensions():
    section = find_section("I 400x180x8x13")
    assert section.area == pytest.approx((2 * 180 * 13 + 374 * 8) * 1e-6)
    assert section.inertia_y == pytest.approx((180 * 400**3 - 172 * 374**3) / 12 * 1e-12)
    assert section.perimeter(3) == pytest.approx((2 * 400 + 3 * 180 - 2 * 8) / 1000)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("UB 406x178x61", "Did you mean UB 406x178x60"),
        ("406x178x60", "Did you mean UB 406x178x60"),
        ("UB 305x305x97", "Did you mean UC 305x305x97"),
        ("IPE 310", "Did you mean IPE 300"),
        ("HE 200", "HE 200 A"),
        ("HE 200 AA", "not in the catalogue"),
        ("2 x IPE 300", "not in the catalogue"),
        ("IPE 300 + 20", "not in the catalogue"),
        ("SHS 150x100x8", "not square"),
        ("SHS 150x150", "depth, width and wall"),
        ("RHS 200x100", "depth, width and wall"),
        ("I 0.4x0.18x0.008x0.013", "no likely size"),
        ("I 400x180x8x0", "do not fit"),
        ("CHS 100x60", "do not fit"),
        ("HSS 6x6x1/0", "not in the catalogue"),
        ("W310x63", "Did you mean W12x40"),
        ("W150x13", "not in the catalogue"),  # W6x8.5 or W6x9
        ("310UB40.4", "not in the catalogue"),
        ("Slimfloor: UC203x203x46", "may be another kind of member"),
        ("", "not in the catalogue"),
    ],
)
def test_an_unknown_designation_is_never_guessed(text, said):
    with pytest.raises((InputError, RangeError), match=said):
        find_section(text)
