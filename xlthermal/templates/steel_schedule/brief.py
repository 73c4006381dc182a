"""A steel schedule as it is issued: one summary with the quantities, and on request a sheet for each member."""

from collections.abc import Iterator
from dataclasses import replace

from xlthermal.inputs.products import BARE, BY_TABLE
from xlthermal.report.document import Element, Entries, Entry, Grid, Title
from xlthermal.standards.en1993 import STANDARD
from xlthermal.templates.kit import Brief, Sketch, Table, Values, parts
from xlthermal.templates.kit.values import printed
from xlthermal.templates.steel_protection.brief import IN_SI, Calculated, Heating, witness
from xlthermal.templates.steel_schedule.members import SCHEDULE
from xlthermal.templates.steel_sketch import Drawn, section_shapes
from xlthermal.templates.steel_tables import FIRE, NOT_CHECKED, REFERENCES, TABLE_NOT_CHECKED

QUANTITIES_NOTE = (
    "Areas are the steel's heated perimeter times its length, and for a box that is its inner girth. They allow "
    "nothing for corners, laps, connections or waste, and leave out any member without a length or a verdict."
)
_LISTED = ("mark", "designation", "number", "sides", "period", "product", "factor", "critical", "layers", "area")
_LOADS = ("mark", "member", "grade", "length", "buckling", "load", "utilisation", "given")


def _quantities(values: Values) -> Iterator[Element]:
    """The products that some member uses."""
    for element in parts.Rows("quantities", title="Products and quantities")(values):
        if isinstance(element, Grid):
            marks = list(element.headings).index("Marks")
            element = replace(element, rows=[row for row in element.rows if row[marks] != "0"])
        yield element


SUMMARY = Brief(
    SCHEDULE.summary(*(f"frame_{name}" for name in _LISTED)),
    _quantities,
    parts.Note(QUANTITIES_NOTE, small=True),
    parts.Rows("members", *(f"frame_{name}" for name in _LOADS), title="Lengths and loads"),
    statement='Each member is to stay below its critical temperature for its period, in {IF(fire="table",'
    '"the tabulated fire",fire)}.',
    checked=[
        "The critical temperature, where a load or a utilisation is given: restrained beams, ties, and columns under "
        "axial load about their weak axis, each with its class in fire",
        "The steel's temperature behind the thickness supplied, or that thickness against the maker's table",
    ],
    not_checked=[*NOT_CHECKED, f'{{IF(tables_used,"{TABLE_NOT_CHECKED}","")}}'],
    references=REFERENCES,
    landscape=True,
    most_pages=None,
)


def _of_product(column: str) -> str:
    return f"INDEX(product_{column},MATCH(TRUE,TRIM(product_name)=TRIM([frame_product]),0))"


def _of_section(wanted: str) -> str:
    return f'STEEL_SECTION([frame_designation],"{wanted}")'


_MATERIAL = _of_product("material")
_FORM = f'IF(OR({_MATERIAL}="{BARE}",TRIM({_of_product("form")})=""),"contour",{_of_product("form")})'
_SIDES = 'IF(TRIM([frame_sides])="",4,[frame_sides]+0)'
_FACTOR = '[frame_factor]&" 1/m"'
_DUTY = f'{_FACTOR},[frame_period],[frame_critical]&" °C"'
_LENGTH = 'IF(TRIM([frame_buckling])="",[frame_length],[frame_buckling])'
_STRENGTH = (
    f"STEEL_MEMBER_CRITICAL([frame_designation],[frame_member],[frame_grade],{_LENGTH},[frame_load],"
    "[frame_utilisation],[frame_given])"
)
_SHADOW = f"STEEL_SHADOW([frame_designation],[frame_sides],{FIRE})"
_BARE_VERDICT = f'STEEL_VERDICT({_DUTY},{FIRE},,"shadow="&{_SHADOW})'
_PROTECTION = f'SUBSTITUTE([frame_layers]," mm"," mm "&{_MATERIAL})'
_VERDICT = f"STEEL_VERDICT({_DUTY},{FIRE},{_PROTECTION},,own_materials)"
_LOADING = f"STEEL_LOADING(loading_table,{_DUTY},[frame_product],[frame_designation],[frame_member])"
_DRAWN = Drawn(
    name=_of_section("designation"),
    **{wanted: _of_section(wanted) for wanted in ("shape", "depth", "width", "web", "flange")},
    sides=_SIDES,
    cover="[frame_thickness]",
    material="[frame_product]",
    form=_FORM,
)


