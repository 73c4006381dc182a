"""slab-heating: a plate heated or cooled on both faces."""

from xlthermal.templates.kit import (
    MATERIAL,
    NOT_NEGATIVE,
    TEMPERATURE,
    Axis,
    Brief,
    Chart,
    Charts,
    Check,
    Checks,
    Column,
    Heading,
    Input,
    InputHeader,
    Notice,
    Number,
    Output,
    Series,
    Sheet,
    Sketch,
    Table,
    Template,
    Text,
    parts,
    phrase,
    reached,
)

_STEPS = 30
_EXPOSURE = "material,initial_temperature,ambient_temperature"
# Not the input itself: to the functions, a blank h would mean that the faces are held.
_FILM = "film_coefficient_value"
_TO_TARGET = f"thickness,target_temperature,{_EXPOSURE},{_FILM}"
_ELASTIC = f"{_EXPOSURE},modulus,expansion,poisson,{_FILM}"
_WARNINGS = (
    f'=IF(ISNUMBER(face_stress),THERM_CHECK("SLAB_TIME",{_TO_TARGET}),'
    f'THERM_CHECK("SLAB_STRESS",thickness,0,elapsed_time,{_ELASTIC}))'
)

# The peaks are sought from Fo = 1e-7 to 10 at three points a decade, then between the neighbours of the best.
_SEARCH = [float(f"{10 ** (step / 3 - 7):.3g}") for step in range(25)]
_CLOSER = [round(10 ** ((step - 12) / 36), 4) for step in range(25)]


def _history(function: str, time: str, depth: str = "") -> str:
    return f"={function}(thickness,{depth and depth + ','}{time},{_EXPOSURE},{_FILM})"


def _stress(depth: str, time: str) -> str:
    return f"=SLAB_STRESS(thickness,{depth},{time},{_ELASTIC})"


def _extreme(column: str) -> str:
    return f"IF(MAX({column})>=-MIN({column}),MAX({column}),MIN({column}))"


def _when(times: str, stresses: str) -> str:
    return f"=INDEX({times},MATCH({_extreme(stresses)},{stresses},0))"


_SERIES = "Fourier series for the plane wall"

# fmt: off
_AMBIENT = phrase("Ambient at {ambient_temperature_value:1} °C")
_SKETCH = Sketch(f'SHEET_LAYERS(material&"",thickness_value,"top+bottom",{_AMBIENT})', rows=7, outlines=1)
_CHARTS = (
    Chart("Temperature", Axis("Time (min)", least=0), Axis("Temperature (°C)"), [
        Series("Centre", "history_time", "history_centre"),
        Series("Face", "history_time", "history_face"),
        Series("Mean", "history_time", "history_mean"),
        Series("Target", "history_time", "history_target", "limit"),
    ]),
    Chart("Thermal stress, tension positive", Axis("Time (min)", least=0), Axis("Stress (MPa)"), [
        Series("Centre", "history_time", "history_centre_stress"),
        Series("Face", "history_time", "history_face_stress"),
    ]),
)

