"""What both templates say of their method and its limits, and the inputs and checks that they share."""

from xlthermal.templates import kit
from xlthermal.templates.kit import TEMPERATURE, Check, Choice, Input, Number
from xlthermal.templates.steel_tables import FIRE

HEATING = (
    "Heat conduction over the section is solved in two dimensions by finite volumes, with properties that change with "
    "temperature. Heated faces take convection and radiation from the fire as in EN 1991-1-2, 3.1. The section is "
    "meshed automatically, and the Solver sheet gives the mesh, the change on refining it and the energy balance."
)
ASSUMPTIONS = [
    "The member is the same all along, and so is the fire. Every heated face takes the fire's full radiation.",
    "Parts that touch are in perfect contact. Unheated faces lose heat to the air with 9 W/(m²·K).",
]
EN_1991 = "EN 1991-1-2:2002, Actions on structures exposed to fire (read in secondary copies)."

# fmt: off
FIRE_INPUT = Input("fire", "Fire", "ISO 834", entry=Choice((*kit.FIRE.choices, "table")),
                   hint="A table goes on Data. Or: parametric (opening_factor=0.04; b=1500; fire_load=167)")
INITIAL = Input("initial_temperature", "Initial temperature", 20, "°C", entry=TEMPERATURE)
REFINE = Input("refine", "Refine the mesh by", 1, "", "2 halves the cells, and takes ten times as long.",
               Number(least=1, most=16))
FIRE_CHECK = Check("The fire can be read", f"ISNUMBER(FIRE_CURVE({FIRE},0))", "Pick a fire from the list.", vital=True)
DATA_CHECK = Check("A pasted fire is in use", 'fire="table"', "Set Fire to table, or clear the Data sheet.", vital=True,
                   used_if="COUNTA(fire_table)>0")
# fmt: on
