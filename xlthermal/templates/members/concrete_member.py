"""concrete-member: a reinforced slab, beam or column in a fire, by the 500 °C isotherm method."""

from xlthermal.standards import en1992
from xlthermal.templates import judging, steel_tables
from xlthermal.templates.kit import (
    LOGICAL,
    NOT_NEGATIVE,
    WORKING_WIDTHS,
    Axis,
    Brief,
    Chart,
    Charts,
    Check,
    Checks,
    Choice,
    Column,
    Heading,
    Input,
    InputHeader,
    Notice,
    Number,
    Output,
    Series,
    Sheet,
    Table,
    Template,
    Text,
    Verdict,
    WorkingTable,
    parts,
)
from xlthermal.templates.members import heat_map, scope
from xlthermal.templates.members.calls import Calls, cautions, options
from xlthermal.templates.members.drawing import Drawing, Picture
from xlthermal.templates.steel_tables import FIRE

BARS, STEPS = 24, 12
MEMBERS = ("slab", "beam", "column", "round column")
CONCRETES = ("concrete", "concrete (conductivity=upper)", "siliceous concrete", "carbonate concrete")
NOT_CHECKED = [
    "Spalling, which is left out: the cover is taken to stay in place",
    "Shear, anchorage, hogging moments and restraint",
    "Buckling and eccentricity of a column, which can therefore have no PASS",
    "The insulation and integrity of a slab",
]

CALLS = Calls("section_text", "sides_used", "required_minutes", "500")
_BARS = "INDEX(bar_x,{0}),INDEX(bar_y,{0})"
_ANNEX = "EN 1992-1-2:2004, B.1"


def _strength(function: str, time: str = CALLS.time) -> str:
    return CALLS.of(function, time, "bars_given", "fck", "fyk", after=",bar_steel")


def _resistance(time: str = CALLS.time) -> str:
    return f"IF(is_column,{_strength('CONCRETE_SQUASH', time)},strips*{_strength('CONCRETE_MOMENT', time)})"


MOMENT, SQUASH = _strength("CONCRETE_MOMENT"), _strength("CONCRETE_SQUASH")
_SAID = f"IF(is_column,{cautions(SQUASH)},{cautions(MOMENT)})"
_BY_STRAIN = CALLS.of("CONCRETE_MOMENT", CALLS.time, "bars_given", "fck", "fyk", after=',bar_steel,"by strain"')
_SHORT_OF_STRAIN = (
    f'IF(is_column,"",IF(IFERROR(AND(load_used<=resistance,load_used>strips*{_BY_STRAIN}),FALSE)," The bars stretch by '
    'less than the 2 % that their tabulated strength needs. At their strength for 0.2 % strain the resistance is "&'
    f'ROUND(strips*{_BY_STRAIN},1)&" kN·m, which is below the load.",""))'
)
_FAR_APART = (
    'IF(IFERROR(AND(member="slab",spacing_value>MIN(3*depth_value,400)),FALSE)," The bars are more than 400 mm or '
    'three times the depth apart, so they cannot be taken to act over the whole slab.","")'
)
_VERDICT = 'IF(resistance<load_used,"FAIL",IF(OR(is_column,doubts<>""),"INDICATIVE","PASS"))'


def _along(place: str, count: str) -> str:
    """x of a bar, counted from 0, among some that are spread across the width."""
    return f"IF({count}=1,width_used/2,axis_distance+({place})*(width_used-2*axis_distance)/({count}-1))"


def _around(sign: str, trig: str) -> str:
    return f"width_used/2{sign}(width_used/2-axis_distance)*{trig}(2*PI()*([#]-1)/bar_count)"


_X = (
    f'=IF([#]>bars_in_all,"",IF(member="round column",{_around("+", "SIN")},'
    f"IF([#]<=first_row,{_along('[#]-1', 'first_row')},"
    f"IF([#]<=first_row+second_row,{_along('[#]-1-first_row', 'second_row')},"
    "IF(MOD([#],2)=1,axis_distance,width_used-axis_distance)))))"
)
_Y = (
    f'=IF([#]>bars_in_all,"",IF(member="round column",{_around("-", "COS")},'
    "IF([#]<=first_row,axis_distance,IF([#]<=first_row+second_row,"
    "IF(is_column,depth_used-axis_distance,axis_distance+bar_size_value+layer_gap_value),"
    "axis_distance+INT(([#]-2*first_row+1)/2)*(depth_used-2*axis_distance)/(side_count+1)))))"
)
_HEIGHT = 'member<>"round column"'


