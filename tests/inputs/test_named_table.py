"""Every table with named columns takes the same headings, and refuses the same faults in them."""

import pytest

from xlthermal.errors import InputError
from xlthermal.inputs.member import read_bars
from xlthermal.inputs.own_materials import read_own_materials
from xlthermal.inputs.section import read_section
from xlthermal.inputs.shape import read_shape

# The reader, a header, a row, and the index, a unit and the size in it of one of its numbers.
TABLES = {
    "layers": (read_section, ["name", "thickness"], ["AAC", 100], 1, "cm", 10),
    "bars": (read_bars, ["x", "y", "diameter"], [40, 40, 20], 2, "cm", 2),
    "rectangles": (read_shape, ["material", "x", "y", "width", "height"], ["concrete", 0, 0, 200, 400], 3, "cm", 20),
    "materials": (read_own_materials, ["name", "T", "k", "density", "c"], ["own", 20, 1, 2000, 900], 3, "g/cm3", 2),
}
each_table = pytest.mark.parametrize(("read", "header", "row", "at", "unit", "size"), TABLES.values(), ids=TABLES)


def changed(row, at, cell):
    return [*row[:at], cell, *row[at + 1 :]]


@each_table
def test_a_unit_may_stand_in_the_heading_or_under_it(read, header, row, at, unit, size):
    scaled = changed(row, at, size)
    for heading in (f"{header[at]} ({unit})", f"{header[at].upper()} {unit}"):
        assert read([changed(header, at, heading)[::-1], scaled[::-1]]) == read([row])
    assert read([header, changed(["-"] * len(row), at, unit), scaled]) == read([row])


@each_table
def test_a_header_that_leaves_a_doubt_is_refused(read, header, row, at, unit, size):
    faults = {
        "Remove the wrong unit": [changed(header, at, f"{header[at]} (in)"), changed([None] * len(row), at, unit), row],
        "could each be": [[*header, header[at]], [*row, 1]],
        'the heading "moisture"': [[*header, "moisture"], [*row, 1]],
        "under no heading": [[*header, None], [*row, 1]],
        f'no column is headed "{header[at]}"': [changed(header, at, None), changed(row, at, None)],
        "no header": [[*row, 1]],
    }
    for words, rows in faults.items():
        with pytest.raises(InputError, match=words):
            read(rows)


def test_the_first_column_of_notes_names_the_layers_if_no_other_does():
    for header in (["Layer", "Description", "Thickness"], ["Description", "Layer", "Thickness"]):
        assert read_section([header, ["AAC", "copper", 100]]) == read_section([["AAC", 100]])
