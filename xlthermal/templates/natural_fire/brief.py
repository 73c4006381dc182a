"""The brief calculation of a steel member in the fires of one room."""

from collections.abc import Iterator

from xlthermal.report.document import Element, Grid, Title
from xlthermal.standards.en1993 import STANDARD as EN_1993
from xlthermal.templates.kit import Brief, Values, parts
from xlthermal.templates.natural_fire import calls, fires, histories, reliability, room
from xlthermal.templates.natural_fire.sketch import SKETCH
from xlthermal.templates.natural_fire.working import WORST_PEAK

NOT_CHECKED = (
    "The critical temperature, which is an input; connections, restraint, and forces on cooling",
    "Openings in the roof, fuel in the linings or the structure, and local fires",
    "Whether the protection stays in place, and the fire stays in the room",
    "How likely a fire is to start or to be put out: every fire here burns all its fuel",
)
REFERENCES = (
    f"{room.STANDARD}, Actions on structures exposed to fire: Annexes A, E and F (read in secondary copies). A "
    "National Annex may replace them.",
    f"{EN_1993}, Design of steel structures: structural fire design, 4.2.5 (read in secondary copies).",
    "The travelling fire follows Stern-Gottfried and Rein, and Rackauskaite and others, with Alpert's ceiling jet. It "
    "was not checked against their papers.",
)
_CURVE = ("time factor", "controlled by", "time factor for heating", "peak gas temperature", "end of cooling")
_HEATING = ("heat capacity ratio", "method", "mesh", "time steps", "energy balance", "change on refining")
_COLUMNS = {
    "size": ("Size\n% of floor", "0"),
    "spread": ("Spread\nmm/s", "0.00"),
    "position": ("Worst place\nm", "0.0"),
    "peak": ("Steel's peak\n°C", "0"),
    "equivalent": ("Equivalent\nmin", "0.0"),
    "verdict": ("Verdict", "General"),
}
_FIRES, _STUDY = "The member in each fire", "Reliability"


def _each_fire(values: Values) -> Iterator[Element]:
    """The room fire, and each size of travelling fire at its worst place."""

    def cells(row: str) -> list[str]:
        return [values.shown(f"INDEX(case_{name},{row})", format) for name, (_, format) in _COLUMNS.items()]

    sizes = range(1, len(fires.SIZES) + 1) if values.holds("use_travelling") else ()
    rows = [
        [values.shown(f"INDEX(case_kind,{row})"), *cells(row)] for row in ("1", *(f"hottest_of_{n}" for n in sizes))
    ]
    headings = ["Fire", *(heading for heading, _ in _COLUMNS.values())]
    yield Title(_FIRES)
    yield Grid(headings, rows, ["words", "number", "number", "number", "number", "number", "status"])


def _heating(values: Values) -> Iterator[Element]:
    """How the steel was heated in the worst fire, and the checks on that solution."""
    yield Title(parts.CALCULATION)
    for step in values.working(WORST_PEAK).steps:
        if step.quantity in _HEATING and step.source not in ("input", "default"):
            yield parts.recorded_line(step._replace(source=f"{EN_1993}, 4.2.5") if step.quantity == "method" else step)


# fmt: off
BRIEF = Brief(
    parts.Results("worst_peak", "margin", "required_thickness", "equivalent_time", "room_equivalent", "annex_f_time",
                  "reliable_period", "reliable_lower", "reliable_upper", "standard_period", "time_warnings"),
    parts.Drawing(SKETCH),
    parts.Inputs(),
    parts.When(
        "inputs_ok",
        parts.Properties(WORST_PEAK),
        parts.Steps(
            parts.Step("Section factor", f"{EN_1993}, Tables 4.2 and 4.3", "A_p/V = P / A", when="by_section",
                       note='Of {STEEL_SECTION(designation,"designation")}, on {sides} sides.',
                       result="{factor_used:1} 1/m"),
            "design_load", "enclosure_area", "opening_factor", "enclosure_load", "heating_time", "absorptivity",
        ),
        parts.When("ISNUMBER(room_end)", parts.Solution(calls.ROOM_CURVE, rows=_CURVE)),
        parts.When("use_travelling", parts.Steps("burning_time", parts.Step(
            "Gas at the ceiling", "Travelling fire", "T = 20 + 5.38 (Q / r)^(2/3) / H",
            note="Q, in kW, is that of the burning strip, and r the distance from its middle. The gas is at "
                 "{flame_temperature_value:0} °C above the strip, and never hotter."))),
        parts.Steps(parts.Step("Check outside the scope", f"{room.STANDARD}, Annex A", when="ISNUMBER(stretched_peak)",
                               note="The steel's peak if the Annex's curve is used all the same.",
                               result="{stretched_peak:0} °C")),
        parts.When("worst_known", _heating),
        parts.Steps(
            parts.Step("Equivalent time", note="The protection is sized so that the steel just peaks at its critical "
                       "temperature, and that member is timed in ISO 834.", result="{equivalent_time:1} min",
                       when="ISNUMBER(equivalent_time)"),
            "annex_ventilation", "annex_by_hand",
        ),
        _each_fire,
        parts.When(
            "run_used",
            parts.Rows("studies", title=_STUDY),
            parts.Note("The fire load has a Gumbel distribution, with a mean of {mean_load:0} and a standard deviation "
                       "of {load_deviation:0} MJ/m². "
                       '{IF(study_room,"In the room fires, "&least_open&" to 100 % of the openings are open. ","")}'
                       '{IF(study_travelling,"A travelling fire spreads at "&ROUND(MIN(case_spread),2)&" to "&'
                       'ROUND(MAX(case_spread),2)&" mm/s, and the member is "&ROUND(MIN(case_position),1)&" to "&'
                       'ROUND(MAX(case_position),1)&" m along. ","")}'
                       "Those ranges are uniform, and are assumptions. " + reliability.ON_THE_SAMPLES),
        ),
        parts.Figures(histories.FIRES_CHART),
        parts.Figures(histories.MEMBER_CHART, reliability.CHART),
    ),
    statement='{IF(by_section,STEEL_SECTION(designation,"designation"),"The steel")}, '
              '{IF(protection_thickness_value=0,"bare","with "&protection_thickness_value&" mm of protection")}, is to '
              "stay below {critical_temperature_value:0} °C through burnout, in "
              '{IF(in_scope,"the room fire","")}{IF(AND(in_scope,use_travelling)," and ","")}'
              '{IF(use_travelling,"every travelling fire of the family","")}.',
    checked=[
        "The temperature of the steel, against its critical temperature, through each fire and its cooling",
        '{IF(in_scope,"The room fire, with all the openings open","")}',
        f'{{IF(use_travelling,"{len(fires.SIZES)} sizes of travelling fire, each at {len(fires.PLACES)} places from "&'
        'MIN(places)&" to "&MAX(places)&" % of its path","")}',
    ],
    not_checked=[
        '{IF(use_travelling,"","Travelling fires, which were left out by choice")}',
        '{IF(in_scope,"","A fire that fills the room, which is outside the scope of Annex A")}',
        *NOT_CHECKED,
    ],
    references=REFERENCES,
)
# fmt: on
