"""Cross-sections at the default mesh, against published values, exact solutions and scikit-fem."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.special import j0, j1, jn_zeros

from tests.support import section_reference as fem
from xlthermal import functions as fn
from xlthermal.materials import lookup

CONCRETE = lookup("concrete")
COLUMN = "300 x 300 mm concrete"
DECK = "deck (h1=70; h2=60; l1=180; l2=120; l3=120) concrete"
SFPE_POINTS = [100, 0, 0], [100, 100, 0]


def within_a_kelvin(ours, theirs):
    """Or within 0.3 %."""
    return (abs(np.array(ours) - theirs) <= np.maximum(1.0, 0.003 * theirs)).all()


def table(rows):
    return np.array([[cell for key, cell in row.items() if key != "point"] for row in rows], float)


def test_the_converged_column(reference):
    rows = table(reference("column_300_converged"))
    ours = fn.MEMBER_TEMP(COLUMN, rows[:, :1], [[40, 40, 150, 0, 0]], [[40, 150, 150, 0, 150]])
    assert np.array(ours) == pytest.approx(rows[:, 1:], abs=1)


def test_sfpe_case_6_a_square_that_cools_by_convection(reference):
    rows = table(reference("sfpe_case_6"))
    options = "initial=1000; h_exposed=1; emissivity=0"
    shape = "2 x 2 m (k=1; density=1 kg/m3; c=1 J/kgK)"
    assert fn.MEMBER_TEMP(shape, rows[:, 0] / 60, 1000, 1000, "0 °C", 4, options) == pytest.approx(rows[:, 1], abs=1)


def test_sfpe_case_7_a_square_in_a_fire(reference):
    rows = table(reference("sfpe_case_7"))
    minutes = np.append(0, np.geomspace(0.01, 180, 150))
    fire = [["Time (min)", "Gas (°C)"], *zip(minutes, fem.iso(minutes) - 20, strict=True)]
    shape, options = "200 x 200 mm (k=1; density=2400; c=1000; limit=1200)", "initial=0; h_exposed=10; emissivity=0.8"
    ours = fn.MEMBER_TEMP(shape, rows[:, :1] / 60, *SFPE_POINTS, fire, 4, options)
    assert np.array(ours) == pytest.approx(rows[:, 1:], abs=1)


SKIN = [["skin", 0, 54.7, 7850, 600], ["skin", 800, 27.3, 7850, 600], ["skin", 1200, 27.3, 7850, 600]]
LIGHT = "(k=0.05; density=50; c=1000; limit=1200)"


@pytest.mark.parametrize(
    "shape",
    [f"200 x 200 mm {LIGHT} + 0.5 mm skin", [["skin", -0.5, -0.5, 201, 201], [LIGHT, 0, 0, 200, 200]]],
    ids=["as a coat", "as rectangles"],
)
def test_sfpe_case_9_a_thin_steel_skin_on_insulation(shape):
    """The values are those of SFPE S.02, as the verification files of NIST's FDS quote them."""
    options = "initial=0; h_exposed=10; emissivity=0.8"
    ours = fn.MEMBER_TEMP(shape, [30, 60, 90, 120, 150, 180], 100, 100, "1000 °C", 4, options, SKIN)
    assert ours == pytest.approx([341, 723, 886, 953, 981, 992], abs=1)


@pytest.mark.parametrize("skins", ["0.5 mm steel", "5 mm steel", "1 mm steel + 2 mm stainless steel"])
def test_insulation_behind_any_skin_follows_the_series_for_a_rectangle(skins):
    """The skins' face is held, and they pass heat so easily that they delay it by no more than a few seconds."""
    roots = (np.arange(40) + 0.5) * np.pi

    def centre(half, seconds):
        return (2 * np.sin(roots) / roots) @ np.exp(-(roots**2) * 1e-7 * seconds / half**2)

    shape = f"80 x 120 mm (k=0.005 W/mK; density=50; c=1000; limit=1200) + {skins}"
    for minutes in (100, 200, 400):
        exact = 820 - 800 * centre(0.04, 60 * minutes) * centre(0.06, 60 * minutes)
        assert fn.MEMBER_TEMP(shape, minutes, 40, 60, "820 °C", 4, "surface=held") == pytest.approx(exact, abs=1)


def test_sfpe_case_13_a_wet_square_in_a_fire(reference):
    rows = table(reference("sfpe_case_13"))
    # The water's own heat capacity goes as it does, and its latent heat is spread over the same 20 K.
    water, latent = 0.0208 * 4187, 0.0208 * 2260e3 / 20
    heats = [(0, water), (100, water), (100, water + latent), (120, latent), (120, 0), (200, 0), (1000, 0)]
    own = [["wet", t, np.interp(t, [0, 200, 1000], [1.5, 0.7, 0.5]), 2400, 1000 + more] for t, more in heats]
    options = "h_exposed=10; emissivity=0.8"
    ours = fn.MEMBER_TEMP("200 x 200 mm wet", rows[:, :1] / 60, *SFPE_POINTS, "ISO 834", 4, options, own)
    assert np.array(ours) == pytest.approx(rows[:, 1:], abs=1)