def _if_bar(expression: str) -> str:
    return f'=IF([bar_x]="","",{expression})'


def _proof() -> str:
    """The share of fyk at 0.2 % strain, as straight lines between the curve's points."""
    levels, shares = en1992.PROOF_STRENGTH.temperatures, en1992.PROOF_STRENGTH.values
    drops = (
        f"-{high - low:.6g}*MIN(MAX([bar_temperature]-{start:g},0)/{end - start:g},1)"
        for start, end, high, low in zip(levels, levels[1:], shares, shares[1:], strict=False)
    )
    return "1" + "".join(drops)


_TABULATED = 'FIRE_REDUCTION(bar_steel&" bar",MIN([bar_temperature],1200)&" °C")'

# fmt: off
DRAWING = Drawing(CALLS, "bar_x", "bar_y", BARS, "The red dots are the 500 °C line at {required_minutes_value:1} min.",
                  numbered=False, rows=12)
STRENGTH = Chart("Resistance and load", Axis("Time (min)", least=0), Axis("Moment (kN·m) or force (kN)", least=0), [
    Series("Resistance", "history_time", "history_resistance"),
    Series("Load in fire", "history_time", "history_load", "limit"),
])
HEATING = Chart("The hottest bar", Axis("Time (min)", least=0), Axis("Temperature (°C)"), [
    Series("Hottest bar", "history_time", "history_bar"),
    Series("Gas", "history_time", "history_gas"),
])

CALCULATION = Sheet("Calculation", [
    Heading("Result"),
    Verdict(_VERDICT, '=IF(inputs_ok,IF(doubts="","OK",doubts),input_fault&" "&doubts)', lines=4),
    Output("moment_resistance", "Moment resistance in fire", '=IF(is_column,"–",resistance)', "kN·m", headline=True,
           numbers='{IF(is_column,"",IF(member="slab","In sagging, for each metre of width.","In sagging."))}'),
    Output("squash_load", "Squash load in fire", '=IF(is_column,resistance,"–")', "kN", "0", headline=True,
           numbers='{IF(is_column,"Buckling is not checked, so there is no PASS.","")}'),
    Output("utilisation", "Load over resistance", '=IF(resistance>0,load_used/resistance,"no strength")', "", "0.00"),
    Output("hottest_bar", "Hottest bar", "=MAX(bar_temperature)", "°C", "0",
           numbers="It keeps {100*MIN(bar_factor):0} % of its strength."),
    Output("reduced_area", "Reduced section", f"=strips*{CALLS.of('MEMBER_CORE', CALLS.time, '500')}", "mm²", "0",
           numbers='Below 500 °C: {100*reduced_area/whole_area:0} % of the section'
                   '{IF(member="slab",", for each metre.",".")}'),
    Output("lost_below", "Depth of 500 °C, bottom", "=" + CALLS.of("MEMBER_DEPTH", CALLS.time, "500", '"bottom"'),
           "mm"),
    Output("lost_beside", "Depth of 500 °C, side",
           '=IF(member="slab","–",' + CALLS.of("MEMBER_DEPTH", CALLS.time, "500", '"left"') + ")", "mm"),
    Text("Spalling is left out. Shear, anchorage, hogging and the buckling of a column are not checked."),
    Heading("Member"),
    InputHeader(),
    Input("member", "Member", "beam", entry=Choice(MEMBERS, strict=True), hint="A slab is heated from below."),
    Input("width", "Width or diameter", 300, "mm", used_if='member<>"slab"'),
    Input("depth", "Depth", 600, "mm", "Of a slab, its thickness.", used_if=_HEIGHT),
    Input("beam_sides", "Sides heated", 3, "", "3 if its top is against a slab.", Number(least=3, most=4),
          used_if='member="beam"'),
    Input("concrete", "Concrete", "concrete", entry=Choice(CONCRETES), hint="Or: concrete (moisture=3%; density=2400)"),
    Input("fck", "Cylinder strength, fck", 30, "MPa", "Up to 50.", Number(least=8, most=50)),
    Heading("Bars"),
    InputHeader(),
    Input("cover", "Cover to the main bars", 40, "mm", "To their surface, so links are included."),
    Input("bar_size", "Bar size", 25, "mm"),
    Input("bar_count", "Number of bars", 3, "", "In a beam's bottom layer, along a column's width, or all round a "
          "round one.", Number(least=1, most=BARS), used_if='member<>"slab"'),
    Input("upper_count", "Bars in a second layer", 0, entry=Number(least=0, most=BARS), used_if='member="beam"'),
    Input("layer_gap", "Clear gap between layers", 25, "mm", entry=NOT_NEGATIVE,
          used_if='AND(member="beam",upper_count>0)'),
    Input("side_count", "Further bars up each side", 0, "", "Between the corner bars.", Number(least=0, most=BARS),
          used_if='member="column"'),
    Input("spacing", "Spacing of the bars", 200, "mm", used_if='member="slab"'),
    Input("fyk", "Yield strength, fyk", 500, "MPa", entry=Number(least=200, most=700)),
    Input("bar_steel", "Steel", "hot-rolled", entry=Choice(("hot-rolled", "cold-worked"), strict=True),
          hint="Mesh is cold-worked."),
    Heading("Load and fire"),
    InputHeader(),
    Input("applied_moment", "Sagging moment in fire", 220, "kN·m", "For a slab, on each metre of width.",
          Number(above=0), used_if="NOT(is_column)"),
    Input("axial_load", "Axial load in fire", 1500, "kN", entry=Number(above=0), used_if="is_column"),
    Input("required_minutes", "Required period", 90, "min", "Or with its unit: 1.5 h"),
    scope.FIRE_INPUT,
    scope.INITIAL,
    scope.REFINE,
    Heading("The reduced section"),
    DRAWING,
    Heading("Charts"),
    Charts(STRENGTH, HEATING),
    Heading("Checks"),
    Checks(
        scope.FIRE_CHECK,
        judging.CHECKS[0],
        Check("The member is one from its list", 'OR(is_column,member="slab",member="beam")',
              "Pick one.", vital=True),
        Check(f"There are 1 to {BARS} whole bars",
              f"AND(first_row>=1,second_row>=0,side_count>=0,bars_in_all<={BARS},MOD(first_row,1)+MOD(second_row,1)+"
              'MOD(side_count,1)=0,OR(member<>"column",first_row>=2))', "A column needs 2 or more along its width.",
              vital=True),
        Check("The load is above 0", "load_used>0", "Give its size, without a sign.", vital=True),
        Check("The cover is 10 mm or more", "cover_value>=10", "Enter mm, or write the unit: 1.5 in", vital=True),
        Check("The section and its bars can be solved", "ISNUMBER(resistance)", "See the reason beside the verdict.",
              vital=True),
        Check("The second layer is above the first", "layer_gap_value>=0", "Give a clear gap of 0 or more.", vital=True,
              used_if='AND(member="beam",upper_count>0)'),
        Check("A beam is heated on 3 or 4 sides", "OR(beam_sides=3,beam_sides=4)", "Enter 3 or 4.", vital=True,
              used_if='member="beam"'),
        scope.DATA_CHECK,
    ),
])

