"""Room to paste a fire's curve and a test's far-face history, and the checks on their units."""

from xlthermal.inputs import guards
from xlthermal.templates.kit import (
    Check,
    Choice,
    Column,
    Formula,
    Heading,
    Input,
    Number,
    Output,
    Sheet,
    Table,
    Text,
    phrase,
)

ROWS = 200
NOT_STATED = "not stated"
_UNIT = Choice((NOT_STATED, "min", "s", "h"), strict=True)

HAS_FIRE = "COUNTA(fire_table)>0"
HAS_TEST = "COUNTA(measured)>0"
_TEST_MINUTES = 'IF(measured_time_unit="s",1/60,IF(measured_time_unit="h",60,1))'
"""An expression for the minutes in one unit of the test's times."""
TEST_UNIT_IN_DOUBT = (
    f'AND(measured_time_unit="{NOT_STATED}",COUNT(measured_time)>1,'
    f"OR(MAX(measured_time)>{guards.LONGEST_TEST:g},MAX(measured_time)<{guards.LOWEST_CLASS:g}))"
)

_AT_LIMIT = "AND(COUNT([measured_time]:[measured_temperature])=2,N([measured_temperature])>=test_limit)"
_FOLLOWS_COOLER = "AND(COUNT([measured_time-1]:[measured_temperature-1])=2,N([measured_temperature-1])<test_limit)"
_BETWEEN = (
    "[measured_minutes-1]+([measured_minutes]-[measured_minutes-1])*(test_limit-[measured_temperature-1])"
    "/([measured_temperature]-[measured_temperature-1])"
)
_COUNTS = phrase(
    f"The fire has {{COUNT(curve_time)}} points and the test {{COUNT(measured_time)}} readings. There is room "
    f"for {ROWS} of each. An export prints only the rows that are filled."
)
_FIRST_READING = "INDEX(measured_temperature,MATCH(MIN(measured_time),measured_time,0))"
_OTHER_SCALE = ",".join(
    f"AND({_FIRST_READING}>={low:g},{_FIRST_READING}<={high:g})" for low, high in guards.ROOM_TEMPERATURE.values()
)
_LIMIT_IS_A_RISE = 'OR(limit="standard",ISNUMBER(SEARCH("rise",limit)))'
LIMIT = Output(
    "test_limit",
    "Limit for the test",
    f"=IF(AND({_LIMIT_IS_A_RISE},COUNT(measured)>1),"
    f"limit_temperature-IFERROR(MAX(initial_temperature_value-{_FIRST_READING},0),0),limit_temperature)",
    "°C",
    note="Lower if the test starts colder, or is given as rises.",
)


def _pair(prefix: str, time: str, temperature: str) -> list[Column]:
    hint = "Numbers only, with no headings, and temperatures in °C. Paste values."
    unit = f'=IF({prefix}_time_unit="{NOT_STATED}","",{prefix}_time_unit&"")'
    return [
        Column(f"{prefix}_time", time, unit, entry=Number(least=0), hint=hint),
        Column(f"{prefix}_temperature", temperature, "°C", entry=Number(least=-273.15), hint=hint),
    ]


def _only_pairs(first: str, second: str) -> str:
    """Each row holds two numbers or nothing."""
    filled = f'SUMPRODUCT(--(TRIM({first})<>""))+SUMPRODUCT(--(TRIM({second})<>""))'
    return f"{filled}=2*SUMPRODUCT(ISNUMBER({first})*ISNUMBER({second}))"


def _is_listed(name: str) -> str:
    return "OR(" + ",".join(f'{name}="{unit}"' for unit in _UNIT.choices) + ")"


_UNITS_LISTED = f"AND({_is_listed('curve_time_unit')},{_is_listed('measured_time_unit')})"
_STRAY = "Remove headings, text and half-filled rows from the Data sheet."

# fmt: off
CHECKS = (
    Check("The test holds only pairs of numbers", _only_pairs("measured_time", "measured_temperature"), _STRAY,
          vital=True, used_if=HAS_TEST),
    Check("The test's times can be minutes",
          f"AND(MAX(measured_time)<{guards.LIKELY_SECONDS:g},"
          f"OR(COUNT(measured_time)<{guards.CURVE_POINTS},MAX(measured_time)>={guards.LIKELY_HOURS:g}))",
          "They look like seconds or hours. On the Data sheet, set Unit of the test's times (measured_time_unit).",
          vital=True, used_if=f'AND({HAS_TEST},measured_time_unit="{NOT_STATED}")'),
    Check("The test's temperatures can be °C", f"IFERROR(NOT(OR({_OTHER_SCALE})),TRUE)",
          "They start at room temperature in kelvin or °F. Convert them, or add the reading at time 0.",
          vital=True, used_if=HAS_TEST),
    Check("The pasted fire holds only pairs of numbers", _only_pairs("curve_time", "curve_temperature"), _STRAY,
          vital=True, used_if=HAS_FIRE),
    Check("The units of time are from their lists", _UNITS_LISTED, "Pick them on the Data sheet.", vital=True,
          used_if=f"NOT({_UNITS_LISTED})"),
)

SHEET = Sheet("Data", [
    Heading("A fire of your own, and a measured history"),
    Text(f'=IFERROR({_COUNTS},"A cell below holds an error.")', lines=2),
    Input("curve_time_unit", "Unit of the fire's times", NOT_STATED, entry=_UNIT, hint="By default, min.",
          used_if=HAS_FIRE),
    Input("measured_time_unit", "Unit of the test's times", NOT_STATED, entry=_UNIT, hint="By default, min.",
          used_if=HAS_TEST),
    Table("data", "Data", ROWS, [
        *_pair("curve", "Fire time", "Fire temperature"),
        *_pair("measured", "Test time", "Test, far face"),
        Column("measured_minutes", "Test time as read", "min", "0.0",
               formula=f'=IF(ISNUMBER([measured_time]),[measured_time]*{_TEST_MINUTES},"")'),
        Column("measured_crossing", "Test at the limit", "min", "0.0",
               values=[Formula(f'=IF(COUNT([measured_temperature])=0,"",IF({_AT_LIMIT},[measured_minutes],""))')],
               formula=f'=IF(COUNT([measured_temperature])=0,"",IF({_AT_LIMIT},'
                       f'IF({_FOLLOWS_COOLER},{_BETWEEN},[measured_minutes]),""))'),
    ], ranges={"fire_table": ("curve_time", "curve_temperature"),
               "measured": ("measured_time", "measured_temperature")},
       headed=True, repeat_header=True, printed=ROWS),
], widths=[17] * 6)
# fmt: on
