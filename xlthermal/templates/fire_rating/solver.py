"""The properties, defaults and numerical checks behind the verdict, read from the solver's own working."""

from xlthermal.templates.fire_rating import calls
from xlthermal.templates.kit import Column, Heading, Output, Sheet, Table, WorkingTable

_ROWS = 95
_MATERIAL = "INDEX(layer_material,[#])"
_OWN_CELLS = "COUNTA(INDEX(layer_k,[#]),INDEX(layer_density,[#]),INDEX(layer_c,[#]))"


def _if_layer(expression: str) -> str:
    return f'=IF(ISTEXT(INDEX(layer_read,[#])),"",IFERROR({expression},"–"))'


def _property(name: str, heading: str, unit: str, format: str) -> Column:
    own = f"INDEX(layer_{name},[#])"
    value = f'IF(TRIM({own})="",THERM_PROPERTY({_MATERIAL},"{name}"),{own})'
    return Column(f"used_{name}", heading, unit, format, formula=_if_layer(value))


def _row(name: str, label: str, quantity: str, unit: str) -> Output:
    return Output(name, label, f'=IFERROR(INDEX(steps_value,MATCH("{quantity}",steps_quantity,0)),"–")', unit)


_SOURCE = (
    f'IF({_OWN_CELLS}=3,"Own values",'
    f'IF({_OWN_CELLS}>0,"Own values where given; otherwise ","")&THERM_PROPERTY({_MATERIAL},"source"))'
)

NAMED_ROWS = [
    _row("used_h_exposed", "Convection", "convection, exposed face", "W/(m²·K)"),
    _row("used_emissivity", "Emissivity", "emissivity, exposed face", ""),
    _row("highest_temperature", "Far face at its hottest, if below the limit", "highest temperature", "°C"),
    _row("mesh_nodes", "Mesh", "mesh", "nodes"),
    _row("solver_steps", "Time steps", "time steps", "steps"),
    _row("energy_balance", "Energy balance", "energy balance", "%"),
    _row("refining_change", "Change on refining", "change on refining", "K or min"),
]
"""Names for some rows of the working, which a program may read. They are on the hidden sheet."""

# fmt: off
SHEET = Sheet("Solver", [
    Heading("Materials, with their values at 20 °C"),
    Table("used", "Materials used", 10, [
        Column("used_material", "Material", style="words", formula=_if_layer(f'{_MATERIAL}&""')),
        _property("k", "k", "W/(m·K)", "0.000"),
        _property("density", "Density", "kg/m³", "0"),
        _property("c", "c", "J/(kg·K)", "0"),
        Column("used_source", "Source and settings", style="note", span=3, formula=_if_layer(_SOURCE)),
    ], lines=2),
    Heading("The solution, to the limit or the end of the period judged"),
    WorkingTable("steps", f"FIRE_VERDICT({calls.holds_arguments()})", _ROWS),
], widths=(23, 9, 9, 9, 39, 11, 10))
# fmt: on