WORKING = Sheet("Working", [
    Heading("Each bar, at the required period"),
    Output("axis_distance", "Axis distance, a", "=cover_value+bar_size_value/2", "mm", equation="a = cover + φ / 2",
           numbers="= {cover_value:1} + {bar_size_value:1} / 2"),
    Table("bars", "Bars", BARS, [
        Column("bar_number", "Bar", formula='=IF([#]>bars_in_all,"",[#])'),
        Column("bar_x", "x", "mm", "0.0", formula=_X),
        Column("bar_y", "y", "mm", "0.0", formula=_Y),
        Column("bar_diameter", "Size", "mm", formula=_if_bar("bar_size_value")),
        Column("bar_temperature", "Highest temperature", "°C", "0", span=2,
               formula=_if_bar(CALLS.of("MEMBER_PEAK", CALLS.time, "[bar_x]", "[bar_y]"))),
        Column("bar_factor", "Factor, ks", "", "0.000",
               formula=_if_bar(f"IF(is_column,MIN({_TABULATED},{_proof()}),{_TABULATED})")),
        Column("bar_strength", "Strength", "MPa", "0", formula=_if_bar("[bar_factor]*fyk")),
        Column("bar_force", "Force at it", "kN", "0.0", formula=_if_bar("[bar_strength]*PI()*[bar_diameter]^2/4000")),
    ], ranges={"bars_given": ("bar_x", "bar_diameter")}),
    Heading("Hand check"),
    Output("bar_total", "Force in all the bars, Fs", "=SUM(bar_force)", "kN", clause=_ANNEX,
           equation="F_s = Σ A_s k_s(θ) f_yk"),
    Output("reduced_width", "Reduced width, bfi",
           '=IF(is_column,"–",IF(member="slab",width_used,MAX(width_used-2*lost_beside,0)))', "mm", clause=_ANNEX,
           equation="b_fi = b − 2 a_500", numbers='{IF(member="slab","A strip with one bar","= "&width_used&" − 2 × "&'
           "ROUND(lost_beside,1))}"),
    Output("block_depth", "Depth of the stress block, λx",
           '=IF(N(reduced_width)>0,1000*bar_total/(fck*reduced_width),"–")',
           "mm", clause=_ANNEX, equation="λx = F_s / (f_ck b_fi)",
           numbers="= {1000*bar_total:0} / ({fck} × {reduced_width:1})"),
    Output("effective_depth", "Effective depth, d", '=IF(OR(is_column,bar_total=0),"–",depth_used-'
           'IF(sides_used="4",lost_below,0)-SUMPRODUCT(bar_force,bar_y)/bar_total)', "mm",
           note="From the top of the reduced section to the centre of that force."),
    Output("hand_moment", "Moment resistance, by hand", '=IF(COUNT(block_depth,effective_depth)<2,"–",'
           "strips*bar_total*(effective_depth-block_depth/2)/1000)", "kN·m", clause=_ANNEX,
           equation="M = F_s (d − λx / 2)", note="For bars that yield, and the width at mid-depth.",
           numbers='= {IF(strips=1,"",ROUND(strips,3)&" × ")}{bar_total:1} × '
           '({effective_depth:1} − {block_depth:1} / 2) / 1000'),
    Output("hand_squash", "Squash load, by hand", '=IF(is_column,fck*reduced_area/1000+bar_total,"–")', "kN", "0",
           clause=_ANNEX, equation="N = f_ck A_500 + F_s", note="Without taking the bars' area from the concrete's.",
           numbers="= {fck} × {reduced_area:0} / 1000 + {bar_total:1}"),
])

