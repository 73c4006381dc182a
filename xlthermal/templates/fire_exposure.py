"""fire-exposure: the RC method step by step, beside the exact solution for the finite wall."""

from xlthermal.templates.kit import (
    NOT_NEGATIVE,
    TEMPERATURE,
    Axis,
    Brief,
    Chart,
    Charts,
    Check,
    Checks,
    Column,
    Formula,
    Heading,
    Input,
    InputHeader,
    Notice,
    Output,
    Series,
    Sheet,
    Sketch,
    Table,
    Template,
    as_number,
    parts,
    phrase,
    reached,
)
from xlthermal.templates.layers import LAYERS, RULES, THIS_LAYER, if_layer, layer_columns

_STEPS = 40
_STEP = "initial_temperature,exposed_temperature"
# The exposed face is held, so h_exposed is left out.
_WALL = f"{_STEP},total_thickness,,h_unexposed_value"
_MU = [step / 10 for step in range(31)]

_RC_METHOD = "RC method of the CBRI, Roorkee"
_EXACT = "Transfer matrices, inverted on Talbot's contour"
_TO_LIMIT = f"WALL_TIME(layers,limit_temperature,{_WALL})"

# fmt: off
_SKETCH = Sketch(f'SHEET_LAYERS(layer_material,layer_mm,"top",{phrase("Held at {exposed_temperature_value:1} °C")})',
                 rows=7, outlines=6)
_FAR_FACE = Chart("Far-face temperature", Axis("Time (min)", least=0), Axis("Temperature (°C)"), [
    Series("Exact wall", "history_time", "history_wall"),
    Series("RC method", "history_time", "history_temperature"),
    Series("Limit", "history_time", "history_limit", "limit"),
])

_CALCULATION = Sheet("Calculation", [
    Heading("Result"),
    Output("time_to_limit", "Time to limit, exact wall", "=" + reached(_TO_LIMIT),
           "min", headline=True, note="Use this one. It is not a fire rating."),
    Output("rc_time_to_limit", "Time to limit, RC method",
           "=" + reached(f"COMPOSITE_TIME(section_rc,limit_temperature,{_STEP})"), "min",
           note="For screening. It assumes more wall behind the far face."),
    Output("rc_time_ratio", "RC time / exact time",
           '=IF(COUNT(time_to_limit,rc_time_to_limit)<2,"–",IF(time_to_limit>0,rc_time_to_limit/time_to_limit,"–"))',
           "", "0.00", note="Above 1, the RC method is on the unsafe side."),
    Notice("warnings", "Warnings", f'=THERM_CHECK("WALL_TIME",layers,limit_temperature,{_WALL})', lines=5),
    Heading("Layers, exposed side first"),
    Table("layer_table", "Layers", 6, [
        *layer_columns([("AAC", 100)]),
        Column("layer_mm", "As read", "mm", "0.0", formula=if_layer(as_number("[layer_thickness]", "mm"))),
        Column("layer_resistance", "R", "m²·K/W", "0.000", formula=if_layer(f"COMPOSITE_R({THIS_LAYER})")),
        Column("layer_capacity", "C", "kJ/(m²·K)", "0.0", formula=if_layer(f"COMPOSITE_C({THIS_LAYER})")),
        Column("layer_time_constant", "RC", "h", "0.000", formula=if_layer(f"COMPOSITE_RC({THIS_LAYER})")),
    ], ranges=LAYERS),
    _SKETCH,
    Heading("Exposure"),
    InputHeader(),
    Input("initial_temperature", "Initial temperature, Ti", 20, "°C", "Of the wall and the air behind.", TEMPERATURE),
    Input("exposed_temperature", "Exposed face, Texp", 800, "°C", "Held from time zero. It may be below Ti.",
          TEMPERATURE),
    Input("limit_temperature", "Limit on the far face", 160, "°C", "Or a rise: rise 140 K", TEMPERATURE,
          rise_from="initial_temperature"),
    Input("h_unexposed", "Far-face coefficient, h", 0, "W/(m²·K)", "For the exact wall. 0 is insulated, the safe side.",
          NOT_NEGATIVE),
    Input("rule", "Rule for the RC of layers", "root-sum", hint="The three agree for one layer.", entry=RULES),
    Input("elapsed_time", "Time of interest, t", 60, "min", "For the working."),
    Input("duration", "Duration", 160, "min", "For the history and the charts."),
    Charts(_FAR_FACE, rows=11),
])

