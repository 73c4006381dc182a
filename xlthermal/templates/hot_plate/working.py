"""The sheet of working: what the fit is given, the properties that follow from it, and the checks."""

from collections.abc import Sequence

from xlthermal.record.units import CONDUCTIVITY, DENSITY, SPECIFIC_HEAT, Quantity
from xlthermal.report.style import LOGICAL
from xlthermal.templates.hot_plate import sample
from xlthermal.templates.hot_plate.histories import FLUX_ARGUMENTS, SAME_THERMOCOUPLES
from xlthermal.templates.hot_plate.sample import POSITIONS
from xlthermal.templates.kit import Check, Checks, Column, Heading, Notice, Output, Sheet, Table, quoted

_FIT_ARGUMENTS = (
    'sensor_depth,test_time_headed,fit_sensor_headed,start_temperature,{},IF(fit_is_finite,total_thickness,"")'
)
_AFTER_START = 'SUMIF(test_time,">0",face_celsius)/SUMPRODUCT(ISNUMBER(face_celsius)*(test_time<>0))'
_FIRST_FACE = "INDEX(face_celsius,MATCH(SMALL(test_time,COUNTIF(test_time,0)+1),test_time,0))"
_SAMPLE_SUM = sum(sample.MINUTES) + sum(map(sum, sample.MICROVOLTS))
_INSIDE = "MAX(position_mm)<=total_thickness+0.000001"
_KNOWN = {"density": DENSITY, "specific_heat": SPECIFIC_HEAT, "conductivity": CONDUCTIVITY}


def _with_fit(call: str) -> str:
    """`call` with the fit's arguments in it, driven by the hot face's readings unless its temperature is typed."""
    typed, read = (call.format(_FIT_ARGUMENTS.format(face)) for face in ("step_temperature", "fit_face_headed"))
    return f"IF(ISNUMBER(plate_temperature_value),{typed},{read})"


def fitted(row: int) -> str:
    """A formula for one row of THERM_FIT's table."""
    call = _with_fit(f"INDEX(THERM_FIT({{}}),{row},2)")
    return f'=IF(inputs_ok,IFERROR({call},"no fit"),"–")'


def given(expression: str, *names: str) -> str:
    """A formula that is a dash until each of `names` is a number."""
    known = ",".join(f"ISNUMBER({name})" for name in names)
    return f'=IF(AND({known}),{expression},"–")'


def _known(name: str, quantity: Quantity) -> Output:
    least = quantity.guard.low if quantity.guard else 0
    formula = f'=IF(N({name}_value)>={least:g},{name}_value,"–")'
    note = f"Not used below {least:g}, which would be in another unit."
    return Output(f"known_{name}", f"Known {quantity.name}", formula, quantity.unit, "General", note=note)


def _remedies(checks: Sequence[Check]) -> str:
    return "=" + "&".join(f'IF(IFERROR({check.condition},FALSE),"",{quoted(check.remedy + " ")})' for check in checks)