HISTORY = Sheet("History", [
    Table("history", "History", STEPS + 1, [
        Column("history_time", "Time", "min", "0.0", formula=f"=required_minutes_value*([#]-1)/{STEPS}"),
        Column("history_gas", "Gas", "°C", "0", formula=f"=FIRE_CURVE({FIRE},[history_time])"),
        Column("history_bar", "Hottest bar", "°C", "0", formula="=" + CALLS.of(
            "MEMBER_TEMP", "[history_time]", _BARS.format("MATCH(hottest_bar,bar_temperature,0)"))),
        Column("history_resistance", "Resistance", "kN·m or kN", "0.0", formula="=" + _resistance("[history_time]")),
        Column("history_load", "Load", "kN·m or kN", "0.0", formula="=load_used"),
    ]),
], widths=[20.9] * 5)

PLUMBING = Sheet("Choices", [
    Output("is_column", "It is a column", '=OR(member="column",member="round column")', format=LOGICAL),
    Output("width_used", "Width", '=IF(member="slab",spacing_value,width_value)'),
    Output("depth_used", "Depth", f"=IF({_HEIGHT},depth_value,width_value)"),
    Output("strips", "Strips in a metre", '=IF(member="slab",1000/spacing_value,1)'),
    Output("whole_area", "Area", f"=strips*width_used*depth_used*IF({_HEIGHT},1,PI()/4)"),
    Output("section_text", "Shape", f'=IF({_HEIGHT},ROUND(width_used,2)&" x "&ROUND(depth_used,2)&" mm ",'
           'ROUND(width_used,2)&" mm dia ")&concrete'),
    Output("sides_used", "Sides", '=IF(member="slab","bottom; insulated=left+right",IF(is_column,4,beam_sides)&"")'),
    Output("first_row", "Bars along the bottom", '=IF(member="slab",1,bar_count)'),
    Output("second_row", "Bars above them", '=IF(member="beam",upper_count,IF(member="column",bar_count,0))'),
    Output("bars_in_all", "Bars", '=first_row+second_row+IF(member="column",2*side_count,0)'),
    Output("load_used", "Load", "=IF(is_column,axial_load,applied_moment)"),
    options(),
    Output("resistance", "Resistance", "=" + _resistance()),
    Notice("doubts", "Cautions", f"=TRIM({_SAID}&{_SHORT_OF_STRAIN}&{_FAR_APART})"),
], hidden=True)


def _solver(name: str, call: str, used_if: str) -> Sheet:
    steps = WorkingTable(f"{name.lower()}_step", call, rows=110, used_if=f"AND(inputs_ok,{used_if})",
                         otherwise="Not used for this member, or an input is not accepted.", ends_sheet=True)
    return Sheet(name, [Heading("Every value, default and check behind the resistance"), steps], WORKING_WIDTHS,
                 used_if=used_if)