_CALCULATION = Sheet("Calculation", [
    Heading("Result"),
    Output("time_to_target", "Time to target at centre", "=" + reached(f"SLAB_TIME({_TO_TARGET})"), "min",
           headline=True, note="Exact series solution."),
    Output("peak_face_stress", "Peak stress at the faces", "=" + _extreme("close_face_stress"), "MPa", headline=True,
           note="Tension is positive. The peak of the whole transient."),
    Output("peak_centre_stress", "Peak stress at the centre", "=" + _extreme("close_centre_stress"), "MPa",
           headline=True, numbers="For E = {modulus_value:0} MPa and β = {expansion_value*1000000:3}×10⁻⁶ /K."),
    Notice("warnings", "Warnings", _WARNINGS, lines=4),
    Heading("Inputs"),
    InputHeader(),
    Input("material", "Material", "stainless steel", entry=MATERIAL,
          hint="Pick one, or type your own: k=16; density=7900; c=500"),
    Input("thickness", "Thickness", 100, "mm", "The whole slab, face to face."),
    Input("initial_temperature", "Initial temperature", 20, "°C", "Uniform through the slab.", TEMPERATURE),
    Input("ambient_temperature", "Ambient temperature", 180, "°C", "Of the furnace or bath, on both faces.",
          TEMPERATURE),
    Input("film_coefficient", "Heat transfer coefficient, h", 400, "W/(m²·K)",
          "Radiation included. For faces held at ambient, enter 1E+9."),
    Input("target_temperature", "Target at the centre", 160, "°C", "Or a rise: rise 140 K", TEMPERATURE,
          rise_from="initial_temperature"),
    Input("elapsed_time", "Time of interest", 15, "min", "For the working.", NOT_NEGATIVE),
    Input("duration", "Duration", 30, "min", "For the history and the charts."),
    Input("modulus", "Young's modulus, E", 200_000, "MPa", "Not set by the material."),
    Input("expansion", "Thermal expansion, β", 1.6e-5, "1/K", "Not set by the material.", format="0.00E+00"),
    Input("poisson", "Poisson's ratio, ν", 0.3, "", "Not set by the material.", Number(least=0, most=0.5)),
    _SKETCH,
    Charts(*_CHARTS, rows=15),
])

_WORKING = Sheet("Working", [
    Heading("Properties at 20 °C"),
    Output("conductivity", "Conductivity, k", '=THERM_PROPERTY(material,"k")', "W/(m·K)", "0.000"),
    Output("density", "Density, ρ", '=THERM_PROPERTY(material,"density")', "kg/m³", "0"),
    Output("specific_heat", "Specific heat, c", '=THERM_PROPERTY(material,"c")', "J/(kg·K)", "0"),
    Notice("material_source", "Source", '=THERM_PROPERTY(material,"source")'),
    Output("diffusivity", "Diffusivity, α", "=THERM_DIFFUSIVITY(conductivity,density,specific_heat)", "m²/s",
           "0.000E+00", equation="α = k / (ρ c)", numbers="= {conductivity:3} / ({density:0} × {specific_heat:0})"),
    Heading("Regime"),
    Output("half_thickness", "Half-thickness, L", "=thickness_value/2", "mm", equation="L = thickness / 2"),
    Output("biot", "Biot number, Bi", f"=SLAB_BIOT(thickness,material,{_FILM})", "", "0.000",
           equation="Bi = h L / k",
           numbers="= {film_coefficient_value:2} × {half_thickness/1000:6} / {conductivity:3}"),
    Output("regime", "Regime", "=SLAB_REGIME(biot)", note="Lumped up to Bi = 0.1; face nearly at ambient from 10."),
    Output("eigenvalue", "First eigenvalue, λ₁", "=SLAB_EIGENVALUE(biot)", "", "0.0000", equation="λ tan λ = Bi"),
    Output("coefficient", "First coefficient, A₁", "=SLAB_COEFFICIENT(biot)", "", "0.0000",
           equation="A = 4 sin λ / (2 λ + sin 2λ)"),
    Heading("At the time of interest"),
    Output("fourier", "Fourier number, Fo", "=SLAB_FOURIER(thickness,elapsed_time,material)", "", "0.000",
           equation="Fo = α t / L²",
           numbers="= {diffusivity*1000000:4}×10⁻⁶ × {elapsed_time_value*60:2} / {half_thickness/1000:6}²"),
    Output("centre_temperature", "Centre temperature", _history("SLAB_CENTRE", "elapsed_time"), "°C",
           equation="T = Ta + (Ti − Ta) Σ Aₙ exp(−λₙ² Fo)", clause=_SERIES),
    Output("one_term_temperature", "Hand check, first term only",
           "=ambient_temperature_value+(initial_temperature_value-ambient_temperature_value)"
           "*coefficient*EXP(-(eigenvalue^2)*fourier)", "°C", equation="T ≈ Ta + (Ti − Ta) A₁ exp(−λ₁² Fo)",
           numbers="= {ambient_temperature_value:1} + ({initial_temperature_value-ambient_temperature_value:1}) × "
           "{coefficient:4} × exp(−{eigenvalue:4}² × {fourier:3})"),
    Output("face_temperature", "Face temperature", _history("SLAB_TEMP", "elapsed_time", "0"), "°C"),
    Output("mean_temperature", "Mean temperature", _history("SLAB_MEAN", "elapsed_time"), "°C"),
    Output("face_stress", "Stress at the faces", _stress("0", "elapsed_time"), "MPa",
           equation="σ = E β (Tmean − T) / (1 − ν)", clause="Free elastic plate",
           numbers="= {modulus_value:0} × {expansion_value*1000000:3}×10⁻⁶ × ({mean_temperature-face_temperature:2}) "
           "/ (1 − {poisson:3})"),
    Heading("Peak stress"),
    Output("peak_face_time", "Time of the faces' peak", _when("close_face_time", "close_face_stress"), "min", "0.00",
           note="From the Peaks sheet."),
    Output("peak_centre_time", "Time of the centre's peak", _when("close_centre_time", "close_centre_stress"), "min",
           "0.00"),
    Heading("Checks"),
    Checks(
        Check("The material, thickness and h are usable", "ISNUMBER(biot)", "See the warnings.", vital=True),
        Check("The duration is above zero", "duration_value>0", "Enter a longer duration.", vital=True),
        Check("The target lies between initial and ambient",
              "(target_temperature_value-initial_temperature_value)"
              "*(ambient_temperature_value-target_temperature_value)>0", "Move the target between the two."),
        Check("One term is enough for the hand check (Fo ≥ 0.2)", "fourier>=0.2",
              "Ignore the hand check. The results use the whole series."),
        Check("The history runs until the target is reached", "time_to_target<=duration_value",
              "Lengthen the duration to see it."),
    ),
])

