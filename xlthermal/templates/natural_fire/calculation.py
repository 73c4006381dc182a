"""The first sheet: the result, the room, its fire load and the member."""

from xlthermal.exposure.natural import FIRE_LOADS
from xlthermal.functions.sheet.room import EXAMPLE_PROTECTION
from xlthermal.templates import shared
from xlthermal.templates.kit import (
    MATERIAL,
    NOT_NEGATIVE,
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
    reached,
)
from xlthermal.templates.natural_fire import calls, cautions, histories, reliability
from xlthermal.templates.natural_fire.calls import CHECK, FAILED, or_no_result
from xlthermal.templates.shared import if_accepted

_AUTOMATIC = Choice(("automatic",))
_LINING = "Layers from the room's side, or a number for b."
_STUDY = 'run_study="yes"'


def _of_the_worst(expression: str) -> str:
    return if_accepted(f"IF(worst_known,{expression},{FAILED})")


# fmt: off
SHEET = Sheet("Calculation", [
    Heading("Result: the member through burnout"),
    CHECK.verdict(lines=5),
    Output("worst_peak", "Steel's peak in the worst fire", _of_the_worst("INDEX(case_peak,worst_row)"), "°C", "0",
           headline=True, numbers='{IF(worst_known,"In the "&INDEX(case_name,worst_row)&".","")}'),
    Output("margin", "Margin", if_accepted("critical_temperature_value-worst_peak", "worst_known"), "K", "+0;-0;0",
           note="The critical temperature less that peak."),
    CHECK.result("required_thickness", "Thickness that would hold", "mm",
                 note="For the longest equivalent time, and any tests."),
    CHECK.result("equivalent_time", "Equivalent time, longest", "min", headline=True,
                 note="Of ISO 834, over all the fires judged."),
    Output("room_equivalent", "Equivalent time, room fire", if_accepted("INDEX(case_equivalent,1)"), "min"),
    Output("annex_f_time", "Annex F's hand check", if_accepted(or_no_result(calls.ANNEX_F)), "min",
           note="For a fire that fills the room. It does not apply to timber."),
    Output("reliable_period", "Period for the reliability", if_accepted(reliability.greatest("period"), "run_used"),
           "min", headline=True,
           numbers='{IF(ISNUMBER(reliable_period),"It covers "&reliability&" % of each kind of fire.","")}'),
    Output("reliable_lower", "Its lower bound", if_accepted(reliability.greatest("lower"), "run_used"), "min",
           note="Of the 95 % confidence interval."),
    Output("reliable_upper", "Its upper bound", if_accepted(reliability.greatest("upper"), "run_used"), "min",
           numbers='{IF(run_used,"Of "&SUM(study_samples)&" samples, "&'
                   'IF(COUNTIF(study_refused,"no result")>0,"some have no result.",SUM(study_moved)&" were moved and "&'
                   'SUM(study_refused)&" refused."),"")}'),
    Output("standard_period", "This member, in ISO 834", if_accepted(or_no_result(reached(calls.STANDARD_TIME))), "min",
           note="How long it lasts, to compare with those times."),
    Notice("time_warnings", "Warnings on the times", cautions.OF_THE_TIMES, lines=5),
    Heading("Room"),
    InputHeader(),
    Input("room_length", "Length, L", 20, "m", "A travelling fire spreads along it."),
    Input("room_width", "Width, W", 12, "m", "Or with its unit: 40 ft"),
    Input("room_height", "Height, H", 3.2, "m", "From the floor to the ceiling."),
    Input("opening_area", "Openings in the walls, Av", 40, "m²", "Windows and doors that open in a fire.",
          Number(above=0)),
    Input("opening_height", "Their height, heq", 1.8, "m", "The mean, weighted by area."),
    Input("ceiling_lining", "Ceiling", "150 mm concrete", entry=WORDS, hint=_LINING),
    Input("wall_lining", "Walls", "25 mm plasterboard + 100 mm mineral wool", entry=WORDS, hint=_LINING),
    Input("floor_lining", "Floor", "150 mm concrete", entry=WORDS, hint=_LINING),
    Heading("Fire load and fires"),
    InputHeader(),
    Input("occupancy", "Occupancy", "office", entry=Choice(tuple(FIRE_LOADS), strict=True),
          hint="It sets the fire load and its scatter."),
    Input("floor_load", "Or own fire load, qf,k", None, "MJ/m²", "The 80 % fractile, per m² of floor.",
          Number(least=10, most=20_000), optional=True),
    Input("load_factor", "Factor on the fire load", 1, "", "m δq1 δq2 δn of Annex E, if you use them.",
          Number(least=0.1, most=10)),
    Input("judged_fires", "Fires to judge", "all", entry=Choice(("all", "room fire only"), strict=True),
          hint="Room fire only suits a small room."),
    Input("growth_time", "Room fire's growth, min", "automatic", entry=_AUTOMATIC, hint="15 fast, 20 medium, 25 slow"),
    Input("heat_release", "Heat release, kW/m²", "automatic", entry=_AUTOMATIC, hint="Of a travelling fire.",
          used_if="use_travelling"),
    Input("flame_temperature", "Flame temperature", 1200, "°C", "Above a travelling fire.", TEMPERATURE,
          used_if="use_travelling"),
    Input("annex_kb", "Annex F's factor, kb", 0.07, "min·m²/MJ", "See your National Annex.",
          Number(least=0.02, most=0.2)),
    Heading("Member"),
    InputHeader(),
    Input("designation", "Designation", None, entry=WORDS, optional=True,
          hint="Such as UB 406x178x60, HE 200 B or W14x90."),
    Input("sides", "Sides heated", 4, "", "3 for a beam under a slab.", Number(least=3, most=4), used_if="by_section"),
    Input("protection_form", "Form of the protection", "contour", entry=Choice(("contour", "box"), strict=True),
          hint="Box for boards; contour for sprays.", used_if="AND(by_section,protection_thickness_value>0)"),
    Input("section_factor", "Or its section factor, Ap/V", 150, "1/m", "Or W/D with its unit: 0.84 lb/ft/in",
          used_if="NOT(by_section)"),
    CHECK.output("factor_used", "Section factor used", "1/m",
           numbers='{IF(by_section,"Of "&STEEL_SECTION(designation,"designation")&", on "&sides&" sides.","")}'),
    Input("critical_temperature", "Critical temperature", 550, "°C", "steel-protection finds it from the load.",
          TEMPERATURE),
    Input("protection_material", "Protection", EXAMPLE_PROTECTION, entry=MATERIAL,
          hint="These values are an example: give your product's, or pick a material."),
    Input("protection_thickness", "Protection thickness, dp", 25, "mm", "0 for bare steel.", NOT_NEGATIVE),
    shared.EXTRAPOLATE,
    Heading("Reliability"),
    InputHeader(),
    Input("run_study", "Run the study", "yes", entry=Choice(("yes", "no"), strict=True),
          hint="It plays no part in the verdict."),
    Input("reliability", "Reliability", 80, "%", "The share of the fires to be covered.", Number(least=50, most=99.9),
          used_if=_STUDY),
    Input("least_open", "Least of the openings open", 50, "%", "Not all the glass may break.",
          Number(least=1, most=100), used_if=f"AND({_STUDY},in_scope)"),
    Input("samples", "Samples", "automatic", entry=_AUTOMATIC, used_if=_STUDY,
          hint="More narrow the bounds, and take longer."),
    Heading("Charts"),
    Charts(histories.FIRES_CHART, rows=16),
    Charts(histories.MEMBER_CHART, reliability.CHART, rows=14),
])
# fmt: on
