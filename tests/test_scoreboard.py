"""Walls against fire tests and code tables."""

import runpy
from pathlib import Path
from statistics import median

import pytest

from tests.support import wall_evidence
from tests.test_verification import differences

ROOT = Path(__file__).resolve().parents[1]


@pytest.fixture(scope="module")
def walls(reference):
    return wall_evidence.cases(reference)


@pytest.mark.parametrize(
    "group",
    [
        *("Siliceous concrete", "Carbonate concrete", "Sand-lightweight concrete", "Lightweight concrete"),
        *("Clay masonry", "Dense block", "Lightweight block", "Gypsum linings", "Empty stud walls", "CLT"),
    ],
)
def test_the_recommended_material_is_close_and_not_unsafe(walls, group):
    cases = [case for case in walls if case.group.startswith(group)]
    scored = [case for case in cases if not case.fitted] or cases
    assert 0.80 <= median(case.ratio for case in scored) <= 1.05


def test_no_wall_passes_a_class_that_its_reference_did_not_reach(walls):
    assert len(walls) > 100
    assert [case for case in walls if case.beyond == "PASS"] == []


def test_the_page_is_current(walls, reference):
    script = runpy.run_path(str(ROOT / "scripts" / "write_scoreboard.py"))
    page = script["page"](walls, script["steel"](reference))
    assert not differences(script["PAGE"].read_text(encoding="utf-8"), page), "run python scripts/write_scoreboard.py"
