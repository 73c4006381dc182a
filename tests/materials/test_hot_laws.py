"""Published values are quoted here, so that a wrong property fails even without the files of reference values."""

import numpy as np
import pytest

from xlthermal.materials import lookup


@pytest.mark.parametrize(
    ("name", "temperature", "k", "capacity"),
    [
        # The ASCE laws, with density times specific heat in MJ/(m³·K).
        ("siliceous concrete", 100, 1.5 - 0.000625 * 100, 1.7 + 0.005 * 100),
        ("siliceous concrete", 500, 1.5 - 0.000625 * 500, 4.0),
        ("siliceous concrete", 1000, 1.0, 2.7),
        ("carbonate concrete", 200, 1.355, 2.566),
        ("carbonate concrete", 700, 1.7162 - 0.001241 * 700, 0.16635 * 700 - 100.90225),
        ("EN 1994 lightweight concrete", 400, 0.75, 1800 * 840e-6),
        ("EN 1993 stainless steel", 600, 22.22, 7850 * 542.184e-6),
        ("EN 1999 aluminium", 300, 211, 2700 * 1026e-6),
        ("EN 1999 aluminium 5xxx", 300, 170, 2700 * 1026e-6),
    ],
)
def test_quoted_laws(name, temperature, k, capacity):
    material = lookup(name)
    assert material.k(temperature) == pytest.approx(k, rel=1e-3)
    assert material.density(temperature) * material.c(temperature) / 1e6 == pytest.approx(capacity, rel=1e-3)


def test_every_conductivity_of_softwood():
    # EN 1995-1-2:2004, Table B.1
    assert lookup("softwood").k([20, 200, 350, 500, 800, 1200]) == pytest.approx([0.12, 0.15, 0.07, 0.09, 0.35, 1.5])


def test_the_specific_heat_and_density_of_softwood():
    # EN 1995-1-2:2004, Table B.2
    wood, temperatures = lookup("softwood", {"density": 448}), [200, 250, 300, 350, 400, 600, 800]
    assert wood.c(temperatures) == pytest.approx([2000, 1620, 710, 850, 1000, 1400, 1650])
    assert wood.density(temperatures) / 400 == pytest.approx([1, 0.93, 0.76, 0.52, 0.38, 0.28, 0.26])


def test_the_water_in_lightweight_concrete_takes_its_heat_of_boiling():
    concrete, temperatures = lookup("EN 1994 lightweight concrete"), np.arange(20.05, 300, 0.1)
    assert np.sum(concrete.c(temperatures) - 840) * 0.1 == pytest.approx(0.05 * 2.26e6, rel=1e-3)


def test_the_laws_follow_their_polynomials(reference):
    names = {
        "ASCE siliceous": "siliceous concrete",
        "ASCE carbonate": "carbonate concrete",
        "EN 1994 lightweight": "EN 1994 lightweight concrete",
        "stainless steel": "EN 1993 stainless steel",
        "aluminium": "EN 1999 aluminium",
        "aluminium 3xxx 6xxx": "EN 1999 aluminium",
        "aluminium 5xxx 7xxx": "EN 1999 aluminium 5xxx",
    }
    rows = [row for row in reference("hot_property_polynomials") if row["material"] in names]
    assert len(rows) == 28
    for row in rows:
        name = names[row["material"]]
        material = lookup(name, {"moisture": 0.0} if "lightweight" in name else None)
        t = np.linspace(float(row["from_C"]) + 0.5, float(row["to_C"] or 1200) - 0.5, 20)
        ours = {"k": material.k(t), "c": material.c(t), "rho": material.density(t)}
        ours["rho_c"] = ours["rho"] * ours["c"] / 1e6
        expected = np.polynomial.polynomial.polyval(t, [float(row[f"a{n}"] or 0) for n in range(5)])
        assert ours[row["property"]] == pytest.approx(expected, rel=1e-3), row


@pytest.mark.parametrize(
    ("curve", "within", "measured"),
    [
        (
            "k",
            0.02,
            {
                21.16: 0.2807,
                122.86: 0.2811,
                162.03: 0.2557,
                194.35: 0.1511,
                245.05: 0.1414,
                599.87: 0.1427,
                685.92: 0.1543,
                740.25: 0.2352,
                891.13: 0.2746,
            },
        ),
        ("density", 0.005, {99.87: 809.9, 174.55: 724.1, 402.16: 675.6, 896.84: 630.7}),
        ("c", 0.04, {129.69: 6292.0, 145.39: 9935.0, 181.29: 2950.0, 201.49: 3933.0, 402.86: 995.0, 678.85: 4141.0}),
    ],
)
def test_quoted_points_of_gypsum_board(curve, within, measured):
    # Ghazi Wakili, Hugi, Wullschleger and Frank (2007), digitised; `within` is how closely the law follows the curves.
    assert getattr(lookup("gypsum board"), curve)(list(measured)) == pytest.approx(list(measured.values()), rel=within)