def _calculation(call: str, *rows: str) -> tuple[parts.Part, ...]:
    heating = ("method", "exposed face", "far face", "mesh", "time steps", "energy balance", "change on refining")
    return parts.Properties(call), parts.Solution(call, rows=heating), parts.Solution(call, rows=rows)


BRIEF = Brief(
    parts.Results("moment_resistance", "squash_load", "utilisation", "hottest_bar", "reduced_area", "lost_below",
                  "lost_beside"),
    Picture(DRAWING, diameter="[bar_diameter]",
            label='{IF([#]=1,IF(member="slab","",bars_in_all&" × ")&bar_size_value&" mm bar","")}'),
    parts.Inputs(),
    parts.When("NOT(is_column)", *_calculation(
        MOMENT, "tension in the bars", "neutral axis", "reduced width", "lever arm", "moment resistance")),
    parts.When('member="slab"', parts.Steps(parts.Step(
        "Moment resistance for each metre", equation="m = M × 1000 / s", result="{resistance:1} kN·m/m",
        numbers="= {resistance/strips:3} × 1000 / {spacing_value:1}",
        note="The steps above are those of one strip, as wide as the spacing s of the bars."))),
    parts.When("is_column", *_calculation(
        SQUASH, "reduced section", "compression in the concrete", "compression in the bars", "squash load")),
    parts.Rows("bars", title="Each bar, and a check by hand"),
    parts.Steps("bar_total", "reduced_width", "block_depth", "hand_moment", "hand_squash",
                title="Each bar, and a check by hand"),
    parts.Figures(STRENGTH, HEATING),
    statement='The {member} of {IF(member="slab",depth_used&" mm "&concrete,section_text)} is to carry {load_used:1} '
              '{IF(is_column,"kN",IF(member="slab","kN·m/m","kN·m"))} for {required_minutes_value:1} min in '
              '{IF(fire="table","the tabulated fire",fire)}.',
    checked=['{IF(is_column,"Crushing of the reduced section","The sagging resistance of the reduced section")}',
             "The temperature and strength of each bar"],
    not_checked=[*NOT_CHECKED[:2], f'{{IF(is_column,"{NOT_CHECKED[2]}","")}}',
                 f'{{IF(member="slab","{NOT_CHECKED[3]}","")}}'],
    references=[scope.EN_1991, "EN 1992-1-2:2004, Concrete structures in fire. Its tables were read in secondary "
                "copies, and the method of Annex B.1 is given from memory."],
)

TEMPLATE = Template(
    "concrete-member",
    "Concrete member in fire",
    "Bar temperatures, reduced section and resistance of a reinforced concrete slab, beam or column in a fire.",
    method=[
        scope.HEATING.replace("the Solver sheet gives", "the Bending or Squash sheet gives"),
        "The strength is by the 500 °C isotherm method of EN 1992-1-2, Annex B.1, with partial factors of 1. Concrete "
        "that has passed 500 °C is ignored, the rest keeps its strength, and each bar is reduced for its own highest "
        "temperature. A slab is calculated as a strip with one bar.",
        "A slab or a beam passes if its sagging resistance at the required period is at least the applied moment. Bars "
        "that stretch by less than 2 % must also carry it at their strength for 0.2 % strain, or it is INDICATIVE. A "
        "column fails if its load is above the squash load, and is otherwise only INDICATIVE.",
    ],
    assumptions=[*scope.ASSUMPTIONS, "A bar has the temperature that plain concrete would have at its centre."],
    exclusions=[f"{text}." for text in NOT_CHECKED],
    sheets=[
        CALCULATION, WORKING, heat_map.sheet(CALLS, "500", "required_minutes_value"), HISTORY,
        _solver("Bending", MOMENT, "NOT(is_column)"), _solver("Squash", SQUASH, "is_column"),
        steel_tables.data_sheet('OR(fire="table",COUNTA(own_materials)>0)'), PLUMBING,
    ],
    results=["verdict", "moment_resistance", "squash_load", "utilisation", "hottest_bar", "reduced_area", "warnings"],
    brief=BRIEF,
    examples={
        "slab": {"member": "slab", "depth": 180, "cover": 25, "bar_size": 12, "spacing": 150, "applied_moment": 30},
        "column": {"member": "column", "width": 400, "depth": 400, "side_count": 1, "bar_size": 20, "axial_load": 1800},
    },
)
# fmt: on