def _row_entries(title: str, *names: str) -> parts.Part:
    def part(values: Values) -> Iterator[Element]:
        columns = {column.name: column for column in values.declared(Table)["members"].columns}
        entries = []
        for column in (columns[f"frame_{name}"] for name in names):
            cell, unit = values.cell(f"[{column.name}]"), column.unit
            if column.name == "frame_load":
                unit = "kN·m" if values.holds('[frame_member]="beam"') else "kN"
            if (text := printed(cell, column.format)) not in ("", "–"):
                label = _LABELS.get(column.name, column.heading)
                entries.append(Entry(label, text, unit if isinstance(cell, float) else ""))
        yield Title(title)
        yield from [Entries(entries, paired=True)] if entries else []

    return part


_LABELS = {
    "frame_utilisation": "Utilisation",
    "frame_given": "Critical temperature",
    "frame_critical": "Critical temperature",
}

# fmt: off
EACH_MEMBER = Brief(
    _row_entries("Results", "factor", "critical", "thickness", "layers", "area"),
    parts.When("ISNUMBER([frame_thickness])",
               parts.Drawing(Sketch(*section_shapes(_DRAWN), fire=_SIDES, caption="Fillets are not drawn."))),
    _row_entries("Inputs", "designation", "member", "grade", "length", "number", "sides", "load", "utilisation",
                 "given", "buckling", "period", "product"),
    parts.When(
        "ISNUMBER([frame_thickness])",
        parts.When(f'AND({_MATERIAL}<>"{BARE}",{_MATERIAL}<>"{BY_TABLE}")', parts.Properties(_VERDICT)),
        parts.Steps(parts.Step(
            "Section factor", f"{STANDARD}, Tables 4.2 and 4.3", "A_p/V = P / A",
            f"= {{[frame_factor]*{_of_section('area')}/1000:0}} mm / {{{_of_section('area')}:0}} mm²",
            "{[frame_factor]:1} 1/m",
            note=f"Of the {{{_FORM}}}, on {{{_SIDES}}} sides. Dimensions are from {{{_of_section('source')}}}.")),
        Calculated(_STRENGTH),
        parts.Note(IN_SI),
        parts.When(f'{_MATERIAL}="{BY_TABLE}"', Calculated(_LOADING)),
        parts.When(f'{_MATERIAL}="{BARE}"', parts.Solution(_SHADOW, rows=("shadow factor",)),
                   Heating(_BARE_VERDICT)),
        parts.When(f'AND({_MATERIAL}<>"{BARE}",{_MATERIAL}<>"{BY_TABLE}")', Heating(_VERDICT),
                   witness(_FACTOR, _PROTECTION)),
    ),
    title="Steel member in fire",
    statement="{[frame_designation]} is to stay below {[frame_critical]:0} °C for the required period, in "
              '{IF(fire="table","the tabulated fire",fire)}.',
    checked=['{IF(TRIM([frame_load]&[frame_utilisation])="","","The critical temperature, and the class in fire")}',
             "The protection that keeps the steel below its critical temperature"],
    not_checked=[*NOT_CHECKED, f'{{IF({_MATERIAL}="{BY_TABLE}","{TABLE_NOT_CHECKED}","")}}'],
    references=REFERENCES,
    each="members",
    mark="[frame_mark]",
    verdict="[member_verdict]",
    warnings="[member_warnings]",
)
# fmt: on