# fmt: off
_VITAL = [
    Check("The choices are from their lists",
          'AND(OR(in_celsius,reading_unit="µV",reading_unit="uV"),position=chosen,'
          'OR(fit_model="insulated back",fit_model="semi-infinite"),h_outside_value>0,h_inside_value>0)',
          "Check the unit, the position, the kind of sample and the films.", vital=True),
    Check("The readings are numbers in range",
          'AND(COUNT(sensor_celsius)>0,SUMPRODUCT(--(all_celsius="?"))=0,MAX(all_celsius)<2500,MIN(all_celsius)>-273)',
          "Enter the readings, and check their unit and the type of thermocouple.", vital=True),
    Check("The chosen position has a depth", "N(sensor_depth)>0",
          "Give the depth of the position to fit. The far face needs the layers' thicknesses.", vital=True),
    Check("The sample has a thickness, and the sensors lie in it",
          'AND(COUNTIF(layer_mm,"<=0")=0,SUMPRODUCT(--(layer_mm<>""))=COUNT(layer_mm),MIN(position_mm)>=0,'
          f"IF(total_thickness>0,{_INSIDE},NOT(fit_is_finite)))",
          "Give each layer a thickness, and keep each depth within their total.", vital=True),
    Check("The initial temperature is known", "ISNUMBER(start_temperature)",
          "Give readings at time 0, or type the initial temperature.", vital=True),
    Check("The hot face's temperature is known", "ISNUMBER(step_temperature)",
          "Give readings on the hot face, or type the plate's temperature.", vital=True),
]
_ADVISORY = [
    Check("The layers have properties", "ISNUMBER(layers_rc)",
          "For the computed histories, give each layer a catalogue material or its own k, density and c."),
    Check("The known properties are in their units",
          "AND(" + ",".join(f"ISNUMBER({name}_value)=ISNUMBER(known_{name})" for name in _KNOWN) + ")",
          "A known density, c or k is too small for its unit, and is not used."),
    Check("Each position with readings has a depth", "SUMPRODUCT((position_count>0)*ISTEXT(position_mm))=0",
          "A position has readings but no depth."),
    Check("No reading is text, or lacks a time",
          'SUMPRODUCT(ISTEXT(readings)*(readings<>""))+SUMPRODUCT(ISNUMBER(readings)*(reading_time=""))=0',
          "Readings that are text, or have no time, are left out."),
    Check("Each mean is of the same thermocouples throughout", SAME_THERMOCOUPLES,
          "A thermocouple is missing from some rows of a mean, which may jump there and bias the fit. "
          "Clear its column, or that position in those rows."),
    Check("The thermocouples at each position agree", "MAX(spread)<=0.05*(MAX(all_means)-MIN(all_means))",
          "Thermocouples at one position differ by over 5 % of the step."),
    Check("The sample starts at one temperature",
          "IFERROR(MAX(INDEX(sensor_celsius,start_row,0))-MIN(INDEX(sensor_celsius,start_row,0)),0)"
          "<=0.02*ABS(step_temperature-start_temperature)", "At time 0 the positions differ by over 2 % of the step."),
    Check("The hot face is steady", "face_wander<=0.05*ABS(step_temperature-start_temperature)",
          "The hot face wanders by over 5 % of the step, which the computed histories ignore."),
    Check("The far face is insulated, if the fit takes it so", "OR(NOT(fit_is_finite),h_unexposed_value=0)",
          "The fit takes the far face as insulated, though its h is not 0."),
    Check("The sample is thick enough, if the fit takes it as semi-infinite",
          "OR(total_thickness=0,total_thickness>=N(thickness_needed))",
          "The far face affects this sensor, so the semi-infinite fit may be far out. Choose insulated back."),
    Check("The density and c are of this sample",
          f"OR(is_example,density<>{sample.DENSITY:g},specific_heat<>{sample.SPECIFIC_HEAT:g})",
          "The density and c are still the example's. Type your own, or confirm one by adding its unit."),
    Check("Readings in µV make a step of 10 K or more", "OR(in_celsius,ABS(step_temperature-start_temperature)>=10)",
          "The step is very small. If the readings are in °C, change their unit."),
]

