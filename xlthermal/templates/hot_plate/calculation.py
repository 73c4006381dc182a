"""The first sheet: results, charts and inputs. A result that lacks an input is a dash, and the warnings say why."""

from xlthermal.conduction.inverse.thermocouple import KINDS
from xlthermal.templates.hot_plate import sample
from xlthermal.templates.hot_plate.histories import EACH_POSITION
from xlthermal.templates.hot_plate.sample import POSITIONS
from xlthermal.templates.hot_plate.working import fitted, given
from xlthermal.templates.kit import (
    NOT_NEGATIVE,
    TEMPERATURE,
    Axis,
    Chart,
    Charts,
    Choice,
    Column,
    Heading,
    Input,
    InputHeader,
    Label,
    Notice,
    Number,
    Output,
    Series,
    Sheet,
    Table,
    as_number,
    quoted,
)
from xlthermal.templates.layers import LAYERS, THIS_LAYER, if_layer, layer_columns

FAR_FACE = "far face"
_LAYERS = 4
_MINUTES = Axis("Time (min)", least=0)
_CELSIUS = Axis("Temperature (°C)", "0")
_SAMPLE_LABEL = (
    "SYNTHETIC sample readings, not a test: computed for a diffusivity of "
    f"{sample.CONDUCTIVITY / sample.DENSITY / sample.SPECIFIC_HEAT * 1e7:.1f}E-07 m²/s, with 0.5 K of noise."
)


def _of_position(pattern: str) -> str:
    return f"CHOOSE([#],{','.join(pattern.format(n) for n in EACH_POSITION)})"


def _rms(method: str) -> str:
    count, squares = (_of_position(f"{function}({method}_residual_{{}})") for function in ("COUNT", "SUMSQ"))
    return f'=IF({count}=0,"",SQRT({squares}/{count}))'


_DEPTH = (
    '=IF(TRIM([position_depth])="","",IFERROR('
    f'IF(TRIM([position_depth])="{FAR_FACE}",IF(total_thickness>0,total_thickness,"?"),'
    'IF(LEFT(TRIM([position_depth]),6)="after ",1*INDEX(layer_end,MATCH(TRIM([position_depth]),layer_after,0)),'
    f'{as_number("[position_depth]", "mm")})),"?"))'
)
_ROOT_SUM = "+".join(
    f"IF(ISNUMBER(INDEX(layer_mm,{n})),INDEX(layer_root,{n})"
    f"*MEDIAN(0,1,1+([position_mm]-INDEX(layer_end,{n}))/INDEX(layer_mm,{n})),0)"
    for n in range(1, _LAYERS + 1)
)

