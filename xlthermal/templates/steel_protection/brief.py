"""The brief calculation of a steel member: its parts, for this template and for a row of a schedule."""

from collections.abc import Iterator
from dataclasses import dataclass

from xlthermal.functions.steps import plain_name
from xlthermal.report.document import Element, Title
from xlthermal.standards.en1993 import STANDARD
from xlthermal.templates.kit import Brief, parts
from xlthermal.templates.kit.values import Values
from xlthermal.templates.steel_protection import calls
from xlthermal.templates.steel_protection.histories import CHART
from xlthermal.templates.steel_protection.sketch import SKETCH
from xlthermal.templates.steel_tables import NOT_CHECKED, REFERENCES, STANDARD_FIRE, TABLE_NOT_CHECKED

_DIMENSIONS = ("section", "depth", "width", "web", "flange", "radius", "area", "basis")
_HEATING = (
    *("h_exposed", "emissivity", "method", "mesh", "time steps", "energy balance", "change on refining"),
    *("highest temperature", "time to the limit"),
)
_HEATED = "NOT(by_table)"
IN_SI = "In the steps for strength above, the numbers put into the equations are in N, m and Pa."


@dataclass(frozen=True)
class Calculated:
    """The steps that a call worked out, without its inputs and the section's dimensions."""

    call: str

    def __call__(self, values: Values) -> Iterator[Element]:
        yield Title(parts.CALCULATION)
        for step in values.working(self.call).steps:
            if step.source not in ("input", "default") and step.quantity not in _DIMENSIONS:
                yield parts.recorded_line(step)


@dataclass(frozen=True)
class Heating:
    """From a verdict's working: the equation solved, its checks, and the temperature reached."""

    call: str

    def __call__(self, values: Values) -> Iterator[Element]:
        steps = [
            step for step in values.working(self.call).steps if (step.quantity, step.source) != ("method", "default")
        ]
        yield Title(parts.CALCULATION)
        for name in _HEATING:
            for step in (step for step in steps if step.quantity == name):
                clause = f"{STANDARD}, 4.2.5" if name == "method" else step.source
                yield parts.recorded_line(step._replace(quantity=plain_name(name), source=clause))


def witness(section_factor: str, protection: str) -> parts.Part:
    """The rating by the tests' formula, where one covers the protection."""
    call = f"STEEL_TABULATED({section_factor},{protection},own_materials)"

    def part(values: Values) -> Iterator[Element]:
        if values.holds(f"AND({STANDARD_FIRE},ISNUMBER({call}))"):
            for rating in (step for step in values.working(call).steps if step.quantity == "rating"):
                yield parts.recorded_line(rating._replace(quantity="for comparison: a column to 538 °C in ASTM E119"))

    return part


# fmt: off
BRIEF = Brief(
    parts.Results("factor_used", "critical_used", "time_to_critical", "margin", "steel_temperature",
                  "required_thickness", "supplied", "time_warnings", "sizing_warnings"),
    parts.Drawing(SKETCH),
    parts.Inputs(),
    parts.When('fire="table"', parts.Note("The fire is the table on the workbook's Data sheet, and is drawn below.")),
    parts.When(_HEATED, parts.Properties(calls.VERDICT)),
    parts.When("by_section", parts.Steps(
        parts.Step("Section", note='h = {section_depth:1}, b = {section_width:1}, tw = {section_web:1} and tf = '
                   '{section_flange:1} mm, from {STEEL_SECTION(designation,"source")}.', result="{section_name}"),
        parts.Step("Section factor", f"{STANDARD}, Tables 4.2 and 4.3", "A_p/V = P / A",
                   "= {section_perimeter:0} mm / {section_area:0} mm²", "{factor_used:1} 1/m",
                   note="Of the {form_used}, on {sides} sides, with fillets. W/D is {section_wd:2} lb/ft/in."),
    ), parts.When("protection_thickness_value=0",
                  parts.Solution(f"STEEL_SHADOW(designation,sides,{calls.FIRE})", rows=("shadow factor",)))),
    parts.When("AND(by_strength,by_section)", Calculated(calls.STRENGTH), parts.Note(IN_SI)),
    parts.When("AND(by_strength,NOT(by_section))", Calculated("STEEL_CRITICAL(utilisation)")),
    parts.When("by_table", Calculated(calls.LOADING)),
    parts.When(_HEATED, Heating(calls.VERDICT),
               parts.When("protection_thickness_value>0", parts.Steps("capacity_ratio", "time_constant"),
                          witness(calls.FACTOR, "protection")),
               parts.Figures(CHART)),
    statement='{IF(by_section,section_name,"The steel")}, '
              '{IF(protection_thickness_value=0,"bare","with "&protection_thickness_value&" mm "&protection_name)}, '
              'is to stay below {critical_used:0} °C {IF(judge_until="burnout","until burnout",'
              '"for "&required_minutes_value&" min")} in {IF(fire="table","the tabulated fire",fire)}.',
    checked=[
        '{IF(by_table,"The thickness, against the maker\'s assessed table",'
        '"The temperature of the steel, against its critical temperature")}',
        '{IF(by_strength,IF(member="column","Flexural buckling under axial load",'
        'IF(member="tie","Tension on the whole area","Bending of a restrained beam")),"")}',
        '{IF(AND(by_strength,by_section,member<>"tie"),"The class of the section in fire","")}',
    ],
    not_checked=['{IF(by_strength,"","The critical temperature, which is an input")}', *NOT_CHECKED,
                 f'{{IF(by_table,"{TABLE_NOT_CHECKED}","")}}'],
    references=REFERENCES,
)
# fmt: on
