import pytest

from tests.support import laplace
from xlthermal import functions as fn
from xlthermal.inputs.values import CellError

GYPSUM, PUF, CONCRETE = [0.512, 1120, 960], [0.025, 32, 1470], [1.58, 2288, 880]
WOOL, ASBESTOS, STEEL = [0.04, 73.5, 920], [0.16, 577, 840], [50, 7850, 480]


def layers(*pairs):
    return [["own", thickness, *properties] for thickness, properties in pairs]


def test_the_three_rules_by_hand():
    section = layers((100, [1, 1000, 900]), (40, [0.1, 100, 900]))  # R 0.1 and 0.4; C 90,000 and 3,600
    assert fn.COMPOSITE_RC(section) == pytest.approx((9000**0.5 + 1440**0.5) ** 2 / 3600)
    assert fn.COMPOSITE_RC(section, "Product") == pytest.approx(0.5 * 93600 / 3600)
    assert fn.COMPOSITE_RC(section, "lag") == pytest.approx(2 * (90000 * 0.05 + 3600 * 0.3) / 3600)


@pytest.mark.parametrize(
    ("section", "ratios"),
    [
        (layers((80, GYPSUM)), (1.6, 1.6, 1.6)),
        (layers((50, GYPSUM), (15, PUF)), (2.1, 9.3, 1.4)),
        (layers((100, CONCRETE), (50, WOOL)), (2.2, 18.6, 1.2)),
        (layers((30, ASBESTOS), (50, STEEL)), (0.16, 1.4, 2.7)),
    ],
)
def test_the_table_of_optimism_in_the_methods_page(section, ratios):
    exact = fn.WALL_TIME(section, "rise 140 K", 20, 800)
    in_si = [(thickness / 1000, *rest) for _, thickness, *rest in section]
    assert laplace.wall(in_si, sum(layer[0] for layer in in_si), exact * 60) == pytest.approx(140 / 780, abs=1e-9)
    for rule, ratio in zip(("root-sum", "product", "lag"), ratios, strict=True):
        estimate = fn.COMPOSITE_TIME(fn.COMPOSITE_RC(section, rule), 160, 20, 800)
        assert estimate / exact == pytest.approx(ratio, abs=0.05 if ratio > 1 else 0.005)
    assert ("optimistic" in fn.THERM_CHECK("COMPOSITE_TIME", section, 160, 20, 800)) == (ratios[0] > 1)


def test_every_optimistic_estimate_warns():
    assert "1.6" in fn.THERM_CHECK("COMPOSITE_TIME", 4, 160, 20, 800)
    assert "optimistic" in fn.THERM_CHECK("COMPOSITE_TEMP", 4, 60, 20, -190)
    assert "optimistic" in fn.THERM_CHECK("COMPOSITE_REQUIRED_RC", 60, 160, 20, 800)
    assert "optimistic" in fn.THERM_CHECK("COMPOSITE_RC", layers((100, CONCRETE), (50, WOOL)), "product")
    assert fn.THERM_CHECK("COMPOSITE_TEMP", 100, 1, 20, 800) == "OK"


def test_rc_broadcasts_only_if_it_is_all_numbers():
    four = pytest.approx(142.693, abs=1e-3)  # 20 + 780·erfc(1)
    assert fn.COMPOSITE_TEMP([[4], ["240 min"]], 60, 20, 800) == [[four], [four]]
    assert fn.COMPOSITE_TEMP([["own", 120, 1, 1000, 1000]], 60, 20, 800) == four
    assert fn.COMPOSITE_TEMP([[None, 120, 1, 1000, 1000]], 60, 20, 800) == four
    assert fn.COMPOSITE_TEMP("120 mm (k=1; density=1000; c=1000)", 60, 20, 800) == four
    assert fn.evaluate("COMPOSITE_TEMP", [[[CellError("#N/A"), 100]], 60, 20, 800]) == CellError("#VALUE!")