# fmt: off
CALCULATION = Sheet("Calculation", [
    Heading("Result"),
    Notice("data_label", "Readings",
           f'=IF(is_example,{quoted(_SAMPLE_LABEL)},IF(source="","As entered.",source))', lines=2),
    Output("fitted_diffusivity", "Fitted diffusivity, α", fitted(1), "m²/s", "0.000E+00", headline=True,
           note='=IF(layer_count>1,"Of an equivalent uniform sample.","By least squares, at position "&chosen&".")'),
    Output("standard_error", "Its standard error", fitted(2), "m²/s", "0.0E+00",
           note="From the scatter of the readings alone."),
    Output("fitted_rc", "Fitted RC, to the sensor",
           given("(sensor_depth/1000)^2/fitted_diffusivity/3600", "fitted_diffusivity"), "h", "0.000",
           equation="RC = x² / α", numbers="= {sensor_depth/1000:6}² / {fitted_diffusivity*3600:7} m²/h"),
    Output("fitted_conductivity", "Conductivity, k",
           given("heat_product*known_specific_heat", "heat_product", "known_specific_heat"), "W/(m·K)", "0.0000",
           equation="k = α ρ c, for one layer", numbers="= {heat_product:8} × {known_specific_heat:0}"),
    Output("fitted_specific_heat", "Specific heat, c",
           given("known_conductivity/heat_product", "heat_product", "known_conductivity"), "J/(kg·K)", "0",
           equation="c = k / (α ρ), for one layer", numbers="= {known_conductivity:4} / {heat_product:8}"),
    Output("conductance", "Conductance, Λ", given("1/sample_resistance", "sample_resistance"), "W/(m²·K)", "0.000",
           note='=IF(ISNUMBER(conductance),"From "&resistance_basis&".","")'),
    Output("u_value", "U-value", given("1/(1/h_outside_value+sample_resistance+1/h_inside_value)", "sample_resistance"),
           "W/(m²·K)", "0.000", equation="U = 1 / (1 / ho + 1 / Λ + 1 / hi)",
           numbers="= 1 / (1 / {h_outside_value:2} + 1 / {conductance:3} + 1 / {h_inside_value:2})"),
    Notice("warnings", "Warnings",
           '=IF(inputs_ok,IF(remarks="",fit_check,IF(fit_check="OK","",fit_check&" ")&remarks),'
           'IF(lacking="","An input cannot be read.",lacking))', lines=5),
    Charts(
        Chart("Measured and computed", _MINUTES, _CELSIUS, [
            Series("Measured", "plot_time", "plot_measured", "points", size=2),
            Series("RC method", "plot_time", "plot_rc"),
            Series("Exact wall", "plot_time", "plot_wall"),
        ]),
        Chart("Residuals", _MINUTES, Axis("Measured less computed (K)"), [
            Series("RC method", "plot_time", "plot_rc_residual"),
            Series("Exact wall", "plot_time", "plot_wall_residual"),
        ]),
    ),
    Heading("Layers, hot side first"),
    Table("layer_table", "Layers", _LAYERS, [
        *layer_columns([("AAC", sample.THICKNESS)]),
        Column("layer_mm", "As read", "mm", "0.0",
               formula=if_layer(f'IFERROR({as_number("[layer_thickness]", "mm")},"?")')),
        Column("layer_end", "Ends at", "mm", "0.0", formula=if_layer("SUM(INDEX(layer_mm,1):[layer_mm])")),
        Column("layer_after", "Interface", formula=if_layer('"after [#]"')),
        Column("layer_root", "√RC", "√h", "0.000", formula=if_layer(f'IFERROR(SQRT(COMPOSITE_RC({THIS_LAYER})),"–")')),
    ], ranges=LAYERS),
    Heading("Positions of the thermocouples"),
    Table("position_table", "Positions", POSITIONS, [
        Column("position_name", "Position", style="words", each="position_label",
               formula='=IF([position_count]>0,"Position [#]","Position [#] (not used)")'),
        Column("position_depth", "Depth", "mm", values=[*sample.DEPTHS[:-1], FAR_FACE], each="depth",
               entry=Choice((FAR_FACE, *(f"after {n}" for n in range(1, _LAYERS)))),
               hint="From the hot face: mm, a length with its unit, far face, or after 1 for the first interface."),
        Column("position_mm", "As read", "mm", "0.0", formula=_DEPTH),
        Column("position_count", "Readings", formula="=" + _of_position("COUNT(position_{}_celsius)")),
        Column("position_rc", "RC to it", "h", "0.000",
               formula=f'=IF(AND(ISNUMBER([position_mm]),ISNUMBER(layers_rc)),({_ROOT_SUM})^2,"")'),
        Column("position_wall_rms", "rms residual,\nexact wall", "K", "0.00", formula=_rms("wall"), span=2),
        Column("position_rc_rms", "rms residual,\nRC method", "K", "0.00", formula=_rms("rc"), span=2),
    ]),
    Heading("The test"),
    InputHeader(),
    Input("source", "Source of the readings", None, hint="The test's name, or the logger's file.", entry=Label()),
    Input("reading_unit", "Unit of the readings", "µV", hint="Type them on the Readings sheet.",
          entry=Choice(("µV", "°C"), strict=True)),
    Input("thermocouple", "Type of thermocouple", "T", hint="For µV. T is copper-constantan.",
          entry=Choice(KINDS, strict=True)),
    Input("junction_temperature", "Cold junction", 0, "°C", "For µV.", TEMPERATURE),
    Input("initial_temperature", "Initial temperature, Ti", None, "°C", "Blank: from the readings at time 0.",
          TEMPERATURE, optional=True),
    Input("plate_temperature", "Plate temperature, Texp", None, "°C", "Blank: from the hot face's readings.",
          TEMPERATURE, optional=True),
    Input("h_unexposed", "Far-face coefficient, h", 0, "W/(m²·K)", "For the exact wall. 0 is insulated.", NOT_NEGATIVE),
    Heading("The fit"),
    InputHeader(),
    Input("position", "Position to fit and chart", len(sample.DEPTHS), hint=f"1 to {POSITIONS}.",
          entry=Number(least=1, most=POSITIONS)),
    Input("fit_model", "Sample", "insulated back", hint="Semi-infinite suits a sensor that the far face never affects.",
          entry=Choice(("insulated back", "semi-infinite"), strict=True)),
    Input("fit_until", "Last time to fit", None, "min", "Blank: every reading.", optional=True),
    Input("density", "Measured density, ρ", sample.DENSITY, "kg/m³", "Needed for k and for c.", optional=True),
    Input("specific_heat", "Known specific heat, c", sample.SPECIFIC_HEAT, "J/(kg·K)", "Gives the conductivity.",
          optional=True),
    Input("conductivity", "Known conductivity, k", None, "W/(m·K)", "Gives the specific heat.", optional=True),
    Input("h_outside", "Outside film, ho", 25, "W/(m²·K)", "For the U-value."),
    Input("h_inside", "Inside film, hi", 7.7, "W/(m²·K)", "For the U-value."),
    Charts(
        Chart("All the readings", _MINUTES, _CELSIUS, [
            Series("Hot face", "plot_time", "plot_face"),
            *[Series(f"=position_label_{n}", "plot_time", f"plot_position_{n}") for n in EACH_POSITION],
        ]),
        rows=17,
    ),
])
# fmt: on
