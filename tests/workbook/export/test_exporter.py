import re

import pytest

from tests.support.books import make_book, opened, parts, patched, zipped
from tests.support.exports import book_of, in_plain_libreoffice, typed_into
from tests.support.ooxml import check_ooxml
from xlthermal import __version__
from xlthermal.errors import Refusal
from xlthermal.functions import FUNCTIONS
from xlthermal.inputs.values import CellError
from xlthermal.workbook import recalculate
from xlthermal.workbook.export.exporter import HasErrors, export
from xlthermal.workbook.export.verifier import verify
from xlthermal.workbook.office_engine import recalculate_in_libreoffice

STALE = CellError("#VALUE!")
TIME = "WALL_TIME(A1:B2,A4,20,800)"
INPUTS = {"A1": "AAC", "B1": 100, "A4": 160, "A5": 30}
# Ways in which a sheet would carry on, or even pass, if a stale result were merely an error in its own cell.
HIDING = [
    f"=IFERROR({TIME},999)",
    f'=IF(ISNUMBER({TIME}),"number","PASS")',
    '=IF(ISNA(D1),"never","PASS")',
    '=IF(ISERROR(D1*2),"PASS","ok")',
    '=IF(COUNTIF(D1:D2,"<30")=0,"PASS","FAIL")',
    '=IF(SUMPRODUCT(--ISNUMBER(D1:D2))<5,"PASS","FAIL")',
    "=_xlfn.IFNA(D1,999)",
    "=_xlfn.IFNA(MATCH(-1,D1:D2,0),999)",
    "=THERM_TEMP(10,IFERROR(D1,5),1e-6,20,800)",
    '=WALL_TEMP("50 mm AAC",IFERROR(D1,5),20,800)',
    "=safe",
    "=IFERROR(named_call,999)",
    '=IFERROR(INDIRECT("D"&1),999)',
    "=IFERROR(OFFSET(C1,0,1),999)",
    '=IF(verdict="FAIL","no","PASS")',
    '=IF(AND(D3<>"FAIL",ISNUMBER(D1)),"no","PASS")',
    '=IFERROR(1/0,IF(COUNTIF(D3,"FAIL"),"no","PASS"))',
    "=IFERROR(1/0,IFERROR(D1,999))",
]
NAMES = {"verdict": "=S!$D$3", "safe": "=IFERROR(S!$D$1,999)", "named_call": "=WALL_TIME(S!$A$1:$B$2,S!$A$4,20,800)"}
LIVE = make_book(
    INPUTS
    | {"D1": f"={TIME}", "D3": '=IFERROR(IF(D1>=A5,"PASS","FAIL"),"PASS")', "D4": "=IFERROR(A5*2,0)"}
    | {f"F{row}": formula for row, formula in enumerate(HIDING, 1)},
    NAMES,
    lambda workbook, sheet: (sheet.protect(), sheet.insert_textbox("H1", "A note"), workbook.set_calc_mode("manual")),
)


@pytest.fixture(scope="module")
def exported():
    return export(LIVE).data


def calls_left(data):
    """Our functions in any formula or name. The Audit sheet quotes them, but as text."""
    formulas = re.findall(rb"<(?:f|definedName|calculatedColumnFormula)\b[^>]*>([^<]*)", b"".join(parts(data).values()))
    return [name for name in FUNCTIONS for formula in formulas if f"{name}(".encode() in formula.upper()]


def test_the_export_has_the_same_values_and_keeps_the_rest(exported):
    assert not calls_left(exported)
    assert recalculate(exported).value("S!A1:F20") == [
        [pytest.approx(cell) for cell in row] for row in recalculate(LIVE).value("S!A1:F20")
    ]
    assert parts(exported)["xl/drawings/drawing1.xml"] == parts(LIVE)["xl/drawings/drawing1.xml"]
    workbook = opened(exported, values=False)
    assert workbook["S"].protection.sheet and workbook["S"]["D4"].value == "=IFERROR(A5*2,0)"
    assert workbook["S"]["D1"].font.italic and not workbook["S"]["D4"].font.italic
    assert workbook.calculation.calcMode != "manual"
    assert opened(exported)["Audit"]["B2"].value == "AS EXPORTED"
    assert export(LIVE).data == exported
    check_ooxml(exported)


EDITS = [
    {"S!B1": 10},
    {"S!B1": None},
    {"S!B1": "100 in"},
    {"S!A1": "aac"},
    {"S!A2": 0},
    {"S!A4": 160.001},
    {"S!A4": True},
]


@pytest.mark.parametrize("edit", [*EDITS, {"S!A4": CellError("#N/A")}], ids=str)
def test_any_edit_of_an_input_makes_all_that_follows_an_error(exported, edit):
    changed = recalculate(exported, edit)
    assert changed.value("S!D1") == STALE
    assert changed.value(f"S!F1:F{len(HIDING)}") == [[STALE]] * len(HIDING)
    assert (changed.value("verdict"), changed.value("xlthermal_status"), changed.value("S!D4")) == (
        "STALE",
        "STALE",
        60,
    )


