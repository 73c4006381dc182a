"""The section's properties, what the functions are given, a hand check, the checks and each call's own working."""

from xlthermal.functions.steel.schedule import BOXED_SPRAY
from xlthermal.inputs.products import BY_TABLE
from xlthermal.standards.en1993 import STANDARD
from xlthermal.templates import judging
from xlthermal.templates.kit import (
    LOGICAL,
    WORKING_WIDTHS,
    Check,
    Checks,
    Column,
    Formula,
    Heading,
    Notice,
    Output,
    Sheet,
    Table,
    WorkingTable,
)
from xlthermal.templates.kit.page import Page
from xlthermal.templates.steel_protection import calls
from xlthermal.templates.steel_tables import FIRE, STANDARD_FIRE

_BARE = "protection_thickness_value=0"
_OPTIONS = {
    "initial": f"={judging.INITIAL}",
    "shadow": f"=IF({_BARE},IF(by_section,section_shadow,shadow_factor),1)",
    "extrapolate": '=extrapolate&""',
    "duration": "=MAX(duration_value,required_minutes_value)",
}
LEAST_PROTECTED_KAPPA = 0.7225
"""κ1 = 0.85 for a protected beam under a slab, times κ2 = 0.85 at a continuous support."""
_LEAST_KAPPA = f"IF(sides=3,IF({_BARE},0.595,{LEAST_PROTECTED_KAPPA}),0.85)"
_BY_TABLE = f'IF(protection_thickness_value>={calls.LOADING},IF(heating_cautions="","PASS","INDICATIVE"),"FAIL")'
_AS_BUILT = (
    'IF(boards_used>1,boards_used&" x "&protection_thickness_value/boards_used&" mm",protection_thickness_value)'
)
_BOXED_SPRAY = 'IF(AND(form_used="box",section_shape<>"rectangular",ISNUMBER(SEARCH("spray",protection_material))),'
_BOXED_SPRAY += f'" {BOXED_SPRAY}","")'
_NEEDS_SECTION = "Give the designation and the load; or, for a beam or a tie, the utilisation."
_WITHOUT_SECTION = f'IF(TRIM(utilisation)="","{_NEEDS_SECTION}",{calls.cautions("STEEL_CRITICAL(utilisation)")})'
_OF_THE_MEMBER = (
    f"=IF(by_section,IF(ISERROR(factor_used),{calls.cautions(calls.SECTION_FACTOR)},"
    f'IF(by_strength,{calls.cautions(calls.STRENGTH)},"")&{_BOXED_SPRAY}),IF(by_strength,{_WITHOUT_SECTION},""))'
)


class _Steps(WorkingTable):
    def draw(self, page: Page) -> None:
        """Its columns keep the names that they were released with. One column now holds the equation and source."""
        super().draw(page)
        released = {"quantity": "quantity", "equation": "remark", "value": "value", "unit": "unit", "source": "remark"}
        for old, new in released.items():
            page.book.define(f"step_{old}", page.book.names[f"{self.name}_{new}"])


def _of_section(name: str, label: str, wanted: str, unit: str = "mm", format: str = "0.0") -> Output:
    return Output(f"section_{name}", label, f'=IF(by_section,STEEL_SECTION(designation,"{wanted}"),"–")', unit, format)


def _at_room(name: str, label: str, unit: str, format: str) -> Output:
    """From the user's own table if it names the protection, whose first row is the coldest."""
    own = f"INDEX(own_{name},MATCH(protection_material,own_name,0))"
    formula = calls.if_heated(f'IF(by_own_table,{own},THERM_PROPERTY(protection_material,"{name}"))')
    return Output(f"protection_{name}", label, formula, unit, format)


