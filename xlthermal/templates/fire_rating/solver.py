"""The properties, defaults and numerical checks behind the verdict, read from the solver's own working."""

from xlthermal.templates.fire_rating import calls
from xlthermal.templates.kit import WORKING_WIDTHS, Heading, Output, Sheet, WorkingTable

_ROWS = 125


def _row(name: str, label: str, quantity: str, unit: str) -> Output:
    return Output(name, label, f'=IFERROR(INDEX(steps_value,MATCH("{quantity}",steps_quantity,0)),"–")', unit)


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
    Heading("The solution, to the limit or the end of the period judged"),
    WorkingTable("steps", f"FIRE_VERDICT({calls.holds_arguments()})", _ROWS, ends_sheet=True),
], widths=WORKING_WIDTHS)
# fmt: on
