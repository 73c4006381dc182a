"""What the functions are given, and the checks."""

from xlthermal.cells.fire import NAMED
from xlthermal.templates import judging
from xlthermal.templates.fire_rating import calls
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
_RISES = {fire.name: fire.rise for fire in NAMED}
_OPTIONS = {
    "initial": judging.INITIAL,
    "surface": "surface",
    "h_exposed": 'IF(h_exposed="default","",h_exposed)',
    "emissivity": 'IF(emissivity="default","",emissivity)',
    "h_unexposed": "h_unexposed_value",
    "duration": "search_minutes",
    "extrapolate": "extrapolate",
}
_TEST_FAILED = phrase(
    "The test reached the limit at {measured_time_to_limit:1} min, inside the period judged, which overrules the "
    "prediction. If it is a test of another wall, clear it from the Data sheet."
)
_TEST_SOONER = phrase(
    "The test reached the limit at {measured_time_to_limit:1} min: the prediction is on the unsafe side."
)
_AGAINST_TEST = (
    f"=IF(ISNUMBER(measured_time_to_limit),IF(overruled,"
    f'{_TEST_FAILED},IF(AND(ISNUMBER(time_to_limit),N(time_to_limit)<=measured_time_to_limit),"OK",'
    f'{_TEST_SOONER})),"OK")'
)


def _pairs(first: str, second: str) -> str:
    """Each row holds two numbers or nothing."""
    filled = f'SUMPRODUCT(--(TRIM({first})<>""))+SUMPRODUCT(--(TRIM({second})<>""))'
    return f"{filled}=2*SUMPRODUCT(ISNUMBER({first})*ISNUMBER({second}))"


# fmt: off
SHEET = Sheet("Working", [
    Heading("What the functions are given"),
    Notice("fire_named", "Fire", f'=IF(fire="parametric",{_PARAMETRIC},fire&"")', lines=1),
    Output("fire_is_named", "It is a named fire",
           '=AND(fire<>"table",ISERROR(SEARCH("parametric",fire)),ISERROR(VALUE(LEFT(TRIM(fire),1))))', format=LOGICAL),
    Output("table_in_use", "No pasted fire is left unused", '=OR(fire="table",COUNT(fire_table)=0)', format=LOGICAL),
    Output("standard_rise", "Standard rise", f"=IF({_ASTM},{_RISES['ASTM E119']:g},{_RISES['ISO 834']:g})", "K", "0",
           note="Mean over the far face."),
    Output("limit_temperature", "Limit",
           '=IF(limit="standard",initial_temperature_value+standard_rise,'
           f'{as_number("limit", "°C", "initial_temperature")})', "°C"),
    judging.period("period"),
    Output("search_minutes", "Time sought until", "=MAX(duration_value,required_minutes_value)", "min"),
    Output("layer_count", "Layers", "=COUNT(layer_read)", format="0"),
    Output("wall_thickness", "Thickness of the wall", "=SUM(layer_read)", "mm"),
    Table("option_table", "Options", len(_OPTIONS), [
        Column("option_name", "Option", values=list(_OPTIONS), style="words"),
        Column("option_value", "Value", values=[Formula("=" + value) for value in _OPTIONS.values()]),
        Column("option_text", "As text, for the sensitivity runs", style="note", span=7,
               values=[Formula('=[option_name]&"="&[option_value]')],
               formula='=[option_text-1]&IF([option_value]="","","; "&[option_name]&"="&[option_value])'),
    ], ranges={"options": ("option_name", "option_value")}),
    Heading("Checks"),
    Output("insulation", "Far face stays below the limit",
           f'=IF(FIRE_HOLDS({calls.holds_arguments()}),"yes","no")',
           note="The verdict rests on this, if the inputs are accepted."),
    Output("test_failed", "A test failed in that time",
           '=IF(ISNUMBER(measured_time_to_limit),OR(judge_until="burnout",'
           "measured_time_to_limit<required_minutes_value),FALSE)", format=LOGICAL, note="If so, the verdict is FAIL."),
    Output("overruled", "That overrules the prediction", '=IFERROR(AND(test_failed,insulation="yes"),FALSE)',
           format=LOGICAL),
    Checks(
        *judging.CHECKS,
        Check("The limit is above the initial temperature", "limit_temperature>initial_temperature_value",
              "Raise the limit.", vital=True),
        Check("The fire table holds only pairs of numbers", _pairs("curve_time", "curve_temperature"),
              "Remove headings, text and half-filled rows.", vital=True),
        Check("The measurements hold only pairs of numbers", _pairs("measured_time", "measured_temperature"),
              "Remove headings, text and half-filled rows.", vital=True),
        Check("Run the study is yes or no", 'OR(run_sensitivity="yes",run_sensitivity="no")',
              "Pick one, on the Sensitivity sheet.", vital=True),
        Check("Each sensitivity amount is a number", "COUNT(sensitivity_percent)=ROWS(sensitivity_percent)",
              "Enter 0 to leave an input as it is.", vital=True),
        Check("The layer to size is in the wall", "sized_layer<=layer_count", "Name a layer that is there."),
        Check("A pasted fire is in use", "table_in_use", "Set Fire to table, or clear it."),
    ),
    Heading("Warnings"),
    Notice("holds_check", "Warnings on the verdict", f'=THERM_CHECK("FIRE_HOLDS",{calls.holds_arguments()})', lines=4),
    Notice("time_check", "Warnings on the time",
           f'=IF(IFERROR(time_to_limit="not reached",FALSE),"OK",THERM_CHECK("FIRE_TIME",{calls.time_arguments()}))',
           lines=4),
    Notice("test_check", "Against the test", _AGAINST_TEST, lines=2),
    Notice("sizing_check", "Warnings on the thickness", f'=THERM_CHECK("FIRE_THICKNESS",{calls.SIZING_ARGUMENTS})',
           lines=3),
])
# fmt: on
