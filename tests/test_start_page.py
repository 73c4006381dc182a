"""The formulas on the page for new users give what it says."""

import re
from pathlib import Path

import pytest

from xlthermal.workbook.calculation import evaluate_formula

PAGE = Path(__file__).resolve().parents[1] / "docs" / "start.md"
ROWS = re.findall(r"(?m)^\| `(=.*?)` \| (\S+)", PAGE.read_text(encoding="utf-8"))


def test_the_page_has_formulas():
    assert len(ROWS) >= 6


@pytest.mark.parametrize(("formula", "printed"), ROWS, ids=[formula[1:30] for formula, _ in ROWS])
def test_formula(formula, printed):
    value = evaluate_formula(formula)
    decimals = len(printed.partition(".")[2])
    assert (value if isinstance(value, str) else f"{value:.{decimals}f}") == printed