_HISTORY = Sheet("History", [
    Output("time_step", "Time step", f"=duration_value/{_STEPS}", "min", "0.00"),
    Table("history", "History", _STEPS + 1, [
        Column("history_time", "Time", "min", "0.00", values=[0], formula="=[history_time-1]+time_step"),
        Column("history_fourier", "Fo", "", "0.000", formula="=[history_time]/diffusion_time"),
        Column("history_centre", "Centre", "°C", "0.0", formula=_history("SLAB_CENTRE", "[history_time]")),
        Column("history_face", "Face", "°C", "0.0", formula=_history("SLAB_TEMP", "[history_time]", "0")),
        Column("history_mean", "Mean", "°C", "0.0", formula=_history("SLAB_MEAN", "[history_time]")),
        Column("history_target", "Target", "°C", "0.0", formula="=target_temperature_value"),
        Column("history_centre_stress", "Centre stress", "MPa", "0.0",
               formula=_stress("half_thickness", "[history_time]")),
        Column("history_face_stress", "Face stress", "MPa", "0.0", formula=_stress("0", "[history_time]")),
    ], repeat_header=True),
], widths=[12.8] * 8)

_PEAKS = Sheet("Peaks", [
    Text("A peak may come and go between two rows of the history. So it is sought over every time scale, and then "
         "again in small steps around the best time found."),
    Output("diffusion_time", "Time at Fo = 1", "=1/SLAB_FOURIER(thickness,1,material)", "min", "0.00"),
    Output("rough_face_time", "Best time, faces", _when("search_time", "search_face_stress"), "min", "0.00E+00"),
    Output("rough_centre_time", "Best time, centre", _when("search_time", "search_centre_stress"), "min", "0.00E+00"),
    Table("search", "Search for the peaks", len(_SEARCH), [
        Column("search_fourier", "Fo", "", "0.00E+00", values=_SEARCH),
        Column("search_time", "Time", "min", "0.00E+00", formula="=[search_fourier]*diffusion_time"),
        Column("search_face_stress", "Face stress", "MPa", "0.00", formula=_stress("0", "[search_time]")),
        Column("search_centre_stress", "Centre stress", "MPa", "0.00",
               formula=_stress("half_thickness", "[search_time]")),
        Column("close_factor", "Factor", "", "0.000", values=_CLOSER),
        Column("close_face_time", "Time", "min", "0.00E+00", formula="=[close_factor]*rough_face_time"),
        Column("close_face_stress", "Face stress", "MPa", "0.00", formula=_stress("0", "[close_face_time]")),
        Column("close_centre_time", "Time", "min", "0.00E+00", formula="=[close_factor]*rough_centre_time"),
        Column("close_centre_stress", "Centre stress", "MPa", "0.00",
               formula=_stress("half_thickness", "[close_centre_time]")),
    ], repeat_header=True),
], widths=[9.5, 9.5, 12, 13, 9.5, 9.5, 12, 9.5, 13])

