import math

import pytest

from tests.support.ooxml import check_ooxml
from tests.support.sketches import drawn, size
from xlthermal.functions import explain
from xlthermal.report.sections import draw_section
from xlthermal.templates import TEMPLATES, build
from xlthermal.templates.kit import Sketch
from xlthermal.templates.kit.values import printed


def sketch_of(name):
    return next(block for block in TEMPLATES[name].blocks() if isinstance(block, Sketch))


def labels(calculation):
    return [text for (text,) in calculation.value("sketch_text") if text]


@pytest.mark.parametrize(("sides", "outlines", "heated"), [(4, 1, 4), (3, 2, 3)])
def test_the_workbooks_sketch_follows_the_inputs_to_scale(sides, outlines, heated):
    sheet = build("steel-protection", {"designation": "I 400x200x10x20", "sides": sides, "protection_thickness": 0})
    runs = drawn(sheet, sketch_of("steel-protection"), "outline")
    across, down = size(runs[0])
    assert across / down == pytest.approx(200 / 400, abs=1e-3)
    assert (len(runs), len(drawn(sheet, sketch_of("steel-protection"), "heat"))) == (outlines, heated)
    check_ooxml(sheet.data)


def test_layers_are_in_proportion_and_numbered_without_the_empty_rows():
    sheet = build("fire-rating", {"layers": [["gypsum board", 10], [None, None], ["concrete", 90]]})
    first, second = (size(run)[1] for run in drawn(sheet, sketch_of("fire-rating"), "outline"))
    assert second / first == pytest.approx(9, rel=1e-3)
    assert labels(sheet)[:2] == ["1.  10 mm fire-rated gypsum board", "2.  90 mm EN 1992 concrete"]


def test_a_bad_input_empties_the_sketch():
    sheet = build("fire-rating", {"thickness_1": "thick"})
    assert drawn(sheet, sketch_of("fire-rating"), "outline") == [] and labels(sheet) == []


def test_a_drawing_with_more_parts_than_there_is_room_for_says_so():
    sheet = build("fire-rating", {"layers": [["CLT (ply=5)", 150]], "required_minutes": 15, "duration": 15})
    assert "no room to draw every part" in labels(sheet)[-1]


def test_the_brief_draws_the_same_drawing_at_the_scale_that_it_states_without_measuring_the_slab():
    inputs = [["designation", "I 400x200x10x20"], ["sides", 3], ["required_minutes", 15]]
    canvas, scale = draw_section(explain("SHEET_STEEL", [inputs]).draw(), 500)
    across, down = size(canvas.marks[0]["points"])
    assert [across, down] == pytest.approx([mm * 72 / 25.4 / float(scale[2:]) for mm in (200, 400)], abs=0.02)
    assert {mark["text"] for mark in canvas.marks if mark["kind"] == "label"} >= {"200 mm", "400 mm"}


@pytest.mark.parametrize(
    ("number", "format", "text"),
    [
        (math.pi, "General", "3.1416"),
        (200000.0, "General", "200000"),
        (-0.04, "0.0", "0.0"),
        (-9.44, "+0.0;-0.0;0.0", "−9.4"),
        (4.678e-6, "0.00E+00", "4.68 × 10⁻⁶"),
        (0.125, "0.0%", "12.5%"),
    ],
)
def test_numbers_are_printed_in_their_cells_format(number, format, text):
    assert printed(number, format).replace("\u00a0", " ") == text
