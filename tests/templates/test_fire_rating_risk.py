"""fire-rating's probability of failure."""

import pytest
from scipy.stats import norm

from tests.support.libreoffice import pdf_text
from tests.support.templates import uncalculated
from xlthermal.templates.issuing import issue
from xlthermal.workbook import recalculate

SLAB = {"layers": [["concrete", 100]], "required_minutes": 90}


def rated(**inputs):
    return recalculate(uncalculated("fire-rating"), SLAB | inputs)


def test_it_is_not_sought_unless_asked_for():
    sheet = rated(uncertain=[["k_facter", "normal", 1, 0.1]])
    assert [sheet.value(name) for name in ("verdict", "failure_probability", "risk_upper")] == ["PASS", "–", "–"]


def test_one_uncertain_thickness_gives_the_probability_of_being_too_thin():
    sheet = rated(run_risk="yes", uncertain=[["thickness_factor", "normal", 1, 0.04]])
    exact = norm.cdf(sheet.value("sized_thickness") - 0.05, 100, 4)  # that thickness is rounded up to 0.1 mm
    assert sheet.value("failure_probability") == pytest.approx(exact, abs=0.006)
    assert sheet.value("risk_lower") < exact < sheet.value("risk_upper")
    assert (sheet.value("risk_input_1"), sheet.value("verdict"), sheet.errors) == ("thickness_factor", "PASS", [])
    printed = " ".join(pdf_text(issue(sheet).pdf).split())
    assert f"{sheet.value('risk_failures'):.0f} of 512 samples" in printed and "at 95 % confidence" in printed


def test_no_failure_is_shown_with_its_upper_bound():
    sheet = rated(run_risk="yes", required_minutes=30, risk_samples=64)
    assert sheet.value("failure_probability") == 0
    assert sheet.value("risk_upper") == pytest.approx(1 - 0.025 ** (1 / 64))
    assert "does not prove a risk of zero" in sheet.value("risk_summary")


def test_a_bad_row_is_named_and_leaves_the_verdict_standing():
    sheet = rated(run_risk="yes", uncertain=[["k_factor", "normal", 1, 0.1], ["c_facter", "normal", 1, 0.1]])
    assert (sheet.value("verdict"), sheet.value("failure_probability")) == ("PASS", "no result")
    assert sheet.value("risk_warnings").startswith("uncertain, row 2")


def test_a_test_that_fails_sooner_overrules_it():
    sheet = rated(run_risk="yes", measured=[[0, 20], [40, 100], [80, 200]])
    assert sheet.value("failure_probability") == "overruled"
