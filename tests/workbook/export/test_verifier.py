import io
from pathlib import Path

import pytest

from tests.support.books import make_book, opened, patched
from tests.support.exports import in_plain_libreoffice, typed_into
from xlthermal.errors import Refusal
from xlthermal.functions import FUNCTIONS
from xlthermal.workbook import recalculate
from xlthermal.workbook.export import exporter
from xlthermal.workbook.export.exporter import export
from xlthermal.workbook.export.verifier import verify

CELLS = {
    "A1": 100,
    "A2": 30,
    "A3": 60,
    "A4": "Checked by",
    "B1": '=WALL_TIME(A1&" mm (k=0.2; density=600; c=1000)",160,20,800)',
    "B2": '=THERM_TEMP(50,minutes,"k=0.2; density=600; c=1000",20,800)',
    "B3": '=IF(B1>=A3,"PASS","FAIL")',
    "B4": "=TODAY()",
}
LIVE = recalculate(make_book(CELLS, {"minutes": "=S!$A$2", "verdict": "=S!$B$3"})).data
FORMAT_1 = Path(__file__).parent / "format-1.xlsx"


@pytest.fixture(scope="module")
def exported():
    return export(LIVE).data


def cells(data):
    return [finding.cell for finding in verify(data).findings]


def in_openpyxl(data, changes=()):
    workbook, buffer = opened(data, values=False), io.BytesIO()
    for address, value in dict(changes).items():
        sheet, cell = address.split("!")
        workbook[sheet][cell] = value
    workbook.save(buffer)
    return buffer.getvalue()


def with_stored(data, cell, value):
    stored = repr(opened(data)["S"][cell].value).removesuffix(".0")
    return patched(data, f"<v>{stored}</v>", f"<v>{value}</v>")


def test_a_file_that_was_only_opened_and_saved_passes(exported):
    assert cells(exported) == cells(LIVE) == cells(in_openpyxl(exported)) == []
    assert cells(in_plain_libreoffice(exported)) == []


def test_a_signature_or_an_old_date_is_no_disagreement(exported):
    assert cells(with_stored(typed_into(exported, {"S!A4": "Checked by A. N. Other"}), "B4", 40000)) == []


@pytest.mark.parametrize("cell", ["B1", "B2"])
def test_an_edited_stored_value_is_caught(exported, cell):
    assert cells(with_stored(exported, cell, 1)) == cells(with_stored(LIVE, cell, 1)) == [f"S!{cell}"]


@pytest.mark.parametrize("cell", ["S!A1", "S!A2", "S!A3"])
def test_an_edited_input_is_caught_whether_or_not_the_file_was_recalculated(exported, cell):
    for data in (
        typed_into(exported, {cell: 7}),
        recalculate(exported, {cell: 7}).data,
        in_openpyxl(exported, {cell: 7}),
    ):
        first = verify(data).findings[0]
        assert first.cell == cell and first.message.endswith("is now 7")


def test_an_edited_input_in_a_live_workbook_is_caught_by_its_results():
    assert cells(typed_into(LIVE, {"S!A1": 20})) == ["S!B1", "S!B3"]
    assert "stores no value" in verify(in_openpyxl(LIVE)).findings[0].message


@pytest.mark.parametrize(
    ("cell", "content"),
    [
        ("S!B1", 999),
        ("S!B2", "=21"),
        ("S!B3", '="PASS"'),
        ("S!A3", "=30+30"),
        ("Audit!B4", "xlthermal 9"),
        ("S!B2", "=NOSUCH(1)"),
    ],
)
def test_an_overtyped_result_or_an_edited_formula_is_caught(exported, cell, content):
    assert cells(in_openpyxl(exported, {cell: content}))[0] == cell


def test_a_formula_edited_so_that_its_value_stays_is_caught(exported):
    assert cells(patched(exported, "B1&gt;=A3", "B1&gt;=A3/2")) == ["S!B3"]


def test_an_edited_result_on_the_sheet_of_checks_disagrees_with_the_solver(exported):
    row = next(row for row in opened(exported)["Audit_checks"] if str(row[0].value).startswith("Result of"))
    findings = dict(verify(recalculate(exported, {f"Audit_checks!{row[3].coordinate}": 500}).data).findings)
    assert "gives 500, but the original formula gives" in findings["S!B1"]


def test_a_changed_name_and_a_lost_sheet_are_caught(exported):
    assert cells(patched(exported, ">S!$A$2<", ">S!$A$3<", "xl/workbook.xml"))[0] == "The name minutes"
    assert cells(patched(exported, 'name="Audit"', 'name="Other"', "xl/workbook.xml"))[0] == "Audit"


def test_a_lost_record_and_a_newer_format_are_refused(exported):
    with pytest.raises(Refusal, match="record is missing or damaged"):
        verify(typed_into(exported, {"Audit_record!A3": "~AAAA"}))
    with pytest.raises(Refusal, match="Upgrade"):
        verify(typed_into(exported, {"Audit_record!A2": 3}))


@pytest.mark.parametrize(("number", "version"), [(1, "0.1.0"), (2, "0.2.0")])
def test_an_export_in_each_format_can_still_be_verified(number, version):
    """The file is CELLS as that version exported it. Never write it again."""
    data = FORMAT_1.with_name(f"format-{number}.xlsx").read_bytes()
    assert verify(data).exported_by == version
    assert cells(data) == []
    assert cells(typed_into(data, {"S!A1": 50}))[0] == "S!A1"


@pytest.mark.parametrize(("factor", "findings", "slight"), [(1.0002, [], 2), (0.1, ["S!B3", "S!B1"], 1)])
def test_an_unedited_export_by_another_release_differs_only_where_a_result_matters(
    monkeypatch, factor, findings, slight
):
    """The other release is played by a function with another result, and another warning."""
    function, cells = FUNCTIONS["WALL_TIME"], CELLS | {"B5": '=THERM_CHECK("WALL_TIME","50 mm AAC",40,20,50)'}
    body = function.body

    def other(work, *arguments):
        work.warn("An old warning.")
        return body(work, *arguments) * factor

    with monkeypatch.context() as old:
        old.setattr(function, "body", other)
        same = export(make_book(cells, {"minutes": "=S!$A$2"})).data
        old.setattr(exporter, "__version__", "0.0.9")
        data = export(make_book(cells, {"minutes": "=S!$A$2"})).data
    result = verify(data)
    assert ([each.cell for each in result.findings], result.slight, result.is_superseded) == (findings, slight, True)
    assert "S!B1" in dict(verify(same).findings) and not verify(typed_into(data, {"S!A1": 90})).is_superseded
