"""The sentences beside the verdict. They are put together on a hidden sheet, so that each is printed once."""

from xlthermal.templates.fire_rating import calls, data
from xlthermal.templates.kit import LOGICAL, Output, phrase, quoted

_TEST_FAILED = phrase(
    "The test reached the limit at {measured_time_to_limit:1} min, inside the period judged, which overrules the "
    "prediction. If it is a test of another wall, clear it from the Data sheet. "
)
_TEST_SOONER = phrase(
    "The test reached the limit at {measured_time_to_limit:1} min: the prediction is on the unsafe side. "
)
_AGAINST_TEST = (
    f"=IF(ISNUMBER(measured_time_to_limit),IF(overruled,{_TEST_FAILED},"
    f'IF(AND(ISNUMBER(time_to_limit),N(time_to_limit)<=measured_time_to_limit),"",{_TEST_SOONER})),"")'
)
# FIRE_VERDICT says so itself, unless it is given "burnout" in the place of the requirement.
_ASKS_FOR_R = (
    'AND(judge_until="burnout",ISTEXT(required_minutes),OR(LEFT(TRIM(required_minutes),1)="R",'
    'AND(LEN(required_minutes)-LEN(SUBSTITUTE(required_minutes,"/",""))=2,ISERROR(SEARCH("-/",required_minutes)))))'
)
_OF_THE_SHEET = {
    'AND(fire<>"table",COUNT(fire_table)>0)': "The fire on the Data sheet is not used: for that, set Fire to table.",
    data.TEST_UNIT_IN_DOUBT: "The test's times have no unit and are read as minutes, but they may be in seconds or "
    "hours. State their unit on the Data sheet.",
    _ASKS_FOR_R: "The requirement includes load-bearing (R), which is not checked: this result is for insulation only.",
}

# The time is sought further than the verdict, so it may fail, or have a caution, where the verdict does not.
_OF_THE_TIME = (
    'IF(IFERROR(time_to_limit="no result",FALSE),"No time to the limit: "&time_check,'
    'IF(OR(time_check="",SUBSTITUTE(holds_check,time_check,"")<>holds_check),"",'
    'IF(OR(holds_check="",SUBSTITUTE(time_check,holds_check,"")<>time_check),'
    '"On the time to the limit: "&SUBSTITUTE(time_check,holds_check,""),'
    '"The time to the limit has a further caution, which the brief gives.")))'
)
WARNINGS = (
    '=IF(inputs_ok,IF(ISERROR(calculated_verdict),holds_check,IF(all_cautions="","OK",all_cautions)),'
    'TRIM("An input is not accepted. "&input_fault&IF(ISERROR(calculated_verdict),IFERROR(" "&holds_check,""),"")))'
)
VERDICT = 'IF(OR(calculated_verdict="FAIL",test_failed),"FAIL",IF(sheet_cautions="",calculated_verdict,"INDICATIVE"))'

# fmt: off
BLOCKS = [
    Output("overruled", "A test overrules the prediction", '=IFERROR(AND(test_failed,insulation="yes"),FALSE)',
           format=LOGICAL),
    Output("test_check", "Against the test", _AGAINST_TEST),
    Output("sheet_cautions", "Cautions on the workbook's own inputs",
           "=" + "&".join(f'IF({doubt},{quoted(text + " ")},"")' for doubt, text in _OF_THE_SHEET.items())),
    Output("holds_check", "Cautions on the verdict", f'=THERM_CAUTIONS("FIRE_VERDICT",{calls.holds_arguments()})'),
    Output("time_check", "Cautions on the time",
           f'=IF(IFERROR(time_to_limit="not reached",FALSE),"",THERM_CAUTIONS("FIRE_TIME",{calls.time_arguments()}))'),
    Output("all_cautions", "All the cautions", f'=TRIM(test_check&sheet_cautions&holds_check&" "&{_OF_THE_TIME})'),
]
# fmt: on
