"""The calls that the steel-protection sheets make, written once."""

from xlthermal.templates.steel_tables import FIRE

# A typed input is passed on as it was typed, so that the functions' guards see it.
FACTOR = 'IF(by_section,factor_used&" 1/m",section_factor)'
TARGET = 'IF(by_strength,critical_used&" °C",critical_temperature)'

_SETTING = f"{FIRE},protection,options,own_materials"
TIME = f"STEEL_TIME({FACTOR},{TARGET},{_SETTING})"
VERDICT = f"STEEL_VERDICT({FACTOR},judged_period,{TARGET},{_SETTING})"
SIZING = f"STEEL_REQUIRED({FACTOR},judged_period,{TARGET},protection_material,{FIRE},options,own_materials)"
LOADING = f"STEEL_LOADING(loading_table,{FACTOR},judged_period,{TARGET},,designation,member)"
STRENGTH = "STEEL_MEMBER_CRITICAL(designation,member,grade,buckling_length,load,utilisation,,kappa,axis)"
SECTION_FACTOR = "STEEL_SECTION_FACTOR(designation,sides,form_used)"


def temperature(time: str) -> str:
    return f"STEEL_TEMP({FACTOR},{time},{_SETTING})"


def cautions(call: str) -> str:
    """An expression for a call's cautions, or the reason for its error."""
    name, _, arguments = call.partition("(")
    return f'THERM_CAUTIONS("{name}",{arguments}'


def if_heated(expression: str) -> str:
    """A formula for a result that a maker's table does not give."""
    return f'=IF(by_table,"–",{expression})'
