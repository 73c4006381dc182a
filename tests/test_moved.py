"""Names that moved are still found where the release had them."""

import importlib

import pytest

RELEASED = {
    "cells.fire": "LIKELY_SECONDS LIKELY_HOURS",
    "cells.section": "MAX_BOARDS THICKEST_BOARD",
    "functions.fire.walls": "FIRST_TRY",
    "solver.fire.kernel": "FIRST_STEP SHORTEST_STEP RUNG GREATEST_RATIO SAFETY",
    "tables.headings": "MINUTES CLOCK_FORMS CONFLICT READING_UNITS MILLIMETRES SCALED "
    "Heading unit_of read_heading read_headings fold",
    "tables.model": "Stopwatch",
    "tables.numbers": "is_lost decimal_mark",
    "tables.times": "DATE_ORDERS is_date_alone is_clock_alone join_date_and_clock",
    "tables.wall_columns": "MAX_HEADINGS",
    "tables.wall_merges": "as_merged refuse_wide_headings",
    "tables.wall_remarks": "DEFAULT_FIRE fire_for_all fire_notes other_length bare_layer",
    "tables.walls": "MAX_TEXT",
    "templates.wall_schedule": "NO_WARNINGS",
    "workbook.engine.references": "wildcard",
    "workbook.engine.values": "PADDING stretch each",
}


@pytest.mark.parametrize("module", RELEASED)
def test_a_name_that_moved_is_importable_from_its_old_module(module):
    old = importlib.import_module(f"xlthermal.{module}")
    assert [name for name in RELEASED[module].split() if not hasattr(old, name)] == []
    assert not hasattr(old, "never_there")
