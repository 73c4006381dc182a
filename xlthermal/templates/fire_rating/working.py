"""What the functions are given, how the verdict is reached, and the checks."""

from xlthermal.exposure.fires import NAMED
from xlthermal.templates import judging
from xlthermal.templates.fire_rating import calls, data, risk
from xlthermal.templates.kit import (
    LOGICAL,
    Check,
    Checks,
    Column,
    Formula,
    Heading,
    Notice,
    Output,
    Sheet,
    Table,
    as_number,
    phrase,
)

_PARAMETRIC = phrase(
    "parametric (opening_factor={opening_factor}; b={absorptivity}; fire_load={fire_load}; t_lim={t_lim})"
)
_ASTM = 'AND(fire_is_named,COUNT(SEARCH("ASTM",fire),SEARCH("119",fire),SEARCH("263",fire))>0)'
_NOT_NAMED = 'COUNT(SEARCH("parametric",fire),SEARCH("(",fire),VALUE(LEFT(TRIM(fire),1)))'
_RISES = {fire.name: fire.rise for fire in NAMED}
OPTIONS = {
    "initial": judging.INITIAL,
    "surface": "surface",
    "h_exposed": 'IF(h_exposed="default","",h_exposed)',
    "emissivity": 'IF(emissivity="default","",emissivity)',
    "h_unexposed": "h_unexposed_value",
    "extrapolate": "extrapolate",
    "duration": "search_minutes",
}
"""`duration` is last, so that the text of the others can be given another."""
_SECOND_IS_SOLID = "COUNT(" + ",".join(f'SEARCH("{word}",material_2)' for word in ("cavity", "void", "gap")) + ")=0"

# fmt: off
SHEET = Sheet("Working", [
    Heading("What the functions are given"),
    Notice("fire_named", "Fire", f'=IF(fire="parametric",{_PARAMETRIC},fire&"")', lines=1),
    Output("fire_is_named", "It is a named fire", f'=AND(fire<>"table",{_NOT_NAMED}=0)', format=LOGICAL),
    Output("standard_rise", "Standard rise", f"=IF({_ASTM},{_RISES['ASTM E119']:g},{_RISES['ISO 834']:g})", "K", "0",
           note="Mean over the far face."),
    Output("limit_temperature", "Limit",
           '=IF(limit="standard",initial_temperature_value+standard_rise,'
           f'{as_number("limit", "°C", "initial_temperature")})', "°C"),
    judging.period("period"),
    Output("search_minutes", "Time sought until", "=MAX(duration_value,required_minutes_value)", "min"),
    Output("layer_count", "Layers", "=COUNT(layer_read)", format="0"),
    Output("wall_thickness", "Thickness of the wall", "=SUM(layer_read)", "mm"),
    Output("layer_to_size", "Layer that is sized",
           f'=IF(sized_layer="automatic",IF(AND(layer_count>1,{_SECOND_IS_SOLID}),2,1),sized_layer)', format="0"),
    Table("option_table", "Options", len(OPTIONS), [
        Column("option_name", "Option, as the functions spell it", values=list(OPTIONS), style="words"),
        Column("option_value", "Value", values=[Formula("=" + value) for value in OPTIONS.values()], style="figure"),
    ], ranges={"options": ("option_name", "option_value")}),
    Heading("How the verdict is reached"),
    Output("calculated_verdict", "Verdict of the calculation", f"=FIRE_VERDICT({calls.holds_arguments()})",
           format="General", note="It stands if the inputs are accepted and no test or caution says otherwise."),
    Output("insulation", "Far face stays below the limit", '=IF(calculated_verdict="FAIL","no","yes")'),
    data.LIMIT,
    Output("test_failed", "A test failed in that time",
           '=IF(ISNUMBER(measured_time_to_limit),OR(judge_until="burnout",'
           "measured_time_to_limit<required_minutes_value),FALSE)", format=LOGICAL, note="If so, the verdict is FAIL."),
    Heading("Checks"),
    Checks(
        *judging.CHECKS,
        Check("Each layer's thickness can be read", "wall_thickness>0", "Write it as 12.5, 5/8 in or 2 x 12.5.",
              vital=True),
        Check("The limit is above the initial temperature", "limit_temperature>initial_temperature_value",
              "Raise the limit.", vital=True),
        Check("The layer to size is automatic or a number", "AND(ISNUMBER(layer_to_size),NOT(ISBLANK(sized_layer)))",
              "Pick from the list.", vital=True),
        Check("The layer to size is in the wall", "layer_to_size<=layer_count", "Name a layer that is there.",
              used_if='sized_layer<>"automatic"'),
        Check("The sensitivity study is set up", 'AND(OR(run_sensitivity="yes",run_sensitivity="no"),'
              "COUNT(sensitivity_percent)=ROWS(sensitivity_percent))",
              "Set Run the study to yes or no, and give each amount as a number.", vital=True,
              used_if='OR(run_sensitivity<>"no",COUNT(sensitivity_percent)<ROWS(sensitivity_percent))'),
        risk.CHECK,
        *data.CHECKS,
    ),
])
# fmt: on