# fmt: off
PLUMBING = Sheet("Choices", [
    Output("by_section", "A designation is given", '=TRIM(designation)<>""', format=LOGICAL),
    Output("by_strength", "A load is given", '=TRIM(member&load&utilisation&grade&buckling_length)<>""',
           format=LOGICAL),
    Output("by_table", "A maker's table is used", f'=TRIM(protection_material)="{BY_TABLE}"', format=LOGICAL),
    Output("by_own_table", "Pasted properties are used", "=ISNUMBER(MATCH(protection_material,own_name,0))",
           format=LOGICAL),
    Output("data_in_use", "Nothing pasted is left unused",
           '=AND(OR(fire="table",COUNTA(fire_table)=0),OR(by_own_table,COUNTA(own_materials)=0))', format=LOGICAL),
    Output("form_used", "Form", f'=IF({_BARE},"contour",protection_form&"")'),
    Output("boards_used", "Layers from stock",
           '=IF(TRIM(stock)="",1,IFERROR(STEEL_LAYERS(protection_thickness_value,stock),1))'),
    Output("protection_name", "Protection", '=IF(by_table,"of the product in the table",protection_material&"")'),
    Output("section_name", "Section", '=IF(by_section,STEEL_SECTION(designation,"designation"),"–")'),
    Output("section_shape", "Shape", '=IF(by_section,STEEL_SECTION(designation,"shape"),"–")'),
    Notice("member_cautions", "On the member", _OF_THE_MEMBER),
    Notice("heating_cautions", "On the verdict", '=IF(COUNT(factor_used,critical_used)<2,"",'
           f"IF(by_table,{calls.cautions(calls.LOADING)},{calls.cautions(calls.VERDICT)}))"),
    Notice("time_cautions", "On the time", f'=IF(by_table,"",{calls.cautions(calls.TIME)})'),
    Notice("sizing_cautions", "On the thickness", f'=IF(by_table,"",{calls.cautions(calls.SIZING)})'),
], hidden=True)

SECTION = [
    Heading("Properties of the section"),
    _of_section("depth", "Depth, h", "depth"),
    _of_section("width", "Width, b", "width"),
    _of_section("web", "Web or wall, tw", "web"),
    _of_section("flange", "Flange, tf", "flange"),
    _of_section("area", "Area, A", "area", "mm²", "0"),
    Output("section_perimeter", "Heated perimeter, P", '=IF(by_section,factor_used*section_area/1000,"–")', "mm", "0",
           note="The section factor is P / A. Fillets count."),
    Output("section_wd", "W/D", '=IF(by_section,STEEL_WD(designation,sides,form_used),"–")', "lb/ft/in", "0.00"),
    Output("section_shadow", "Shadow factor, ksh",
           f'=IF(AND(by_section,{_BARE}),STEEL_SHADOW(designation,sides,{FIRE}),"–")',
           "", "0.000", note=f"For bare steel: {STANDARD}, equation 4.26."),
]

