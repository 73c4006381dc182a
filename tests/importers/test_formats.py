import openpyxl
import pytest

from xlthermal.errors import Refusal
from xlthermal.importers.formats import format_unit
from xlthermal.importers.log import read_log
from xlthermal.importers.options import LogOptions


@pytest.fixture
def formatted(tmp_path):
    def read(headings, formats, rows, **options):
        book = openpyxl.Workbook()
        for row in (headings, *rows):
            book.active.append(row)
        for row in book.active.iter_rows(min_row=2):
            for cell, shown in zip(row, formats, strict=True):
                cell.number_format = shown
        book.save(tmp_path / "log.xlsx")
        return read_log(tmp_path / "log.xlsx", LogOptions(**options))

    return read


@pytest.mark.parametrize("shown", ['0.0" °F"', r"0\°\F", "0.0 [$°F-409]", '[Blue]0"°F"_);[Red]-0"°F"', '"deg F "0'])
def test_a_log_takes_the_units_that_its_cells_show(formatted, shown):
    found = formatted(["Time", "TC1"], ['0" s"', shown], [(0, 68), (1.234, 212), (90, -40)])
    assert found.minutes == pytest.approx([0, 1.234 / 60, 1.5])
    assert found.sensors[0].celsius == pytest.approx([20, 100, -40])


@pytest.mark.parametrize(
    ("heading", "shown", "options"),
    [("TC1 (°C)", '0" °F"', {}), ("TC1", '0" °F"', {"unit": "°C"}), ("TC1", '[<99]0" °F";0" °C"', {})],
)
def test_a_format_that_disagrees_is_refused(formatted, heading, shown, options):
    with pytest.raises(Refusal, match="°F"):
        formatted(["Time (s)", heading], ["0", shown], [(0, 68), (1, 212)], **options)


@pytest.mark.parametrize("shown", ["General", "0.00E+00", "#,##0.00_);[Red](#,##0.00)", '"W"0', '0;-0;"-"', "# ?/?"])
def test_an_ordinary_format_has_no_unit(shown):
    assert format_unit(shown) == ("", 1)


def test_a_format_that_shows_thousands_is_read_as_shown(formatted):
    found = formatted(["Time", "TC1 (°C)"], ['0.0," s"', "0"], [(0, 20), (30_000, 21)])
    assert found.minutes == pytest.approx([0, 0.5])
