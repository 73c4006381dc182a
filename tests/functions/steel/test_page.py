import re
from pathlib import Path

from xlthermal.geometry.profiles import catalogue
from xlthermal.workbook.calculation import evaluate_formula

PAGE = (Path(__file__).resolve().parents[3] / "docs" / "steel.md").read_text(encoding="utf-8")


def test_the_manuals_formulas_give_what_it_prints():
    printed = dict(re.findall(r"(?m)^\| `(=.*?)` \| ([\d.]+)", PAGE))
    found = {
        formula: f"{evaluate_formula(formula):.{len(text.partition('.')[2])}f}" for formula, text in printed.items()
    }
    assert len(printed) > 10 and found == printed
    assert f"{len(catalogue()):,} rows" in PAGE