_WORKING = Sheet("Working", [
    Heading("The section"),
    Output("total_thickness", "Thickness, x", "=SUM(layer_mm)", "mm"),
    Output("resistance", "Resistance, R", "=COMPOSITE_R(layers)", "m²·K/W", "0.000", equation="R = Σ xᵢ / kᵢ"),
    Output("capacity", "Heat capacity, C", "=COMPOSITE_C(layers)", "kJ/(m²·K)", equation="C = Σ ρᵢ cᵢ xᵢ"),
    Output("section_rc", "RC", "=COMPOSITE_RC(layers,rule)", "h", "0.000",
           equation="root-sum: (Σ √(Rᵢ Cᵢ))²; product: R C; lag: 2 Σ Cᵢ (Rᵢ / 2 + the R in front)",
           clause=_RC_METHOD),
    Output("diffusivity", "Equivalent diffusivity, α", '=(total_thickness/1000)^2/(section_rc*3600)', "m²/s",
           "0.000E+00", equation="α = x² / RC", numbers="= {total_thickness/1000:6}² / ({section_rc:3} × 3600)"),
    Heading("The RC method at the time of interest"),
    Output("mu", "μ", "=THERM_MU(total_thickness,elapsed_time,diffusivity)", "", "0.0000",
           equation="μ = x / (2 √(α t)) = 0.5 √(RC / t)",
           numbers="= 0.5 √({section_rc:3} h / {elapsed_time_value/60:3} h)"),
    Output("erf_mu", "erf(μ)", "=ERF(mu)", "", "0.00000"),
    Output("response_factor", "Response factor, f", "=1-erf_mu", "", "0.00000",
           equation="f = (T − Ti) / (Texp − Ti) = 1 − erf(μ)", numbers="= 1 − {erf_mu:5}"),
    Output("rc_temperature", "Far face, RC method", f"=COMPOSITE_TEMP(section_rc,elapsed_time,{_STEP})", "°C",
           equation="T = Ti + (Texp − Ti) f",
           numbers="= {initial_temperature_value:1} + ({exposed_temperature_value-initial_temperature_value:1}) × "
           "{response_factor:5}"),
    Output("wall_temperature", "Far face, exact wall", f"=WALL_TEMP(layers,elapsed_time,{_WALL})", "°C",
           clause=_EXACT, note="At the time of interest."),
    Charts(
        Chart("erf(μ) against μ", Axis("μ (no unit)", "0.0", least=0, most=3),
              Axis("erf(μ) (no unit)", "0.0", least=0, most=1), [Series("erf(μ)", "curve_mu", "curve_erf")]),
        Chart("erf(μ) against time", Axis("Time (min)", least=0), Axis("erf(μ) (no unit)", "0.0", least=0, most=1),
              [Series("erf(μ)", "history_time", "history_erf")]),
    ),
    Heading("Checks"),
    Checks(
        Check("The layers can be read", "AND(ISNUMBER(section_rc),ISNUMBER(total_thickness))",
              "Give each layer a material and a thickness.", vital=True),
        Check("The limit lies between Ti and Texp",
              "(limit_temperature_value-initial_temperature_value)"
              "*(exposed_temperature_value-limit_temperature_value)>0", "Move the limit between the two."),
        Check("The limit is on the exposed side of Ti",
              "(limit_temperature_value-initial_temperature_value)"
              "*(exposed_temperature_value-initial_temperature_value)>=0",
              "For a rise, write: rise 140 K", vital=True),
        Check("The steps give the same temperature as the function",
              "ABS(initial_temperature_value+(exposed_temperature_value-initial_temperature_value)*response_factor"
              "-rc_temperature)<0.001", "Look for an error or an edited formula."),
        Check("The history runs until the limit is reached", "time_to_limit<=duration_value",
              "Lengthen the duration to see it."),
    ),
])

_HISTORY = Sheet("History", [
    Output("time_step", "Time step", f"=duration_value/{_STEPS}", "min", "0.00"),
    Table("history", "History", _STEPS, [
        Column("history_time", "Time", "min", "0.0", values=[Formula("=time_step")],
               formula="=[history_time-1]+time_step"),
        Column("history_diffusivity", "α", "m²/s", "0.000E+00", formula="=diffusivity"),
        Column("history_mu", "μ", "", "0.0000", formula="=THERM_MU(total_thickness,[history_time],diffusivity)"),
        Column("history_erf", "erf(μ)", "", "0.00000", formula="=ERF([history_mu])"),
        Column("history_response", "Response\nfactor", "", "0.00000", formula="=1-[history_erf]"),
        Column("history_temperature", "Far face, RC method", "°C", "0.0",
               formula=f"=COMPOSITE_TEMP(section_rc,[history_time],{_STEP})"),
        Column("history_wall", "Far face, exact wall", "°C", "0.0",
               formula=f"=WALL_TEMP(layers,[history_time],{_WALL})"),
        Column("history_limit", "Limit", "°C", "0.0", formula="=limit_temperature_value"),
    ], repeat_header=True),
], widths=[12.8] * 8)

