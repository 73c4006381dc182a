"""Seeded walls and members: a change for the better never worsens a verdict, except by a rule that is named here."""

import random

import pytest

from tests.checks.test_design_answers import pasted
from xlthermal import functions as fn
from xlthermal.record.result import VERDICTS

PERIODS = (15, 30, 45, 60, 90, 120, 180)
FIRES = ("ISO 834", "ASTM E119", "external", "hydrocarbon", "UL 1709")
COOLER = {"hydrocarbon": "ISO 834", "UL 1709": "ASTM E119", "ISO 834": "external", "ASTM E119": "external"}
OWN = "(k=0.15; density=700; c=1000; limit=1300; kind=board)"
WALLS = {
    "{} mm concrete": (50, 180),
    "{} mm AAC": (40, 140),
    "{} mm brick": (60, 160),
    "10 mm gypsum plaster + {} mm dense block": (50, 160),
    "{} mm concrete + 20 mm hardwood (k=0.18; density=700; c=1600; limit=1200)": (60, 140),
    "2 x {} mm gypsum board + 70 mm cavity + 2 x 12.5 mm gypsum board": (9, 16),
    "15 mm gypsum board + {} mm stone wool (density=45) + 15 mm gypsum board": (40, 150),
    f"{{}} mm {OWN} + 70 mm concrete": (5, 40),
}
COATS = {
    "{} mm cementitious spray": (4, 45),
    "{} mm fibre spray": (4, 45),
    "{} x 15 mm gypsum board": (1, 3),
    f"{{}} mm {OWN}": (8, 50),
    "{} mm (k=0.12; density=300; c=1200; limit=1200; kind=spray)": (8, 50),
}
ONLY_TESTED_IN_THE_STANDARD_FIRE = {"M9", "M10"}
ANYTHING_WOULD_PASS = {"F5"}
SEEDS = range(60)


def judged(name, *arguments):
    """The verdict's place, with a refusal last, and the rules of its cautions."""
    work = fn.explain(name, list(arguments), steps=False)
    place = VERDICTS.index(work.result) if work.result in VERDICTS else len(VERDICTS) - 1
    return place, {remark.rule for remark in work.remarks.values() if remark.is_caution}


def no_worse(better, given, stated=frozenset()):
    return better[0] <= given[0] or (better[0] == 1 and bool(better[1] & stated))


def drawn(seed, patterns):
    pick = random.Random(seed)
    pattern = pick.choice(list(patterns))
    size = pick.randint(*patterns[pattern])
    more = size + pick.randint(1, max(size // 5, 1))
    return pick, pattern.format(size), pattern.format(more), pick.choice(PERIODS), pick.choice(FIRES)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_wall(seed):
    pick, wall, thicker, minutes, fire = drawn(seed, WALLS)
    given = judged("FIRE_VERDICT", wall, minutes, fire)
    assert no_worse(judged("FIRE_VERDICT", thicker, minutes, fire), given)
    assert no_worse(judged("FIRE_VERDICT", wall, pick.uniform(10, minutes), fire), given)
    if fire in COOLER:
        assert no_worse(judged("FIRE_VERDICT", wall, minutes, COOLER[fire]), given, ONLY_TESTED_IN_THE_STANDARD_FIRE)
    assert judged("FIRE_VERDICT", wall, minutes, pasted(fire))[0] == given[0]
    holds, rating = fn.evaluate("FIRE_HOLDS", [wall, minutes, fire]), fn.evaluate("FIRE_RATING", [wall, fire])
    assert given[0] or holds is True
    assert not isinstance(rating, float) or (holds is True) == (rating >= minutes)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_steel_member(seed):
    pick, coat, thicker, minutes, fire = drawn(seed, COATS)
    factor, critical = pick.uniform(20, 300), pick.uniform(400, 680)
    given = judged("STEEL_VERDICT", factor, minutes, critical, fire, coat)
    assert no_worse(judged("STEEL_VERDICT", factor, minutes, critical, fire, thicker), given)
    assert no_worse(judged("STEEL_VERDICT", factor, minutes, critical + 50, fire, coat), given, ANYTHING_WOULD_PASS)
    assert no_worse(
        judged("STEEL_VERDICT", factor, pick.uniform(10, minutes), critical, fire, coat), given, ANYTHING_WOULD_PASS
    )
    if fire in COOLER:
        cooler = judged("STEEL_VERDICT", factor, minutes, critical, COOLER[fire], coat)
        assert no_worse(cooler, given, ONLY_TESTED_IN_THE_STANDARD_FIRE | ANYTHING_WOULD_PASS)
    assert judged("STEEL_VERDICT", factor, minutes, critical, pasted(fire), coat)[0] == given[0]
    assert given[0] or fn.STEEL_HOLDS(factor, minutes, critical, fire, coat) is True


@pytest.mark.parametrize("seed", range(20))
def test_a_lower_load(seed):
    pick = random.Random(seed)
    kind, load = pick.choice([("beam", 250), ("column", 1500)])
    member = {"designation": pick.choice(["HE 240 B", "UC 254x254x89", "IPE 450"]), "member": kind, "grade": "S275"}
    member |= {"protection_material": "fibre spray", "protection_thickness": pick.randint(7, 20)}
    member |= {"buckling_length": "3 m", "critical_temperature": None}
    loads = sorted(load * pick.uniform(0.2, 1) for _ in range(3))
    found = [judged("SHEET_STEEL", [*map(list, member.items()), ["load", each]])[0] for each in loads]
    assert found == sorted(found)