@pytest.mark.parametrize("edit", [EDITS[1], EDITS[3], EDITS[4]], ids=str)
def test_libreoffice_notices_too(exported, edit):
    sheet = opened(in_plain_libreoffice(typed_into(exported, edit)))["S"]
    assert [cell.data_type for (cell,) in sheet[f"F1:F{len(HIDING)}"]] == ["e"] * len(HIDING)
    assert sheet["D3"].value == "STALE"


def test_the_verdict_is_withdrawn_even_if_the_stale_result_is_another():
    cells = {"D1": f"={TIME}", "D2": '=WALL_TEMP("50 mm AAC",A6,20,800)', "D3": '=IF(D1>A5,"PASS","FAIL")', "A6": 5}
    cells["D4"] = '=WALL_TEMP("50 mm AAC",IF(verdict="PASS",5,6),20,800)'
    data = export(make_book(INPUTS | cells, {"verdict": "=S!$D$3"})).data
    assert [recalculate(data, edit).value("verdict") for edit in ({}, {"S!A6": 6})] == ["PASS", "STALE"]


def test_undoing_the_edit_restores_the_results(exported):
    restored = recalculate(recalculate(exported, {"S!B1": 10}).data, {"S!B1": 100})
    assert (restored.value("verdict"), restored.value("xlthermal_status")) == ("PASS", "AS EXPORTED")


def test_an_input_that_no_stored_result_needs_stays_live_and_is_reported(exported):
    changed = recalculate(exported, {"S!A5": 9999})
    assert (changed.value("verdict"), changed.value("xlthermal_status")) == ("FAIL", "CHANGED")


def test_the_audit_sheet_lists_each_call():
    formula = '=WALL_TEMP("100 mm AAC",A1,20,800)'
    data = export(make_book({"A1": 90, "B1": formula, "Audit!A1": "mine"})).data
    workbook = opened(data)
    assert workbook["Audit"]["A1"].value == "mine"
    rows = list(workbook["Audit 2"].values)
    assert ("Exported by", f"xlthermal {__version__}") in [row[:2] for row in rows]
    assert ("Export format", 2) in [row[:2] for row in rows]
    cell, original, method, inputs, result, warnings = rows[-1]
    assert (cell, original, method) == ("S!B1", formula, "Stored")
    assert "time = 90 min [A1]" in inputs and "exposed = 800 °C" in inputs
    assert result == f"{workbook['S']['B1'].value:.6g} °C"
    assert any(FUNCTIONS["WALL_TEMP"].source in str(row[1]) for row in rows)
    assert any(row[0] in warnings.split("; ") and "room-temperature" in row[1] for row in rows)


def test_errors_in_our_cells_stop_the_export_unless_allowed():
    data = make_book({"A1": '=THERM_TEMP(10,30,"unobtainium",20,800)'})
    with pytest.raises(HasErrors) as refusal:
        export(data)
    assert "unobtainium" in refusal.value.errors[0].reason
    assert recalculate(export(data, allow_errors=True).data).value("S!A1") == CellError("#VALUE!")


@pytest.mark.parametrize(
    ("formula", "edit"),
    [
        ('=_xlfn.IFNA(WALL_TIME("100 mm AAC",A4*10,20,800),"never")', {"S!A4": 16}),
        ('{=SUM(IFERROR(WALL_TIME("100 mm AAC",A4:A5*10,20,800),0))}', {"S!A5": 31}),
        ('=SUM(WALL_TEMP("100 mm AAC",A4:A5,20,800)*2)', {"S!A5": 31}),
        ('=WALL_TEMP("100 mm AAC",A4:A5,20,800)', {"S!A4": 31}),
        ('=INDEX(THERM_WORKING("THERM_MU",A4,30,1e-6),2,3)', {"S!A4": 31}),
        ('=_xlfn.LET(_xlpm.t,A4+1,WALL_TEMP("100 mm AAC",_xlpm.t*2,20,800))', {"S!A4": 31}),
        ('=WALL_TEMP("100 mm AAC",SUM(B:B),20,800)', {"S!B900": 5}),
        ('=IF(A5>99,WALL_TEMP("100 mm AAC",A4,20,800),WALL_TEMP("90 mm AAC",A4,20,800))', {"S!A4": 31}),
        ('=THERM_TEMP(10,A4,"AAC",20,800,25)', {"S!A4": 31}),
    ],
)
def test_awkward_formulas_keep_their_value_and_go_stale(formula, edit):
    live = make_book(INPUTS | {"D9": formula})
    data = export(live).data
    assert recalculate(data).value("S!D9") == pytest.approx(recalculate(live).value("S!D9"))
    assert recalculate(data, edit).value("S!D9") == STALE
    assert not verify(data).findings


