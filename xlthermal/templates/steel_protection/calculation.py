"""The first sheet: the result, the member, its load, its protection and the fire."""

from xlthermal.inputs.products import BY_TABLE
from xlthermal.standards.en1993 import GRADES
from xlthermal.templates import judging, kit
from xlthermal.templates.kit import (
    NOT_NEGATIVE,
    NOT_REACHED,
    TEMPERATURE,
    WORDS,
    Charts,
    Choice,
    Heading,
    Input,
    InputHeader,
    Notice,
    Number,
    Output,
    Sheet,
    Text,
    Verdict,
    no_verdict,
    reached,
)
from xlthermal.templates.steel_protection import calls
from xlthermal.templates.steel_protection.histories import CHART
from xlthermal.templates.steel_protection.sketch import SKETCH
from xlthermal.templates.steel_protection.working import LEAST_PROTECTED_KAPPA, SECTION
from xlthermal.templates.steel_tables import NOT_CHECKED

_HEATED = "NOT(by_table)"
_SAID = 'TRIM(member_cautions&" "&heating_cautions&IF(data_in_use,""," Something on the Data sheet is not used."))'
_WARNINGS = f'=IF(AND(inputs_ok,{_SAID}=""),"OK",IF(inputs_ok,"",input_fault&" ")&{_SAID})'
_NOT_CHECKED = "Not checked: " + "; ".join(text[0].lower() + text[1:] for text in NOT_CHECKED) + "."


def _or_else(expression: str) -> str:
    """For a result that can fail while the verdict stands, as when a material passes its limit later on."""
    return f'IFERROR({expression},IF({no_verdict()},#VALUE!,"no result"))'


# κ1 = 0.7 is for bare steel, so a critical temperature that rests on it must not size a protection.
_SIZED = f"IF(by_table,{calls.LOADING},{_or_else(calls.SIZING)})"
_REQUIRED = f'=IF(kappa<{LEAST_PROTECTED_KAPPA},"raise κ1 to size",{_SIZED})'


def _if_new(cautions: str) -> str:
    """A formula for those of a result's cautions that do not already stand beside the verdict."""
    new = f'TRIM(SUBSTITUTE({cautions},heating_cautions,""))'
    return f'=IF({no_verdict()},"–",IF(OR({new}="",ISNUMBER(FIND({cautions},heating_cautions))),"OK",{new}))'