def test_iso_10211_case_2_a_steady_thermal_bridge(reference):
    x, y, expected = table(reference("iso10211_case_2")).T
    pieces = [(0.029, 0, 1.5, 500, 40), (1.15, 0, 41.5, 500, 6), (0.12, 0, 36.5, 15, 5)]
    pieces += [(230, 0, 0, 500, 1.5), (230, 0, 1.5, 1.5, 35), (230, 0, 35, 15, 1.5)]
    shape = [[f"(k={k} W/mK; density=1000; c=1000)", *box] for k, *box in pieces]
    options = f"initial=0; h_exposed={1 / 0.11}; emissivity=0; h_unexposed={1 / 0.06}"
    ours = fn.MEMBER_TEMP(shape, 50_000, x, y, "20 °C", "bottom; insulated=left+right", options)
    assert ours == pytest.approx(expected, abs=0.1)


@pytest.mark.parametrize("fire", ["ISO 834", "parametric (opening_factor=0.04; b=1500; fire_load=167)"])
def test_a_wide_rectangle_is_a_wall(fire):
    minutes, depths = [[30], [60], [120], [240]], [[0, 10, 30, 60, 100]]
    wall = np.array(fn.FIRE_TEMP("100 mm concrete", minutes, fire, depths))
    assert within_a_kelvin(fn.MEMBER_TEMP("3000 x 100 mm concrete", minutes, 1500, depths, fire, 1), wall)


def test_a_coat_on_a_strip_is_a_layer_of_a_wall():
    wall = fn.FIRE_TEMP("15 mm gypsum board (falls=never) + 80 mm concrete", [30, 60], "ISO 834", "after 1")
    strip = "100 x 80 mm concrete + 15 mm gypsum board", [30, 60], "bottom; insulated=left+right"
    assert fn.MEMBER_TEMP(*strip[:2], 50, 0, "ISO 834", strip[2]) == pytest.approx(wall, abs=3)


@pytest.mark.parametrize(("options", "biot"), [("h_exposed=30; emissivity=0", 3.0), ("surface=held", None)])
def test_a_circle_follows_the_series_for_a_cylinder(options, biot):
    roots = jn_zeros(0, 40)
    if biot:
        roots = np.array([brentq(lambda z: z * j1(z) - biot * j0(z), root - 2.4, root) for root in roots])
    weights = 2 * j1(roots) / roots / (j0(roots) ** 2 + j1(roots) ** 2)
    radii, shape = np.array([0, 30, 60, 90, 100]), "200 mm dia (k=1; density=2000; c=1000)"
    for minutes in (10, 60, 180):
        decay = weights * np.exp(-(roots**2) * 5e-7 * 60 * minutes / 0.1**2)
        exact = 820 - 800 * j0(np.outer(radii / 100, roots)) @ decay
        ours = fn.MEMBER_TEMP(shape, minutes, 100 + 0.6 * radii, 100 - 0.8 * radii, "820 °C", 4, options)
        assert ours == pytest.approx(exact, abs=0.3)
        mean = 820 - 800 * (2 * j1(roots) / roots) @ decay
        assert fn.MEMBER_MEAN(shape, minutes, options=options, fire="820 °C") == pytest.approx(mean, abs=0.3)


@pytest.mark.parametrize("h", [0, 5])
def test_radiation_between_concentric_surfaces_follows_the_closed_form(h):
    """A rod that heats evenly, within a shell that is held at 800 °C: A1 σ (T2⁴ − T1⁴) / (1/ε + r1/r2 (1/ε − 1))."""
    metal = "(k=5000 W/mK; density=8000; c=500; limit=1000)"
    shape = f"100 mm dia {metal} + 50 mm cavity (emissivity=0.5; h={h}) + 1 mm {metal}"
    levels = np.linspace(20, 700, 2001)
    flux = 5.67e-8 * (1073.15**4 - (levels + 273.15) ** 4) / (1 / 0.5 + 0.5 * (1 / 0.5 - 1)) + h * (800 - levels)
    minutes = np.trapezoid(8000 * 500 * 0.05 / 2 / flux, levels) / 60
    ours = fn.MEMBER_PART_TIME(shape, 700, fire="800 °C", options="surface=held", part="core")
    assert ours == pytest.approx(minutes, rel=0.003)


@pytest.fixture(scope="module")
def beam():
    return fem.beam(CONCRETE, 300, 600, 120, steps=160)


@pytest.mark.parametrize("minutes", [30, 60, 90, 120])
def test_a_concrete_beam_against_finite_elements(beam, minutes):
    x, y = np.linspace(0, 150, 13)[None], np.linspace(0, 600, 31)[:, None]
    ours = fn.MEMBER_TEMP("300 x 600 mm concrete", minutes, 300 - x, y, "ISO 834", 3)
    assert within_a_kelvin(ours, beam.at(minutes, x, y))