def test_shared_formulas_and_table_columns_are_rewritten():
    def table(workbook, sheet):
        columns = [{"header": "t"}, {"header": "Far face", "formula": '=WALL_TEMP("50 mm AAC",[@t],20,800)'}]
        sheet.add_table("E1:F3", {"name": "Times", "columns": columns, "data": [[10], [20]]})

    data = make_book({"A1": 10, "A2": 20, "B1": "=1", "B2": "=2"}, extra=table)
    data = patched(data, "<f>1</f>", '<f t="shared" ref="B1:B2" si="0">THERM_MU(A1,1,1e-6)</f>')
    data = export(patched(data, "<f>2</f>", '<f t="shared" si="0"/>')).data
    assert not calls_left(data)
    changed = recalculate(data, {"S!A2": 30, "S!E3": 21})
    assert changed.value("S!B2") == pytest.approx(3 * changed.value("S!B1"))
    assert isinstance(changed.value("S!F2"), float) and changed.value("S!F3") == STALE
    check_ooxml(data)
    assert not verify(in_plain_libreoffice(data)).findings


def with_links(data, targets):
    office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    added = {}
    for n, target in enumerate(targets, 1):
        added[f"xl/externalLinks/externalLink{n}.xml"] = (
            '<externalLink xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">'
            f'<externalBook xmlns:r="{office}" r:id="rId1"/></externalLink>'
        )
        added[f"xl/externalLinks/_rels/externalLink{n}.xml.rels"] = (
            '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship '
            f'Id="rId1" Type="{office}/externalLinkPath" Target="{target}" TargetMode="External"/></Relationships>'
        )
        link = f'<Relationship Id="link{n}" Type="{office}/externalLink" Target="externalLinks/externalLink{n}.xml"/>'
        data = patched(data, "</Relationships>", f"{link}</Relationships>", "xl/_rels/workbook.xml.rels")
        kind = "application/vnd.openxmlformats-officedocument.spreadsheetml.externalLink+xml"
        override = f'<Override PartName="/xl/externalLinks/externalLink{n}.xml" ContentType="{kind}"/>'
        data = patched(data, "</Types>", f"{override}</Types>", "[Content_Types].xml")
    references = "".join(f'<externalReference r:id="link{n}"/>' for n in range(1, len(targets) + 1))
    data = patched(
        data, "</sheets>", f"</sheets><externalReferences>{references}</externalReferences>", "xl/workbook.xml"
    )
    return zipped(parts(data) | added)


def test_the_link_to_the_add_in_goes_and_other_links_keep_their_meaning():
    live = make_book({"A1": "=[1]!THERM_MU(10,1,1e-6)"}, {"far": "=[2]Data!$A$1"})
    data = export(with_links(live, ["file:///C:/AddIns/xlthermal.xlam", "other.xlsx"])).data
    everything = b"".join(parts(data).values())
    assert b"xlam" not in everything and b"externalLink1" not in everything and b"other.xlsx" in everything
    assert book_of(data).name("far", None).text == "[1]Data!$A$1"
    check_ooxml(data)


@pytest.mark.parametrize(
    ("cells", "names", "extra", "message"),
    [
        ({"A1": 1}, {"near": "=THERM_MU(S!A1,1,1e-6)"}, None, "The name near"),
        ({"A1": 1, "A2": "=THERM_MU(INDEX(A:A,1),1,1e-6)"}, None, None, "S!A2 reads a range that depends on its own"),
        (
            {"A1": 1},
            None,
            lambda book, sheet: sheet.conditional_format(
                "A1:A5", {"type": "formula", "criteria": "=THERM_MU(A1,1,1e-6)>1", "format": book.add_format()}
            ),
            r"\(S!A1:A5\) calls THERM_MU",
        ),
        (
            {"A1": 1},
            None,
            lambda book, sheet: sheet.data_validation("B2", {"validate": "custom", "value": "=FIRE_HOLDS(B2,60)"}),
            r"\(S!B2\) calls FIRE_HOLDS",
        ),
    ],
)
def test_a_call_that_cannot_be_exported_is_refused_with_its_place(cells, names, extra, message):
    with pytest.raises(Refusal, match=message):
        export(make_book(cells, names, extra))


def test_the_number_of_calls_is_limited(monkeypatch):
    monkeypatch.setattr("xlthermal.workbook.export.exporter.MAX_FORMULAS", 2)
    with pytest.raises(Refusal, match="limit for an export is 2"):
        export(LIVE)


def test_an_export_is_not_exported_again(exported):
    with pytest.raises(Refusal, match="already an export"):
        export(exported)


def test_libreoffice_can_be_the_engine():
    live = make_book({"A1": 1, "B1": "=BESSELJ(A1,1)*100", "C1": '=WALL_TEMP("50 mm AAC",B1,20,800)+BESSELJ(A1,1)'})
    in_plain_libreoffice(live)
    data = export(live, engine=recalculate_in_libreoffice).data
    assert opened(in_plain_libreoffice(typed_into(data, {"S!A1": 2})))["S"]["C1"].value == "#VALUE!"
