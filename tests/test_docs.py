"""The manual says what the product does."""

import doctest
import re
import runpy
from decimal import Decimal
from pathlib import Path

import pytest

from xlthermal.functions import FUNCTIONS
from xlthermal.inputs.values import CellError, as_rows
from xlthermal.record import units
from xlthermal.workbook.calculation import evaluate_formula

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
EXAMPLES = [example for function in FUNCTIONS.values() for example in function.examples]


def test_the_function_reference_is_current():
    script = runpy.run_path(str(ROOT / "scripts" / "functions_page.py"))
    assert script["PAGE"].read_text(encoding="utf-8") == script["page"](), "run python scripts/functions_page.py"
    assert script["STUB"].read_text(encoding="utf-8") == script["stub"](), "run python scripts/functions_page.py"


def test_the_python_examples_run():
    failed, attempted = doctest.testfile(str(ROOT / "docs" / "python.md"), module_relative=False, encoding="utf-8")
    assert (failed, attempted > 20) == (0, True)


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.formula[1:40])
def test_example(example):
    cells = [cell for row in as_rows(evaluate_formula(example.formula)) for cell in row]
    first = next((cell for cell in cells if isinstance(cell, float)), cells[0])
    if isinstance(example.expected, (str, bool)):
        assert first == example.expected
    else:
        last_digit = 10.0 ** Decimal(repr(example.expected)).as_tuple().exponent
        assert first == pytest.approx(example.expected, rel=0, abs=example.tolerance or last_digit / 2)


def test_every_function_that_calculates_has_an_example():
    bare = [name for name, function in FUNCTIONS.items() if not function.examples and not function.alias_of]
    assert bare == ["THERM_VERSION"]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", linked.read_text(encoding="utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-") for text in headings], anchor


def test_the_readme_lists_every_page_and_its_formulas_run():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in readme] == []
    formulas = re.findall(r"(?m)^\| `(=.*?)` \| (\S+)", readme)
    assert formulas
    for formula, printed in formulas:
        value = evaluate_formula(formula)
        assert not isinstance(value, CellError)
        decimals = len(printed.partition(".")[2])
        assert (str(value).upper() if isinstance(value, (bool, str)) else f"{value:.{decimals}f}") == printed


def test_the_inputs_page_lists_every_unit():
    text = (ROOT / "docs" / "inputs.md").read_text(encoding="utf-8")
    assert [unit for quantity in units.QUANTITIES for unit in quantity.unit_names if unit not in text] == []