_BRIEF = Brief(
    parts.Results("time_to_target", "peak_face_stress", "peak_face_time", "peak_centre_stress", "peak_centre_time"),
    parts.Drawn(_SKETCH.call),
    parts.Inputs(),
    parts.Properties(f"SLAB_TIME({_TO_TARGET})"),
    parts.Steps(
        parts.Step("Conduction through the slab", "Fourier's law", "∂T/∂t = α ∂²T/∂x²,  with T = Ti at t = 0",
                   note="Solved exactly, with no mesh."),
        parts.Step("At both faces", "", "−k ∂T/∂n = h (T − Ta)"),
        "diffusivity", "half_thickness", "biot", "regime", "eigenvalue", "coefficient",
    ),
    parts.Steps("fourier", "centre_temperature", "one_term_temperature", "face_temperature", "mean_temperature",
                "face_stress", title="At the time of interest"),
    parts.When("fourier<0.2", parts.Note("Fo is below 0.2, so one term is too few for the hand check to agree.")),
    parts.Figures(*_CHARTS),
    checked=["The time for the centre to reach its target.", "The peak elastic thermal stress of the whole transient."],
    not_checked=["The stress against any strength; restraint, yielding, creep and residual stress.",
                 "Phase change, edge effects, and properties that change with temperature."],
    references=["The first eigenvalue and coefficient can be checked against Incropera, Fundamentals of Heat and Mass "
                "Transfer, Table 5.1 (read in a transcription)."],
)
# fmt: on

TEMPLATE = Template(
    "slab-heating",
    "Slab heated or cooled on both faces",
    "Temperatures, time to a target and peak thermal stress in a plate heated or cooled on both faces.",
    method=[
        "One-dimensional conduction with convection at both faces, by the exact solution, which holds at every Biot "
        "and Fourier number. The first term of its series is shown as a hand check.",
        "Stress is that of a free elastic plate: it follows from the difference between the mean temperature and the "
        "local one.",
    ],
    assumptions=[
        "The slab is wide compared with its thickness, and starts at one temperature.",
        "The ambient temperature changes in one step and then stays. Both faces have the same, constant h.",
        "Properties are constant, at their values for 20 °C.",
    ],
    exclusions=[
        "Phase change, heat generated in the slab, edge effects, and radiation other than through h.",
        "Restraint, yielding, creep and residual stress. The stress is not checked against any strength.",
    ],
    sheets=[_CALCULATION, _WORKING, _HISTORY, _PEAKS],
    results=[
        "biot",
        "regime",
        "time_to_target",
        "peak_face_stress",
        "peak_centre_stress",
        "warnings",
    ],
    brief=_BRIEF,
)
