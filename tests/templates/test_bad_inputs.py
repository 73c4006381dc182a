"""A blank, stray text or an error in any input gives no pass, and no number that is not the right one."""

import pytest

from tests.support.templates import built, uncalculated
from xlthermal.inputs.values import CellError, as_rows
from xlthermal.templates import TEMPLATES
from xlthermal.templates.kit import NOT_REACHED, Input
from xlthermal.workbook import recalculate

CASES = [
    *(
        (template, block.name)
        for template in ("rc-table", "fire-exposure", "slab-heating", "steel-protection", "self-check")
        for block in TEMPLATES[template].blocks()
        if isinstance(block, Input)
    ),
    ("fire-exposure", "material_1"),
    ("fire-exposure", "thickness_1"),
]
OPTIONAL = {
    (template.name, block.name)
    for template in TEMPLATES.values()
    for block in template.blocks()
    if isinstance(block, Input) and block.optional
}


def outputs(template, calculation):
    names = [named.name for named in TEMPLATES[template].names() if named.role == "output"]
    return {
        (name, row, column): cell
        for name in names
        for row, line in enumerate(as_rows(calculation.value(name)))
        for column, cell in enumerate(line)
    }


@pytest.mark.parametrize("bad", [None, "tbc", CellError("#N/A")], ids=["blank", "text", "error"])
@pytest.mark.parametrize(("template", "name"), CASES)
def test_bad_input_gives_no_pass_and_no_wrong_number(template, name, bad):
    if bad is None and (template, name) in OPTIONAL:
        bad = CellError("#REF!")  # A blank is no fault in an optional input.
    calculation = recalculate(uncalculated(template), {name: bad})
    assert calculation.value("inputs_ok") is False
    sound = outputs(template, built(template))
    for place, cell in outputs(template, calculation).items():
        if template == "self-check" and place[0].startswith("case"):  # The examples read no input, and one is a PASS.
            assert cell == sound[place], place
            continue
        assert cell not in ("PASS", "MEETS", NOT_REACHED), place
        if isinstance(cell, float):
            assert cell == sound[place], place