# fmt: off
SHEET = Sheet("Calculation", [
    Heading("Result"),
    Verdict('IF(AND(heating_verdict="PASS",member_cautions<>""),"INDICATIVE",heating_verdict)', _WARNINGS, lines=4),
    Output("factor_used", "Section factor", f"=IF(by_section,{calls.SECTION_FACTOR},section_factor_value)", "1/m",
           numbers='{IF(by_section,"Of the "&form_used&", heated on "&sides&" sides.","As given.")}'),
    Output("critical_used", "Critical temperature",
           f"=IF(by_strength,IF(by_section,{calls.STRENGTH},STEEL_CRITICAL(utilisation)),critical_temperature_value)",
           "°C", numbers='{IF(by_strength,"Calculated, to EN 1993-1-2.","As given.")}'),
    Output("time_to_critical", "Time to critical temperature", calls.if_heated(_or_else(reached(calls.TIME))), "min",
           headline=True, note="Sought up to the duration, or the required period if longer."),
    Output("margin", "Margin",
           '=IF(ISTEXT(time_to_critical),"–",time_to_critical-required_minutes_value)', "min",
           "+0.0;-0.0;0.0", note="Over the required period."),
    Output("steel_temperature", "Steel at the required period",
           calls.if_heated(calls.temperature("required_minutes")), "°C"),
    Output("required_thickness", "Required thickness", _REQUIRED, "mm", "General", headline=True,
           numbers='{IF(by_table,"From the maker\'s table.","The least of this material, rounded up to 0.1 mm.")}'),
    Output("supplied", "From stock", '=IF(TRIM(stock)="","–",IF(ISTEXT(required_thickness),"–",'
           "STEEL_BOARDS(required_thickness,stock)))", note="The required thickness, rounded up."),
    Notice("time_warnings", "Warnings on the time",
           f'=IF(OR(by_table,IFERROR(time_to_critical="{NOT_REACHED}",FALSE)),"OK",{_if_new("time_cautions")[1:]})',
           lines=2),
    Notice("sizing_warnings", "Warnings on the thickness", _if_new("sizing_cautions"), lines=2),
    Text(_NOT_CHECKED),
    Heading("Section"),
    InputHeader(),
    Input("designation", "Designation", None, entry=WORDS, optional=True,
          hint="Such as UB 406x178x60, HE 200 B or W14x90."),
    Input("sides", "Sides heated", 4, "", "3 for a beam under a slab.", Number(least=3, most=4), used_if="by_section"),
    Input("section_factor", "Or its section factor, Ap/V", 200, "1/m", "Or W/D with its unit: 0.84 lb/ft/in",
          used_if="NOT(by_section)"),
    Input("shadow_factor", "And shadow factor, ksh", 1, "", "For bare steel. 1 is on the safe side.",
          Number(above=0, most=1), used_if="AND(NOT(by_section),protection_thickness_value=0)"),
    Heading("Load in fire"),
    InputHeader(),
    Input("member", "Member", None, entry=Choice(("beam", "column", "tie"), strict=True), optional=True,
          hint="A beam must be restrained."),
    Input("load", "Load, in kN·m or kN", None, entry=WORDS, optional=True,
          hint="A beam's moment in kN·m, else the force in kN."),
    Input("utilisation", "Or utilisation, μ0", None, entry=WORDS, optional=True,
          hint="Load in fire over resistance: 0.45 or 45 %"),
    Input("grade", "Grade", None, entry=Choice(tuple(GRADES)), optional=True, hint="Or the yield strength in MPa."),
    Input("buckling_length", "Buckling length", None, "mm", "Or with its unit: 3.5 m", optional=True,
          used_if='member="column"'),
    Input("axis", "Axis of buckling", "weak", entry=Choice(("weak", "strong"), strict=True),
          used_if='member="column"'),
    Input("kappa", "Adaptation factor, κ1 κ2", 1, "", "Under a slab: 0.85, or 0.7 if bare.",
          Number(least=0.595, most=1), used_if='AND(member="beam",TRIM(load)<>"")'),
    Input("critical_temperature", "Or critical temperature", 550, "°C", "Used if no member or load is given.",
          TEMPERATURE, rise_from="initial_temperature", used_if="NOT(by_strength)"),
    Heading("Protection"),
    InputHeader(),
    Input("protection_material", "Protection", "fire-rated gypsum board",
          entry=Choice((BY_TABLE, *kit.MATERIAL.choices)),
          hint="Or table, for a maker's. Or assessed values: k=0.2; density=800; c=1000; limit=1100"),
    Input("protection_thickness", "Protection thickness, dp", 20, "mm", "0 for bare steel.", NOT_NEGATIVE),
    Input("protection_form", "Form", "contour", entry=Choice(("contour", "box"), strict=True),
          hint="Box for boards; contour for sprays and coatings.",
          used_if="AND(by_section,protection_thickness_value>0)"),
    Input("stock", "Stock thicknesses", None, entry=WORDS, optional=True, hint="Boards: 12.5; 15. Sprays: step 1 mm"),
    Heading("Fire"),
    InputHeader(),
    Input("required_minutes", "Required period", 60, "min", "Or with its unit: 1.5 h"),
    Input("fire", "Fire", "ISO 834", entry=Choice((*kit.FIRE.choices, "table")),
          hint="A table goes on Data. Or: parametric (opening_factor=0.04; b=1500; fire_load=167)"),
    judging.UNTIL,
    Input("initial_temperature", "Initial temperature", 20, "°C", "Of the steel.", TEMPERATURE, used_if=_HEATED),
    Input("duration", "Duration", 120, "min", "For the history and the search for the time.", used_if=_HEATED),
    Input("extrapolate", "Calculate past a limit", "no", entry=Choice(("no", "yes"), strict=True),
          hint="Yes may be unsafe, and adds a caution.", used_if=_HEATED),
    Heading("Sketch"),
    SKETCH,
    *SECTION,
    Heading("Chart"),
    Charts(CHART, rows=17),
])
# fmt: on