def test_the_first_minutes_are_less_exact(beam):
    x, y = np.linspace(0, 150, 13)[None], np.linspace(0, 600, 31)[:, None]
    for minutes, documented in ((5, 4), (10, 2), (15, 1.5)):
        ours = fn.MEMBER_TEMP("300 x 600 mm concrete", minutes, x, y, "ISO 834", 3)
        assert np.array(ours) == pytest.approx(beam.at(minutes, x, y), abs=documented)


def test_the_mean_the_core_and_the_isotherm_of_a_beam(beam):
    given = {"shape": "300 x 600 mm concrete", "time": 90, "sides": 3}
    assert fn.MEMBER_MEAN(**given) == pytest.approx(beam.mean(90), abs=1)
    assert fn.MEMBER_MEAN(**given, part="top") == pytest.approx(beam.cooled_mean(90), abs=1)
    assert fn.MEMBER_CORE(**given, temperature=500) == pytest.approx(2 * beam.area_below(90, 500), rel=0.003)
    depth = beam.depth(90, 500, np.linspace(0, 100, 201), 300)
    assert fn.MEMBER_DEPTH(**given, temperature=500, side="right") == pytest.approx(depth, abs=0.2)
    x, y = np.array(fn.MEMBER_ISOTHERM(**given, temperature=500)).T
    assert beam.at(90, 150 - abs(x - 150), y) == pytest.approx(500, abs=3)


def test_the_moment_of_a_beam_by_hand(beam):
    """Temperatures are the finite elements'. Table 3.2a gives 1 at 400 °C, 0.78 at 500 °C and 0.47 at 600 °C."""
    corner, middle = np.interp(beam.at(90, [50, 150], 50), [400, 500, 600], [1, 0.78, 0.47])
    tension = (2 * corner + middle) * 500 * math.pi * 25**2 / 4
    lost = np.mean([beam.depth(90, 500, np.linspace(0, 100, 201), y) for y in range(525, 600, 10)])
    block = tension / (30 * (300 - 2 * lost))
    assert 75 < block < 85
    bars = [[50, 50, 25], [150, 50, 25], [250, 50, 25]]
    ours = fn.CONCRETE_MOMENT("300 x 600 mm concrete", 90, bars, 30, 500)
    assert ours == pytest.approx(tension * (550 - block / 2) / 1e6, rel=0.004)


def test_a_deck_against_finite_elements():
    theirs = fem.deck(CONCRETE, 120)
    x, y = [0, 30, 100, 149, 120, 149, 60, 0], [130, 70, 30, 0, 60, 130, 90, 60]
    for minutes in (30, 60, 120):
        assert within_a_kelvin(fn.MEMBER_TEMP(DECK, minutes, x, y), theirs.at(minutes, x, y))
    times = np.arange(45.0, 80)
    by_mean = np.interp(160, [theirs.cooled_mean(time) for time in times], times)
    by_hottest = np.interp(200, [theirs.at(time, 0, 130) for time in times], times)
    assert fn.MEMBER_PART_TIME(DECK, "rise 140 K", "top") == pytest.approx(by_mean, rel=0.005)
    assert fn.MEMBER_PART_TIME(DECK, "rise 180 K", "top", "hottest") == pytest.approx(by_hottest, rel=0.005)


def test_char_against_finite_elements():
    theirs = fem.corner(lookup("softwood"), 120, 48, 30, linear=True, steps=90)
    shape, line = "120 x 120 mm softwood", np.linspace(0, 60, 241)
    for minutes in (15, 30):
        assert fn.MEMBER_DEPTH(shape, minutes, 300) == pytest.approx(theirs.depth(minutes, 300, line, 60), abs=1)
    rounded = np.interp(-300, -np.array(fn.MEMBER_TEMP(shape, 30, line, line)), line * math.sqrt(2))
    assert rounded == pytest.approx(theirs.depth(30, 300, line, line), abs=1)


def test_a_coated_beam_under_a_slab_against_finite_elements():
    theirs = fem.sprayed_ipe_300(lookup("steel"), lookup("cementitious spray"), CONCRETE, 120)
    shape = "IPE 300 + 20 mm cementitious spray under 120 mm concrete"
    x, y = [1, 40, 74, 74, 74, 74, 1], [5, 5, 5, 150, 250, 295, 295]
    for minutes in (30, 60, 90, 120):
        assert fn.MEMBER_TEMP(shape, minutes, x, y) == pytest.approx(theirs.at(minutes, x, y), abs=3)
        assert fn.MEMBER_MEAN(shape, minutes) == pytest.approx(theirs.mean(minutes), abs=3)


def test_a_bare_tube_heats_as_the_lumped_member_does():
    lumped = fn.STEEL_TEMP(fn.STEEL_SECTION_FACTOR("CHS 168.3x5"), [10, 20, 30])
    assert fn.MEMBER_MEAN("CHS 168.3x5", [10, 20, 30]) == pytest.approx(lumped, abs=3)
