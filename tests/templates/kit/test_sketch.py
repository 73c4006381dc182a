import math

import pytest

from tests.support.ooxml import check_ooxml
from xlthermal.report.sections import draw_section
from xlthermal.templates.kit import Checks, Column, Input, Sheet, Sketch, Table, Template, Values, parts, shapes, write
from xlthermal.templates.kit.values import printed
from xlthermal.workbook import recalculate

WALL = Sketch(*shapes.layers("sizes", "names", 3), fire='"top"', strip=True)
BEAM = Sketch(
    shapes.i_section(0, 0, "depth_value", 200, 10, 20, label="{depth_value} deep"),
    shapes.circle(100, 50, 40, label="hole", when="depth_value>500"),
    fire="sides",
)
COLUMNS = [Column("names", "Name", values=["{1+1}", None, "brick"]), Column("sizes", "mm", values=[10, None, 90])]
BLOCKS = [Input("depth", "Depth", 400, "mm"), Input("sides", "Sides", 3), Table("t", "T", 3, COLUMNS), WALL, BEAM]
SHEETS = [Sheet("S", [*BLOCKS, Checks()])]
DATA = write(Template("t", "T", "", method=[], assumptions=[], exclusions=[], sheets=SHEETS, results=[]))


def drawn(calculation, series):
    """Each run of points that lies on the chart."""
    xs, ys = (calculation.value(f"{series}_{axis}") for axis in "xy")
    runs = [[]]
    for (x,), (y,) in zip(xs, ys, strict=True):
        runs.append([]) if x is None else runs[-1].append((x, y))
    return [run for run in runs if run and min(run)[0] >= 0]


def size(points):
    return [max(point[axis] for point in points) - min(point[axis] for point in points) for axis in (0, 1)]


@pytest.mark.parametrize(("depth", "sides", "outlines", "heated"), [(400, 3, 1, 3), ("1 m", "left+top", 2, 2)])
def test_the_workbooks_sketch_follows_the_inputs_to_scale(depth, sides, outlines, heated):
    calculation = recalculate(DATA, {"depth": depth, "sides": sides})
    runs = drawn(calculation, "sketch2_outline")
    across, down = size(runs[0])
    assert down / across == pytest.approx(calculation.value("depth_value") / 200)
    assert (len(runs), len(drawn(calculation, "sketch2_heat"))) == (outlines, heated)


def test_layers_are_in_proportion_and_numbered_without_the_empty_rows():
    calculation = recalculate(DATA)
    first, second = drawn(calculation, "sketch1_outline")
    assert size(second)[1] / size(first)[1] == pytest.approx(9) and min(first)[1] > min(second)[1]
    assert calculation.value("sketch1_label") == [["1.  10 mm {1+1}"], [""], ["2.  90 mm brick"]]
    assert calculation.errors == []
    check_ooxml(calculation.data)


def test_a_bad_input_empties_the_sketch_and_adds_no_error():
    calculation = recalculate(DATA, {"depth": "tbc"})
    assert drawn(calculation, "sketch2_outline") == []
    assert [error for error in calculation.errors if error.cell.startswith("Support")] == []


def test_a_shape_may_be_left_out_of_the_dimensions():
    slab = shapes.rectangle(-50, 400, 300, 90, measured=False)
    _, section = parts.Drawing(Sketch(*BEAM.shapes, slab))(Values.of(recalculate(DATA).book, BLOCKS))
    labels = [mark["text"] for mark in draw_section(section, 500)[0].marks if mark["kind"] == "label"]
    assert labels == ["400 deep", "400 mm", "200 mm"]


def test_the_briefs_sketch_is_at_the_scale_that_it_states():
    _, section = parts.Drawing(BEAM)(Values.of(recalculate(DATA).book, BLOCKS))
    canvas, scale = draw_section(section, 500)
    millimetres = [points * 25.4 / 72 for points in size(canvas.marks[0]["points"])]
    ratio = float(scale.removeprefix("1:"))
    assert [length * ratio for length in millimetres] == pytest.approx([200, 400], abs=0.1)
    assert section.heated == ["left", "right", "bottom"]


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