SHEET = Sheet("Working", [
    Heading("What the functions are given"),
    Table("protection", "Protection", 1, [
        Column("given_material", "Protection", style="value", formula=f'=IF({_BARE},"",protection_material&"")'),
        Column("given_thickness", "Thickness", "mm", "0.0", formula=f'=IF({_BARE},"",{_AS_BUILT})'),
    ]),
    Table("options", "Options", len(_OPTIONS), [
        Column("options_name", "Options", values=list(_OPTIONS), style="words"),
        Column("options_setting", "Value", values=list(map(Formula, _OPTIONS.values()))),
    ]),
    judging.period("judged_period"),
    Heading("Hand check of the protection, with its properties at 20 °C"),
    _at_room("k", "Conductivity, λp", "W/(m·K)", "0.000"),
    _at_room("density", "Density, ρp", "kg/m³", "0"),
    _at_room("c", "Specific heat, cp", "J/(kg·K)", "0"),
    Output("steel_capacity", "Steel, ca ρa", "=600*7850", "J/(m³·K)", "0", note="600 J/(kg·K) and 7850 kg/m³."),
    Output("capacity_ratio", "Heat capacity ratio, φ",
           calls.if_heated("protection_c*protection_density*protection_thickness_value/1000*factor_used/steel_capacity"),
           "", "0.000", equation="φ = cp ρp dp (Ap/V) / (ca ρa)",
           numbers="= {protection_c:0} × {protection_density:0} × {protection_thickness_value/1000:6} × "
           "{factor_used:1} / {steel_capacity}"),
    Output("time_constant", "Time constant, τ", calls.if_heated(
           "protection_thickness_value/1000*steel_capacity*(1+capacity_ratio/3)/(protection_k*factor_used)/60"),
           "min", equation="τ = dp ca ρa (1 + φ / 3) / (λp Ap/V)",
           note="With properties at 20 °C, the steel warms at about (Tgas − T) / τ.",
           numbers="= {protection_thickness_value/1000:6} × {steel_capacity} × {1+capacity_ratio/3:3} / "
           "({protection_k:3} × {factor_used:1}) s"),
    Heading("Checks"),
    Output("heating_verdict", "Verdict on the heating",
           f"=IF(inputs_ok,IF(by_table,{_BY_TABLE},{calls.VERDICT}),#VALUE!)",
           note="The verdict rests on this and on any caution about the member."),
    Output("stays_cool", "Stays below critical", '=IF(heating_verdict="FAIL","no","yes")'),
    Checks(
        Check("The fire can be read", f"ISNUMBER(FIRE_CURVE({FIRE},0))", "Pick a fire from the list.", vital=True),
        Check("The protection can be read", "OR(by_table,by_own_table,ISNUMBER(protection_k))",
              "Pick a material, or give k, density and c.", vital=True),
        Check("The section and its load can be read", "COUNT(factor_used,critical_used)=2",
              "See the reason beside the verdict.", vital=True),
        Check("Each choice is one from its list",
              'AND(OR(extrapolate="no",extrapolate="yes"),OR(axis="weak",axis="strong"),'
              'OR(protection_form="contour",protection_form="box"))', "Pick one.", vital=True),
        *judging.CHECKS,
        Check("The critical temperature is above the initial", "critical_used>initial_temperature_value",
              "Raise the critical temperature.", vital=True),
        Check("The protection is at least the required thickness",
              'OR(heating_verdict="PASS",protection_thickness_value>=required_thickness)',
              "Use the required thickness or more."),
        Check("The history is complete", "COUNT(history_steel)=ROWS(history_steel)",
              "If a material passes its limit, shorten the duration.", used_if="NOT(by_table)"),
        Check("The history covers the required period", "duration_value>=required_minutes_value",
              "Lengthen the duration to see it.", used_if="NOT(by_table)"),
        Check("A load or a column has a designation", 'AND(TRIM(load)="",OR(member="beam",member="tie"))',
              "Give the designation, or say that it is a beam or a tie.", vital=True,
              used_if="AND(by_strength,NOT(by_section))"),
        Check("The adaptation factor suits the member", f"kappa>={_LEAST_KAPPA}",
              "κ1 is below 1 only on 3 sides, and is 0.7 only if bare.", vital=True, used_if="kappa<1"),
        Check("A maker's table is used in its own fire", STANDARD_FIRE, "Pick ISO 834 or ASTM E119, as it was tested.",
              vital=True, used_if="by_table"),
        Check("The stock can be read", "ISNUMBER(STEEL_STOCK(0,stock))", "Write 12.5; 15 or: step 1 mm", vital=True,
              used_if='TRIM(stock)<>""'),
    ),
])

STRENGTH_SHEET = Sheet("Strength", [
    Heading("Every step behind the critical temperature"),
    WorkingTable("strength", calls.STRENGTH, rows=60, ends_sheet=True,
                 used_if="AND(by_section,by_strength)",
                 otherwise="Not used: this needs a designation, and a load or a utilisation."),
], widths=WORKING_WIDTHS, used_if="AND(by_section,by_strength)")

SOLVER_SHEET = Sheet("Solver", [
    Heading("Every value, default and check behind the verdict"),
    _Steps("steps", calls.VERDICT, rows=60, ends_sheet=True, used_if="AND(inputs_ok,NOT(by_table))",
                 otherwise="Nothing is solved: an input is not accepted, or the thickness is from a maker's table."),
], widths=WORKING_WIDTHS, used_if="NOT(by_table)")
# fmt: on