_ERF = Sheet("Error function", [
    Heading("The error function, for hand checks"),
    Table("erf_table", "Error function", len(_MU), [
        Column("curve_mu", "μ", "", "0.0", values=_MU),
        Column("curve_erf", "erf(μ)", "", "0.00000", formula="=ERF([curve_mu])"),
        Column("curve_response", "Response factor", "", "0.00000", formula="=1-[curve_erf]"),
        Column("curve_time", "Time, this section", "min", "0.0", values=["–"],
               formula="=60*section_rc/(2*[curve_mu])^2"),
        Column("curve_temperature", "Far face, RC method", "°C", "0.0",
               formula="=initial_temperature_value+(exposed_temperature_value-initial_temperature_value)"
               "*[curve_response]"),
    ], repeat_header=True),
], widths=[20.9] * 5)

_BRIEF = Brief(
    parts.Results("time_to_limit", "rc_time_to_limit", "rc_time_ratio"),
    parts.Drawn(_SKETCH.call),
    parts.Rows("layer_table"),
    parts.Inputs("initial_temperature", "exposed_temperature", "limit_temperature", "h_unexposed", "rule",
                 "elapsed_time"),
    parts.Properties(_TO_LIMIT),
    parts.Steps(
        parts.Step("Conduction in each layer", "Fourier's law", "ρ c ∂T/∂t = k ∂²T/∂x²,  with T = Ti at t = 0"),
        parts.Step("At the faces", "", "T = Texp at the exposed face;  −k ∂T/∂x = h (T − Ti) at the far face",
                   "Texp = {exposed_temperature_value:1} °C,  h = {h_unexposed_value:2} W/(m²·K)"),
        parts.Step("Time at which the far face reaches the limit", _EXACT, "T(x, t) = T_lim",
                   "T({total_thickness:1} mm, t) = {limit_temperature_value:1} °C",
                   '{time_to_limit:1}{IF(ISNUMBER(time_to_limit)," min","")}', "An exact solution, which has no mesh."),
        "wall_temperature",
    ),
    parts.Steps("resistance", "capacity", "section_rc", "diffusivity", "mu", "response_factor", "rc_temperature",
                title="Hand check by the RC (resistance times capacity) method, at the time of interest"),
    parts.Figures(_FAR_FACE),
    checked=["The time for the far face to reach its limit, with the exposed face held at one temperature.",
             "The RC method against the exact solution for the same layers."],
    not_checked=["Fire resistance: the properties are those at 20 °C, and the exposure is not a fire's.",
                 "Cavities, joints, spalling, melting, burning and fall-off.", "Integrity and load bearing."],
    references=["The RC method is that of the Central Building Research Institute (CBRI), Roorkee.",
                "The source of each material stands beside its properties."],
)
# fmt: on

TEMPLATE = Template(
    "fire-exposure",
    "Wall with one face held hot or cold",
    "The RC method step by step for a layered wall with one face held at a fixed temperature, beside the exact result.",
    method=[
        "The RC method treats the far face as a point inside a solid that goes on for ever. Its temperature then "
        "follows from one number, the product of the section's resistance and heat capacity, through the error "
        "function.",
        "The exact wall solves the same layers as a finite wall, by transfer matrices in the Laplace domain. Heat "
        "cannot pass on into more wall, so a well-insulated far face warms sooner than the RC method says.",
    ],
    assumptions=[
        "The wall starts at one temperature. The exposed face jumps to its temperature and stays there.",
        "Heat flows in one dimension, and the layers are in perfect contact.",
        "Properties are constant, at their values for 20 °C.",
    ],
    exclusions=[
        "This is not a fire rating, and gives no verdict. For a real fire, with properties that change as the wall "
        "heats and dries, use the fire-rating template.",
        "Cavities, joints, spalling, melting, burning and fall-off; integrity and load bearing.",
    ],
    sheets=[_CALCULATION, _WORKING, _HISTORY, _ERF],
    results=["section_rc", "time_to_limit", "rc_time_to_limit", "warnings"],
    brief=_BRIEF,
)
