"""The member in each fire of the family, and which of them is the worst."""

from xlthermal.exposure.natural import Travelling
from xlthermal.templates.kit import LOGICAL, Column, Formula, Heading, Number, Output, Sheet, Table, Text, phrase
from xlthermal.templates.natural_fire import calls
from xlthermal.templates.natural_fire.calls import FAILED, accepted, or_no_result
from xlthermal.templates.natural_fire.sketch import SKETCH

SIZES = (5, 10, 25, 50, 100)
"""Per cent of the floor that burns at once."""
PLACES = (60, 70, 80, 90, 100)
"""Where the member is, in per cent of the fire's path. The far part is heated longest before the flames arrive."""

_PAIRS = [(size, place) for size in range(1, len(SIZES) + 1) for place in range(1, len(PLACES) + 1)]
_COUNT = 1 + len(_PAIRS)
"""The room fire comes first."""
_SLOWEST, _FASTEST = (1000 * rate for rate in (Travelling.BOUNDS["spread"].least, Travelling.BOUNDS["spread"].most))
_COOLING = 1440
"""Minutes for which the member is followed after a fire is out."""
_UNKNOWN = 1e6
"""The rank of a fire that could not be calculated, above every other."""


def rows_of(size: int) -> tuple[int, int]:
    """The first and the last row of the fires that have this size, counted from 1."""
    return 2 + (size - 1) * len(PLACES), 1 + size * len(PLACES)


def _mine(column: str) -> str:
    return f"INDEX(case_{column},[#])"


def _travelling(expression: str) -> Formula:
    return Formula(accepted(expression, "use_travelling"))


def _result(call: str) -> str:
    return accepted(or_no_result(call), "[case_used]")


def _row_of_greatest(column: str) -> str:
    return accepted(f"MATCH(MAX(case_{column}),case_{column},0)")


def _family(kind: str, label: str, values: tuple[int, ...], least: int) -> Table:
    columns = [
        Column(f"{kind}_{number}", "%", values=[value], entry=Number(least=least, most=100))
        for number, value in enumerate(values, 1)
    ]
    title = Column(f"{kind}_label", "", values=[label], style="words")
    return Table(f"{kind}_row", label, 1, [title, *columns], ranges={f"{kind}s": (f"{kind}_1", columns[-1].name)})


_SPREAD = f"ROUND(MIN(MAX(size_{{}}/6*room_length_value/burning_time,{_SLOWEST:g}),{_FASTEST:g}),4)"
_NAME = phrase(
    f"travelling fire over {{{_mine('size')}:0}} % of the floor, at {{{_mine('position')}:1}} m along the room"
)
_CALCULATED = f"AND(ISNUMBER({_mine('peak')}),{_mine('verdict')}<>{FAILED})"
_GRADE = f'IF({_mine("verdict")}="FAIL",3,IF({_mine("verdict")}="INDICATIVE",2,1))'

# fmt: off
SHEET = Sheet("Fires", [
    Heading("The family of travelling fires"),
    _family("size", "Floor that burns at once", SIZES, 1),
    _family("place", "Member's place on the path", PLACES, 0),
    Text(f"A fire spreads at s = size × L / t_b, but no slower than {_SLOWEST:g} mm/s. "
         "Each size is tried at each place."),
    Heading("The member through burnout in each fire"),
    Table("cases", "Each fire", _COUNT, [
        Column("case_kind", "Fire", style="words",
               values=[Formula('=IF(AND(inputs_ok,NOT(in_scope)),"Room: out of scope","Room")&'
                               'IF(worst_row=1,": the worst","")')],
               formula='="Travelling"&IF(worst_row=[#],IF(uncalculated>0,": no result",": the worst"),"")'),
        Column("case_size", "Size", "% of floor", "0", values=["–"],
               formula=accepted("MIN([case_spread]*burning_time*6/room_length_value,100)", "use_travelling")),
        Column("case_spread", "Spread, s", "mm/s", "0.00",
               values=["–", *(_travelling(_SPREAD.format(size)) for size, _ in _PAIRS)]),
        Column("case_position", "Member at", "m", "0.0",
               values=["–", *(_travelling(f"room_length_value*(place_{place}/100)") for _, place in _PAIRS)]),
        Column("case_peak", "Steel's peak", "°C", "0", formula="=" + _mine("found_peak")),
        Column("case_equivalent", "Equivalent", "min", "0.0", formula="=" + _mine("found_time")),
        Column("case_verdict", "Verdict", style="status", formula="=" + _mine("found_word")),
    ]),
    Heading("Sketch"),
    SKETCH,
], widths=[27, *[12] * 6])

# The calls stand beside their fires, so that an export lists each once, as filled down.
HIDDEN = [
    Output("use_travelling", "The travelling fires are judged",
           '=IF(inputs_ok,OR(judged_fires<>"room fire only",NOT(in_scope)),FALSE)', format=LOGICAL),
    Table("case_details", "What each fire is given", _COUNT, [
        Column("case_used", "Judged", values=[Formula("=in_scope")], formula="=use_travelling"),
        Column("case_name", "Name", values=["room fire"], formula=accepted(_NAME, "[case_used]")),
        Column("case_fire", "Fire", values=[Formula("=room_fire")],
               formula=accepted(calls.travelling(_mine("spread"), _mine("position")), "[case_used]")),
        Column("case_arrives", "Flames arrive", "min", values=[Formula(accepted("heating_time/4", "in_scope"))],
               formula=accepted(f'{_mine("position")}/{_mine("spread")}/0.06', "[case_used]")),
        Column("case_leaves", "Flames leave", "min", values=[Formula(accepted("heating_time", "in_scope"))],
               formula=accepted("[case_arrives]+burning_time", "[case_used]")),
        Column("case_ends", "Fire is out", "min", values=[Formula(accepted("N(room_end)", "in_scope"))],
               formula=accepted(f'room_length_value/{_mine("spread")}/0.06+burning_time', "[case_used]")),
        Column("case_followed", "Followed for", "min",
               formula=accepted(f"ROUNDUP([case_ends],0)+{_COOLING}", "[case_used]")),
        Column("case_found_peak", "Peak", "°C", formula=_result(calls.peak("[case_fire]", "[case_followed]"))),
        Column("case_found_time", "Equivalent", "min", formula=_result(calls.equivalent("[case_fire]"))),
        Column("case_found_word", "Verdict", formula=_result(calls.verdict("[case_fire]"))),
        Column("case_heat", "Rank by heat",
               formula=f'=IF([case_used],IF({_CALCULATED},{_mine("peak")},{_UNKNOWN:.0f}),0)'),
        Column("case_doubt", "Rank by verdict", formula=f'=IF([case_used],10000*{_GRADE}+N({_mine("peak")}),0)'),
    ]),
    Output("uncalculated", "Fires that could not be calculated", f"=COUNTIF(case_heat,{_UNKNOWN:.0f})"),
    Output("worst_row", "The worst fire, or the first with no result", _row_of_greatest("heat")),
    Output("deciding_row", "The fire whose verdict stands", _row_of_greatest("doubt")),
    Output("longest_row", "The fire with the longest equivalent time",
           accepted(f"IF(COUNTIF(case_equivalent,{FAILED})>0,MATCH({FAILED},case_equivalent,0),"
                    "MATCH(MAX(case_equivalent),case_equivalent,0))")),
    Output("worst_known", "The worst fire is known", "=AND(inputs_ok,uncalculated=0)", format=LOGICAL),
    *(Output(f"{which}_text", f"The {which} fire", accepted(f"INDEX(case_fire,{which}_row)"))
      for which in ("worst", "deciding", "longest")),
]
# fmt: on