WORKING = Sheet("Working", [
    Heading("The test"),
    Output("is_example", "The readings are the example's", f"=SUM(readings)={_SAMPLE_SUM:.0f}", format=LOGICAL),
    Output("in_celsius", "The readings are in °C", '=OR(reading_unit="°C",reading_unit="C")', format=LOGICAL),
    Output("start_row", "Row of time 0", '=IFERROR(MATCH(0,test_time,0),"–")', format="0"),
    Output("start_temperature", "Initial temperature, Ti",
           "=IF(ISNUMBER(initial_temperature_value),initial_temperature_value,"
           'IFERROR(AVERAGE(INDEX(sensor_celsius,start_row,0)),"–"))', "°C", "0.00",
           note="As typed, or the mean of the positions at time 0."),
    Output("step_temperature", "Hot face, Texp",
           f'=IF(ISNUMBER(plate_temperature_value),plate_temperature_value,IFERROR({_AFTER_START},"–"))', "°C", "0.00",
           note="As typed, or the mean of its readings after time 0."),
    Output("face_jumps", "The hot face jumps",
           f"=IFERROR(({_FIRST_FACE}-start_temperature)/(step_temperature-start_temperature)>0.9,FALSE)",
           format=LOGICAL, note="It has made 90 % of its step by the first reading."),
    Output("face_wander", "Its greatest departure from Texp",
           given("IF(COUNT(fit_face)=0,0,MAX(MAX(fit_face)-step_temperature,step_temperature-MIN(fit_face)))",
                 "step_temperature"), "K"),
    Heading("The sample"),
    Output("layer_count", "Layers", "=COUNT(layer_mm)", format="0"),
    Output("total_thickness", "Thickness, L", "=SUM(layer_mm)", "mm"),
    Output("layers_rc", "RC, from the layers", '=IFERROR(COMPOSITE_RC(layers),"–")', "h", "0.000",
           equation="RC = (Σ √(Rᵢ Cᵢ))²"),
    Output("can_predict", "Histories can be computed",
           f"=AND(COUNT(layers_rc,start_temperature,step_temperature)=3,{_INSIDE},MIN(position_mm)>=0)",
           format=LOGICAL),
    Heading("The fit"),
    Output("chosen", "Position", f"=IF(ISNUMBER(position),MEDIAN(1,{POSITIONS},INT(position)),1)", format="0"),
    Output("sensor_depth", "Depth of the sensor, x", given("INDEX(position_mm,chosen)", "INDEX(position_mm,chosen)"),
           "mm"),
    Output("fit_end", "Last time fitted", "=IF(ISNUMBER(fit_until_value),fit_until_value,MAX(test_time))", "min"),
    Output("fit_is_finite", "The far face is insulated", '=fit_model<>"semi-infinite"', format=LOGICAL),
    Output("fit_residual", "rms residual of the fit", fitted(4), "K", "0.00"),
    Output("thickness_needed", "Thickness that counts as semi-infinite", f'=IF(fit_is_finite,"–",{fitted(7)[1:]})',
           "mm"),
    Notice("fit_check", "The fit's own check",
           "=IF(inputs_ok," + _with_fit('THERM_CHECK("THERM_FIT",{})') + ',"–")', lines=4),
    Heading("Properties"),
    *[_known(name, quantity) for name, quantity in _KNOWN.items()],
    Output("uniform_diffusivity", "Diffusivity of the material", '=IF(layer_count>1,"–",fitted_diffusivity)', "m²/s",
           "0.000E+00", note="For one layer only."),
    Output("heat_product", "α ρ", given("uniform_diffusivity*known_density", "uniform_diffusivity", "known_density"),
           "kg/(m·s)", "0.000E+00"),
    Output("sample_conductivity", "Conductivity used, k",
           '=IF(layer_count>1,"–",IF(ISNUMBER(fitted_conductivity),fitted_conductivity,known_conductivity))',
           "W/(m·K)", "0.0000", note="The fitted one, or else the known one."),
    Output("sample_resistance", "Resistance, R",
           '=IF(NOT(inputs_ok),"–",IF(AND(ISNUMBER(sample_conductivity),total_thickness>0),'
           'total_thickness/1000/sample_conductivity,IF(AND(layer_count>1,ISNUMBER(layers_rc)),COMPOSITE_R(layers),"–")))',
           "m²·K/W", "0.0000", equation="R = 1 / Λ = L / k; for several layers, Σ xᵢ / kᵢ"),
    Notice("resistance_basis", "R comes from",
           '=IF(layer_count>1,"the table of layers, not the test",'
           'IF(ISNUMBER(fitted_conductivity),"the fitted conductivity","the known conductivity"))', lines=1),
    Heading("Flux into the face"),
    Output("flux_known", "The flux can be found",
           "=IF(COUNT(heat_product,sample_conductivity,INDEX(position_mm,1))=3,"
           "INDEX(position_mm,1)<=total_thickness/2,FALSE)", format=LOGICAL,
           note="It is listed on the Temperatures sheet."),
    Output("flux_end", "Last time for the flux",
           '=IF(flux_known,total_thickness*(total_thickness-INDEX(position_mm,1))/1000^2/(5*uniform_diffusivity)/60,"–")',
           "min", equation="t = L (L − x) / (5 α), for position 1"),
    Table("flux_material", "Material for the flux", 1, [
        Column("flux_k", "k", "W/(m·K)", "0.0000", formula="=sample_conductivity"),
        Column("flux_density", "ρ", "kg/m³", "0", formula="=known_density"),
        Column("flux_c", "c", "J/(kg·K)", "0", formula='=IF(flux_known,[flux_k]/heat_product,"–")'),
    ]),
    Notice("flux_check", "The flux's own check",
           f'=IF(flux_known,THERM_CHECK("THERM_SURFACE_FLUX",{FLUX_ARGUMENTS}),"–")', lines=3),
    Heading("Checks"),
    Checks(*_VITAL, *_ADVISORY),
    Notice("lacking", "What is lacking", _remedies(_VITAL), lines=5),
    Notice("remarks", "Remarks", _remedies(_ADVISORY), lines=5),
])
# fmt: on
